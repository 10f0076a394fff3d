"""Gives another router's tours their cheapest valid times, so that none pays for waiting it could avoid."""

from harness import Plan
from peers.days.model import TICKS_PER_MINUTE, Day, Stop, Truck
from peers.model import Tour

SLACK = 1e-5

# The stops and the break, each with the tick at which it starts.
Schedule = list[tuple[Stop, float]]


def latest_start(truck: Truck, stops: list[Stop], legs: list[float], break_leg: int | None) -> float:
    latest: float = stops[-1].window[1]
    for leg in reversed(range(len(legs))):
        latest -= legs[leg]
        if truck.rest and leg == break_leg:
            latest = min(latest - truck.rest.duration, truck.rest.window[1])
        latest = min(latest - stops[leg].service, stops[leg].window[1])
    return latest


def schedule(truck: Truck, stops: list[Stop], legs: list[float], break_leg: int | None) -> Schedule | None:
    """The shortest, since a later start never makes a route longer. The break may interrupt its leg."""
    start = max(latest_start(truck, stops, legs, break_leg), truck.shift[0])
    times: Schedule = [(stops[0], start)]
    for leg, stop in enumerate(stops[1:]):
        leaves = start + stops[leg].service
        arrives = leaves + legs[leg]
        if (rest := truck.rest) and leg == break_leg:
            times.append((Stop("", "break", 0, rest.window, rest.duration), max(leaves, rest.window[0])))
            arrives = max(arrives, rest.window[0]) + rest.duration
        start = max(arrives, stop.window[0])
        times.append((stop, start))
    return times if all(start <= stop.window[1] + SLACK for stop, start in times) else None


def timed_route(day: Day, tour: Tour) -> Plan:
    truck, visits = day.trucks[tour[0]], [day.stops[stop] for stop in tour[1]]
    km = day.distances([stop.hub for stop in visits])
    legs = [float(leg) / truck.km_per_minute * TICKS_PER_MINUTE for leg in (*km.diagonal(1), km[-1, 0])]
    stops = [Stop("", "start", 0, truck.shift, 0), *visits, Stop("", "end", 0, truck.shift, 0)]
    break_legs = range(len(legs)) if truck.rest else [None]
    valid = [times for leg in break_legs if (times := schedule(truck, stops, legs, leg))]
    if not valid:
        raise ValueError(f"no valid times for the tour {tour}")
    shortest = min(valid, key=lambda times: times[-1][1] - times[0][1])
    return {
        "truck": truck.id,
        "stops": [
            {"action": stop.action, "start": start / TICKS_PER_MINUTE}
            | ({"shipment": stop.shipment} if stop.shipment else {})
            for stop, start in (shortest[1:-1] if day.depot is None else shortest)
        ],
    }


def timed_plan(day: Day, tours: list[Tour]) -> Plan:
    made = {stop for _, stops in tours for stop in stops}
    left_out = [day.stops[stop].shipment for stop in range(0, len(day.stops), 2) if stop not in made]
    return {
        "routes": [timed_route(day, tour) for tour in tours],
        "unserved": [{"shipment": shipment} for shipment in left_out],
    }
