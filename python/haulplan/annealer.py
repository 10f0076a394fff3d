"""haulplan's annealers, for any binary quadratic model."""

from typing import TYPE_CHECKING, Literal

from haulplan import _core
from haulplan._models import PRODUCT, TERM
from haulplan.errors import InputError, extra

if TYPE_CHECKING:
    import dimod
    import numpy
else:
    dimod, numpy = extra("dimod", "dwave"), extra("numpy", "dwave")

SCHEDULE = ("hot", "cold", "cooling", "first_field", "last_field")


class Annealer(dimod.Sampler):  # type: ignore[misc]
    """Simulated quantum or plain simulated annealing, on the CPU. No quantum device takes part."""

    @property
    def parameters(self) -> dict[str, list[str]]:
        names = ("num_reads", "num_sweeps", "num_replicas", "time_limit", "seed", "threads")
        return {name: [] for name in (*names, *SCHEDULE)} | {"annealer": ["annealers"]}

    @property
    def properties(self) -> dict[str, object]:
        return {"annealers": ["sqa", "sa"], "simulated": True}

    def sample(
        self,
        bqm: "dimod.BinaryQuadraticModel",
        *,
        annealer: Literal["sqa", "sa"] = "sqa",
        num_reads: int | None = None,
        num_sweeps: int | None = None,
        num_replicas: int | None = None,
        time_limit: float | None = None,
        seed: int | None = None,
        threads: int = 0,
        hot: float | None = None,
        cold: float | None = None,
        cooling: Literal["geometric", "linear"] = "geometric",
        first_field: float | None = None,
        last_field: float | None = None,
        **others: object,
    ) -> "dimod.SampleSet":
        """The settings are those of `--method qa --model qubo`. With no seed, each call draws its own."""
        self.remove_unknown_kwargs(**others)
        labels = list(bqm.variables)
        if not labels:
            return dimod.SampleSet.from_samples_bqm([], bqm)
        linear, pairs, _ = bqm.change_vartype(dimod.BINARY, inplace=False).to_numpy_vectors(labels)
        terms, products = numpy.zeros(len(labels), TERM), numpy.zeros(len(pairs[0]), PRODUCT)  # type: ignore[call-overload]
        terms["variable"], terms["weight"] = numpy.arange(len(labels)), linear
        products["first"], products["second"], products["weight"] = pairs
        if not numpy.isfinite(abs(terms["weight"]).sum() + abs(products["weight"]).sum()):
            raise InputError("the model's biases must be finite")
        options = {
            "annealer": annealer,
            "reads": num_reads,
            "sweeps": num_sweeps,
            "replicas": num_replicas,
            "time_limit": time_limit,
            "seed": numpy.random.default_rng().integers(2**63).item() if seed is None else seed,
            "threads": threads,
        } | dict(zip(SCHEDULE, (hot, cold, cooling, first_field, last_field), strict=True))
        values, seconds = _core.anneal(len(labels), terms.tobytes(), products.tobytes(), options)
        bits = numpy.frombuffer(values, "int8").reshape(-1, len(labels))
        rows = 2 * bits - 1 if bqm.vartype is dimod.SPIN else bits.copy()
        return dimod.SampleSet.from_samples_bqm(
            (rows, labels), bqm, info={"seconds": seconds, "simulated": True}
        )
