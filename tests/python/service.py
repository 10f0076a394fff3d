"""Starts `haulplan serve` on a free port of loopback, and calls it."""

import contextlib
import http.client
import json
import os
import socket
import subprocess
import time
from pathlib import Path

from command import COMMAND, ROOT

TOWN = ROOT / "examples" / "town"


def until(condition, seconds=30):
    deadline = time.monotonic() + seconds
    while not (found := condition()):
        assert time.monotonic() < deadline
        time.sleep(0.02)
    return found


def children_of(process):
    files = Path(f"/proc/{process}/task").glob("*/children")
    return [int(child) for file in files for child in file.read_text().split()]


class Service:
    def __init__(self, process):
        self.process = process
        self.url = process.stdout.readline().split()[-1]
        self.port = int(self.url.rsplit(":", 1)[1])

    def begin(self, method, path, body=None, headers=None):
        connection = http.client.HTTPConnection("127.0.0.1", self.port, timeout=60)
        connection.request(method, path, json.dumps(body) if isinstance(body, dict) else body, headers or {})
        return connection

    @staticmethod
    def finish(connection):
        with contextlib.closing(connection):
            response = connection.getresponse()
            response.body = response.read()
        is_json = response.body and response.getheader("Content-Type") == "application/json"
        response.json = json.loads(response.body) if is_json else None
        return response

    def call(self, method, path, body=None, headers=None):
        return self.finish(self.begin(method, path, body, headers))

    def ask(self, method, path, body=None, status=200, headers=None):
        response = self.call(method, path, body, headers)
        assert response.status == status, response.body
        return response.json

    def post(self, path, body, status=200, headers=None):
        return self.ask("POST", path, body, status, headers)

    def raw(self, request):
        """All that comes back, until the service closes the connection."""
        with socket.create_connection(("127.0.0.1", self.port), timeout=30) as line:
            line.sendall(request)
            return line.makefile("rb").read()

    def load(self):
        health = self.ask("GET", "/health")
        return health["running"], health["waiting"]

    def workers(self):
        return [worker for parent in children_of(self.process.pid) for worker in children_of(parent)]


@contextlib.contextmanager
def serving(*flags, token=None):
    environment = {key: value for key, value in os.environ.items() if not key.startswith("HAULPLAN_TOKEN")}
    environment |= {"HAULPLAN_TOKEN": token} if token else {}
    command = [COMMAND, "serve", "--port", "0", *map(str, flags)]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True, env=environment) as process:
        try:
            yield Service(process)
        finally:
            process.kill()
