"""Where the public road networks are."""

import os
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
TNTP = (ROOT / os.environ.get("HAULPLAN_DATA", "../shared")).resolve() / "data" / "tntp"
