"""How `haulplan serve` guards itself, queues its work and ends."""

import os
import random
import signal
import socket
import subprocess

import pytest

from command import COMMAND, small_problem
from service import children_of, serving, until

SMALL = small_problem(1, 2, depot=True)


def scattered(shipments, **options):
    """With a long limit, only a stop ends its solve."""
    draw = random.Random(1)
    hubs = [{"id": n, "x": draw.random(), "y": draw.random()} for n in range(2 * shipments)]
    orders = [{"id": n, "from": 2 * n, "to": 2 * n + 1, "load": 1} for n in range(shipments)]
    problem = {"hubs": hubs, "trucks": [{"id": "van", "capacity": 4}], "shipments": orders}
    return {"problem": problem, "options": {"time_limit": 250, "method": "search", "threads": 1} | options}


LONG = scattered(200)


def running_job(service):
    path = "/v1/jobs/" + service.post("/v1/jobs", LONG, 202)["id"]
    until(lambda: "progress" in service.ask("GET", path))
    return path


def is_whole(service, plan):
    return (
        plan["status"] == "feasible"
        and service.post("/v1/check", {"problem": LONG["problem"], "plan": plan})["valid"]
    )


def test_another_address_needs_a_token():
    environment = {key: value for key, value in os.environ.items() if key != "HAULPLAN_TOKEN"}
    command = [COMMAND, "serve", "--host", "0.0.0.0", "--port", "0"]
    done = subprocess.run(command, capture_output=True, text=True, check=False, env=environment, timeout=20)
    assert (done.returncode, "needs a token" in done.stderr) == (2, True)


def test_a_token_guards_all_work():
    with serving(token="sesame") as service:
        assert service.url.startswith("http://127.0.0.1:")
        for given in ("", "Bearer sesam", "Bearer sesamE", "Bearer sesame2", "Basic  sesame"):
            for method, path in (("POST", "/"), ("POST", "/v1/solve"), ("GET", "/v1/jobs/1")):
                service.ask(method, path, SMALL, 401, {"Authorization": given})
        assert service.post(
            "/v1/solve", SMALL, headers={"Authorization": "Bearer sesame", "Host": "tms.example"}
        )
        assert [service.call("GET", path).status for path in ("/", "/health")] == [200, 200]


def test_foreign_pages_are_refused_unless_allowed():
    with serving("--allow-origin", "https://tms.example", "--allow-host", "plans.example") as service:
        rebound = {"Host": "other.example", "Origin": "http://other.example"}
        for headers in (
            {"Origin": "https://other.example"},
            {"Origin": "null"},
            {"Origin": "http://127.0.0.1:1"},
            rebound,
        ):
            response = service.call("POST", "/v1/solve", SMALL, headers)
            assert (response.status, response.getheader("Access-Control-Allow-Origin")) == (403, None)
        for headers in (
            {"Origin": service.url},
            {"Host": "plans.example", "Origin": "https://plans.example"},
        ):
            service.post("/v1/solve", SMALL, headers=headers)
        for method, status in (("OPTIONS", 204), ("POST", 200)):
            response = service.call(method, "/v1/solve", SMALL, {"Origin": "https://tms.example"})
            assert (response.status, response.getheader("Access-Control-Allow-Origin")) == (
                status,
                "https://tms.example",
            )


def test_limits_are_stated_and_refused_without_a_worker():
    limits = ["--max-body", 0.1, "--max-time", 260, "--max-orders", 200, "--max-trucks", 2]
    with serving(*limits, "--workers", 1, "--queue", 0) as service:
        assert service.ask("GET", "/v1/service")["limits"].items() >= {"orders": 200, "seconds": 260}.items()
        running_job(service)
        for path, body, cause in [
            ("/", " " * 3_000_000, "limit of 0.1 MB"),
            ("/", iter([b" " * 60_000] * 2), "limit of 0.1 MB"),
            ("/", {"jobs": [{}] * 101, "shipments": [{}] * 100}, "limit of 200 orders"),
            ("/", {"vehicles": [{}] * 3}, "limit of 2 trucks"),
            ("/", {"options": {"l": 261}}, "limit is 260 s"),
            ("/v1/jobs", scattered(201), "limit of 200 orders"),
            ("/v1/solve?time_limit=261", SMALL, "limit is 260 s"),
        ]:
            answer = service.post(path, body, 413)
            assert (answer["code"], cause in answer["error"]) == (4, True), answer
        assert service.post("/", "{", 400)


def test_memory_and_time_are_capped():
    with serving("--max-memory", 50, "--max-time", 0.2) as service:
        large = '{"trucks": [' + "[0]," * 3_000_000 + "0]}"
        assert "memory" in service.post("/v1/solve", large, 413)["error"]
        endless = LONG | {"options": {"iterations": 10**12}}
        assert is_whole(service, service.post("/v1/solve", endless))


