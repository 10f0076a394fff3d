"""The rules of a working day, from tables and from Python, and as the reports show them."""

import csv
import pickle

import pandas
import pytest

import haulplan

HUBS = [{"id": "Yard", "x": 0, "y": 0}, {"id": "Near", "x": 30, "y": 0}, {"id": "Far", "x": 150, "y": 0}]
TRUCKS = """id,capacity,rent,shift,days,lease,Driving hours,Max overtime,cost_per_overtime,breaks
van,9,10,08:00-13:00,2026-03-02; 2026-03-03,100,EU,1:00,30/h,14:00-15:00 for 0:20 unless off duty
"""
ORDERS = """id,to,load,delivery_date,delivery_window,cost_per_late,goods,after
a,Near,1,2026-03-02,08:00-08:20,60/h,food,
b,Far,1,2026-03-03,08:00-12:00,,waste,a
"""


def problem_of(folder, orders=ORDERS, trucks=TRUCKS, **others):
    (folder / "orders.csv").write_text(orders)
    (folder / "trucks.csv").write_text(trucks)
    tables = {"shipments": folder / "orders.csv", "trucks": folder / "trucks.csv"}
    return haulplan.Problem(**tables, hubs=HUBS, depot="Yard", time_unit="minutes", **others)


@pytest.fixture
def plan(tmp_path):
    return haulplan.solve(problem_of(tmp_path, traffic="08:00-08:10 x 2"), iterations=100)


def test_tables_hold_the_rules(plan):
    # The jam costs 5 minutes each morning. On Tuesday, 305 minutes of driving need a rest of 45.
    assert plan.lower_bound <= plan.cost
    assert plan.cost == pytest.approx(100 + 2 * 10 + 360 + 15 + 50 / 2)
    assert plan.lease == 100
    assert [(route.day, route.overtime) for route in plan.routes] == [
        ("2026-03-02", None),
        ("2026-03-03", pytest.approx(50)),
    ]
    assert plan.stops_table()["late"].dropna().tolist() == pytest.approx([15])
    assert plan.routes_table()["day"].tolist() == ["2026-03-02", "2026-03-03"]


def test_a_problem_survives_pickling_and_replacing(plan):
    for copy in (pickle.loads(pickle.dumps(plan.problem)), plan.problem.replace(margin=0)):
        assert haulplan.check(copy, plan).cost == pytest.approx(plan.cost)


def test_the_summary_and_the_stops_show_lateness_overtime_rests_and_days(plan, tmp_path):
    summary = plan.summary()
    assert "van #1, 2026-03-03: 1 stop" in summary
    assert " rest " in summary
    assert "1 truck in 2 routes over 2 days" in summary
    assert "+ leases 100.00 + lateness 15.00 + overtime 25.00" in summary
    assert "1 stop is late, by 0:15; 1 route has overtime, of 0:50" in summary
    plan.report(tmp_path / "stops.csv")
    with (tmp_path / "stops.csv").open() as file:
        rows = list(csv.DictReader(file))
    assert [row["late"] for row in rows if row["late"]] == ["0:15"]
    assert (rows[-1]["day"], rows[-1]["overtime"]) == ("2026-03-03", "0:50")


def test_the_workbook_shows_them(plan, tmp_path):
    plan.report(tmp_path / "plan.xlsx")
    sheets = pandas.read_excel(tmp_path / "plan.xlsx", sheet_name=None, header=None)
    assert "0:15" in sheets["van #1, 2026-03-02"].to_numpy()
    assert "Rest" in sheets["van #1, 2026-03-03"].to_numpy()
    assert "overtime 0:50" in sheets["van #1, 2026-03-03"].iloc[1, 0]


def test_everyday_titles_keep_the_meaning_of_their_cells(tmp_path):
    orders = "id,to,load,After,Before,Goods\na,Near,1,09:00,10:00,Bricks\n"
    trucks = "id,capacity,Days,Lease\nvan,9,Mon-Fri,yes\n"
    with pytest.warns(match="ignored columns"):
        document = problem_of(tmp_path, orders, trucks).to_dict()
    assert document["shipments"][0]["delivery_window"] == [540, 600]
    assert document["shipments"][0]["info"] == {"goods": "Bricks"}
    assert document["trucks"][0].keys().isdisjoint({"days", "lease"})
