"""Random VROOM files, which between them use every key of its API page."""

import math
import random
from typing import Any

Json = dict[str, Any]
TYPES = ("van", "bike")


def some(draw: random.Random, **keys: object) -> Json:
    return {key: value for key, value in keys.items() if draw.random() < 0.4}


class Maker:
    def __init__(self, seed: int, tasks: int) -> None:
        self.draw = draw = random.Random(seed)
        self.tasks = tasks
        self.points = [(draw.randrange(40_000), draw.randrange(40_000)) for _ in range(tasks)]
        self.epoch = draw.choice((0, 0, 1_800_000_000))
        self.has_distances = draw.random() < 0.8
        self.has_costs = draw.random() < 0.3
        self.has_coordinates = draw.random() < 0.5

    def amounts(self, most: int = 5) -> list[int]:
        return [self.draw.randint(0, most), self.draw.randint(0, most)]

    def window(self, opens: int, length: int) -> list[int]:
        return [self.epoch + opens, self.epoch + opens + length]

    def place(self, key: str) -> Json:
        index = self.draw.randrange(self.tasks)
        x, y = self.points[index]
        return {f"{key}_index": index} | ({key: [x / 1e5, 48 + y / 1e5]} if self.has_coordinates else {})

    def task(self, number: int) -> Json:
        draw = self.draw
        opens = draw.randrange(20_000)
        windows = [self.window(opens, draw.randrange(9000)), self.window(opens + 12_000, 4000)]
        return (
            {"id": number}
            | self.place("location")
            | some(draw, description=f"task {number}", time_windows=windows[: draw.randint(1, 2)])
            | some(draw, setup=draw.randrange(200), service=draw.randrange(600))
            | some(draw, setup_per_type={draw.choice(TYPES): draw.randrange(400)})
            | some(draw, service_per_type={kind: draw.randrange(1200) for kind in TYPES})
        )

    def breaks(self, begins: int) -> list[Json]:
        draw = self.draw
        late = [self.window(begins + 18_000, 2000), self.window(begins + 22_000, 3000)]
        both = [
            {"id": 2, "time_windows": late[: draw.randint(1, 2)], "service": 600},
            {"id": 1, "time_windows": [self.window(begins + 9000, 2000)], "service": 1800},
        ]
        return [
            rest | some(draw, description="rest", max_load=self.amounts(20))
            for rest in both[draw.randrange(2) :]
        ]

    def vehicle(self, number: int) -> Json:
        draw = self.draw
        begins = draw.randrange(4000)
        record: Json = (
            {"id": number, "capacity": [draw.randint(10, 30), draw.randint(10, 30)]}
            | some(draw, profile="slow", type=draw.choice(TYPES), skills=[1], description=f"truck {number}")
            | some(draw, time_window=self.window(begins, 30_000), breaks=self.breaks(begins))
            | some(draw, max_tasks=14, max_travel_time=14_000, max_distance=200_000)
            | some(draw, speed_factor=draw.choice((0.5, 0.7, 1.3)))
        )
        for key in draw.choice((["start"], ["end"], ["start", "end"])):
            record |= self.place(key)
        costs = some(draw, fixed=draw.randrange(5000), per_task_hour=draw.choice((1000, 3600)))
        if not (self.has_costs and "profile" in record):
            costs |= some(draw, per_hour=draw.choice((0, 2500, 7200)))
        return record | {"costs": costs | (some(draw, per_km=50) if self.has_distances else {})}

    def matrices(self) -> Json:
        draw = self.draw
        metres = [
            [math.ceil(math.dist(a, b) * draw.uniform(1, 1.1)) for b in self.points] for a in self.points
        ]
        diagonal = draw.choice((0, 0, 0, 60))
        profiles: Json = {}
        for name, speed in (("car", 15), ("slow", 10)):
            profiles[name] = {
                "durations": [[math.ceil(leg / speed) or diagonal for leg in row] for row in metres]
            }
            if self.has_distances:
                profiles[name]["distances"] = metres
        if self.has_costs:
            profiles["slow"]["costs"] = [
                [leg and leg // 20 + draw.randrange(300) for leg in row] for row in metres
            ]
        return profiles

    def file(self) -> Json:
        draw = self.draw

        def rank() -> Json:
            return some(draw, priority=draw.randrange(5), skills=[1][: draw.randrange(2)])

        return {
            "matrices": self.matrices(),
            "vehicles": [self.vehicle(number) for number in range(2 + self.tasks // 8)],
            "jobs": [
                self.task(number)
                | rank()
                | some(draw, delivery=self.amounts(), pickup=self.amounts(), amount=self.amounts())
                for number in range(self.tasks // 2)
            ],
            "shipments": [
                {"pickup": self.task(number), "delivery": self.task(number), "amount": self.amounts()}
                | rank()
                for number in range(self.tasks // 4)
            ],
        }


def make_file(seed: int, tasks: int) -> Json:
    return Maker(seed, tasks).file()


def with_steps(problem: Json, routes: list[Json]) -> Json:
    """The problem with the routes of an answer as its vehicles' steps."""
    steps = {
        route["vehicle"]: [
            {key: step[key] for key in ("type", "id") if key in step} for step in route["steps"]
        ]
        for route in routes
    }
    vehicles = [own | {"steps": steps.get(own["id"], [])} for own in problem["vehicles"]]
    return problem | {"vehicles": vehicles}


def with_random_steps(problem: Json, seed: int) -> Json:
    """For plan mode: routes that break every rule now and then."""
    draw = random.Random(seed)
    tasks = [{"type": "job", "id": job["id"]} for job in problem["jobs"]]
    tasks += [
        {"type": end, "id": one[end]["id"]} for one in problem["shipments"] for end in ("pickup", "delivery")
    ]
    routes: list[Json] = [{"vehicle": own["id"], "steps": []} for own in problem["vehicles"]]
    for task in draw.sample(tasks, len(tasks) - 1):
        draw.choice(routes)["steps"].append(task)
    for route, own in zip(routes, problem["vehicles"], strict=True):
        steps = route["steps"]
        for rest in own.get("breaks", [])[draw.randrange(2) :] if steps else []:
            steps.insert(draw.randint(0, len(steps)), {"type": "break", "id": rest["id"]})
    return with_steps(problem, routes)


def with_shifts(problem: Json) -> Json:
    """VROOM's plan mode starts a vehicle with no time window no sooner than one of its tasks opens, and then
    reports delays that an earlier start avoids. Here each has a window that never binds."""
    tasks = problem["jobs"] + [one[end] for one in problem["shipments"] for end in ("pickup", "delivery")]
    tasks += [rest for own in problem["vehicles"] for rest in own.get("breaks", [])]
    first = min((task["time_windows"][0][0] for task in tasks if "time_windows" in task), default=0)
    shift = {"time_window": [max(first - 100_000, 0), first + 200_000]}
    return problem | {"vehicles": [shift | own for own in problem["vehicles"]]}
