"""The segmented problem (SSRP): what transfers at every hub in use save."""

import json
from dataclasses import asdict
from pathlib import Path
from statistics import fmean

from harness import make_problem, solve, verify_relays
from study.runs import Record, Task
from study.tables import Table

SIZES = (2, 3, 5, 10, 25, 50, 100)
FAMILIES = {"SSRP": "paper", "SSRP-D": "paper-d"}


def perform_with_transfers(task: Task, folder: Path) -> Record:
    """The plan without transfers gets the same time first, and is the start."""
    own_folder = folder / "problems" / task.algorithm
    own_folder.mkdir(parents=True, exist_ok=True)
    problem = make_problem(FAMILIES[task.algorithm], task.network, task.shipments, task.run, own_folder)
    start = problem.with_suffix(".plan")
    direct = solve(problem, task.limit, task.run, 1)
    start.write_text(json.dumps(direct.plan))
    options = ("--transfers", "anywhere", "--initial", str(start))
    run = solve(problem, task.limit, task.run, 1, options, verify_relays)
    return Record(
        **asdict(task),
        cost=run.cost,
        proven=run.plan["status"] == "optimal",
        preprocessing=run.plan["seconds"]["read"] + run.plan["seconds"]["paths"],
        seconds=run.plan["seconds"]["solve"],
        variables=None,
        constraints=None,
        direct_cost=min(direct.cost, run.plan["without_transfers"]["cost"]),
    )


def saving(record: Record) -> float:
    return max(0, 1 - record.cost / record.direct_cost) if record.direct_cost else 0


def segmented_table(records: list[Record]) -> Table:
    sizes = sorted({record.shipments for record in records})
    rows = {}
    for name in FAMILIES:
        groups = [
            [run for run in records if (run.algorithm, run.shipments) == (name, size)] for size in sizes
        ]
        rows[f"{name}, mean saving"] = [fmean(map(saving, group)) for group in groups]
        rows[f"{name}, largest saving"] = [max(map(saving, group)) for group in groups]
        rows[f"{name}, proven optimal"] = [fmean(run.proven for run in group) for group in groups]
    return Table("transfers", "What transfers save", "Shipments", list(map(str, sizes)), rows, ".1%")
