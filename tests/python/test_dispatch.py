import csv
import json
import re
import subprocess
import time

import pytest
from playwright.sync_api import expect

import haulplan
from command import COMMAND, ROOT, saved
from command import haulplan as command

DAY = {
    "time_unit": "minutes",
    "depot": "Yard",
    "hubs": [
        {"id": "Yard", "x": 0, "y": 0},
        {"id": "East", "x": 20, "y": 0, "info": {"customer": "<b>Mill", "phone": "555 0100"}},
        {"id": "North", "x": 0, "y": 15},
    ],
    "trucks": [{"id": "van", "count": 3, "capacity": 2, "rent": 10, "shift": "08:00-17:00"}],
    "shipments": [
        {"id": "=flour", "to": "East", "load": 1, "delivery_window": "08:20-08:25"},
        {"id": "salt", "to": "North", "load": 1, "delivery_window": "08:10-08:30"},
        {"id": "yeast", "to": "North", "load": 1},
    ],
}


@pytest.fixture
def day(tmp_path):
    command("solve", saved(DAY, tmp_path / "day.json"), "-o", tmp_path / "plan.json")
    return tmp_path / "day.json", tmp_path / "plan.json"


def unit_of(plan, shipment):
    routes = json.loads(plan.read_text())["routes"]
    return next(
        route["unit"] for route in routes if any(stop.get("shipment") == shipment for stop in route["stops"])
    )


def test_move_lists_prices_and_writes_the_plan_or_names_the_rule(day, tmp_path):
    east = unit_of(day[1], "=flour")
    # By East and North is 20 + 25 + 15, in place of 40.
    assert re.search(
        rf"van #{east} +\+20.00 +08:45 +East", command("move", *day, "--shipment", "yeast").stdout
    )
    command("move", *day, "--shipment", "yeast", "--to", f"van#{east}", "-o", tmp_path / "new.json")
    assert "valid: cost 110" in command("check", day[0], tmp_path / "new.json").stdout
    compared = command("compare", *day, tmp_path / "new.json").stdout
    assert re.search(r"cost +90.00 +110.00 +\+20.00 +\+22.2%", compared)
    assert "1 shipment on another truck" in compared
    refused = command(
        "move", *day, "--shipment", "salt", "--to", f"van#{east}", "-o", tmp_path / "no.json", status=1
    )
    assert "window closes" in refused.stderr
    assert not (tmp_path / "no.json").exists()

    assert [place.price for place in haulplan.placements(*day, "yeast")] == [0, 20, 40]
    assert haulplan.move(*day, "yeast", "van #3").cost == 130
    with pytest.raises(haulplan.InputError, match="window closes"):
        haulplan.move(*day, "salt", f"van #{east}")


def edited_table(day, shipment):
    """Its two rows are given to the truck that goes east."""
    table = day[0].with_name("stops.csv")
    rows = list(csv.DictReader(command("report", *day, "-o", "-", "--format", "csv").stdout.splitlines()))
    own = [row | {"unit": unit_of(day[1], "=flour")} for row in rows if row["shipment"] == shipment]
    with table.open("w", newline="") as file:
        writer = csv.DictWriter(file, list(rows[0]), delimiter=";")
        writer.writeheader()
        writer.writerows([row for row in rows if row["shipment"] != shipment] + own)
    return table


def test_an_edited_table_of_stops_is_priced_or_drawn_with_its_broken_rule(day, visit, tmp_path):
    command("check", day[0], edited_table(day, "yeast"), "-o", tmp_path / "new.json")
    assert json.loads((tmp_path / "new.json").read_text())["cost"] == 90 + 30
    table = edited_table(day, "salt")
    assert command("check", day[0], table, status=1).stdout.startswith("invalid: 1 fault")
    command("report", day[0], table, "-o", tmp_path / "edited.html")
    page = visit(tmp_path / "edited.html")
    expect(page.locator("#concerns h3").first).to_have_text("1 broken rule")
    expect(page.locator("#concerns [data-kind=late]")).to_contain_text("salt at North is 0:25 late")
    expect(page.locator(".truck .tag.breach")).to_have_count(1)
    with pytest.warns(haulplan.InputWarning, match="breaks a rule"):
        assert haulplan.retime(day[0], table).cost == 90 + 30


