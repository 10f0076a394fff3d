"""Random VROOM files with most of its keys: VROOM judges haulplan's routes, and plans on its own."""

import json
import math
import random
import subprocess
import tempfile
from datetime import timedelta
from pathlib import Path
from statistics import mean
from typing import Any

import vroom

from harness import COMMAND, CORES, SEARCH_ALONE, percent_above, print_header, print_row

Json = dict[str, Any]
LIMIT = 1
# Tasks, and the number of files with that many.
SIZES = ((8, 60), (40, 30), (200, 10))
TOTALS = ("duration", "setup", "priority", "delivery", "pickup")


def some(draw: random.Random, **keys: object) -> Json:
    return {key: value for key, value in keys.items() if draw.random() < 0.4}


def task(draw: random.Random, number: int, places: int) -> Json:
    opens = draw.randrange(20_000)
    windows = [[opens, opens + draw.randrange(9000)], [opens + 12_000, opens + 16_000]]
    return {"id": number, "location_index": draw.randrange(places)} | some(
        draw,
        setup=draw.randrange(200),
        service=draw.randrange(600),
        time_windows=windows[: draw.randint(1, 2)],
    )


def vehicle(draw: random.Random, number: int, places: int) -> Json:
    begins = draw.randrange(4000)
    rest = {"id": 1, "time_windows": [[begins + 9000, begins + 11_000]], "service": 1800}
    ends = draw.choice((["start_index"], ["end_index"], ["start_index", "end_index"]))
    record: Json = (
        {"id": number, "capacity": [draw.randint(10, 30), draw.randint(10, 30)]}
        | {key: draw.randrange(places) for key in ends}
        | some(draw, profile="slow", skills=[1], time_window=[begins, begins + 30_000], breaks=[rest])
        | some(draw, max_tasks=14, max_travel_time=14_000, max_distance=200_000, speed_factor=0.5)
    )
    # VROOM's reported cost counts a break as a task, which its API page does not.
    per_task_hour = 0 if "breaks" in record else 3600
    costs = some(draw, fixed=draw.randrange(5000), per_hour=7200, per_km=50, per_task_hour=per_task_hour)
    return record | {"costs": costs}


def make_file(seed: int, tasks: int) -> Json:
    draw = random.Random(seed)
    points = [(draw.randrange(40_000), draw.randrange(40_000)) for _ in range(tasks)]
    metres = [[math.ceil(math.dist(a, b)) for b in points] for a in points]

    def amounts() -> list[int]:
        return [draw.randrange(6), draw.randrange(6)]

    def rank() -> Json:
        return some(draw, priority=draw.randrange(5), skills=[1][: draw.randrange(2)])

    return {
        "matrices": {
            name: {
                "distances": metres,
                "durations": [[math.ceil(leg / speed) for leg in row] for row in metres],
            }
            for name, speed in (("car", 15), ("slow", 10))
        },
        "vehicles": [vehicle(draw, number, tasks) for number in range(2 + tasks // 8)],
        "jobs": [
            task(draw, number, tasks) | rank() | some(draw, delivery=amounts(), pickup=amounts())
            for number in range(tasks // 2)
        ],
        "shipments": [
            {"pickup": task(draw, number, tasks), "delivery": task(draw, number, tasks), "amount": amounts()}
            | rank()
            for number in range(tasks // 4)
        ],
    }


def ask_vroom(path: Path, limit: float) -> Json:
    solution = vroom.Input.from_json(path).solve(5, CORES, timeout=timedelta(seconds=limit))
    return dict(solution.to_dict()["summary"])


def keeps_time(problem: Json, route: Json) -> bool:
    """The times add up and keep all windows. VROOM cannot judge: it misses some places for a break."""
    own = problem["vehicles"][route["vehicle"]]
    records = {("job", job["id"]): job for job in problem["jobs"]}
    records |= {
        (end, one[end]["id"]): one[end] for one in problem["shipments"] for end in ("pickup", "delivery")
    }
    records |= {("break", rest["id"]): rest for rest in own.get("breaks", [])}
    shift = [own.get("time_window", [0, math.inf])]
    not_driving = route["steps"][0]["arrival"]
    for step in route["steps"]:
        record = records.get((step["type"], step.get("id")), {})
        start = step["arrival"] + step["waiting_time"]
        if (
            step["arrival"] != not_driving + step["duration"]
            or step["service"] != record.get("service", 0)
            or not any(opens <= start <= closes for opens, closes in record.get("time_windows", shift))
        ):
            return False
        not_driving += step["waiting_time"] + step["setup"] + step["service"]
    return sum(step["type"] == "break" for step in route["steps"]) == len(own.get("breaks", []))


def passes_vroom(path: Path, problem: Json, route: Json) -> bool:
    """VROOM refuses a starting route that breaks a rule. With no time to improve one, it only adds it up."""
    served = [(step["type"], step["id"]) for step in route["steps"][1:-1] if step["type"] != "break"]
    steps = [{"type": kind, "id": number} for kind, number in served]
    alone = {
        "vehicles": [problem["vehicles"][route["vehicle"]] | {"steps": steps, "breaks": []}],
        "jobs": [job for job in problem["jobs"] if ("job", job["id"]) in served],
        "shipments": [one for one in problem["shipments"] if ("pickup", one["pickup"]["id"]) in served],
    }
    path.write_text(json.dumps(problem | alone))
    try:
        summary = ask_vroom(path, 0)
    except vroom._vroom.VroomInputException:
        return False
    # VROOM rounds the parts of a cost one by one.
    return abs(summary["cost"] - route["cost"]) <= 2 and all(summary[key] == route[key] for key in TOTALS)


def main(path: Path) -> None:
    print_header(
        ["Tasks", "Files", "Confirmed", "Serves more", "Serves less", "Cheaper", "Dearer", "Mean cost"]
    )
    for tasks, files in SIZES:
        confirmed, service, gaps = 0, [], []
        for seed in range(files):
            problem = make_file(seed, tasks)
            path.write_text(json.dumps(problem))
            options = ["--format", "vroom", "--quiet", "--threads", str(CORES), "--time-limit", str(LIMIT)]
            answer = json.loads(
                subprocess.run(
                    [COMMAND, "solve", path, *options, *SEARCH_ALONE], stdout=subprocess.PIPE, check=False
                ).stdout
            )
            ours, theirs = answer["summary"], ask_vroom(path, LIMIT)
            own, other = ((summary["priority"], -summary["unassigned"]) for summary in (ours, theirs))
            service.append((own > other) - (own < other))
            if own == other:
                gaps.append(
                    percent_above(ours["cost"], theirs["cost"])
                    if abs(ours["cost"] - theirs["cost"]) > ours["routes"]
                    else 0
                )
            confirmed += all(
                keeps_time(problem, route) and passes_vroom(path, problem, route)
                for route in answer["routes"]
            )
        counts = [
            service.count(1),
            service.count(-1),
            sum(gap < 0 for gap in gaps),
            sum(gap > 0 for gap in gaps),
        ]
        print_row([tasks, files, confirmed, *counts, f"{mean(gaps):+.2f}%" if gaps else ""])


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        main(Path(folder) / "problem.json")
