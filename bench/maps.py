"""On the public maps, the time from the files to a first plan."""

import csv
import json
import statistics
import tempfile
from collections.abc import Sequence
from pathlib import Path

from harness import output_of, print_header, print_row, skip_without_data, timed
from places import BALTIMORE, baltimore_arguments, map_problem

RUNS = 5
SIZE_COLUMNS = ("Gross weight (t)", "Height (m)", "Width (m)", "Length (m)")
#: Three profiles for the four types of truck in Baltimore.
SIZES = {
    "Van": (3.5, 2.6, 2.0, 6.0),
    "Box16": (7.3, 3.4, 2.4, 7.5),
    "Reefer": (7.3, 3.4, 2.4, 7.5),
    "Box26": (11.8, 4.1, 2.6, 10.5),
}


def baltimore_day(folder: Path) -> list[object]:
    """The arguments for the day's tables, with a size for each truck."""
    trucks = folder / "trucks.csv"
    with (BALTIMORE / "trucks.csv").open() as plain, trucks.open("w") as sized:
        header, *rows = csv.reader(plain)
        csv.writer(sized).writerows([[*header, *SIZE_COLUMNS], *([*row, *SIZES[row[0]]] for row in rows)])
    return baltimore_arguments(trucks)


def measure(name: str, problem: Sequence[object], folder: Path) -> None:
    plan = folder / "plan.json"
    times = [timed("solve", *problem, "--time-limit", 0, "-q", "-o", plan) for _ in range(RUNS)]
    seconds = json.loads(plan.read_text())["seconds"]
    figures = (statistics.median(times), seconds["read"], seconds["paths"])
    verdict = output_of("check", *problem, plan).splitlines()[0]
    print_row([name, *(f"{figure:.2f} s" for figure in figures), verdict])


def main() -> None:
    skip_without_data()
    print_header(["Problem", "To a first plan", "Reading", "Paths", "Check"])
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        measure("Baltimore, three profiles", baltimore_day(folder), folder)
        for place in ("andorra", "porto"):
            measure(f"{place.title()}, 401 hubs", [map_problem(place, 200, 1, folder)], folder)


if __name__ == "__main__":
    main()
