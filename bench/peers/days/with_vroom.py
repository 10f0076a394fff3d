"""VROOM, with every order as a shipment, since a truck with jobs cannot reload."""

from datetime import timedelta

import numpy as np
import vroom

from harness import CORES
from peers.days.model import MILLS, TICKS_PER_MINUTE, Day, Truck
from peers.model import Tour


def exploration_level(day: Day) -> int:
    """A higher level splits the time between more searches, and starts each one, however late."""
    orders = len(day.loads)
    return 5 if orders <= 100 else 1 if orders <= 300 else 0


def step(day: Day, index: int) -> vroom.ShipmentStep:
    stop = day.stops[index]
    windows = [vroom.TimeWindow(*stop.window)]
    # VROOM drops a shipment that is due before the break can end, even with trucks idle. A second window,
    # too late for any shift to use, gets it past that test.
    rests = [truck.rest for truck in day.trucks if truck.rest]
    if index % 2 and any(stop.window[1] < rest.window[0] + rest.duration for rest in rests):
        too_late = 2 * max(truck.shift[1] for truck in day.trucks)
        windows.append(vroom.TimeWindow(too_late, too_late + 1))
    return vroom.ShipmentStep(index, index + 1, default_service=stop.service, time_windows=windows)


def vehicle(index: int, truck: Truck) -> vroom.Vehicle:
    rest = truck.rest
    return vroom.Vehicle(
        index,
        start=0,
        end=0,
        profile=truck.id,
        capacity=truck.capacity,
        time_window=vroom.TimeWindow(*truck.shift),
        breaks=[vroom.Break(0, [vroom.TimeWindow(*rest.window)], rest.duration)] if rest else [],
        costs=vroom.VehicleCosts(fixed=round(truck.rent * MILLS)),
    )


def solve(day: Day, limit: float, _variant: int) -> list[Tour] | None:
    problem = vroom.Input()
    km = day.distances([stop.hub for stop in day.stops])
    services = np.array([0, *(stop.service for stop in day.stops)])
    for truck in day.trucks:
        legs = truck.ticks(km)
        # Wages for driving and for service. VROOM has no price for waiting.
        costs = truck.per_km * km + truck.per_minute * (legs + services) / TICKS_PER_MINUTE
        np.fill_diagonal(costs, 0)
        problem.set_durations_matrix(truck.id, legs.astype(np.uint32))
        problem.set_costs_matrix(truck.id, np.rint(costs * MILLS).astype(np.uint32))
    trucks = day.each_truck()
    for index, (_, truck) in enumerate(trucks):
        problem.add_vehicle(vehicle(index, truck))
    for index, load in enumerate(day.loads):
        problem.add_shipment(step(day, 2 * index), step(day, 2 * index + 1), amount=vroom.Amount(load))

    routes = problem.solve(exploration_level(day), CORES, timeout=timedelta(seconds=limit)).routes
    if routes.empty:
        return None
    visits = routes[routes["type"].isin(["pickup", "delivery"])]
    return [
        (trucks[index][0], [int(stop) for stop in rows["id"]]) for index, rows in visits.groupby("vehicle_id")
    ]
