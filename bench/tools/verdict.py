"""The command line that the verifiers share."""

import json
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any

Record = dict[str, Any]


class Invalid(Exception):
    pass


def require(condition: bool, message: str) -> None:
    if not condition:
        raise Invalid(message)


def run(verify: Callable[[Path, Record], float], usage: str | None) -> None:
    if len(sys.argv) != 3:
        sys.exit(usage)
    try:
        print(verify(Path(sys.argv[1]), json.loads(Path(sys.argv[2]).read_text())))
    except Invalid as error:
        sys.exit(f"invalid: {error}")
