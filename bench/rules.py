"""The working rules: what each costs in speed and in quality, and three of them beside other routers."""

import json
import tempfile
from dataclasses import replace
from pathlib import Path
from statistics import mean

from harness import (
    DATA,
    Run,
    output_of,
    parts_parser,
    percent_above,
    print_header,
    print_row,
    run_tool,
    skip_without_data,
    solve,
    verify_day,
)

#: Each rule of tools/add_rule.py, with the day of 300 orders that it is tried on.
CASES = {
    "margin": "delivery",
    "lateness": "delivery",
    "overtime": "delivery",
    "breaks": "delivery",
    "eu": "pallets",
    "us": "longhaul",
    "week": "delivery",
    "trips+reloads": "delivery",
    "lifo": "pallets",
    "incompatible": "delivery",
    "same_truck+after": "delivery",
    "pins": "delivery",
    "balance": "delivery",
    "traffic": "delivery",
}
RACES = (
    ("lateness", "courier", "OR-Tools"),
    ("lateness", "delivery", "OR-Tools"),
    ("trips", "delivery", "PyVRP"),
    ("lifo", "pallets", "OR-Tools"),
)


def day_with(rule: str, mode: str, day: str, folder: Path) -> Path:
    path = folder / f"{day}_{rule}_{mode}.json"
    run_tool("add_rule.py", rule, mode, DATA / "days" / f"{day}.json", path)
    return path


def solved(path: Path, limit: float, seed: int = 1) -> Run:
    run = solve(path, limit, seed, verify=verify_day, allow_unserved=True)
    if run.plan["status"] == "partial":
        raise RuntimeError(f"haulplan left shipments unserved on {path.name}")
    return run


def pace(run: Run) -> float:
    return float(run.plan["iterations"] / run.seconds)


def idle(rules: list[str], folder: Path) -> None:
    """On courier_300, whose one type of truck can take every pin."""
    plain = [solved(DATA / "days" / "courier_300.json", 10, seed).cost for seed in (1, 2, 3)]
    print(f"\nWith no rule, three seeds give {min(plain):,.2f} to {max(plain):,.2f}.")
    print_header(["Idle rule", "Cost", "To their mean"])
    for rule in rules:
        cost = solved(day_with(rule, "idle", "courier_300", folder), 10).cost
        print_row([rule, f"{cost:,.2f}", f"{percent_above(cost, mean(plain)):+.1f}%"])


def binding(rules: list[str], folder: Path) -> None:
    paces = {
        day: pace(solved(DATA / "days" / f"{day}_300.json", 10)) for day in set(map(CASES.__getitem__, rules))
    }
    print_header(["Binding rule", "Day", "10 s", "Against 100 s", "Steps a second, of those with no rule"])
    for rule in rules:
        path = day_with(rule, "binding", f"{CASES[rule]}_300", folder)
        short, long = solved(path, 10), solved(path, 100)
        figures = [f"{percent_above(short.cost, long.cost):+.1f}%", f"{pace(short) / paces[CASES[rule]]:.0%}"]
        print_row([rule, CASES[rule], f"{short.cost:,.2f}", *figures])


def large(_rules: list[str], folder: Path) -> None:
    print_header(["Day", "Rules", "Cost", "Routes", "Whole process"])
    for rule, day in (("eu+traffic", "longhaul_300"), ("week", "delivery_1000")):
        run = solved(day_with(rule, "binding", day, folder), 10)
        print_row([day, rule, f"{run.cost:,.2f}", len(run.plan["routes"]), f"{run.seconds:.1f} s"])


def peer_costs(peer: str, modelled: Path, path: Path, own: Run, folder: Path) -> list[float]:
    """`haulplan check` gives its order of stops the cheapest times, since those depend on the rule."""
    # Only this part needs the other routers.
    from peers.days.model import build
    from peers.race import PEERS, attempts

    day = build(modelled, own.plan)
    # A rule may call for more trucks than haulplan's plan suggests.
    day = replace(
        day, trucks=[replace(each, offered=min(each.count, each.offered + 3)) for each in day.trucks]
    )
    costs = []
    for tours, _ in attempts(f"days.{PEERS[peer][0]}", PEERS[peer][1], day, 10):
        if not tours or sum(len(stops) for _, stops in tours) < len(day.stops):
            continue
        routes = [
            {
                "truck": day.trucks[kind].id,
                "stops": [
                    {"action": day.stops[at].action, "shipment": day.stops[at].shipment} for at in stops
                ],
            }
            for kind, stops in tours
        ]
        (folder / "peer.json").write_text(json.dumps({"routes": routes}))
        verdict = output_of("check", path, folder / "peer.json")
        if not verdict.startswith("valid"):
            raise RuntimeError(f"{peer} gave an invalid plan: {verdict}")
        costs.append(float(verdict.split("cost ")[1].split()[0].rstrip(",;")))
    return costs


def peers(_rules: list[str], folder: Path) -> None:
    print_header(["Rule", "Day", "haulplan", "Peer", "Its cost", "Difference"])
    for rule, family, peer in RACES:
        for day in (f"{family}_100", f"{family}_300"):
            path = day_with(rule, "binding", day, folder)
            own = solved(path, 10)
            # A plan that is never late is valid too, and the peer may do better without the choice.
            models = [path, DATA / "days" / f"{day}.json"] if rule == "lateness" else [path]
            costs = [cost for each in models for cost in peer_costs(peer, each, path, own, folder)]
            theirs = ["no plan", ""]
            if costs:
                theirs = [f"{min(costs):,.2f}", f"{percent_above(own.cost, min(costs)):+.1f}%"]
            print_row([rule, day, f"{own.cost:,.2f}", peer, *theirs])


PARTS = {"idle": idle, "binding": binding, "large": large, "peers": peers}

if __name__ == "__main__":
    parser = parts_parser(__doc__, PARTS)
    parser.add_argument("--rule", action="append", choices=CASES, help="only this rule; may be repeated")
    arguments = parser.parse_args()
    skip_without_data()
    with tempfile.TemporaryDirectory() as scratch:
        for part in arguments.parts:
            PARTS[part](arguments.rule or list(CASES), Path(scratch))
