import csv
import io
import json
import math

import pytest
from playwright.sync_api import expect

from command import ROOT, haulplan, saved

MARKUP = "</script><img src=x onerror=alert(1)><!--"
FORMULA = '=HYPERLINK("x"),"Ünï'
PLACES = {"depot": (0, 0), MARKUP: (0, 1), "bend": (1, 1), FORMULA: (1, 2), "far": (-1, 0)}


@pytest.fixture(scope="module")
def day(tmp_path_factory):
    """Skills send the van north round a bend and the rigid west. The safe fits neither."""
    folder = tmp_path_factory.mktemp("day")
    roads = [("depot", MARKUP), (MARKUP, "bend"), ("bend", FORMULA), ("depot", "far")]
    problem = {
        "network": {
            "links": [{"from": a, "to": b, "distance": 10, "two_way": True} for a, b in roads],
            "nodes": [{"id": name, "lon": x, "lat": y} for name, (x, y) in PLACES.items()],
        },
        "time_unit": "minutes",
        "depot": "depot",
        "trucks": [
            {"id": "<b>van", "capacity": 8, "skills": ["lift"], "shift": ["08:00", "18:00"]},
            {"id": "@rigid", "capacity": 20, "shift": ["08:00", "18:00"]},
        ],
        "shipments": [
            {"id": "+piano", "from": MARKUP, "to": FORMULA, "load": 4, "skills": ["lift"]},
            {"id": "sand", "from": "depot", "to": "far", "load": 15},
            {"id": "<i>safe", "from": "depot", "to": "far", "load": 99},
        ],
    }
    haulplan(
        "solve",
        saved(problem, folder / "day.json"),
        "-o",
        folder / "plan.json",
        "--report",
        folder / "plan.html",
        status=1,
    )
    return folder


def report(day, form):
    return haulplan("report", day / "day.json", day / "plan.json", "-o", "-", "--format", form).stdout


def test_the_page_shows_the_plan_and_names_stay_text(day, visit):
    page = visit(day / "plan.html")
    expect(page.locator("#figures b")).to_have_text(["80.00", "2 of 3", "2", "80.00", "80.00"])
    expect(page.locator("#unserved")).to_contain_text("<i>safe")
    expect(page.locator("#unserved")).to_contain_text("its load is 99")
    expect(page.locator(".sheet").first.locator("tbody tr").nth(1).locator("td")).to_have_text(
        ["1", "08:10", f"Map{MARKUP}", "Collect +piano load 4", "4", "10.00"]
    )
    assert page.locator("img, .name b, td i").count() == 0
    # There and back along three roads, and not in a straight line.
    assert page.locator(".route .line").first.get_attribute("d").count("l") == 6


def test_selecting_a_truck_highlights_it_everywhere_and_prints_its_sheet(day, visit):
    page = visit(day / "plan.html")
    page.locator(".truck", has_text="@rigid").click()
    for part in (".route", ".truck", ".sheet"):
        expect(page.locator(f"{part}.selected")).to_have_attribute("data-truck", "@rigid #1")
    expect(page.locator(".route:not(.selected)")).to_have_css("stroke-opacity", "0.13")
    page.emulate_media(media="print")
    expect(page.locator("section:visible")).to_have_count(1)
    assert page.pdf().count(b"/Type /Page\n") == 1
    page.keyboard.press("Escape")
    assert page.pdf().count(b"/Type /Page\n") == 2
    page.emulate_media(media="screen")
    page.fill("#find", "PIANO")
    expect(page.locator(".truck:visible")).to_contain_text(["<b>van #1"])
    expect(page.locator("tr.found:visible")).to_have_count(2)


def test_the_page_fits_a_phone(day, visit):
    page = visit(day / "plan.html", 360)
    assert page.evaluate("document.documentElement.scrollWidth") <= 360


