"""OR-Tools' routing solver, with every order as a pickup and a delivery, so that trucks can reload."""

import numpy as np
from numpy.typing import NDArray
from ortools.constraint_solver import pywrapcp

from peers.days.model import MILLS, TICKS_PER_MINUTE, Day
from peers.model import Tour
from peers.with_ortools import search

# Makes the wage for a tick a whole number.
MONEY = MILLS * TICKS_PER_MINUTE
# For each stop left out. Without it, a first plan that cannot place one order is no plan at all.
PENALTY = 10_000 * MONEY


def add_prices(routing: pywrapcp.RoutingModel, day: Day, km: NDArray[np.float64]) -> None:
    legs = [
        routing.RegisterTransitMatrix(np.rint(km * truck.per_km * MONEY).astype(np.int64).tolist())
        for truck in day.trucks
    ]
    for index, (kind, truck) in enumerate(day.each_truck()):
        routing.SetArcCostEvaluatorOfVehicle(legs[kind], index)
        routing.SetFixedCostOfVehicle(round(truck.rent * MONEY), index)


def add_loads(routing: pywrapcp.RoutingModel, day: Day) -> None:
    for part, amounts in enumerate(zip(*day.loads, strict=True)):
        loading = routing.RegisterUnaryTransitVector(
            [0, *(sign * each for each in amounts for sign in (1, -1))]
        )
        capacities = [truck.capacity[part] for _, truck in day.each_truck()]
        routing.AddDimensionWithVehicleCapacity(loading, 0, capacities, True, f"load {part}")


def add_times(
    routing: pywrapcp.RoutingModel, nodes: pywrapcp.RoutingIndexManager, day: Day, km: NDArray[np.float64]
) -> None:
    services = np.array([0, *(stop.service for stop in day.stops)])
    legs = {
        speed: routing.RegisterTransitMatrix((truck.ticks(km) + services[:, None]).tolist())
        for speed, truck in {truck.km_per_minute: truck for truck in day.trucks}.items()
    }
    trucks = [truck for _, truck in day.each_truck()]
    horizon = max(truck.shift[1] for truck in trucks)
    transits = [legs[truck.km_per_minute] for truck in trucks]
    routing.AddDimensionWithVehicleTransits(transits, horizon, horizon, False, "time")
    clock = routing.GetDimensionOrDie("time")
    for index, stop in enumerate(day.stops):
        node, (opens, closes) = nodes.NodeToIndex(index + 1), stop.window
        clock.CumulVar(node).SetRange(opens, horizon if stop.late_price else closes)
        if stop.late_price:
            clock.SetCumulVarSoftUpperBound(node, closes, round(stop.late_price * MONEY / TICKS_PER_MINUTE))
    visits = [int(services[nodes.IndexToNode(index)]) for index in range(routing.Size())]
    for index, truck in enumerate(trucks):
        start, end = clock.CumulVar(routing.Start(index)), clock.CumulVar(routing.End(index))
        start.SetRange(*truck.shift)
        end.SetRange(*truck.shift)
        clock.SetSpanCostCoefficientForVehicle(round(truck.per_minute * MONEY / TICKS_PER_MINUTE), index)
        if rest := truck.rest:
            pause = routing.solver().FixedDurationIntervalVar(*rest.window, rest.duration, False, "break")
            clock.SetBreakIntervalsOfVehicle([pause], index, visits)
            # Its breaks may otherwise fall hours outside the route, unpaid.
            start.SetMax(rest.window[1])
            end.SetMin(rest.window[0] + rest.duration)


def add_pairs(routing: pywrapcp.RoutingModel, nodes: pywrapcp.RoutingIndexManager, day: Day) -> None:
    clock = routing.GetDimensionOrDie("time")
    for index in range(len(day.loads)):
        pickup, delivery = nodes.NodeToIndex(2 * index + 1), nodes.NodeToIndex(2 * index + 2)
        routing.AddPickupAndDelivery(pickup, delivery)
        routing.solver().Add(routing.VehicleVar(pickup) == routing.VehicleVar(delivery))
        routing.solver().Add(clock.CumulVar(pickup) <= clock.CumulVar(delivery))
        routing.AddDisjunction([pickup], PENALTY)
        routing.AddDisjunction([delivery], PENALTY)
    for index, (_, truck) in enumerate(day.each_truck()):
        if truck.lifo:
            routing.SetPickupAndDeliveryPolicyOfVehicle(routing.PICKUP_AND_DELIVERY_LIFO, index)


def solve(day: Day, limit: float, variant: int) -> list[Tour] | None:
    kinds = [kind for kind, _ in day.each_truck()]
    nodes = pywrapcp.RoutingIndexManager(len(day.stops) + 1, len(kinds), 0)
    routing = pywrapcp.RoutingModel(nodes)
    km = day.distances([stop.hub for stop in day.stops])
    add_prices(routing, day, km)
    add_loads(routing, day)
    add_times(routing, nodes, day, km)
    add_pairs(routing, nodes, day)
    return search(routing, nodes, kinds, limit, variant)
