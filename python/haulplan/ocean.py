"""The paper's quadratic models as dimod's, for any of Ocean's samplers."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from haulplan._models import PRODUCT, TERM, best_plan, build
from haulplan.errors import InputError, extra
from haulplan.plan import Plan
from haulplan.problem import File, Problem, as_problem

if TYPE_CHECKING:
    import dimod


def _bqm_of(
    variables: list[str], terms: bytes, products: bytes, constant: float
) -> "dimod.BinaryQuadraticModel":
    dimod, numpy = extra("dimod", "dwave"), extra("numpy", "dwave")
    own, pairs = numpy.frombuffer(terms, TERM), numpy.frombuffer(products, PRODUCT)
    linear = numpy.zeros(len(variables))
    linear[own["variable"]] = own["weight"]
    quadratic = (pairs["first"].astype("int64"), pairs["second"].astype("int64"), pairs["weight"].copy())
    return dimod.BinaryQuadraticModel.from_numpy_vectors(
        linear, quadratic, constant, "BINARY", variable_order=variables
    )


def to_bqm(problem: Problem | File) -> "dimod.BinaryQuadraticModel":
    """The QUBO. A sample that keeps every rule has its plan's cost as its energy."""
    model = build(as_problem(problem), "qubo")
    return _bqm_of(model.variables, *model.objective)


def to_cqm(problem: Problem | File) -> "dimod.ConstrainedQuadraticModel":
    """The constrained quadratic model of the paper's QA and QA-D."""
    dimod, numpy = extra("dimod", "dwave"), extra("numpy", "dwave")
    model = build(as_problem(problem), "cqm")
    names = model.variables
    cqm = dimod.ConstrainedQuadraticModel()
    cqm.set_objective(_bqm_of(names, *model.objective))
    for label, (terms, products, _), sense, right in model.constraints:
        left = [(names[variable], weight) for variable, weight in numpy.frombuffer(terms, TERM).tolist()]
        pairs = [
            (names[one], names[other], weight)
            for one, other, weight in numpy.frombuffer(products, PRODUCT).tolist()
        ]
        cqm.add_constraint_from_iterable([*left, *pairs], sense, right, label=label)
    return cqm


def plan_from(
    problem: Problem, samples: Any, method: str, solver: str, run_time: float | None = None
) -> Plan:
    dimod = extra("dimod", "dwave")
    if isinstance(samples, dimod.SampleSet) and samples.vartype is dimod.SPIN:
        samples = samples.change_vartype(dimod.BINARY, inplace=False)
    rows, labels = dimod.as_samples(samples)
    if not all(isinstance(label, str) for label in labels):
        raise InputError("samples must name their variables as to_cqm and to_bqm do")
    return best_plan(problem, list(labels), rows.astype(float).tolist(), method, solver, run_time)


def decode(problem: Problem | File, samples: "dimod.SampleSet | Mapping[str, float]") -> Plan:
    """The cheapest sample that keeps every rule, as a checked plan. Raises NoSolutionError if none does."""
    return plan_from(as_problem(problem), samples, "decode", "the sampler")


def solve_with_sampler(problem: Problem | File, sampler: Any, **parameters: object) -> Plan:
    """Gives the sampler the CQM if it takes one, and otherwise the QUBO. `parameters` are its own."""
    problem = as_problem(problem)
    if hasattr(sampler, "sample_cqm"):
        samples = sampler.sample_cqm(to_cqm(problem), **parameters)
    else:
        samples = sampler.sample(to_bqm(problem), **parameters)
    return plan_from(problem, samples, "sampler", type(sampler).__name__)
