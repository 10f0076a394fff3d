"""Distances and times of random legs on the public maps, beside those of Valhalla's truck profile."""

import argparse
import csv
import io
import json
import statistics
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path

import valhalla

from harness import output_of, percent_above, print_header, print_row, skip_without_data
from places import Point, map_file, street_points

MAPS = ("baltimore", "harrisburg", "porto", "liechtenstein")
LEGS = 200
#: The size of haulplan's default truck. Its top speed is left out, since Valhalla shuns roads that are
#: faster than the one it is given.
TRUCK = {"weight": 12, "height": 3.6, "width": 2.5, "length": 8}


@dataclass(frozen=True)
class Way:
    kilometres: float
    minutes: float


@dataclass(frozen=True)
class Leg:
    start: Point
    end: Point
    ours: Way
    theirs: Way

    @property
    def longer(self) -> float:
        return percent_above(self.ours.kilometres, self.theirs.kilometres)

    @property
    def slower(self) -> float:
        return percent_above(self.ours.minutes, self.theirs.minutes)


def valhalla_on(name: str, folder: Path) -> valhalla.Actor:
    tiles = folder / name
    tiles.mkdir()
    config = valhalla.get_config(tile_extract="", tile_dir=tiles)
    config["mjolnir"]["concurrency"] = 1
    settings = folder / f"{name}.json"
    settings.write_text(json.dumps(config))
    builder = valhalla.PYVALHALLA_DIR / "bin" / "valhalla_build_tiles"
    subprocess.run([builder, "-c", settings, map_file(name)], check=True, capture_output=True)
    return valhalla.Actor(settings)


def their_way(router: valhalla.Actor, start: Point, end: Point) -> Way | None:
    request = {
        "locations": [{"lat": lat, "lon": lon} for lat, lon in (start, end)],
        "costing": "truck",
        "costing_options": {"truck": TRUCK},
        "directions_type": "none",
    }
    try:
        summary = json.loads(router.route(json.dumps(request)))["trip"]["summary"]
    except RuntimeError as error:
        if "No path" in str(error) or "No suitable edges" in str(error):
            return None
        raise
    return Way(summary["length"], summary["time"] / 60)


def our_ways(name: str, points: list[Point], folder: Path) -> list[Way | None]:
    """From the first point to the second, from the third to the fourth, and so on."""
    hubs = folder / "hubs.csv"
    hubs.write_text(
        "id,lat,lon\n" + "".join(f"p{row},{lat},{lon}\n" for row, (lat, lon) in enumerate(points))
    )

    def cells(*options: str) -> list[str]:
        text = output_of("matrix", map_file(name), "--hubs", hubs, "-q", *options)
        rows = list(csv.reader(io.StringIO(text)))[1:]
        return [rows[start][start + 2] for start in range(0, len(points), 2)]

    return [
        Way(float(distance), float(time)) if distance else None
        for distance, time in zip(cells(), cells("--durations"), strict=True)
    ]


def compare(name: str, seed: int, folder: Path) -> list[Leg]:
    """Prints the map's row, and returns the legs for which both find a way."""
    router = valhalla_on(name, folder)
    points = street_points(name, 2 * LEGS, seed)
    legs = []
    only_ours = only_theirs = 0
    for start, end, ours in zip(points[::2], points[1::2], our_ways(name, points, folder), strict=True):
        theirs = their_way(router, start, end)
        if ours and theirs:
            legs.append(Leg(start, end, ours, theirs))
        only_ours += bool(ours and not theirs)
        only_theirs += bool(theirs and not ours)
    figures = []
    for differences in ([leg.longer for leg in legs], [leg.slower for leg in legs]):
        sizes = [abs(difference) for difference in differences]
        figures += [
            f"{statistics.median(sizes):.1f}%",
            f"{statistics.quantiles(sizes, n=10)[-1]:.1f}%",
            f"{statistics.median(differences):+.1f}%",
        ]
    print_row([name, len(legs), *figures, only_ours, only_theirs])
    return legs


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("maps", nargs="*", default=MAPS)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--worst", type=int, default=0, help="list so many legs of each map that differ most")
    arguments = parser.parse_args()
    skip_without_data()
    measures = [
        f"{kind}: {measure}" for kind in ("Distance", "Time") for measure in ("median", "90%", "signed")
    ]
    print_header(["Map", "Legs", *measures, "Only haulplan", "Only Valhalla"])
    with tempfile.TemporaryDirectory() as folder:
        found = {name: compare(name, arguments.seed, Path(folder)) for name in arguments.maps}
    if arguments.worst:
        print_header(["Map", "From", "To", "km", "Valhalla's", "Minutes", "Valhalla's"])
    for name, legs in found.items():
        for leg in sorted(legs, key=lambda leg: -abs(leg.longer))[: arguments.worst]:
            figures = (leg.ours.kilometres, leg.theirs.kilometres, leg.ours.minutes, leg.theirs.minutes)
            print_row([name, leg.start, leg.end, *(f"{figure:.2f}" for figure in figures)])


if __name__ == "__main__":
    main()
