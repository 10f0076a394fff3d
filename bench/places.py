"""Random work by latitude and longitude on the public maps."""

import itertools
import json
import random
from pathlib import Path
from typing import Any

import osmium

from harness import DATA

BALTIMORE = DATA / "days" / "baltimore"
STREETS = ("primary", "secondary", "tertiary", "residential", "unclassified")

#: A latitude and a longitude.
Point = tuple[float, float]


def map_file(name: str) -> Path:
    return DATA / "data" / "osm" / f"{name}.osm.pbf"


def baltimore_arguments(trucks: Path = BALTIMORE / "trucks.csv") -> list[object]:
    tables = ["--hubs", BALTIMORE / "hubs.csv", "--shipments", BALTIMORE / "orders.csv", "--trucks", trucks]
    return ["--network", map_file("baltimore"), *tables, "--depot", "Yard"]


def street_nodes(name: str) -> list[tuple[int, float, float]]:
    """Each with its id, latitude and longitude."""
    nodes = set()
    for way in osmium.FileProcessor(map_file(name)).with_locations():
        if isinstance(way, osmium.osm.Way) and way.tags.get("highway") in STREETS:
            nodes |= {(node.ref, node.lat, node.lon) for node in way.nodes if node.location.valid()}
    return sorted(nodes)


def street_points(name: str, count: int, seed: int) -> list[Point]:
    """The middles of random stretches between two nodes of a street, but none on a bridge or in a tunnel."""
    points = set()
    for way in osmium.FileProcessor(map_file(name)).with_locations():
        if not isinstance(way, osmium.osm.Way) or way.tags.get("highway") not in STREETS:
            continue
        if "bridge" in way.tags or "tunnel" in way.tags:
            continue
        for one, other in itertools.pairwise(way.nodes):
            if one.location.valid() and other.location.valid():
                points.add((round((one.lat + other.lat) / 2, 6), round((one.lon + other.lon) / 2, 6)))
    return random.Random(seed).sample(sorted(points), count)


def map_problem(name: str, shipments: int, seed: int, folder: Path) -> Path:
    """Two hubs for each shipment, each up to 30 m beside a street."""
    rng = random.Random(seed)
    hubs = [
        {"id": f"place {index}", "lat": lat + rng.uniform(-2e-4, 2e-4), "lon": lon + rng.uniform(-2e-4, 2e-4)}
        for index, (_, lat, lon) in enumerate(rng.sample(street_nodes(name), 2 * shipments + 1))
    ]
    problem: dict[str, Any] = {
        "network": {"file": str(map_file(name).resolve())},
        "hubs": hubs,
        "depot": hubs[-1]["id"],
        "trucks": [
            {"id": "rigid", "count": shipments, "capacity": 100, "rent": 60, "shift": ["07:00", "17:00"]}
        ],
        "shipments": [
            {"id": f"s{index + 1}", "from": hubs[2 * index]["id"], "to": hubs[2 * index + 1]["id"]}
            | {"load": rng.randint(5, 40), "pickup_service": 6, "delivery_service": 6}
            for index in range(shipments)
        ],
    }
    path = folder / f"{name}_{shipments}.json"
    path.write_text(json.dumps(problem))
    return path
