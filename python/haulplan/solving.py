"""Solving, checking, rerouting and reporting."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, Literal, TypedDict, Unpack

from haulplan import _core
from haulplan._models import Penalty, penalty_words
from haulplan._values import json_of
from haulplan.cplex_solver import solve_on_cplex
from haulplan.errors import InputError, warn_of
from haulplan.leap import solve_on_leap
from haulplan.plan import Plan, PlanLike, as_plan
from haulplan.problem import File, Objective, Problem, ProblemLike, as_problem


@dataclass(frozen=True)
class Progress:
    """The best plan so far."""

    seconds: float
    iterations: int
    cost: float
    trucks: int
    unserved: int
    lower_bound: float | None
    gap: float | None


class Options(TypedDict, total=False):
    """The command's options, by the same names and with the same defaults."""

    method: Literal[
        "auto", "search", "exact", "milp", "qa", "leap", "cplex", "paths", "truck-by-truck", "qaoa"
    ]
    time_limit: float | None
    iterations: int | None
    threads: int
    seed: int
    gap: float
    objective: Objective | None
    initial: PlanLike | None
    paths: bool
    formulation: Literal["tight", "paper", "compact"]
    annealer: Literal["sqa", "sa"]
    model: Literal["cqm", "qubo", "milp"]
    reads: int
    sweeps: int
    replicas: int
    penalty: Penalty
    hot: float
    cold: float
    cooling: Literal["geometric", "linear"]
    first_field: float
    last_field: float
    target: float
    proposer: Literal["qaoa", "slots", "sets"]
    layers: int
    shots: int


@dataclass(frozen=True)
class Verdict:
    """Every broken rule and false figure, and the real figures. It is true if there is no fault."""

    faults: list[str]
    cost: float
    rent: float
    distance: float

    @property
    def valid(self) -> bool:
        return not self.faults

    def __bool__(self) -> bool:
        return self.valid


Listener = Callable[[Progress], object]

_COMMON = {"time_limit", "iterations", "threads", "seed", "gap", "objective", "initial", "paths"}
_ANNEALING = {
    "annealer",
    "reads",
    "sweeps",
    "replicas",
    "penalty",
    "hot",
    "cold",
    "cooling",
    "first_field",
    "last_field",
}
_TAKEN_BY = {
    "milp": _COMMON | {"formulation"},
    "qa": _COMMON | _ANNEALING | {"model", "formulation", "target"},
    "paths": _COMMON | _ANNEALING | {"model", "target"},
    "truck-by-truck": _COMMON | _ANNEALING,
    "qaoa": _COMMON | {"proposer", "layers", "shots"},
    "leap": {"time_limit", "formulation"},
    "cplex": {"time_limit", "threads", "gap", "formulation"},
}


def settings_of(options: Options, problem: Problem | None = None) -> dict[str, Any]:
    """Without those that are None. No option is ignored."""
    settings: dict[str, Any] = {key: value for key, value in options.items() if value is not None}
    method = settings.get("method", "auto")
    for key in settings.keys() - _TAKEN_BY.get(method, _COMMON) - {"method"}:
        if key not in Options.__annotations__:
            raise TypeError(f"unknown option {key!r}; the options are {', '.join(Options.__annotations__)}")
        raise InputError(f"the method {method!r} does not take {key!r}")
    if (
        method == "paths"
        and settings.get("model") != "qubo"
        and (settings.get("model") == "cqm" or settings.keys() - _COMMON - {"method", "model"})
    ):
        raise InputError("the method 'paths' solves its milp, or with model='qubo' anneals")
    if "penalty" in settings:
        settings["penalty"] = penalty_words(settings["penalty"])
    if "initial" in settings:
        settings["initial"] = as_plan(settings["initial"], problem)._native
    return settings


def _relay(progress: Listener | None) -> Callable[..., object] | None:
    return None if progress is None else lambda *figures: progress(Progress(*figures))


def solve(
    problem: ProblemLike,
    *,
    progress: Listener | None = None,
    save_to: File | None = None,
    **options: Unpack[Options],
) -> Plan:
    """The best plan found. Shipments that it cannot serve are listed in it, and raise nothing.

    Other threads run meanwhile, and Ctrl-C raises KeyboardInterrupt. `progress` is called on this thread,
    about ten times a second; if it returns True, the best plan so far is returned.
    With `save_to`, that file has the best plan every few seconds, and the result at the end.
    The method "leap" sends the model to D-Wave.
    """
    problem = as_problem(problem)
    settings = settings_of(options, problem)
    if save_to is not None:
        _core.require_not_among(save_to, problem._native.files)
    outside: dict[object, Callable[..., Plan]] = {"leap": solve_on_leap, "cplex": solve_on_cplex}
    if settings.get("method") in outside:
        plan = outside[settings.pop("method")](problem, **settings)
    else:
        plan = Plan(_core.solve(problem._native, settings | {"save_to": save_to}, _relay(progress)), problem)
    warn_of(plan.warnings)
    if save_to is not None:
        plan.save(save_to)
    return plan


def reroute(
    problem: ProblemLike,
    plan: PlanLike,
    events: Mapping[str, object] | File,
    *,
    progress: Listener | None = None,
    **options: Unpack[Options],
) -> Plan:
    """Plans the rest of the day. The plan's `problem` is what is left, and its `repair` what changed."""
    problem = as_problem(problem)
    happened, warnings = (
        (_core.parse_events(json_of(events), problem._native), [])
        if isinstance(events, Mapping)
        else _core.read_events(events, problem._native)
    )
    rest, repaired = _core.reroute(
        problem._native, as_plan(plan, problem)._native, happened, settings_of(options), _relay(progress)
    )
    new = Plan(repaired, Problem._of(rest))
    warn_of(warnings + rest.warnings + new.warnings)
    return new


def check(problem: ProblemLike, plan: PlanLike) -> Verdict:
    """Drives the plan stop by stop, with none of the solvers' code."""
    problem = as_problem(problem)
    return Verdict(*_core.check(problem._native, as_plan(plan, problem)._native))


def report(problem: ProblemLike, plan: PlanLike, file: File, title: str = "") -> None:
    """As `Plan.report`, for any plan of this problem."""
    problem = as_problem(problem)
    Plan(as_plan(plan, problem)._native, problem).report(file, title)
