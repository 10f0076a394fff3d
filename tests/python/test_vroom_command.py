"""`haulplan vroom` on files with matrices: its flags, its rules, plan mode, and reading its answers back."""

import json
import random
import subprocess
import sys

import pytest

import haulplan as package
from command import COMMAND, DATA, ROOT, haulplan, json_of, saved
from vroom_rules import ALWAYS, best_rank, best_times, vroom

sys.path.append(str(ROOT / "bench"))
from make_vroom import make_file, with_random_steps, with_shifts, with_steps

EXAMPLE = ROOT / "examples" / "vroom.json"
LINE = [[10 * abs(a - b) for b in range(4)] for a in range(4)]


def errands(**vehicle):
    jobs = [{"id": place, "location_index": place, "delivery": [1]} for place in (1, 2, 3)]
    return {
        "matrix": LINE,
        "vehicles": [{"id": 1, "start_index": 0, "capacity": [3]} | vehicle],
        "jobs": jobs,
    }


def steps(*ids):
    return [{"type": "job", "id": own} for own in ids]


def causes(record):
    return {entry["cause"]: entry.get("duration") for entry in record["violations"]}


def test_input_comes_from_a_file_an_argument_or_standard_input(tmp_path):
    problem = errands()
    link = tmp_path / "vroom"
    link.symlink_to(COMMAND)
    # As vroom-express writes them.
    flags = [
        "-r",
        "ors",
        "-a",
        "car:127.0.0.1",
        "-p",
        "car:1",
        "-a",
        "bike:127.0.0.1",
        "-t 4",
        "-x 5",
        "-l1.5",
    ]
    answers = [
        vroom(problem),
        vroom("", json.dumps(problem)),
        vroom("", "--input", saved(problem, tmp_path / "in.json"), *flags, command=[link]),
        vroom(problem, command=[sys.executable, "-m", "haulplan", "vroom"]),
    ]
    assert [answer["summary"]["cost"] for answer in answers] == [30] * 4
    assert vroom(problem, "-o", tmp_path / "out.json") is None
    assert json.loads((tmp_path / "out.json").read_text())["routes"] == answers[0]["routes"]
    assert subprocess.check_output([link, "-v"], text=True).startswith("vroom 1.15.")


@pytest.mark.parametrize(
    ("problem", "flags", "cause"),
    [
        ("{", [], "not valid JSON"),
        ("[]", [], "expected an object"),
        (errands(), ["-t", "many"], "expected a whole number"),
        (errands(), ["-l", "-1"], "0 or more seconds"),
        (errands(), ["-r", "bus"], "--router"),
        (errands(), ["-g"], """for a route's geometry, "start" is needed"""),
        (errands(), ["-i", "nowhere.json"], "nowhere.json: cannot be read"),
        (errands() | {"jobs": []}, [], "no jobs and no shipments"),
        (errands() | {"vehicles": []}, [], "vehicles: is empty"),
        (errands(start_index=None), [], "neither a start nor an end"),
        (errands(speed_factor=5.5), [], "at most 5"),
        (errands(profile="bike"), [], 'no matrices for its profile "bike"'),
        (
            errands(capacity=[1], steps=steps(1, 2)),
            [],
            "Infeasible route for vehicle 1: loading at the start",
        ),
        (errands(steps=steps(1, 1)), ["-c"], "steps[1]: this job is a step already"),
        (errands(steps=[{"type": "job", "id": 2, "service_before": 19}]), ["-c"], "Infeasible route"),
        (json.dumps(errands()).replace("[3]", "[NaN]"), [], "NaN"),
    ],
)
def test_an_input_error_is_code_2_on_standard_output(problem, flags, cause):
    assert cause in vroom(problem, *flags, status=2)["error"]


def test_the_output_never_replaces_the_input(tmp_path):
    file = saved(errands(), tmp_path / "in.json")
    assert "one of the inputs" in vroom("", "-i", file, "-o", file, status=2)["error"]
    assert json.loads(file.read_text()) == errands()


def test_an_error_goes_to_the_output_file_too_and_an_old_code_page_is_read(tmp_path):
    out = tmp_path / "out.json"
    assert vroom("{", "-o", out, status=2) == json.loads(out.read_text())
    file = tmp_path / "in.json"
    file.write_text(json.dumps(errands(description="Café"), ensure_ascii=False), encoding="latin-1")
    assert vroom("", "-i", file)["routes"][0]["description"] == "Café"


def test_it_passes_over_what_vroom_does():
    problem = errands(capacty=[1], time_window=[0, 99, 7], max_distance=1) | {"options": {"g": True}}
    problem["vehicles"] *= 2
    problem["jobs"][0] |= {"amount": [9], "id": 2**64 - 1}
    answer = vroom(json.dumps(problem)[:-1] + ', "jobs": []}')
    assert [step.get("job") for step in answer["routes"][0]["steps"]] == [None, 2**64 - 1, 2, 3, None]
    assert answer["summary"]["amount"] == [3]


