"""Drivers' sheets in every output, for a plan that is written by hand so that its numbers are known."""

import csv
import datetime
import io
import json
import re

import openpyxl
import pytest
from playwright.sync_api import expect

from command import haulplan, saved

CUSTOMERS = 30
TRUCK = "Van [1]: R&D's"
MARKUP = "<img src=x onerror=alert(1)>"
# Trip 1 serves shops 1 to 20, with two orders for the first, and brings crates back from the last.
FIRST = ["A1", *(f"O{shop}" for shop in range(1, 21))]
SECOND = [f"O{shop}" for shop in range(21, CUSTOMERS + 1)]
NUMBERS = {"A1": 1, "crates": 20} | {f"O{shop}": shop for shop in range(1, CUSTOMERS + 1)}
DASH = "\N{EN DASH}"


def order(name, shop):
    return {
        "id": name,
        "from": "Yard",
        "to": f"H{shop}",
        "load": {"kg": 10},
        "delivery_window": ["2026-03-02T08:00", "2026-03-02T17:00"],
        "delivery_service": 5,
        "info": {
            "customer": f"Shop {shop}",
            "address": f"{shop} High St",
            "phone": f"+44 20 7946 00{shop:02}",
        },
    }


def stops(action, names):
    return [{"action": action, "shipment": name} for name in names]


def written(folder, problem, routes, unserved=(), forms=("html", "xlsx", "csv", "geojson")):
    plan = {"status": "partial" if unserved else "feasible", "routes": routes, "unserved": list(unserved)}
    files = [saved(problem, folder / "day.json"), saved(plan, folder / "plan.json")]
    for form in forms:
        haulplan("report", *files, "-o", folder / f"plan.{form}")
    return folder


@pytest.fixture(scope="module")
def day(tmp_path_factory):
    orders = [order("A1", 1), *(order(f"O{shop}", shop) for shop in range(1, CUSTOMERS + 1))]
    orders[2]["info"] |= {"notes": MARKUP, "stop": "=1+1", "gate": "_x0041_"}
    shops = [{"id": f"H{shop}", "lat": 51 + shop / 1000, "lon": -1} for shop in range(1, CUSTOMERS + 1)]
    shops[0] |= {"window": ["2026-03-02T07:30", "2026-03-02T12:00"], "info": {"notes": "Back door"}}
    shift = ["2026-03-02T06:00", "2026-03-02T18:00"]
    problem = {
        "time_unit": "minutes",
        "distance_unit": "miles",
        "depot": "Yard",
        "hubs": [{"id": "Yard", "lat": 51, "lon": -1}, *shops],
        "trucks": [
            {
                "id": TRUCK,
                "capacity": {"kg": 210},
                "rent": 777,
                "shift": shift,
                "info": {"driver": "Day & night"},
            }
        ],
        "shipments": [
            *orders,
            {"id": "crates", "from": "H20", "to": "Yard", "load": {"kg": 7}},
            order("safe", 5) | {"load": {"kg": 999}},
        ],
    }
    route = [
        {"action": "start"},
        *stops("pickup", FIRST),
        *stops("delivery", FIRST),
        *stops("pickup", ["crates", *SECOND[:3]]),
        *stops("delivery", ["crates"]),
        *stops("pickup", SECOND[3:]),
        *stops("delivery", SECOND),
        {"action": "end"},
    ]
    unserved = [{"shipment": "safe", "reason": "too_heavy", "message": "too much"}]
    return written(tmp_path_factory.mktemp("sheets"), problem, [{"truck": TRUCK, "stops": route}], unserved)


def table_in(sheet, header):
    names, *rows = list(sheet.values)[header - 1 :]
    return [dict(zip(names, row, strict=True)) for row in rows]


