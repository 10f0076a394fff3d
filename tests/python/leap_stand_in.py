"""Speaks enough of D-Wave's solver API, on loopback, for the real client to solve a CQM."""

import hashlib
import json
import threading
import zlib
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import dimod
from dwave.cloud.testing.mocks import hybrid_cqm_solver_data

TOKEN = "DEV-0123456789abcdef-secret"


class StandIn(ThreadingHTTPServer):
    """`answer` turns the uploaded CQM into a sample set. `ending` is the status in which a problem ends.

    It hangs up on each request that `drops` picks by its verb and path, after it has acted on it.
    """

    def __init__(self, answer):
        super().__init__(("127.0.0.1", 0), Handler)
        self.answer = answer
        self.ending = "COMPLETED"
        self.drops = lambda verb, path: False
        self.limits = {"minimum_time_limit_s": 5}
        self.parts = {}
        self.submitted = []
        self.cancelled = threading.Event()
        self.endpoint = f"http://127.0.0.1:{self.server_port}/sapi/"
        threading.Thread(target=self.serve_forever, args=(0.02,), daemon=True).start()

    @property
    def uploaded(self):
        return b"".join(self.parts[number] for number in sorted(self.parts))

    def status(self, status):
        record = {"id": "p1", "type": "cqm", "solver": {"name": "hybrid_cqm_solver"}, "status": status}
        record["submitted_on"] = "2026-01-01T00:00:00Z"
        return record | ({"error_message": f"no quota left for {TOKEN}"} if status == "FAILED" else {})

    def reply(self, verb, path, body):
        if path.startswith("solvers/remote"):
            return [hybrid_cqm_solver_data(**self.limits)]
        if path.startswith("bqm/multipart"):
            if verb == "PUT":
                self.parts[int(path.rsplit("/", 1)[1])] = body
            parts = [
                {"part_number": number, "checksum": hashlib.md5(part).hexdigest()}
                for number, part in self.parts.items()
            ]
            return {"id": "upload1", "status": "UPLOAD_IN_PROGRESS", "parts": parts}
        if verb == "DELETE":
            self.cancelled.set()
            if self.ending == "IN_PROGRESS":
                return {"error_code": 202, "error_msg": "Attempting to cancel problem in progress"}
            return self.status("CANCELLED")
        if verb == "POST":
            self.submitted += json.loads(body)
            return [self.status("PENDING")]
        if path.startswith("problems/?"):
            return [self.status(self.ending)]
        samples = self.answer(dimod.ConstrainedQuadraticModel.from_file(self.uploaded))
        samples.info["run_time"] = 5_012_345
        return self.status("COMPLETED") | {"answer": {"format": "bq", "data": samples.to_serializable()}}


class Handler(BaseHTTPRequestHandler):
    def handle_any(self):
        body = self.rfile.read(int(self.headers.get("Content-Length", 0)))
        if self.headers.get("Content-Encoding") == "deflate":
            body = zlib.decompress(body)
        known = self.headers.get("X-Auth-Token") == TOKEN
        reply = (
            self.server.reply(self.command, self.path.removeprefix("/sapi/"), body)
            if known
            else "Invalid token"
        )
        if self.server.drops(self.command, self.path):
            self.close_connection = True
            return
        text = json.dumps(reply).encode()
        self.send_response((202 if "error_code" in reply else 200) if known else 401)
        self.send_header("Content-Type", self.headers.get("Accept", "application/json"))
        self.send_header("Content-Length", str(len(text)))
        self.end_headers()
        self.wfile.write(text)

    do_GET = do_POST = do_PUT = do_DELETE = handle_any

    def log_message(self, *_):
        pass
