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


def test_a_unit_in_a_cell_format_is_read(tmp_path):
    orders = [["id", "from", "to", "Weight"], ["a", 12, 12, 4.2], ["b", 12, 12, 350], ["c", 12, 12, 2500]]
    book = by_openpyxl(SHEETS | {"Orders": orders, "Trucks": [["id", "Payload (kg)"], ["van", 1200]]})
    for cell, code in {"D2": '0.0 "t"', "D3": r"#,##0\ \k\g", "D4": '0.0, "t"'}.items():
        book["Orders"][cell].number_format = code
    book.save(tmp_path / "book.xlsx")
    loads = [shipment["load"] for shipment in problem_in(tmp_path / "book.xlsx")["shipments"]]
    assert loads == [{"kg": 4200}, {"kg": 350}, {"kg": 2500}]


def test_a_formula_that_its_writer_could_not_work_out_is_refused(tmp_path):
    def save(*result):
        with xlsxwriter.Workbook(tmp_path / "book.xlsx") as book:
            sheet = book.add_worksheet("Orders")
            sheet.write_row(0, 0, ["id", "from", "to", "load"])
            sheet.write_row(1, 0, ["a", 12, 12])
            sheet.write_formula(1, 3, "=30*30", None, *result)
        return {"shipments": tmp_path / "book.xlsx", "trucks": SAME["trucks"], "hubs": SAME["hubs"]}

    with pytest.raises(haulplan.InputError, match="no saved result"):
        haulplan.Problem(**save())
    assert haulplan.Problem(**save(900)).to_dict()["shipments"][0]["load"] == 900


def test_a_visible_sheet_comes_before_a_hidden_one_with_a_likelier_name(tmp_path):
    old = [["id", "from", "to", "load"], ["yesterday", 12, 12, 1]]
    book = by_openpyxl(SHEETS | {"Orders": old, "Friday": [old[0], ["today", 12, 12, 1]]})
    book["Orders"].sheet_state = "hidden"
    book.save(tmp_path / "book.xlsx")
    assert [shipment["id"] for shipment in problem_in(tmp_path / "book.xlsx")["shipments"]] == ["today"]


def test_an_empty_workbook_is_called_so(tmp_path):
    file = tmp_path / "book.xlsx"
    file.touch()
    assert "is empty (0 bytes)" in command("solve", file, status=2).stderr
    openpyxl.Workbook().save(file)
    assert "is an empty workbook" in command("solve", file, status=2).stderr


def test_an_export_with_a_depot_sheet_needs_no_option_but_its_unit_of_time(tmp_path):
    sheets = {
        "Sheet1": [
            ["Job #", "Customer", "Lat", "Lng", "Wt (lbs)", "Date", "From", "To", "Tel"],
            [1, "Ames", 50.01, 8, 220, MORNING.date(), datetime.time(9), datetime.time(10), 5550100],
        ],
        "Sheet2": [
            ["Reg", "Payload (kg)", "Start", "End"],
            ["AB 1", 100, datetime.time(7), datetime.time(16)],
        ],
        "Depot": [["Latitude", "Longitude"], [50, 8]],
    }
    by_openpyxl(sheets).save(tmp_path / "book.xlsx")
    plan = json.loads(command("solve", tmp_path / "book.xlsx", "--time-unit", "minutes", "-o", "-").stdout)
    delivery = plan["routes"][0]["stops"][2]
    nine = datetime.datetime(2026, 4, 3, 9, tzinfo=datetime.UTC).timestamp() / 60
    assert (delivery["hub"], delivery["start"]) == ("Ames", pytest.approx(nine))
    assert plan["routes"][0]["stops"][1]["load"] == [pytest.approx(99.79, abs=0.01)]
