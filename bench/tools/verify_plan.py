"""Checks a plan without any of the product's code: verify_plan.py PROBLEM PLAN.json

PROBLEM is a problem JSON on a TNTP network (as make_problem.py writes) or a Li & Lim file.
Prints the recomputed cost, or the first broken rule with exit status 1.
"""

import json
import math
from collections import Counter
from itertools import pairwise
from pathlib import Path

from roads import Network
from verdict import Record, require, run


def stops_of(route: Record) -> list[tuple[str, str]]:
    return [
        (s["action"], str(s["shipment"])) for s in route["stops"] if s["action"] in ("pickup", "delivery")
    ]


def check_loading(plan: Record, loads: dict[str, float], capacity_of: dict[str, float]) -> None:
    """Every shipment rides once, on one truck, picked up before it is delivered, within capacity."""
    picked: Counter[str] = Counter()
    for route in plan["routes"]:
        on_board: set[str] = set()
        for action, shipment in stops_of(route):
            require(shipment in loads, f"unknown shipment {shipment}")
            if action == "pickup":
                picked[shipment] += 1
                on_board.add(shipment)
                load = sum(loads[s] for s in on_board)
                require(load <= capacity_of[route["truck"]] + 1e-9, f"overloaded at pickup of {shipment}")
            else:
                require(shipment in on_board, f"{shipment} delivered but not on board")
                on_board.remove(shipment)
        require(not on_board, f"never delivered: {sorted(on_board)}")
    wrong = [s for s in loads if picked[s] != 1]
    require(not wrong, f"not picked up exactly once: {wrong[:5]}")


def verify_network_plan(path: Path, plan: Record) -> float:
    problem = json.loads(path.read_text())
    roads = Network(path.parent / problem["network"]["file"])
    shipments = {s["id"]: s for s in problem["shipments"]}
    trucks = {t["id"]: t for t in problem["trucks"]}
    for truck, used in Counter(route["truck"] for route in plan["routes"]).items():
        require(truck in trucks and used <= trucks[truck].get("count", 1), f"too many trucks of type {truck}")
    check_loading(
        plan, {i: s["load"] for i, s in shipments.items()}, {i: t["capacity"] for i, t in trucks.items()}
    )

    cost = 0.0
    for route in plan["routes"]:
        hubs = [shipments[s]["from" if action == "pickup" else "to"] for action, s in stops_of(route)]
        if "depot" in problem:
            hubs = [problem["depot"], *hubs, problem["depot"]]
        distance = sum(roads.distance(a, b) for a, b in pairwise(hubs))
        cost += trucks[route["truck"]]["rent"] + problem.get("cost_per_distance", 1) * distance
    require(
        math.isclose(cost, plan["cost"], rel_tol=1e-6), f"plan says cost {plan['cost']}, routes cost {cost}"
    )
    require((plan.get("lower_bound") or 0) <= cost * (1 + 1e-6), "lower bound above the plan's own cost")
    return cost


def verify_li_lim_plan(path: Path, plan: Record) -> float:
    """Returns the total distance. A shipment's id is the number of its pickup node."""
    header, *rows = [
        [float(x) for x in line.split()] for line in path.read_text().splitlines() if line.strip()
    ]
    delivery_of = {str(int(row[0])): int(row[8]) for row in rows if row[8]}
    require(len(plan["routes"]) <= header[0], "too many trucks")
    check_loading(
        plan, {s: rows[int(s)][3] for s in delivery_of}, {r["truck"]: header[1] for r in plan["routes"]}
    )

    total = 0.0
    for route in plan["routes"]:
        nodes = [0, *(int(s) if action == "pickup" else delivery_of[s] for action, s in stops_of(route)), 0]
        clock = rows[0][4]
        for a, b in pairwise(nodes):
            leg = math.dist(rows[a][1:3], rows[b][1:3])
            total += leg
            clock = max(clock + rows[a][6] + leg, rows[b][4])
            require(clock <= rows[b][5] + 1e-6, f"late at node {b}")
    require(
        math.isclose(total, plan["distance"], rel_tol=1e-6),
        f"plan says distance {plan['distance']}, not {total}",
    )
    return total


def verify(problem: Path, plan: Record) -> float:
    return (verify_network_plan if problem.suffix == ".json" else verify_li_lim_plan)(problem, plan)


if __name__ == "__main__":
    run(verify, __doc__)
