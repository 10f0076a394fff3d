"""The package's modules import in one direction."""

import ast
import graphlib

import pytest

from command import ROOT


def imported_by(source):
    """Dotted names, from anywhere in the module: functions, `if TYPE_CHECKING` and `import_module` too."""
    for node in ast.walk(ast.parse(source)):
        match node:
            case ast.Import(names=names):
                yield from (alias.name for alias in names)
            case ast.ImportFrom(module=module, names=names, level=level):
                origin = ".".join(filter(None, ["haulplan" if level else None, module]))
                yield from (f"{origin}.{alias.name}" for alias in names)
            case ast.Call(func=function, args=[ast.Constant(value=str(name)), *_]):
                if ast.unparse(function).endswith(("import_module", "__import__")):
                    yield f"haulplan{name}" if name.startswith(".") else name


def cycle_in(sources):
    """The modules of one cycle, or None. A name in the package that is no module comes from `__init__`."""
    graph = {module: set() for module in sources}
    for module, source in sources.items():
        for name in imported_by(source):
            package, inner, *_ = [*name.split("."), None]
            if package == "haulplan":
                graph[module].add(inner if inner in sources else "__init__")
    try:
        graphlib.TopologicalSorter(graph).prepare()
    except graphlib.CycleError as error:
        return error.args[1][::-1]
    return None


def test_no_modules_import_each_other():
    package = ROOT / "python" / "haulplan"
    files = [*package.rglob("*.py"), *package.rglob("*.pyi")]
    assert {file.parent for file in files} == {package}, "this test knows no subpackages"
    sources = {file.stem: file.read_text() for file in files}
    # The compiled core imports it, to raise InputError.
    sources["_core"] += "\nimport haulplan.errors"
    assert cycle_in(sources) is None


@pytest.mark.parametrize(
    "way_back",
    [
        "import haulplan.upper",
        "from haulplan import upper",
        "from haulplan import Upper",
        "from .upper import Upper",
        "if TYPE_CHECKING:\n    from haulplan.upper import Upper",
        "def late():\n    from . import upper",
        "importlib.import_module('haulplan.upper')",
    ],
)
def test_a_hidden_cycle_is_found(way_back):
    sources = {"__init__": "from haulplan.upper import Upper", "upper": "from haulplan import lower"}
    assert cycle_in(sources | {"lower": "import json"}) is None
    assert {"upper", "lower"} <= set(cycle_in(sources | {"lower": way_back}))
