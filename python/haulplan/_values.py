"""Turns Python's objects into the JSON and the cells that the library reads. It judges none of them."""

import datetime
import json
import math
import os
from collections.abc import Iterable, Mapping
from typing import Any

ID_KEYS = frozenset(
    {"id", "from", "to", "node", "depot", "start", "end", "on_board", "assigned"}
    | {"pinned_to", "same_truck", "goods"}
)
ID_COLUMNS = ID_KEYS | {"source", "target"}
#: Without these a record means nothing, so NaN there is for the reader to refuse.
AMOUNT_KEYS = frozenset({"load", "capacity"})


def is_frame(value: object) -> bool:
    return hasattr(value, "columns") and hasattr(value, "itertuples")


def is_path(value: object) -> bool:
    return isinstance(value, str | os.PathLike)


def is_missing(value: object) -> bool:
    """Whether it is one of NumPy's and pandas' marks for an empty cell."""
    if type(value).__name__ in ("NAType", "NaTType"):
        return True
    is_scalar = isinstance(value, float) or getattr(value, "shape", None) == ()
    return is_scalar and bool(value != value)


def id_of(value: object) -> object:
    """A graph's node may be a tuple, and a table's column may hold whole numbers as floats."""
    if isinstance(value, tuple):
        return str(tuple(map(plain, value)))
    value = plain(value)
    return int(value) if isinstance(value, float) and value.is_integer() else value


def from_numpy(array: Any) -> object:
    """`tolist`, which by itself gives nanoseconds for times, and 0.30000001 for a 0.3 in single precision."""
    dtype = getattr(array, "dtype", None)
    kind = getattr(dtype, "kind", None)
    if kind not in ("f", "m", "M") or (kind == "f" and array.dtype.itemsize >= 8):
        return array.tolist()
    if hasattr(array, "isna"):
        return cells_in(array)
    if kind == "f":
        return array.astype(str).astype(float).tolist()
    whole_days = array.dtype.str.endswith("M8[D]")
    return (array if whole_days else array.astype(f"{kind}8[us]")).tolist()


def text_of(length: datetime.timedelta) -> str:
    total = round(length.total_seconds())
    minutes, seconds = divmod(abs(total), 60)
    return f"{'-' if total < 0 else ''}{minutes // 60}:{minutes % 60:02}:{seconds:02}"


def without_gaps(item: object) -> object:
    """A record that comes from a table has NaN for each key that it lacks."""
    if not isinstance(item, Mapping):
        return item
    return {key: value for key, value in item.items() if key in AMOUNT_KEYS or not is_missing(value)}


def plain(value: object) -> object:
    """A number that JSON lacks becomes text, so that the reader refuses it with its place."""
    if isinstance(value, float):
        return float(value) if math.isfinite(value) else str(value)
    if value is None or isinstance(value, str | int):
        return value
    if isinstance(value, Mapping):
        return {str(key): id_of(item) if key in ID_KEYS else plain(item) for key, item in value.items()}
    if isinstance(value, datetime.date | datetime.time):
        return value.isoformat()
    if isinstance(value, datetime.timedelta):
        return text_of(value)
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    if is_frame(value):
        return plain(records_of(value))
    if hasattr(value, "tolist"):
        return plain(from_numpy(value))
    if isinstance(value, Iterable):
        return [plain(without_gaps(item)) for item in value]
    return plain(float(value)) if hasattr(value, "__float__") else str(value)


def json_of(value: object) -> str:
    return json.dumps(plain(value))


def cells_in(column: Any) -> list[object]:
    """With None for an empty cell."""
    if column.dtype.kind == "f" and column.dtype.itemsize < 8:
        column = column.astype(str).where(column.notna(), "nan").astype(float)
    return [None if empty else cell for cell, empty in zip(column.tolist(), column.isna(), strict=True)]


def rows_of(frame: Any) -> list[tuple[object, ...]]:
    return list(zip(*(cells_in(column) for _, column in frame.items()), strict=True))


def records_of(frame: Any) -> list[dict[str, object]]:
    """Without the empty cells."""
    return [
        {key: cell for key, cell in zip(frame.columns, row, strict=True) if cell is not None}
        for row in rows_of(frame)
    ]


def cells_of(frame: Any) -> list[list[str]]:
    """As in a CSV file, with the header first. An index that has a name is a column."""

    def text(key: str, cell: object) -> str:
        value = id_of(cell) if key.strip().lower() in ID_COLUMNS or isinstance(cell, float) else plain(cell)
        return "" if value is None else value if isinstance(value, str) else json.dumps(value)

    named = [name for name in frame.index.names if name is not None and name not in frame.columns]
    if named:
        frame = frame.reset_index(named)
    header = [str(column) for column in frame.columns]
    rows = ([text(key, cell) for key, cell in zip(header, row, strict=True)] for row in rows_of(frame))
    return [header, *rows]
