import datetime
import errno
import json
import math
import os
import pickle
import signal
import subprocess
import sys
import threading

import networkx
import numpy
import pandas
import pytest

import haulplan
from command import ROOT, json_of, optimum, saved, small_problem
from command import haulplan as command

DAY = ROOT / "examples" / "day.json"
VAN = [{"id": "van", "capacity": 10, "rent": 3}]
ENDLESS = {"method": "search", "iterations": 10**12}


@pytest.fixture(scope="module")
def large():
    points = numpy.random.default_rng(1).random((400, 2))
    distances = numpy.linalg.norm(points[:, None] - points, axis=2)
    shipments = [{"id": index, "from": index, "to": 399 - index, "load": 3} for index in range(200)]
    return haulplan.Problem(distances=distances, trucks=VAN, shipments=shipments)


def test_python_and_the_command_give_the_same_plan():
    plan = haulplan.solve(haulplan.read(DAY), method="search", iterations=3000, threads=1, seed=4)
    same = json_of(
        "solve", DAY, "--method", "search", "--iterations", 3000, "--threads", 1, "--seed", 4, "-o", "-"
    )
    assert plan.to_dict()["routes"] == same["routes"]
    assert plan.cost == same["cost"] == pytest.approx(plan.routes_table()["cost"].sum())
    assert haulplan.check(DAY, plan)


@pytest.mark.parametrize("seed", range(6))
def test_arrays_tables_and_lists_all_give_the_optimum(seed):
    document = small_problem(seed, 3, depot=seed % 2)
    square = numpy.array(document.pop("matrix")["distance"])
    frames = {key: pandas.DataFrame(document[key]) for key in ("trucks", "shipments")}
    shuffled = pandas.DataFrame(square).iloc[[2, 0, 4, 1, 3], ::-1]
    for distances, records in (
        (square, {}),
        (numpy.asfortranarray(square), frames),
        (shuffled, frames),
        (square.tolist(), {}),
    ):
        plan = haulplan.solve(haulplan.Problem(distances=distances, **document | records))
        assert (plan.status, plan.cost) == (
            "optimal",
            pytest.approx(optimum(small_problem(seed, 3, depot=seed % 2))),
        )


@pytest.mark.parametrize("kind", [networkx.Graph, networkx.DiGraph, networkx.MultiDiGraph])
def test_a_graph_has_the_distances_that_networkx_finds(kind):
    graph = networkx.grid_2d_graph(5, 5, create_using=kind)
    rng = numpy.random.default_rng(2)
    for *_, data in graph.edges(data=True):
        data["length"] = rng.random()
    problem = haulplan.Problem(
        network=graph, trucks=VAN, shipments=[{"id": 1, "from": (4, 1), "to": (0, 3), "load": 1}]
    )
    assert haulplan.solve(problem).distance == pytest.approx(
        networkx.shortest_path_length(graph, (4, 1), (0, 3), "length")
    )


def test_tables_have_the_columns_of_csv_files_and_come_back_as_tables():
    shipments = pandas.DataFrame(
        {
            "id": ["007", "8"],
            "from": [1, None],
            "on_board": [None, "van"],
            "to": [2, 2],
            "load_kg": [2.5, 1],
            "delivery_window": [(datetime.time(9), datetime.time(10)), None],
            "delivery_service": [pandas.Timedelta(minutes=5), pandas.NaT],
            "batch": ["a", "b"],
        }
    ).set_index("id")
    with pytest.warns(haulplan.InputWarning, match="batch"):
        problem = haulplan.Problem(
            network=pandas.DataFrame({"from": [1], "to": [2], "length": [30]}),
            trucks=pandas.DataFrame({"id": ["van"], "capacity_kg": [4], "start": [1]}),
            shipments=shipments,
            time_unit="minutes",
        )
    stops = haulplan.solve(problem).stops_table().query("shipment == '007'")
    assert stops[["action", "hub", "start", "departure"]].values.tolist() == [
        ["pickup", "1", 510, 510],
        ["delivery", "2", 540, 545],
    ]
    assert stops["load_kg"].iloc[0] == 3.5


