"""The study's tables, as CSV and as Markdown."""

import csv
import math
import statistics
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from study import published
from study.runs import ALGORITHMS, Record

PUBLISHED = ", published"


@dataclass(frozen=True)
class Table:
    name: str
    title: str
    heading: str
    columns: list[str]
    rows: dict[str, list[float]]
    style: str


def by_size(
    records: list[Record], figure: Callable[[Record], float | None], theirs: Mapping[str, Sequence[float]]
) -> dict[str, list[float]]:
    """Each algorithm's means over networks and runs, and under them the published figures."""
    sizes = sorted({record.shipments for record in records})
    rows: dict[str, list[float]] = {}
    for algorithm in ALGORITHMS:
        own = [(record.shipments, figure(record)) for record in records if record.algorithm == algorithm]
        groups = [[value for size, value in own if size == wanted and value is not None] for wanted in sizes]
        if all(groups):
            rows[algorithm] = [statistics.fmean(group) for group in groups]
        if algorithm in theirs:
            rows[algorithm + PUBLISHED] = [theirs[algorithm][size - 1] for size in sizes]
    return rows


def preprocessing_table(records: list[Record], all_pairs: dict[str, float]) -> Table:
    rows = {
        "Reading, and the hubs in use": [
            statistics.fmean(record.preprocessing for record in records if record.network == network)
            for network in all_pairs
        ],
        "All pairs": list(all_pairs.values()),
        "All pairs" + PUBLISHED: [published.PREPROCESSING[network] for network in all_pairs],
    }
    return Table("preprocessing", "Preprocessing, in seconds", "Network", list(all_pairs), rows, ".4f")


def tables_of(records: list[Record], all_pairs: dict[str, float]) -> list[Table]:
    def problem(record: Record) -> tuple[object, ...]:
        return ALGORITHMS[record.algorithm].family, record.network, record.shipments, record.run

    def table(name: str, title: str, rows: dict[str, list[float]], style: str) -> Table:
        sizes = sorted({str(record.shipments) for record in records})
        return Table(name, title, "Shipments", sizes, rows, style)

    optimum = {problem(run): run.cost for run in records if run.algorithm.startswith("exact") and run.proven}
    tables = [
        preprocessing_table(records, all_pairs),
        table(
            "seconds",
            "Solve time, in seconds",
            by_size(records, lambda run: run.seconds, published.SECONDS),
            ".4f",
        ),
        table(
            "variables", "Variables", by_size(records, lambda run: run.variables, published.VARIABLES), ".0f"
        ),
        table(
            "constraints",
            "Constraints",
            by_size(records, lambda run: run.constraints, published.CONSTRAINTS),
            ".0f",
        ),
        table(
            "proven",
            "Share of runs that prove their plan optimal",
            by_size(records, lambda run: run.proven, {}),
            ".0%",
        ),
        table(
            "optimal",
            "Share of runs that reach the optimum",
            by_size(records, lambda run: run.cost <= optimum[problem(run)] * (1 + 1e-6), {}),
            ".0%",
        ),
    ]
    for network in all_pairs:
        own = [record for record in records if record.network == network]
        rows = by_size(own, lambda run: run.cost, published.COSTS if network == "sioux" else {})
        tables.append(table(f"cost-{network}", f"Cost on {network}", rows, ".2f"))
    return tables


def markdown(table: Table) -> str:
    def cell(value: float) -> str:
        return "" if math.isnan(value) else format(value, table.style)

    lines = [[table.heading, *table.columns], ["---", *["--:"] * len(table.columns)]]
    lines += [[name, *map(cell, row)] for name, row in table.rows.items()]
    return f"## {table.title}\n\n" + "".join(f"| {' | '.join(line)} |\n" for line in lines)


def write_tables(tables: list[Table], folder: Path) -> None:
    for table in tables:
        with (folder / f"{table.name}.csv").open("w", newline="") as file:
            writer = csv.writer(file)
            writer.writerow([table.heading, *table.columns])
            writer.writerows([name, *row] for name, row in table.rows.items())
    note = "Published times are from other hardware. Ours are all from a CPU, with no quantum device.\n"
    (folder / "tables.md").write_text("\n".join(["# The study\n", note, *map(markdown, tables)]))
