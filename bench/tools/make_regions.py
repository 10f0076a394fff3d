"""Writes a day in three regions with a cross-dock: make_regions.py short|long SHIPMENTS SEED OUT.json

Each region is 40 km across, with a depot in its middle, 50 km from the dock. Four shipments in ten go to
another region. On `short` shifts a truck can hardly get there and back, and on `long` ones it can.
"""

import json
import math
import random
import sys
from pathlib import Path

from verdict import Record

REGIONS = ("north", "east", "west")
SHIFT_ENDS = {"short": 300, "long": 480}
#: Kilometres a minute.
SPEED = 0.75


def make_regions(shifts: str, count: int, seed: int) -> Record:
    draw = random.Random(seed)
    centres = {
        region: (50 * math.sin(2 * math.pi * turn / 3), 50 * math.cos(2 * math.pi * turn / 3))
        for turn, region in enumerate(REGIONS)
    }
    hubs: list[Record] = [{"id": "dock", "x": 0, "y": 0, "transfer": {"time": 10, "cost": 1}}]
    hubs += [{"id": region, "x": round(x, 2), "y": round(y, 2)} for region, (x, y) in centres.items()]

    def add_place(region: str) -> str:
        radius, angle = 20 * math.sqrt(draw.random()), 2 * math.pi * draw.random()
        x, y = centres[region]
        place = {"x": round(x + radius * math.sin(angle), 2), "y": round(y + radius * math.cos(angle), 2)}
        hubs.append({"id": f"{region}-{len(hubs)}"} | place)
        return str(hubs[-1]["id"])

    shipments = []
    for number in range(count):
        origin = draw.choice(REGIONS)
        destination = (
            draw.choice([each for each in REGIONS if each != origin]) if draw.random() < 0.4 else origin
        )
        shipments.append(
            {"id": f"s{number}", "from": add_place(origin), "to": add_place(destination)}
            | {"load": [draw.randint(1, 3)], "pickup_service": 4, "delivery_service": 4}
        )
    trucks = [
        {"id": region, "count": count // 10, "capacity": [20], "rent": 80, "start": region, "end": region}
        | {
            "shift": [0, SHIFT_ENDS[shifts]],
            "speed_factor": SPEED,
            "cost_per_distance": 0.6,
            "cost_per_time": 0.3,
        }
        for region in REGIONS
    ]
    return {"time_unit": "minutes", "hubs": hubs, "trucks": trucks, "shipments": shipments}


if __name__ == "__main__":
    if len(sys.argv) != 5 or sys.argv[1] not in SHIFT_ENDS:
        sys.exit(__doc__)
    Path(sys.argv[4]).write_text(json.dumps(make_regions(sys.argv[1], int(sys.argv[2]), int(sys.argv[3]))))