@pytest.mark.parametrize(
    ("case", "key", "most"),
    [
        ("vroom-steps", "cost", 580),
        ("vroom-break-max-load", "cost", 2600),
        ("vroom-extra-labels", "cost", 2600),
        ("vroom-diagonal", "cost", 1750),
        ("tie-on-cost", "duration", 30_015),
    ],
)
def test_files_that_vroom_takes(case, key, most):
    file = DATA / "cases" / "vroom" / f"{case}.json"
    if not file.exists():
        pytest.skip("no public data")
    solved = json_of("solve", file, "--format", "vroom", "--iterations", 2000)
    for answer in (vroom("", "-i", file), solved):
        assert answer["unassigned"] == []
        assert answer["summary"][key] <= most


def tiny_problem(seed):
    draw = random.Random(seed)

    def window():
        opens = draw.randrange(60)
        return [opens, opens + draw.randrange(10, 70)]

    def job(number):
        times = {key: draw.randrange(9) for key in ("setup", "service")}
        by_type = {f"{key}_per_type": {draw.choice("ab"): draw.randrange(20)} for key in times}
        place = {"location_index": draw.randrange(3), "time_windows": [window()]}
        return {"id": number, "delivery": [draw.randrange(4)]} | place | times | by_type

    def vehicle(kind):
        rest = {"id": 1, "service": 6, "time_windows": [window()], "max_load": [draw.randrange(5)]}
        costs = {"fixed": draw.choice((0, 9)), "per_task_hour": 3600}
        ends = {"start_index": draw.randrange(3), "end_index": 0, "time_window": [0, 140]}
        return {"id": ord(kind), "type": kind, "capacity": [7], "breaks": [rest], "costs": costs} | ends

    matrix = [[draw.randrange(4 if a == b else 25) for b in range(3)] for a in range(3)]
    return {
        "matrix": matrix,
        "vehicles": [vehicle(kind) for kind in "ab"],
        "jobs": [job(n) for n in range(4)],
    }


def test_types_break_loads_and_diagonals_against_brute_force():
    for seed in range(40):
        problem = tiny_problem(seed)
        total = vroom(problem, "-l", 5)["summary"]
        assert (total["unassigned"], total["cost"], total["routes"]) == best_rank(problem), seed


