"""Writes a public problem as a file that haulplan reads: convert_benchmark.py SET INSTANCE OUT.json

SET is the name of the instance's folder. The objective is in the file, so haulplan needs no flag. Its cost is
the benchmark's value, times 10 for vrptw and mtvrptwr, and times 1,000 for hfvrp.
"""

import json
import math
import sys
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

Record = dict[str, Any]
Rounding = Callable[[float], float]


@dataclass(frozen=True)
class Node:
    load: float
    window: list[float]
    service: float


def nearest(distance: float) -> int:
    return int(distance + 0.5)


def tenths(distance: float) -> int:
    """Cut off after one decimal, as in the DIMACS challenge."""
    return int(10 * distance)


def thousandths(distance: float) -> int:
    return int(1000 * distance + 0.5)


def straight_lines(points: Sequence[Sequence[float]], rounding: Rounding) -> list[list[float]]:
    return [[rounding(math.dist(one, other)) for other in points] for one in points]


def lines(path: Path) -> list[list[str]]:
    return [line.split() for line in path.read_text().splitlines() if line.strip()]


def numbers(row: list[str]) -> list[Any]:
    return [float(text) if "." in text else int(text) for text in row]


def own_format(distances: list[list[float]], truck: Record, shipments: list[Record]) -> Record:
    return {
        "matrix": {"hubs": list(range(len(distances))), "distance": distances},
        "depot": 0,
        "trucks": [{"id": "truck", **truck}],
        "shipments": shipments,
    }


def ride(pickup: int, delivery: int, load: float = 1) -> Record:
    return {"id": pickup, "from": pickup, "to": delivery, "load": load}


def timed_ride(pickup: int, delivery: int, nodes: list[Node]) -> Record:
    return ride(pickup, delivery, nodes[pickup].load) | {
        "pickup_window": nodes[pickup].window,
        "delivery_window": nodes[delivery].window,
        "pickup_service": nodes[pickup].service,
        "delivery_service": nodes[delivery].service,
    }


def sartori(path: Path) -> Record:
    text = lines(path)
    head = {row[0]: row[-1] for row in text[:10]}
    size = int(head["SIZE:"])
    rows = [numbers(row) for row in text[11 : 11 + size]]
    matrix = [numbers(row) for row in text[12 + size : 12 + 2 * size]]
    nodes = [Node(row[3], row[4:6], row[6]) for row in rows]
    rides = [timed_ride(row[0], row[8], nodes) for row in rows if row[8]]
    truck = {"count": len(rides), "capacity": int(head["CAPACITY:"]), "shift": nodes[0].window}
    return own_format(matrix, truck, rides) | {"objective": "trucks-first"}


def cordeau(path: Path, dial_a_ride: bool) -> Record:
    (fleet, _, duration, capacity, longest), *rows = map(numbers, lines(path))
    count = (len(rows) - 1) // 2
    nodes = [Node(row[4], row[5:7], row[3]) for row in rows]
    end = 2 * count + 1 if len(rows) == 2 * count + 2 else 0
    assert rows[end][1:3] == rows[0][1:3]
    truck = {"capacity": capacity, "shift": [nodes[0].window[0], nodes[end].window[1]]}
    truck |= {"count": fleet, "max_duration": duration} if dial_a_ride else {"count": count, "rent": 10000}
    limit = {"max_ride_time": longest} if dial_a_ride else {}
    rides = [timed_ride(pickup, pickup + count, nodes) | limit for pickup in range(1, count + 1)]
    return own_format(straight_lines([row[1:3] for row in rows[: 2 * count + 1]], float), truck, rides)


def one_truck(path: Path) -> Record:
    rows = [[float(text) for text in row] for row in lines(path)[1:] if len(row) >= 3]
    rides = [ride(node, int(row[4]) - 1) for node, row in enumerate(rows) if node and row[3] == 0]
    return own_format(straight_lines([row[1:3] for row in rows], nearest), {"capacity": len(rides)}, rides)


def vrplib(path: Path) -> Record:
    data: Record = {}
    section: list[Any] = []
    for row in lines(path):
        key = row[0].rstrip(":")
        if key.endswith("_SECTION"):
            section = data[key.removesuffix("_SECTION")] = []
        elif key[0].isalpha():
            data[key] = int(row[-1]) if row[-1].isdigit() else row[-1]
        else:
            section.append(numbers(row[1:]) if len(row) > 2 else numbers(row)[-1])
    if isinstance(data.get("SERVICE_TIME"), int):
        data["SERVICE_TIME"] = [data["SERVICE_TIME"]] * data["DIMENSION"]
    return data


