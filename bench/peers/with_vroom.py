"""VROOM at its highest exploration level. It spreads its searches over the cores itself."""

from datetime import timedelta

import numpy as np
import vroom

from harness import CORES
from peers.model import Model, Tour


def step(model: Model, stop: int) -> vroom.ShipmentStep:
    if model.times is None:
        return vroom.ShipmentStep(stop, model.places[stop])
    window = vroom.TimeWindow(*model.times.windows[stop])
    return vroom.ShipmentStep(
        stop, model.places[stop], default_service=model.times.services[stop], time_windows=[window]
    )


def solve(model: Model, limit: float, _variant: int) -> list[Tour] | None:
    problem = vroom.Input()
    times = model.times
    # At the default price per hour, a second costs 1.
    problem.set_durations_matrix("car", (times.legs if times else model.costs).astype(np.uint32))
    if times:
        problem.set_costs_matrix("car", model.costs.astype(np.uint32))
    shift = {"time_window": vroom.TimeWindow(*times.shift)} if times else {}
    trucks = model.each_truck()
    for index, (_, truck) in enumerate(trucks):
        costs = vroom.VehicleCosts(fixed=truck.rent)
        problem.add_vehicle(
            vroom.Vehicle(index, start=0, end=0, capacity=[truck.capacity], costs=costs, **shift)
        )
    for index, load in enumerate(model.loads):
        problem.add_shipment(step(model, 2 * index), step(model, 2 * index + 1), amount=vroom.Amount([load]))

    solution = problem.solve(exploration_level=5, nb_threads=CORES, timeout=timedelta(seconds=limit))
    if solution.summary.unassigned:
        return None
    visits = solution.routes[solution.routes["type"].isin(["pickup", "delivery"])]
    return [
        (trucks[index][0], [int(stop) for stop in rows["id"]]) for index, rows in visits.groupby("vehicle_id")
    ]
