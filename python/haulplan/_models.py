"""The paper's models on their way to other solvers, and the answers on their way back."""

from collections.abc import Sequence

from haulplan import _core
from haulplan.errors import NoSolutionError, warn_of
from haulplan.plan import Plan
from haulplan.problem import Problem

#: NumPy's description of the library's `Term` and `Product`.
TERM = {"names": ["variable", "weight"], "formats": ["u4", "f8"], "offsets": [0, 8]}
PRODUCT = [("first", "u4"), ("second", "u4"), ("weight", "f8")]


def build(problem: Problem, kind: str, formulation: str = "tight") -> _core.Model:
    model = _core.build_model(problem._native, kind, formulation)
    modelled = set(model.shipments)
    warn_of(
        f"no truck can serve shipment {name!r}, so the model leaves it out"
        for name in problem.shipment_ids
        if name not in modelled
    )
    return model


def best_plan(
    problem: Problem,
    variables: Sequence[str],
    rows: Sequence[Sequence[float]],
    method: str,
    solver: str,
    run_time: float | None = None,
    bound: float | None = None,
) -> Plan:
    plan = Plan(_core.best_plan(problem._native, variables, rows, method, solver, run_time, bound), problem)
    if plan.routes:
        return plan
    error = NoSolutionError(
        f"{solver} gave no feasible sample, of {len(rows)}; give it more time, or use the default method"
    )
    error.plan = plan
    raise error
