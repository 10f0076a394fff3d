"""Transfers from tables and from Python, and as the reports show them."""

import csv
import json
import pickle

import pandas
import pytest
from playwright.sync_api import expect

import haulplan
from command import ROOT
from command import haulplan as command
from test_manual import examples_in

SWAP = json.loads(examples_in("transfers.md", "json")[0])


@pytest.fixture(scope="module")
def plan():
    return haulplan.solve(haulplan.Problem.from_dict(SWAP))


def test_the_manuals_example_is_a_swap(plan):
    assert (plan.cost, plan.status) == (210, "optimal")
    assert plan.without_transfers == {"cost": 0, "unserved": 2}
    at_dock = [
        (stop.action, stop.shipment, stop.start) for stop in plan.routes[0].stops if stop.hub == "Dock"
    ]
    assert at_dock == [("drop", "a", 530), ("collect", "b", 540)]
    assert haulplan.check(pickle.loads(pickle.dumps(plan.problem)), plan).cost == 210


def test_a_table_of_hubs_gives_the_same_terms(tmp_path):
    (tmp_path / "hubs.csv").write_text(examples_in("transfers.md", "csv")[0])
    for hubs in (tmp_path / "hubs.csv", pandas.read_csv(tmp_path / "hubs.csv")):
        terms = [hub.get("transfer") for hub in haulplan.Problem(**SWAP | {"hubs": hubs}).to_dict()["hubs"]]
        assert terms == [{"time": 10, "cost": 5}, None, None]


def test_the_summary_says_what_they_save():
    trucks = [SWAP["trucks"][0], SWAP["trucks"][1] | {"capacity": 3, "shift": "08:00-20:00"}]
    shipments = [{"id": name, "from": "West", "to": "East", "load": 3} for name in "abc"]
    plan = haulplan.solve(haulplan.Problem(**SWAP | {"trucks": trucks, "shipments": shipments}))
    assert examples_in("transfers.md", "text")[0] in plan.summary()


def test_anywhere_makes_every_hub_in_use_a_transfer_hub(tmp_path):
    hubs = [{key: hub[key] for key in ("id", "x", "y")} for hub in SWAP["hubs"]]
    shipments = [*SWAP["shipments"], {"id": "c", "from": "West", "to": "Dock", "load": 0}]
    keys = SWAP | {"hubs": hubs, "shipments": shipments}
    assert haulplan.solve(haulplan.Problem(**keys, transfers="anywhere")).cost == 200
    problem, plan = tmp_path / "day.json", tmp_path / "plan.json"
    problem.write_text(json.dumps(keys))
    command("solve", problem, "--transfers", "anywhere", "-o", plan)
    assert "200" in command("check", problem, plan, "--transfers", "anywhere").stdout
    assert "Dock" in command("check", problem, plan, status=1).stdout


def test_both_drivers_sheets_name_the_other_truck(plan, tmp_path, visit):
    for name in ("plan.html", "plan.xlsx", "plan.csv"):
        plan.report(tmp_path / name)
    page = visit(tmp_path / "plan.html")
    expect(page.locator("#markers .dock")).to_have_count(1)
    for sheet, other in enumerate(("east", "west")):
        expect(page.locator(".sheet").nth(sheet).locator(".partner")).to_have_text(
            [f"for {other} #1, which collects it at 09:00", f"from {other} #1, which drops it at 08:50"]
        )
    sheets = pandas.read_excel(tmp_path / "plan.xlsx", sheet_name=None, header=None)
    assert "for east #1, which collects it at 09:00" in sheets["west #1"].to_numpy()
    with (tmp_path / "plan.csv").open() as file:
        rows = [(row["truck"], row["action"], row["other_truck"]) for row in csv.DictReader(file)]
    assert {("west", "drop", "east #1"), ("east", "collect", "west #1")} <= set(rows)


def test_the_shipped_example_needs_its_dock():
    plan = haulplan.solve(haulplan.read(ROOT / "examples" / "relay.json"), iterations=3000)
    assert plan.unserved == []
    assert plan.cost < plan.without_transfers["cost"]
