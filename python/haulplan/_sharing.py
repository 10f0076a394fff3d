"""Scenarios of one day learn from one another's plans."""

import os
from collections.abc import Mapping
from concurrent.futures import ThreadPoolExecutor

from haulplan import _core
from haulplan.plan import Plan
from haulplan.solving import Options

#: Of a scenario's time and steps.
ROUND_SHARES = (0.5, 0.5)
_DEFAULT_TIME_LIMIT = 10.0


def can_share(options: Options) -> bool:
    """The other methods take no start, or few problems. A plan that is passed on has no road paths."""
    return options.get("method", "auto") in ("auto", "search", "exact") and not options.get("paths")


def limited(options: Options, share: float) -> Options:
    own = options.copy()
    seconds, steps = options.get("time_limit"), options.get("iterations")
    if steps is not None:
        own["iterations"] = round(share * steps)
    if seconds is not None or steps is None:
        own["time_limit"] = share * (_DEFAULT_TIME_LIMIT if seconds is None else seconds)
    return own


def _standing(plan: Plan, options: Options) -> tuple[int, int, float]:
    return _core.standing(plan._own_problem(), plan._native, options.get("objective"))


def _beats(plan: Plan, other: Plan, options: Options) -> bool:
    missed, trucks, cost = _standing(other, options)
    return _standing(plan, options) < (missed, trucks, cost * (1 - 1e-9))


def offers_for(
    takers: Mapping[object, Plan], givers: Mapping[object, Plan], options: Options
) -> dict[object, Plan]:
    """For each taker, the best that it can make of the givers' plans; or its own, if that is as good."""

    def offer(own: Plan) -> Plan:
        others = [plan._native for plan in givers.values() if plan is not own]
        best = Plan(_core.best_adapted(own._own_problem(), others, options.get("objective")), own.problem)
        return best if _beats(best, own, options) else own

    with ThreadPoolExecutor(os.cpu_count()) as threads:
        return dict(zip(takers, threads.map(offer, takers.values()), strict=True))


def _with_bound_of(own: Plan, better: Plan) -> Plan:
    """A bound holds for every plan that is at least as good."""
    record = better.to_dict() | {"seconds": own.seconds, "iterations": own.iterations}
    if own.lower_bound is not None and better.cost > 0 and own.lower_bound <= better.cost:
        record |= {"lower_bound": own.lower_bound, "gap": 1 - own.lower_bound / better.cost}
    return Plan.from_dict(record, own.problem)


def level(plans: Mapping[object, Plan], options: Options) -> dict[object, Plan]:
    """Passes plans on until no scenario gains by another's."""
    result = dict(plans)
    fresh = result.copy()
    while fresh:
        offers = offers_for(
            {name: plan for name, plan in result.items() if plan.status != "optimal"}, fresh, options
        )
        fresh = {
            name: _with_bound_of(result[name], plan)
            for name, plan in offers.items()
            if plan is not result[name]
        }
        result |= fresh
    return result
