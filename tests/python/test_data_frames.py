"""What pandas, NumPy and NetworkX hand over, and the tables that come back."""

import datetime
import warnings

import networkx
import numpy
import openpyxl
import pandas
import pytest

import haulplan
from command import ROOT

TOWN = ROOT / "examples" / "town"
VAN = [{"id": "van", "capacity": 10}]
HAUL = [{"id": "a", "from": 0, "to": 1, "load": 1}]
QUICK = {"method": "search", "iterations": 200, "threads": 1}


def solved(**arguments):
    return haulplan.solve(haulplan.Problem(**{"trucks": VAN, "shipments": HAUL} | arguments))


def last_arrival(plan):
    return plan.routes[0].stops[-1].arrival


def test_a_table_of_links_gives_what_its_csv_gives(tmp_path):
    links = pandas.DataFrame({"From": [1, 0], "To": [0, 1], "Distance": [3, 50], "Two_way": [True, False]})
    links.to_csv(tmp_path / "links.csv", index=False)
    assert solved(network=links).cost == solved(network=tmp_path / "links.csv").cost == 3


@pytest.mark.parametrize("attribute", ["weight", "length", "distance"])
def test_an_edge_list_is_a_table_of_links(attribute):
    graph = networkx.DiGraph([(0, 2, {attribute: 4}), (2, 1, {attribute: 5})])
    assert solved(network=networkx.to_pandas_edgelist(graph)).cost == 9


def test_orders_and_a_fleet_give_what_their_files_give():
    common = {"network": TOWN / "town.osm", "depot": "54.5,-3.015"}
    files = {"shipments": TOWN / "orders.csv", "trucks": TOWN / "fleet.csv"}
    frames = {key: pandas.read_csv(file) for key, file in files.items()}
    problem = haulplan.Problem(**common, **frames)
    assert problem.to_dict() == haulplan.Problem(**common, **files).to_dict()
    assert "Weight (kg)" in problem.reading

    stops = haulplan.solve(problem, **QUICK).stops_table()
    customers = stops.dropna(subset="number")
    assert set(customers["phone"]) == set(frames["shipments"]["Phone"])
    assert set(customers.groupby("truck")["number"].min()) == {1}


def test_a_mapping_settles_a_column():
    orders = pandas.DataFrame({"id": ["a"], "from": [0], "to": [1], "Gubbins": [11]})
    plan = solved(distances=1 - numpy.eye(2), shipments=orders, columns={"Gubbins": "load"})
    assert plan.unserved[0].reason == "too_heavy"


@pytest.mark.parametrize(("unit", "time"), [("seconds", 120), ("minutes", 2)])
def test_an_osmnx_graph_has_its_travel_times_and_its_degrees(unit, time):
    graph = networkx.MultiDiGraph(crs="epsg:4326")
    graph.add_nodes_from([(0, {"x": 1.5, "y": 42.5}), (1, {"x": 1.51, "y": 42.5})])
    graph.add_edge(0, 1, length=1400.0, travel_time=120.0, osmid=[7, 8])
    graph.add_edge(0, 1, length=2000.0, travel_time=60.0, osmid=9)
    plan = solved(network=graph, time_unit=unit)
    assert (plan.distance, last_arrival(plan)) == (1400, time)
    assert plan.problem.to_dict()["network"]["nodes"][0] == {"id": 0, "lon": 1.5, "lat": 42.5}
    assert last_arrival(solved(network=graph, time_unit=unit, route="quickest")) == time / 2


@pytest.mark.parametrize("unit", ["ns", "us", "s", "m"])
def test_numpys_times_are_times(unit):
    service = numpy.timedelta64(10, "m").astype(f"m8[{unit}]")
    window = numpy.array(["2026-03-02T08:00", "2026-03-02T09:00"], dtype=f"M8[{unit}]")
    plan = solved(
        distances=1 - numpy.eye(2),
        durations=numpy.array([[0, 3], [3, 0]]) * service,
        time_unit="minutes",
        shipments=[HAUL[0] | {"pickup_service": service, "pickup_window": window}],
    )
    assert plan.stops_table()["arrival"].tolist() == [
        pandas.Timestamp("2026-03-02T08:00"),
        pandas.Timestamp("2026-03-02T08:40"),
    ]