def test_the_table_and_the_geojson_number_customers_and_carry_their_texts(day):
    rows = list(csv.DictReader(io.StringIO((day / "plan.csv").read_text())))
    route, *points = (
        feature["properties"] for feature in json.loads((day / "plan.geojson").read_text())["features"]
    )
    for records in (rows[:-1], points):
        assert {own["shipment"]: int(own["stop"]) for own in records if own["stop"]} == NUMBERS
        assert {own["shipment"]: int(own["for_stop"]) for own in records if own.get("for_stop")} == NUMBERS
        assert [int(own["step"]) for own in records] == list(range(1, 67))
        first, _, second = [own for own in records if own["stop"]][:3]
        assert [first[key] for key in ("customer", "address", "hub_notes", "driver", "opening_hours")] == [
            "Shop 1",
            "1 High St",
            "Back door",
            "Day & night",
            "2026-03-02T07:30 to 2026-03-02T12:00",
        ]
        assert (second["notes"], second["info_stop"].lstrip("'")) == (MARKUP, "=1+1")
    assert [route[key] for key in ("stops", "trips", "distance_unit")] == [CUSTOMERS, 2, "miles"]
    assert [rows[-1][key] for key in ("note", "customer")] == ["too_heavy: too much", "Shop 5"]


def test_the_page_numbers_customers_alike_and_shows_a_phone_what_a_driver_needs(day, visit):
    page = visit(day / "plan.html", 360)
    numbers = [str(number) for number in range(1, CUSTOMERS + 1)]
    expect(page.locator(".sheet .customer .num")).to_have_text(numbers)
    expect(page.locator(".sheet tr.load .who > b")).to_have_text(
        ["Trip 1: load at Yard", "Trip 2: load at Yard"]
    )
    expect(page.locator(".sheet li .id")).to_have_text([*FIRST[:1:-1], "A1", "O1", "crates", *SECOND[::-1]])
    for part in ("#figures", ".truck", ".sheet > p"):
        expect(page.locator(part)).to_contain_text(re.compile(r"30 stops.* miles"))
    first = page.locator(".sheet .customer").first
    for text in (f"08:00{DASH}17:00", f"open 07:30{DASH}12:00", "1 High St", "Back door"):
        expect(first.get_by_text(text)).to_be_visible()
    assert [link.get_attribute("href") for link in first.locator("a").all()] == [
        "geo:51.001,-1?q=51.001,-1",
        "tel:+442079460001",
    ]
    expect(page.locator(".sheet .customer").nth(1)).to_contain_text(MARKUP)
    assert page.evaluate("document.documentElement.scrollWidth") <= 360
    page.set_viewport_size({"width": 1300, "height": 1000})
    page.fill("#find", "7 high st")
    expect(page.locator(".found .num")).to_have_text(["7", "17", "27"])
    expect(page.locator("#markers .number")).to_have_text(numbers)


def test_every_printed_page_has_its_truck_date_and_number_and_no_cost(day, visit):
    page = visit(day / "plan.html")
    counts = {page.pdf(format=paper).count(b"/Type /Page\n") for paper in ("A4", "Letter")}
    page.emulate_media(media="print")
    pages = page.locator(".page").all_inner_texts()
    assert counts == {len(pages)}
    assert 1 < len(pages) <= 3
    for number, text in enumerate(pages, 1):
        for part in (TRUCK, "Day & night", "Mon 2026-03-02", f"Page {number} of {len(pages)}", "signature"):
            assert part in text
    expect(page.locator(".page tr.customer")).to_have_count(CUSTOMERS)
    assert not re.search(r"cost|rent|777|78\d\.", page.inner_text("body"), re.IGNORECASE)


