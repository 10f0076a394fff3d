"""Calm and free repairs, moves by hand, and what-ifs. It needs the package: pip install ."""

import csv
import itertools
import json
import random
import tempfile
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from statistics import fmean, median
from typing import Any

import haulplan
from harness import (
    DATA,
    cases,
    evenly_spaced,
    output_of,
    parts_parser,
    percent_above,
    print_header,
    print_row,
    skip_without_data,
    timed,
)

BALTIMORE = DATA / "days" / "baltimore"
LARGE_DAYS = [
    DATA / "days" / f"{family}_1000.json" for family in ("delivery", "pallets", "courier", "longhaul")
]
SEEDS = (1, 2, 3)


def baltimore(trucks: Path = BALTIMORE / "trucks.csv") -> haulplan.Problem:
    return haulplan.Problem(
        network=DATA / "data" / "osm" / "baltimore.osm.pbf",
        hubs=BALTIMORE / "hubs.csv",
        shipments=BALTIMORE / "orders.csv",
        trucks=trucks,
        depot="Yard",
    )


def repair(
    problem: Path, plan: Path, events: dict[str, Any], seed: int
) -> tuple[dict[str, Any], Path, float]:
    """The new plan, its problem, and the seconds of the whole process."""
    told, new, rest = (plan.with_name(f"{name}.json") for name in ("events", "new", "rest"))
    told.write_text(json.dumps(events))
    seconds = timed(
        "reroute",
        problem,
        plan,
        told,
        "--time-limit",
        1,
        "--threads",
        2,
        "--seed",
        seed,
        "-q",
        "-o",
        new,
        "--write-problem",
        rest,
    )
    if not output_of("check", rest, new).startswith("valid"):
        raise RuntimeError(f"the repair of {problem.name} is not valid")
    return json.loads(new.read_text()), rest, seconds


def breakdown(folder: Path) -> None:
    problem, plan = folder / "day.json", folder / "plan.json"
    baltimore().save(problem)
    events = json.loads((BALTIMORE / "breakdown.events.json").read_text())
    print_header(
        [
            "Seed",
            "Broken",
            "Its stops",
            "Repair",
            "Unserved",
            "Others moved",
            "Reordered",
            "New times",
            "Cost",
            "Time",
        ]
    )
    for seed in SEEDS:
        output_of("solve", problem, "--time-limit", 5, "--threads", 2, "--seed", seed, "-q", "-o", plan)
        # The events' own truck is idle in some plans.
        for broken, keep in itertools.product(("Reefer #2", "Reefer #1", "Van #1"), (None, "routes")):
            new, _, seconds = repair(
                problem, plan, events | {"keep": keep, "broken_trucks": [{"truck": broken}]}, seed
            )
            changes = new["repair"]["changes"]
            stops = sum(before["stops"] for before in new["repair"]["before"] if before["truck"] == broken)
            moved = sum(change["kind"] == "moved" and change["from"] != broken for change in changes)
            reordered = sum(change["kind"] == "reordered" for change in changes)
            counts = [len(new["unserved"]), moved, reordered, len(new["repair"]["new_times"])]
            print_row(
                [
                    seed,
                    broken,
                    stops,
                    "keep" if keep else "free",
                    *counts,
                    f"{new['cost']:,.2f}",
                    f"{seconds:.2f} s",
                ]
            )


