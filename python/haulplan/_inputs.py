"""Turns Python's objects into the JSON and the cells that the library reads. It judges none of them."""

import datetime
import json
import math
import os
from collections.abc import Iterable, Mapping
from typing import Any

from haulplan.errors import InputError

ID_KEYS = frozenset({"id", "from", "to", "node", "depot", "start", "end"})
LENGTH_KEYS = ("distance", "length", "weight")


def is_frame(value: object) -> bool:
    return hasattr(value, "columns") and hasattr(value, "itertuples")


def is_path(value: object) -> bool:
    return isinstance(value, str | os.PathLike)


def id_of(value: object) -> object:
    """A graph's node may be a tuple, and a table's column may hold whole numbers as floats."""
    if isinstance(value, tuple):
        return str(tuple(map(plain, value)))
    value = plain(value)
    return int(value) if isinstance(value, float) and value.is_integer() else value


def plain(value: object) -> object:
    """A number that JSON lacks becomes text, so that the reader refuses it with its place."""
    if isinstance(value, float):
        return float(value) if math.isfinite(value) else str(value)
    if value is None or isinstance(value, str | int):
        return value
    if isinstance(value, Mapping):
        return {str(key): id_of(item) if key in ID_KEYS else plain(item) for key, item in value.items()}
    if isinstance(value, datetime.datetime | datetime.time):
        return value.isoformat()
    if isinstance(value, datetime.timedelta):
        minutes, seconds = divmod(round(value.total_seconds()), 60)
        return f"{minutes // 60}:{minutes % 60:02}:{seconds:02}"
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    if hasattr(value, "tolist"):
        return plain(value.tolist())
    if is_frame(value):
        return plain(records_of(value))
    if isinstance(value, Iterable):
        return [plain(item) for item in value]
    return plain(float(value)) if hasattr(value, "__float__") else str(value)


def json_of(value: object) -> str:
    return json.dumps(plain(value))


def records_of(frame: Any) -> list[dict[str, object]]:
    """Without the empty cells."""
    return [
        {key: cell for key, cell in zip(frame.columns, row, strict=True) if cell is not None}
        for row in rows_of(frame)
    ]


def rows_of(frame: Any) -> list[tuple[object, ...]]:
    return list(frame.astype(object).where(frame.notna(), None).itertuples(index=False, name=None))


def cells_of(frame: Any) -> list[list[str]]:
    """As in a CSV file, with the header first."""

    def text(key: str, cell: object) -> str:
        value = id_of(cell) if key.strip().lower() in ID_KEYS or isinstance(cell, float) else plain(cell)
        return "" if value is None else value if isinstance(value, str) else json.dumps(value)

    if frame.index.name == "id" and "id" not in frame.columns:
        frame = frame.reset_index()
    header = [str(column) for column in frame.columns]
    rows = ([text(key, cell) for key, cell in zip(header, row, strict=True)] for row in rows_of(frame))
    return [header, *rows]


def link_of(
    tail: object, head: object, data: Mapping[str, object], length: str | None, two_way: object
) -> dict[str, object]:
    keys = (length,) if length else LENGTH_KEYS
    key = next((key for key in keys if key in data), None)
    if key is None:
        raise InputError(
            f"problem: network: the link from {tail!r} to {head!r} has no {' or '.join(map(repr, keys))}"
        )
    return {
        "from": tail,
        "to": head,
        "distance": data[key],
        "duration": data.get("duration"),
        "two_way": two_way,
    }


def graph_record(graph: Any, length: str | None) -> dict[str, object]:
    def node(name: object, data: Mapping[str, object]) -> dict[str, object]:
        keys = ("lat", "lon") if "lat" in data else ("x", "y")
        return {"id": name} | {key: data[key] for key in keys if key in data}

    # One attribute for all edges, so that no two measures are mixed.
    length = length or next(
        (key for key in LENGTH_KEYS if any(key in data for *_, data in graph.edges(data=True))), None
    )
    return {
        "nodes": [node(name, data) for name, data in graph.nodes(data=True)],
        "links": [
            link_of(tail, head, data, length, not graph.is_directed())
            for tail, head, data in graph.edges(data=True)
        ],
    }


def network_record(network: object, length: str | None) -> object:
    if is_path(network):
        return {"file": network, "cost": length}
    if hasattr(network, "is_directed"):
        return graph_record(network, length)
    if is_frame(network):
        frame: Any = network
        length = length or next((key for key in LENGTH_KEYS if key in frame.columns), None)
        rows = records_of(frame)
        return {
            "links": [
                link_of(row.get("from"), row.get("to"), row, length, row.get("two_way")) for row in rows
            ]
        }
    return network if isinstance(network, Mapping) else {"links": network}


def square_of(matrix: Any, hubs: list[object]) -> object:
    """An array of doubles, or else lists in which None means no way. A frame is put into the hubs' order."""
    if is_frame(matrix):
        for axis in ("index", "columns"):
            labels = [str(id_of(label)) for label in getattr(matrix, axis)]
            if sorted(labels) != sorted(map(str, hubs)):
                raise InputError(f"problem: matrix: its {axis} must name each hub once")
            matrix = matrix.set_axis(labels, axis=axis).reindex(list(map(str, hubs)), axis=axis)
        matrix = matrix.to_numpy()
    if not hasattr(matrix, "astype"):
        return [[None if value == math.inf else value for value in row] for row in matrix]
    if matrix.ndim != 2 or matrix.dtype.kind not in "iuf" or getattr(matrix, "mask", None) is not None:
        raise InputError(
            "problem: matrix: expected a plain array of numbers, with two axes and inf for no way"
        )
    return matrix.astype("float64", order="C", copy=False)
