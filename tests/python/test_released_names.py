"""The flags and the Python names of release a878fd0 are all still there."""

import ast
import inspect
import pkgutil
from inspect import Parameter

import pytest

import haulplan
from command import ROOT
from command import haulplan as command

# Each subcommand's files, and the flags that it or its other flags require.
NETWORK = {"--network": "roads.csv"}
REQUIRED = {
    "solve": ([], NETWORK),
    "check": (["plan.json"], NETWORK),
    "reroute": (["plan.json", "events.json"], NETWORK),
    "report": (["plan.json"], NETWORK | {"--output": "plan.html"}),
    "export": ([], NETWORK | {"--model": "milp"}),
    "decode": (["values.txt"], NETWORK),
    "generate": ([], NETWORK | {"--shipments": "1"}),
    "matrix": (["roads.csv"], {}),
}
NUMBERS = {"C": "1.5", "G": "0.5", "M": "2", "N": "2", "S": "1.5", "X": "2.5"}
POSITIONAL = (Parameter.POSITIONAL_ONLY, Parameter.POSITIONAL_OR_KEYWORD)


def listed(name):
    lines = (ROOT / "tests" / "released" / name).read_text().splitlines()
    return [line for line in lines if not line.startswith("#")]


def uses_of(spellings, value=None):
    for flag in spellings.split(","):
        if value is None:
            yield [flag]
        else:
            yield from ([flag, choice] for choice in NUMBERS.get(value, value).split("|"))


@pytest.mark.parametrize("subcommand", REQUIRED)
def test_every_flag_and_choice_is_accepted(subcommand):
    """An unknown flag is refused once all others are parsed, and so nothing is read, solved or sent."""
    flags = [line.split()[1:] for line in listed("flags.txt") if line.split()[0] == subcommand]
    assert flags
    files, others = REQUIRED[subcommand]
    for spellings, *value in flags:
        required = [f"{flag}={given}" for flag, given in others.items() if flag not in spellings.split(",")]
        for use in uses_of(spellings, *value):
            refusal = command(subcommand, *files, *required, *use, "--unheard-of", status=2).stderr
            assert "argument was not expected: --unheard-of (" in refusal, use


def test_help_and_version_are_accepted():
    assert command("--version").stdout.split() == ["haulplan", haulplan.__version__]
    for subcommand in [[], *([name] for name in REQUIRED)]:
        assert command(*subcommand, "-h").stdout == command(*subcommand, "--help").stdout != ""


def assert_takes(function, parameters):
    """Every call that `parameters` allowed still binds, to the same names and with the same defaults."""
    released = inspect.signature(eval(f"lambda {parameters}: None")).parameters
    now = inspect.signature(function).parameters
    positional = [name for name, old in released.items() if old.kind in POSITIONAL]
    assert list(now)[: len(positional)] == positional
    for name, old in released.items():
        if old.kind == Parameter.VAR_KEYWORD:
            assert any(new.kind == old.kind for new in now.values())
            continue
        assert now[name].kind in (old.kind, Parameter.POSITIONAL_OR_KEYWORD), name
        if old.default is ...:
            assert now[name].default is not Parameter.empty, name
        elif old.default is not Parameter.empty:
            assert now[name].default == old.default, name
    for name in now.keys() - released.keys():
        variadic = now[name].kind in (Parameter.VAR_POSITIONAL, Parameter.VAR_KEYWORD)
        assert variadic or now[name].default is not Parameter.empty, name


def attributes_of(owner):
    """With those that only its instances have."""
    assigned = {
        node.attr
        for node in ast.walk(ast.parse(inspect.getsource(owner)))
        if isinstance(node, ast.Attribute)
        and ast.unparse(node.value) == "self"
        and isinstance(node.ctx, ast.Store)
    }
    return {*dir(owner), *inspect.get_annotations(owner), *assigned}


@pytest.mark.parametrize("line", listed("python-names.txt"), ids=lambda line: line.partition("(")[0])
def test_every_python_name_is_kept(line):
    path, called, parameters = line.removesuffix(")").partition("(")
    package, module, name, *member = path.split(".")
    owner = pkgutil.resolve_name(f"{package}.{module}:{name}")
    assert getattr(haulplan, name) is owner
    assert name in haulplan.__all__ or name == "Annealer"
    if called:
        assert_takes(getattr(owner, *member) if member else owner, parameters)
    elif member:
        assert member[0] in attributes_of(owner)


@pytest.mark.parametrize(
    ("error", "bases"),
    [
        (haulplan.InputError, [haulplan.HaulplanError, ValueError]),
        (haulplan.MissingExtraError, [haulplan.InputError, ImportError]),
        (haulplan.SolverError, [haulplan.HaulplanError, RuntimeError]),
        (haulplan.NoSolutionError, [haulplan.SolverError]),
        (haulplan.InputWarning, [UserWarning]),
    ],
)
def test_errors_are_caught_as_they_were(error, bases):
    assert all(issubclass(error, base) for base in bases)
