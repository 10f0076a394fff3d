"""The paper's QA and QA-D on D-Wave's hybrid solver, which costs money and sends the model out."""

import contextlib
import logging
import threading
import time
from collections.abc import Callable, Iterator
from typing import Any

from haulplan._models import best_plan
from haulplan.errors import HaulplanError, InputError, SolverError, extra
from haulplan.ocean import Formulation, samples_of, to_cqm
from haulplan.plan import Plan
from haulplan.problem import File, Problem, as_problem

#: Seconds that taking a problem back may last.
CANCEL_SECONDS = 5


class _Secrecy(logging.Filter):
    """D-Wave's client logs its whole configuration at the debug level."""

    def __init__(self) -> None:
        super().__init__()
        self.token = ""

    def scrub(self, text: str) -> str:
        return text.replace(self.token, "***") if self.token else text

    def filter(self, record: logging.LogRecord) -> bool:
        record.msg, record.args = self.scrub(record.getMessage()), None
        return bool(self.token)


@contextlib.contextmanager
def _kept_secret() -> Iterator[_Secrecy]:
    secrecy = _Secrecy()
    loggers = [
        logging.getLogger(name) for name in list(logging.root.manager.loggerDict) if name.startswith("dwave")
    ]
    for logger in loggers:
        logger.addFilter(secrecy)
    try:
        yield secrecy
    finally:
        for logger in loggers:
            logger.removeFilter(secrecy)


def _time_within_limits(sampler: Any, cqm: Any, time_limit: float | None) -> float:
    sizes = {
        "variables": len(cqm.variables),
        "constraints": len(cqm.constraints),
        "biases": cqm.num_biases(),
        "quadratic_variables": cqm.num_quadratic_variables(include_objective=False),
    }
    for what, size in sizes.items():
        if size > (most := sampler.properties.get(f"maximum_number_of_{what}", size)):
            raise InputError(
                f"the model has {size:,} {what.replace('_', ' ')}, "
                f"and Leap takes at most {most:,}; nothing was sent"
            )
    least: float = sampler.min_time_limit(cqm)
    longest = 3600 * sampler.properties.get("maximum_time_limit_hrs", float("inf"))
    if time_limit is not None and not least <= time_limit <= longest:
        raise InputError(
            f"the time limit is {time_limit:g} s, and for this model Leap needs a minimum of {least:g} s "
            f"and allows {longest:g} s; nothing was sent"
        )
    return least if time_limit is None else time_limit


class _Exchange(threading.Thread):
    """The client has no time-out for the whole exchange, so it runs apart, and can be given up."""

    def __init__(self, cqm: Any, time_limit: float | None, config: dict[str, Any]) -> None:
        super().__init__(daemon=True)
        self.cqm, self.time_limit, self.config = cqm, time_limit, config
        self.sampler: Any = None
        self.samples: Any = None
        self.error: Exception | None = None
        #: The time limit that was sent.
        self.granted = 0.0
        self.given_up = False
        #: Leap's name for the problem, once it has taken it.
        self.problem_id: str | None = None

    def run(self) -> None:
        try:
            self.sampler = extra("dwave.system", "dwave").LeapHybridCQMSampler(**self.config)
            self.granted = _time_within_limits(self.sampler, self.cqm, self.time_limit)
            if self.given_up:
                return
            self.samples = self.sampler.sample_cqm(self.cqm, time_limit=self.granted, label="haulplan")
            self.problem_id = self.samples.wait_id()
            if self.given_up:
                self.give_up()
            self.samples.resolve()
        except Exception as error:
            self.error = error

    def risk(self) -> str:
        """For a problem that was submitted, and whose end is not known."""
        known = (
            f"the problem {self.problem_id} was sent, and"
            if self.problem_id
            else "the problem may have got there, and"
        )
        return f"{known} may still run and be charged for; look for it in Leap before you send it again"

    def give_up(self) -> str:
        """Returns what has become of the problem."""
        self.given_up = True
        if self.samples is None:
            return "no problem had been submitted"
        cancelled = threading.Event()

        def cancel() -> None:
            with (
                contextlib.suppress(Exception),
                extra("dwave.cloud.api", "dwave").Problems.from_config(self.sampler.client.config) as api,
            ):
                # For a problem that is running, Leap only says that it will try (HTTP 202).
                if (
                    api.cancel_problem(self.problem_id or self.samples.wait_id(CANCEL_SECONDS)).status
                    == "CANCELLED"
                ):
                    cancelled.set()

        helper = threading.Thread(target=cancel, daemon=True)
        helper.start()
        helper.join(CANCEL_SECONDS)
        return (
            f"the problem was cancelled (its id is {self.problem_id})" if cancelled.is_set() else self.risk()
        )

    def wait(self, patience: float, stopped: Callable[[], bool]) -> None:
        began = time.monotonic()
        self.start()
        try:
            while self.is_alive():
                if stopped():
                    raise SolverError(f"interrupted while waiting for Leap; {self.give_up()}")
                if time.monotonic() - began > patience + self.granted:
                    raise SolverError(
                        f"Leap timed out: no answer in {patience + self.granted:g} s; {self.give_up()}"
                    )
                self.join(0.05)
        except KeyboardInterrupt as interrupt:
            interrupt.add_note(f"Leap: {self.give_up()}")
            raise
        finally:
            if self.sampler is not None:
                self.sampler.client.close(wait=False)


