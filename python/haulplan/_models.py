"""The paper's models on their way to other solvers, and the answers on their way back."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple, TypeAlias

from haulplan import _core
from haulplan.errors import NoSolutionError, warn_of
from haulplan.plan import Plan
from haulplan.problem import Problem

#: NumPy's description of the library's `Term` and `Product`.
TERM = {"names": ["variable", "weight"], "formats": ["u4", "f8"], "offsets": [0, 8]}
PRODUCT = [("first", "u4"), ("second", "u4"), ("weight", "f8")]


#: "safe", "light", one weight for all rules, or weights by group, with a "weighting" for the others.
Penalty: TypeAlias = str | float | Mapping[str, str | float] | None


class Samples(NamedTuple):
    """Without counts, each row was drawn once."""

    variables: Sequence[str]
    rows: Sequence[Sequence[float]]
    counts: Sequence[int] = ()


def penalty_words(penalty: Penalty) -> list[str]:
    """As on the command line."""
    if isinstance(penalty, Mapping):
        return [str(value) if key == "weighting" else f"{key}={value}" for key, value in penalty.items()]
    return [] if penalty is None else str(penalty).split(",")


def build(
    problem: Problem, kind: str, formulation: str, penalty: Penalty = None, linear: bool = False
) -> _core.Model:
    model = _core.build_model(problem._native, kind, formulation, penalty_words(penalty), linear)
    modelled = set(model.shipments)
    warn_of(
        f"no truck can serve shipment {name!r}, so the model leaves it out"
        for name in problem.shipment_ids
        if name not in modelled
    )
    return model


def best_plan(
    problem: Problem,
    samples: Samples,
    method: str,
    solver: str,
    *,
    run_time: float | None = None,
    seconds: float | None = None,
    bound: float | None = None,
    target: float | None = None,
) -> Plan:
    """`run_time` is the solver's own figure. It stands in for `seconds`, if those were not measured."""
    facts = {
        "solver": solver,
        "run_time": run_time,
        "seconds": seconds or run_time,
        "bound": bound,
        "target": target,
    }
    plan = Plan(_core.best_plan(problem._native, samples, method, facts), problem)
    if plan.routes:
        return plan
    drawn = sum(samples.counts) or len(samples.rows)
    error = NoSolutionError(
        f"{solver} gave no feasible sample, of {drawn}; give it more time, or use the default method"
    )
    error.plan = plan
    raise error
