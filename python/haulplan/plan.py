"""Trucks, their stops and what they cost."""

import dataclasses
import html
import json
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal, Self, TypeAlias

from haulplan import _core
from haulplan._values import is_path, json_of
from haulplan.errors import InputError, extra, warn_of
from haulplan.problem import File, Problem

if TYPE_CHECKING:
    import pandas


@dataclass(frozen=True)
class Stop:
    """`load` is what is on board when the truck leaves. Times are there if the problem has any."""

    action: Literal["start", "pickup", "delivery", "job", "drop", "collect", "break", "end"]
    shipment: str | None = None
    hub: str | None = None
    load: list[float] = dataclasses.field(default_factory=list)
    arrival: float | None = None
    start: float | None = None
    waiting: float | None = None
    departure: float | None = None
    odometer: float | None = None
    path: list[str] | None = None
    late: float | None = None


@dataclass(frozen=True)
class Route:
    truck: str
    unit: int
    cost: float
    distance: float
    stops: list[Stop]
    duration: float | None = None
    overtime: float | None = None
    day: str | None = None


@dataclass(frozen=True)
class Unserved:
    shipment: str
    reason: str
    message: str


@dataclass(frozen=True)
class Circuit:
    """In OpenQASM 3. `state` has our simulator's amplitudes by basis state, whose lowest bit is qubit 0."""

    qasm: str
    state: dict[int, complex]


