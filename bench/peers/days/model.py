"""A working day as a list of stops, with its times in the whole numbers that the other routers need."""

import json
from collections import Counter
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from harness import Plan
from peers.model import trucks_to_offer

# Tenths of a second.
TICKS_PER_MINUTE = 600
# The units of cost in one unit of money, where a router takes a matrix of costs.
MILLS = 1000

Window = tuple[int, int]


@dataclass(frozen=True)
class Stop:
    shipment: str
    action: str
    hub: int
    window: Window
    service: int
    #: For each minute after its window, if it may be late.
    late_price: float = 0


@dataclass(frozen=True)
class Break:
    window: Window
    duration: int


@dataclass(frozen=True)
class Truck:
    id: str
    count: int
    #: The count without the trucks that no good plan needs.
    offered: int
    capacity: list[int]
    rent: float
    per_km: float
    per_minute: float
    shift: Window
    km_per_minute: float
    rest: Break | None
    max_trips: int | None
    lifo: bool

    def ticks(self, km: NDArray[np.float64]) -> NDArray[np.int64]:
        """Rounded up, so that a plan in whole numbers is in time unrounded too."""
        return np.ceil(km / self.km_per_minute * TICKS_PER_MINUTE).astype(np.int64)


@dataclass(frozen=True)
class Day:
    """Shipment i has the stops 2i (pickup) and 2i + 1 (delivery)."""

    points: NDArray[np.float64]
    depot: int | None
    stops: list[Stop]
    loads: list[list[int]]
    trucks: list[Truck]

    def each_truck(self) -> list[tuple[int, Truck]]:
        return [(kind, truck) for kind, truck in enumerate(self.trucks) for _ in range(truck.offered)]

    def distances(self, hubs: list[int]) -> NDArray[np.float64]:
        """Place 0 is the depot or, where there is none, at no distance from all others. The hubs follow."""
        x, y = self.points[[self.depot or 0, *hubs]].T
        km = np.hypot(x[:, None] - x, y[:, None] - y)
        if self.depot is None:
            km[0, :] = km[:, 0] = 0
        return np.asarray(km)


def ticks(minutes: int) -> int:
    return minutes * TICKS_PER_MINUTE


def span(minutes: list[int]) -> Window:
    return ticks(minutes[0]), ticks(minutes[1])


def build(path: Path, good_plan: Plan) -> Day:
    """For a day of make_day.py, whose hubs are numbered from 0 and whose trucks have at most one break."""
    problem = json.loads(path.read_text())
    used = Counter(route["truck"] for route in good_plan["routes"])
    trucks = [
        Truck(
            truck["id"],
            truck["count"],
            trucks_to_offer(truck["count"], used[truck["id"]]),
            truck["capacity"],
            truck["rent"],
            truck["cost_per_distance"],
            truck["cost_per_time"],
            span(truck["shift"]),
            truck["speed_factor"],
            next(
                (Break(span(rest["window"]), ticks(rest["duration"])) for rest in truck.get("breaks", [])),
                None,
            ),
            truck.get("max_trips"),
            truck.get("loading_order") == "lifo",
        )
        for truck in problem["trucks"]
    ]
    always = [0, max(truck["shift"][1] for truck in problem["trucks"])]
    stops = [
        Stop(
            shipment["id"],
            action,
            shipment[end],
            span(shipment.get(f"{action}_window", always)),
            ticks(shipment.get(f"{action}_service", 0)),
            shipment.get("cost_per_late", 0),
        )
        for shipment in problem["shipments"]
        for action, end in (("pickup", "from"), ("delivery", "to"))
    ]
    points = np.array([(hub["x"], hub["y"]) for hub in problem["hubs"]])
    return Day(points, problem.get("depot"), stops, [each["load"] for each in problem["shipments"]], trucks)
