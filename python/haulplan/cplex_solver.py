"""The paper's SRP and SRP-D on CPLEX."""

import tempfile
import time
from pathlib import Path
from typing import Literal

from haulplan._models import Samples, best_plan, build
from haulplan.errors import InputError, SolverError, extra
from haulplan.plan import Plan
from haulplan.problem import File, Problem, as_problem

#: CPLEX's code for a model that the Community Edition does not take.
TOO_LARGE = 1016


def solve_on_cplex(
    problem: Problem | File,
    time_limit: float | None = 10,
    *,
    formulation: Literal["paper", "tight", "compact"] = "paper",
    gap: float = 0,
    threads: int = 0,
) -> Plan:
    """A checked plan, with CPLEX's bound. Raises NoSolutionError if it finds none."""
    problem = as_problem(problem)
    cplex = extra("cplex", "cplex")
    model = build(problem, "milp", formulation)
    scale = model.scale()
    with tempfile.TemporaryDirectory() as folder, cplex.Cplex() as solver:
        for silence in (
            solver.set_log_stream,
            solver.set_results_stream,
            solver.set_warning_stream,
            solver.set_error_stream,
        ):
            silence(None)
        file = Path(folder) / "model.lp"
        file.write_text(model.lp())
        began = time.monotonic()
        try:
            solver.read(str(file))
            solver.parameters.threads.set(threads)
            solver.parameters.mip.tolerances.mipgap.set(max(gap, 1e-7))
            solver.parameters.mip.tolerances.absmipgap.set(0)
            if time_limit is not None:
                solver.parameters.timelimit.set(time_limit)
            solver.solve()
        except cplex.exceptions.CplexError as error:
            if TOO_LARGE in error.args:
                raise InputError(
                    f"the MILP has {len(model.variables):,} variables and {len(model.constraints):,} "
                    "constraints, and CPLEX's Community Edition takes at most 1,000 of each; "
                    'the formulations "tight" and "compact" are smaller, '
                    'and the method "milp" has no such limit'
                ) from None
            raise SolverError(f"CPLEX failed: {error}") from error
        seconds = time.monotonic() - began
        found = solver.solution.is_primal_feasible()
        rows = [solver.solution.get_values()] if found else []
        bound = solver.solution.MIP.get_best_objective() / scale if found else None
        samples = Samples(solver.variables.get_names(), rows)
        return best_plan(problem, samples, "cplex", "CPLEX", run_time=seconds, bound=bound)
