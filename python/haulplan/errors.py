"""What haulplan raises and warns of. The messages are those of the command."""

import warnings
from collections.abc import Iterable
from importlib import import_module
from types import ModuleType
from typing import Any


class HaulplanError(Exception):
    """The base of haulplan's own errors."""


class InputError(HaulplanError, ValueError):
    """Bad input. The message names the place and the cause."""


class MissingExtraError(InputError, ImportError):
    """An optional package is not installed. The message says how to get it."""


class SolverError(HaulplanError, RuntimeError):
    """Another solver, or the way to it, has failed."""


class NoSolutionError(SolverError):
    """Another solver gave no feasible sample. `plan` is a `Plan` that serves nothing, and says why."""

    # The core and plan.py both raise these errors, so this module cannot name `Plan`.
    plan: Any


class InputWarning(UserWarning):
    """Something in the input that was passed over, or that looks wrong."""


def warn_of(messages: Iterable[str]) -> None:
    for message in messages:
        warnings.warn(message, InputWarning, stacklevel=3)


def extra(module: str, name: str) -> ModuleType:
    """Imports a module of the extra with this name."""
    try:
        return import_module(module)
    except ImportError as error:
        raise MissingExtraError(
            f"{module} cannot be imported ({error}); it comes with the extra haulplan[{name}]. "
            f'In haulplan\'s folder: pip install ".[{name}]"'
        ) from error