def test_the_workbook_has_real_times_and_numbers_and_keeps_text_as_text(day):
    book = openpyxl.load_workbook(day / "plan.xlsx")
    assert book.sheetnames == ["Summary", "Van -1-- R&D-s #1", "Unserved"]
    summary, sheet, unserved = book.worksheets
    rows = table_in(sheet, 3)
    assert {row["Order"]: row["Stop"] for row in rows if row["Stop"]} == NUMBERS
    assert [(row["Action"], row["kg"]) for row in rows if re.match("Load|Unload", row["Action"])] == [
        ("Load, trip 1", 210),
        ("Unload", 7),
        ("Load, trip 2", 100),
    ]
    second = next(row for row in rows if row["Stop"] == 2)
    assert second["Arrive"].date() == datetime.date(2026, 3, 2)
    assert second["Leave"] - second["Arrive"] == datetime.timedelta(minutes=5)
    assert (second["Phone"], second["Notes"]) == ("+44 20 7946 0002", f"{MARKUP}\nstop: =1+1\ngate: _x0041_")
    # Two thousandths of a degree of latitude.
    assert second["Driven, miles"] == pytest.approx(0.138, abs=1e-3)
    assert not [cell for own in book for row in own.iter_rows() for cell in row if cell.data_type == "f"]

    assert (sheet.print_title_rows, sheet.page_setup.orientation) == ("$1:$3", "landscape")
    assert TRUCK in sheet["A1"].value
    assert "2026-03-02" in sheet["A2"].value
    assert "&P" in sheet.oddFooter.right.text
    assert not re.search("cost", str(list(sheet.values)), re.IGNORECASE)
    (truck, total) = table_in(summary, 8)
    assert (truck["Driver"], truck["Trips"], total["Stops"], total["Orders"]) == (
        "Day & night",
        2,
        CUSTOMERS,
        32,
    )
    assert truck["Cost"] == pytest.approx(777 + truck["Distance, miles"])
    assert [(row["Order"], row["Customer"], row["kg"]) for row in table_in(unserved, 1)] == [
        ("safe", "Shop 5", 999)
    ]


def test_any_trucks_get_sheets_that_excel_allows(tmp_path):
    names = ["a" * 40, "a" * 41, "A" * 42, "é/b", "É?b", "🚚" * 20, "'\x00\n=", "<r>x</r>"]
    problem = {
        "hubs": [{"id": "a", "x": 0, "y": 0}, {"id": "b", "x": 3, "y": 4}],
        "trucks": [{"id": name, "capacity": 1} for name in names],
        "shipments": [{"id": name, "from": "a", "to": "b", "load": 1} for name in names],
    }
    routes = [{"truck": name, "stops": stops("pickup", [name]) + stops("delivery", [name])} for name in names]
    book = openpyxl.load_workbook(written(tmp_path, problem, routes, forms=["xlsx"]) / "plan.xlsx")
    assert len({name.lower() for name in book.sheetnames}) == len(names) + 2
    for name in book.sheetnames[1:-1]:
        assert len(name.encode("utf-16-le")) <= 2 * 31
        assert re.fullmatch(r"[^\[\]:*?/\\']+ #1( \(\d\))?", name)
    assert [(row["Stop"], row["Order"], row["Driven"]) for row in table_in(book.worksheets[-2], 3)] == [
        (1, "<r>x</r>", 0),
        (2, "<r>x</r>", 5),
    ]


def test_times_follow_a_change_of_the_clocks(tmp_path, visit):
    problem = {
        "time_unit": "minutes",
        "matrix": {"hubs": ["A", "B"], "distance": [[0, 240], [240, 0]]},
        "trucks": [
            {"id": "night", "capacity": 1, "shift": ["2026-03-29T01:00+01:00", "2026-03-29T12:00+02:00"]}
        ],
        "shipments": [
            {
                "id": "milk",
                "from": "A",
                "to": "B",
                "load": 1,
                "delivery_window": ["2026-03-29T06:00+02:00"] * 2,
            }
        ],
    }
    written(
        tmp_path,
        problem,
        [{"truck": "night", "stops": stops("pickup", ["milk"]) + stops("delivery", ["milk"])}],
    )
    assert "2026-03-29T06:00+02:00,240" in (tmp_path / "plan.csv").read_text()
    expect(visit(tmp_path / "plan.html").locator(".sheet .when b")).to_have_text(
        ["01:00+01:00", "06:00+02:00"]
    )
    cell = openpyxl.load_workbook(tmp_path / "plan.xlsx").worksheets[1]["B5"]
    assert (cell.value.isoformat(), cell.number_format) == ("2026-03-29T06:00:00", 'hh:mm"+02:00"')
