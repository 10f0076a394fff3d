"""The compact model, and the methods that the paper compares itself with, on the paper's two families."""

import json
from collections.abc import Callable
from pathlib import Path
from statistics import fmean

from harness import (
    Case,
    Plan,
    cases,
    output_of,
    parts_parser,
    percent_above,
    print_header,
    print_row,
    skip_without_data,
    solve,
    verified_cost,
    verify_relays,
)


def of_the_paper(fewest: int, most: int) -> list[Case]:
    return [case for case in cases(fewest, most) if case.name.startswith("paper")]


def measure(method: str, limit: float, fewest: int, most: int | None = None) -> None:
    def verify(problem: Path, plan: Plan) -> float:
        return (
            (verify_relays if "--transfers" in method else verified_cost)(problem, plan)
            if plan["routes"]
            else 0
        )

    chosen = of_the_paper(fewest, most or fewest)
    runs = [
        solve(case.path, limit, options=("--method", *method.split()), verify=verify, allow_unserved=True)
        for case in chosen
    ]
    excess = [
        percent_above(run.cost, case.best)
        for run, case in zip(runs, chosen, strict=True)
        if not run.plan["unserved"]
    ]
    proven = sum(run.plan["status"] == "optimal" for run in runs)
    spread = [f"{figure(excess):+.2f}%" if excess else "" for figure in (fmean, max)]
    size = f"{fewest} to {most}" if most else fewest
    slowest = f"{max(run.seconds for run in runs):.2f} s"
    print_row([f"`{method}`", size, f"{limit} s", f"{len(excess)} of {len(runs)}", proven, *spread, slowest])


def cqm() -> None:
    for size, limit in ((25, 5), (50, 10), (100, 10)):
        measure("qa --formulation compact", limit, size)


def qubo() -> None:
    for size in (5, 12):
        measure("qa --formulation compact --model qubo", 5, size)
    measure("qa --model qubo", 5, 5)


def qaoa() -> None:
    measure("qaoa", 20, 1, 5)
    for size in (12, 25):
        measure("qaoa", 20, size)


def others() -> None:
    for method in (
        "truck-by-truck",
        "paths",
        "paths --transfers anywhere",
        "paths --model qubo --transfers anywhere",
    ):
        measure(method, 10, 25)


def variables(formulation: str) -> int:
    stats = output_of(
        "export", of_the_paper(25, 25)[0].path, "--model", "cqm", "--formulation", formulation, "--stats"
    )
    return int(json.loads(stats)["variables"])


PARTS: dict[str, Callable[[], None]] = {"cqm": cqm, "qubo": qubo, "qaoa": qaoa, "others": others}

if __name__ == "__main__":
    parser = parts_parser(__doc__, PARTS)
    arguments = parser.parse_args()
    skip_without_data()
    print(f"CQM variables at 25 shipments: compact {variables('compact'):,}, paper {variables('paper'):,}.")
    print_header(["Method", "Shipments", "Limit", "With a plan", "Proven", "Mean excess", "Worst", "Slowest"])
    for part in arguments.parts:
        PARTS[part]()
