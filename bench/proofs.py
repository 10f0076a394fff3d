"""What the default method proves, how near it bounds the rest, and what the bounds cost in plan quality."""

import argparse
from collections.abc import Callable
from itertools import groupby
from statistics import mean

from harness import Case, Run, cases, percent_above, print_header, print_row, skip_without_data, solve


def bounded(case: Case, limit: float | None) -> Run:
    """Raises if the bound or a proof contradicts the reference."""
    run = solve(case.path, limit)
    if percent_above(run.plan["lower_bound"], case.best) > 0:
        raise RuntimeError(f"{case.name}: the bound is above a known plan's cost")
    if case.proven and percent_above(run.cost, case.best) < 0:
        raise RuntimeError(f"{case.name}: the plan is below the proven optimum")
    return run


def small() -> None:
    print_header(["Shipments", "Problems", "Proven", "Slowest solve", "Slowest process"])
    for size, group in groupby(cases(1, 12), key=lambda case: case.shipments):
        runs = [bounded(case, None) for case in group]
        proven = sum(run.plan["status"] == "optimal" for run in runs)
        solving = max(run.plan["seconds"]["solve"] for run in runs)
        whole = max(run.seconds for run in runs)
        print_row([size, len(runs), proven, f"{1000 * solving:.1f} ms", f"{1000 * whole:.0f} ms"])


def gaps(*work: tuple[tuple[str, ...], int, float]) -> None:
    print_header(["Problem", "Limit", "Cost", "Bound", "Gap", "Time", "Peak memory"])
    for families, size, limit in work:
        for case in cases(size, size):
            if case.name.split("_")[0] not in families:
                continue
            run = bounded(case, limit)
            gap = "proven" if run.plan["status"] == "optimal" else f"{run.plan['gap']:.2%}"
            figures = [f"{run.cost:,.2f}", f"{run.plan['lower_bound']:,.2f}", gap]
            print_row(
                [case.name, f"{limit} s", *figures, f"{run.seconds:.1f} s", f"{run.peak_bytes / 1e6:.0f} MB"]
            )


def price() -> None:
    print_header(["Shipments", "Problems", "Mean", "Worst"])
    for size, group in groupby(cases(50, 1000), key=lambda case: case.shipments):
        losses = []
        for case in group:
            plans = [solve(case.path, 10, options=["--method", method]) for method in ("auto", "search")]
            losses.append(percent_above(plans[0].cost, plans[1].cost))
        print_row([size, len(losses), f"{mean(losses):+.2f}%", f"{max(losses):+.2f}%"])


PAPER = ("paper", "paper-d")
FLEET = ("fleet", "fleet-d")
PARTS: dict[str, Callable[[], None]] = {
    "small": small,
    "paper": lambda: gaps((PAPER, 25, 30), (PAPER, 50, 30), (PAPER, 100, 60)),
    "fleet": lambda: gaps((FLEET, 25, 10), (FLEET, 50, 10)),
    "large": lambda: gaps((PAPER + FLEET, 1000, 10)),
    "long": lambda: gaps((FLEET, 25, 60), (FLEET, 50, 60), (("paper-d",), 50, 600)),
    "price": price,
}

if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--part", choices=PARTS, action="append", help="only this part")
    arguments = parser.parse_args()
    skip_without_data()
    for part in arguments.part or PARTS:
        PARTS[part]()
