"""OSRM's table and route services as its API page describes them, for a grid of streets, on loopback."""

import contextlib
import http.server
import json
import ssl
import threading
import urllib.parse

METRES_PER_DEGREE = 100_000
SPEEDS = {"car": 10, "truck": 5}
MOST_COORDINATES = 12


def metres(a, b):
    """North of latitude 60 lies an island, and north of 80 there are no roads."""
    if (a[1] > 60) != (b[1] > 60):
        return None
    return round(METRES_PER_DEGREE * (abs(a[0] - b[0]) + abs(a[1] - b[1])), 1)


def encoded(points):
    text, last = "", (0, 0)
    for lon, lat in points:
        here = round(lat * 1e5), round(lon * 1e5)
        for change in (here[0] - last[0], here[1] - last[1]):
            bits = ~(change << 1) if change < 0 else change << 1
            while bits > 31:
                text, bits = text + chr(63 + (32 | bits & 31)), bits >> 5
            text += chr(63 + bits)
        last = here
    return text


def decoded(text):
    numbers, bits, shift = [], 0, 0
    for letter in text:
        bits, shift = bits | (ord(letter) - 63 & 31) << shift, shift + 5
        if ord(letter) - 63 < 32:
            numbers.append((~(bits >> 1) if bits & 1 else bits >> 1) + (numbers[-2] if numbers[1:] else 0))
            bits = shift = 0
    return [[lon / 1e5, lat / 1e5] for lat, lon in zip(numbers[::2], numbers[1::2], strict=True)]


def answer_to(target):
    path, _, query = target.partition("?")
    *_, service, version, profile, listed = path.split("/")
    options = dict(urllib.parse.parse_qsl(query))
    points = [[float(part) for part in point.split(",")] for point in listed.split(";")]
    if version != "v1" or service not in ("table", "route"):
        return {"code": "InvalidUrl", "message": "URL string malformed"}
    if len(points) < 2 or len(options.get("radiuses", listed).split(";")) != len(points):
        return {"code": "InvalidOptions", "message": "Number of elements does not match the coordinates"}
    if len(points) > MOST_COORDINATES:
        return {"code": "TooBig", "message": "Too many table coordinates"}
    for index, point in enumerate(points):
        if point[1] > 80:
            return {
                "code": "NoSegment",
                "message": f"Could not find a matching segment for coordinate {index}",
            }
    if service == "route":
        if any(metres(points[0], point) is None for point in points):
            return {"code": "NoRoute", "message": "Impossible route between points"}
        return {"code": "Ok", "routes": [{"geometry": encoded(points), "legs": []}]}
    distances = [[metres(a, b) for b in points] for a in points]
    durations = [[leg and round(leg / SPEEDS[profile], 1) for leg in row] for row in distances]
    tables = {"duration": durations, "distance": distances}
    return {"code": "Ok"} | {
        f"{key}s": tables[key] for key in options.get("annotations", "duration").split(",")
    }


class Handler(http.server.BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.targets.append(self.path)
        if self.server.raw is not None:
            self.wfile.write(self.server.raw)
            return
        answer = answer_to(self.path)
        self.send_response(200 if answer["code"] == "Ok" else 400)
        self.end_headers()
        self.wfile.write(json.dumps(answer).encode())

    def log_message(self, *_):
        pass


@contextlib.contextmanager
def osrm_stand_in(certificate=None):
    """It notes its `targets`. Set `raw` to the bytes of any other answer."""
    with http.server.ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        if certificate:
            context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
            context.load_cert_chain(certificate)
            server.socket = context.wrap_socket(server.socket, server_side=True)
        server.targets, server.raw = [], None
        threading.Thread(target=server.serve_forever, args=(0.01,)).start()
        try:
            yield server
        finally:
            server.shutdown()
