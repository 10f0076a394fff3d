"""Random files with all of VROOM's keys: `haulplan vroom` beside pyvroom, which also judges our routes."""

import argparse
import json
import subprocess
import sys
import tempfile
import time
from collections import Counter
from datetime import timedelta
from pathlib import Path
from statistics import mean, median

import vroom

from harness import COMMAND, CORES, percent_above, print_header, print_row
from make_vroom import Json, make_file, with_shifts, with_steps

LIMIT = 1
# Tasks, and the number of files with that many.
SIZES = ((8, 100), (20, 80), (50, 70), (100, 30), (200, 20))
# Every so many files start from steps.
STARTED = 6


def ask_vroom(path: Path, problem: Json, limit: float | None) -> Json:
    """With no limit, in plan mode."""
    path.write_text(json.dumps(problem))
    given = vroom.Input.from_json(path)
    solution = given.check() if limit is None else given.solve(5, CORES, timeout=timedelta(seconds=limit))
    # From a file, pyvroom does not note that VROOM would report distances.
    solution._distances = "distances" in problem["matrices"]["car"]
    return dict(solution.to_dict())


def ask_haulplan(problem: Json, limit: float) -> Json:
    command = [str(COMMAND), "vroom", "-t", str(CORES), "-l", str(limit)]
    done = subprocess.run(command, input=json.dumps(problem), stdout=subprocess.PIPE, text=True, check=True)
    return dict(json.loads(done.stdout))


def rank(answer: Json) -> tuple[int, ...]:
    """Lower is better."""
    total = answer["summary"]
    keys = ("unassigned", "cost", "routes", "duration", "distance")
    return (-total["priority"], *(total.get(key, 0) for key in keys))


def keys_by_object(answer: Json) -> dict[object, set[str]]:
    """For the parts that two answers to one problem can have in common."""
    found: dict[object, set[str]] = {"top": set(answer), "summary": set(answer["summary"])}
    found |= {("unassigned", task["type"], task["id"]): set(task) for task in answer["unassigned"]}
    for route in answer["routes"]:
        found[route["vehicle"]] = set(route)
        for step in route["steps"]:
            owner = route["vehicle"] if step["type"] in ("start", "end", "break") else None
            found[step["type"], step.get("id"), owner] = set(step)
    return found


def same_keys(ours: Json, theirs: Json) -> bool:
    own, other = keys_by_object(ours), keys_by_object(theirs)
    return all(own[part] == other[part] for part in own.keys() & other.keys())


def is_confirmed(path: Path, problem: Json, answer: Json) -> bool:
    """VROOM rounds each time by itself, so a route's figures can differ by a unit or two."""
    judged = ask_vroom(path, with_shifts(with_steps(problem, answer["routes"])), None)["summary"]
    total = answer["summary"]
    return (
        not judged["violations"]
        and all(judged[key] == total[key] for key in ("setup", "service", "priority", "delivery", "pickup"))
        and abs(judged["cost"] - total["cost"]) <= 4 * total["routes"]
    )


def with_first_routes(path: Path, problem: Json) -> Json:
    """Two of VROOM's routes as steps, unless it finds no place for their breaks when it is given them."""
    started = with_steps(problem, ask_vroom(path, problem, 0)["routes"][:2])
    try:
        ask_vroom(path, started, 0)
    except vroom._vroom.VroomInputException:
        return problem
    return started


def compare(path: Path, tasks: int, seeds: range, matched: bool) -> None:
    counts: Counter[str] = Counter()
    gaps, seconds = [], []
    for seed in seeds:
        problem = make_file(seed, tasks)
        if seed % STARTED == 0:
            problem = with_first_routes(path, problem)
        began = time.perf_counter()
        theirs = ask_vroom(path, problem, LIMIT)
        seconds.append(time.perf_counter() - began)
        ours = ask_haulplan(problem, seconds[-1] if matched else LIMIT)
        own, other = rank(ours), rank(theirs)
        counts["Confirmed"] += is_confirmed(path, problem, ours)
        counts["Same keys"] += same_keys(ours, theirs)
        counts["Better" if own < other else "Equal" if own == other else "Worse"] += 1
        counts["Serves more"] += own[:2] < other[:2]
        if own[:2] == other[:2] and other[2]:
            gaps.append(percent_above(own[2], other[2]))
        if own > other:
            print(f"seed {seed}: {own} against {other}", file=sys.stderr)
    figures = [counts[key] for key in COUNTS]
    print_row(
        [tasks, len(seeds), *figures, f"{mean(gaps):+.2f}%" if gaps else "", f"{median(seconds):.3f} s"]
    )


COUNTS = ("Confirmed", "Same keys", "Better", "Equal", "Worse", "Serves more")

if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--first-seed", type=int, default=0)
    parser.add_argument("--matched", action="store_true", help="give haulplan only the time that VROOM took")
    arguments = parser.parse_args()
    print_header(["Tasks", "Files", *COUNTS, "Mean cost", "VROOM took"])
    with tempfile.TemporaryDirectory() as folder:
        for size, files in SIZES:
            chosen = range(arguments.first_seed, arguments.first_seed + files)
            compare(Path(folder) / "problem.json", size, chosen, arguments.matched)
