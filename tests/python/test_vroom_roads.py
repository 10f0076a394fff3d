"""`haulplan vroom` on files that leave their travel to OSRM, or to our own map."""

import itertools
import json
import math
import os
import socket
import subprocess

import pytest

from command import haulplan, saved
from osrm_stand_in import decoded, encoded, osrm_stand_in
from service import TOWN, serving
from vroom_rules import vroom

MAP = ["--network", TOWN / "town.osm"]
YARD, BAKERY, HOTEL = [-3.015, 54.5], [-3.00087, 54.52149], [-2.90632, 54.49589]


@pytest.fixture
def osrm():
    with osrm_stand_in() as server:
        server.flags = ["-a", "car:127.0.0.1", "-p", f"car:{server.server_port}"]
        yield server


def tour(*places, start=(1, 50), **vehicle):
    jobs = [{"id": number, "location": place} for number, place in enumerate(places)]
    return {"vehicles": [{"id": 1, "start": start} | vehicle], "jobs": jobs}


def test_the_stand_in_has_googles_published_polyline():
    line = [[-120.2, 38.5], [-120.95, 40.7], [-126.453, 43.252]]
    assert encoded(line) == "_p~iF~ps|U_ulLnnqC_mqNvxq`@"
    assert decoded(encoded(line)) == line


def test_travel_and_geometry_come_from_osrm(osrm):
    problem = tour([1.02, 50.01], [-0.01, 50], [1.01, 50])
    plain = vroom(problem, *osrm.flags)
    assert plain["summary"]["cost"] == 100 + 200 + 10_400
    assert "distance" not in plain["summary"]
    assert [target.split("/")[1] for target in osrm.targets] == ["table"]
    [route] = vroom(problem, "-g", *osrm.flags)["routes"]
    assert decoded(route["geometry"]) == [[1, 50], [1.01, 50], [1.02, 50.01], [-0.01, 50]]
    assert [step["distance"] for step in route["steps"]] == [0, 1000, 3000, 107_000, 107_000]
    assert vroom(tour([1, 50]), "-g", *osrm.flags)["summary"]["cost"] == 0


def test_each_profile_has_its_own_server_or_matrices(osrm):
    problem = tour([1.01, 50], profile="truck", costs={"per_km": 7})
    with osrm_stand_in() as other:
        flags = [*osrm.flags, "-a", "truck:127.0.0.1/routed/", "-p", f"truck:{other.server_port}"]
        assert vroom(problem, *flags)["summary"]["cost"] == 200 + 7
        assert other.targets[0].startswith("/routed/table/v1/truck/1.000000,50.000000;1.010000,50.000000?")
        problem["vehicles"][0]["start_index"], problem["jobs"][0]["location_index"] = 1, 0
        problem["matrices"] = {"truck": {"durations": [[0, 9], [33, 0]]}}
        assert vroom(problem, *flags)["summary"]["cost"] == 33 + 7
    assert osrm.targets == []
    assert "Invalid profile" in vroom(tour([1, 50], profile="bike"), *osrm.flags, status=2)["error"]


def test_a_null_entry_is_no_road(osrm):
    answer = vroom(tour([1.01, 50], [1, 61]), *osrm.flags)
    assert (answer["summary"]["cost"], [task["id"] for task in answer["unassigned"]]) == (100, [1])
    assert "Unfound route(s) to location [1.000000,61" in vroom(tour([1, 61]), *osrm.flags, status=3)["error"]
    given = tour([1.01, 50], [1, 61], steps=[{"type": "job", "id": 1}])
    assert "Unfound route(s) from location [1.000000,50" in vroom(given, "-c", *osrm.flags, status=3)["error"]


def test_osrms_errors_are_code_3(osrm):
    assert (
        "near location [2.000000,85.000000]" in vroom(tour([1, 51], [2, 85]), *osrm.flags, status=3)["error"]
    )
    many = tour(*([1, 50 + n / 100] for n in range(20)))
    too_big = vroom(many, *osrm.flags, status=3)["error"]
    assert "TooBig: Too many table coordinates; there are 20, so raise its --max-table-size" in too_big
    assert '"valhalla" is not supported' in vroom(many, "-r", "valhalla", *osrm.flags, status=3)["error"]


