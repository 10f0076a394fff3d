"""Checks a plan with none of haulplan's code: verify_matrix_plan.py PROBLEM PLAN.json

PROBLEM is a file that convert_benchmark.py wrote.
Prints the recomputed cost, or the first broken rule with exit status 1.
"""

import json
import math
from collections import Counter
from dataclasses import dataclass
from pathlib import Path

from verdict import Record, require, run

SLACK = 1e-6
ALWAYS = (0, math.inf)


@dataclass(frozen=True)
class Call:
    hub: int
    window: tuple[float, float]
    service: float
    #: What it adds to the load.
    loaded: float


@dataclass(frozen=True)
class Vehicle:
    capacity: float
    count: int
    shift: tuple[float, float]
    rent: float
    rate: float
    max_duration: float = math.inf


@dataclass(frozen=True)
class Model:
    legs: list[list[float]]
    vehicles: dict[str, Vehicle]
    #: By shipment and action.
    calls: dict[tuple[str, str], Call]
    max_rides: dict[str, float]


def from_vroom(problem: Record) -> Model:
    vehicles = {}
    for each in problem["vehicles"]:
        costs = each.get("costs", {})
        prices = (costs.get("fixed", 0), costs.get("per_hour", 3600) / 3600)
        vehicles[str(each["id"])] = Vehicle(each["capacity"][0], 1, each.get("time_window", ALWAYS), *prices)
    calls = {
        (str(job["id"]), "job"): Call(
            job["location_index"],
            job.get("time_windows", [ALWAYS])[0],
            job.get("service", 0),
            -job["delivery"][0],
        )
        for job in problem["jobs"]
    }
    return Model(problem["matrices"]["car"]["durations"], vehicles, calls, {})


def from_own(problem: Record) -> Model:
    (truck,) = problem["trucks"]
    limits = (truck["capacity"], truck.get("count", 1), truck.get("shift", ALWAYS))
    vehicle = Vehicle(*limits, truck.get("rent", 0), 1, truck.get("max_duration", math.inf))
    calls = {
        (str(each["id"]), action): Call(
            each[end],
            each.get(f"{action}_window", ALWAYS),
            each.get(f"{action}_service", 0),
            sign * each["load"],
        )
        for each in problem["shipments"]
        for action, end, sign in (("pickup", "from", 1), ("delivery", "to", -1))
    }
    rides = {str(each["id"]): each.get("max_ride_time", math.inf) for each in problem["shipments"]}
    return Model(problem["matrix"]["distance"], {truck["id"]: vehicle}, calls, rides)


def drive(model: Model, route: Record, made: Counter[tuple[str, str]]) -> float:
    """The route's cost. Where it states no times, it never waits."""
    vehicle = model.vehicles[route["truck"]]
    stops = [stop for stop in route["stops"] if "shipment" in stop]
    keys = [(stop["shipment"], stop["action"]) for stop in stops]
    made.update(keys)
    load = -sum(model.calls[key].loaded for key in keys if key[1] == "job")
    require(load <= vehicle.capacity, "capacity")
    began = clock = route["stops"][0].get("start", 0)
    here, length = 0, 0.0
    loaded_at: dict[str, float] = {}
    for stop, (shipment, action) in zip(stops, keys, strict=True):
        call = model.calls[shipment, action]
        arrival = clock + model.legs[here][call.hub]
        start = stop.get("start", arrival)
        require(max(arrival, call.window[0]) - SLACK <= start <= call.window[1] + SLACK, "a window")
        length += model.legs[here][call.hub]
        here, clock, load = call.hub, start + call.service, load + call.loaded
        require(load <= vehicle.capacity, "capacity")
        if action == "pickup":
            loaded_at[shipment] = clock
        elif action == "delivery":
            require(shipment in loaded_at, "pickup before delivery")
            require(start - loaded_at.pop(shipment) <= model.max_rides[shipment] + SLACK, "a ride's limit")
    ended = clock + model.legs[here][0]
    require(not loaded_at, "all is delivered")
    require(began >= vehicle.shift[0] - SLACK and ended <= vehicle.shift[1] + SLACK, "the shift")
    require(ended - began <= vehicle.max_duration + SLACK, "the longest duration")
    return vehicle.rent + vehicle.rate * (length + model.legs[here][0])


def verify(path: Path, plan: Record) -> float:
    problem = json.loads(path.read_text())
    model = from_vroom(problem) if "vehicles" in problem else from_own(problem)
    made: Counter[tuple[str, str]] = Counter()
    cost = sum(drive(model, route, made) for route in plan["routes"])
    require(made == Counter(model.calls.keys()), "each stop is made once")
    for truck, used in Counter(route["truck"] for route in plan["routes"]).items():
        require(used <= model.vehicles[truck].count, "the number of trucks")
    return cost


if __name__ == "__main__":
    run(verify, __doc__)
