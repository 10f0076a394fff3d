"""Workbooks as two other libraries write them, against the same problem as JSON."""

import datetime
import json

import openpyxl
import pytest
import xlsxwriter

import haulplan
from command import haulplan as command

CITY = "Фили"
MORNING = datetime.datetime(2026, 4, 3, 8, 0)
NOON = datetime.datetime(2026, 4, 3, 12, 0)
SHEETS = {
    "Read me": [["Plan for Friday"]],
    "Orders": [
        ["Friday's orders"],
        [],
        [
            "Order No",
            "Origin",
            "Destination",
            "Weight",
            "pickup_window_start",
            "pickup_window_end",
            "pickup_service",
        ],
        ["007", "Zürich & <Co>", 12, 1.125, MORNING, NOON, datetime.time(0, 15)],
        [],
        [8, 12, "Zürich & <Co>", "2,5"],
    ],
    "Trucks": [["id", "capacity", "max_duration"], ["van", 0.1 + 0.2 + 4, datetime.timedelta(hours=26)]],
    "HUBS": [["name", "x", "y"], ["Zürich & <Co>", 0, 0], [12, 3, 4]],
}
SAME = {
    "time_unit": "minutes",
    "hubs": [{"id": "Zürich & <Co>", "x": 0, "y": 0}, {"id": 12, "x": 3, "y": 4}],
    "trucks": [{"id": "van", "capacity": 4.3, "max_duration": 26 * 60}],
    "shipments": [
        {
            "id": "007",
            "from": "Zürich & <Co>",
            "to": 12,
            "load": 1.125,
            "pickup_window": [MORNING, NOON],
            "pickup_service": 15,
        },
        {"id": 8, "from": 12, "to": "Zürich & <Co>", "load": 2.5},
    ],
}


def by_openpyxl(sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    return book


def save_by_xlsxwriter(file, options):
    codes = {
        datetime.datetime: "dd.mm.yyyy hh:mm",
        datetime.time: "h:mm AM/PM",
        datetime.timedelta: "[h]:mm",
        float: '#,##0 "days"',
    }
    with xlsxwriter.Workbook(file, options) as book:
        for name, rows in SHEETS.items():
            sheet = book.add_worksheet(name)
            for line, row in enumerate(rows):
                for column, cell in enumerate(row):
                    sheet.write(
                        line, column, cell, book.add_format({"num_format": codes.get(type(cell), "General")})
                    )


def problem_in(file):
    return haulplan.Problem(shipments=file, trucks=file, hubs=file, time_unit="minutes").to_dict()


@pytest.mark.parametrize("options", [None, {}, {"date_1904": True}, {"constant_memory": True}])
def test_a_workbook_gives_the_problem_that_its_json_does(tmp_path, options):
    file = tmp_path / "book.xlsx"
    if options is None:
        by_openpyxl(SHEETS).save(file)
    else:
        save_by_xlsxwriter(file, options)
    assert problem_in(file) == haulplan.Problem.from_dict(SAME).to_dict()


def test_the_command_takes_a_workbook_as_the_problem(tmp_path):
    file, plan = tmp_path / "book", tmp_path / "plan.json"
    by_openpyxl(SHEETS | {"Roads": [["from", "to", "km", "two way"], [12, "Zürich & <Co>", 7, True]]}).save(
        file
    )
    options = ("--time-unit", "minutes", "--depot", "12")
    assert 'ignored sheets: "Read me"' in command("solve", file, *options, "-o", plan).stderr
    assert json.loads(plan.read_text())["cost"] == 14
    command("check", file, plan, *options)


def test_a_padded_id_keeps_its_zeros_and_an_unnamed_sheet_is_known_by_its_header(tmp_path):
    book = by_openpyxl({"Blatt1": SHEETS["Orders"], "Blatt2": SHEETS["Trucks"], "Hubs": SHEETS["HUBS"]})
    book["Blatt1"]["A6"].number_format = "0000"
    book.save(tmp_path / "book.xlsx")
    assert [shipment["id"] for shipment in problem_in(tmp_path / "book.xlsx")["shipments"]] == ["007", "0008"]


def test_cells_without_a_value_of_their_own_are_refused_together(tmp_path):
    rows = [["id", "from", "to", "load"], ["#N/A", 12, 12, "=1+1"], ["b", 12, 12, 1], ["c", 12, 12]]
    book = by_openpyxl(SHEETS | {"Orders": rows})
    book["Orders"].merge_cells("D3:D4")
    book.save(tmp_path / "book.xlsx")
    with pytest.raises(haulplan.InputError) as refusal:
        problem_in(tmp_path / "book.xlsx")
    assert [line.split("book.xlsx")[1] for line in str(refusal.value).splitlines()] == [
        '[Orders]:2: id: the cell shows the error "#N/A"',
        "[Orders]:2: load: its formula has no saved result; open the workbook in a spreadsheet and save it",
        "[Orders]:4: load: the cell is merged with the one above; give each row its own value",
    ]


def test_a_cut_or_incomplete_workbook_is_refused(tmp_path):
    file = tmp_path / "book.xlsx"
    by_openpyxl({name: SHEETS[name] for name in ("Orders", "HUBS")}).save(file)
    assert 'has no sheet named "trucks"' in command("solve", file, status=2).stderr
    file.write_bytes(file.read_bytes()[:-100])
    assert "may be cut short" in command("solve", file, status=2).stderr


def test_python_takes_the_dialect(tmp_path):
    table = tmp_path / "s.csv"
    table.write_bytes(f'id;from;to;load\n{CITY};12;12;"1,250"\n'.encode("cp1251"))
    given = {"shipments": table, "trucks": SAME["trucks"], "hubs": SAME["hubs"]}
    with pytest.raises(haulplan.InputError, match="ambiguous"):
        haulplan.Problem(**given, encoding="cp1251")
    problem = haulplan.Problem(**given, encoding="cp1251", decimal="comma")
    assert problem.to_dict()["shipments"] == [{"id": CITY, "from": 12, "to": 12, "load": 1.25}]
