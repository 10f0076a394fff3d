"""A repair in 1 s beside a fresh solve of the remaining problem: reroute.py [SECONDS_FOR_THE_FRESH_SOLVE]"""

import itertools
import json
import random
import sys
import tempfile
from collections import Counter
from pathlib import Path
from typing import Any

from harness import (
    Plan,
    cases,
    output_of,
    percent_above,
    print_header,
    print_row,
    skip_without_data,
    solve,
    timed,
)


def work_of(route: Plan) -> list[Plan]:
    return [stop for stop in route["stops"] if "shipment" in stop]


def bad_day(problem: Path, plan: Plan, share_done: float) -> dict[str, Any]:
    """Closes the busiest link that has a way round, and adds ten orders like the others."""
    rng = random.Random(1)
    paths = [stop.get("path", []) for route in plan["routes"] for stop in route["stops"]]
    uses = Counter(link for path in paths for link in itertools.pairwise(path))
    exits, entries = Counter(tail for tail, _ in uses), Counter(head for _, head in uses)
    tail, head = next(link for link, _ in uses.most_common() if min(exits[link[0]], entries[link[1]]) > 2)
    shipments = json.loads(problem.read_text())["shipments"]
    return {
        "progress": [
            {
                "truck": route["truck"],
                "unit": route["unit"],
                "stops_done": int(share_done * len(work_of(route))),
            }
            for route in plan["routes"]
        ],
        "closed_links": [{"from": tail, "to": head}],
        "new_shipments": [
            rng.choice(shipments) | {"id": f"new{index}", "to": rng.choice(shipments)["to"]}
            for index in range(10)
        ],
    }


def main() -> None:
    skip_without_data()
    limit = sys.argv[1] if len(sys.argv) > 1 else 60
    print_header(["Problem", "Stops done", "Whole process", "Repaired", "Fresh", "Difference"])
    with tempfile.TemporaryDirectory() as folder:
        running, events, rest, new = (
            Path(folder) / f"{name}.json" for name in ("plan", "events", "rest", "new")
        )
        for case in cases(1000, 1000):
            plan = solve(case.path, 30, options=("--paths",)).plan
            running.write_text(json.dumps(plan))
            for share in (0, 1 / 3):
                events.write_text(json.dumps(bad_day(case.path, plan, share)))
                seconds = timed(
                    "reroute",
                    case.path,
                    running,
                    events,
                    "--time-limit",
                    1,
                    "-q",
                    "-o",
                    new,
                    "--write-problem",
                    rest,
                )
                repaired = json.loads(new.read_text())
                if repaired["unserved"] or not output_of("check", rest, new).startswith("valid"):
                    raise RuntimeError(f"the repair of {case.name} is not whole and valid")
                fresh = json.loads(output_of("solve", rest, "--time-limit", limit, "-q", "-o", "-"))["cost"]
                costs = [f"{cost:,.0f}" for cost in (repaired["cost"], fresh)]
                print_row(
                    [
                        case.name,
                        f"{share:.0%}",
                        f"{seconds:.2f} s",
                        *costs,
                        f"{percent_above(repaired['cost'], fresh):+.2f}%",
                    ]
                )


if __name__ == "__main__":
    main()
