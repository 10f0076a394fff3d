"""The build backend: scikit-build-core's, but on Linux its wheel also holds the libraries that it needs."""

import os
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

from scikit_build_core import build

build_editable = build.build_editable
build_sdist = build.build_sdist
get_requires_for_build_editable = build.get_requires_for_build_editable
get_requires_for_build_sdist = build.get_requires_for_build_sdist
get_requires_for_build_wheel = build.get_requires_for_build_wheel


def build_wheel(
    wheel_directory: str, config_settings: dict[str, Any] | None = None, metadata_directory: str | None = None
) -> str:
    """With HAULPLAN_BUNDLE=0 the wheel uses the system's libraries, as a distribution's package would."""
    if sys.platform != "linux" or os.environ.get("HAULPLAN_BUNDLE") == "0":
        return str(build.build_wheel(wheel_directory, config_settings, metadata_directory))
    with tempfile.TemporaryDirectory() as scratch:
        plain = Path(scratch, build.build_wheel(scratch, config_settings, metadata_directory))
        repaired = Path(scratch, "repaired")
        repair = [sys.executable, "-m", "auditwheel", "repair", "--wheel-dir", str(repaired), str(plain)]
        subprocess.run(repair, check=True)
        [wheel] = repaired.glob("*.whl")
        Path(wheel_directory).mkdir(parents=True, exist_ok=True)
        Path(wheel_directory, wheel.name).write_bytes(wheel.read_bytes())
        return wheel.name
