"""Imports run one way: views, then store, printing and exchange, then ics."""

import ast
from pathlib import Path

import pytest

import webapp

PACKAGE = Path(webapp.__file__).parent
WEB = ("flask", "flask_login", "flask_sqlalchemy", "sqlalchemy", "webapp.app", "webapp.views")
NEVER_IMPORTS = {
    "ics": (*WEB, "webapp.store", "webapp.printing", "webapp.exchange", "webapp.commands"),
    "exchange": (*WEB, "webapp.store", "webapp.printing", "webapp.commands"),
    "printing": (*WEB, "webapp.store", "webapp.exchange", "webapp.commands"),
    "store": ("webapp.app", "webapp.views", "webapp.commands", "webapp.serving"),
    "views": ("webapp.app", "webapp.commands"),
}


def imports_in(file):
    for node in ast.walk(ast.parse(file.read_text("utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            assert not node.level, f"{file} has a relative import, which this test cannot follow"
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


@pytest.mark.parametrize("layer", NEVER_IMPORTS)
def test_a_layer_imports_nothing_from_above_it(layer):
    files = list((PACKAGE / layer).rglob("*.py"))
    banned = tuple(f"{name}." for name in NEVER_IMPORTS[layer])
    found = [
        (f.name, name) for f in files for name in imports_in(f) if f"{name}.".startswith(banned)
    ]
    assert files
    assert found == []
