"""Imports run one way, in Python and in the scripts, and folders stay easy to find one's way in."""

import ast
import re
from collections import Counter

import pytest

from tests.support.files import ROOT
from webapp.moved import MOVED

PACKAGE, SCRIPTS = ROOT / "webapp", ROOT / "static" / "js"
WEB = ("flask", "flask_login", "flask_sqlalchemy", "sqlalchemy", "webapp.app", "webapp.views")
STORE = ("db", "writing", "team", "iap", "helibase", "sync", "backups")
"""Each folder of the store imports only those before it."""
NEVER_IMPORTS = {
    "ics": (*WEB, "webapp.store", "webapp.printing", "webapp.exchange", "webapp.commands"),
    "exchange": (*WEB, "webapp.store", "webapp.printing", "webapp.commands"),
    "printing": (*WEB, "webapp.store", "webapp.exchange", "webapp.commands"),
    "store": ("webapp.app", "webapp.views", "webapp.commands", "webapp.serving"),
    "views": ("webapp.app", "webapp.commands"),
    "views/http": tuple(f"webapp.views.{name}" for name in ("forms", "team", "iap", "sync")),
    **{
        f"store/{folder}": tuple(f"webapp.store.{name}" for name in (*STORE[index + 1 :], "demo"))
        for index, folder in enumerate(STORE)
    },
}
SCRIPT_LAYERS = ("ics", "printing", "sync", "page", "forms", "helibase", "iap", "team", "server")
"""Likewise for the scripts' folders."""
SCRIPT_IMPORT = re.compile(r'(?<!@)import(?:\(| | [^;"]*? from )"(\.[^"]+)"')
SOURCES = ("webapp", "templates", "static/js", "static/css", "service_worker")
MOST_FILES = 20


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


def test_a_folder_of_scripts_imports_nothing_from_above_it():
    assert {file.parts[len(SCRIPTS.parts)] for file in SCRIPTS.glob("*/*.js")} <= set(SCRIPT_LAYERS)
    pairs = {
        (file, target)
        for file in SCRIPTS.glob("*/**/*.js")
        for name in SCRIPT_IMPORT.findall(file.read_text("utf-8"))
        if (target := (file.parent / name).resolve()).is_relative_to(SCRIPTS)
    }

    def rank(file):
        return SCRIPT_LAYERS.index(file.relative_to(SCRIPTS).parts[0])

    assert len(pairs) > 500
    assert sorted((a.name, b.name) for a, b in pairs if rank(b) > rank(a)) == []


def test_airboss_itself_uses_no_path_that_has_moved():
    def is_old(name):
        module, _, last = name.rpartition(".")
        is_submodule = (ROOT / f"{name.replace('.', '/')}.py").exists()
        return f"{module}:{last}" in MOVED or ({module, name} & MOVED.keys() and not is_submodule)

    tops = ("webapp", "tests", "bench", "scripts")
    files = [file for top in tops for file in (ROOT / top).rglob("*.py")]
    assert [(f.name, name) for f in files for name in imports_in(f) if is_old(name)] == []


def test_no_folder_is_crowded_and_no_two_differ_by_an_s():
    files = [
        file
        for top in SOURCES
        for file in (ROOT / top).rglob("*")
        if file.suffix in (".py", ".js", ".html", ".css")
    ]
    counts = Counter(file.parent for file in files)
    assert [folder for folder, count in counts.items() if count > MOST_FILES] == []
    assert [folder for folder in counts if folder.with_name(f"{folder.name}s") in counts] == []
