"""25 to 1,000 shipments in 10 s: against the best known costs, and beside VROOM, PyVRP and OR-Tools.

Each of those counts with its best known result: the lower of a fresh run and the recorded one.
"""

import argparse
import csv
from statistics import mean

from harness import (
    DATA,
    SEARCH_ALONE,
    cases,
    percent_above,
    print_header,
    print_row,
    skip_without_data,
    solve,
)
from peers.model import build
from peers.race import PEERS, Finish, cheapest, describe, race

LIMIT = 10
COLUMNS = {"VROOM": "vroom_10s", "PyVRP": "pyvrp_10s"}


def recorded() -> dict[tuple[str, str], Finish]:
    """By problem and router."""
    with (DATA / "problems" / "reference.csv").open() as file:
        return {
            (row["problem"], peer): Finish(float(row[column]), LIMIT)
            for row in csv.DictReader(file)
            for peer, column in COLUMNS.items()
            if row[column]
        }


def summarise(label: str, gaps: list[float]) -> None:
    if gaps:
        below, above = sum(gap < 0 for gap in gaps), sum(gap > 0 for gap in gaps)
        print_row([label, len(gaps), f"{mean(gaps):+.2f}%", f"{max(gaps):+.2f}%", below, above])


def main(alone: bool, seed: int) -> None:
    peers, known = list(COLUMNS if alone else PEERS), recorded()
    to_best: list[tuple[int, float]] = []
    to_peers: list[tuple[int, float]] = []
    slowest = 0.0
    print_header(["Problem", "haulplan", "To best known", *peers, "To best peer"])
    for case in cases(25, 1000):
        run = solve(case.path, LIMIT, seed, options=SEARCH_ALONE)
        slowest = max(slowest, run.seconds)
        to_best.append((case.shipments, percent_above(run.cost, case.best)))
        finishes = [known.get((case.name, peer)) for peer in peers]
        if not alone:
            model = build(case.path, run.plan)
            fresh = [race(peer, case.path, model, LIMIT) for peer in peers]
            finishes = [cheapest(pair) for pair in zip(finishes, fresh, strict=True)]
        cells = [
            case.name,
            f"{run.cost:,.2f}",
            f"{to_best[-1][1]:+.2f}%",
            *(describe(finish, LIMIT) for finish in finishes),
        ]
        if costs := [finish.cost for finish in finishes if finish]:
            to_peers.append((case.shipments, percent_above(run.cost, min(costs))))
            cells.append(f"{to_peers[-1][1]:+.2f}%")
        print_row(cells)

    print_header(["haulplan's cost against", "Problems", "Mean", "Worst", "Cheaper", "Dearer"])
    summarise("Best known, 25 to 200 shipments", [gap for size, gap in to_best if size <= 200])
    summarise("Best known, 1,000 shipments", [gap for size, gap in to_best if size > 200])
    summarise("Best peer, 25 and 50 shipments", [gap for size, gap in to_peers if size < 100])
    summarise("Best peer, 100 to 1,000 shipments", [gap for size, gap in to_peers if size >= 100])
    print(f"\nhaulplan's longest run took {slowest:.2f} s.")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--alone", action="store_true", help="use only the other routers' recorded results")
    parser.add_argument("--seed", type=int, default=1, help="haulplan's seed")
    arguments = parser.parse_args()
    skip_without_data()
    main(arguments.alone, arguments.seed)
