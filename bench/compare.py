"""25 to 1,000 shipments in 10 s: against the best known costs, and beside VROOM, PyVRP and OR-Tools."""

import argparse
from statistics import mean

from harness import SEARCH_ALONE, cases, percent_above, print_header, print_row, skip_without_data, solve
from peers.model import build
from peers.race import PEERS, describe, race

LIMIT = 10


def summarise(label: str, gaps: list[float]) -> None:
    if gaps:
        below, above = sum(gap < 0 for gap in gaps), sum(gap > 0 for gap in gaps)
        print_row([label, len(gaps), f"{mean(gaps):+.2f}%", f"{max(gaps):+.2f}%", below, above])


def main(peers: list[str], seed: int) -> None:
    to_best: list[tuple[int, float]] = []
    to_peers: list[tuple[int, float]] = []
    slowest = 0.0
    print_header(["Problem", "haulplan", "To best known", *peers, *(["To best peer"] if peers else [])])
    for case in cases(25, 1000):
        run = solve(case.path, LIMIT, seed, options=SEARCH_ALONE)
        slowest = max(slowest, run.seconds)
        to_best.append((case.shipments, percent_above(run.cost, case.best)))
        finishes = [race(peer, case.path, build(case.path, run.plan), LIMIT) for peer in peers]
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
    parser.add_argument("--alone", action="store_true", help="leave the other routers out")
    parser.add_argument("--seed", type=int, default=1, help="haulplan's seed")
    arguments = parser.parse_args()
    skip_without_data()
    main([] if arguments.alone else list(PEERS), arguments.seed)