def test_a_reroute_shows_before_and_after(day, visit):
    events = saved(
        {"time": "08:15", "cancelled": ["<i>safe"], "broken_trucks": [{"truck": "<b>van"}]},
        day / "events.json",
    )
    haulplan("reroute", day / "day.json", day / "plan.json", events, "--report", day / "new.html", status=1)
    page = visit(day / "new.html")
    expect(page.locator("#changes .tag")).to_have_text(["cancelled", "broken", "unserved"])
    expect(page.locator("#comparison tbody tr").first).to_contain_text("50.00 → \N{EN DASH}")
    # The van had one customer left. The rigid's only one is behind it.
    expect(page.locator("#comparison td:nth-child(2)")).to_have_text(["1 → \N{EN DASH}", "0 → 0"])
    page.get_by_role("button", name="Before", exact=True).click()
    expect(page.locator(".old").first).to_be_visible()
    expect(page.locator(".route:visible")).to_have_count(0)


def test_without_coordinates_the_sketch_keeps_the_distances(tmp_path, visit):
    spots = {"a": (0, 0), "b": (30, 0), "c": (30, 40), "d": (0, 40), "e": (10, 15)}
    matrix = [[math.dist(p, q) for q in spots.values()] for p in spots.values()]
    problem = {
        "matrix": {"hubs": list(spots), "distance": matrix},
        "trucks": [{"id": "van", "capacity": 1}],
        "shipments": [{"id": hub, "from": "a", "to": hub, "load": 1} for hub in "bcde"],
    }
    haulplan("solve", saved(problem, tmp_path / "p.json"), "--report", tmp_path / "p.html")
    page = visit(tmp_path / "p.html")
    drawn = {stop["hub"]: stop["at"] for stop in page.evaluate("plan.routes[0].stops")}
    scales = [
        math.dist(drawn[p], drawn[q]) / math.dist(spots[p], spots[q]) for p in spots for q in spots if p < q
    ]
    assert max(scales) < 1.05 * min(scales)
    expect(page.locator("#map-note")).to_contain_text("no coordinates")


def test_a_map_is_credited_and_an_empty_plan_opens(tmp_path, visit):
    haulplan("solve", ROOT / "examples/village.json", "--report", tmp_path / "map.html")
    expect(visit(tmp_path / "map.html").locator("#map-note")).to_contain_text("© OpenStreetMap contributors")
    haulplan(
        "solve", saved({"trucks": [], "shipments": []}, tmp_path / "p.json"), "--report", tmp_path / "p.html"
    )
    expect(visit(tmp_path / "p.html").locator("#legend")).to_have_text("No truck is used.")


def test_geojson_follows_the_roads_with_longitude_first(day):
    features = json.loads(report(day, "geojson"))["features"]
    assert features[0]["geometry"]["coordinates"] == [[0, 0], [0, 1], [1, 1], [1, 2], [1, 1], [0, 1], [0, 0]]
    stops = [feature for feature in features if feature["geometry"]["type"] == "Point"]
    assert len(stops) == 8
    assert all(tuple(stop["geometry"]["coordinates"]) == PLACES[stop["properties"]["hub"]] for stop in stops)


def test_the_table_of_stops_holds_no_formula(day):
    rows = list(csv.DictReader(io.StringIO(report(day, "csv"))))
    assert [rows[2][key] for key in ("shipment", "hub", "lat", "lon", "arrival")] == [
        "'+piano",
        f"'{FORMULA}",
        "2",
        "1",
        "08:30",
    ]
    assert [rows[6][key] for key in ("truck", "lon")] == ["'@rigid", "-1"]
    assert [rows[8][key] for key in ("action", "shipment")] == ["unserved", "<i>safe"]


def test_a_plan_for_another_problem_or_an_unknown_format_is_refused(day):
    refusal = haulplan(
        "report", ROOT / "examples/day.json", day / "plan.json", "-o", day / "x.html", status=2
    )
    assert "is a plan for another problem" in refusal.stderr
    assert ".geojson" in haulplan("solve", day / "day.json", "--report", day / "x.pdf", status=2).stderr
    assert not list(day.glob("x.*"))
