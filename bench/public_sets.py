"""The excess over the best known results of the public sets, with the default method."""

import argparse
import csv
import tempfile
from dataclasses import dataclass
from pathlib import Path
from statistics import mean

from harness import (
    DATA,
    Plan,
    evenly_spaced,
    percent_above,
    print_header,
    print_row,
    run_tool,
    skip_without_data,
    solve,
    verified_cost,
)
from records import Record, keep_if_better

SAMPLE = 8


@dataclass(frozen=True)
class Set:
    seconds: float
    #: haulplan's cost for one unit of the published value.
    scale: float = 1
    #: The published values have this many places.
    decimals: int = 0
    #: Only problems with this in their name count.
    part: str = ""
    trucks_first: bool = False


SETS = {
    "darp": Set(10, decimals=2),
    "pdp_x": Set(10),
    "mtvrptwr": Set(10, scale=10, decimals=1),
    "cvrp_x": Set(10),
    "hfvrp": Set(10, scale=1000, decimals=2),
    "vrptw": Set(10, scale=10, decimals=1),
    "sartori": Set(60, part="n1000", trucks_first=True),
    "cvrp_xxl": Set(120),
}


def sample(name: str, count: int) -> list[dict[str, str]]:
    """Evenly spaced rows of the set's references."""
    with (DATA / "data" / name / "reference.csv").open() as file:
        rows = [row for row in csv.DictReader(file) if SETS[name].part in row["instance"]]
    return evenly_spaced(rows, count)


def converted(name: str, instance: str, folder: Path) -> Path:
    (source,) = (path for path in (DATA / "data" / name).iterdir() if path.stem == instance)
    path = folder / "problem.json"
    run_tool("convert_benchmark.py", name, source, path)
    return path


def verify(problem: Path, plan: Plan) -> float:
    return verified_cost(problem, plan, "verify_matrix_plan.py")


def measure(name: str, count: int, seed: int, folder: Path) -> None:
    own = SETS[name]
    gaps = []
    print_header([name, "Trucks", "Best known", "Cost", "Excess"])
    for row in sample(name, count):
        run = solve(converted(name, row["instance"], folder), own.seconds, seed, verify=verify)
        trucks, cost = len(run.plan["routes"]), round(run.cost / own.scale, 2)
        gap = percent_above(cost, float(row["best"]))
        if not own.trucks_first or trucks == int(row["vehicles"]):
            gaps.append(gap)
        record = Record(float(row["best"]), own.decimals, int(row["vehicles"]) if own.trucks_first else None)
        remark = keep_if_better(f"{name}_{row['instance']}", record, run.plan, run.cost / own.scale)
        print_row([row["instance"], trucks, row["vehicles"], f"{cost:,.2f}", f"{gap:+.2f}%{remark}"])
    if gaps:
        figures = f"mean {mean(gaps):+.2f}%, worst {max(gaps):+.2f}%"
        print(f"\n{name}, {own.seconds} s, {len(gaps)} problems: {figures}.")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sets", nargs="*", default=list(SETS), help=f"of {', '.join(SETS)}")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--sample", type=int, default=SAMPLE, help="how many problems of each set")
    arguments = parser.parse_args()
    skip_without_data()
    with tempfile.TemporaryDirectory() as folder:
        for name in arguments.sets:
            measure(name, arguments.sample, arguments.seed, Path(folder))


if __name__ == "__main__":
    main()
