"""Many solves at once, on this machine or others."""

import os
from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from concurrent.futures import BrokenExecutor, Executor, Future, ProcessPoolExecutor, ThreadPoolExecutor
from contextlib import ExitStack
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, TypeAlias, Unpack

from haulplan import _core
from haulplan._sharing import ROUND_SHARES, can_share, level, limited, offers_for
from haulplan.errors import HaulplanError, InputError, extra
from haulplan.leap import solve_on_leap
from haulplan.plan import Plan, as_plan
from haulplan.problem import File, Problem, as_problem
from haulplan.solving import Options, settings_of, solve

if TYPE_CHECKING:
    import pandas

Scenario: TypeAlias = Problem | File | Mapping[str, object]
_Job: TypeAlias = tuple[Problem, Options]


@dataclass(frozen=True)
class Outcome:
    """What became of one scenario or seed: a plan, or else the error."""

    name: object
    plan: Plan | None = None
    error: BaseException | None = None


@dataclass(frozen=True)
class Batch:
    """The outcomes in the order given. `best` is the best plan of all seeds, and None for scenarios."""

    outcomes: list[Outcome]
    best: Plan | None = None

    @property
    def plans(self) -> dict[object, Plan]:
        return {outcome.name: outcome.plan for outcome in self.outcomes if outcome.plan}

    @property
    def errors(self) -> dict[object, BaseException]:
        return {outcome.name: outcome.error for outcome in self.outcomes if outcome.error}

    def table(self) -> "pandas.DataFrame":
        """A row for each scenario or seed, with its plan's totals or else its error."""
        keys = ["status", "cost", "rent", "lease", "distance", "penalty", "gap"]
        rows = [
            {"name": outcome.name, "error": outcome.error and str(outcome.error)}
            | (
                {key: getattr(outcome.plan, key) for key in keys} | _fleet_of(outcome.plan)
                if outcome.plan
                else {}
            )
            for outcome in self.outcomes
        ]
        columns = ["name", *keys[:2], "unserved", "trucks", "fleet", *keys[2:], "error"]
        return extra("pandas", "tables").DataFrame(rows, columns=columns).set_index("name")


def _fleet_of(plan: Plan) -> dict[str, object]:
    used = Counter(truck for truck, _ in dict.fromkeys((route.truck, route.unit) for route in plan.routes))
    fleet = ", ".join(f"{count} {truck}" for truck, count in used.items())
    return {"unserved": len(plan.unserved), "trucks": used.total(), "fleet": fleet}


def _work(problem: Problem, options: Options, stopped: Callable[[], bool] | None = None) -> _core.Plan:
    """The problem need not travel back."""
    if stopped is None:
        return solve(problem, **options)._native
    settings = settings_of(options)
    if settings.pop("method", None) == "leap":
        return solve_on_leap(problem, stopped=stopped, **settings)._native
    return solve(problem, progress=lambda _: stopped(), **options)._native


class _Threads(ThreadPoolExecutor):
    """A thread for each core, whose solves end when it is shut down. Ctrl-C reaches only the main thread."""

    def __init__(self) -> None:
        super().__init__(os.cpu_count())
        self.ending = False

    def submit(self, function: Callable[..., Any], /, *arguments: Any, **keywords: Any) -> Future[Any]:
        return super().submit(function, *arguments, stopped=lambda: self.ending, **keywords)

    def shutdown(self, wait: bool = True, *, cancel_futures: bool = False) -> None:
        self.ending = True
        super().shutdown(wait, cancel_futures=cancel_futures)


def _in_own_process(job: _Job) -> _core.Plan:
    with ProcessPoolExecutor(1) as pool:
        return pool.submit(_work, *job).result()


def _submit(executor: Executor, job: _Job) -> Future[_core.Plan]:
    try:
        return executor.submit(_work, *job)
    except Exception as error:
        # It is broken, or has been closed. What has finished still counts.
        refused: Future[_core.Plan] = Future()
        refused.set_exception(error)
        return refused


def _error_of(future: Future[_core.Plan]) -> BaseException | None:
    try:
        return future.exception()
    except Exception as error:
        return error


def _run(executor: Executor, jobs: Mapping[object, _Job]) -> dict[object, Outcome]:
    """A job that is lost with a worker is tried once more, unless it is paid for. One death breaks a whole
    process pool, so each of its jobs then gets a process of its own, where it can bring down no other."""
    futures = {name: _submit(executor, job) for name, job in jobs.items()}
    spare = ThreadPoolExecutor(os.cpu_count())
    try:
        for name, future in futures.items():
            error = _error_of(future)
            if error is None or isinstance(error, HaulplanError) or jobs[name][1].get("method") == "leap":
                continue
            broken = isinstance(error, BrokenExecutor)
            futures[name] = (
                spare.submit(_in_own_process, jobs[name]) if broken else _submit(executor, jobs[name])
            )
        errors = {name: _error_of(future) for name, future in futures.items()}
    finally:
        for future in futures.values():
            future.cancel()
        spare.shutdown(wait=False)
    return {
        name: Outcome(name, error=error)
        if error
        else Outcome(name, Plan(futures[name].result(), jobs[name][0]))
        for name, error in errors.items()
    }


