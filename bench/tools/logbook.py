"""A driver's time on one route, for verify_day.py. Times are minutes."""

import math

from verdict import Record, require

SLACK = 1e-6
LAWS: dict[str, list[Record]] = {
    "eu": [{"after_driving": 270, "duration": 45}, {"after_driving": 540, "duration": 660}],
    "us": [
        {"after_driving": 480, "duration": 30},
        {"after_driving": 660, "duration": 600, "after_duty": 840},
    ],
}


class Logbook:
    def __init__(self, truck: Record, traffic: list[Record], midnight: float, began: float) -> None:
        self.truck, self.traffic, self.midnight = truck, traffic, midnight
        self.rests: list[Record] = truck.get("rests", []) + LAWS.get(truck.get("driving_hours", ""), [])
        self.owed: list[Record] = list(truck.get("breaks", []))
        self.began = self.clock = began
        #: What is left of the leg, in free flow.
        self.ground = 0.0
        #: From when to when it has worked, and whether it drove.
        self.work: list[tuple[float, float, bool]] = []

    def drive(self, until: float) -> None:
        start = self.clock
        require(until >= start - SLACK, f"the stop at {until} overlaps the one before it")
        while self.ground > SLACK / 100 and self.clock < until:
            jams = [jam for jam in self.traffic if jam["window"][0] <= self.clock < jam["window"][1]]
            slowdown = jams[0]["slowdown"] if jams else 1
            changes = [time for jam in self.traffic for time in jam["window"] if time > self.clock]
            end = min(until, self.clock + self.ground * slowdown, *changes)
            self.ground -= (end - self.clock) / slowdown
            self.clock = end
        self.work.append((start, self.clock, True))

    def call(self, start: float, service: float, next_leg: float) -> None:
        self.drive(start)
        require(self.ground <= SLACK, f"no time to reach the stop at {start}")
        self.clock, self.ground = start + service, next_leg
        self.work.append((start, self.clock, False))

    def pause(self, stop: Record) -> None:
        """One of the truck's breaks, or else a rest."""
        start: float = stop["start"]
        self.drive(float(stop.get("arrival", start)))
        for rest in self.owed:
            opens, closes = (self.midnight + time for time in rest["window"])
            end = start + rest["duration"]
            if opens - SLACK <= start <= closes + SLACK and abs(stop.get("departure", end) - end) <= SLACK:
                self.owed.remove(rest)
                self.clock = end
                return
        require(bool(self.rests), f"the break at {start} is none of the truck's")
        self.clock = stop["departure"]

    def keep_rest(self, rest: Record) -> None:
        driven, since, idle_from = 0.0, self.began, self.began
        for start, end, drives in (spell for spell in self.work if spell[1] - spell[0] > SLACK):
            if start - idle_from >= rest["duration"] - SLACK:
                driven, since = 0, start
            driven += end - start if drives else 0
            on_duty = not drives or end - since <= rest.get("after_duty", math.inf) + 10 * SLACK
            require(driven <= rest["after_driving"] + 10 * SLACK and on_duty, f"a rest is overdue at {end}")
            idle_from = end

    def close(self) -> tuple[float, float]:
        """The route's duration and its overtime."""
        began, ended = self.began - self.midnight, self.clock - self.midnight
        first, last = self.truck["shift"]
        in_shift = first - SLACK <= began and ended <= last + self.truck.get("max_overtime", 0) + SLACK
        require(in_shift, "outside the shift")
        for rest in self.owed:
            off_duty = ended < rest["window"][1] or began > rest["window"][0]
            require(rest.get("unless_off_duty", False) and off_duty, "a break is left over")
        for rest in self.rests:
            self.keep_rest(rest)
        return ended - began, max(0.0, ended - last)
