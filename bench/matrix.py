"""The time to find a matrix of shortest distances, beside SciPy's `csgraph.dijkstra`."""

import random
import re
import statistics
import subprocess
import tempfile
import time
from pathlib import Path

import numpy as np

from harness import COMMAND, CORES, DATA, print_header, print_row, skip_without_data
from tntp import Roads

REPEATS = 5


def run_haulplan(network: Path, hubs: Path, output: Path, threads: int) -> tuple[float, float]:
    """Seconds for the paths alone, as the command reports them, and for the whole process."""
    command = [COMMAND, "matrix", network, "--hubs", hubs, "-o", output, "--threads", threads]
    began = time.perf_counter()
    report = subprocess.run(
        [str(part) for part in command], capture_output=True, text=True, check=True
    ).stderr
    return float(re.findall(r"paths ([\d.]+) s", report)[0]), time.perf_counter() - began


def compare(name: str, count: int | None, folder: Path) -> None:
    network = DATA / "data" / "tntp" / f"{name}_net.tntp"
    roads = Roads(network)
    nodes = list(range(1, roads.highest_node + 1))
    hubs = random.Random(1).sample(nodes, count) if count else nodes
    table, output = folder / "hubs.csv", folder / "matrix.csv"
    table.write_text("id\n" + "".join(f"{hub}\n" for hub in hubs))

    samples = []
    for _ in range(REPEATS):
        began = time.perf_counter()
        searched = roads.search(hubs)
        theirs = time.perf_counter() - began
        alone, _ = run_haulplan(network, table, output, 1)
        samples.append((theirs, alone, *run_haulplan(network, table, output, CORES)))
    scipy, one_thread, paths, whole = (statistics.median(column) for column in zip(*samples, strict=True))

    found = np.genfromtxt(output, delimiter=",", skip_header=1, filling_values=np.inf)[:, 1:]
    np.testing.assert_allclose(found, roads.between(hubs, searched), rtol=1e-12)
    times = [f"{seconds:.3f} s" for seconds in (scipy, paths, one_thread, whole)]
    print_row([name, len(hubs), *times[:2], f"{scipy / paths:.1f}", *times[2:]])


if __name__ == "__main__":
    skip_without_data()
    print_header(["Network", "Hubs", "SciPy", "haulplan", "Times as fast", "On one thread", "Whole command"])
    with tempfile.TemporaryDirectory() as scratch:
        compare("Winnipeg", None, Path(scratch))
        compare("Sydney", 2000, Path(scratch))
