"""PyVRP with its default parameters. The variants are seeds."""

import numpy as np
import pyvrp
from pyvrp.stop import MaxRuntime

from peers.model import Model, Tour


def solve(model: Model, limit: float, variant: int) -> list[Tour] | None:
    data = pyvrp.ProblemData(
        locations=[pyvrp.Location(0, 0) for _ in model.costs],
        clients=[],
        depots=[pyvrp.Depot(0)],
        vehicle_types=[
            pyvrp.VehicleType(truck.count, [truck.capacity], fixed_cost=truck.rent) for truck in model.trucks
        ],
        distance_matrices=[model.costs],
        duration_matrices=[np.zeros_like(model.costs)],
        shipments=[
            pyvrp.Shipment(model.places[2 * index], model.places[2 * index + 1], amount=[load])
            for index, load in enumerate(model.loads)
        ],
    )
    best = pyvrp.solve(data, MaxRuntime(limit), seed=variant + 1, collect_stats=False).best
    if not best.is_feasible():
        return None
    return [
        (
            route.vehicle_type(),
            [2 * visit.idx + visit.is_delivery() for visit in route if visit.is_shipment()],
        )
        for route in best.routes()
    ]
