"""Every approach side by side on the same problems, with each one's time to solution."""

import math
from collections.abc import Callable
from dataclasses import asdict, dataclass
from functools import partial
from pathlib import Path
from statistics import median_low

from harness import Run, make_problem, solve, verified_cost, verify_relays
from study.runs import Record, Task, perform_all
from study.tables import Table

SIZES = (3, 5, 8, 12, 25, 50)
FAMILIES = ("paper", "paper-d")
REFERENCE = "exact"


@dataclass(frozen=True)
class Approach:
    method: str
    #: It refuses more shipments, or gets nowhere with them.
    most: int = 50


APPROACHES = {
    "MILP, paper": Approach("milp --formulation paper", 8),
    "MILP, tight": Approach("milp", 12),
    "MILP, compact": Approach("milp --formulation compact"),
    "CQM, paper": Approach("qa", 25),
    "CQM, compact": Approach("qa --formulation compact"),
    "QUBO, paper": Approach("qa --model qubo", 12),
    "QUBO, compact": Approach("qa --model qubo --formulation compact"),
    "Truck by truck": Approach("truck-by-truck"),
    "Paths, MILP": Approach("paths --transfers anywhere"),
    "Paths, QUBO": Approach("paths --model qubo --transfers anywhere"),
    "QAOA pricing": Approach("qaoa", 25),
    "Random slots": Approach("qaoa --proposer slots", 12),
    "Random sets": Approach("qaoa --proposer sets", 12),
    "search": Approach("search"),
    REFERENCE: Approach("exact"),
}
PRICERS = ("QAOA pricing", "Random slots", "Random sets")
#: The others do not look for the optimum, or are controls.
TIMED = [name for name in APPROACHES if not name.startswith(("Truck", "Paths", "Random"))]

#: The reference's cost, by network, shipments and run.
Targets = dict[tuple[str, int, int], float]


def problem_key(task: Task) -> tuple[str, int, int]:
    return task.network, task.shipments, task.run


def search_until(target: float, problem: Path, task: Task) -> tuple[Run, float | None]:
    """Runs of twice the length, one after another. All their time counts."""
    spent, iterations = 0.0, 100
    while True:
        options = ("--method", "search", "--iterations", str(iterations))
        run = solve(problem, task.limit - spent, iterations, 1, options)
        spent, iterations = spent + run.plan["seconds"]["solve"], 2 * iterations
        if run.cost <= target * (1 + 1e-6):
            return run, spent
        if spent > task.limit / 2:
            return run, None


def perform(targets: Targets, task: Task, folder: Path) -> Record:
    """A task's `run` is its family's number."""
    own_folder = folder / "problems" / task.algorithm
    own_folder.mkdir(parents=True, exist_ok=True)
    problem = make_problem(FAMILIES[task.run], task.network, task.shipments, 1, own_folder)
    options = ["--method", *APPROACHES[task.algorithm].method.split()]
    if task.algorithm == "search":
        run, to_solution = search_until(targets[problem_key(task)], problem, task)
    else:
        options += ["--target", repr(targets[problem_key(task)])] if "qa" in options else []
        verify = verify_relays if "paths" in options else verified_cost
        run = solve(
            problem, task.limit, 1, 1, options, lambda *plan: verify(*plan) if plan[1]["routes"] else 0, True
        )
        to_solution = run.plan["seconds"]["solve"] if run.plan["status"] == "optimal" else None
        if "qa" in options:
            to_solution = run.plan["annealing"]["time_to_solution"]["seconds"]
    return Record(
        **asdict(task),
        cost=math.inf if run.plan["unserved"] else run.cost,
        proven=run.plan["status"] == "optimal",
        preprocessing=run.plan["seconds"]["read"] + run.plan["seconds"]["paths"],
        seconds=run.plan["seconds"]["solve"],
        variables=None,
        constraints=None,
        to_solution=to_solution,
        exact_rounds=run.plan.get("pricing", {}).get("exact_rounds"),
    )


def tables_of(records: list[Record], targets: Targets) -> list[Table]:
    sizes = sorted({record.shipments for record in records})

    def table(
        name: str, title: str, style: str, names: list[str], figure: Callable[[list[Record]], float]
    ) -> Table:
        def cell(approach: str, size: int) -> float:
            runs = [run for run in records if (run.algorithm, run.shipments) == (approach, size)]
            value = figure(runs) if runs else math.nan
            return value if math.isfinite(value) else math.nan

        rows = {approach: [cell(approach, size) for size in sizes] for approach in names}
        return Table(name, title, "Shipments", list(map(str, sizes)), rows, style)

    def excess(runs: list[Record]) -> float:
        return round(sum(run.cost / targets[problem_key(run)] - 1 for run in runs) / len(runs), 9) + 0.0

    def to_solution(runs: list[Record]) -> float:
        return median_low(math.inf if run.to_solution is None else run.to_solution for run in runs)

    def exact_rounds(runs: list[Record]) -> float:
        return sum((run.exact_rounds or 0) if run.proven else math.inf for run in runs)

    return [
        table("to-solution", "Time to solution, in seconds", ".2g", TIMED, to_solution),
        table("excess", "Mean cost above that of exact", ".1%", list(APPROACHES), excess),
        table("exact-rounds", "Rounds of exact pricing, in all", ".0f", list(PRICERS), exact_rounds),
    ]


def compare(networks: list[str], most: int, limit: float, folder: Path, jobs: int) -> list[Table]:
    def tasks(names: list[str]) -> list[Task]:
        return [
            Task(name, network, size, family, limit)
            for size in SIZES
            for network in networks
            for family in range(len(FAMILIES))
            for name in names
            if size <= min(most, APPROACHES[name].most)
        ]

    log = folder / "comparison.jsonl"
    references = perform_all(tasks([REFERENCE]), log, jobs, partial(perform, {}))
    targets = {problem_key(record): record.cost for record in references}
    return tables_of(perform_all(tasks(list(APPROACHES)), log, jobs, partial(perform, targets)), targets)