@pytest.mark.parametrize("dtype", ["float32", "Float32"])
def test_single_precision_keeps_its_decimals(dtype):
    trucks = [{"id": "van", "capacity": 0.3, "max_distance": 0.3}]
    distances = pandas.DataFrame([[0, 0.3], [0.3, 0]], dtype=dtype)
    table = pandas.DataFrame(HAUL).assign(load=0.3).astype({"load": dtype})
    for shipments in (
        table,
        [HAUL[0] | {"load": numpy.float32(0.3)}],
        [HAUL[0] | {"load": numpy.float32([0.3])}],
    ):
        assert solved(distances=distances, trucks=trucks, shipments=shipments).cost == 0.3


@pytest.mark.parametrize("dtype", ["Int64", "Float64", object])
def test_an_empty_cell_of_a_matrix_is_no_road(dtype):
    distances = pandas.DataFrame([[None, 7], [None, 0]], dtype=dtype)
    back = [{"id": "b", "from": 1, "to": 0, "load": 1}]
    plan = solved(distances=distances, shipments=HAUL + back)
    assert (plan.cost, plan.unserved[0].reason) == (7, "unreachable")


def test_records_from_a_table_may_have_gaps():
    shipments = pandas.DataFrame(
        [HAUL[0] | {"penalty": 2}, {"id": "b", "on_board": "van", "to": 1, "load": 1}]
    )
    trucks = pandas.DataFrame([VAN[0] | {"start": 0}, {"id": "spare", "capacity": 1, "rent": 9}])
    for records in (lambda table: table, lambda table: table.convert_dtypes()):
        plan = solved(
            distances=5 - 5 * numpy.eye(2),
            shipments=records(shipments).to_dict("records"),
            trucks=records(trucks).to_dict("records"),
        )
        assert (plan.cost, plan.unserved) == (5, [])


def test_timestamps_keep_their_zone():
    opens = datetime.datetime(2026, 3, 2, 8, tzinfo=datetime.timezone(datetime.timedelta(hours=1)))
    shipments = [HAUL[0] | {"pickup_window": (opens, None)}]
    table = solved(distances=1 - numpy.eye(2), shipments=shipments, time_unit="hours").stops_table()
    assert table["start"][1].isoformat() == "2026-03-02T09:00:00+01:00"


def test_clock_windows_can_be_replaced_by_dated_ones_and_back():
    trucks = [VAN[0] | {"shift": "09:00-17:00"}]
    by_clock = [HAUL[0] | {"pickup_window": "08:00-12:00"}]
    problem = haulplan.Problem(
        distances=1 - numpy.eye(2), trucks=trucks, shipments=by_clock, time_unit="minutes"
    )
    dated = problem.replace(shipments=[HAUL[0] | {"pickup_window": "2026-03-02 08:00-12:00"}])
    assert haulplan.solve(dated).stops_table()["start"][0] == pandas.Timestamp("2026-03-02T09:00")
    again = dated.replace(shipments=by_clock, trucks=trucks)
    assert again.to_dict() == problem.to_dict()


def test_a_dict_serves_for_a_plan_or_a_problem():
    plan = solved(distances=1 - numpy.eye(2))
    assert haulplan.check(plan.problem, plan.to_dict())
    assert not haulplan.check(plan.problem.to_dict(), plan.to_dict() | {"cost": 7})
    assert haulplan.solve(plan.problem, initial=plan.to_dict()).cost == 1
    with pytest.raises(TypeError, match="expected a Plan, a dict or a file's name, found int"):
        haulplan.check(plan.problem, 3)


def test_a_workbook_takes_a_map_and_no_output_replaces_it(tmp_path):
    file = tmp_path / "day.xlsx"
    with pandas.ExcelWriter(file) as writer:
        for sheet in ("orders", "fleet"):
            pandas.read_csv(TOWN / f"{sheet}.csv").to_excel(writer, sheet_name=sheet, index=False)
        pandas.DataFrame({"Name": ["Yard"], "Lat": [54.5], "Lon": [-3.015]}).to_excel(
            writer, sheet_name="Depot", index=False
        )
    before = file.read_bytes()
    with warnings.catch_warnings(action="error"):
        plan = haulplan.solve(haulplan.read(file, network=TOWN / "town.osm"), **QUICK)
    for write in (
        plan.report,
        plan.save,
        plan.problem.save,
        lambda name: haulplan.solve(plan.problem, save_to=name),
    ):
        with pytest.raises(haulplan.InputError, match="it is one of the inputs"):
            write(file)
    assert file.read_bytes() == before
    plan.report(tmp_path / "plan.xlsx")
    assert len(openpyxl.load_workbook(tmp_path / "plan.xlsx").sheetnames) > len(plan.routes)
