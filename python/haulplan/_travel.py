"""Turns graphs, tables of links and arrays into the networks and matrices that the library reads."""

import math
from collections.abc import Mapping
from typing import Any

from haulplan._values import id_of, is_frame, is_missing, is_path
from haulplan.errors import InputError, warn_of

LENGTH_KEYS = ("distance", "length", "weight")
TIME_KEYS = ("duration", "travel_time")
SECONDS = {"seconds": 1, "minutes": 60, "hours": 3600}


def _attribute(graph: Any, keys: tuple[str, ...]) -> str | None:
    """One for all edges, so that no two measures are mixed."""
    return next((key for key in keys if any(key in data for *_, data in graph.edges(data=True))), None)


def _graph_record(graph: Any, length: str | None, time_unit: str | None) -> dict[str, object]:
    # OSMnx marks its graphs with their reference system, and counts travel times in seconds.
    crs = graph.graph.get("crs")
    degrees = str(crs).lower().endswith("epsg:4326")
    distance = length or _attribute(graph, LENGTH_KEYS)
    time = _attribute(graph, TIME_KEYS)
    seconds = SECONDS.get(time_unit or "", 1) if crs and time == "travel_time" else 1
    if crs and time_unit and not time:
        warn_of(["problem: network: the graph has no travel_time, so each link takes as long as its length"])

    def node(name: object, data: Mapping[str, object]) -> dict[str, object]:
        keys = ("lat", "lon") if "lat" in data or degrees else ("y", "x")
        given = ("lat", "lon") if "lat" in data else ("y", "x")
        return {"id": name} | {key: data[own] for key, own in zip(keys, given, strict=True) if own in data}

    def link(tail: object, head: object, data: Mapping[str, Any]) -> dict[str, object]:
        wanted = [distance] + ([time] if time == "travel_time" else [])
        for key in wanted:
            if key is None or key not in data or is_missing(data[key]):
                names = " or ".join(map(repr, [key] if key else LENGTH_KEYS))
                raise InputError(f"problem: network: the link from {tail!r} to {head!r} has no {names}")
        duration = data.get(time or "")
        return {
            "from": tail,
            "to": head,
            "distance": data[distance or ""],
            "duration": duration if duration is None or seconds == 1 else duration / seconds,
            "two_way": not graph.is_directed(),
        }

    return {
        "nodes": [node(name, data) for name, data in graph.nodes(data=True)],
        "links": [link(*edge) for edge in graph.edges(data=True)],
    }


def length_column(links: Any, length: str | None) -> str | None:
    """The column with the distances, where the reader of tables would not choose it by itself."""
    named = [key for key in LENGTH_KEYS if key in links.columns]
    return length or (named[0] if named == ["weight"] or named[:2] == ["distance", "length"] else None)


def network_record(network: object, length: str | None, time_unit: str | None) -> dict[str, object]:
    """For anything but a table of links."""
    if is_path(network):
        return {"file": network, "cost": length}
    if hasattr(network, "is_directed"):
        return _graph_record(network, length, time_unit)
    return dict(network) if isinstance(network, Mapping) else {"links": network}


def _widened(matrix: Any) -> Any:
    """Doubles from single precision, where a 0.3 stays 0.3."""
    import numpy

    wide = matrix.astype("float64", order="C")
    with numpy.errstate(all="ignore"):
        for row, given in zip(wide, matrix, strict=True):
            magnitude = numpy.floor(numpy.log10(row))
            for digits in (7, 6):
                scale = 10 ** numpy.clip(digits - 1 - magnitude, 0, 22)
                short = numpy.round(row * scale) / scale
                numpy.copyto(row, short, where=short.astype(given.dtype) == given)
    return wide


def _in_hubs_order(frame: Any, hubs: list[object]) -> Any:
    """As an array, which is masked where a table that can hold empty cells has them."""
    import numpy

    for axis in ("index", "columns"):
        labels = [str(id_of(label)) for label in getattr(frame, axis)]
        if sorted(labels) != sorted(map(str, hubs)):
            raise InputError(f"problem: matrix: its {axis} must name each hub once")
        frame = frame.set_axis(labels, axis=axis).reindex(list(map(str, hubs)), axis=axis)
    array = frame.to_numpy()
    if array.dtype.kind != "O" and all(isinstance(dtype, numpy.dtype) for dtype in frame.dtypes):
        return array
    filled = frame.astype(object).where(frame.notna(), 0).infer_objects().to_numpy()
    single = all(dtype.kind == "f" and dtype.itemsize == 4 for dtype in frame.dtypes)
    return numpy.ma.masked_array(filled.astype("float32") if single else filled, frame.isna().to_numpy())


def square_of(matrix: Any, hubs: list[object], time_unit: str | None = None) -> object:
    """An array of doubles with `inf` for no way, or else lists with None."""
    if not hasattr(matrix, "astype"):
        return [[None if value == math.inf else value for value in row] for row in matrix]
    import numpy

    if is_frame(matrix):
        matrix = _in_hubs_order(matrix, hubs)
    gaps = numpy.ma.getmask(matrix)
    matrix = numpy.ma.getdata(matrix)
    if matrix.dtype.kind == "m" and time_unit in SECONDS:
        gaps = gaps | numpy.isnat(matrix)
        matrix = matrix / numpy.timedelta64(SECONDS[time_unit], "s")
    if matrix.ndim != 2 or matrix.dtype.kind not in "iuf":
        raise InputError(
            "problem: matrix: expected an array of numbers, with two axes and inf for no way; "
            "durations may be lengths of time if there is a time_unit"
        )
    if matrix.dtype.kind == "f" and matrix.dtype.itemsize < 8:
        matrix = _widened(numpy.asarray(matrix))
    if gaps.any():
        matrix = numpy.where(
            gaps, numpy.where(numpy.eye(len(matrix), matrix.shape[1]) == 1, 0, math.inf), matrix
        )
    return matrix.astype("float64", order="C", copy=False)
