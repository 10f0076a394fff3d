"""`haulplan serve` on loopback, with Baltimore's map and default options: its latency, and mixed load."""

import contextlib
import http.client
import json
import multiprocessing
import random
import subprocess
import time
from collections import Counter
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from multiprocessing.connection import Connection
from pathlib import Path
from statistics import mean, median, quantiles
from typing import Any

from harness import COMMAND, DATA, parts_parser, percent_above, print_header, print_row, skip_without_data
from make_vroom import make_file

Json = dict[str, Any]
ORDERS = 20
SAMPLES = 40
REQUESTS = 2000
CLIENTS = 16


@dataclass(frozen=True)
class Service:
    process: int
    port: int

    def send(self, method: str, path: str, body: Json | str | None = None) -> http.client.HTTPConnection:
        connection = http.client.HTTPConnection("127.0.0.1", self.port)
        connection.request(method, path, json.dumps(body) if isinstance(body, dict) else body)
        return connection

    def call(self, method: str, path: str, body: Json | str | None = None) -> tuple[int, Json, float]:
        """The status, the answer and the seconds."""
        began = time.perf_counter()
        with contextlib.closing(self.send(method, path, body)) as connection:
            response = connection.getresponse()
            text = response.read()
        return response.status, json.loads(text), time.perf_counter() - began

    def processes(self) -> list[int]:
        found = [self.process]
        for process in found:
            found += map(int, Path(f"/proc/{process}/task/{process}/children").read_text().split())
        return found

    def megabytes(self) -> float:
        """Resident, in all its processes."""
        pages = (int(Path(f"/proc/{process}/statm").read_text().split()[1]) for process in self.processes())
        return sum(pages) * 4096 / 1e6


@contextlib.contextmanager
def serving() -> Iterator[Service]:
    command = [COMMAND, "serve", "--port", "0", "--network", DATA / "data" / "osm" / "baltimore.osm.pbf"]
    with subprocess.Popen([str(part) for part in command], stdout=subprocess.PIPE, text=True) as process:
        assert process.stdout
        try:
            yield Service(process.pid, int(process.stdout.readline().rsplit(":", 1)[1]))
        finally:
            process.terminate()
    if process.returncode != 0:
        raise RuntimeError(f"the service ended with status {process.returncode}")


def whole_day(service: Service) -> Json:
    files = {"shipments": "orders.csv", "trucks": "trucks.csv", "hubs": "hubs.csv"}
    folder = DATA / "days" / "baltimore"
    tables = {key: {"name": name, "text": (folder / name).read_text()} for key, name in files.items()}
    return dict(service.call("POST", "/v1/read", {"tables": tables | {"depot": "Yard"}})[1]["problem"])


def sample_of(day: Json, seed: int) -> Json:
    orders = random.Random(seed).sample(day["shipments"], ORDERS)
    used = {order[end] for order in orders for end in ("from", "to")}
    return day | {"shipments": orders, "hubs": [hub for hub in day["hubs"] if hub["id"] in used]}


def for_vroom(problem: Json, **options: object) -> Json:
    """Each order is a job from the yard, with its weight, its window and its service."""
    places = {hub["id"]: [hub["lon"], hub["lat"]] for hub in problem["hubs"]}
    yard = places["Yard"]
    van = {"start": yard, "end": yard, "capacity": [2500], "time_window": [6 * 3600, 17 * 3600]}
    jobs = [
        {
            "id": number,
            "location": places[order["from" if order["to"] == "Yard" else "to"]],
            "delivery": [round(order["load"]["kg"])],
            "service": round(60 * order.get("delivery_service", 0)),
            "time_windows": [[round(60 * time) for time in order.get("delivery_window", (0, 1440))]],
        }
        for number, order in enumerate(problem["shipments"])
    ]
    return {"vehicles": [van | {"id": number} for number in range(5)], "jobs": jobs, "options": options}


def latency(service: Service) -> None:
    day = whole_day(service)
    samples = [sample_of(day, seed) for seed in range(SAMPLES)]
    print_header(["Request", "Median", "Slowest", "Mean cost over a solve of 1.5 s"])
    for name, path, bodies, longer in (
        ("`/v1/solve`", "/v1/solve", samples, {"time_limit": 1.5}),
        ("VROOM's", "/", [for_vroom(sample) for sample in samples], {"l": 1.5}),
        ("VROOM's, with geometry", "/", [for_vroom(sample, g=True) for sample in samples], {"l": 1.5}),
    ):
        calls = [service.call("POST", path, body) for body in bodies]
        slower = [service.call("POST", path, body | {"options": longer}) for body in bodies]
        costs = [[answer.get("summary", answer)["cost"] for _, answer, _ in own] for own in (calls, slower)]
        times = [1000 * seconds for _, _, seconds in calls]
        excess = mean(map(percent_above, *costs))
        print_row([name, f"{median(times):.0f} ms", f"{max(times):.0f} ms", f"{excess:+.2f}%"])


