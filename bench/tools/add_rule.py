"""Adds a working rule to a day of make_day.py: add_rule.py RULE[+RULE...] binding|idle DAY.json OUT.json

An idle rule is present, but binds no good plan. `week` spreads the orders over five days.
"""

import json
import math
import random
import sys
from collections.abc import Callable
from pathlib import Path

from verdict import Record

MINUTES_IN_A_DAY = 1440
#: No plan pays this for a minute.
PROHIBITIVE = 1000


def set_all(records: list[Record], **keys: object) -> None:
    for record in records:
        record.update(keys)


def neighbours(day: Record, count: int, size: int) -> list[list[Record]]:
    """Groups of orders that are delivered near one another, by the time that their windows close."""
    places = {hub["id"]: (hub["x"], hub["y"]) for hub in day["hubs"]}
    left = [order for order in day["shipments"] if order["to"] != day.get("depot")]
    random.Random(count).shuffle(left)
    groups = []
    for _ in range(count):
        first = left[0]
        near = sorted(left, key=lambda order: math.dist(places[order["to"]], places[first["to"]]))[:size]
        left = [order for order in left if order not in near]
        groups.append(sorted(near, key=lambda order: order.get("delivery_window", [0, math.inf])[1]))
    return groups


def margin(day: Record, binds: bool) -> None:
    day["margin"] = 15 if binds else 1e-4


def lateness(day: Record, binds: bool) -> None:
    set_all(day["shipments"], cost_per_late=0.2 if binds else PROHIBITIVE)


def overtime(day: Record, binds: bool) -> None:
    for truck in day["trucks"]:
        truck["shift"][1] -= 180 if binds else 0
        truck.update(max_overtime=180, cost_per_overtime=0.2 if binds else PROHIBITIVE)


def breaks(day: Record, binds: bool) -> None:
    for truck in day["trucks"]:
        end = truck["shift"][1]
        lunch = {"window": [690, 780] if binds else [end, end + 60], "duration": 30, "unless_off_duty": True}
        truck["breaks"] = [lunch, {"window": [540, 900], "duration": 15}] if binds else [lunch]


def driving_hours(law: str) -> Callable[[Record, bool], None]:
    def add(day: Record, binds: bool) -> None:
        if binds:
            set_all(day["trucks"], driving_hours=law)
        else:
            duty = {"after_duty": 2e4} if law == "us" else {}
            set_all(day["trucks"], rests=[{"after_driving": 1e4, "duration": 600} | duty])

    return add


def week(day: Record, binds: bool) -> None:
    days = [MINUTES_IN_A_DAY * number for number in range(5 if binds else 1)]
    for truck in day["trucks"]:
        truck.update(days=days, lease=2 * truck["rent"] if binds else 0)
    draw = random.Random(len(day["shipments"]))
    for order in day["shipments"] if binds else []:
        key = "pickup_window" if order["to"] == day.get("depot") else "delivery_window"
        midnight = draw.choice(days)
        # One in five of those without a window may come on any day.
        if key in order or draw.random() < 0.8:
            order[key] = [midnight + time for time in order.get(key, [0, MINUTES_IN_A_DAY - 1])]


def trips(day: Record, binds: bool) -> None:
    set_all(day["trucks"], max_trips=2 if binds else 99)


def reloads(day: Record, binds: bool) -> None:
    set_all(day["trucks"], reload_time=25 if binds else 1e-4)


def lifo(day: Record, binds: bool) -> None:
    if not binds:
        day["trucks"].append(day["trucks"][0] | {"id": "spare", "count": 1, "rent": 1e5})
    set_all(day["trucks"] if binds else day["trucks"][-1:], loading_order="lifo")


def incompatible(day: Record, binds: bool) -> None:
    day["incompatible"] = [["food", "chemicals"]]
    draw = random.Random(len(day["shipments"]))
    for order in day["shipments"]:
        order["goods"] = draw.choice(["food", "food", "dry", "chemicals" if binds else "dry"])


def same_truck(day: Record, binds: bool) -> None:
    for label, group in enumerate(neighbours(day, len(day["shipments"]) // 10, 3 if binds else 1)):
        set_all(group, same_truck=label)


def after(day: Record, binds: bool) -> None:
    """An idle one names an order that no truck can carry, and that costs nothing to leave out."""
    if not binds:
        day["shipments"].append(day["shipments"][0] | {"id": "none", "load": [1e9, 1e9], "penalty": 0})
    for first, second in neighbours(day, len(day["shipments"]) // 8, 2):
        if second["id"] != "none":
            second["after"] = [first["id"] if binds else "none"]


def pins(day: Record, binds: bool) -> None:
    if binds:
        set_all(day["shipments"][::6], pinned_to=day["trucks"][0]["id"])
    elif len(day["trucks"]) == 1:
        set_all(day["shipments"], pinned_to=day["trucks"][0]["id"])


def balance(day: Record, binds: bool) -> None:
    day["cost_per_longest_route"] = 3 if binds else 1e-9


def traffic(day: Record, binds: bool) -> None:
    last = max(truck["shift"][1] for truck in day["trucks"])
    midnights = range(0, last, MINUTES_IN_A_DAY)
    peaks = [
        [midnight + time for time in peak] for midnight in midnights for peak in ((420, 540), (960, 1080))
    ]
    day["traffic"] = [{"window": peak, "slowdown": 1.5} for peak in (peaks if binds else [[last, last + 60]])]


RULES: dict[str, Callable[[Record, bool], None]] = {
    rule.__name__: rule
    for rule in (margin, lateness, overtime, breaks, week, trips, reloads, lifo, incompatible, same_truck)
} | {"after": after, "pins": pins, "balance": balance, "traffic": traffic}
RULES |= {law: driving_hours(law) for law in ("eu", "us")}

if __name__ == "__main__":
    if len(sys.argv) != 5 or not set(sys.argv[1].split("+")) <= set(RULES):
        sys.exit(f"{__doc__}Rules: {', '.join(RULES)}")
    problem = json.loads(Path(sys.argv[3]).read_text())
    for name in sys.argv[1].split("+"):
        RULES[name](problem, sys.argv[2] == "binding")
    Path(sys.argv[4]).write_text(json.dumps(problem))
