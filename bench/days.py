"""Working days: cost in 10 s, the spread between seeds, idle rules, 10,000 orders and 100,000."""

import csv
import json
import tempfile
from pathlib import Path
from statistics import mean

from harness import (
    DATA,
    output_of,
    parts_parser,
    percent_above,
    print_header,
    print_row,
    run_tool,
    skip_without_data,
    solve,
    verify_day,
)
from places import baltimore_arguments

DAYS = DATA / "days"


def costs() -> None:
    with (DAYS / "reference.csv").open() as file:
        rows = [row for row in csv.DictReader(file) if row["released_100s"]]
    changes = []
    print_header(["Day", "Cost", "Trucks", "To the reference"])
    for row in sorted(rows, key=lambda row: int(row["problem"].split("_")[1])):
        run = solve(DAYS / f"{row['problem']}.json", 10, verify=verify_day)
        changes.append(percent_above(run.cost, float(row["released_100s"])))
        print_row([row["problem"], f"{run.cost:,.2f}", len(run.plan["routes"]), f"{changes[-1]:+.1f}%"])
    print(f"\nMean {mean(changes):+.1f}%, worst {max(changes):+.1f}%.")


def seeds() -> None:
    problem = baltimore_arguments()
    found = []
    with tempfile.TemporaryDirectory() as folder:
        plan = Path(folder) / "plan.json"
        for seed in range(1, 6):
            output_of("solve", *problem, "--time-limit", 5, "--threads", 2, "--seed", seed, "-q", "-o", plan)
            print(output_of("check", *problem, plan).splitlines()[0])
            found.append(json.loads(plan.read_text())["cost"])
    print(f"\nBaltimore, five seeds of 5 s: {percent_above(max(found), min(found)):.2f}% apart.")


def idle_rules() -> None:
    """Windows on one shipment in eight, and a limit on distance, which no sane plan comes near."""
    print_header(["Problem", "Cost", "With idle rules", "Difference"])
    for name in ("paper-d_chicago_1000", "fleet_chicago_1000"):
        path = DATA / "problems" / f"{name}.json"
        problem = json.loads(path.read_text())
        problem["network"]["file"] = str(path.parent / problem["network"]["file"])
        for truck in problem["trucks"]:
            truck["max_distance"] = 1e7
        for shipment in problem["shipments"][::8]:
            shipment["delivery_window"] = [0, 1e7]
        with tempfile.NamedTemporaryFile("w", suffix=".json") as file:
            json.dump(problem, file)
            file.flush()
            ruled = solve(Path(file.name), 10)
        free = solve(path, 10)
        print_row(
            [name, f"{free.cost:,.0f}", f"{ruled.cost:,.0f}", f"{percent_above(ruled.cost, free.cost):+.2f}%"]
        )


def large() -> None:
    print_header(["Limit", "Cost", "Trucks", "Whole process", "Peak memory"])
    for limit in (0, 10, 60):
        run = solve(DAYS / "large" / "delivery_10000.json", limit, verify=verify_day)
        figures = [len(run.plan["routes"]), f"{run.seconds:.1f} s", f"{run.peak_bytes / 1e9:.2f} GB"]
        print_row([f"{limit} s", f"{run.cost:,.0f}", *figures])


def huge(orders: int = 100_000, limit: float = 110) -> None:
    """Each order has a place of its own."""
    with tempfile.TemporaryDirectory() as folder:
        day = Path(folder) / "day.json"
        run_tool("make_day.py", "region", orders, 1, day)
        run = solve(day, limit, verify=verify_day, allow_unserved=True)
    print_header(["Orders", "Limit", "Cost", "Trucks", "Unserved", "Whole process", "Peak memory"])
    counts = [f"{len(run.plan[key]):,}" for key in ("routes", "unserved")]
    figures = [f"{run.seconds:.1f} s", f"{run.peak_bytes / 1e9:.2f} GB"]
    print_row([f"{orders:,}", f"{limit} s", f"{run.cost:,.0f}", *counts, *figures])


PARTS = {"costs": costs, "seeds": seeds, "idle-rules": idle_rules, "large": large, "huge": huge}

if __name__ == "__main__":
    parser = parts_parser(__doc__, PARTS)
    skip_without_data()
    for part in parser.parse_args().parts:
        PARTS[part]()