class Client:
    """Each kind of request says whether it got the right status, and the right answer where that is known."""

    def __init__(self, service: Service, day: Json) -> None:
        self.service = service
        self.day = day
        self.problem = sample_of(day, -1)
        self.planned = {"problem": self.problem, "plan": service.call("POST", "/v1/solve", self.problem)[1]}

    def gets(self, status: int, path: str, body: Json | str, key: str) -> bool:
        found, answer, _ = self.service.call("POST", path, body)
        return found == status and bool(answer.get(key))

    def job(self, seed: int) -> bool:
        status, job, _ = self.service.call("POST", "/v1/jobs", sample_of(self.day, seed))
        return (
            status == 202 and self.service.call("GET", f"/v1/jobs/{job['id']}?wait=60")[1]["state"] == "done"
        )

    def abandon(self, seed: int) -> bool:
        """If these went on, the load would never end."""
        connection = self.service.send("POST", "/v1/solve?time_limit=300", self.day)
        time.sleep(random.Random(seed).uniform(0, 2))
        connection.close()
        return True

    def good(self) -> dict[str, Callable[[int], bool]]:
        repair = {"events": {"time": "09:00", "keep": "routes"}, "options": {"time_limit": 0.2}}
        order = {"shipment": self.problem["shipments"][0]["id"]}
        return {
            "solve": lambda seed: self.gets(200, "/v1/solve", sample_of(self.day, seed), "routes"),
            "VROOM's, on the map": lambda seed: self.gets(
                200, "/", for_vroom(sample_of(self.day, seed), g=True), "routes"
            ),
            "VROOM's, with matrices": lambda seed: self.gets(200, "/", make_file(seed, ORDERS), "summary"),
            "check": lambda _: self.gets(200, "/v1/check", self.planned, "valid"),
            "move": lambda _: self.gets(200, "/v1/move", self.planned | order, "placements"),
            "reroute": lambda _: self.gets(200, "/v1/reroute", self.planned | repair, "problem"),
            "job": self.job,
        }

    def bad(self) -> dict[str, Callable[[int], bool]]:
        off_map = {"vehicles": [{"id": 1, "start": [0, 0]}], "jobs": [{"id": 1, "location": [1, 1]}]}
        text = json.dumps(self.problem)
        return {
            "cut short": lambda seed: self.gets(400, "/v1/solve", text[: seed % len(text)], "error"),
            "names a file": lambda _: self.gets(
                400, "/v1/solve", self.problem | {"network": {"file": "a"}}, "error"
            ),
            "off the map": lambda _: self.gets(500, "/", off_map, "error"),
            "too large": lambda _: self.gets(413, "/", " " * 33_000_000, "error"),
            "abandoned": self.abandon,
        }


def watch_health(service: Service, line: Connection) -> None:
    calls = []
    while not line.poll(0.02):
        calls.append(service.call("GET", "/health"))
    line.send([(status, seconds) for status, _, seconds in calls])


def load(service: Service, requests: int = REQUESTS) -> None:
    client = Client(service, whole_day(service))
    good, bad = client.good(), client.bad()

    def request(seed: int) -> tuple[str, bool]:
        kind = random.Random(seed).choice(list(bad if seed % 10 == 0 else good))
        return kind, (good | bad)[kind](seed)

    ours, theirs = multiprocessing.Pipe()
    watcher = multiprocessing.Process(target=watch_health, args=(service, theirs))
    watcher.start()
    outcomes: Counter[tuple[str, bool]] = Counter()
    print_header(["Requests so far", "Seconds", "Processes at rest", "Their memory"])
    began = time.perf_counter()
    with ThreadPoolExecutor(CLIENTS) as clients:
        for first in range(0, requests, requests // 4):
            outcomes.update(clients.map(request, range(first, first + requests // 4)))
            time.sleep(0.5)
            spent = f"{time.perf_counter() - began:.0f}"
            print_row([outcomes.total(), spent, len(service.processes()), f"{service.megabytes():.1f} MB"])
    ours.send(None)
    health = ours.recv()
    watcher.join()

    print_header(["Request", "Right", "Wrong"])
    for kind in good | bad:
        print_row([kind, outcomes[kind, True], outcomes[kind, False]])
    times = [1000 * seconds for _, seconds in health]
    print_header(["Calls of /health", "Not 200", "Over 50 ms", "Median", "99th percentile", "Slowest"])
    faults = (sum(status != 200 for status, _ in health), sum(own > 50 for own in times))
    figures = (median(times), quantiles(times, n=100)[-1], max(times))
    print_row([len(times), *faults, *(f"{own:.1f} ms" for own in figures)])


def soak(service: Service) -> None:
    """Long enough to tell a leak from a heap that is still filling."""
    load(service, 6 * REQUESTS)


PARTS = {"latency": latency, "load": load, "soak": soak}

if __name__ == "__main__":
    parts = parts_parser(__doc__, PARTS).parse_args().parts
    skip_without_data()
    for part in parts:
        with serving() as started:
            PARTS[part](started)