def bad_morning(problem: Path, plan: dict[str, Any]) -> dict[str, Any]:
    """After a third of the deliveries, ten orders are cancelled and ten like others come in."""
    stops = [stop for route in plan["routes"] for stop in route["stops"]]
    starts = sorted(stop["start"] for stop in stops if stop["action"] == "delivery")
    now = starts[len(starts) // 3]
    waiting = {stop["shipment"] for stop in stops if stop["action"] == "pickup" and stop["start"] > now}
    orders = [order for order in json.loads(problem.read_text())["shipments"] if order["id"] in waiting]
    chosen = random.Random(1).sample(orders, 20)
    return {
        "time": now,
        "cancelled": [order["id"] for order in chosen[:10]],
        "new_shipments": [order | {"id": f"new{index}"} for index, order in enumerate(chosen[10:])],
    }


def free(folder: Path) -> None:
    plan = folder / "plan.json"
    print_header(["Day", "Repaired", "Unserved", "Fresh", "Unserved", "Difference", "Slowest process"])
    for day in LARGE_DAYS:
        output_of("solve", day, "--time-limit", 10, "--threads", 2, "-q", "-o", plan)
        events = bad_morning(day, json.loads(plan.read_text()))
        runs = [repair(day, plan, events, seed) for seed in SEEDS]
        fresh = json.loads(
            output_of("solve", runs[-1][1], "--time-limit", 60, "--threads", 2, "-q", "-o", "-")
        )
        cost = fmean(new["cost"] for new, _, _ in runs)
        unserved = max(len(new["unserved"]) for new, _, _ in runs)
        slowest = max(seconds for _, _, seconds in runs)
        print_row(
            [
                day.stem,
                f"{cost:,.0f}",
                unserved,
                f"{fresh['cost']:,.0f}",
                len(fresh["unserved"]),
                f"{percent_above(cost, fresh['cost']):+.2f}%",
                f"{slowest:.2f} s",
            ]
        )


def moves(_folder: Path) -> None:
    print_header(["Problem", "Routes", "Median", "Slowest of 40"])
    for file in LARGE_DAYS + [case.path for case in cases(1000, 1000)]:
        problem = haulplan.read(file)
        plan = haulplan.solve(problem, method="search", time_limit=1)
        times = []
        for order in evenly_spaced(problem.to_dict()["shipments"], 40):
            began = time.perf_counter()
            haulplan.placements(problem, plan, order["id"])
            times.append(1000 * (time.perf_counter() - began))
        print_row([file.stem, len(plan.routes), f"{median(times):.0f} ms", f"{max(times):.0f} ms"])


def fleets(folder: Path) -> None:
    with (BALTIMORE / "trucks.csv").open() as file:
        rows = list(csv.DictReader(file))
    problems = {}
    for counts in itertools.product((1, 3, 5), (1, 3), (2,), (0, 2)):
        with (folder / "trucks.csv").open("w", newline="") as file:
            writer = csv.DictWriter(file, list(rows[0]))
            writer.writeheader()
            writer.writerows(row | {"count": count} for row, count in zip(rows, counts, strict=True))
        problems[counts] = baltimore(folder / "trucks.csv")
    began = time.perf_counter()
    plans = haulplan.solve_many(problems, time_limit=9.4).plans
    print(f"Twelve fleets in {time.perf_counter() - began:.1f} s.")
    with ThreadPoolExecutor(2) as threads:
        alone = threads.map(
            lambda problem: haulplan.solve(problem, time_limit=60, threads=1), problems.values()
        )
        print_header(
            [", ".join(row["id"] for row in rows), "Cost", "Unserved", "Alone", "Unserved", "Difference"]
        )
        for counts, own in zip(problems, alone, strict=True):
            plan = plans[counts]
            print_row(
                [
                    ", ".join(map(str, counts)),
                    f"{plan.cost:,.2f}",
                    len(plan.unserved),
                    f"{own.cost:,.2f}",
                    len(own.unserved),
                    f"{percent_above(plan.cost, own.cost):+.2f}%",
                ]
            )


PARTS: dict[str, Callable[[Path], None]] = {
    "breakdown": breakdown,
    "free": free,
    "moves": moves,
    "fleets": fleets,
}

if __name__ == "__main__":
    parser = parts_parser(__doc__, PARTS)
    arguments = parser.parse_args()
    skip_without_data()
    for part in arguments.parts:
        with tempfile.TemporaryDirectory() as scratch:
            PARTS[part](Path(scratch))
