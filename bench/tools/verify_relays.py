"""Checks a plan with transfers, with none of haulplan's code: verify_relays.py PROBLEM PLAN.json

The problem is a file of Lyu and Yu, from make_regions.py, or from make_problem.py with transfers anywhere.
Prints the recomputed cost, or the first broken rule with exit status 1.
"""

import json
import math
from collections import Counter
from itertools import groupby, pairwise
from pathlib import Path

import roads
from verdict import Record, require, run

SLACK = 1e-6
ALWAYS = (-math.inf, math.inf)


def read_lyu_yu(text: str) -> Record:
    lines = [line.split() for line in text.splitlines() if line.strip()]
    shipments, trucks, _, capacity = map(int, lines[1])
    nodes = {name: [float(each) for each in figures] for name, *figures in lines[3:]}
    return {
        "hubs": [
            {"id": name, "x": x, "y": y, "window": window}
            | ({"transfer": {"max_visits": 1}} if "t" in name else {})
            for name, (x, y, *window, _) in nodes.items()
        ],
        "trucks": [
            {
                "id": str(each),
                "start": f"o{each}",
                "end": f"e{each}",
                "capacity": [capacity],
                "under_way": True,
            }
            for each in range(trucks)
        ],
        "shipments": [
            {"id": str(each), "from": f"p{each}", "to": f"d{each}", "load": nodes[f"p{each}"][-1:]}
            for each in range(shipments)
        ],
    }


class Network:
    def __init__(self, problem: Record) -> None:
        self.hubs, self.trucks, self.shipments = (
            {each["id"]: each for each in problem.get(key, [])} for key in ("hubs", "trucks", "shipments")
        )

    def lag_at(self, hub: str) -> float:
        return float(self.hubs[hub]["transfer"].get("time", 0)) if self.hubs else 0

    def hub_of(self, truck: Record, stop: Record) -> Record:
        shipment = self.shipments.get(stop.get("shipment"), {})
        own = truck | {"pickup": shipment.get("from"), "delivery": shipment.get("to")}
        hub: Record = self.hubs[own.get(stop["action"], stop["hub"])]
        return hub


def drive(network: Network, route: Record) -> float:
    truck, stops = network.trucks[route["truck"]], route["stops"]
    require((stops[0]["action"], stops[-1]["action"]) == ("start", "end"), "a route lacks its start or end")
    hubs = [network.hub_of(truck, stop) for stop in stops]
    ready, last = truck.get("shift", ALWAYS)
    cost = truck.get("rent", 0) + truck.get("cost_per_time", 0) * (stops[-1]["start"] - stops[0]["start"])
    load = 0
    for stop, before, hub in zip(stops, [hubs[0], *hubs], hubs, strict=False):
        action, shipment = stop["action"], network.shipments.get(stop.get("shipment"), {"load": [0]})
        leg = math.dist((before["x"], before["y"]), (hub["x"], hub["y"]))
        opens, closes = hub.get("window", ALWAYS)
        earliest = max(opens, ready + leg / truck.get("speed_factor", 1))
        require(earliest - SLACK <= stop["start"] <= min(closes, last) + SLACK, f"{stop} is out of time")
        ready = stop["start"] + shipment.get(f"{action}_service", 0)
        load += shipment["load"][0] * (1 if action in ("pickup", "collect") else -1)
        require(load <= truck["capacity"][0], f"{stop} overloads the truck")
        cost += truck.get("cost_per_distance", 1) * leg + (
            hub["transfer"].get("cost", 0) if action == "drop" else 0
        )
    for name, visits in Counter(name for name, _ in groupby(hub["id"] for hub in hubs)).items():
        require(
            visits <= network.hubs[name].get("transfer", {}).get("max_visits", visits), f"too often at {name}"
        )
    return float(cost)


def drive_on_roads(problem: Record, links: roads.Network, network: Network, route: Record) -> float:
    """With no times. Goods may change trucks at every hub in use."""
    truck, depot = network.trucks[route["truck"]], [problem["depot"]] if "depot" in problem else []
    in_use = {each[end] for each in problem["shipments"] for end in ("from", "to")} | set(depot)
    hubs, load = [], 0
    for stop in (stop for stop in route["stops"] if "shipment" in stop):
        shipment = network.shipments[stop["shipment"]]
        hubs.append(
            {"pickup": shipment["from"], "delivery": shipment["to"]}.get(stop["action"], int(stop["hub"]))
        )
        load += shipment["load"] * (1 if stop["action"] in ("pickup", "collect") else -1)
        require(hubs[-1] in in_use, f"{stop} is at no hub in use")
        require(load <= truck["capacity"], f"{stop} overloads the truck")
    return float(truck["rent"] + sum(links.distance(*leg) for leg in pairwise(depot + hubs + depot)))


def move_goods(network: Network, routes: list[Record]) -> set[str]:
    """Lets each truck go as far as the goods allow. It gives what is delivered."""
    places: dict[str, object] = dict.fromkeys(network.shipments, "waiting")
    dropped: dict[str, tuple[float, int]] = {}
    left = [[stop for stop in reversed(route["stops"]) if "shipment" in stop] for route in routes]
    while any(left):
        before = sum(map(len, left))
        for truck, stops in enumerate(left):
            while stops and (
                stops[-1]["action"] != "collect" or places[stops[-1]["shipment"]] == stops[-1]["hub"]
            ):
                stop = stops.pop()
                name, action = stop["shipment"], stop["action"]
                require(
                    places[name] == {"pickup": "waiting", "collect": stop["hub"]}.get(action, truck),
                    f"{name} is not there",
                )
                if action == "drop":
                    dropped[name] = (stop.get("start", 0) + network.lag_at(stop["hub"]), truck)
                if action == "collect":
                    require(
                        dropped[name][0] <= stop.get("start", 0) + SLACK and dropped[name][1] != truck,
                        f"{name} is not ready",
                    )
                places[name] = {"drop": stop["hub"], "delivery": "delivered"}.get(action, truck)
        require(sum(map(len, left)) < before, "trucks wait for goods that never come")
    require(set(places.values()) <= {"waiting", "delivered"}, "goods are left on the way")
    return {name for name, place in places.items() if place == "delivered"}


def verify_relays(path: Path, plan: Record) -> float:
    text = path.read_text()
    problem = json.loads(text) if text.startswith("{") else read_lyu_yu(text)
    network, routes = Network(problem), plan["routes"]
    used = Counter(route["truck"] for route in routes)
    for name, truck in network.trucks.items():
        require(
            truck.get("under_way", 0) <= used[name] <= truck.get("count", 1),
            f"{used[name]} routes for {name}",
        )
    left_out = {entry["shipment"] for entry in plan["unserved"]}
    require(
        move_goods(network, routes) == network.shipments.keys() - left_out, "a shipment is not accounted for"
    )
    if "network" in problem:
        links = roads.Network(path.parent / problem["network"]["file"])
        cost = sum(drive_on_roads(problem, links, network, route) for route in routes)
    else:
        cost = sum(drive(network, route) for route in routes)
    require(
        math.isclose(cost, plan["cost"], rel_tol=1e-6), f"plan says cost {plan['cost']}, routes cost {cost}"
    )
    return cost


if __name__ == "__main__":
    run(verify_relays, __doc__)
