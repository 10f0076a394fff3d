"""What is to be planned."""

import json
import os
import zipfile
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal, Self, TypeAlias

from haulplan import _core
from haulplan._times import with_written_times
from haulplan._travel import length_column, network_record, square_of
from haulplan._values import cells_of, id_of, is_frame, is_path, json_of
from haulplan.errors import InputError, warn_of

if TYPE_CHECKING:
    import pandas

File: TypeAlias = str | os.PathLike[str]
Records: TypeAlias = "Iterable[Mapping[str, Any]] | pandas.DataFrame | File"
Objective: TypeAlias = Literal["cost", "trucks-first"]
DecimalMark: TypeAlias = Literal["point", "comma"]
DateOrder: TypeAlias = Literal["dmy", "mdy"]
Columns: TypeAlias = Mapping[str, str] | File


class Problem:
    """Roads, trucks and shipments, checked as they are given. It never changes, and pickles whole.

    Records have the keys of a problem file. They come as dicts, a pandas table, or the name of a CSV file or
    a workbook.

    Args:
        network: A file's name, a NetworkX graph, a table or list of links, or the record of a problem file.
        length: The column or edge attribute with the distance. By default `distance`, `length` or `weight`.
        route: Whether trucks take the quickest or the shortest way. By default the quickest on a map.
        distances: Instead of a network: a square array, table or list of lists, with `inf` for no way.
        durations: Travel times, shaped like `distances`.
        hubs: Records or, for `distances`, the ids of its rows: by default a table's index, or 0, 1, 2...
        depot: A hub's id, a place such as "42.4952,1.5005", or a table with one row.
        encoding, decimal, date_order, columns: As for `read`.
        others: Any other key of a problem file.
    """

    _native: _core.Problem

    def __init__(
        self,
        *,
        shipments: Records,
        trucks: Records,
        network: object = None,
        length: str | None = None,
        distances: object = None,
        durations: object = None,
        hubs: "Records | Iterable[str | int] | None" = None,
        depot: object = None,
        cost_per_distance: float = 1,
        time_unit: Literal["seconds", "minutes", "hours"] | None = None,
        objective: Objective = "cost",
        encoding: str | None = None,
        decimal: DecimalMark | None = None,
        date_order: DateOrder | None = None,
        columns: Columns | None = None,
        route: Literal["quickest", "shortest"] | None = None,
        **others: object,
    ) -> None:
        tables: dict[str, list[list[str]]] = {}
        document = others | {
            "cost_per_distance": cost_per_distance,
            "time_unit": time_unit,
            "objective": objective,
        }
        roads: dict[str, object] = {}
        if is_frame(network):
            tables["links"] = cells_of(network)
            if cost := length_column(network, length):
                roads["cost"] = cost
        elif network is not None:
            roads = network_record(network, length, time_unit)
        if network is not None or route is not None:
            document["network"] = roads | ({"route": route} if route else {})
        ids, hubs = _rows_and_records(distances, hubs)
        arrays: dict[str, object] = {}
        if distances is not None:
            squares = {
                "distance": square_of(distances, ids),
                "duration": None if durations is None else square_of(durations, ids, time_unit),
            }
            if any(isinstance(square, list) for square in squares.values()):
                document["matrix"] = {"hubs": ids} | squares
            else:
                arrays = squares
        elif durations is not None:
            raise InputError("problem: durations need distances")

        if is_frame(depot):
            tables["depot"] = cells_of(depot)
        else:
            document["depot"] = depot
        files: dict[str, Any] = {}
        for key, records in (("hubs", hubs), ("trucks", trucks), ("shipments", shipments)):
            if is_frame(records):
                tables[key] = cells_of(records)
            else:
                (files if is_path(records) else document)[key] = records
        self._native = _core.assemble(
            json_of(document),
            tables,
            files,
            list(map(str, ids)),
            arrays.get("distance"),
            arrays.get("duration"),
            _dialect(encoding, decimal, date_order, columns),
        )
        warn_of(self._native.warnings)

    @classmethod
    def _of(cls, native: _core.Problem) -> Self:
        problem = cls.__new__(cls)
        problem._native = native
        return problem

    @classmethod
    def from_dict(cls, document: Mapping[str, object]) -> Self:
        """From haulplan's or VROOM's JSON. File names are relative to the working folder."""
        problem = cls._of(_core.assemble(json_of(document), {}, {}, [], None, None, {}))
        warn_of(problem._native.warnings)
        return problem

    def to_dict(self) -> dict[str, Any]:
        """As in a problem file. A network that was read from a file is referred to."""
        document: dict[str, Any] = json.loads(self._native.json(None))
        return document

    def replace(self, **changes: Any) -> Self:
        """A problem like this one, but for these arguments of `Problem`."""
        document = self.to_dict()
        if "network" in changes or "distances" in changes:
            document = {key: value for key, value in document.items() if key not in ("network", "matrix")}
        try:
            return type(self)(**(document | changes))
        except InputError:
            # The new records may have dates where the old ones had clock times, or the other way round.
            if "time_style" not in document or changes.keys().isdisjoint({"shipments", "trucks", "hubs"}):
                raise
        return type(self)(**(with_written_times(document, self._native.time_text) | changes))

    def save(self, file: File) -> None:
        """Writes a problem file, whole or not at all. It replaces no table or network that was read."""
        kept = [read for read in self._native.files if read.suffix.lower() != ".json"]
        _core.write_file(file, self._native.json(Path(file).absolute().parent).encode(), kept)

    @property
    def reading(self) -> str:
        """A few lines that say which column of each table was read as what, and what was ignored."""
        return "\n".join(self._native.reading)

    @property
    def shipment_ids(self) -> list[str]:
        return self._native.shipment_ids

    @property
    def truck_ids(self) -> list[str]:
        return self._native.truck_ids

    def __repr__(self) -> str:
        return f"<Problem: {len(self.shipment_ids)} shipments, {len(self.truck_ids)} types of truck>"


