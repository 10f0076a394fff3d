"""Time and memory for reading, solving, checking and reporting, as the shipments grow."""

import csv
import json
import os
import tempfile
import time
from pathlib import Path

import xlsxwriter

from harness import COMMAND, DATA, output_of, print_header, print_row, skip_without_data

NETWORK = DATA / "data" / "tntp" / "ChicagoRegional_net.tntp"
NODES = NETWORK.with_name("ChicagoRegional_node.tntp")
LIMITS = {1_000: 10, 10_000: 10, 100_000: 60}


def measured(*arguments: object) -> str:
    """The seconds and the peak memory of the whole process."""
    began = time.perf_counter()
    quiet = [(os.POSIX_SPAWN_OPEN, 1, os.devnull, os.O_WRONLY, 0)]
    child = os.posix_spawn(COMMAND, [str(COMMAND), *map(str, arguments)], os.environ, file_actions=quiet)
    _, status, usage = os.wait4(child, 0)
    if status != 0:
        raise RuntimeError(f"haulplan failed on {arguments}")
    return f"{time.perf_counter() - began:.2f} s, {usage.ru_maxrss * 1024 / 1e9:.2f} GB"


def as_tables(problem: Path) -> dict[str, list[object]]:
    """The arguments that give the same problem in each format."""
    document = json.loads(problem.read_text())
    book = problem.with_suffix(".xlsx")
    tables: list[object] = []
    with xlsxwriter.Workbook(book, {"constant_memory": True}) as workbook:
        for key in ("shipments", "trucks"):
            rows = [list(document[key][0]), *(list(record.values()) for record in document[key])]
            with problem.with_name(f"{key}.csv").open("w", newline="") as file:
                csv.writer(file).writerows(rows)
            tables += [f"--{key}", file.name]
            sheet = workbook.add_worksheet(key)
            for line, row in enumerate(rows):
                sheet.write_row(line, 0, row)
    network = ["--network", NETWORK, "--nodes", NODES]
    return {"JSON": [problem], "CSV": tables + network, "a workbook": [book, *network]}


def figures(shipments: int, folder: Path) -> dict[str, str]:
    problem, plan = folder / "problem.json", folder / "plan.json"
    output_of(
        "generate",
        "--network",
        NETWORK,
        "--nodes",
        NODES,
        "--shipments",
        shipments,
        "--mixed-fleet",
        "-o",
        problem,
    )
    row = {}
    for name, arguments in as_tables(problem).items():
        row["First plan"] = measured("solve", *arguments, "--time-limit", 0, "--quiet", "-o", plan)
        row[f"Reading {name}"] = f"{json.loads(plan.read_text())['seconds']['read']:.2f} s"
    row["Time limit"] = f"{LIMITS[shipments]} s"
    row["Solving"] = measured("solve", problem, "--time-limit", LIMITS[shipments], "--quiet", "-o", plan)
    row["Checking"] = measured("check", problem, plan)
    for name, ending in (("The table of stops", "csv"), ("The page", "html")):
        report = folder / f"report.{ending}"
        row[name] = measured("report", problem, plan, "-o", report)
    row["Size of the page"] = f"{report.stat().st_size / 1e6:.1f} MB"
    return row


if __name__ == "__main__":
    skip_without_data()
    with tempfile.TemporaryDirectory() as scratch:
        columns = {shipments: figures(shipments, Path(scratch)) for shipments in LIMITS}
    print_header(["Shipments", *(f"{shipments:,}" for shipments in columns)])
    for step in columns[1_000]:
        print_row([step, *(column[step] for column in columns.values())])
