"""The quadratic models as dimod's, for any of Ocean's samplers."""

import math
import time
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any, Literal, TypeAlias

from haulplan import _core
from haulplan._models import PRODUCT, TERM, Penalty, Samples, best_plan, build, penalty_words
from haulplan.errors import InputError, extra, warn_of
from haulplan.plan import Plan
from haulplan.problem import File, Problem, as_problem

if TYPE_CHECKING:
    import dimod

Formulation: TypeAlias = Literal["paper", "compact", "paths"]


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


def _cqm_of(model: _core.Model) -> "dimod.ConstrainedQuadraticModel":
    dimod, numpy = extra("dimod", "dwave"), extra("numpy", "dwave")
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


def to_bqm(
    problem: Problem | File, *, formulation: Formulation = "paper", penalty: Penalty = None
) -> "dimod.BinaryQuadraticModel":
    """The QUBO. A sample that keeps every rule has its plan's cost as its energy.

    `penalty` is "safe" (the default), "light", a weight, or weights by group, such as `{"order": 5}`.
    """
    model = build(as_problem(problem), "qubo", formulation, penalty)
    return _bqm_of(model.variables, *model.objective)


def to_cqm(
    problem: Problem | File, *, formulation: Formulation = "paper", linear: bool = False
) -> "dimod.ConstrainedQuadraticModel":
    """The constrained quadratic model. By default it is that of the paper's QA and QA-D.

    The others have linear constraints only, as `dimod.cqm_to_bqm` needs. With `linear`, so has the paper's.
    """
    return _cqm_of(build(as_problem(problem), "cqm", formulation, linear=linear))


def samples_of(samples: Any) -> Samples:
    dimod = extra("dimod", "dwave")
    counts = []
    if isinstance(samples, dimod.SampleSet):
        samples = (
            samples.change_vartype(dimod.BINARY, inplace=False) if samples.vartype is dimod.SPIN else samples
        )
        counts = samples.record.num_occurrences.tolist()
    rows, labels = dimod.as_samples(samples)
    if not all(isinstance(label, str) for label in labels):
        raise InputError("samples must name their variables as to_cqm and to_bqm do")
    return Samples(list(labels), rows.astype(float).tolist(), counts)


def decode(
    problem: Problem | File,
    samples: "dimod.SampleSet | Mapping[str, float]",
    *,
    seconds: float | None = None,
    target: float | None = None,
) -> Plan:
    """The cheapest sample that keeps every rule, as a checked plan. Raises NoSolutionError if none does.

    The variables' names tell the formulation. With the `seconds` that the samples took, the plan's
    `sampling` has the time to solution: to the `target`, or else to the least cost among them.
    """
    return best_plan(
        as_problem(problem), samples_of(samples), "decode", "the sampler", seconds=seconds, target=target
    )


def solve_with_sampler(
    problem: Problem | File,
    sampler: Any,
    *,
    formulation: Formulation = "paper",
    penalty: Penalty = None,
    **parameters: object,
) -> Plan:
    """Gives the sampler the CQM if it takes one, and otherwise the QUBO. `parameters` are its own."""
    problem = as_problem(problem)
    if hasattr(sampler, "sample_cqm"):
        sample, model = sampler.sample_cqm, _cqm_of(build(problem, "cqm", formulation, penalty))
    else:
        sample, model = sampler.sample, to_bqm(problem, formulation=formulation, penalty=penalty)
    began = time.monotonic()
    samples = samples_of(sample(model, **parameters))
    return best_plan(problem, samples, "sampler", type(sampler).__name__, seconds=time.monotonic() - began)


def solve_truck_by_truck(
    problem: Problem | File, sampler: Any, *, penalty: Penalty = None, **parameters: object
) -> Plan:
    """The method "truck-by-truck", with any sampler in place of our annealer. `parameters` are its own.

    The sampler is called once for each short route, so up to once for each shipment, on another thread.
    It gets CQMs if it takes them, and otherwise QUBOs, whose `penalty` is "light" by default.
    """
    problem = as_problem(problem)
    takes_cqm = hasattr(sampler, "sample_cqm")

    def sample(model: _core.Model) -> tuple[Sequence[str], Sequence[Sequence[float]]]:
        if takes_cqm:
            return samples_of(sampler.sample_cqm(_cqm_of(model), **parameters))[:2]
        return samples_of(sampler.sample(_bqm_of(model.variables, *model.objective), **parameters))[:2]

    settings = {
        "method": "truck-by-truck",
        "model": "cqm" if takes_cqm else "qubo",
        "penalty": penalty_words(penalty),
        "time_limit": math.inf,
        "sampler": sample,
    }
    plan = Plan(_core.solve(problem._native, settings, None), problem)
    warn_of(plan.warnings)
    return plan
