"""Writes a random working day: make_day.py FAMILY SHIPMENTS SEED OUT.json

Places are in kilometres, travel is by straight lines, and times are minutes. Places are road nodes of the
Chicago region, except in `region`, which needs no public data.

Families:
  delivery  Most orders leave the yard and some return to it; trucks come back to reload; wages
  region    As delivery, but of any size: invented towns and countryside within 60 km of the yard
  pallets   Part loads between 1 hub for every 3 shipments; three truck types; wages
  courier   Small parcels from door to door, with ready times and deadlines
  longhaul  Three days of work in long routes, with few windows and no depot
Add -b to any of them for a midday break.
"""

import json
import math
import random
import sys
from itertools import accumulate
from pathlib import Path
from typing import Any

from public_data import TNTP

NODES = TNTP / "ChicagoRegional_node.tntp"
KM_PER_FOOT = 0.0003048
MOST_CENTRES = 1000
REGION_RADIUS = 60
ORDERS_PER_TOWN = 250
RURAL_SHARE = 0.15

Place = tuple[float, float]
Record = dict[str, Any]
# Places, truck types and shipments.
Day = tuple[list[Place], list[Record], list[Record]]


def places_near(rng: random.Random, radius: float, count: int) -> list[Place]:
    """The first is the centre."""
    rows = [line.replace(";", " ").split() for line in NODES.read_text().splitlines()]
    nodes = sorted(
        {
            (round(float(r[1]) * KM_PER_FOOT, 2), round(float(r[2]) * KM_PER_FOOT, 2))
            for r in rows
            if r and r[0].isdigit()
        }
    )
    for _ in range(MOST_CENTRES):
        centre = rng.choice(nodes)
        near = [node for node in nodes if 0 < math.dist(node, centre) <= radius]
        if len(near) >= max(count, 2000):
            return [centre, *rng.sample(near, count)]
    sys.exit(f"found no {count} places within {radius} km of one; the family region has any size")


