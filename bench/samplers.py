"""Our annealers beside dwave-samplers on the same QUBO, one core each: samplers.py [SECONDS]

An update is one attempt on one variable of one read. In a path integral it covers all of imaginary time: for
us eight replicas, and for dwave-samplers a continuous world line.
"""

import json
import statistics
import sys
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import dimod.serialization.coo
import numpy as np
from dwave.samplers import PathIntegralAnnealingSampler, SimulatedAnnealingSampler

from harness import DATA, make_problem, output_of, print_header, print_row, skip_without_data

SEEDS = (1, 2, 3)
SWEEPS = 1000
#: The transverse field that we use, times the whole imaginary time of eight replicas.
FIELD = (8.0, 0.4)


@dataclass(frozen=True)
class Result:
    updates_per_second: float
    energy: float


def median(results: list[Result]) -> Result:
    return Result(
        statistics.median(result.updates_per_second for result in results),
        statistics.median(result.energy for result in results),
    )


def load_qubo(problem: Path) -> Any:  # noqa: ANN401
    text = output_of("export", problem, "--model", "qubo")
    qubo = dimod.serialization.coo.loads(text)
    qubo.offset = float(text.splitlines()[1].removeprefix("# offset="))
    return qubo


def ours(problem: Path, annealer: str, seconds: float, seed: int) -> dict[str, float]:
    options = f"--method qa --model qubo --annealer {annealer} --sweeps {SWEEPS} --threads 1 -q -o -".split()
    plan = json.loads(output_of("solve", problem, *options, "--time-limit", seconds, "--seed", seed))
    report: dict[str, float] = plan["annealing"]
    return report


def theirs(sample: Callable[..., Any], seconds: float, seed: int, settings: dict[str, object]) -> Result:
    """Only its sampling is timed, and it may finish the read that passes the limit."""
    began = time.perf_counter()
    samples = sample(
        num_reads=2000,
        seed=seed,
        interrupt_function=lambda: time.perf_counter() - began > seconds * 1.05,
        **settings,
    )
    sampling = samples.info["timing"]["sampling_ns"] / 1e9
    return Result(len(samples) * SWEEPS * len(samples.variables) / sampling, samples.first.energy)


def settings_for(annealer: str, report: dict[str, float]) -> list[dict[str, object]]:
    """Its default schedule, and ours."""
    betas = np.geomspace(1 / report["hot"], 1 / report["cold"], SWEEPS)
    own: dict[str, object] = {"beta_schedule_type": "custom", "beta_schedule": betas}
    if annealer == "sqa":
        own = {"beta_schedule_type": "custom", "Hp_field": 8 * betas, "Hd_field": np.linspace(*FIELD, SWEEPS)}
    return [{"num_sweeps": SWEEPS}, own]


def compare(problem: Path, annealer: str, seconds: float) -> None:
    qubo = load_qubo(problem)
    sampler = SimulatedAnnealingSampler() if annealer == "sa" else PathIntegralAnnealingSampler()
    reports = [ours(problem, annealer, seconds, seed) for seed in SEEDS]
    own = median([Result(report["updates"] / report["seconds"], report["best_energy"]) for report in reports])
    peers = [
        median(
            [theirs(lambda **more: sampler.sample(qubo, **more), seconds, seed, settings) for seed in SEEDS]
        )
        for settings in settings_for(annealer, reports[0])
    ]
    rates = [f"{result.updates_per_second / 1e6:.1f}" for result in (own, *peers)]
    ratio = own.updates_per_second / max(peer.updates_per_second for peer in peers)
    energies = [f"{result.energy:.1f}" for result in (own, *peers)]
    print_row([problem.stem, len(qubo), annealer, " / ".join(rates), f"{ratio:.1f}", " / ".join(energies)])


def main() -> None:
    skip_without_data()
    seconds = float(sys.argv[1]) if len(sys.argv) > 1 else 1
    print("Each triple is: haulplan / dwave-samplers with its default schedule / dwave-samplers with ours.")
    print_header(
        ["Problem", "Variables", "Annealer", "Million updates a second", "Ratio to the faster", "Energy"]
    )
    with tempfile.TemporaryDirectory() as folder:
        names = ("paper_ema_3", "paper-d_sioux_4", "paper_winnipeg_5", "paper-d_chicago_5")
        problems = [DATA / "problems" / f"{name}.json" for name in names]
        problems.append(make_problem("fleet-d", "barcelona", 5, 1, Path(folder)))
        for annealer in ("sa", "sqa"):
            for problem in problems:
                compare(problem, annealer, seconds)


if __name__ == "__main__":
    main()