def test_errors_carry_the_commands_messages(tmp_path):
    file = saved(
        {
            "hubs": [{"id": "a", "x": 0, "y": 0}],
            "trucks": VAN,
            "shipments": [{"id": 1, "from": "a", "to": "b", "load": 1}],
        },
        tmp_path / "p.json",
    )
    with pytest.raises(haulplan.InputError) as error:
        haulplan.read(file)
    assert command("solve", file, status=2).stderr == f"haulplan: {error.value}\n"

    haul = [{"id": 1, "from": 0, "to": 1, "load": 1}]
    for changes, message in (
        ({"distances": numpy.array([[0, math.nan], [1, 0]])}, r"matrix.distance\[0\]\[1\]"),
        ({"distances": numpy.zeros((2, 3))}, "2 rows and 3 columns"),
        ({"shipments": [haul[0] | {"load": math.nan}]}, r"shipments\[0\].load: expected a number"),
        ({"shipments": pandas.DataFrame(haul * 2)}, "shipments table:2: id: duplicate id"),
        ({"depto": 0}, 'did you mean "depot"'),
    ):
        with pytest.raises(ValueError, match=message):
            haulplan.Problem(**{"distances": 1 - numpy.eye(2), "trucks": VAN, "shipments": haul} | changes)
    for options, message in (
        ({"method": "fast"}, "method: expected one of"),
        ({"seed": -1}, "seed: expected"),
        ({"reads": 3}, "does not take"),
    ):
        with pytest.raises(haulplan.InputError, match=message):
            haulplan.solve(DAY, **options)
    with pytest.raises(OSError, match="missing") as failure:
        haulplan.read(DAY).save(tmp_path / "missing" / "p.json")
    assert failure.value.errno == errno.ENOENT


@pytest.mark.parametrize("name", ["day", "shifts", "vroom", "village"])
def test_problems_and_plans_pickle_without_their_files(name, tmp_path):
    for file in (ROOT / "examples").glob("*.*"):
        (tmp_path / file.name).write_bytes(file.read_bytes())
    options = {"method": "search", "iterations": 500, "threads": 1}
    plan = haulplan.solve(tmp_path / f"{name}.json", **options)
    for file in tmp_path.iterdir():
        file.unlink()
    copy = pickle.loads(pickle.dumps(plan))
    assert copy.to_dict() == plan.to_dict()
    assert haulplan.solve(copy.problem, **options).routes == plan.routes


def test_a_reroute_gives_a_plan_that_can_be_saved_checked_and_shown(tmp_path):
    plan = haulplan.solve(DAY, iterations=2000)
    new = haulplan.reroute(
        plan.problem, plan, json.loads((ROOT / "examples/events.json").read_text()), iterations=2000
    )
    assert set(new.problem.shipment_ids) ^ set(plan.problem.shipment_ids) == {"beer-saltby", "yeast"}
    new.problem.save(tmp_path / "rest.json")
    new.save(tmp_path / "new.json")
    assert command("check", tmp_path / "rest.json", tmp_path / "new.json").stdout.startswith("valid")
    assert not haulplan.check(DAY, new)
    new.report(tmp_path / "stops.csv")
    assert len(pandas.read_csv(tmp_path / "stops.csv")) == len(new.stops_table())
    assert new._repr_html_().count("<") == 2


def test_a_changed_copy_leaves_the_problem_alone():
    problem = haulplan.Problem.from_dict(small_problem(1, 2, depot=False))
    assert haulplan.solve(problem.replace(depot=0)).cost == pytest.approx(
        optimum(small_problem(1, 2, depot=True))
    )
    assert haulplan.solve(problem).cost == pytest.approx(optimum(small_problem(1, 2, depot=False)))


def test_progress_can_stop_a_solve_or_fail_it(large):
    seen = []
    plan = haulplan.solve(large, progress=lambda progress: seen.append(progress) or len(seen) == 2, **ENDLESS)
    assert plan.cost <= seen[0].cost * (1 + 1e-5)
    with pytest.raises(ZeroDivisionError):
        haulplan.solve(large, progress=lambda _: 1 / 0, **ENDLESS)


def test_a_solve_saves_its_best_plan_as_it_goes(large, tmp_path):
    file = tmp_path / "plan.json"
    early = []

    def watch(_):
        if file.exists():
            early.append(haulplan.read_plan(file))
        return bool(early)

    plan = haulplan.solve(large, progress=watch, save_to=file, **ENDLESS)
    assert haulplan.check(large, early[0]).valid
    assert haulplan.read_plan(file).cost == plan.cost <= early[0].cost * (1 + 1e-6)


def test_another_thread_runs_meanwhile_and_its_ctrl_c_ends_the_solve(large):
    # A shell ignores the signal in a job that it starts in the background.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Timer(0.3, os.kill, (os.getpid(), signal.SIGINT)).start()
    with pytest.raises(KeyboardInterrupt):
        haulplan.solve(large, **ENDLESS)


def test_the_package_needs_no_other_and_names_a_missing_extra():
    script = "import sys, haulplan; assert 'numpy' not in sys.modules; "
    script += "sys.modules['dimod'] = None; haulplan.to_cqm(sys.argv[1])"
    done = subprocess.run([sys.executable, "-c", script, DAY], capture_output=True, text=True, check=False)
    assert "MissingExtraError" in done.stderr
    assert 'pip install ".[dwave]"' in done.stderr
