"""Chooses trucks and routes for shipments on a road network, at least cost."""

from importlib import import_module
from typing import TYPE_CHECKING

from haulplan._core import version as __version__
from haulplan.cplex_solver import solve_on_cplex
from haulplan.editing import Placement, compare, move, placements, retime
from haulplan.errors import (
    HaulplanError,
    InputError,
    InputWarning,
    MissingExtraError,
    NoSolutionError,
    SolverError,
)
from haulplan.leap import solve_on_leap
from haulplan.many import Batch, Outcome, solve_many
from haulplan.ocean import decode, solve_truck_by_truck, solve_with_sampler, to_bqm, to_cqm
from haulplan.plan import Circuit, Plan, Route, Stop, Unserved, read_plan
from haulplan.problem import Problem, read
from haulplan.solving import Options, Progress, Verdict, check, report, reroute, solve

if TYPE_CHECKING:
    from haulplan.annealer import Annealer as Annealer

__all__ = [
    "Batch",
    "Circuit",
    "HaulplanError",
    "InputError",
    "InputWarning",
    "MissingExtraError",
    "NoSolutionError",
    "Options",
    "Outcome",
    "Placement",
    "Plan",
    "Problem",
    "Progress",
    "Route",
    "SolverError",
    "Stop",
    "Unserved",
    "Verdict",
    "__version__",
    "check",
    "compare",
    "decode",
    "move",
    "placements",
    "read",
    "read_plan",
    "report",
    "reroute",
    "retime",
    "solve",
    "solve_many",
    "solve_on_cplex",
    "solve_on_leap",
    "solve_truck_by_truck",
    "solve_with_sampler",
    "to_bqm",
    "to_cqm",
]


def __getattr__(name: str) -> type:
    """`Annealer` derives from a class of dimod's, so it is imported only when it is asked for."""
    if name != "Annealer":
        raise AttributeError(f"module 'haulplan' has no attribute {name!r}")
    annealer: type = import_module("haulplan.annealer").Annealer
    return annealer
