"""The default method's gap where there are times or loads to fill, and what bounding costs the plan."""

import csv
import tempfile
from collections.abc import Callable, Iterable
from pathlib import Path
from statistics import mean

from harness import (
    DATA,
    ROOT,
    SEARCH_ALONE,
    Run,
    evenly_spaced,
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
from public_sets import converted, verify

DAYS = DATA / "days"
FAMILIES = ("delivery", "pallets", "courier", "longhaul")
LIMIT = 30
#: Published values are rounded to two places, and a few are cut off there.
ROUNDING = 0.011

#: A problem's name, the cost of a known plan if there is one, and our run.
Result = tuple[str, float | None, Run]


def report(title: str, results: Iterable[Result]) -> None:
    """Raises if a bound passes a known plan, or the solver has had to withdraw one."""
    gaps, proven = [], 0
    print_header([title, "Cost", "Bound", "Gap", "Trucks", "At least", "Time", "Peak memory"])
    for name, known, run in results:
        plan = run.plan
        if plan["lower_bound"] is None or (known is not None and plan["lower_bound"] > known + ROUNDING):
            raise RuntimeError(f"{name}: the bound {plan['lower_bound']} is above a known plan's cost")
        gaps.append(plan["gap"])
        proven += plan["status"] == "optimal"
        gap = "proven" if plan["status"] == "optimal" else f"{plan['gap']:.2%}"
        trucks = [len(plan["routes"]), plan["least_trucks"]]
        used = [f"{run.seconds:.1f} s", f"{run.peak_bytes / 1e6:.0f} MB"]
        print_row([name, f"{run.cost:,.2f}", f"{plan['lower_bound']:,.2f}", gap, *trucks, *used])
    print(f"\n{title}: {proven} of {len(gaps)} proven; mean gap {mean(gaps):.2%}, worst {max(gaps):.2%}.")


def references(file: str) -> list[dict[str, str]]:
    with (DATA / "data" / file).open() as text:
        return list(csv.DictReader(text))


def public_set(name: str, title: str, wanted: Callable[[str], bool], sample: int) -> None:
    rows = evenly_spaced(
        [row for row in references(f"{name}/reference.csv") if wanted(row["instance"])], sample
    )
    with tempfile.TemporaryDirectory() as folder:

        def result(row: dict[str, str]) -> Result:
            problem = converted(name, row["instance"], Path(folder))
            return row["instance"], float(row["best"]), solve(problem, LIMIT, verify=verify)

        report(title, map(result, rows))


def darp(sample: int) -> None:
    public_set("darp", "darp a and b", lambda name: name[0] in "ab", sample)


def ropke(sample: int) -> None:
    for groups in (("AA", "BB"), ("CC", "DD")):
        names = {f"{group}{size}" for group in groups for size in range(30, 51, 5)}
        public_set("ropke", "ropke " + " and ".join(groups), names.__contains__, sample)


def cvrp(sample: int) -> None:
    public_set("cvrp_x", "cvrp_x", lambda name: int(name.split("-")[1][1:]) <= 261, sample)


def li_lim(sample: int, series: str) -> None:
    """Distance alone counts. The records put trucks first, so they are plans but need not be the shortest."""

    def result(row: dict[str, str]) -> Result:
        problem = DATA / "data" / "li_lim" / f"{row['instance']}.txt"
        return row["instance"], float(row["distance"]), solve(problem, LIMIT, options=["--objective", "cost"])

    rows = [row for row in references("li_lim/best_known.csv") if row["size"] == "100"]
    rows = [row for row in rows if row["instance"][-3] == series]
    report(f"Li & Lim, series {series}", map(result, evenly_spaced(rows, sample)))


def days(_sample: int) -> None:
    with (DAYS / "reference.csv").open() as file:
        known = {row["problem"]: float(row["released_10s"]) for row in csv.DictReader(file)}
    for size in (25, 100, 1000):
        names = [f"{family}_{size}" for family in FAMILIES]
        results = ((name, known[name], solve(DAYS / f"{name}.json", 10, verify=verify_day)) for name in names)
        report(f"Days of {size}", results)


def small_loads(sample: int) -> None:
    example = ROOT / "examples" / "day.json"
    print(output_of("solve", example, "--time-limit", 60, "--threads", 2, "-q").split("\nCost ")[1])
    with (DATA / "problems" / "reference.csv").open() as file:
        rows = [row for row in csv.DictReader(file) if row["problem"].startswith("fleet")]
    known = {row["problem"]: float(row["best"]) for row in rows if row["problem"].endswith("_50")}
    names = evenly_spaced(list(known), sample)
    report(
        "Mixed loads", ((name, known[name], solve(DATA / "problems" / f"{name}.json", 60)) for name in names)
    )


def price(sample: int) -> None:
    """On days of other seeds than those in the public data."""
    print_header(["Orders", "Days", "Mean", "Worst"])
    with tempfile.TemporaryDirectory() as folder:
        day = Path(folder) / "day.json"
        for size in (100, 1000):
            losses = []
            for family, seed in [(family, seed) for seed in range(11, 14) for family in FAMILIES][:sample]:
                run_tool("make_day.py", family, size, seed, day)
                plans = [solve(day, 10, options=options, verify=verify_day) for options in ((), SEARCH_ALONE)]
                losses.append(percent_above(plans[0].cost, plans[1].cost))
            print_row([size, len(losses), f"{mean(losses):+.2f}%", f"{max(losses):+.2f}%"])


PARTS: dict[str, Callable[[int], None]] = {
    "darp": darp,
    "ropke": ropke,
    "li-lim-1": lambda sample: li_lim(sample, "1"),
    "li-lim-2": lambda sample: li_lim(sample, "2"),
    "cvrp": cvrp,
    "days": days,
    "small-loads": small_loads,
    "price": price,
}

if __name__ == "__main__":
    parser = parts_parser(__doc__, PARTS)
    parser.add_argument("--sample", type=int, default=100, help="at most so many problems in each table")
    arguments = parser.parse_args()
    skip_without_data()
    for part in arguments.parts:
        PARTS[part](arguments.sample)
