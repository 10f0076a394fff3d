"""Writes town.osm and orders.csv: an invented market town with three villages, and a day's orders there.

The river has three bridges. The middle one takes 7.5 t, and the eastern road passes under a low arch.
"""

import csv
import itertools
import math
import random
from dataclasses import dataclass, field
from pathlib import Path

Point = tuple[float, float]  # Metres east and north.
Cell = tuple[int, int]
Tags = dict[str, str]

COLUMNS, ROWS, BLOCK = 15, 10, 290
#: The river runs north of this row.
BANK = 4
BRIDGES: dict[int, Tags] = {2: {}, 7: {"maxweight": "7.5"}, 12: {"maxheight": "3.2"}}
#: A village's middle, and the junction of the town from which its road leads.
VILLAGES: dict[str, tuple[Point, Cell]] = {
    "Oxley": ((-2300, 3300), (0, 7)),
    "Saltby": ((6700, 3200), (14, 7)),
    "Fell End": ((6200, -500), (14, 2)),
}
SIGNS = ["Corner", "Market", "Harbour", "Station", "Abbey", "Castle", "Mill", "Park", "Bridge", "Green"]
TRADES = ["Bakery", "Stores", "Inn", "Cafe", "Grocer", "Deli", "Hotel"]
STREETS = ["High Street", "Mill Lane", "Church Road", "Quay Side", "Park View", "Kiln Row", "North Road"]
WINDOWS = [("07:00", "10:00"), ("08:00", "12:00"), ("10:00", "12:00"), ("11:00", "13:00"), ("", ""), ("", "")]
NOTES = ["Back door", "Ring the bell", "Use the side gate", "", "", "", "", ""]


def degrees(point: Point) -> tuple[str, str]:
    return f"{54.5 + point[1] / 111_200:.5f}", f"{-3 + point[0] / 64_570:.5f}"


