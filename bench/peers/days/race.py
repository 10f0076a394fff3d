"""Gives a router the same time and cores as haulplan on a working day, and verifies its best plan."""

from pathlib import Path

from harness import verify_day
from peers.days.model import Day
from peers.days.timing import timed_plan
from peers.race import PEERS, Finish, attempts, cheapest

WITHOUT_BREAKS = ("PyVRP",)


def race(peer: str, problem: Path, day: Day, limit: float) -> Finish | str:
    """Its cheapest plan that serves every order, or why it has none."""
    if peer in WITHOUT_BREAKS and any(truck.rest for truck in day.trucks):
        return "no such rule"
    module, processes = PEERS[peer]
    results = attempts(f"days.{module}", processes, day, limit)
    finishes, unserved = [], []
    for tours, seconds in results:
        if tours:
            plan = timed_plan(day, tours)
            cost = verify_day(problem, plan)
            if plan["unserved"]:
                unserved.append(len(plan["unserved"]))
            else:
                finishes.append(Finish(cost, seconds))
    if best := cheapest(finishes):
        return best
    if unserved:
        return f"{min(unserved)} unserved"
    return "no plan" if results else "overran"
