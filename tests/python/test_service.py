"""What `haulplan serve` answers."""

import base64
import io
import json
import random

import jsonschema
import openpyxl
import pytest

from command import ROOT, haulplan, json_of, optimum, saved, small_problem
from service import TOWN, serving
from vroom_rules import vroom

MAP = TOWN / "town.osm"
FILES = {"shipments": "orders.csv", "trucks": "fleet.csv", "depot": "depot.csv"}
TABLES = {key: {"name": name, "text": (TOWN / name).read_text()} for key, name in FILES.items()}
DAY = [TOWN / "orders.csv", "--trucks", TOWN / "fleet.csv", "--depot", TOWN / "depot.csv", "--network", MAP]
BRIEFLY = {"iterations": 200, "threads": 1, "method": "search"}
FLAGS = ["--iterations", 200, "--threads", 1, "--method", "search", "-o", "-"]


@pytest.fixture(scope="module")
def service():
    """Its answers are held against its own description."""
    with serving("--network", MAP) as own:
        description = own.ask("GET", "/openapi.json")
        plain = own.post

        def conform(value, part):
            if "$ref" in part:
                part = description["components"]["responses"][part["$ref"].rsplit("/", 1)[1]]
            schema = part["content"]["application/json"]["schema"]
            jsonschema.Draft202012Validator(schema | {"components": description["components"]}).validate(
                value
            )

        def post(path, body, status=200):
            answer = plain(path, body, status)
            operation = description["paths"][path.split("?")[0]]["post"]
            conform(answer, operation["responses"].get(str(status), operation["responses"]["default"]))
            if status < 300:
                conform(body, operation["requestBody"])
            return answer

        own.post = post
        yield own


@pytest.fixture(scope="module")
def morning(service):
    problem = service.post("/v1/read", {"tables": TABLES})["problem"]
    return {"problem": problem, "plan": service.post("/v1/solve", {"problem": problem, "options": BRIEFLY})}


def test_every_path_of_the_description_is_there(service):
    for path, operations in service.ask("GET", "/openapi.json")["paths"].items():
        allowed = service.call("OPTIONS", path).getheader("Allow").lower().split(", ")
        assert set(allowed) - {"head"} == set(operations) - {"parameters"}
    assert service.ask("GET", "/v2/solve", status=404)["code"] == 2
    assert service.call("GET", "/v1/solve").status == 405
    assert service.call("HEAD", "/health").body == b""
    assert service.ask("GET", "/v1/service")["network"]["name"] == "town.osm"


def test_a_problem_gets_its_optimum_and_a_verdict(service):
    problem = small_problem(1, 3, depot=True)
    plan = service.post("/v1/solve?time_limit=20", problem)
    assert (plan["status"], plan["cost"]) == ("optimal", pytest.approx(optimum(problem)))
    assert service.post("/v1/check", {"problem": problem, "plan": plan})["cost"] == pytest.approx(
        plan["cost"]
    )
    plan["routes"][0]["stops"].reverse()
    assert not service.post("/v1/check", {"problem": problem, "plan": plan})["valid"]


def test_the_query_is_percent_decoded(service):
    problem = small_problem(1, 3, depot=True)
    plan = service.post("/v1/solve?%6Dethod=%73earch&iterations=5%30&time_limit=2e%2B1&gap=0e+0", problem)
    assert plan["method"] == "search"
    assert "1000 s" in service.post("/v1/solve?time_limit=1e%2b3", problem, 413)["error"]
    job = service.post("/v1/jobs", problem, 202)
    assert service.ask("GET", f"/v1/jobs/{job['id']}?wait=3e%2B1")["state"] == "done"
    assert "method" in service.post("/v1/solve?method=%FF%00", problem, 400)["error"]
    for broken in ("%", "%3", "%3x", "%-1"):
        assert f'"{broken}" needs two' in service.post(f"/v1/solve?seed={broken}", problem, 400)["error"]


