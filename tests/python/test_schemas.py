import copy
import functools
import json
import operator

import pytest
from jsonschema import Draft202012Validator
from referencing import Registry, Resource

import haulplan
from command import ROOT, small_problem

SCHEMAS = {
    name: json.loads((ROOT / f"schemas/{name}.schema.json").read_text())
    for name in ("problem", "plan", "events")
}
STRANGER = "qqqqqqqqqq"
PROBLEM = {
    "network": {
        "links": [{"from": 1, "to": 2, "distance": 3, "two_way": True}],
        "nodes": [{"id": 1, "x": 0, "y": 0}],
        "changes": [{"from": 1, "to": 2, "slowdown": 2}],
    },
    "hubs": [{"id": "yard", "node": 1}],
    "trucks": [
        {"id": "van", "count": 2, "capacity": 5, "breaks": [{"window": [5, 9], "duration": 1}]},
        {"id": "spare", "capacity": 0.5},
    ],
    "shipments": [{"id": "a", "from": 1, "to": 2, "load": 1, "pickup_window": [[0, None]]}],
}
EVENTS = {
    "progress": [{"truck": "van", "stops_done": 0}],
    "closed_links": [{"from": 2, "to": 1}],
    "changed_links": [{"from": 1, "to": 2, "distance": 4}],
    "broken_trucks": [{"truck": "van", "unit": 2}],
    "frozen_trucks": [{"truck": "spare"}],
    "delays": [{"truck": "spare", "time": 1}],
}


def validator(name, schemas=SCHEMAS):
    Draft202012Validator.check_schema(schemas[name])
    files = [(f"{own}.schema.json", Resource.from_contents(schema)) for own, schema in schemas.items()]
    return Draft202012Validator(schemas[name], registry=Registry().with_resources(files))


def refusal(name, document):
    try:
        problem = haulplan.Problem.from_dict(document if name == "problem" else PROBLEM)
        if name == "events":
            haulplan.reroute(problem, haulplan.solve(problem), document)
    except haulplan.InputError as error:
        return str(error)
    return None


def with_value(document, path, value):
    changed = copy.deepcopy(document)
    functools.reduce(operator.getitem, path[:-1], changed)[path[-1]] = value
    return changed


@pytest.mark.parametrize(
    ("name", "path", "record"),
    [
        ("problem", (), None),
        ("problem", ("network",), "network"),
        ("problem", ("network", "links", 0), "link"),
        ("problem", ("network", "nodes", 0), "node"),
        ("problem", ("network", "changes", 0), "change"),
        ("problem", ("hubs", 0), "hub"),
        ("problem", ("trucks", 0), "truck"),
        ("problem", ("trucks", 0, "breaks", 0), "break"),
        ("problem", ("shipments", 0), "shipment"),
        ("events", (), None),
        ("events", ("progress", 0), "progress"),
        ("events", ("closed_links", 0), "road"),
        ("events", ("changed_links", 0), "changed_road"),
        ("events", ("broken_trucks", 0), "broken_truck"),
        ("events", ("frozen_trucks", 0), "truck"),
        ("events", ("delays", 0), "delay"),
    ],
)
def test_schema_and_reader_know_the_same_keys_and_refuse_the_same_kinds_of_value(name, path, record):
    document, schema = PROBLEM if name == "problem" else EVENTS, validator(name)
    assert (refusal(name, document), schema.is_valid(document)) == (None, True)
    keys = (SCHEMAS[name]["$defs"][record] if record else SCHEMAS[name])["properties"]
    strange = with_value(document, (*path, STRANGER), 1)
    assert set(refusal(name, strange).split("the keys here are ")[1].split(", ")) == set(keys)
    assert not schema.is_valid(strange)
    for key in keys:
        for value in (None, True, -1, 0.5, 1, "1", [], [1, 2]):
            changed = with_value(document, (*path, key), value)
            assert schema.is_valid(changed) or refusal(name, changed), (key, value)


def closed(schema):
    if isinstance(schema, dict):
        inner = {key: closed(value) for key, value in schema.items()}
        return inner | (
            {"additionalProperties": False} if "type" in schema and "properties" in schema else {}
        )
    return [closed(item) for item in schema] if isinstance(schema, list) else schema


def test_the_examples_and_all_that_haulplan_writes_are_described():
    examples = ROOT / "examples"
    for name in ("day", "shifts", "village"):
        validator("problem").validate(json.loads((examples / f"{name}.json").read_text()))
    validator("events").validate(json.loads((examples / "events.json").read_text()))

    small = haulplan.Problem.from_dict(small_problem(1, 1, depot=True))
    plans = [
        haulplan.solve(examples / f"{name}.json", iterations=500) for name in ("day", "shifts", "village")
    ]
    plans += [
        haulplan.reroute(plans[0].problem, plans[0], examples / "events.json", iterations=500, paths=True),
        haulplan.reroute(plans[2].problem, plans[2], {"time": "07:10", "closed_links": [{"way": 14}]}),
        haulplan.solve(small, method="qa"),
        haulplan.solve_with_sampler(small, haulplan.Annealer(), seed=1),
    ]
    for plan in plans:
        validator("plan", SCHEMAS | {"plan": closed(SCHEMAS["plan"])}).validate(plan.to_dict())
        validator("problem").validate(plan.problem.to_dict())


@pytest.mark.parametrize(
    "plan", [{}, {"routes": [{"stops": []}]}, {"routes": [{"truck": 1, "stops": [{"action": "pickup"}]}]}]
)
def test_both_refuse_a_plan_without_its_decisions(plan):
    assert not validator("plan").is_valid(plan)
    with pytest.raises(haulplan.InputError, match="is missing"):
        haulplan.Plan.from_dict(plan)
