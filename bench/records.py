"""Keeps the plans that beat a published record."""

import json
from dataclasses import dataclass

from harness import ROOT, Plan

FOLDER = ROOT / "build" / "records"


@dataclass(frozen=True)
class Record:
    cost: float
    #: The cost is published to this many places.
    decimals: int
    #: None where only the cost counts.
    trucks: int | None = None

    def beaten_by(self, trucks: int, cost: float) -> bool:
        if self.trucks is not None and trucks != self.trucks:
            return trucks < self.trucks
        return bool(cost < self.cost - 0.5 * 10**-self.decimals)


def keep_if_better(name: str, record: Record, plan: Plan, cost: float) -> str:
    """Returns a remark for the table. The file is named for its result, so no worse plan replaces it."""
    trucks = len(plan["routes"])
    if not record.beaten_by(trucks, cost):
        return ""
    path = FOLDER / f"{name}_{trucks}_{cost:.{record.decimals}f}.json"
    FOLDER.mkdir(parents=True, exist_ok=True)
    path.write_text(json.dumps(plan))
    return f" (beats the record; saved as {path.relative_to(ROOT)})"
