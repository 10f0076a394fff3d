"""A problem in the whole numbers that the other routers need."""

import json
from collections import Counter
from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from harness import Plan
from tntp import Roads

# The longest leg in whole units: fine enough not to matter, and small enough for VROOM's 32-bit sums.
RESOLUTION = 100_000
LI_LIM_SCALE = 1000

# A truck type's index, and its stops. Shipment i has the stops 2i (pickup) and 2i + 1 (delivery).
Tour = tuple[int, list[int]]


@dataclass(frozen=True)
class Truck:
    count: int
    capacity: int
    rent: int


@dataclass(frozen=True)
class Times:
    """Travel times are rounded up, so that a plan in whole numbers is in time unrounded too."""

    legs: NDArray[np.int64]
    shift: tuple[int, int]
    windows: list[tuple[int, int]]
    services: list[int]


@dataclass(frozen=True)
class Model:
    """Place 0 is the depot or, where there is none, a place at no distance from all others."""

    problem: dict[str, Any]
    distances: NDArray[np.float64]
    costs: NDArray[np.int64]
    places: list[int]
    loads: list[int]
    trucks: list[Truck]
    times: Times | None = None

    def each_truck(self) -> list[tuple[int, Truck]]:
        return [(kind, truck) for kind, truck in enumerate(self.trucks) for _ in range(truck.count)]

    def plan(self, tours: list[Tour]) -> Plan:
        """In haulplan's format, priced with the unrounded distances."""
        plan: Plan = {"cost": 0.0, "distance": 0.0, "routes": []}
        for kind, stops in tours:
            truck = self.problem["trucks"][kind]
            legs = pairwise([0, *(self.places[stop] for stop in stops), 0])
            distance = sum(float(self.distances[leg]) for leg in legs)
            plan["distance"] += distance
            plan["cost"] += truck["rent"] + distance
            visits = [
                {
                    "action": ("pickup", "delivery")[stop % 2],
                    "shipment": self.problem["shipments"][stop // 2]["id"],
                }
                for stop in stops
            ]
            plan["routes"].append({"truck": truck["id"], "stops": visits})
        return plan


def trucks_to_offer(count: int, used: int) -> int:
    """Idle trucks only slow these routers down, so they get 1.5 times what a good plan uses, and 3 more."""
    return min(count, 3 * used // 2 + 3)


def build_li_lim(path: Path, good_plan: Plan) -> Model:
    count, capacity, _ = map(int, path.read_text().split()[:3])
    nodes = np.loadtxt(path, skiprows=1, dtype=np.int64)
    distances = np.linalg.norm(nodes[:, None, 1:3] - nodes[None, :, 1:3], axis=2)
    pickups = [int(node[0]) for node in nodes if node[8]]
    places = [place for pickup in pickups for place in (pickup, int(nodes[pickup, 8]))]
    windows = [(int(node[4]) * LI_LIM_SCALE, int(node[5]) * LI_LIM_SCALE) for node in nodes]
    times = Times(
        np.ceil(distances * LI_LIM_SCALE).astype(np.int64),
        windows[0],
        [windows[place] for place in places],
        [int(nodes[place, 6]) * LI_LIM_SCALE for place in places],
    )
    return Model(
        {"trucks": [{"id": "truck", "rent": 0}], "shipments": [{"id": pickup} for pickup in pickups]},
        distances,
        np.rint(distances * LI_LIM_SCALE).astype(np.int64),
        places,
        [int(nodes[pickup, 3]) for pickup in pickups],
        [Truck(trucks_to_offer(count, len(good_plan["routes"])), capacity, 0)],
        times,
    )


def build(path: Path, good_plan: Plan) -> Model:
    problem = json.loads(path.read_text())
    ends = [shipment[end] for shipment in problem["shipments"] for end in ("from", "to")]
    hubs = [problem.get("depot", ends[0]), *sorted(set(ends))]
    roads = Roads(path.parent / problem["network"]["file"])
    distances = roads.between(hubs, roads.search(hubs))
    distances[np.equal.outer(hubs, hubs)] = 0
    if "depot" not in problem:
        distances[0, :] = distances[:, 0] = 0

    scale = RESOLUTION / distances.max()
    used = Counter(route["truck"] for route in good_plan["routes"])
    trucks = [
        Truck(
            trucks_to_offer(truck["count"], used[truck["id"]]),
            truck["capacity"],
            round(truck["rent"] * scale),
        )
        for truck in problem["trucks"]
    ]
    place_of = {hub: place for place, hub in enumerate(hubs)}
    costs = np.ascontiguousarray(np.rint(distances * scale), dtype=np.int64)
    loads = [shipment["load"] for shipment in problem["shipments"]]
    return Model(problem, distances, costs, [place_of[hub] for hub in ends], loads, trucks)
