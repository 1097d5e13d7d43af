"""Whatever could be imported from the release still can."""

from importlib import import_module
from importlib.util import find_spec

from tests.support.release import FIXTURES

SCRIPTS = ("webapp.__main__", "webapp.store.migrations.env")
"""Importing one would run it."""


def is_there(line):
    module, _, name = line.partition(":")
    try:
        found = find_spec(module) if module in SCRIPTS else import_module(module)
    except ModuleNotFoundError:
        return False
    return found is not None and (not name or hasattr(found, name))


def test_every_released_module_and_public_name_can_be_imported():
    lines = (FIXTURES / "released-names.txt").read_text("utf-8").split()
    assert len(lines) == 2387
    assert [line for line in lines if not is_there(line)] == []