def test_plan_mode_has_the_least_violation_and_then_the_shortest_route():
    for seed in range(40):
        draw = random.Random(seed)
        kinds = draw.choices(("job", "break"), k=4)
        dwells = [draw.randrange(3) for _ in kinds]
        bounds = [sorted(draw.sample(range(22), draw.choice((2, 4)))) for _ in kinds]
        windows = [[own[:2], own[2:]][: len(own) // 2] for own in bounds]
        records = [
            {"id": n, "service": dwells[n], "time_windows": windows[n], "location_index": n + 1}
            for n in range(4)
        ]
        vehicle = {"id": 1, "start_index": 0, "end_index": 0, "time_window": [3, 18], "breaks": records}
        vehicle["steps"] = [{"type": kind, "id": n} for n, kind in enumerate(kinds)]
        matrix = [[0 if a == b else 3 for b in range(5)] for a in range(5)]
        [route] = vroom({"matrix": matrix, "vehicles": [vehicle], "jobs": records}, "-c")["routes"]

        legs = [0, *(3 if kind == "job" else None for kind in kinds), 3 if "job" in kinds else 0]
        best = best_times(legs, [0, *dwells, 0], [[[3, ALWAYS[0][1]]], *windows, [[0, 18]]], 48)
        length = route["steps"][-1]["arrival"] - route["steps"][0]["arrival"]
        assert (sum(time or 0 for time in causes(route).values()), length) == best, seed


def test_plan_mode_names_every_violation_and_keeps_forced_times():
    rests = [{"id": 1, "max_load": [0], "time_windows": [[0, 3]]}, {"id": 2}]
    route = [{"type": "start", "service_at": 5}, {"type": "break", "id": 1}, {"type": "pickup", "id": 1}]
    route += [{"type": "job", "id": 3, "service_after": 50}]
    problem = errands(capacity=[1], time_window=[8, 99], max_tasks=1, max_travel_time=15, max_distance=15)
    problem["vehicles"][0] |= {"breaks": rests, "steps": route}
    ends = {end: {"id": 1, "location_index": 1} for end in ("pickup", "delivery")}
    problem["shipments"] = [ends | {"amount": [1], "skills": [4]}]
    problem["matrices"] = {"car": {"durations": LINE, "distances": LINE}}
    answer = vroom(problem, "-c")
    start, rest, pickup, job, _ = answer["routes"][0]["steps"]
    assert causes(start) == {"lead_time": 3}
    assert causes(rest) == {"delay": 2, "max_load": None}
    assert set(causes(pickup)) == {"load", "skills", "precedence"}
    assert set(causes(job)) == {"max_tasks", "max_travel_time", "max_distance"}
    assert job["arrival"] + job["waiting_time"] == 50
    assert len(causes(answer["summary"])) == 10
    assert [(task["type"], task["id"]) for task in answer["unassigned"]] == [
        ("job", 1),
        ("job", 2),
        ("delivery", 1),
    ]


def by_vroom_itself(problem, folder):
    """Its answer in plan mode."""
    peer = pytest.importorskip("vroom")
    solution = peer.Input.from_json(saved(problem, folder / "peer.json")).check()
    solution._distances = "distances" in problem["matrices"]["car"]
    return solution.to_dict()


@pytest.mark.parametrize("seed", range(6))
def test_vroom_agrees_on_files_with_every_key(seed, tmp_path):
    problem = with_shifts(make_file(seed, 24))
    ours = vroom(problem, "-x", 3)
    theirs = by_vroom_itself(with_steps(problem, ours["routes"]), tmp_path)
    assert theirs["summary"]["violations"] == []
    assert ours["unassigned"] == theirs["unassigned"]
    assert ours["summary"].keys() == theirs["summary"].keys()
    for own, other in zip(ours["routes"], theirs["routes"], strict=True):
        assert own["cost"] == pytest.approx(other["cost"], abs=3)
        assert [set(part) for part in (own, *own["steps"])] == [
            set(part) for part in (other, *other["steps"])
        ]

    given = with_random_steps(problem, seed)
    ours, theirs = causes(vroom(given, "-c")["summary"]), causes(by_vroom_itself(given, tmp_path)["summary"])
    times = [(own.pop("delay", 0) + own.pop("lead_time", 0)) for own in (ours, theirs)]
    assert times[0] == pytest.approx(times[1], abs=12)
    assert ours == theirs


def test_check_and_initial_read_the_answer(tmp_path):
    problem = make_file(3, 24)
    file = saved(problem, tmp_path / "problem.json")
    answer = vroom(problem, "-x", 3)
    plan = saved(answer, tmp_path / "answer.json")
    cost = float(haulplan("check", file, plan).stdout.split()[2].rstrip(","))
    again = haulplan(
        "solve", file, "--initial", plan, "--iterations", 0, "-o", "-", status=len(answer["unassigned"][:1])
    )
    resumed = json.loads(again.stdout)
    assert resumed["cost"] <= cost + 1e-4
    assert package.check(package.read(EXAMPLE), vroom("", "-i", EXAMPLE)).cost == 900 + 700 + 1000 + 600

    longest = max(answer["routes"], key=lambda route: len(route["steps"]))
    longest["steps"] = [step for step in longest["steps"] if step["type"] != "delivery"]
    assert "never delivered" in haulplan("check", file, saved(answer, plan), status=1).stdout
    longest["vehicle"] = 99
    assert "no vehicle 99" in haulplan("check", file, saved(answer, plan), status=2).stderr


def test_vehicles_that_share_an_id_are_told_apart(tmp_path):
    problem = errands(capacity=[0])
    problem["vehicles"].append({"id": 1, "start_index": 0, "capacity": [3]})
    files = [saved(problem, tmp_path / "problem.json"), saved(vroom(problem), tmp_path / "answer.json")]
    assert haulplan("check", *files).stdout.startswith("valid: cost 30,")


def test_our_own_problem_comes_back_from_vrooms_shape(tmp_path):
    village = ROOT / "examples" / "village.json"
    answer = json_of("solve", village, "--format", "vroom")
    verdict = haulplan("check", village, saved(answer, tmp_path / "answer.json")).stdout
    assert float(verdict.split()[2].rstrip(",")) == pytest.approx(answer["summary"]["cost"])


def test_steps_are_where_a_search_starts(tmp_path):
    # Only this order of five keeps every window, and no part of it can be built one stop at a time.
    order = [4, 1, 5, 2, 3]
    legs = set(zip([0, *order], [*order, 0], strict=True))
    matrix = [[0 if a == b else 1 if (a, b) in legs else 900 for b in range(6)] for a in range(6)]
    vehicle = {"id": 1, "start_index": 0, "end_index": 0, "time_window": [0, 6], "steps": steps(*order)}
    problem = {
        "matrix": matrix,
        "vehicles": [vehicle],
        "jobs": [{"id": n, "location_index": n} for n in order],
    }
    assert vroom(problem, "-l", 0)["summary"]["cost"] == 6
    quickly = ["--method", "search", "--iterations", 0, "-o", "-"]
    assert json_of("solve", saved(problem, tmp_path / "steps.json"), *quickly)["cost"] == 6