class Plan:
    """Has the keys of a plan file as attributes. It never changes, and pickles with its problem.

    `problem` is the one that it is for: after a reroute the remaining one, and None if it was only read.
    """

    def __init__(self, native: _core.Plan, problem: Problem | None) -> None:
        self._native = native
        self.problem = problem
        record = self.to_dict()
        self.status: Literal["optimal", "feasible", "partial"] = record["status"]
        self.method: str = record["method"]
        self.cost: float = record["cost"]
        self.rent: float = record["rent"]
        self.distance: float = record["distance"]
        self.penalty: float = record["penalty"]
        self.lease: float = record.get("lease", 0.0)
        self.balance: float = record.get("balance", 0.0)
        self.lower_bound: float | None = record["lower_bound"]
        self.gap: float | None = record["gap"]
        self.seconds: dict[str, float] = record["seconds"]
        self.iterations: int = record["iterations"]
        self.dimensions: list[str] = record.get("dimensions", [])
        self.unserved = [Unserved(**entry) for entry in record["unserved"]]
        self.annealing: dict[str, Any] | None = record.get("annealing")
        self.sampling: dict[str, Any] | None = record.get("sampling")
        self.route_annealing: list[dict[str, Any]] = record.get("route_annealing", [])
        self.load_plan: dict[str, Any] | None = record.get("load_plan")
        self.pricing: dict[str, Any] | None = record.get("pricing")
        self.repair: dict[str, Any] | None = record.get("repair")
        self.without_transfers: dict[str, Any] | None = record.get("without_transfers")
        self.least_trucks: int | None = record.get("least_trucks")
        self.warnings: list[str] = record.get("warnings", [])

    def __reduce__(self) -> tuple[type[Self], tuple[_core.Plan, Problem | None]]:
        return type(self), (self._native, self.problem)

    @classmethod
    def from_dict(cls, document: Mapping[str, object], problem: Problem | None = None) -> Self:
        """From the JSON of a plan file, which needs only the decisions."""
        native = _core.parse_plan(json_of(document), problem._native if problem else None)
        return cls(_core.respelled(native, problem._native) if problem else native, problem)

    @cached_property
    def routes(self) -> list[Route]:
        return [
            Route(**route | {"stops": [Stop(**stop) for stop in route["stops"]]})
            for route in self.to_dict()["routes"]
        ]

    @cached_property
    def circuit(self) -> Circuit | None:
        """The first that the method "qaoa" ran. A file or a pickle of the plan does not keep it."""
        if (circuit := _core.circuit(self._native)) is None:
            return None
        qasm, state = circuit
        return Circuit(
            qasm, {sum(1 << qubit for qubit in qubits): complex(real, imag) for qubits, real, imag in state}
        )

    def to_dict(self) -> dict[str, Any]:
        """As in a plan file."""
        document: dict[str, Any] = json.loads(self._native.json())
        return document

    def save(self, file: File) -> None:
        """Writes a plan file, whole or not at all."""
        _core.write_file(file, self._native.json().encode(), self._files_read())

    def summary(self) -> str:
        """What the command prints."""
        return _core.summary(self._own_problem(), self._native)

    def report(self, file: File, title: str = "") -> None:
        """Writes a page, a workbook, GeoJSON or a table of stops: .html, .xlsx, .geojson or .csv."""
        content, warnings = _core.report(self._own_problem(), self._native, file, title)
        warn_of(warnings)
        _core.write_file(file, content, self._files_read())

    def stops_table(self) -> "pandas.DataFrame":
        """A row for each stop, with each dimension of the load, and the times if there are any.

        `stop` counts a route's rows. With the plan's problem, dates are timestamps, `number` and `trip` are
        those of the driver's sheet, and the customers' texts follow.
        """
        size = max((len(stop.load) for route in self.routes for stop in route.stops), default=1)
        loads = (
            [f"load_{name}" for name in self.dimensions or range(1, size + 1)]
            if self.dimensions or size > 1
            else ["load"]
        )
        rows = [
            {"truck": route.truck, "unit": route.unit, "day": route.day, "stop": number}
            | vars(stop)
            | {"load": None}
            | dict(zip(loads, stop.load, strict=False))
            for route in self.routes
            for number, stop in enumerate(route.stops, 1)
        ]
        day = _filled(rows, ["day"])
        times = _filled(rows, ["arrival", "waiting", "start", "departure", "odometer", "late"])
        table = _table(rows, ["truck", "unit", *day, "stop", "action", "shipment", "hub", *loads, *times])
        return table if self.problem is None else self._with_sheets(table, self.problem._native)

    def _with_sheets(self, table: "pandas.DataFrame", problem: _core.Problem) -> "pandas.DataFrame":
        pandas = extra("pandas", "tables")
        for key in table.columns.intersection(["arrival", "start", "departure"]) if problem.dated else []:
            table[key] = [
                pandas.NaT if pandas.isna(time) else pandas.Timestamp(problem.time_text(time))
                for time in table[key]
            ]
        rows = _core.sheet_rows(problem, self._native)
        table["number"] = pandas.array([number or None for number, _, _ in rows], dtype="Int64")
        table["trip"] = [trip for _, trip, _ in rows]
        texts = pandas.DataFrame([dict(info) for _, _, info in rows])
        return table.join(texts.rename(columns=lambda name: f"info_{name}" if name in table else name))

    def routes_table(self) -> "pandas.DataFrame":
        rows = [
            vars(route) | {"shipments": len({stop.shipment for stop in route.stops} - {None})}
            for route in self.routes
        ]
        figures = ["shipments", "distance", "duration", *_filled(rows, ["overtime"]), "cost"]
        return _table(rows, ["truck", "unit", *_filled(rows, ["day"]), *figures])

    def unserved_table(self) -> "pandas.DataFrame":
        return _table([vars(entry) for entry in self.unserved], ["shipment", "reason", "message"])

    def costs_table(self, by: Literal["orders", "customers"] = "orders") -> "pandas.DataFrame":
        """The plan's cost, shared out: rent by the room taken, and the rest by the cost of a trip alone."""
        return self._account(by)

    def trucks_table(self) -> "pandas.DataFrame":
        """How full each truck is, and what its time goes on."""
        return self._account("trucks")

    def _account(self, by: str) -> "pandas.DataFrame":
        columns, rows, warnings = _core.account(self._own_problem(), self._native, by)
        warn_of(warnings)
        return _table([dict(zip(columns, row, strict=True)) for row in rows], columns)

    def _files_read(self) -> list[Path]:
        return [] if self.problem is None else self.problem._native.files

    def _own_problem(self) -> _core.Problem:
        if self.problem is None:
            raise InputError("this needs the plan's problem; give it to read_plan")
        return self.problem._native

    def _repr_html_(self) -> str | None:
        if self.problem is None:
            return None
        page, _ = _core.report(self.problem._native, self._native, "plan.html", "")
        return (
            '<iframe title="Plan" sandbox="allow-scripts allow-modals" '
            'style="width:100%;height:760px;border:0" '
            f'srcdoc="{html.escape(page.decode())}"></iframe>'
        )

    def __repr__(self) -> str:
        return f"<Plan: {self.status}, cost {self.cost}, {len(self.routes)} trucks>"


PlanLike: TypeAlias = Plan | File | Mapping[str, object]


def _filled(rows: list[dict[str, Any]], keys: list[str]) -> list[str]:
    return [key for key in keys if any(row[key] is not None for row in rows)]


def _table(rows: list[dict[str, Any]], columns: list[str]) -> "pandas.DataFrame":
    return extra("pandas", "tables").DataFrame(rows, columns=columns)


def read_plan(file: File, problem: Problem | None = None) -> Plan:
    """Reads a plan file, or a table of stops.

    With its problem, the plan can be summarised and reported, and the file may be VROOM's output.
    """
    native, warnings = _core.read_plan(file, problem._native if problem else None)
    warn_of(warnings)
    return Plan(_core.respelled(native, problem._native) if problem else native, problem)


def as_plan(plan: PlanLike, problem: Problem | None = None) -> Plan:
    if isinstance(plan, Plan):
        return plan
    if isinstance(plan, Mapping):
        return Plan.from_dict(plan, problem)
    if not is_path(plan):
        raise TypeError(f"expected a Plan, a dict or a file's name, found {type(plan).__name__}")
    return read_plan(plan, problem)
