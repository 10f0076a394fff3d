"""Reruns the paper's study, and writes its tables and figures. Run it again to resume."""

import argparse
from pathlib import Path

from harness import NETWORKS, ROOT, skip_without_data
from study import comparison
from study.figures import draw_figures
from study.runs import ALGORITHMS, Task, all_pairs_seconds, perform_all
from study.segmented import FAMILIES, SIZES, perform_with_transfers, segmented_table
from study.tables import tables_of, write_tables


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.ArgumentDefaultsHelpFormatter
    )
    parser.add_argument(
        "--folder", type=Path, default=ROOT / "build" / "study", help="for all that it writes"
    )
    parser.add_argument("--networks", nargs="+", choices=NETWORKS, default=NETWORKS, help="the road networks")
    parser.add_argument("--shipments", type=int, choices=range(1, 6), default=5, help="the most shipments")
    parser.add_argument("--segmented", type=int, choices=SIZES, default=100, help="the most with transfers")
    parser.add_argument(
        "--compared", type=int, choices=comparison.SIZES, default=50, help="the most for all methods"
    )
    parser.add_argument("--runs", type=int, default=5, help="random problems of each size on each network")
    parser.add_argument("--limit", type=float, default=10, help="seconds for each run")
    parser.add_argument("--jobs", type=int, default=2, help="runs at a time, on one thread each")
    options = parser.parse_args()
    if min(options.runs, options.limit, options.jobs) <= 0:
        parser.error("--runs, --limit and --jobs must be above 0")
    skip_without_data()

    options.folder.mkdir(parents=True, exist_ok=True)
    tasks = [
        Task(algorithm, network, shipments, run, options.limit)
        for shipments in range(1, options.shipments + 1)
        for network in options.networks
        for run in range(1, options.runs + 1)
        for algorithm in ALGORITHMS
    ]
    records = perform_all(tasks, options.folder / "runs.jsonl", options.jobs)
    tables = tables_of(
        records, {network: all_pairs_seconds(network, options.folder) for network in options.networks}
    )
    # Few of the larger ones end before their limit, so they get fewer runs and half of the time.
    segmented = [
        Task(algorithm, network, shipments, run, options.limit / 2)
        for shipments in SIZES[: SIZES.index(options.segmented) + 1]
        for network in options.networks
        for run in range(1, (options.runs if shipments <= 5 else 1) + 1)
        for algorithm in FAMILIES
    ]
    records = perform_all(segmented, options.folder / "transfers.jsonl", options.jobs, perform_with_transfers)
    tables.append(segmented_table(records))
    tables += comparison.compare(
        options.networks[::2], options.compared, options.limit / 2, options.folder, options.jobs
    )
    write_tables(tables, options.folder)
    draw_figures(tables, options.folder)
    print(f"The tables and figures are in {options.folder}")


if __name__ == "__main__":
    main()
