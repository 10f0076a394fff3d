import json
import logging
import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import dimod
import pytest

import haulplan
from command import haulplan as native_command
from command import optimum, saved, small_problem
from leap_stand_in import TOKEN, StandIn

DOCUMENT = small_problem(3, 2, depot=True, counts=(1,))


def nothing(cqm):
    return dimod.SampleSet.from_samples_cqm([dict.fromkeys(cqm.variables, 0)], cqm)


@pytest.fixture(scope="module")
def answer():
    """Its cheapest row, that of doing nothing, is infeasible."""
    cqm = haulplan.to_cqm(haulplan.Problem.from_dict(DOCUMENT))
    found = haulplan.Annealer().sample(
        haulplan.to_bqm(haulplan.Problem.from_dict(DOCUMENT)), num_reads=400, num_sweeps=200, seed=1
    )
    rows = [{name: row[name] for name in cqm.variables} for row in found.aggregate().samples()]
    return lambda uploaded: dimod.SampleSet.from_samples_cqm(
        [dict.fromkeys(cqm.variables, 0), *rows], uploaded
    )


@pytest.fixture
def leap(answer, monkeypatch, tmp_path):
    """No configuration of the machine's applies, so the client can reach nothing but the stand-in."""
    server = StandIn(answer)
    for name in [name for name in os.environ if name.startswith("DWAVE_")]:
        monkeypatch.delenv(name)
    (tmp_path / "dwave.conf").write_text("[defaults]\n")
    settings = {
        "DWAVE_CONFIG_FILE": tmp_path / "dwave.conf",
        "DWAVE_API_ENDPOINT": server.endpoint,
        "DWAVE_API_TOKEN": TOKEN,
    }
    for name, value in (settings | {"no_proxy": "127.0.0.1", "XDG_CACHE_HOME": tmp_path}).items():
        monkeypatch.setenv(name, str(value))
    yield server
    server.shutdown()
    server.server_close()


@pytest.fixture
def problem():
    return haulplan.Problem.from_dict(DOCUMENT)


def test_the_best_feasible_sample_becomes_a_plan_and_no_name_or_token_leaks(leap, problem, caplog):
    caplog.set_level(1, logger="dwave.cloud")
    plan = haulplan.solve(problem, method="leap")
    assert plan.cost == pytest.approx(optimum(DOCUMENT))
    assert (plan.method, plan.status, plan.sampling["run_time"]) == ("leap", "feasible", 5.012345)
    assert 0 < plan.sampling["feasible_samples"] < plan.sampling["samples"]
    assert [entry["params"] for entry in leap.submitted] == [{"time_limit": 5}]
    sent = dimod.ConstrainedQuadraticModel.from_file(leap.uploaded)
    assert sent.is_equal(haulplan.to_cqm(problem))
    assert all(label.replace("_", "").isalnum() for label in [*sent.variables, *sent.constraints])
    assert any(record.levelno <= logging.DEBUG and "***" in record.getMessage() for record in caplog.records)
    assert TOKEN not in caplog.text


@pytest.mark.parametrize(
    ("limits", "message"),
    [
        ({}, "minimum of 5 s"),
        ({"maximum_number_of_constraints": 10}, "constraints, and Leap takes at most 10;"),
    ],
)
def test_limits_are_checked_before_anything_is_sent(leap, problem, limits, message):
    leap.limits |= limits
    with pytest.raises(haulplan.InputError, match=message):
        haulplan.solve_on_leap(problem, 1)
    assert not leap.parts


def test_a_missing_or_wrong_token_is_named(leap, problem, monkeypatch):
    with pytest.raises(haulplan.SolverError, match="refused the token"):
        haulplan.solve_on_leap(problem, token="wrong")
    monkeypatch.delenv("DWAVE_API_TOKEN")
    with pytest.raises(haulplan.InputError, match="DWAVE_API_TOKEN"):
        haulplan.solve_on_leap(problem)


def test_a_refusal_is_passed_on_without_the_token(leap, problem):
    leap.ending = "FAILED"
    with pytest.raises(haulplan.SolverError, match=r"refused the problem: no quota left for \*\*\*$"):
        haulplan.solve_on_leap(problem)


def test_a_problem_that_takes_too_long_is_cancelled(leap, problem):
    leap.ending = "PENDING"
    leap.limits["minimum_time_limit_s"] = 1
    with pytest.raises(haulplan.SolverError, match=r"timed out.*the problem was cancelled"):
        haulplan.solve_on_leap(problem, patience=2)
    assert leap.cancelled.is_set()


def test_a_running_problem_is_not_called_cancelled(leap, problem):
    leap.ending = "IN_PROGRESS"
    leap.limits["minimum_time_limit_s"] = 1
    with pytest.raises(haulplan.SolverError, match="p1 was sent, and may still run and be charged") as error:
        haulplan.solve_on_leap(problem, patience=1)
    assert leap.cancelled.is_set()
    assert "cancelled" not in str(error.value)


@pytest.mark.parametrize(("verb", "fate"), [("GET", "p1 was sent"), ("POST", "may have got there")])
def test_a_lost_connection_says_that_the_problem_may_run_and_it_is_not_sent_again(leap, problem, verb, fate):
    leap.drops = lambda used, path: used == verb and "problems" in path
    with pytest.raises(haulplan.SolverError, match=f"connection to Leap was lost.*{fate}.*charged"):
        haulplan.solve_on_leap(problem, http_retry_backoff_max=0)
    assert len(leap.submitted) == 1


def test_paid_solves_never_go_to_an_executor_that_might_repeat_them(leap, problem):
    class Repeating(ThreadPoolExecutor):
        def submit(self, *arguments):
            super().submit(*arguments).result()
            return super().submit(*arguments)

    with Repeating() as executor:
        batch = haulplan.solve_many([problem], executor, method="leap")
    assert batch.plans[0].cost == pytest.approx(optimum(DOCUMENT))
    assert len(leap.submitted) == 1


def test_leap_takes_the_compact_model(leap, problem):
    leap.answer = dimod.ExactCQMSolver().sample_cqm
    plan = haulplan.solve(problem, method="leap", formulation="compact")
    assert plan.cost == pytest.approx(optimum(DOCUMENT))
    assert "open_1_1" in dimod.ConstrainedQuadraticModel.from_file(leap.uploaded).variables


def test_the_command_solves_on_leap_only_when_told_to(leap, tmp_path):
    def run(*options):
        arguments = [
            sys.executable,
            "-m",
            "haulplan",
            "solve",
            saved(DOCUMENT, tmp_path / "p.json"),
            "-o",
            "-",
            *options,
        ]
        return subprocess.run(arguments, capture_output=True, text=True, check=False)

    assert json.loads(run().stdout)["method"] == "exact"
    assert not leap.parts
    done = run("--method", "leap", "--time-limit", "7")
    assert (done.returncode, leap.submitted[0]["params"]) == (0, {"time_limit": 7})
    assert json.loads(done.stdout)["cost"] == pytest.approx(optimum(DOCUMENT))
    assert "run_time 5.012 s" in done.stderr

    leap.answer = nothing
    done = run("--method", "leap")
    assert (done.returncode, json.loads(done.stdout)["unserved"][0]["reason"]) == (1, "no_solution")
    assert "no feasible sample" in done.stderr
    assert ".[dwave]" in native_command("solve", tmp_path / "p.json", "--method", "leap", status=2).stderr