def _problem_of(scenario: Scenario) -> Problem:
    return Problem.from_dict(scenario) if isinstance(scenario, Mapping) else as_problem(scenario)


def _run_sharing(
    executor: Executor, problems: Mapping[object, Problem], options: Options
) -> dict[object, Outcome]:
    """In rounds. Each later one starts from the best that any scenario has found so far."""
    outcomes: dict[object, Outcome] = {}
    plans: dict[object, Plan] = {}
    for number, share in enumerate(ROUND_SHARES):
        own = limited(options, share) | {"seed": options.get("seed", 1) + (number << 32)}
        starts = offers_for(
            {name: plan for name, plan in plans.items() if plan.status != "optimal"}, plans, options
        )
        jobs: dict[object, _Job] = {
            name: (problems[name], own | {"initial": Plan(start._native, None)})
            for name, start in starts.items()
        }
        outcomes |= _run(
            executor, jobs if number else {name: (problem, own) for name, problem in problems.items()}
        )
        plans |= Batch(list(outcomes.values())).plans
    return outcomes | {name: Outcome(name, plan) for name, plan in level(plans, options).items()}


def _scenarios(executor: Executor, scenarios: Mapping[Any, Scenario], share: bool, options: Options) -> Batch:
    outcomes: dict[object, Outcome] = {}
    jobs: dict[object, _Job] = {}
    for name, scenario in scenarios.items():
        try:
            jobs[name] = (_problem_of(scenario), options)
        except (InputError, TypeError) as error:
            outcomes[name] = Outcome(name, error=error)
    if share and len(jobs) > 1 and can_share(options):
        outcomes |= _run_sharing(executor, {name: problem for name, (problem, _) in jobs.items()}, options)
    else:
        outcomes |= _run(executor, jobs)
    return Batch([outcomes[name] for name in scenarios])


def _rounds(
    executor: Executor, problem: Problem, seeds: Sequence[int], rounds: int, options: Options
) -> Batch:
    def standing(plan: Plan) -> tuple[tuple[int, int, float], bool]:
        return _core.standing(
            problem._native, plan._native, options.get("objective")
        ), plan.status != "optimal"

    outcomes: dict[object, Outcome] = {}
    best: Plan | None = None
    for number in range(rounds):
        shared: Options = {"initial": Plan(best._native, None)} if best else {}
        jobs: dict[object, _Job] = {
            seed: (problem, options | shared | {"seed": seed + (number << 32)}) for seed in seeds
        }
        for seed, outcome in _run(executor, jobs).items():
            if outcome.plan or seed not in outcomes:
                outcomes[seed] = outcome
        best = min(Batch(list(outcomes.values())).plans.values(), key=standing, default=None)
        if best is None or best.status == "optimal":
            break
    return Batch(list(outcomes.values()), best)


def solve_many(
    problems: Problem | File | Iterable[Scenario] | Mapping[Any, Scenario],
    executor: Any = None,
    *,
    seeds: int | Iterable[int] | None = None,
    rounds: int = 1,
    share: bool = True,
    **options: Unpack[Options],
) -> Batch:
    """Solves scenarios, or one problem with many seeds. A failure ends no other solve.

    Args:
        problems: Scenarios, in a list or by name: problems, file names, or dicts as in a problem file.
            Or one problem.
        executor: Any `concurrent.futures` executor, or a Dask `Client`. By default a thread for each core.
            Those threads also send all solves to Leap, so that none is sent twice.
        seeds: For one problem: the seeds, or how many. By default one for each core.
        rounds: For one problem: each round starts from the best plan so far. They end early at a proof.
        share: For scenarios: they start from one another's plans, so none is worse than a plan of another
            that suits it. The limits are for all of a scenario's rounds together.
        options: Those of `solve`, for each solve. `threads` is 1 by default.
    """
    settings_of(options)
    options = {"threads": 1} | options if options.get("method") != "leap" else options
    if initial := options.get("initial"):
        options["initial"] = Plan(as_plan(initial)._native, None)
    with ExitStack() as stack:
        # An executor may run a task again when a worker dies, and Leap charges for each run.
        if executor is None or options.get("method") == "leap":
            executor = stack.enter_context(_Threads())
        elif hasattr(executor, "get_executor"):
            executor = executor.get_executor(pure=False)
        if isinstance(problems, Problem | str | os.PathLike):
            count = seeds if seeds is not None else os.cpu_count() or 1
            chosen = list(range(1, count + 1) if isinstance(count, int) else count)
            if not chosen or rounds < 1 or "seed" in options:
                raise InputError("one problem needs 1 or more seeds and rounds, and takes no `seed`")
            return _rounds(executor, as_problem(problems), chosen, rounds, options)
        if seeds is not None or rounds != 1:
            raise InputError("seeds and rounds are for one problem, not for scenarios")
        return _scenarios(
            executor, problems if isinstance(problems, Mapping) else dict(enumerate(problems)), share, options
        )