def vroom_format(data: Record, rounding: Rounding, scale: int, fleet: list[Record]) -> Record:
    jobs: list[Record] = [
        {"id": node, "location_index": node, "delivery": [data["DEMAND"][node]]}
        for node in range(1, data["DIMENSION"])
    ]
    vehicles = [
        {"id": index + 1, "start_index": 0, "end_index": 0} | each for index, each in enumerate(fleet)
    ]
    if "TIME_WINDOW" in data:
        windows = [[scale * time for time in window] for window in data["TIME_WINDOW"]]
        for job in jobs:
            job.update(time_windows=[windows[job["id"]]], service=scale * data["SERVICE_TIME"][job["id"]])
        for vehicle in vehicles:
            vehicle.update(time_window=windows[0])
    durations = straight_lines(data["NODE_COORD"], rounding)
    return {"vehicles": vehicles, "jobs": jobs, "matrices": {"car": {"durations": durations}}}


def enough(data: Record, capacity: int) -> int:
    """Stands for an unlimited fleet: two routes of one type that are at most half full can be joined."""
    return int(min(data["DIMENSION"] - 1, 2 * sum(data["DEMAND"]) // capacity + 1))


def cvrp(path: Path) -> Record:
    data = vrplib(path)
    return vroom_format(data, nearest, 1, [{"capacity": [data["CAPACITY"]]}] * enough(data, data["CAPACITY"]))


def vrptw(path: Path) -> Record:
    data = vrplib(path)
    return vroom_format(data, tenths, 10, [{"capacity": [data["CAPACITY"]]}] * data["VEHICLES"])


def mixed_fleet(path: Path) -> Record:
    data = vrplib(path)
    rents = data.get("VEHICLES_FIXED_COST", [0] * data["VEHICLES"])
    kinds = Counter(zip(data["CAPACITY"], rents, data["VEHICLES_UNIT_DISTANCE_COST"], strict=True))
    # The file's prices are 100 times the benchmark's.
    fleet = [
        {"capacity": [capacity], "costs": {"fixed": 10 * rent, "per_hour": 36 * rate}}
        for (capacity, rent, rate), count in kinds.items()
        for _ in range(min(count, enough(data, capacity)))
    ]
    return vroom_format(data, thousandths, 1000, fleet)


def from_depot(path: Path) -> Record:
    """Prizes and reloads, which VROOM's JSON lacks. Loading at time 0 only forbids a second trip."""
    data = vrplib(path)
    windows = [[10 * time for time in window] for window in data["TIME_WINDOW"]]

    def loading(node: int) -> Record:
        if "PRIZE" in data:
            return {"pickup_window": [windows[0][0]] * 2, "penalty": 10 * data["PRIZE"][node]}
        return {"pickup_window": [10 * data["RELEASE_TIME"][node], windows[0][1]]}

    rides = [
        {
            "id": node,
            "from": 0,
            "to": node,
            "load": data["DEMAND"][node],
            "delivery_window": windows[node],
            "delivery_service": 10 * data["SERVICE_TIME"][node],
            **loading(node),
        }
        for node in range(1, len(windows))
    ]
    truck = {"count": data["VEHICLES"], "capacity": data["CAPACITY"], "shift": windows[0]}
    return own_format(straight_lines(data["NODE_COORD"], tenths), truck, rides)


READERS: dict[str, Callable[[Path], Record]] = {
    "sartori": sartori,
    "darp": partial(cordeau, dial_a_ride=True),
    "ropke": partial(cordeau, dial_a_ride=False),
    "pdp_x": one_truck,
    "cvrp_x": cvrp,
    "cvrp_xxl": cvrp,
    "vrptw": vrptw,
    "hfvrp": mixed_fleet,
    "mtvrptwr": from_depot,
}

if __name__ == "__main__":
    if len(sys.argv) != 4 or sys.argv[1] not in READERS:
        sys.exit(f"{__doc__}\nSets: {', '.join(READERS)}")
    problem = READERS[sys.argv[1]](Path(sys.argv[2]))
    Path(sys.argv[3]).write_text(json.dumps(problem, separators=(",", ":")))
