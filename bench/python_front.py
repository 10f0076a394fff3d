"""What Python adds to a solve, and what a second Dask worker gains. It needs the package: pip install ."""

import json
import statistics
import subprocess
import sys
import time
from collections.abc import Callable

from distributed import Client, LocalCluster

import haulplan
from harness import COMMAND, cases, percent_above, print_header, print_row, skip_without_data

SCRIPT = """
import json, sys, haulplan
plan = haulplan.solve(sys.argv[1], method="search", time_limit=10, progress=lambda progress: None)
print(json.dumps(plan.to_dict()))
"""


def whole_process(arguments: list[object]) -> tuple[float, int]:
    """Its seconds, and the steps that it searched."""
    began = time.perf_counter()
    done = subprocess.run(list(map(str, arguments)), stdout=subprocess.PIPE, check=True)
    return time.perf_counter() - began, json.loads(done.stdout)["iterations"]


def overhead() -> None:
    problem = cases(1000, 1000)[0].path
    fronts: dict[str, list[object]] = {
        "The command": [COMMAND, "solve", problem, "--method", "search", "--time-limit", 10, "-q", "-o", "-"],
        "A Python script": [sys.executable, "-c", SCRIPT, problem],
    }
    turns = [[whole_process(arguments) for arguments in fronts.values()] for _ in range(3)]
    print_header(["10 s", "Whole process", "Against the command", "Steps, least to most"])
    runs = list(zip(*turns, strict=True))
    medians = [statistics.median(seconds for seconds, _ in own) for own in runs]
    for name, own, seconds in zip(fronts, runs, medians, strict=True):
        steps = sorted(count for _, count in own)
        print_row(
            [
                name,
                f"{seconds:.3f} s",
                f"{percent_above(seconds, medians[0]):+.1f}%",
                f"{steps[0]:,} to {steps[-1]:,}",
            ]
        )


def batch_seconds(workers: int, run: Callable[[Client], haulplan.Batch]) -> float:
    settings = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "threads_per_worker": 1}
    with LocalCluster(n_workers=workers, **settings) as cluster, Client(cluster) as client:
        client.run(lambda: __import__("haulplan").__name__)
        began = time.perf_counter()
        if errors := run(client).errors:
            raise RuntimeError(errors)
        return time.perf_counter() - began


def scaling() -> None:
    """The steps are fixed, so that both batches do the same work."""
    scenarios = [haulplan.read(case.path) for case in cases(100, 200)] * 2

    def run(client: Client) -> haulplan.Batch:
        return haulplan.solve_many(scenarios, client, method="search", iterations=150_000)

    print_header(["Scenarios", "One worker", "Two workers", "Times as fast"])
    for _ in range(2):
        one, two = batch_seconds(1, run), batch_seconds(2, run)
        print_row([len(scenarios), f"{one:.1f} s", f"{two:.1f} s", f"{one / two:.2f}"])


if __name__ == "__main__":
    skip_without_data()
    overhead()
    scaling()
