"""Files that release a878fd0 saved open whole. tests/released/README.md says how they were made."""

import contextlib
import csv
import json

import pytest

import haulplan
from command import ROOT, json_of, saved
from command import haulplan as command

EXAMPLES = ROOT / "examples"
FILES = ROOT / "tests" / "released" / "files"
TABLES = {
    "network": EXAMPLES / "roads.csv",
    "shipments": EXAMPLES / "shipments.csv",
    "trucks": EXAMPLES / "trucks.csv",
    "depot": "Carrow Depot",
    "cost_per_distance": 1.4,
}
PROBLEMS = {
    "day": EXAMPLES / "day.json",
    "day-rest": FILES / "day-rest.json",
    "generated": FILES / "generated.json",
    "shifts": EXAMPLES / "shifts.json",
    "tables": None,
    "village": EXAMPLES / "village.json",
    "village-rest": FILES / "village-rest.json",
    "vroom": EXAMPLES / "vroom.json",
}
# The release took the shortest ways on a map, and had no times for turns.
ON_MAP = {"village", "village-rest"}
RETIMED = "its stops are kept and retimed"
# Rerouting has never taken VROOM's jobs.
REROUTABLE = [name for name in PROBLEMS if name != "vroom"]
BRIEFLY = ["--iterations", 1, "--threads", 1, "-o", "-"]


def arguments_of(name):
    if PROBLEMS[name]:
        return [PROBLEMS[name]]
    return [f"--{key.replace('_', '-')}={value}" for key, value in TABLES.items()]


def problem_of(name):
    return haulplan.read(PROBLEMS[name]) if PROBLEMS[name] else haulplan.Problem(**TABLES)


def file_of(name):
    return FILES / f"{name}-plan.json"


def plan_of(name):
    return json.loads(file_of(name).read_text())


def stops_of(plan):
    return [
        (route["truck"], str(route["unit"]), stop["action"], stop.get("shipment", ""), stop.get("hub", ""))
        for route in plan["routes"]
        for stop in route["stops"]
    ]


def work_of(plan):
    return sorted(stop[2:] for stop in stops_of(plan) if stop[3])


def assert_holds(new, old, place="file"):
    """`new` may have more keys."""
    if isinstance(old, dict):
        for key, value in old.items():
            assert key in new, place
            assert_holds(new[key], value, f"{place}.{key}")
    elif isinstance(old, list):
        assert len(new) == len(old), place
        for index, value in enumerate(old):
            assert_holds(new[index], value, f"{place}[{index}]")
    else:
        assert new == old, place


def assert_carries_on(new, name):
    old = plan_of(name)
    assert work_of(new) == work_of(old)
    assert name in ON_MAP or new["cost"] <= old["cost"] + 1e-9


def warning_for(name):
    return pytest.warns(haulplan.InputWarning, match=RETIMED) if name in ON_MAP else contextlib.nullcontext()


def test_every_saved_plan_is_tested():
    assert set(FILES.glob("*-plan.json")) == set(map(file_of, PROBLEMS))


@pytest.mark.parametrize("name", PROBLEMS)
def test_check_finds_no_fault_but_a_maps_figures(name):
    done = command("check", *arguments_of(name), file_of(name), status=int(name in ON_MAP))
    verdict = haulplan.check(problem_of(name), file_of(name))
    if name in ON_MAP:
        assert all(fault in done.stdout + done.stderr for fault in verdict.faults)
        assert all("the plan says" in fault or "the gap is" in fault for fault in verdict.faults)
    else:
        assert verdict.faults == []
        assert verdict.cost == pytest.approx(plan_of(name)["cost"])


@pytest.mark.parametrize("name", PROBLEMS)
def test_a_report_has_every_stop(name):
    done = command("report", *arguments_of(name), file_of(name), "-o", "-", "--format", "csv")
    assert (RETIMED in done.stderr) == (name in ON_MAP)
    rows = [
        tuple(row[key] for key in ("truck", "unit", "action", "shipment", "hub"))
        for row in csv.DictReader(done.stdout.splitlines())
    ]
    old = plan_of(name)
    assert rows == stops_of(old) + [("", "", "unserved", entry["shipment"], "") for entry in old["unserved"]]


@pytest.mark.parametrize("name", PROBLEMS)
def test_a_search_starts_from_the_plan(name):
    done = command("solve", *arguments_of(name), "--initial", file_of(name), "--method", "search", *BRIEFLY)
    assert (RETIMED in done.stderr) == (name in ON_MAP)
    assert_carries_on(json.loads(done.stdout), name)


@pytest.mark.parametrize("name", REROUTABLE)
def test_a_reroute_without_events_keeps_all_work(name, tmp_path):
    events = saved({}, tmp_path / "events.json")
    done = command("reroute", *arguments_of(name), file_of(name), events, "--method", "search", *BRIEFLY)
    assert (RETIMED in done.stderr) == (name in ON_MAP)
    new = json.loads(done.stdout)
    assert_carries_on(new, name)
    assert sum(truck["stops"] for truck in new["repair"]["before"]) == len(work_of(new))
    # The earlier reroute moved five shipments at 5 each, which is not left to pay.
    paid = 25 if name == "day-rest" else 0
    assert name in ON_MAP or new["repair"]["cost_before"] == pytest.approx(plan_of(name)["cost"] - paid)


@pytest.mark.parametrize(
    ("name", "events"), [("day", EXAMPLES / "events.json"), ("village", FILES / "village-events.json")]
)
def test_events_leave_the_work_that_they_left(name, events):
    old = plan_of(f"{name}-rest")
    with warning_for(name):
        in_python = haulplan.reroute(PROBLEMS[name], file_of(name), events, iterations=1, threads=1)
    for new in (json_of("reroute", PROBLEMS[name], file_of(name), events, *BRIEFLY), in_python.to_dict()):
        assert work_of(new) == work_of(old)
        assert new["repair"]["delivered"] == old["repair"]["delivered"]


@pytest.mark.parametrize("name", PROBLEMS)
def test_python_reads_the_whole_plan(name, tmp_path):
    old = plan_of(name)
    problem = problem_of(name)
    for plan in (haulplan.read_plan(file_of(name)), haulplan.Plan.from_dict(old, problem)):
        assert_holds(plan.to_dict(), old)
        assert sum(len(route.stops) for route in plan.routes) == len(stops_of(old))
    with warning_for(name):
        haulplan.report(problem, file_of(name), tmp_path / "plan.html")
    with warning_for(name):
        new = haulplan.solve(problem, initial=file_of(name), method="search", iterations=1, threads=1)
    assert_carries_on(new.to_dict(), name)


@pytest.mark.parametrize("name", ["day-rest", "generated", "village-rest"])
def test_python_reads_the_whole_problem(name):
    old = json.loads(PROBLEMS[name].read_text())
    old["network"]["file"] = str((FILES / old["network"]["file"]).resolve())
    assert_holds(problem_of(name).to_dict(), old)


def test_a_seed_generates_the_problem_that_it_did():
    new = json_of("generate", "--network", TABLES["network"], "--shipments", 3, "--mixed-fleet", "--seed", 7)
    old = json.loads(PROBLEMS["generated"].read_text())
    assert_holds(new, {key: old[key] for key in ("trucks", "shipments")})
