"""PyVRP with its default parameters, from its own random start or from a valid plan."""

import numpy as np
import pyvrp
from pyvrp.stop import MaxRuntime

from peers.model import Model, Tour


def one_by_one(model: Model, data: pyvrp.ProblemData) -> pyvrp.Solution:
    """The largest truck delivers each shipment before it drives to the nearest pickup that is left."""
    waiting, place, visits = list(range(len(model.loads))), 0, []
    pickups = np.array(model.places[::2])
    while waiting:
        shipment = waiting.pop(int(model.costs[place, pickups[waiting]].argmin()))
        place = model.places[2 * shipment + 1]
        actions = (pyvrp.ActivityType.PICKUP, pyvrp.ActivityType.DELIVERY)
        visits += [pyvrp.Activity(action, shipment) for action in actions]
    largest = max(range(len(model.trucks)), key=lambda kind: model.trucks[kind].capacity)
    return pyvrp.Solution(data, [pyvrp.Route(data, visits, largest)])


def shipment(model: Model, index: int) -> pyvrp.Shipment:
    timing = {}
    if model.times:
        for end, stop in (("pickup", 2 * index), ("delivery", 2 * index + 1)):
            timing[f"{end}_tw_early"], timing[f"{end}_tw_late"] = model.times.windows[stop]
            timing[f"{end}_service_duration"] = model.times.services[stop]
    return pyvrp.Shipment(*model.places[2 * index : 2 * index + 2], amount=[model.loads[index]], **timing)


def solve(model: Model, limit: float, variant: int) -> list[Tour] | None:
    shift = {"tw_early": model.times.shift[0], "tw_late": model.times.shift[1]} if model.times else {}
    data = pyvrp.ProblemData(
        locations=[pyvrp.Location(0, 0) for _ in model.costs],
        clients=[],
        depots=[pyvrp.Depot(0)],
        vehicle_types=[
            pyvrp.VehicleType(truck.count, [truck.capacity], fixed_cost=truck.rent, **shift)
            for truck in model.trucks
        ],
        distance_matrices=[model.costs],
        duration_matrices=[model.times.legs if model.times else np.zeros_like(model.costs)],
        shipments=[shipment(model, index) for index in range(len(model.loads))],
    )
    # On long routes, it may never get from a random start to a valid plan.
    start = one_by_one(model, data) if variant and not model.times else None
    best = pyvrp.solve(data, MaxRuntime(limit), variant + 1, collect_stats=False, initial_solution=start).best
    if not best.is_feasible():
        return None
    return [
        (
            route.vehicle_type(),
            [2 * visit.idx + visit.is_delivery() for visit in route if visit.is_shipment()],
        )
        for route in best.routes()
    ]
