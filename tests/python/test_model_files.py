"""The exported files, in the programs that they are for."""

import json
import random

import dimod
import dimod.serialization.coo
import highspy
import numpy as np
import pytest

from command import haulplan, json_of, optimum, saved, small_problem

MILP_CASES = [
    (formulation, shipments, ending, depot)
    for formulation, shipments in (("paper", 2), ("tight", 3), ("compact", 4))
    for ending in ("lp", "mps")
    for depot in (False, True)
]


def export(folder, problem, ending, *options):
    path = saved(problem, folder / "problem.json")
    model = folder / f"model.{ending}"
    stats = json_of("export", path, "-o", model, "--map", folder / "map.json", "--stats", *options)
    return path, str(model), stats


def decoded_cost(problem, values, *options):
    plan = values.with_name("plan.json")
    haulplan("decode", problem, values, "-o", plan, *options)
    haulplan("check", problem, plan)
    return json.loads(plan.read_text())["cost"]


def load_qubo(path):
    with open(path) as file:
        lines = file.readlines()
    qubo = dimod.serialization.coo.loads("".join(lines))
    qubo.offset = float(lines[1].removeprefix("# offset="))
    return qubo


@pytest.mark.parametrize(("formulation", "shipments", "ending", "depot"), MILP_CASES)
def test_highs_finds_the_optimum_and_its_solution_decodes(tmp_path, formulation, shipments, ending, depot):
    problem = small_problem(1, shipments, depot, (2, 1))
    path, model, stats = export(tmp_path, problem, ending, "--model", "milp", "--formulation", formulation)
    highs = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    assert highs.readModel(model) == highspy.HighsStatus.kOk
    assert (highs.getNumCol(), highs.getNumRow()) == (stats["variables"], stats["constraints"])
    highs.run()
    assert highs.getObjectiveValue() == pytest.approx(optimum(problem))
    highs.writeSolution(str(tmp_path / "highs.sol"), 0)
    assert decoded_cost(path, tmp_path / "highs.sol") == pytest.approx(optimum(problem))
    if ending == "mps":
        listed = saved(list(highs.getSolution().col_value), tmp_path / "list.json")
        cost = decoded_cost(path, listed, "--model", "milp", "--formulation", formulation)
        assert cost == pytest.approx(optimum(problem))


@pytest.mark.parametrize(("formulation", "shipments", "ending", "depot"), MILP_CASES)
def test_cplex_finds_the_optimum_and_its_solution_decodes(tmp_path, formulation, shipments, ending, depot):
    cplex = pytest.importorskip("cplex")
    problem = small_problem(2, shipments, depot, (2, 1))
    path, model, stats = export(tmp_path, problem, ending, "--model", "milp", "--formulation", formulation)
    solver = cplex.Cplex()
    solver.set_results_stream(None)
    solver.read(model)
    assert solver.variables.get_num() == stats["variables"]
    assert solver.linear_constraints.get_num() == stats["constraints"]
    solver.solve()
    assert solver.solution.get_objective_value() == pytest.approx(optimum(problem))
    solver.solution.write(str(tmp_path / "cplex.sol"))
    assert decoded_cost(path, tmp_path / "cplex.sol") == pytest.approx(optimum(problem))


def test_cplex_solves_the_cqm(tmp_path):
    cplex = pytest.importorskip("cplex")
    problem = small_problem(3, 2, True)
    _, model, _ = export(tmp_path, problem, "lp", "--model", "cqm")
    solver = cplex.Cplex()
    solver.set_results_stream(None)
    solver.read(model)
    solver.solve()
    assert solver.solution.get_objective_value() == pytest.approx(optimum(problem))


@pytest.mark.parametrize("depot", [False, True])
def test_dimod_gives_a_plan_its_cost_as_energy_through_the_map(tmp_path, depot):
    problem = small_problem(4, 3, depot)
    path, model, stats = export(tmp_path, problem, "lp", "--model", "cqm")
    cqm = dimod.lp.load(model)
    assert (len(cqm.variables), len(cqm.constraints)) == (stats["variables"], stats["constraints"])

    chosen = []
    for route in json_of("solve", path, "-o", "-")["routes"]:
        truck = {"truck": route["truck"], "unit": route["unit"]}
        chosen.append({"meaning": "used", **truck})
        stops = [stop for stop in route["stops"] if "shipment" in stop]
        for number, stop in enumerate(stops, 1):
            chosen.append(
                {"meaning": "stop", **truck, "stop": number} | {k: stop[k] for k in ("action", "shipment")}
            )
    sample = {}
    for meaning in json.loads((tmp_path / "map.json").read_text())["variables"]:
        name, _ = meaning.pop("name"), meaning.pop("index")
        sample[name] = int(meaning in chosen)
    assert cqm.check_feasible(sample)
    assert cqm.objective.energy(sample) == pytest.approx(optimum(problem))
    assert decoded_cost(path, saved(sample, tmp_path / "sample.json")) == pytest.approx(optimum(problem))

    for name in random.Random(1).sample(sorted(sample), 5):
        broken = sample | {name: 1 - sample[name]}
        assert not cqm.check_feasible(broken)
        assert (
            "infeasible" in haulplan("decode", path, saved(broken, tmp_path / "sample.json"), status=1).stderr
        )


@pytest.mark.parametrize(("depot", "scale"), [(False, 1), (True, 1), (True, 1e-7)])
def test_the_ground_state_that_dimod_finds_is_the_optimum(tmp_path, depot, scale):
    problem = small_problem(5, 1, depot, (1, 1, 1), scale)
    path, model, stats = export(tmp_path, problem, "coo", "--model", "qubo")
    qubo = load_qubo(model)
    assert (len(qubo), qubo.num_interactions) == (stats["variables"], stats["objective_products"])
    ground = dimod.ExactSolver().sample(qubo).first
    assert ground.energy == pytest.approx(optimum(problem), abs=0, rel=1e-9)
    values = saved({int(index): int(bit) for index, bit in ground.sample.items()}, tmp_path / "sample.json")
    assert decoded_cost(path, values) == pytest.approx(optimum(problem), abs=0, rel=1e-9)


def test_the_qubo_has_the_same_energies_as_lp_and_as_coo(tmp_path):
    problem = small_problem(6, 3, True)
    qubo = load_qubo(export(tmp_path, problem, "coo", "--model", "qubo")[1])
    objective = dimod.lp.load(export(tmp_path, problem, "lp", "--model", "qubo")[1]).objective
    names = [meaning["name"] for meaning in json.loads((tmp_path / "map.json").read_text())["variables"]]
    samples = np.random.default_rng(1).integers(0, 2, (20, len(names)))
    assert objective.energies((samples, names)) == pytest.approx(qubo.energies((samples, range(len(names)))))
