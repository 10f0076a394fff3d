"""A planner's whole day on the service's page, in Chromium."""

import base64
import csv
import re

import openpyxl
import pytest
from playwright.sync_api import expect

from service import TOWN, serving

HOSTILE = "<img src=x onerror=alert(1)>"
DROP = """([name, text]) => {
  const dataTransfer = new DataTransfer();
  dataTransfer.items.add(new File([Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0))], name));
  document.getElementById("drop").dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
}"""

expect.set_options(timeout=30_000)


@pytest.fixture
def open_page(browser):
    """Fails the test on any error or dialog of the page's, and on a request to another place."""
    context = browser.new_context(viewport={"width": 1400, "height": 1000})
    troubles = []

    def open_at(service):
        page = context.new_page()
        page.on("pageerror", troubles.append)
        page.on("dialog", troubles.append)
        own = (service.url, "blob:", "data:")
        page.on("request", lambda request: request.url.startswith(own) or troubles.append(request))
        page.goto(service.url)
        return page

    yield open_at
    context.close()
    assert troubles == []


def town_workbook(file):
    """The title of its weights says nothing, and a customer's name is markup."""
    book = openpyxl.Workbook()
    for name in ("orders", "fleet", "depot"):
        sheet = book.create_sheet(name.title())
        text = (
            (TOWN / f"{name}.csv").read_text().replace("Weight (kg)", "F7").replace("Station Bakery", HOSTILE)
        )
        for row in csv.reader(text.splitlines()):
            sheet.append(row)
    book.save(file)
    return base64.b64encode(file.read_bytes()).decode()


def cost_on(page):
    return float(re.search(r"[\d.]+", page.inner_text("#day-title")).group())


def lane_of(page, order):
    return page.locator(".lane", has=page.locator(f'[data-order="{order}"]'))


def repair(page, kind, fields):
    page.click(f"#open-{kind}")
    for name, value in fields.items():
        page.fill(f'#event [name="{name}"]', value)


def test_from_a_workbook_to_the_drivers_sheets(open_page, tmp_path):
    with serving("--network", TOWN / "town.osm") as service:
        page = open_page(service)
        page.wait_for_selector("body[data-ready]")
        page.evaluate(DROP, ["monday.xlsx", town_workbook(tmp_path / "monday.xlsx")])
        weights = page.get_by_label("Orders: F7")
        expect(weights).to_have_value("ignore")
        with page.expect_response("**/v1/read") as read:
            weights.select_option("load_kg")
        assert read.value.json()["problem"]["shipments"][0]["load"]["kg"] == 143
        expect(page.locator("#reading-title")).to_have_text("40 orders read")

        page.select_option("#effort select", "300")
        page.click("#solve")
        expect(page.locator("#progress-figures")).to_contain_text("cost")
        page.reload()
        expect(weights).to_have_value("load_kg")
        expect(page.locator("#progress-figures")).to_contain_text("trucks")
        page.click("#stop")
        expect(page.locator(".chip")).to_have_count(40)
        expect(page.locator('[data-order="SO-101"]')).to_contain_text(HOSTILE)
        report = page.frame_locator("#report")
        expect(report.locator("#figures")).to_contain_text("40 of 40")

        before = cost_on(page)
        chip = page.locator('[data-order="SO-101"]')
        home = lane_of(page, "SO-101").get_attribute("data-truck")
        chip.hover()
        page.mouse.down()
        page.mouse.move(700, 120, steps=3)
        target = page.locator(f'.lane:not([data-truck="{home}"])', has=page.locator(".price button")).first
        truck, quoted = target.get_attribute("data-truck"), target.locator(".price b").inner_text()
        for spot in (".name", ".chips"):
            target.locator(spot).hover(force=True)
        page.mouse.up()
        expect(lane_of(page, "SO-101")).to_have_attribute("data-truck", truck)
        assert cost_on(page) == pytest.approx(before + float(quoted.replace("\N{MINUS SIGN}", "-")), abs=0.02)
        page.reload()
        expect(lane_of(page, "SO-101")).to_have_attribute("data-truck", truck)
        page.click("#undo")
        expect(lane_of(page, "SO-101")).to_have_attribute("data-truck", home)

        rush = {
            "time": "07:30",
            "id": "RUSH",
            "customer": "Mill",
            "to": "5.5, -2.99",
            "load 0": "20",
            "load 1": "1",
        }
        repair(page, "rush", rush | {"closes": "13:00", "service": "5"})
        page.reload()
        page.click("text=Repair the plan")
        expect(page.locator("#event-trouble")).to_contain_text("too far from the map's roads")
        page.fill('#event [name="to"]', "54.5101, -2.9902")
        page.click("text=Repair the plan")
        expect(page.locator('.lane[data-truck] [data-order="RUSH"]')).to_contain_text("Mill")

        repair(page, "breakdown", {"time": "08:00"})
        page.select_option('#event [name="truck"]', home)
        page.click("text=Repair the plan")
        expect(report.locator(".truck.out")).to_contain_text(home)
        expect(page.locator(f'.lane[data-truck="{home}"]')).to_have_count(0)

        files = {}
        for ending in ("xlsx", "html"):
            with page.expect_download() as download:
                page.click(f'[data-download="{ending}"]')
            download.value.save_as(files.setdefault(ending, tmp_path / download.value.suggested_filename))
        cells = {
            cell for sheet in openpyxl.load_workbook(files["xlsx"]) for row in sheet.values for cell in row
        }
        assert "RUSH" in cells
        assert '"RUSH"' in files["html"].read_text()
        expect(page.locator("#trouble")).to_be_hidden()


def test_it_asks_for_the_token_and_takes_a_file_for_each_table(open_page):
    with serving("--network", TOWN / "town.osm", token="sesame") as service:
        page = open_page(service)
        for token in ("wrong", "sesame"):
            page.fill("#token", token)
            with page.expect_response("**/v1/service"):
                page.press("#token", "Enter")
        page.wait_for_selector("body[data-ready]")
        page.set_input_files("#files", TOWN / "orders.csv")
        expect(page.locator("#reading-notes")).to_have_text("Add a file with the fleet.")
        page.set_input_files("#files", TOWN / "fleet.csv")
        expect(page.locator("#reading-notes")).to_contain_text('give "Depot" above')
        page.fill('#settings [name="depot"]', "54.5,-3.015")
        page.keyboard.press("Tab")
        expect(page.locator("#reading-title")).to_have_text("40 orders read")