def test_the_loaded_map_gives_what_the_command_does_each_time(service, morning):
    expected = json_of("solve", *DAY, *FLAGS)["routes"]
    assert morning["plan"]["routes"] == expected
    assert service.post("/v1/solve", {"tables": TABLES, "options": BRIEFLY})["routes"] == expected
    assert "file" not in morning["problem"]["network"]


def test_a_problem_has_its_own_unit_of_time_and_truck(service, tmp_path):
    hubs = [{"id": "a", "lat": 54.5, "lon": -3.015}, {"id": "b", "lat": 54.49589, "lon": -2.90632}]
    problem = {"hubs": hubs, "trucks": [{"id": "t", "capacity": 1}], "time_unit": "seconds"}
    problem["shipments"] = [{"id": "s", "from": "a", "to": "b", "load": 1}]
    for network in ({}, {"profile": {"speed": 20}, "route": "shortest"}):
        file = saved(problem | {"network": network | {"file": str(MAP)}}, tmp_path / "problem.json")
        [expected] = json_of("solve", file, *FLAGS)["routes"]
        [route] = service.post("/v1/solve", problem | {"network": network or None})["routes"]
        assert [route["duration"], route["distance"]] == pytest.approx(
            [expected["duration"], expected["distance"]]
        )


def test_a_day_is_repaired_twice_with_no_state(service, morning, tmp_path):
    day = morning
    broken = morning["plan"]["routes"][0]["truck"]
    for events in ({"time": "08:00", "closed_links": [{"lat": 54.51, "lon": -2.95}]}, {"time": "08:30"}):
        events |= {"broken_trucks": [{"truck": broken}]} if day is morning else {"keep": "routes"}
        plan = service.post("/v1/reroute", day | {"events": events, "options": {"iterations": 50}})
        day = {"problem": plan.pop("problem"), "plan": plan}
        assert service.post("/v1/check", day)["valid"]
    assert not any(route["truck"].startswith(broken) for route in day["plan"]["routes"])
    assert len(day["problem"]["network"]["changes"]) == 1
    day["problem"]["network"]["file"] = str(MAP)
    haulplan(
        "check", saved(day["problem"], tmp_path / "rest.json"), saved(day["plan"], tmp_path / "new.json")
    )


def test_a_move_costs_what_was_quoted(service, morning):
    order = {"shipment": "SO-101"}
    places = service.post("/v1/move", morning | order)["placements"]
    other = next(place for place in places if place["price"] is not None and not place["current"])
    moved = service.post("/v1/move", morning | order | {"to": other["truck"]})["plan"]
    verdict = service.post("/v1/check", morning | {"plan": moved})
    assert verdict["cost"] == pytest.approx(morning["plan"]["cost"] + other["price"])


def test_a_report_is_a_file_and_a_workbook_can_be_sent(service, morning):
    response = service.call("POST", "/v1/report", morning | {"format": "xlsx"})
    assert response.getheader("Content-Disposition") == "attachment; filename=plan.xlsx"
    assert "Summary" in openpyxl.load_workbook(io.BytesIO(response.body)).sheetnames

    book, file = openpyxl.Workbook(), io.BytesIO()
    sheets = {
        "Links": "from to length/a b 4",
        "Fleet": "id capacity/van 5",
        "Orders": "id from to F7/s a b 3",
    }
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows.split("/"):
            sheet.append(row.split())
    book.save(file)
    # The name is only a label, whatever file has it.
    tables = {"workbook": {"name": str(MAP), "base64": base64.b64encode(file.getvalue()).decode()}}
    refusal = service.post("/v1/read", {"tables": tables}, 400)
    [orders] = (table for table in refusal["tables"] if table["kind"] == "shipments")
    assert orders["columns"][-1] == {"title": "F7", "key": "ignore", "example": "3", "doubtful": False}
    read = service.post("/v1/read", {"tables": tables | {"columns": {"F7": "load"}}})
    assert service.post("/v1/solve", read["problem"])["cost"] == 4


