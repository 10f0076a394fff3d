"""The command. It is the library's own, with the methods that need Python added."""

import os
import signal
import sys
import warnings
from typing import Any, NoReturn

from haulplan import _core
from haulplan.cplex_solver import solve_on_cplex
from haulplan.errors import InputError, InputWarning, NoSolutionError
from haulplan.leap import solve_on_leap
from haulplan.plan import Plan
from haulplan.problem import Problem


def solve_outside(method: str, native: _core.Problem, settings: dict[str, Any]) -> _core.Plan:
    def given(*keys: str) -> dict[str, Any]:
        return {key: settings[key] for key in keys if settings[key] is not None}

    # The plan lists what the model leaves out.
    warnings.simplefilter("ignore", InputWarning)
    problem = Problem._of(native)
    try:
        if method == "cplex":
            return solve_on_cplex(problem, **given("time_limit", "formulation", "gap", "threads"))._native
        if settings["gap"]:
            raise InputError('the method "leap" finds no bound, so it cannot stop at a gap')
        return solve_on_leap(problem, **given("time_limit", "formulation", "patience", "stopped"))._native
    except NoSolutionError as error:
        print(f"haulplan: {error}", file=sys.stderr)
        empty: Plan = error.plan
        return empty._native


def main() -> NoReturn:
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    status = _core.main([*map(os.fsencode, sys.argv)], solve_outside)
    sys.stderr.flush()
    # Threads of HiGHS or of D-Wave's client may still be at work, and are not waited for.
    os._exit(status)


if __name__ == "__main__":
    main()
