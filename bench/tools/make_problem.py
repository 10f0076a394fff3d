"""Writes a random problem on a public network: make_problem.py FAMILY NETWORK SHIPMENTS SEED OUT.json

Families: paper (load 50, capacity 100, rent 1) and fleet (mixed loads, three truck types with
limited counts); add -d to either for a dispatch centre.
"""

import json
import os
import random
import sys
from pathlib import Path
from typing import Any

from public_data import TNTP
from roads import Network

NETWORKS = {
    "sioux": "SiouxFalls_net.tntp",
    "ema": "EMA_net.tntp",
    "anaheim": "Anaheim_net.tntp",
    "chicago": "ChicagoSketch_net.tntp",
    "barcelona": "Barcelona_net.tntp",
    "winnipeg": "Winnipeg_net.tntp",
    "regional": "ChicagoRegional_net.tntp",
    "sydney": "Sydney_net.tntp",
}


def make(family: str, network: str, size: int, seed: int, out: Path) -> None:
    roads = Network(TNTP / NETWORKS[network])
    hubs = roads.core()
    if size > len(hubs) * (len(hubs) - 1):
        sys.exit(f"{network} has too few hubs for {size} distinct shipments")
    rng = random.Random(f"{family.removesuffix('-d')} {network} {size} {seed}")
    lanes: dict[tuple[int, ...], None] = {}
    while len(lanes) < size:
        lanes[tuple(rng.sample(hubs, 2))] = None

    if family.startswith("paper"):
        loads = [50] * size
        trucks = [{"id": "truck", "count": size, "capacity": 100, "rent": 1}]
    else:
        loads = [rng.randint(10, 90) for _ in range(size)]
        sample = list(lanes)[:20]
        haul = sum(roads.distance(source, target) for source, target in sample) / len(sample)
        trucks = [
            {"id": "van", "count": size, "capacity": 60, "rent": round(0.15 * haul, 2)},
            {"id": "rigid", "count": max(1, size // 4), "capacity": 100, "rent": round(0.4 * haul, 2)},
            {"id": "artic", "count": max(1, size // 20), "capacity": 180, "rent": round(1.0 * haul, 2)},
        ]

    file = os.path.relpath(TNTP / NETWORKS[network], out.resolve().parent)
    problem: dict[str, Any] = {"network": {"file": file}}
    if family.endswith("-d"):
        problem["depot"] = rng.choice(hubs)
    problem["trucks"] = trucks
    problem["shipments"] = [
        {"id": f"s{index + 1}", "from": source, "to": target, "load": load}
        for index, ((source, target), load) in enumerate(zip(lanes, loads, strict=True))
    ]
    out.write_text(json.dumps(problem).replace("}, {", "},\n  {") + "\n")


if __name__ == "__main__":
    if len(sys.argv) != 6:
        sys.exit(__doc__)
    make(sys.argv[1], sys.argv[2], int(sys.argv[3]), int(sys.argv[4]), Path(sys.argv[5]))
