"""The main job, with an installed command and nothing but Python's own library. See scripts/test-package."""

import json
import subprocess
import sys
import urllib.request
import zipfile
from pathlib import Path

COMMAND = sys.argv[1]
MAP = ["--network", "examples/town/town.osm"]
DAY = [
    "examples/town/orders.csv",
    "--trucks",
    "examples/town/fleet.csv",
    "--depot",
    "examples/town/depot.csv",
]
ERRAND = {
    "vehicles": [{"id": 1, "start": [-3.015, 54.5]}],
    "jobs": [{"id": 7, "location": [-3.00087, 54.52149]}],
}


def run(*arguments):
    return subprocess.run([COMMAND, *arguments], stdout=subprocess.PIPE, text=True, check=True).stdout


def plans_the_town():
    run("solve", *DAY, *MAP, "--time-limit", "1", "--quiet", "-o", "plan.json", "--report", "plan.xlsx")
    assert "40 of 40 shipments served" in run("check", *DAY, "plan.json", *MAP)
    assert "xl/workbook.xml" in zipfile.ZipFile("plan.xlsx").namelist()


def stands_in_for_vroom():
    assert json.loads(run("vroom", "-g", *MAP, json.dumps(ERRAND)))["routes"][0]["geometry"]


def serves():
    with subprocess.Popen(
        [COMMAND, "serve", "--port", "0", *MAP], stdout=subprocess.PIPE, text=True
    ) as service:
        try:
            url = service.stdout.readline().split()[-1]
            direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
            assert b"Drop a workbook" in direct.open(url).read()
            assert json.load(direct.open(url, json.dumps(ERRAND).encode()))["summary"]["routes"] == 1
        finally:
            service.terminate()
    assert service.returncode == 0


def imports():
    import haulplan

    folder = Path(haulplan.__file__).parent
    assert all((folder / name).exists() for name in ("py.typed", "_core.pyi", "libhighs.so"))
    assert list(folder.with_name("haulplan.libs").glob("libzip*"))
    problem = haulplan.Problem(
        distances=[[0, 4], [9, 0]],
        trucks=[{"id": "van", "capacity": 5, "rent": 3}],
        shipments=[{"id": name, "from": 0, "to": 1, "load": 3} for name in "ab"],
    )
    plan = haulplan.solve(problem, method="milp")
    assert (plan.status, plan.cost) == ("optimal", 3 + 4 + 9 + 4), plan


plans_the_town()
stands_in_for_vroom()
serves()
if "--package" in sys.argv:
    imports()
