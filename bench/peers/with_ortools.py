"""OR-Tools' routing solver with guided local search. The variants are its two insertion heuristics."""

import numpy as np
from ortools.constraint_solver import pywrapcp, routing_enums_pb2

from peers.model import Model, Times, Tour


def add_times(
    routing: pywrapcp.RoutingModel, nodes: pywrapcp.RoutingIndexManager, places: list[int], times: Times
) -> None:
    legs = times.legs[np.ix_(places, places)] + np.array([0, *times.services])[:, None]
    routing.AddDimension(
        routing.RegisterTransitMatrix(legs.tolist()), times.shift[1], times.shift[1], False, "time"
    )
    clock = routing.GetDimensionOrDie("time")
    for stop, window in enumerate(times.windows):
        clock.CumulVar(nodes.NodeToIndex(stop + 1)).SetRange(*window)
    for truck in range(routing.vehicles()):
        clock.CumulVar(routing.Start(truck)).SetRange(*times.shift)


def solve(model: Model, limit: float, variant: int) -> list[Tour] | None:
    trucks = model.each_truck()
    places = [0, *model.places]
    nodes = pywrapcp.RoutingIndexManager(len(places), len(trucks), 0)
    routing = pywrapcp.RoutingModel(nodes)

    # Matrices and vectors, since Python callbacks would be far slower.
    legs = routing.RegisterTransitMatrix(model.costs[np.ix_(places, places)].tolist())
    routing.SetArcCostEvaluatorOfAllVehicles(legs)
    loading = routing.RegisterUnaryTransitVector(
        [0, *(sign * load for load in model.loads for sign in (1, -1))]
    )
    routing.AddDimensionWithVehicleCapacity(loading, 0, [truck.capacity for _, truck in trucks], True, "load")
    # The clock, where there is one, also puts each pickup before its delivery.
    if model.times:
        add_times(routing, nodes, places, model.times)
    else:
        routing.AddConstantDimension(1, len(places) + 1, True, "position")
    position = routing.GetDimensionOrDie("time" if model.times else "position")
    for index, (_, truck) in enumerate(trucks):
        routing.SetFixedCostOfVehicle(truck.rent, index)
    for index in range(len(model.loads)):
        pickup, delivery = nodes.NodeToIndex(2 * index + 1), nodes.NodeToIndex(2 * index + 2)
        routing.AddPickupAndDelivery(pickup, delivery)
        routing.solver().Add(routing.VehicleVar(pickup) == routing.VehicleVar(delivery))
        routing.solver().Add(position.CumulVar(pickup) <= position.CumulVar(delivery))
    return search(routing, nodes, [kind for kind, _ in trucks], limit, variant)


def search(
    routing: pywrapcp.RoutingModel,
    nodes: pywrapcp.RoutingIndexManager,
    kinds: list[int],
    limit: float,
    variant: int,
) -> list[Tour] | None:
    strategies = routing_enums_pb2.FirstSolutionStrategy
    parameters = pywrapcp.DefaultRoutingSearchParameters()
    parameters.first_solution_strategy = (
        strategies.PARALLEL_CHEAPEST_INSERTION,
        strategies.LOCAL_CHEAPEST_INSERTION,
    )[variant]
    parameters.local_search_metaheuristic = routing_enums_pb2.LocalSearchMetaheuristic.GUIDED_LOCAL_SEARCH
    parameters.time_limit.FromMilliseconds(round(1000 * limit))
    solution = routing.SolveWithParameters(parameters)
    if solution is None:
        return None

    tours = []
    for index, kind in enumerate(kinds):
        stops = []
        at = solution.Value(routing.NextVar(routing.Start(index)))
        while not routing.IsEnd(at):
            stops.append(nodes.IndexToNode(at) - 1)
            at = solution.Value(routing.NextVar(at))
        if stops:
            tours.append((kind, stops))
    return tours
