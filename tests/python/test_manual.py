import json
import re
import subprocess

import pytest

import haulplan
from command import ROOT


def examples_in(page, language):
    return re.findall(rf"```{language}\n(.*?)```", (ROOT / "docs" / page).read_text(), re.DOTALL)


def test_the_first_steps_run(tmp_path):
    for folder in ("build", "examples"):
        (tmp_path / folder).symlink_to(ROOT / folder)
    script = "".join(examples_in("first-steps.md", "sh"))
    done = subprocess.run(["sh", "-ec", script], cwd=tmp_path, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stderr
    plan = json.loads((tmp_path / "plan.json").read_text())
    served = {stop["shipment"] for route in plan["routes"] for stop in route["stops"] if "shipment" in stop}
    assert served == {"SO-1", "SO-2", "SO-3"}
    assert "SO-4" in done.stdout


def test_the_examples_for_vroom_run(tmp_path):
    for folder in ("build", "examples"):
        (tmp_path / folder).symlink_to(ROOT / folder)
    script = "".join(examples_in("vroom.md", "sh"))
    text = subprocess.check_output(["sh", "-ec", script], cwd=tmp_path, text=True)
    assert '"geometry"' in text
    assert "valid: cost 3200" in text


def test_the_python_examples_run(tmp_path, monkeypatch):
    (tmp_path / "examples").symlink_to(ROOT / "examples")
    monkeypatch.chdir(tmp_path)
    names = {}
    for example in examples_in("python.md", "python"):
        exec(example, names)
    assert names["batch"].plans[1].cost == pytest.approx(5 + 19 + 7 + 7)


def test_each_working_rule_has_the_cost_that_its_example_says():
    page = (ROOT / "docs" / "working-rules.md").read_text()
    road, *examples = (json.loads(text) for text in examples_in("working-rules.md", "json"))
    costs = [float(text.replace(",", "")) for text in re.findall(r"costs\s\*\*([\d,.]+)\*\*", page)]
    plans = [haulplan.solve(haulplan.Problem.from_dict(road | keys), iterations=200) for keys in examples]
    assert [plan.cost for plan in plans] == pytest.approx(costs)
    assert {plan.status for plan in plans} == {"optimal"}
