"""The paper's methods against proven optima: paper_methods.py [milp] [qa] [qa12]"""

import statistics
import sys
import tempfile
from pathlib import Path

from harness import (
    NETWORKS,
    Run,
    cases,
    make_problem,
    percent_above,
    print_header,
    print_row,
    skip_without_data,
    solve,
)

Known = list[tuple[Path, float]]


def mixed_fleets(folder: Path) -> Known:
    """Their optima come from the dynamic programme, which has nothing in common with the paper's model."""
    known = []
    for family in ("fleet", "fleet-d"):
        for network in NETWORKS:
            problem = make_problem(family, network, 5, 1, folder)
            run = solve(problem, options=("--method", "exact"))
            if run.plan["status"] != "optimal":
                raise RuntimeError(f"{problem} has no proven optimum")
            known.append((problem, run.cost))
    return known


def published(fewest: int, most: int) -> Known:
    return [(case.path, case.best) for case in cases(fewest, most)]


def measure(title: str, known: Known, method: str, limit: float) -> None:
    runs: list[Run] = [solve(problem, limit, options=("--method", method)) for problem, _ in known]
    excess = [percent_above(run.cost, best) for run, (_, best) in zip(runs, known, strict=True)]
    seconds = [run.seconds for run in runs]
    proven = sum(run.plan["status"] == "optimal" for run in runs)
    print_row(
        [
            f"`{method}`, {title}",
            len(runs),
            excess.count(0),
            proven,
            f"{max(excess):.2f}%",
            f"{statistics.median(seconds):.2f}",
            f"{max(seconds):.2f}",
        ]
    )


def main() -> None:
    skip_without_data()
    parts = sys.argv[1:] or ["milp", "qa", "qa12"]
    print_header(["Work", "Problems", "At the optimum", "Proven", "Worst excess", "Median s", "Slowest s"])
    with tempfile.TemporaryDirectory() as folder:
        mixed = mixed_fleets(Path(folder))
        for method, limit in (("milp", 30), ("qa", 1)):
            if method in parts:
                measure("1 to 4 shipments", published(1, 4), method, limit)
                measure("5 shipments", published(5, 5), method, limit)
                measure("5, mixed fleets", mixed, method, limit)
    if "qa12" in parts:
        measure("12, every family", published(12, 12), "qa", 5)


if __name__ == "__main__":
    main()
