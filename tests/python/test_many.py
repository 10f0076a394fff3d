import multiprocessing
import os
import signal
import threading
from concurrent.futures import BrokenExecutor, ProcessPoolExecutor, ThreadPoolExecutor

import pytest
from distributed import Client, LocalCluster

import haulplan
from command import ROOT, optimum, small_problem

DOCUMENTS = {f"s{seed}": small_problem(seed, 3, depot=True) for seed in range(4)}
OPTIMA = pytest.approx({name: optimum(document) for name, document in DOCUMENTS.items()})


class Killer(haulplan.Problem):
    """Kills the worker that starts to solve it: each time or, with a `mark`, the first."""

    mark = None

    def __getattribute__(self, name):
        if name == "_native" and multiprocessing.parent_process() and not (self.mark and self.mark.exists()):
            if self.mark:
                self.mark.touch()
            os.kill(os.getpid(), signal.SIGKILL)
        return super().__getattribute__(name)


def costs(batch):
    return {name: plan.cost for name, plan in batch.plans.items()}


@pytest.fixture(scope="module")
def client():
    settings = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "silence_logs": 50}
    with LocalCluster(n_workers=2, threads_per_worker=1, **settings) as cluster, Client(cluster) as client:
        yield client


def test_a_bad_scenario_loses_no_other():
    bad = {
        "unknown hub": DOCUMENTS["s0"] | {"depot": 99},
        "no file": "missing.json",
        "with rules": ROOT / "examples/shifts.json",
    }
    batch = haulplan.solve_many(bad | DOCUMENTS, method="milp")
    assert [outcome.name for outcome in batch.outcomes] == [*bad, *DOCUMENTS]
    assert costs(batch) == OPTIMA
    assert [type(error) for error in batch.errors.values()] == [haulplan.InputError] * 3


def test_a_killed_process_loses_no_other_result():
    with ProcessPoolExecutor(2) as pool:
        batch = haulplan.solve_many({"killer": Killer.from_dict(DOCUMENTS["s0"])} | DOCUMENTS, pool)
    assert costs(batch) == OPTIMA
    assert isinstance(batch.errors["killer"], BrokenExecutor)


def test_on_dask_a_killed_worker_loses_nothing(client, tmp_path):
    killer = Killer.from_dict(DOCUMENTS["s0"])
    killer.mark = tmp_path / "killed"
    batch = haulplan.solve_many(
        DOCUMENTS | {"s0": killer, "bad": ROOT / "examples/shifts.json"}, client, method="milp"
    )
    assert killer.mark.exists()
    assert costs(batch) == OPTIMA
    assert "cannot express" in str(batch.errors["bad"])


def test_when_dasks_client_closes_the_finished_plans_are_kept(client):
    day = haulplan.read(ROOT / "examples/day.json")
    scenarios = {"quick": DOCUMENTS["s0"], "slow": day}
    with Client(client.scheduler.address, set_as_default=False) as closing:
        threading.Timer(2, closing.close).start()
        batch = haulplan.solve_many(scenarios, closing, time_limit=4)
    assert costs(batch) == {"quick": pytest.approx(optimum(DOCUMENTS["s0"]))}
    assert list(batch.errors) == ["slow"]


def test_rounds_share_the_best_plan_on_any_executor(client):
    day = haulplan.read(ROOT / "examples/day.json")
    options = {"seeds": 3, "method": "search", "iterations": 30}
    first = haulplan.solve_many(day, **options)
    assert len(set(costs(first).values())) > 1
    assert first.best.cost == min(costs(first).values())
    with ThreadPoolExecutor(1) as threads:
        later = haulplan.solve_many(day, threads, rounds=2, **options)
    assert max(costs(later).values()) <= first.best.cost
    assert costs(haulplan.solve_many(day, client, rounds=2, **options)) == costs(later)
    assert haulplan.check(day, later.best)