def test_a_full_queue_answers_503_and_a_client_that_leaves_frees_its_place():
    with serving("--workers", 1, "--queue", 1) as service:
        first = service.begin("POST", "/v1/solve", LONG)
        [worker] = until(service.workers)
        second = service.begin("POST", "/v1/solve", LONG)
        until(lambda: service.load() == (1, 1))
        response = service.call("POST", "/v1/solve", SMALL)
        assert (response.status, response.getheader("Retry-After")) == (503, "1")
        second.close()
        until(lambda: service.load() == (1, 0))
        third = service.begin("POST", "/v1/solve", SMALL)
        assert not service.post("/v1/check", {"problem": SMALL, "plan": {"routes": []}})["valid"]
        first.close()
        assert service.finish(third).json["routes"]
        until(lambda: worker not in service.workers())


def test_a_job_is_watched_and_cancelled():
    with serving("--workers", 1) as service:
        path = running_job(service)
        queued = "/v1/jobs/" + service.post("/v1/jobs", LONG, 202)["id"]
        assert service.ask("GET", queued)["state"] == "queued"
        assert service.ask("DELETE", queued).keys() == {"id", "state"}
        seen = service.ask("GET", path)["progress"]["cost"]
        stopped = service.ask("DELETE", path)
        assert (stopped["state"], stopped["result"]["cost"] <= seen + 1e-4) == ("cancelled", True)
        assert is_whole(service, stopped["result"])
        assert service.ask("DELETE", path) == stopped
        service.ask("GET", path, status=404)

        for body, state in ((SMALL, "done"), ({"trucks": 1}, "failed")):
            job = service.ask("GET", f"/v1/jobs/{service.post('/v1/jobs', body, 202)['id']}?wait=30")
            assert (job["state"], "result" in job, "failure" in job) == (
                state,
                body is SMALL,
                body is not SMALL,
            )


def test_a_worker_that_dies_harms_no_other_request():
    with serving("--workers", 2) as service:
        doomed = service.begin("POST", "/v1/solve", LONG)
        [worker] = until(service.workers)
        other = running_job(service)
        os.kill(worker, signal.SIGKILL)
        assert service.finish(doomed).status == 500
        assert is_whole(service, service.ask("DELETE", other)["result"])


def test_sigterm_gives_the_best_plans_so_far():
    with serving("--workers", 2) as service:
        waiting = service.begin("POST", "/v1/solve", LONG)
        until(service.workers)
        job = running_job(service)
        queued = service.begin("POST", "/v1/solve", SMALL)
        until(lambda: service.load() == (2, 1))
        # A supervisor signals every process of the service.
        for process in (*service.workers(), *children_of(service.process.pid), service.process.pid):
            os.kill(process, signal.SIGTERM)
        plans = [service.finish(waiting).json, service.ask("GET", job + "?wait=30")["result"]]
        assert service.finish(queued).status == 503
        assert service.process.wait(30) == 0
    with serving() as service:
        assert all(is_whole(service, plan) for plan in plans)


def test_no_worker_outlives_the_service():
    with serving() as service:
        running_job(service)
        processes = [*service.workers(), *children_of(service.process.pid)]

    def has_ended(process):
        try:
            with open(f"/proc/{process}/stat") as file:
                return file.read().rsplit(")", 1)[1].split()[0] == "Z"
        except OSError:
            return True

    assert len(processes) == 2
    until(lambda: all(map(has_ended, processes)))


@pytest.mark.parametrize(
    ("request_text", "statuses"),
    [
        (b"nonsense\r\n\r\n", [400]),
        (b"GET /health HTTP/1.0\r\n\r\n", [200]),
        (b"GET /health HTTP/1.1\r\n\r\nGET /no HTTP/1.1\r\nConnection: close\r\n\r\n", [200, 404]),
        (b"GET / HTTP/1.1\r\nA: " + b"a" * 200_000 + b"\r\n\r\n", [431]),
        (b"POST / HTTP/1.1\r\nContent-Length: 99999999999\r\n\r\n", [413]),
        (b"POST / HTTP/1.1\r\nContent-Length: -1\r\n\r\n", [400]),
        (b"POST / HTTP/1.1\r\nTransfer-Encoding: chunked\r\n\r\nzz\r\n", [400]),
        (b"POST / HTTP/1.1\r\nContent-Encoding: gzip\r\nContent-Length: 9\r\n\r\n", [415]),
        (
            b"POST / HTTP/1.1\r\nExpect: 100-continue\r\nConnection: close\r\nContent-Length: 2\r\n\r\n{}",
            [100, 400],
        ),
    ],
    ids=range(9),
)
def test_odd_http_gets_its_status(request_text, statuses):
    with serving() as service:
        lines = service.raw(request_text).splitlines()
        assert [int(line.split()[1]) for line in lines if line.startswith(b"HTTP/1.")] == statuses


def test_idle_connections_do_not_keep_others_out():
    with serving() as service:
        idle = [socket.create_connection(("127.0.0.1", service.port)) for _ in range(300)]
        for line in idle[::2]:
            line.sendall(b"POST / HT")
        assert service.post("/v1/solve", SMALL)["routes"]
        for line in idle:
            line.close()