@dataclass
class Town:
    rng: random.Random = field(default_factory=lambda: random.Random(4))
    nodes: dict[Point, Tags] = field(default_factory=dict)
    ways: list[tuple[list[Point], Tags]] = field(default_factory=list)
    #: Places beside a street, each with the name of its town or village.
    doors: list[tuple[Point, str]] = field(default_factory=list)

    def road(self, start: Point, end: Point, tags: Tags, bends: int = 1, sway: float = 18) -> Point:
        """Returns a point in its middle."""
        east, north = end[0] - start[0], end[1] - start[1]
        swing = self.rng.uniform(0.4, 1) * self.rng.choice([-sway, sway]) / math.hypot(east, north)
        points = [start]
        for step in range(1, bends + 1):
            share = step / (bends + 1)
            aside = swing * math.sin(math.pi * share * (1 + bends // 8))
            points.append((start[0] + share * east - aside * north, start[1] + share * north + aside * east))
        points.append(end)
        for point in points:
            self.nodes.setdefault(point, {})
        self.ways.append((points, tags))
        return points[len(points) // 2]

    def street(self, start: Point, end: Point, tags: Tags, place: str) -> None:
        middle = self.road(start, end, tags)
        self.doors.append(((middle[0] + 12, middle[1] + 12), place))

    def grid(self) -> dict[Cell, Point]:
        def junction(column: int, row: int) -> Point:
            east = BLOCK * column + 130 * math.sin(row / 2.1) + self.rng.uniform(-45, 45)
            north = BLOCK * row + 170 * math.sin(column / 2.6) + self.rng.uniform(-45, 45)
            return east, north + (170 if row > BANK else 0)

        at = {cell: junction(*cell) for cell in itertools.product(range(COLUMNS), range(ROWS))}
        for (column, row), (across, up) in itertools.product(at, ((1, 0), (0, 1))):
            end = at.get((column + across, row + up))
            if end is None:
                continue
            if up and row == BANK:
                if column in BRIDGES:
                    self.road(at[column, row], end, {"highway": "secondary"} | BRIDGES[column])
            elif column in BRIDGES if up else row in (2, 7):
                self.street(at[column, row], end, {"highway": "secondary", "maxspeed": "30 mph"}, "Carrow")
            elif self.rng.random() < (0.62 if up else 0.9):
                self.street(at[column, row], end, {"highway": "residential"}, "Carrow")
        for cell in itertools.product(BRIDGES, (2, 7)):
            self.nodes[at[cell]] = {"highway": "traffic_signals"}
        return at

    def village(self, name: str, middle: Point, town: Point) -> None:
        self.road(town, middle, {"highway": "secondary"}, 14, 230)
        corners = [
            (middle[0] + radius * math.cos(turn), middle[1] + radius * math.sin(turn))
            for turn, radius in ((0.4 + 1.25 * step, self.rng.uniform(260, 480)) for step in range(5))
        ]
        for corner in corners:
            self.street(middle, corner, {"highway": "residential"}, name)
        for pair in itertools.pairwise(corners[:4]):
            self.street(*pair, {"highway": "residential"}, name)

    def build(self) -> None:
        at = self.grid()
        for name, (middle, cell) in VILLAGES.items():
            self.village(name, middle, at[cell])
        self.road(VILLAGES["Saltby"][0], VILLAGES["Fell End"][0], {"highway": "unclassified"}, 18, 260)
        gate = (-900.0, 150.0)
        self.road(at[0, 2], gate, {"highway": "tertiary"}, 5, 90)
        self.road(gate, (-969, 0), {"highway": "service", "access": "private"})

    def osm(self) -> str:
        def tagged(tags: Tags) -> str:
            return "".join(f'<tag k="{key}" v="{value}"/>' for key, value in tags.items())

        number = {point: index for index, point in enumerate(self.nodes, 1)}
        lines = [
            '<?xml version="1.0" encoding="UTF-8"?>',
            "<!-- An invented town, in OpenStreetMap's format. make_town.py writes it. -->",
            '<osm version="0.6">',
        ]
        for point, tags in self.nodes.items():
            opening = '<node id="{}" lat="{}" lon="{}"'.format(number[point], *degrees(point))
            lines.append(f"{opening}>{tagged(tags)}</node>" if tags else f"{opening}/>")
        for index, (points, tags) in enumerate(self.ways, 1):
            references = "".join(f'<nd ref="{number[point]}"/>' for point in points)
            lines.append(f'<way id="{index}">{references}{tagged(tags)}</way>')
        return "\n".join([*lines, "</osm>\n"])

    def orders(self) -> list[dict[str, object]]:
        rng = self.rng
        counts = {"Carrow": 31} | dict.fromkeys(VILLAGES, 3)
        doors = [
            door
            for place, count in counts.items()
            for door in rng.sample([door for door in self.doors if door[1] == place], count)
        ]
        rng.shuffle(doors)
        names = rng.sample(list(itertools.product(SIGNS, TRADES)), len(doors))
        rows: list[dict[str, object]] = []
        for index, ((point, place), name) in enumerate(zip(doors, names, strict=True), 1):
            cases = rng.randint(110, 140) if index % 16 == 4 else rng.randint(2, 14)
            opens, closes = rng.choice(WINDOWS)
            latitude, longitude = degrees(point)
            rows.append(
                {
                    "Order": f"SO-{100 + index}",
                    "Type": "Collection" if index % 7 == 3 else "Delivery",
                    "Customer": " ".join(name),
                    "Lat": latitude,
                    "Lon": longitude,
                    "Weight (kg)": rng.randint(10, 15) * cases,
                    "Cases": cases,
                    "Window from": opens,
                    "Window to": closes,
                    "Service (min)": min(30, 10 + 5 * (cases // 6)),
                    "Address": f"{rng.randint(1, 90)} {rng.choice(STREETS)}, {place}",
                    "Phone": f"01632 960{100 + index}",
                    "Notes": rng.choice(NOTES),
                }
            )
        return rows


def main() -> None:
    town = Town()
    town.build()
    folder = Path(__file__).parent
    (folder / "town.osm").write_text(town.osm())
    orders = town.orders()
    with (folder / "orders.csv").open("w", newline="") as file:
        writer = csv.DictWriter(file, orders[0], lineterminator="\n")
        writer.writeheader()
        writer.writerows(orders)


if __name__ == "__main__":
    main()
