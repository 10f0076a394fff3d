"""Checks a plan for a day of make_day.py, with none of haulplan's code: verify_day.py PROBLEM PLAN.json

Prints the recomputed cost, or the first broken rule with exit status 1. A shipment may be left out
only if the plan lists it as `unserved`.
"""

import json
import math
from collections import Counter
from pathlib import Path

from verdict import Record, require, run

SLACK = 1e-6


class Day:
    def __init__(self, problem: Record) -> None:
        self.depot: int | None = problem.get("depot")
        self.places = {hub["id"]: (hub["x"], hub["y"]) for hub in problem["hubs"]}
        self.shipments = {shipment["id"]: shipment for shipment in problem["shipments"]}
        self.trucks = {truck["id"]: truck for truck in problem["trucks"]}


def drive(day: Day, route: Record, served: Counter[str]) -> float:
    """The route's cost. A break may interrupt a drive, so a leg needs its travel time outside any break."""
    shipments, truck = day.shipments, day.trucks[route["truck"]]
    stops, breaks = route["stops"], list(truck.get("breaks", []))
    if day.depot is not None:
        require(
            (stops[0]["action"], stops[-1]["action"]) == ("start", "end"),
            "a route must start and end at the depot",
        )
    began = clock = stops[0]["start"]
    here, distance, driven, on_board = None, 0.0, 0.0, set()
    for stop in stops:
        action, start = stop["action"], stop["start"]
        require(start >= clock - SLACK, f"{action} at {start} overlaps the stop before it")
        driven += start - clock
        if action == "break":
            require(bool(breaks), "too many breaks")
            rest = breaks.pop(0)
            require(
                rest["window"][0] - SLACK <= start <= rest["window"][1] + SLACK,
                f"break at {start} is outside its window",
            )
            clock = start + rest["duration"]
            continue
        shipment = shipments[stop["shipment"]] if action in ("pickup", "delivery") else {}
        there = day.places[shipment["from" if action == "pickup" else "to"] if shipment else day.depot]
        leg = math.dist(here or there, there)
        require(driven >= leg / truck["speed_factor"] - SLACK, f"no time to reach the {action} at {start}")
        opens, closes = shipment.get(f"{action}_window", [-math.inf, math.inf])
        require(
            opens - SLACK <= start <= closes + SLACK,
            f"{action} of {shipment.get('id')} is outside its window",
        )
        here, distance, driven, clock = (
            there,
            distance + leg,
            0.0,
            start + shipment.get(f"{action}_service", 0),
        )
        if action == "pickup":
            on_board.add(shipment["id"])
            served[shipment["id"]] += 1
            loads = map(sum, zip(*(shipments[name]["load"] for name in on_board), strict=True))
            require(
                all(load <= room for load, room in zip(loads, truck["capacity"], strict=True)),
                f"overloaded by {shipment['id']}",
            )
        elif action == "delivery":
            require(shipment["id"] in on_board, f"{shipment['id']} delivered but not on board")
            on_board.remove(shipment["id"])
    require(not on_board and not breaks, "goods or breaks are left over")
    require(truck["shift"][0] - SLACK <= began and clock <= truck["shift"][1] + SLACK, "outside the shift")
    return float(
        truck["rent"] + truck["cost_per_distance"] * distance + truck["cost_per_time"] * (clock - began)
    )


def verify_day(path: Path, plan: Record) -> float:
    day = Day(json.loads(path.read_text()))
    used = Counter(route["truck"] for route in plan["routes"])
    require(
        all(used[name] <= truck["count"] for name, truck in day.trucks.items()), "too many trucks of a type"
    )
    served: Counter[str] = Counter()
    cost = sum(drive(day, route, served) for route in plan["routes"])
    left_out = {entry["shipment"] for entry in plan.get("unserved", [])}
    wrong = [name for name in day.shipments if served[name] + (name in left_out) != 1]
    require(not wrong, f"not served exactly once: {wrong[:5]}")
    require(
        math.isclose(cost, plan.get("cost", cost), rel_tol=1e-6),
        f"plan says cost {plan.get('cost')}, routes cost {cost}",
    )
    require((plan.get("lower_bound") or 0) <= cost * (1 + 1e-6), "lower bound above the plan's own cost")
    return cost


if __name__ == "__main__":
    run(verify_day, __doc__)