def _explained(error: Exception, exchange: _Exchange) -> str:
    errors, client_errors = (
        extra("dwave.cloud.api.exceptions", "dwave"),
        extra("dwave.cloud.exceptions", "dwave"),
    )
    reason = str(error) or type(error).__name__
    if isinstance(error, errors.ResourceAuthenticationError):
        trouble = "Leap refused the token: it is wrong, or has expired"
    elif isinstance(error, errors.RequestTimeout):
        trouble = f"Leap timed out: {reason}"
    elif isinstance(error, OSError) and not isinstance(error, errors.RequestError):
        trouble = (
            f"Leap cannot be reached: {reason}"
            if exchange.samples is None
            else f"the connection to Leap was lost: {reason}"
        )
    elif (
        isinstance(error, client_errors.SolverError | client_errors.CanceledFutureError)
        or exchange.samples is None
    ):
        return f"Leap refused the problem: {reason}"
    else:
        trouble = f"the exchange with Leap failed: {reason}"
    return trouble if exchange.samples is None else f"{trouble}; {exchange.risk()}"


def solve_on_leap(
    problem: Problem | File,
    time_limit: float | None = None,
    *,
    formulation: Formulation = "paper",
    patience: float = 600,
    stopped: Callable[[], bool] = lambda: False,
    **config: Any,
) -> Plan:
    """Sends the CQM to `LeapHybridCQMSampler`, and returns its best feasible sample as a checked plan.

    The model holds numbers only, and no id or name. `plan.sampling["run_time"]` is the service's, in seconds.
    It is never sent twice. If its end is not known, the error says so, and gives its id.

    Args:
        time_limit: Seconds for the solver. By default the least that it allows.
        formulation: That of the CQM.
        patience: Seconds to wait beyond that, for the queue and the network.
        stopped: Asked often; True cancels the problem.
        config: For D-Wave's client, such as `token` or `profile`, in place of its own configuration.
    """
    problem = as_problem(problem)
    if not patience >= 0:
        raise InputError("the patience must be 0 or more seconds")
    extra("dwave.system", "dwave")
    configuration = extra("dwave.cloud.config", "dwave")
    extra("dwave.cloud.client.hybrid", "dwave")
    exchange = _Exchange(to_cqm(problem, formulation=formulation), time_limit, config)
    with _kept_secret() as secrecy:
        try:
            secrecy.token = configuration.load_config(**config).get("token") or ""
        except Exception as error:
            # Its message may quote a line of the file.
            raise InputError(f"D-Wave's configuration cannot be read ({type(error).__name__})") from None
        if not secrecy.token:
            raise InputError("Leap needs a token: set DWAVE_API_TOKEN, or run `dwave config create`")
        exchange.wait(patience, stopped)
    if isinstance(exchange.error, HaulplanError):
        raise exchange.error
    if exchange.error is not None:
        raise SolverError(secrecy.scrub(_explained(exchange.error, exchange)))
    microseconds = exchange.samples.info.get("run_time")
    run_time = None if microseconds is None else microseconds / 1e6
    solver = f"Leap ({exchange.sampler.solver.name})"
    return best_plan(problem, samples_of(exchange.samples), "leap", solver, run_time=run_time)
