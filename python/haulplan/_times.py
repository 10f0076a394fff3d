"""A problem's times, as people write them."""

from collections.abc import Callable
from typing import Any

#: By list: the keys that hold a window, or a list of them.
WINDOW_KEYS = {
    "hubs": ["window"],
    "trucks": ["shift"],
    "shipments": ["pickup_window", "delivery_window"],
    "traffic": ["window"],
}


def with_written_times(document: dict[str, Any], text_of: Callable[[float], str]) -> dict[str, Any]:
    """A problem file counts its times from an origin. Here they are clock times or dates, and stand alone."""

    def written(time: Any) -> object:
        if isinstance(time, list):
            return list(map(written, time))
        # No date is 0: it stands for a window that has no start.
        return None if time is None or time == 0 else text_of(time)

    def rewritten(record: dict[str, Any], keys: list[str]) -> dict[str, Any]:
        # With days, a shift and breaks count from each midnight already.
        if "days" in record:
            return record
        record = record | {key: written(record[key]) for key in keys if key in record}
        if "breaks" in record:
            record["breaks"] = [rewritten(rest, ["window"]) for rest in record["breaks"]]
        # With dates, a truck without a shift is given one that starts at the first midnight.
        start, end = record.get("shift", (None, None))
        if end is None and "T00:00" in (start or ""):
            del record["shift"]
        return record

    return {
        key: [rewritten(record, WINDOW_KEYS[key]) for record in value] if key in WINDOW_KEYS else value
        for key, value in document.items()
        if key not in ("time_style", "time_zone", "time_zone_changes")
    }