def test_the_page_of_a_repair_leads_with_what_needs_action_and_keeps_colours(day, visit, tmp_path):
    def colours(page):
        rows = page.locator(".truck").all()
        return {
            row.get_attribute("data-truck"): row.evaluate("row => row.style.getPropertyValue('--colour')")
            for row in rows
        }

    command("report", *day, "-o", tmp_path / "plan.html")
    before = colours(visit(tmp_path / "plan.html"))
    events = {
        "time": "08:00",
        "broken_trucks": [{"truck": "van", "unit": unit_of(day[1], "salt")}],
        "delays": [{"truck": "van", "unit": unit_of(day[1], "=flour"), "time": 4}],
        "keep": "routes",
    }
    summary = command(
        "reroute", *day, saved(events, tmp_path / "events.json"), "--report", tmp_path / "new.html"
    ).stdout
    assert re.search(r"=flour +delivery +<b>Mill +555 0100 +08:20 +08:24 +0:04 later", summary)
    page = visit(tmp_path / "new.html", 360)
    after = colours(page)
    assert before.items() < after.items()
    assert len(set(after.values())) == 3
    expect(page.locator(".truck.out")).to_contain_text("out of service")
    expect(page.locator("#calls a")).to_have_attribute("href", "tel:5550100")
    expect(page.locator("#concerns [data-kind=tight]")).to_contain_text("=flour at <b>Mill has 0:01 in hand")
    assert page.locator("#attention").bounding_box()["y"] < page.locator("#figures").bounding_box()["y"]
    assert page.evaluate("document.documentElement.scrollWidth") <= 360
    assert page.locator(".arrows").first.get_attribute("d")


def test_a_reroute_saves_a_plan_with_its_problem_as_it_goes(tmp_path):
    day, plan, new = ROOT / "examples" / "day.json", tmp_path / "plan.json", tmp_path / "new.json"
    command("solve", day, "--iterations", 100, "--method", "search", "-o", plan)
    saves = [tmp_path / "new.so-far.problem.json", tmp_path / "new.so-far.json"]
    events = saved({}, tmp_path / "events.json")
    arguments = [
        COMMAND,
        "reroute",
        day,
        plan,
        events,
        "--method",
        "search",
        "--time-limit",
        "60",
        "--save-every",
        "0.01",
        "-q",
        "-o",
        new,
    ]
    with subprocess.Popen(arguments) as process:
        while not saves[1].exists() and process.poll() is None:
            time.sleep(0.01)
        process.kill()
    assert command("check", *saves).stdout.startswith("valid")


def test_a_scenario_with_more_trucks_is_never_dearer():
    problem = haulplan.read(ROOT / "examples" / "day.json")
    trucks = problem.to_dict()["trucks"]
    fleets = {
        more: problem.replace(trucks=[truck | {"count": truck["count"] + more} for truck in trucks])
        for more in range(6)
    }
    table = haulplan.solve_many(fleets, method="search", iterations=4).table()
    assert (table["unserved"] == 0).all()
    assert (table["cost"].diff().dropna() <= 1e-6).all()


def test_the_tables_of_cost_add_up(day):
    plan = haulplan.read_plan(day[1], haulplan.read(day[0]))
    assert plan.costs_table("customers").set_index("customer")["cost"].to_dict() == {
        "<b>Mill": 50,
        "North": 40,
    }
    assert sorted(plan.trucks_table()["peak_fill"].dropna()) == [0.5, 1]
    assert '"\'=flour",<b>Mill' in command("report", *day, "--table", "orders", "-o", "-").stdout


def test_the_examples_of_the_dispatchers_pages_run(tmp_path, monkeypatch):
    for folder in ("build", "examples"):
        (tmp_path / folder).symlink_to(ROOT / folder)
    monkeypatch.chdir(tmp_path)
    pages = "".join(
        (ROOT / "docs" / f"{page}.md").read_text() for page in ("rerouting", "editing", "what-ifs")
    )
    script = "".join(re.findall(r"```sh\n(.*?)```", pages, re.DOTALL))
    subprocess.run(["sh", "-ec", re.sub(r"--time-limit \S+", "--time-limit 0.3", script)], check=True)
    names = {}
    for example in re.findall(r"```python\n(.*?)```", pages, re.DOTALL):
        exec(re.sub(r"time_limit=\d+", "time_limit=0.2", example), names)
    assert not names["batch"].errors
