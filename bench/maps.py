"""On the public maps: distances beside those of pyroutelib3, and the time from a file to a first plan."""

import csv
import io
import itertools
import random
import statistics
import tempfile
from pathlib import Path

import pyroutelib3

from harness import output_of, percent_above, print_header, print_row, skip_without_data, timed
from places import map_file, map_problem, street_nodes

HUBS = 20
#: The other router knows only cars.
CAR = ("--truck-weight", 1, "--truck-height", 1, "--truck-width", 1, "--truck-length", 1)


def compare(name: str, folder: Path) -> None:
    profile = pyroutelib3.osm.CarProfile()
    # It then finds the shortest way, and not one by the better roads.
    profile.penalties = {kind: 1.0 for kind in profile.penalties if kind != "track"}
    graph = pyroutelib3.osm.Graph.from_file(profile, map_file(name).open("rb"))
    candidates = [node for node, _, _ in street_nodes(name) if node in graph.nodes]
    nodes = random.Random(1).sample(candidates, HUBS)
    hubs = folder / "hubs.csv"
    hubs.write_text("id\n" + "".join(f"{node}\n" for node in nodes))
    ours = list(csv.reader(io.StringIO(output_of("matrix", map_file(name), "--hubs", hubs, "-q", *CAR))))[1:]

    differences = []
    only_one = 0
    for (row, start), (column, end) in itertools.permutations(enumerate(nodes), 2):
        path = pyroutelib3.find_route_without_turn_around(graph, start, end, step_limit=None)
        points = [graph.get_node(node).position for node in path]
        theirs = sum(itertools.starmap(pyroutelib3.haversine_earth_distance, itertools.pairwise(points)))
        own = ours[row][column + 1]
        only_one += bool(own) != bool(path)
        if own and path:
            differences.append(abs(percent_above(float(own), theirs)))
    within = [sum(difference <= most for difference in differences) for most in (0.01, 1)]
    print_row([name, len(differences), *within, f"{max(differences):.1f}%", only_one])


def main() -> None:
    skip_without_data()
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        print_header(
            ["Map", "Pairs", "Within 0.01%", "Within 1%", "Largest difference", "Only one finds a way"]
        )
        for place in ("andorra", "monaco"):
            compare(place, folder)
        problem = map_problem("andorra", 200, 1, folder)
        times = [
            timed("solve", problem, "--time-limit", 0, "-q", "-o", folder / "plan.json") for _ in range(5)
        ]
        verdict = output_of("check", problem, folder / "plan.json")
        print(f"\nAndorra, file to first plan: median {statistics.median(times):.2f} s; {verdict}")


if __name__ == "__main__":
    main()
