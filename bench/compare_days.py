"""Working days of 25 to 1,000 orders beside VROOM, PyVRP and OR-Tools, with equal time and cores."""

import argparse
from fnmatch import fnmatch
from pathlib import Path

from compare import summarise
from harness import DATA, percent_above, print_header, print_row, skip_without_data, solve, verify_day
from peers.days.model import build
from peers.days.race import race
from peers.race import PEERS, Finish, describe


def orders(day: Path) -> int:
    return int(day.stem.rsplit("_", 1)[1])


def days(patterns: list[str]) -> list[Path]:
    paths = (DATA / "days").glob("*.json")
    chosen = [path for path in paths if any(fnmatch(path.stem, pattern) for pattern in patterns)]
    return sorted(chosen, key=lambda path: (orders(path), path.stem))


def main(paths: list[Path], peers: list[str], limit: float, seed: int) -> None:
    gaps: dict[Path, float] = {}
    print_header(["Day", "haulplan", "Trucks", *peers, "To best peer"])
    for path in paths:
        run = solve(path, limit, seed, verify=verify_day)
        day = build(path, run.plan)
        results = [race(peer, path, day, limit) for peer in peers]
        if costs := [result.cost for result in results if isinstance(result, Finish)]:
            gaps[path] = percent_above(run.cost, min(costs))
        print_row(
            [
                path.stem,
                describe(Finish(run.cost, run.seconds), limit),
                len(run.plan["routes"]),
                *(result if isinstance(result, str) else describe(result, limit) for result in results),
                f"{gaps[path]:+.2f}%" if costs else "",
            ]
        )

    print_header(["haulplan's cost against the best peer", "Days", "Mean", "Worst", "Cheaper", "Dearer"])
    summarise("All days that a peer solved", list(gaps.values()))
    large = [gap for path, gap in gaps.items() if path.stem.startswith("delivery_") and orders(path) >= 300]
    summarise("`delivery`, from 300 orders", large)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("days", nargs="*", default=["*"], help="names or patterns, such as 'courier_*'")
    parser.add_argument("--limit", type=float, default=10, help="seconds for each router")
    parser.add_argument("--peer", action="append", choices=PEERS, help="only this router; may be repeated")
    parser.add_argument("--seed", type=int, default=1, help="haulplan's seed")
    arguments = parser.parse_args()
    skip_without_data()
    if unknown := [pattern for pattern in arguments.days if not days([pattern])]:
        parser.error(f"no such day: {', '.join(unknown)}")
    main(days(arguments.days), arguments.peer or list(PEERS), arguments.limit, arguments.seed)
