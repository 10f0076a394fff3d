import subprocess
import sys
import unittest

import dimod
import dimod.testing
import pytest
from dwave.samplers import SimulatedAnnealingSampler

import haulplan
from command import haulplan as command
from command import optimum, saved, small_problem


@dimod.testing.load_sampler_bqm_tests(haulplan.Annealer)
class TestAnnealerByDimodsOwnCases(unittest.TestCase):
    def test_api(self):
        dimod.testing.assert_sampler_api(haulplan.Annealer())


@pytest.mark.parametrize("annealer", ["sqa", "sa"])
@pytest.mark.parametrize("vartype", ["SPIN", "BINARY"])
def test_the_annealer_finds_ground_states(annealer, vartype):
    bqm = dimod.generators.gnp_random_bqm(list("abcdefghijkl"), 0.5, vartype, random_state=3)
    bqm.add_linear_from((variable, -1.2) for variable in "abcdef")
    samples = haulplan.Annealer().sample(bqm, annealer=annealer, num_reads=13, seed=1)
    dimod.testing.assert_sampleset_energies(samples, bqm)
    assert len(samples) == 13
    assert samples.first.energy == pytest.approx(dimod.ExactSolver().sample(bqm).first.energy)


def test_the_models_are_those_of_the_exported_files(tmp_path):
    file = saved(small_problem(2, 3, depot=True), tmp_path / "p.json")
    exported = dimod.lp.loads(command("export", file, "--model", "cqm").stdout)
    assert haulplan.to_cqm(file).is_almost_equal(exported)


@pytest.mark.parametrize(
    ("sampler", "shipments", "parameters"),
    [
        (dimod.ExactCQMSolver(), 1, {}),
        (dimod.ExactSolver(), 1, {}),
        (SimulatedAnnealingSampler(), 2, {"num_reads": 300, "seed": 1}),
        (haulplan.Annealer(), 2, {"seed": 1}),
    ],
)
def test_any_sampler_solves_a_problem(sampler, shipments, parameters):
    document = small_problem(5, shipments, depot=True, counts=(1,))
    plan = haulplan.solve_with_sampler(haulplan.Problem.from_dict(document), sampler, **parameters)
    assert (plan.status, plan.cost) == ("feasible", pytest.approx(optimum(document)))


@pytest.mark.parametrize("options", [{"formulation": "compact"}, {"linear": True}])
def test_dimod_turns_a_linear_cqm_into_a_bqm_of_its_own(options):
    document = small_problem(5, 2, depot=True, counts=(1,))
    problem = haulplan.Problem.from_dict(document)
    bqm, invert = dimod.cqm_to_bqm(haulplan.to_cqm(problem, **options))
    best = SimulatedAnnealingSampler().sample(bqm, num_reads=300, seed=1).first
    assert haulplan.decode(problem, invert(best.sample)).cost == pytest.approx(optimum(document))


def test_a_sampler_takes_the_compact_model_with_its_weights():
    document = small_problem(5, 3, depot=True, counts=(1, 1))
    problem = haulplan.Problem.from_dict(document)
    plan = haulplan.solve_with_sampler(
        problem, SimulatedAnnealingSampler(), formulation="compact", penalty="light", num_reads=500, seed=1
    )
    assert plan.cost == pytest.approx(optimum(document))
    assert plan.sampling["time_to_solution"]["seconds"] > 0
    # With nothing set, six actions and six places are each one short, and so are the three rows for a type.
    empty = haulplan.to_bqm(
        problem, formulation="compact", penalty={"assignment": 100, "fleet": 7, "capacity": 1e-9}
    )
    assert empty.offset == pytest.approx(12 * 100 + 3 * 7, abs=1e-3)


def test_samples_count_as_often_as_they_were_drawn():
    problem = haulplan.Problem.from_dict(small_problem(5, 2, depot=True, counts=(1,)))
    samples = haulplan.Annealer().sample(haulplan.to_bqm(problem), num_reads=64, num_sweeps=20, seed=1)
    assert len(samples.aggregate()) < 64
    apart, together = (
        haulplan.decode(problem, form, seconds=2).sampling for form in (samples, samples.aggregate())
    )
    assert together == apart
    assert together["samples"] == sum(outcome["count"] for outcome in together["outcomes"]) == 64


def test_truck_by_truck_runs_on_any_sampler_and_passes_on_its_failure():
    class Failing:
        def sample(self, _):
            raise ConnectionError("no quota")

    problem = haulplan.Problem.from_dict(small_problem(5, 9, depot=True))
    plan = haulplan.solve_truck_by_truck(problem, SimulatedAnnealingSampler(), num_reads=30, seed=1)
    assert (plan.method, plan.unserved, plan.warnings) == ("truck-by-truck", [], [])
    assert haulplan.check(problem, plan)
    single = small_problem(5, 1, depot=True, counts=(1,))
    plan = haulplan.solve_truck_by_truck(haulplan.Problem.from_dict(single), dimod.ExactCQMSolver())
    assert (plan.cost, plan.warnings) == (pytest.approx(optimum(single)), [])
    with pytest.raises(ConnectionError, match="no quota"):
        haulplan.solve_truck_by_truck(problem, Failing())


def test_samples_decode_as_spins_and_infeasible_ones_give_no_plan():
    document = small_problem(5, 1, depot=False)
    problem = haulplan.Problem.from_dict(document)
    spins = dimod.ExactSolver().sample(haulplan.to_bqm(problem).change_vartype("SPIN", inplace=False))
    assert haulplan.decode(problem, spins).cost == pytest.approx(spins.first.energy) == optimum(document)
    with pytest.raises(haulplan.NoSolutionError) as error:
        haulplan.decode(problem, {"z_1": 1})
    assert error.value.plan.unserved[0].reason == "no_solution"


@pytest.mark.parametrize("depot", [False, True])
@pytest.mark.parametrize("scale", [1, 1e-10, 1e9])
def test_cplex_proves_the_optimum_at_any_size_of_prices(depot, scale):
    pytest.importorskip("cplex")
    document = small_problem(7, 3, depot, scale=scale)
    plan = haulplan.solve(haulplan.Problem.from_dict(document), method="cplex", time_limit=100)
    assert (plan.method, plan.status) == ("cplex", "optimal")
    assert plan.cost == pytest.approx(optimum(document), abs=0, rel=1e-9)


def test_the_community_editions_limit_is_explained(tmp_path):
    pytest.importorskip("cplex")
    arguments = [
        "-m",
        "haulplan",
        "solve",
        saved(small_problem(7, 5, True), tmp_path / "p.json"),
        "--method",
        "cplex",
    ]
    done = subprocess.run([sys.executable, *arguments], capture_output=True, text=True, check=False)
    assert done.returncode == 2
    assert "Community Edition takes at most 1,000" in done.stderr