def places_in_towns(rng: random.Random, count: int) -> list[Place]:
    """All distinct, to the metre. The first is the centre. Towns' sizes follow Zipf's law."""

    def anywhere() -> Place:
        reach, angle = REGION_RADIUS * math.sqrt(rng.random()), rng.uniform(0, math.tau)
        return reach * math.cos(angle), reach * math.sin(angle)

    towns = [anywhere() for _ in range(count // ORDERS_PER_TOWN + 1)]
    weights = list(accumulate(1 / rank for rank in range(1, len(towns) + 1)))
    places = {(0.0, 0.0): None}
    while len(places) <= count:
        if rng.random() < RURAL_SHARE:
            x, y = anywhere()
        else:
            (town,) = rng.choices(range(len(towns)), cum_weights=weights)
            x, y = (rng.gauss(middle, 0.3 + 5 / math.sqrt(town + 1)) for middle in towns[town])
        if math.hypot(x, y) <= REGION_RADIUS:
            places[round(x, 3), round(y, 3)] = None
    return list(places)


def window(rng: random.Random, first: int, last: int, widths: list[int]) -> list[int]:
    width = rng.choice(widths)
    start = rng.randrange(first, last - width + 1, 30)
    return [start, start + width]


def truck(
    name: str, count: int, capacity: list[int], rent: float, per_km: float, wage: float, shift: list[int]
) -> Record:
    return {
        "id": name,
        "count": max(1, count),
        "capacity": capacity,
        "rent": rent,
        "cost_per_distance": per_km,
        "cost_per_time": wage,
        "shift": shift,
        "speed_factor": 0.6,
    }


def yard_work(rng: random.Random, size: int) -> tuple[list[Record], list[Record]]:
    shipments = []
    for index in range(1, size + 1):
        cages = rng.choice([1, 1, 1, 2, 2, 3, 4])
        order: Record = {"load": [cages * rng.randint(60, 220), cages]}
        door = "delivery" if rng.random() < 0.85 else "pickup"
        order |= {"from": 0, "to": index} if door == "delivery" else {"from": index, "to": 0}
        order[f"{door}_service"] = 4 + 2 * cages
        if rng.random() < 0.6:
            order[f"{door}_window"] = window(rng, 450, 960, [120, 180, 240])
        shipments.append(order)
    trucks = [
        truck("van", size // 8, [1200, 8], 60, 0.35, 0.4, [360, 1050]),
        truck("rigid", size // 50, [5000, 24], 130, 0.6, 0.45, [360, 1050]),
    ]
    return trucks, shipments


def delivery(rng: random.Random, size: int) -> Day:
    trucks, shipments = yard_work(rng, size)
    return places_near(rng, 25, size), trucks, shipments


def region(rng: random.Random, size: int) -> Day:
    trucks, shipments = yard_work(rng, size)
    return places_in_towns(rng, size), trucks, shipments


def pallets(rng: random.Random, size: int) -> Day:
    hubs = max(8, size // 3)
    shipments = []
    for _ in range(size):
        source, target = rng.sample(range(1, hubs + 1), 2)
        count = rng.choice([1, 1, 2, 2, 3, 4, 6, 8, 12])
        order: Record = {
            "from": source,
            "to": target,
            "load": [count * rng.randint(200, 800), count],
            "pickup_service": 6 + count,
            "delivery_service": 6 + count,
        }
        if rng.random() < 0.5:
            order["pickup_window"] = window(rng, 390, 750, [180, 240])
        if rng.random() < 0.5:
            order["delivery_window"] = window(rng, 690, 1020, [180, 240])
        shipments.append(order)
    trucks = [
        truck("van", size // 6, [1400, 3], 55, 0.35, 0.4, [330, 1110]),
        truck("rigid", size // 5, [9000, 14], 140, 0.7, 0.45, [330, 1110]),
        truck("artic", size // 15, [24000, 26], 210, 1.0, 0.5, [330, 1110]),
    ]
    return places_near(rng, 35, hubs), trucks, shipments


def courier(rng: random.Random, size: int) -> Day:
    shipments = []
    for index in range(size):
        ready = rng.randrange(480, 840, 5)
        shipments.append(
            {
                "from": 2 * index + 1,
                "to": 2 * index + 2,
                "load": [rng.randint(2, 60), 1],
                "pickup_service": 4,
                "delivery_service": 4,
                "pickup_window": [ready, ready + 90],
                "delivery_window": [ready, ready + rng.choice([150, 180, 240])],
            }
        )
    trucks = [truck("van", size // 2 + 1, [600, 20], 150, 0.3, 0, [420, 1170])]
    return places_near(rng, 20, 2 * size), trucks, shipments


def longhaul(rng: random.Random, size: int) -> Day:
    shipments = []
    for index in range(size):
        order: Record = {
            "from": 2 * index + 1,
            "to": 2 * index + 2,
            "load": [rng.randint(10, 90), 1],
            "pickup_service": 3,
            "delivery_service": 3,
        }
        if rng.random() < 0.2:
            day = 1440 * rng.randrange(3)
            order["delivery_window"] = [day + 240, day + 1440]
        shipments.append(order)
    trucks = [truck("artic", size // 20 + 1, [180, 20], 100, 1.0, 0, [0, 4320])]
    return places_near(rng, 20, 2 * size), trucks, shipments


FAMILIES = {family.__name__: family for family in (delivery, region, pallets, courier, longhaul)}


def make(family: str, size: int, seed: int) -> Record:
    kind = family.removesuffix("-b")
    rng = random.Random(f"{kind} {size} {seed}")
    places, trucks, shipments = FAMILIES[kind](rng, size)
    if family.endswith("-b"):
        for each in trucks:
            each["breaks"] = [{"window": [660, 810], "duration": 45}]
    return {
        "time_unit": "minutes",
        **({} if kind == "longhaul" else {"depot": 0}),
        "hubs": [{"id": index, "x": x, "y": y} for index, (x, y) in enumerate(places)],
        "trucks": trucks,
        "shipments": [{"id": f"s{index + 1}", **order} for index, order in enumerate(shipments)],
    }


if __name__ == "__main__":
    if len(sys.argv) != 5 or sys.argv[1].removesuffix("-b") not in FAMILIES:
        sys.exit(__doc__)
    text = json.dumps(make(sys.argv[1], int(sys.argv[2]), int(sys.argv[3])))
    Path(sys.argv[4]).write_text(text.replace('}, {"id"', '},\n  {"id"') + "\n")
