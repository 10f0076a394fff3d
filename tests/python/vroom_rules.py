"""Runs `haulplan vroom`, and finds what VROOM's API page asks for by trying everything."""

import itertools
import json
import math
import subprocess

from command import COMMAND

ALWAYS = [[0, math.inf]]


def vroom(problem, *flags, status=0, command=(COMMAND, "vroom"), **options):
    text = problem if isinstance(problem, str) else json.dumps(problem)
    arguments = [*command, *map(str, flags)]
    done = subprocess.run(arguments, input=text, capture_output=True, text=True, check=False, **options)
    assert (done.returncode, done.stderr) == (status, ""), done.stdout
    answer = json.loads(done.stdout or "null")
    assert answer is None or answer["code"] == status
    return answer


def work_at(vehicle, job, before):
    def time(key):
        return job.get(f"{key}_per_type", {}).get(vehicle.get("type"), job.get(key, 0))

    return time("service") + (0 if before == job["location_index"] else time("setup"))


def first_start(record, time):
    windows = record.get("time_windows", ALWAYS)
    return min((max(opens, time) for opens, closes in windows if time <= closes), default=math.inf)


def route_cost(matrix, vehicle, jobs, break_leg):
    """For deliveries on a round trip, with the vehicle's one break on that leg."""
    [rest] = vehicle["breaks"]
    load = sum(job["delivery"][0] for job in jobs)
    time, here = vehicle["time_window"][0], vehicle["start_index"]
    cost = math.inf if load > vehicle["capacity"][0] else vehicle["costs"]["fixed"] + rest["service"]
    for leg, job in enumerate([*jobs, {"location_index": vehicle["end_index"], "delivery": [0]}]):
        arrival = time + matrix[here][job["location_index"]]
        if leg == break_leg:
            allowed = load <= rest.get("max_load", [math.inf])[0]
            arrival = max(arrival, first_start(rest, time) if allowed else math.inf) + rest["service"]
        work = work_at(vehicle, job, here)
        cost += matrix[here][job["location_index"]] + work
        time, here, load = first_start(job, arrival) + work, job["location_index"], load - job["delivery"][0]
    return cost if time <= vehicle["time_window"][1] else math.inf


def best_rank(problem):
    """The fewest unassigned jobs, the least cost, and the fewest vehicles. Each second costs 1."""

    def cheapest(vehicle, jobs):
        routes = itertools.product(itertools.permutations(jobs), range(len(jobs) + 1))
        return min(route_cost(problem["matrix"], vehicle, *route) for route in routes)

    ranks = []
    for owners in itertools.product(range(-1, len(problem["vehicles"])), repeat=len(problem["jobs"])):
        used = set(owners) - {-1}
        shares = {
            own: list(itertools.compress(problem["jobs"], (one == own for one in owners))) for own in used
        }
        cost = sum(cheapest(problem["vehicles"][own], jobs) for own, jobs in shares.items())
        if cost < math.inf:
            ranks.append((owners.count(-1), cost, len(used)))
    return min(ranks)


def best_times(legs, dwells, windows, horizon):
    """The least violation and then the least length, over all whole starts. A break's leg is None."""

    def off(time, own):
        return min(max(opens - time, time - closes, 0) for opens, closes in own)

    # By the last step's start, and by when its stop was left plus the breaks since.
    states = {(time, time + dwells[0]): (off(time, windows[0]), -time) for time in range(horizon)}
    for step in range(1, len(legs)):
        reached = {}
        for (time, left), (violation, length) in states.items():
            for start in range(max(time + dwells[step - 1], left + (legs[step] or 0)), horizon):
                key = start, (left if legs[step] is None else start) + dwells[step]
                cost = violation + off(start, windows[step]), length
                reached[key] = min(reached.get(key, cost), cost)
        states = reached
    return min((violation, end + length) for (end, _), (violation, length) in states.items())
