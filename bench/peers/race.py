"""Gives a router the same time and cores as haulplan, and verifies its best plan."""

import importlib
import multiprocessing
import time
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from harness import CORES, verified_cost
from peers.model import Model, Tour

# Each router's module, and how many processes it needs to fill the cores.
PEERS = {"VROOM": ("with_vroom", 1), "PyVRP": ("with_pyvrp", CORES), "OR-Tools": ("with_ortools", CORES)}

# A router that overruns is given this many times the limit, and some seconds for its start-up.
PATIENCE = 2
START_UP = 4

# The tours, if it found any, and the seconds that it took.
Attempt = tuple[list[Tour] | None, float]


@dataclass(frozen=True)
class Finish:
    cost: float
    seconds: float


def describe(finish: Finish | None, limit: float) -> str:
    if finish is None:
        return "no plan"
    return f"{finish.cost:,.2f}" + (f" ({finish.seconds:.0f} s)" if finish.seconds > 1.2 * limit else "")


def cheapest(finishes: Iterable[Finish | None]) -> Finish | None:
    return min(filter(None, finishes), key=lambda finish: finish.cost, default=None)


def run_variant(module: str, model: object, limit: float, variant: int) -> Attempt:
    solver = importlib.import_module(f"peers.{module}")
    began = time.perf_counter()
    return solver.solve(model, limit, variant), time.perf_counter() - began


def attempts(module: str, processes: int, model: object, limit: float) -> list[Attempt]:
    """Of the processes that end before they are stopped."""
    with multiprocessing.get_context("spawn").Pool(processes) as pool:
        deadline = time.perf_counter() + PATIENCE * limit + START_UP
        runs = [
            pool.apply_async(run_variant, (module, model, limit, variant)) for variant in range(processes)
        ]
        for run in runs:
            run.wait(max(0, deadline - time.perf_counter()))
        return [run.get() for run in runs if run.ready()]


def race(peer: str, problem: Path, model: Model, limit: float) -> Finish | None:
    """None if it has no plan that serves every shipment."""
    results = attempts(*PEERS[peer], model, limit)
    return cheapest(
        Finish(verified_cost(problem, model.plan(tours)), seconds) for tours, seconds in results if tours
    )
