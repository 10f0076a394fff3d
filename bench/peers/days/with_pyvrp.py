"""PyVRP with its default parameters. The variants differ in seed, units and spare trucks."""

import warnings
from dataclasses import dataclass

import numpy as np
import pyvrp
from pyvrp.exceptions import PenaltyBoundWarning
from pyvrp.stop import MaxRuntime

from peers.days.model import TICKS_PER_MINUTE, Day, Stop
from peers.model import Tour

METRES = 1000


@dataclass(frozen=True)
class Variant:
    """PyVRP's penalties are so much a unit and adapt slowly, so the units set how firm the rules are."""

    #: The units of cost in one of money. It makes the prices of a metre and of a tick whole numbers.
    money: int
    #: The units of load that the smallest truck holds, roughly.
    room: int
    #: Multiplies the trucks on offer.
    fleet: int


# Firm rules find a valid plan more surely, and soft ones often find a cheaper one.
VARIANTS = (
    Variant(money=METRES * TICKS_PER_MINUTE, room=30_000, fleet=2),
    Variant(money=10 * METRES * TICKS_PER_MINUTE, room=10_000, fleet=1),
)


def timing(stop: Stop, prefix: str = "") -> dict[str, int]:
    keys = ("tw_early", "tw_late", "service_duration")
    return {prefix + key: value for key, value in zip(keys, (*stop.window, stop.service), strict=True)}


def scaled(day: Day, load: list[int], variant: Variant) -> list[int]:
    smallest = np.min([truck.capacity for truck in day.trucks], axis=0)
    return [amount * (variant.room // int(room)) for amount, room in zip(load, smallest, strict=True)]


def doors(day: Day) -> list[int]:
    """Each order's stop away from the yard, if all are yard orders, and else nothing."""
    away = [index for index, stop in enumerate(day.stops) if stop.hub != day.depot]
    return away if [stop // 2 for stop in away] == list(range(len(day.loads))) else []


def client(day: Day, door: int, variant: Variant) -> pyvrp.Client:
    stop, load = day.stops[door], scaled(day, day.loads[door // 2], variant)
    amounts = {"pickup": [0] * len(load), "delivery": [0] * len(load), stop.action: load}
    return pyvrp.Client(stop.hub + 1, **amounts, **timing(stop))


def shipment(day: Day, index: int, variant: Variant) -> pyvrp.Shipment:
    pickup, delivery = day.stops[2 * index : 2 * index + 2]
    times = timing(pickup, "pickup_") | timing(delivery, "delivery_")
    load = scaled(day, day.loads[index], variant)
    return pyvrp.Shipment(pickup.hub + 1, delivery.hub + 1, amount=load, **times)


def problem_data(day: Day, clients: list[int], variant: Variant) -> pyvrp.ProblemData:
    km = day.distances(list(range(len(day.points))))
    by_speed = {truck.km_per_minute: truck for truck in day.trucks}
    vehicle_types = [
        pyvrp.VehicleType(
            min(truck.count, variant.fleet * truck.offered),
            scaled(day, truck.capacity, variant),
            fixed_cost=round(truck.rent * variant.money),
            tw_early=truck.shift[0],
            tw_late=truck.shift[1],
            unit_distance_cost=round(truck.per_km * variant.money / METRES),
            unit_duration_cost=round(truck.per_minute * variant.money / TICKS_PER_MINUTE),
            profile=list(by_speed).index(truck.km_per_minute),
            reload_depots=[0] if clients else [],
            max_reloads=(truck.max_trips or len(day.loads)) - 1,
        )
        for truck in day.trucks
    ]
    return pyvrp.ProblemData(
        locations=[pyvrp.Location(0, 0) for _ in km],
        clients=[client(day, door, variant) for door in clients],
        depots=[pyvrp.Depot(0)],
        vehicle_types=vehicle_types,
        distance_matrices=[np.rint(km * METRES).astype(np.int64)] * len(by_speed),
        duration_matrices=[truck.ticks(km) for truck in by_speed.values()],
        shipments=[] if clients else [shipment(day, index, variant) for index in range(len(day.loads))],
    )


def stops_of(route: pyvrp.Route, clients: list[int]) -> list[int]:
    """A trip to clients begins by loading their deliveries, and ends by unloading their returns."""
    if not clients:
        return [2 * visit.idx + visit.is_delivery() for visit in route if visit.is_shipment()]
    stops: list[int] = []
    trip: list[int] = []
    for visit in route:
        if visit.is_client():
            trip.append(clients[visit.idx])
        else:
            stops += [door - 1 for door in trip if door % 2] + trip
            stops += [door + 1 for door in trip if not door % 2]
            trip = []
    return stops


def solve(day: Day, limit: float, variant: int) -> list[Tour] | None:
    clients = doors(day)
    data = problem_data(day, clients, VARIANTS[variant])
    warnings.simplefilter("ignore", PenaltyBoundWarning)
    best = pyvrp.solve(data, MaxRuntime(limit), variant + 1, collect_stats=False).best
    if not best.is_feasible():
        return None
    return [(route.vehicle_type(), stops_of(route, clients)) for route in best.routes()]
