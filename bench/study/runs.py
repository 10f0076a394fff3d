"""Makes the study's runs, and keeps each in a log as it ends, so that a study can be resumed."""

import json
import sys
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, as_completed
from dataclasses import asdict, astuple, dataclass
from pathlib import Path

from harness import make_problem, output_of, solve, timed


@dataclass(frozen=True)
class Algorithm:
    family: str
    method: str
    #: For `export`, if it has a model.
    model: str = ""


def with_and_without_centre(name: str, method: str, model: str = "") -> dict[str, Algorithm]:
    return {name: Algorithm("paper", method, model), f"{name}-D": Algorithm("paper-d", method, model)}


ALGORITHMS = (
    with_and_without_centre("SRP", "milp --formulation paper", "milp --formulation paper")
    | with_and_without_centre("QA", "qa --reads 128", "cqm")
    | with_and_without_centre("tight", "milp", "milp")
    | with_and_without_centre("exact", "exact")
    | with_and_without_centre("search", "search --iterations 20000")
)


@dataclass(frozen=True)
class Task:
    algorithm: str
    network: str
    shipments: int
    run: int
    limit: float


@dataclass(frozen=True)
class Record(Task):
    cost: float
    proven: bool
    preprocessing: float
    seconds: float
    variables: int | None
    constraints: int | None
    #: Of a run with transfers: the cost of the plan without them that it started from.
    direct_cost: float | None = None
    #: Seconds to the optimum, as `comparison` measures them for each kind of method.
    to_solution: float | None = None
    exact_rounds: int | None = None

    @property
    def task(self) -> Task:
        return Task(*astuple(self)[:5])


def problem_of(task: Task, folder: Path) -> Path:
    return make_problem(ALGORITHMS[task.algorithm].family, task.network, task.shipments, task.run, folder)


def perform(task: Task, folder: Path) -> Record:
    algorithm = ALGORITHMS[task.algorithm]
    own_folder = folder / "problems" / task.algorithm
    own_folder.mkdir(parents=True, exist_ok=True)
    problem = problem_of(task, own_folder)
    run = solve(problem, task.limit, task.run, 1, ("--method", *algorithm.method.split()))
    stats = {}
    if algorithm.model:
        stats = json.loads(output_of("export", problem, "--stats", "--model", *algorithm.model.split()))
    seconds = run.plan["seconds"]
    return Record(
        **asdict(task),
        cost=run.cost,
        proven=run.plan["status"] == "optimal",
        preprocessing=seconds["read"] + seconds["paths"],
        seconds=seconds["solve"],
        variables=stats.get("variables"),
        constraints=stats.get("constraints"),
    )


def read_log(log: Path) -> dict[Task, Record]:
    """Takes off a last line that was cut short."""
    written = log.read_bytes() if log.exists() else b""
    whole = written[: written.rfind(b"\n") + 1]
    with log.open("ab") as file:
        file.truncate(len(whole))
    records = [Record(**json.loads(line)) for line in whole.splitlines()]
    return {record.task: record for record in records}


def perform_all(
    tasks: list[Task], log: Path, jobs: int, perform_one: Callable[[Task, Path], Record] = perform
) -> list[Record]:
    done = read_log(log)
    left = [task for task in tasks if task not in done]
    print(f"{len(tasks) - len(left)} of {len(tasks)} runs are in {log}", file=sys.stderr)
    pool = ThreadPoolExecutor(jobs)
    try:
        with log.open("a") as file:
            for future in as_completed([pool.submit(perform_one, task, log.parent) for task in left]):
                record = future.result()
                done[record.task] = record
                print(json.dumps(asdict(record)), file=file, flush=True)
                print(f"{record.task}: {record.seconds:.3f} s", file=sys.stderr)
    finally:
        pool.shutdown(cancel_futures=True)
    return [done[task] for task in tasks]


def all_pairs_seconds(network: str, folder: Path) -> float:
    """The fastest of three runs of the whole command, which also writes the matrix as CSV."""
    problem = make_problem("paper", network, 1, 1, folder / "problems")
    file = problem.parent / json.loads(problem.read_text())["network"]["file"]
    return min(timed("matrix", file, "--threads", 1, "-o", "/dev/null") for _ in range(3))
