"""Checks a plan for a day of make_day.py, with none of haulplan's code: verify_day.py PROBLEM PLAN.json

Prints the recomputed cost, or the first broken rule with exit status 1. A shipment may be left out
only if the plan lists it as `unserved`. The day may have the rules of add_rule.py.
"""

import json
import math
from collections import Counter
from pathlib import Path

from logbook import SLACK, Logbook
from verdict import Record, require, run


class Day:
    def __init__(self, problem: Record) -> None:
        self.depot: int | None = problem.get("depot")
        self.places = {hub["id"]: (hub["x"], hub["y"]) for hub in problem["hubs"]}
        self.shipments = {shipment["id"]: shipment for shipment in problem["shipments"]}
        self.trucks = {truck["id"]: truck for truck in problem["trucks"]}
        self.traffic: list[Record] = problem.get("traffic", [])
        self.incompatible = [set(pair) for pair in problem.get("incompatible", [])]
        self.cost_per_longest_route: float = problem.get("cost_per_longest_route", 0)

    def hub_of(self, stop: Record) -> int | None:
        if stop["action"] in ("start", "end"):
            return self.depot
        hub: int = self.shipments[stop["shipment"]]["from" if stop["action"] == "pickup" else "to"]
        return hub


def keep_loads(day: Day, route: Record) -> None:
    truck = day.trucks[route["truck"]]
    on_board: list[Record] = []
    for stop in route["stops"]:
        if stop["action"] not in ("pickup", "delivery"):
            continue
        shipment = day.shipments[stop["shipment"]]
        name = shipment["id"]
        require(shipment.get("pinned_to", truck["id"]) == truck["id"], f"{name} is pinned to another truck")
        if stop["action"] == "delivery":
            require(shipment in on_board, f"{name} delivered but not on board")
            require(truck.get("loading_order") != "lifo" or on_board[-1] is shipment, f"{name} is buried")
            on_board.remove(shipment)
            continue
        on_board.append(shipment)
        loads = map(sum, zip(*(each["load"] for each in on_board), strict=True))
        fits = all(load <= room for load, room in zip(loads, truck["capacity"], strict=True))
        require(fits, f"overloaded by {name}")
        goods = {each.get("goods") for each in on_board}
        require(not any(pair <= goods for pair in day.incompatible), f"{name} meets incompatible goods")
    require(not on_board, "goods are left over")


def lateness_cost(shipment: Record, action: str, start: float) -> float:
    opens, closes = shipment.get(f"{action}_window", [-math.inf, math.inf])
    price: float = shipment.get("cost_per_late", 0)
    in_time = opens - SLACK <= start and (price > 0 or start <= closes + SLACK)
    require(in_time, f"{action} of {shipment.get('id')} is outside its window")
    return price * max(0.0, start - float(closes))


def drive(day: Day, route: Record) -> tuple[float, float]:
    """The route's cost and its duration."""
    truck, stops = day.trucks[route["truck"]], route["stops"]
    if day.depot is not None:
        ends = stops[0]["action"], stops[-1]["action"]
        require(ends == ("start", "end"), "a route must start and end at the depot")
    midnight = float(route.get("day", 0))
    require(midnight in truck.get("days", [0]), f"the truck does not work on {midnight}")
    book = Logbook(truck, day.traffic, midnight, stops[0].get("arrival", stops[0]["start"]))
    calls = [stop for stop in stops if stop["action"] != "break"]
    hubs = [day.hub_of(stop) for stop in calls]
    ahead = iter(zip(hubs, [*hubs[1:], hubs[-1]], strict=True))
    cost, trips = float(truck["rent"]), 0
    for stop in stops:
        action = stop["action"]
        if action == "break":
            book.pause(stop)
            continue
        shipment = day.shipments.get(stop.get("shipment"), {})
        here, there = next(ahead)
        sets_out = here == day.depot != there
        trips += sets_out
        reload = truck.get("reload_time", 0) if sets_out and trips > 1 else 0
        leg = math.dist(day.places[here], day.places[there])
        book.call(stop["start"], shipment.get(f"{action}_service", 0) + reload, leg / truck["speed_factor"])
        cost += truck["cost_per_distance"] * leg + lateness_cost(shipment, action, stop["start"])
    require(trips <= truck.get("max_trips", trips), "too many trips")
    duration, overtime = book.close()
    return cost + truck["cost_per_time"] * duration + truck.get("cost_per_overtime", 0) * overtime, duration


def keep_links(day: Day, routes: list[Record]) -> None:
    deliveries = {
        stop["shipment"]: ((route["truck"], route.get("unit", number)), (stop["start"], turn))
        for number, route in enumerate(routes)
        for turn, stop in enumerate(route["stops"])
        if stop["action"] == "delivery"
    }
    carriers: dict[object, object] = {}
    for name, (unit, time) in deliveries.items():
        shipment = day.shipments[name]
        if "same_truck" in shipment:
            require(
                carriers.setdefault(shipment["same_truck"], unit) == unit, f"{name} is parted from a mate"
            )
        for other in deliveries.keys() & shipment.get("after", []):
            in_turn = deliveries[other][0] == unit and deliveries[other][1] < time
            require(in_turn, f"{name} does not come after {other}")


def verify_day(path: Path, plan: Record) -> float:
    day, routes = Day(json.loads(path.read_text())), plan["routes"]
    seats = [
        (route["truck"], route.get("unit", number), route.get("day")) for number, route in enumerate(routes)
    ]
    require(len(set(seats)) == len(seats), "a truck has two routes on one day")
    used = Counter(name for name, _ in {seat[:2] for seat in seats})
    require(
        all(used[name] <= truck["count"] for name, truck in day.trucks.items()), "too many trucks of a type"
    )
    for route in routes:
        keep_loads(day, route)
    keep_links(day, routes)
    figures = [drive(day, route) for route in routes]
    cost = sum(own for own, _ in figures) + sum(
        day.trucks[name].get("lease", 0) * used[name] for name in used
    )
    cost += day.cost_per_longest_route * max((duration for _, duration in figures), default=0)

    served = Counter(
        stop["shipment"] for route in routes for stop in route["stops"] if stop["action"] == "pickup"
    )
    left_out = {entry["shipment"] for entry in plan.get("unserved", [])}
    wrong = [name for name in day.shipments if served[name] + (name in left_out) != 1]
    require(not wrong, f"not served exactly once: {wrong[:5]}")
    require(
        math.isclose(cost, plan.get("cost", cost), rel_tol=1e-6),
        f"plan says cost {plan.get('cost')}, routes cost {cost}",
    )
    require((plan.get("lower_bound") or 0) <= cost * (1 + 1e-6), "lower bound above the plan's own cost")
    return float(cost)


if __name__ == "__main__":
    run(verify_day, __doc__)
