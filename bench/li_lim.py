"""Li and Lim's problems: trucks first against the records, or distance alone beside the other routers."""

import argparse
import csv
from pathlib import Path
from statistics import mean

from harness import (
    DATA,
    SEARCH_ALONE,
    Run,
    evenly_spaced,
    percent_above,
    print_header,
    print_row,
    skip_without_data,
    solve,
)
from peers.model import build_li_lim
from peers.race import PEERS, describe, race
from records import Record, keep_if_better

FOLDER = DATA / "data" / "li_lim"
CLASSES = ("lc1", "lc2", "lr1", "lr2", "lrc1", "lrc2")
# Of the ten problems in each class and size, two are the third and eighth. The search was not tuned on these.
SAMPLE = 2
# For a problem that the published set lacks.
STAND_INS = {"lrc2_10_8": "lrc2_10_7"}
LIMITS = {100: 10, 200: 30, 400: 30, 1000: 60}
RACE_SIZES = (200, 400, 600, 800, 1000)
RACE_LIMIT = 10


def records() -> dict[str, tuple[int, float]]:
    with (FOLDER / "best_known.csv").open() as file:
        return {row["instance"]: (int(row["trucks"]), float(row["distance"])) for row in csv.DictReader(file)}


def remark(path: Path, run: Run) -> str:
    trucks, distance = records()[path.stem]
    return keep_if_better(f"li_lim_{path.stem}", Record(distance, 2, trucks), run.plan, run.cost)


def problems(size: int, sample: int) -> list[Path]:
    if size == 100:
        return [FOLDER / f"{name}.txt" for name in records() if "_" not in name]
    numbers = evenly_spaced(range(1, 11), sample)
    names = [f"{kind}_{size // 100}_{number}" for kind in CLASSES for number in numbers]
    chosen, known = dict.fromkeys(STAND_INS.get(name, name) for name in names), records()
    return [FOLDER / f"{name}.txt" for name in chosen if name in known]


def against_records(size: int, sample: int, seed: int) -> None:
    known = records()
    trucks = record_trucks = reached = 0
    gaps = []
    print_header(["Problem", "Trucks", "Record", "Distance", "To record"])
    for path in problems(size, sample):
        run = solve(path, LIMITS[size], seed, options=SEARCH_ALONE)
        used, (fewest, shortest) = len(run.plan["routes"]), known[path.stem]
        trucks += used
        record_trucks += fewest
        reached += (used, round(run.cost, 2)) <= (fewest, shortest)
        gap = percent_above(round(run.cost, 2), shortest)
        if used == fewest:
            gaps.append(gap)
        print_row([path.stem, used, fewest, f"{run.cost:,.2f}", f"{gap:+.2f}%{remark(path, run)}"])
    print(
        f"\n{size} locations, {LIMITS[size]} s: {reached} of {len(problems(size, sample))} records;"
        f" {trucks} trucks against {record_trucks} ({percent_above(trucks, record_trucks):+.2f}%)."
    )
    if gaps:
        print(f"Distance on {len(gaps)} with equal trucks: mean {mean(gaps):+.2f}%, worst {max(gaps):+.2f}%.")


def against_peers(size: int, sample: int, seed: int) -> None:
    gaps = []
    print_header(["Problem", "haulplan", *PEERS, "To best peer"])
    for path in problems(size, sample):
        run = solve(path, RACE_LIMIT, seed, options=["--objective", "cost"])
        model = build_li_lim(path, run.plan)
        finishes = [race(peer, path, model, RACE_LIMIT) for peer in PEERS]
        cells = [
            path.stem,
            f"{run.cost:,.2f}{remark(path, run)}",
            *(describe(finish, RACE_LIMIT) for finish in finishes),
        ]
        if costs := [finish.cost for finish in finishes if finish]:
            gaps.append(percent_above(run.cost, min(costs)))
            cells.append(f"{gaps[-1]:+.2f}%")
        print_row(cells)
    print(
        f"\n{size} locations, {RACE_LIMIT} s: cheaper on {sum(gap < 0 for gap in gaps)},"
        f" tied on {gaps.count(0)}, dearer on {sum(gap > 0 for gap in gaps)};"
        f" mean {mean(gaps):+.2f}%, worst {max(gaps):+.2f}%."
    )


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--peers", action="store_true", help="distance alone, beside the other routers")
    parser.add_argument("--size", type=int, choices=(100, *RACE_SIZES), help="only this many locations")
    parser.add_argument("--seed", type=int, default=1, help="haulplan's seed")
    parser.add_argument(
        "--sample", type=int, default=SAMPLE, help="how many of each class, above 100 locations"
    )
    arguments = parser.parse_args()
    sizes = RACE_SIZES if arguments.peers else tuple(LIMITS)
    if arguments.size not in (None, *sizes):
        parser.error(f"the sizes are {sizes}")
    skip_without_data()
    for locations in [arguments.size] if arguments.size else sizes:
        (against_peers if arguments.peers else against_records)(locations, arguments.sample, arguments.seed)
