"""Runs the command on public problems, and has each plan confirmed by the independent verifier."""

import argparse
import csv
import json
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeVar

ROOT = Path(__file__).resolve().parent.parent
TOOLS = ROOT / "bench" / "tools"
COMMAND = ROOT / os.environ.get("HAULPLAN_COMMAND", "build/haulplan")
DATA = ROOT / os.environ.get("HAULPLAN_DATA", "../shared")
CORES = 2
NETWORKS = ("sioux", "ema", "anaheim", "chicago", "barcelona", "winnipeg")
SEARCH_ALONE = ("--method", "search")

Plan = dict[str, Any]
Item = TypeVar("Item")


@dataclass(frozen=True)
class Case:
    name: str
    best: float
    proven: bool

    @property
    def path(self) -> Path:
        return DATA / "problems" / f"{self.name}.json"

    @property
    def shipments(self) -> int:
        return int(self.name.rsplit("_", 1)[1])


@dataclass(frozen=True)
class Run:
    plan: Plan
    cost: float
    seconds: float
    peak_bytes: int


def parts_parser(description: str | None, parts: Iterable[str]) -> argparse.ArgumentParser:
    """For a benchmark that runs all its parts, or those that are named."""
    names = list(parts)
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("parts", nargs="*", default=names, help=f"of {', '.join(names)}")
    return parser


def skip_without_data() -> None:
    if not (DATA / "problems").is_dir():
        print(f"skipped: no public data in {DATA}; set HAULPLAN_DATA")
        sys.exit(0)


def cases(fewest: int, most: int) -> list[Case]:
    with (DATA / "problems" / "reference.csv").open() as file:
        rows = [
            Case(row["problem"], float(row["best"]), row["proven"] == "1") for row in csv.DictReader(file)
        ]
    return sorted(
        (case for case in rows if fewest <= case.shipments <= most), key=lambda case: case.shipments
    )


def evenly_spaced(items: Sequence[Item], count: int) -> list[Item]:
    count = min(count, len(items))
    return [items[(2 * index + 1) * len(items) // (2 * count)] for index in range(count)]


def run_tool(script: str, *arguments: object) -> str:
    """The tools share no code with haulplan."""
    command = [sys.executable, "-B", str(TOOLS / script), *map(str, arguments)]
    return subprocess.run(command, stdout=subprocess.PIPE, text=True, check=True).stdout


def verified_cost(problem: Path, plan: Plan, verifier: str = "verify_plan.py") -> float:
    """Raises if the verifier rejects the plan."""
    with tempfile.NamedTemporaryFile("w", suffix=".json") as file:
        json.dump(plan, file)
        file.flush()
        return float(run_tool(verifier, problem, file.name))


def verify_day(problem: Path, plan: Plan) -> float:
    return verified_cost(problem, plan, "verify_day.py")


def verify_relays(problem: Path, plan: Plan) -> float:
    return verified_cost(problem, plan, "verify_relays.py")


def solve(
    problem: Path,
    limit: float | None = None,
    seed: int = 1,
    threads: int = CORES,
    options: Sequence[str] = (),
    verify: Callable[[Path, Plan], float] = verified_cost,
    allow_unserved: bool = False,
) -> Run:
    """Times the whole process, from before it starts until it has gone."""
    with tempfile.TemporaryDirectory() as folder:
        output = Path(folder) / "plan.json"
        command = [
            COMMAND,
            "solve",
            problem,
            "-o",
            output,
            "--quiet",
            "--threads",
            threads,
            "--seed",
            seed,
            *options,
        ]
        arguments = [str(part) for part in command + (["--time-limit", limit] if limit is not None else [])]
        began = time.perf_counter()
        _, status, usage = os.wait4(os.posix_spawn(COMMAND, arguments, os.environ), 0)
        seconds = time.perf_counter() - began
        if os.waitstatus_to_exitcode(status) not in (0, 1):
            raise RuntimeError(f"haulplan failed on {problem}")
        plan = json.loads(output.read_text())
    if (status or plan["unserved"]) and not allow_unserved:
        raise RuntimeError(f"haulplan left shipments unserved on {problem}")
    return Run(plan, verify(problem, plan), seconds, usage.ru_maxrss * 1024)


def make_problem(family: str, network: str, shipments: int, seed: int, folder: Path) -> Path:
    path = folder / f"{family}_{network}_{shipments}_{seed}.json"
    run_tool("make_problem.py", family, network, shipments, seed, path)
    return path


def output_of(*arguments: object) -> str:
    """Runs the command. A plan that leaves shipments out is no failure."""
    done = subprocess.run([COMMAND, *map(str, arguments)], stdout=subprocess.PIPE, text=True, check=False)
    if done.returncode > 1:
        raise RuntimeError(f"haulplan failed on {arguments}")
    return done.stdout


def timed(*arguments: object) -> float:
    """The seconds that the whole command takes."""
    began = time.perf_counter()
    output_of(*arguments)
    return time.perf_counter() - began


def percent_above(cost: float, other: float) -> float:
    """Rounded to the verifier's precision, so that a tie is 0."""
    return round(100 * (cost / other - 1), 4) + 0.0


def print_header(columns: Sequence[str]) -> None:
    print()
    print_row(columns)
    print_row(["---"] + ["--:"] * (len(columns) - 1))


def print_row(cells: Iterable[object]) -> None:
    print("| " + " | ".join(str(cell) for cell in cells) + " |", flush=True)