ProblemLike: TypeAlias = Problem | File | Mapping[str, object]


def _rows_and_records(distances: Any, hubs: Any) -> tuple[list[object], Any]:
    """The ids of a matrix's rows, and the hubs' records if there are any."""
    if distances is None:
        return [], hubs
    if hubs is not None and not is_frame(hubs) and not is_path(hubs):
        hubs = list(hubs)
        if not any(isinstance(hub, Mapping) for hub in hubs):
            return list(map(id_of, hubs)), None
    if is_frame(distances):
        ids = distances.index
    elif is_frame(hubs):
        ids = hubs.get("id", hubs.index)
    else:
        ids = [hub.get("id") for hub in hubs] if isinstance(hubs, list) else range(len(distances))
    return list(map(id_of, ids)), hubs


def _dialect(
    encoding: str | None, decimal: DecimalMark | None, date_order: DateOrder | None, columns: Columns | None
) -> dict[str, object]:
    dialect: dict[str, object] = {"encoding": encoding, "decimal": decimal, "date_order": date_order}
    if isinstance(columns, Mapping):
        return dialect | {"columns": list(columns.items())}
    return dialect | {"columns_file": columns}


def read(
    file: File,
    *,
    encoding: str | None = None,
    decimal: DecimalMark | None = None,
    date_order: DateOrder | None = None,
    columns: Columns | None = None,
    **others: Any,
) -> Problem:
    """Reads haulplan's JSON, VROOM's JSON, a benchmark set's file, or a workbook.

    The keywords settle what a file leaves open, as the command's options of those names do. `columns` maps a
    header to its key, as in `{"Mass": "load_kg"}`, or names a file of such lines. Beside a workbook, `others`
    are arguments of `Problem`, such as `network` and `depot`.
    """
    if others:
        if Path(file).is_file() and not zipfile.is_zipfile(file):
            raise InputError(
                f"{file}: a problem file is complete in itself; {', '.join(others)}: only for workbooks"
            )
        tables: dict[str, Any] = {"shipments": file, "trucks": file} | others
        return Problem(**tables, encoding=encoding, decimal=decimal, date_order=date_order, columns=columns)
    problem = Problem._of(_core.read_problem(file, _dialect(encoding, decimal, date_order, columns)))
    warn_of(problem._native.warnings)
    return problem


def as_problem(problem: ProblemLike) -> Problem:
    if isinstance(problem, Problem):
        return problem
    if isinstance(problem, Mapping):
        return Problem.from_dict(problem)
    if not is_path(problem):
        raise TypeError(f"expected a Problem, a dict or a file's name, found {type(problem).__name__}")
    return read(problem)