def test_vrooms_protocol(service):
    places = [[-3.00087, 54.52149], [-2.90632, 54.49589]]
    problem = {"vehicles": [{"id": 1, "start": [-3.015, 54.5]}]}
    problem["jobs"] = [{"id": number, "location": place} for number, place in enumerate(places)]
    answer = service.post("/", problem | {"options": {"g": True, "t": 64, "x": 1, "l": 5}})
    assert answer["routes"] == vroom(problem, "-g", "--network", MAP)["routes"]
    assert service.post("/v1/check", {"problem": problem, "plan": answer})["valid"]
    problem["vehicles"][0]["steps"] = [{"type": "job", "id": 1}]
    assert service.post("/", problem | {"options": {"c": True}})["summary"]["unassigned"] == 1
    assert service.post("/", {"jobs": []}, 400)["code"] == 2
    assert service.post("/", problem | {"jobs": [{"id": 1, "location": [20, 20]}]}, 500)["code"] == 3


def test_a_request_that_names_a_file_gets_400_whether_or_not_it_is_there(service):
    problem = small_problem(1, 1, depot=True)
    del problem["matrix"]
    links = [{"from": 0, "to": 1, "distance": 1}]
    for file in (str(ROOT / "examples" / "roads.csv"), "nowhere.csv"):
        for path, body in [
            ("/v1/solve", problem | {"network": {"file": file}}),
            ("/v1/solve", problem | {"network": {"links": links, "nodes": file}}),
            ("/v1/solve", {"problem": file}),
            ("/v1/check", {"problem": problem, "plan": file}),
            ("/v1/reroute", {"problem": problem, "plan": {"routes": []}, "events": file}),
            ("/v1/read", {"tables": TABLES | {"trucks": file}}),
        ]:
            assert "a request cannot name a file" in service.post(path, body, 400)["error"]
    as_depot = service.post("/v1/read", {"tables": TABLES | {"depot": str(TOWN / "depot.csv")}}, 400)
    assert [table["kind"] for table in as_depot["tables"]] == ["trucks", "shipments"]


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        ("", "not valid JSON"),
        ("[1]", "expected a JSON object"),
        (b'{"trucks": "\xff"}', "not valid JSON"),
        ('{"a": ' + "[" * 100_000, "nested more than 64 deep"),
        ({"problem": {"trucks": [{"id": 1, "capacty": 1}], "shipments": []}}, 'did you mean "capacity"'),
        ({"problem": {}, "option": {}}, 'did you mean "options"'),
        ({"problem": {}, "options": {"time_limt": 1}}, 'did you mean "time_limit"'),
        ({"problem": {}, "options": {"time_limit": [1]}}, "time_limit: expected a number"),
        ({"problem": {}, "options": {"method": "leap"}}, 'expected one of "auto"'),
        ({"tables": {"workbook": {"name": "a.xlsx", "base64": "a=b"}}}, "is not base64"),
    ],
)
def test_bad_input_is_named(service, body, cause):
    assert cause in service.post("/v1/solve", body, 400)["error"]


def test_no_damaged_request_is_the_services_fault(service, morning):
    def damage(value, draw):
        keys = list(value) if isinstance(value, dict) else range(len(value))
        key = draw.choice(keys)
        if isinstance(value[key], dict | list) and value[key] and draw.random() < 0.8:
            return damage(value[key], draw)
        value[key] = draw.choice([None, -1, 1e300, "", "x", [], {}, True, [[0]], 2**63])
        return None

    example = json.loads((ROOT / "examples" / "vroom.json").read_text())
    requests = {
        "/": example | {"options": {"x": 0}},
        "/v1/reroute": morning | {"events": {"time": "09:00"}, "options": {"iterations": 1}},
        "/v1/move": morning | {"shipment": "SO-101"},
        "/v1/read": {"tables": TABLES},
    }
    for seed in range(80):
        path = list(requests)[seed % len(requests)]
        body = json.loads(json.dumps(requests[path]))
        damage(body, random.Random(seed))
        response = service.call("POST", path, body)
        assert response.status in (200, 400, 413), (seed, response.body)