@pytest.mark.parametrize(
    ("raw", "cause"),
    [
        (b"", "no whole answer"),
        (b"HTTP/1.1 200 OK\r\nContent-Length: 99\r\n\r\n{", "no whole answer"),
        (b"HTTP/1.1 502 Bad Gateway\r\n\r\n<html>", "status 502"),
        (b'HTTP/1.1 200 OK\r\n\r\n{"code": "Ok", "durations": [[0, 1]]}', 'no "durations" for 2 locations'),
        (b'HTTP/1.1 200 OK\r\n\r\n{"code": "Ok", "durations": [[0, 1], [1, 0]]}', 'no "distances"'),
        (b'HTTP/1.1 200 OK\r\n\r\n{"code": "Ok", "durations": [[0, -5], [1, 0]]}', "-5 as durations[0][1]"),
    ],
)
def test_a_broken_answer_is_code_3(osrm, raw, cause):
    osrm.raw = raw
    assert cause in vroom(tour([1, 51]), *osrm.flags, status=3)["error"]


def test_with_no_server_there_are_no_straight_lines():
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        flags = ["-a", "127.0.0.1", "-p", deaf.getsockname()[1]]
        assert "Failed to connect to 127.0.0.1" in vroom(tour([1, 51]), *flags, status=3)["error"]


def test_tls_needs_a_trusted_certificate_for_that_host(tmp_path):
    file = tmp_path / "server.pem"
    make = "openssl req -x509 -newkey ed25519 -nodes -subj /CN=test -addext subjectAltName=IP:127.0.0.1"
    subprocess.run([*make.split(), "-keyout", file, "-out", file], check=True, capture_output=True)
    trusting = os.environ | {"SSL_CERT_FILE": str(file)}
    with osrm_stand_in(file) as server:
        url = f"https://127.0.0.1:{server.server_port}"
        assert vroom(tour([1.01, 50]), "-a", url, env=trusting)["summary"]["cost"] == 100
        assert "verify failed" in vroom(tour([1.01, 50]), "-a", url, status=3)["error"]
        other_name = url.replace("127.0.0.1", "localhost")
        assert "verify failed" in vroom(tour([1.01, 50]), "-a", other_name, status=3, env=trusting)["error"]


def metres_along(line):
    return sum(
        111_195 * math.hypot((a[0] - b[0]) * math.cos(math.radians(a[1])), a[1] - b[1])
        for a, b in itertools.pairwise(line)
    )


def test_our_own_map_gives_travel_and_geometry(tmp_path):
    problem = tour(BAKERY, HOTEL, start=YARD, end=YARD)
    answer = vroom(problem, "-g", env=os.environ | {"HAULPLAN_NETWORK": str(MAP[1])})
    [route] = answer["routes"]
    line = decoded(route["geometry"])
    assert metres_along(line) == pytest.approx(route["distance"], rel=0.005)
    assert route["distance"] > 1.05 * metres_along([YARD, BAKERY, HOTEL, YARD])
    assert all(min(metres_along([point, place]) for point in line) < 250 for place in (YARD, BAKERY, HOTEL))
    assert vroom(problem, *MAP, "--truck-speed", 10)["summary"]["duration"] > route["distance"] * 0.36 * 0.99

    files = [saved(problem, tmp_path / "problem.json"), saved(answer, tmp_path / "answer.json")]
    assert haulplan("check", *files, *MAP).stdout.startswith(f"valid: cost {route['cost']},")
    assert "swapped" in vroom(tour(BAKERY[::-1], start=YARD), *MAP, status=3)["error"]
    assert '"bike"' in vroom(tour(BAKERY, start=YARD, profile="bike"), *MAP, status=2)["error"]
    assert "nowhere.osm" in vroom(problem, "--network", "nowhere.osm", status=3)["error"]


def test_the_service_calls_only_the_server_that_it_was_given(osrm):
    with osrm_stand_in() as other, serving("--osrm", f"http://127.0.0.1:{osrm.server_port}") as service:
        named = {"a": "127.0.0.1", "p": other.server_port, "r": "osrm", "network": json.dumps(str(MAP[1]))}
        assert service.post("/", tour([1.01, 50]) | {"options": named})["summary"]["cost"] == 100
        assert service.post("/", tour([1, 85]), 500)["code"] == 3
        assert service.post("/", tour([1, 51], profile=f"127.0.0.1:{other.server_port}"), 400)["code"] == 2
        assert (len(osrm.targets), other.targets) == (2, [])
