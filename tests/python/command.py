"""Runs the built command, and makes small problems whose optima are found by trying everything."""

import itertools
import json
import math
import os
import random
import subprocess
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
COMMAND = ROOT / "build" / "haulplan"
DATA = ROOT / os.environ.get("HAULPLAN_DATA", "../shared")


def haulplan(*arguments, status=0):
    done = subprocess.run([COMMAND, *map(str, arguments)], capture_output=True, text=True, check=False)
    assert done.returncode == status, done.stderr
    return done


def json_of(*arguments):
    return json.loads(haulplan(*arguments).stdout)


def small_problem(seed, shipments, depot, counts=(1, 1), scale=1.0):
    """Asymmetric, non-metric distances. Its ids would break any model file that held them."""
    rng = random.Random(seed)
    hubs = list(range(5))
    distance = [[0 if a == b else rng.randint(10, 400) / 10 * scale for b in hubs] for a in hubs]
    problem = {
        "matrix": {"hubs": hubs, "distance": distance},
        "trucks": [
            {
                "id": f"\\ End\n{index}",
                "count": count,
                "capacity": 7.5 + 4 * index,
                "rent": (3 + 9 * index) * scale,
            }
            for index, count in enumerate(counts)
        ],
        "shipments": [
            {"id": f"+ [ x * {index} ] >=", "from": ends[0], "to": ends[1], "load": rng.randint(30, 70) / 10}
            for index, ends in enumerate(rng.sample(hubs, 2) for _ in range(shipments))
        ],
    }
    return problem | ({"depot": 0} if depot else {})


def route_cost(problem, truck, stops):
    aboard = {}
    hubs = []
    for index in stops:
        shipment = problem["shipments"][index]
        hubs.append(shipment["to" if index in aboard else "from"])
        if aboard.pop(index, None) is None:
            aboard[index] = shipment["load"]
        if sum(aboard.values()) > truck["capacity"] + 1e-9:
            return math.inf
    if "depot" in problem:
        hubs = [problem["depot"], *hubs, problem["depot"]]
    return truck["rent"] + sum(problem["matrix"]["distance"][a][b] for a, b in itertools.pairwise(hubs))


def optimum(problem):
    trucks = [truck for truck in problem["trucks"] for _ in range(truck["count"])]

    def cheapest(truck, shipments):
        return min(route_cost(problem, truck, stops) for stops in set(itertools.permutations(shipments * 2)))

    return min(
        sum(
            cheapest(trucks[used], [i for i, own in enumerate(choice) if own == used]) for used in set(choice)
        )
        for choice in itertools.product(range(len(trucks)), repeat=len(problem["shipments"]))
    )


def saved(value, path):
    path.write_text(json.dumps(value))
    return path
