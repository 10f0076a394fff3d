"""Transfers: Lyu and Yu's problems, and a day in three regions with one cross-dock."""

import csv
import json
import tempfile
from collections import defaultdict
from pathlib import Path
from statistics import mean, median

from harness import (
    DATA,
    Run,
    parts_parser,
    percent_above,
    print_header,
    print_row,
    run_tool,
    skip_without_data,
    solve,
    verify_relays,
)

LYU_YU = DATA / "data" / "lyu_yu"
#: Published costs have as few as two decimals.
ROUNDING = 0.0051

Row = dict[str, str]


def rows(proven: str) -> list[Row]:
    with (LYU_YU / "reference.csv").open() as file:
        return [row for row in csv.DictReader(file) if row["proven"] == proven]


def shipments_of(row: Row) -> int:
    return int((LYU_YU / f"{row['instance']}.txt").read_text().splitlines()[1].split()[0])


def solved(row: Row, limit: float) -> Run:
    return solve(LYU_YU / f"{row['instance']}.txt", limit, verify=verify_relays, allow_unserved=True)


def is_reached(row: Row, run: Run) -> bool:
    if run.plan["unserved"]:
        return False
    best = float(row["best"])
    if row["proven"] == "yes" and run.cost < best - ROUNDING:
        raise RuntimeError(f"{row['instance']}: {run.cost} is below the optimum")
    if run.plan["lower_bound"] > best + ROUNDING:
        raise RuntimeError(f"{row['instance']}: the bound is above {best}")
    return run.cost <= best + ROUNDING


def optima() -> None:
    """A problem gets 10 s only if 1 s has not been enough."""
    results = defaultdict(list)
    for row in rows("yes"):
        size = shipments_of(row)
        last = first = solved(row, 1)
        if not is_reached(row, first) or (size <= 7 and first.plan["status"] != "optimal"):
            last = solved(row, 10)
        results["3 to 7" if size <= 7 else "10 to 25"].append((row, first, last))
    print_header(["Shipments", "Problems", "Optimum in 1 s", "In 10 s", "Proven", "Median time", "Mean gap"])
    for sizes, own in results.items():
        reached = [sum(is_reached(row, runs[which]) for row, *runs in own) for which in (0, 1)]
        proven = sum(last.plan["status"] == "optimal" for _, _, last in own)
        seconds = median(last.seconds for _, _, last in own)
        gap = mean(last.plan["gap"] for _, _, last in own)
        print_row([sizes, len(own), *reached, proven, f"{seconds:.2f} s", f"{gap:.1%}"])
    partial = sum(solved(row, 1).plan["status"] == "partial" for row in rows("infeasible"))
    print(f"\nOf {len(rows('infeasible'))} problems with no full plan, {partial} are partial.")


def records() -> None:
    """Likewise."""
    differences = defaultdict(list)
    longer = 0
    for row in rows("no"):
        run = solved(row, 1)
        if not is_reached(row, run):
            run = solved(row, 10)
            longer += 1
        if run.plan["unserved"]:
            raise RuntimeError(f"haulplan left shipments unserved on {row['instance']}")
        is_tie = is_reached(row, run) and run.cost >= float(row["best"]) - ROUNDING
        differences[shipments_of(row)].append(0 if is_tie else percent_above(run.cost, float(row["best"])))
    print_header(["Shipments", "Problems", "Cheaper", "Dearer", "Mean", "Worst"])
    for size, own in sorted(differences.items()):
        counts = [sum(each < 0 for each in own), sum(each > 0 for each in own)]
        print_row([size, len(own), *counts, f"{mean(own):+.2f}%", f"{max(own):+.2f}%"])
    print(f"\n{longer} of them needed 10 s.")


def regions() -> None:
    print_header(["Day", "10 s", "Transfers", "Against 100 s", "With no transfer hub, 10 s", "Saving"])
    with tempfile.TemporaryDirectory() as folder:
        for shifts in ("short", "long"):
            path, plain = Path(folder) / "regions.json", Path(folder) / "plain.json"
            run_tool("make_regions.py", shifts, 300, 1, path)
            day = json.loads(path.read_text())
            for hub in day["hubs"]:
                hub.pop("transfer", None)
            plain.write_text(json.dumps(day))
            short, long = solve(path, 10, verify=verify_relays), solve(path, 100, verify=verify_relays)
            direct = solve(plain, 10, verify=verify_relays, allow_unserved=True)
            drops = sum(stop["action"] == "drop" for route in short.plan["routes"] for stop in route["stops"])
            left_out = len(direct.plan["unserved"])
            print_row(
                [
                    f"{shifts} shifts",
                    f"{short.cost:,.2f}",
                    drops,
                    f"{percent_above(short.cost, long.cost):+.1f}%",
                    f"{direct.cost:,.2f}" + (f", {left_out} unserved" if left_out else ""),
                    "" if left_out else f"{-percent_above(short.cost, direct.cost):.1f}%",
                ]
            )


PARTS = {"optima": optima, "records": records, "regions": regions}

if __name__ == "__main__":
    parser = parts_parser(__doc__, PARTS)
    skip_without_data()
    for part in parser.parse_args().parts:
        PARTS[part]()
