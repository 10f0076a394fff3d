"""Changes to a plan by hand."""

from dataclasses import dataclass

from haulplan import _core
from haulplan.errors import InputError, warn_of
from haulplan.plan import Plan, PlanLike, as_plan
from haulplan.problem import ProblemLike, as_problem


@dataclass(frozen=True)
class Placement:
    """A shipment's cheapest place on one truck. With no `price` it has none, and `message` names the rule."""

    truck: str
    price: float | None
    pickup_after: str
    delivery_after: str
    delivery_time: float | None
    reason: str
    message: str
    is_current: bool
    is_idle: bool


def placements(problem: ProblemLike, plan: PlanLike, shipment: str | int) -> list[Placement]:
    """Where the shipment could go, and what that would add to the plan's cost. The cheapest comes first."""
    problem = as_problem(problem)
    places, _, warnings = _core.move(problem._native, as_plan(plan, problem)._native, str(shipment), None)
    warn_of(warnings)
    return [Placement(*place) for place in places]


def move(problem: ProblemLike, plan: PlanLike, shipment: str | int, to: str) -> Plan:
    """The plan with the shipment at its cheapest place on a truck such as "van #2", and no other change.

    Raises InputError, which names the rule, if it has no place there.
    """
    problem = as_problem(problem)
    places, moved, warnings = _core.move(problem._native, as_plan(plan, problem)._native, str(shipment), to)
    warn_of(warnings)
    if moved is None:
        raise InputError(f"shipment {shipment!r} cannot go on {to}: {Placement(*places[0]).message}")
    return Plan(moved, problem)


def retime(problem: ProblemLike, plan: PlanLike) -> Plan:
    """An edited plan with the true times and figures of its stops. It warns of each rule that they break."""
    problem = as_problem(problem)
    retimed, breaches = _core.retime(problem._native, as_plan(plan, problem)._native)
    warn_of([f"{truck or 'the plan'} breaks a rule: {message}" for truck, _, message in breaches])
    return Plan(retimed, problem)


def compare(
    problem: ProblemLike, first: PlanLike, second: PlanLike, names: tuple[str, str] = ("A", "B")
) -> str:
    """Two plans side by side, as the command prints them."""
    problem = as_problem(problem)
    return _core.compare(
        problem._native, as_plan(first, problem)._native, as_plan(second, problem)._native, *names
    )
