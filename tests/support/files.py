"""The files that tests read."""

import json
from pathlib import Path

import pytest

from webapp.exchange.form_file import read_form_file
from webapp.ics.content import Content

ROOT = Path(__file__).parents[2]
SAMPLES = ROOT / "webapp" / "samples"
SHARED = ROOT.parent / "shared"
"""Other people's files, which are not the project's to hold."""


def read_sample(name):
    return read_form_file((SAMPLES / f"{name}.json").read_bytes())[0]


def cases_of(name):
    return json.loads((ROOT / "tests" / "cases" / f"{name}.json").read_text("utf-8"))


def as_the_case_says(content, case):
    """With a rule's case's values and rows."""
    return Content(content.values | case.get("values", {}), content.rows | case.get("rows", {}))


def outside_file(name):
    if not SHARED.exists():
        pytest.skip("../shared is absent")
    return (SHARED / name).read_bytes()


WILDFIRE = SAMPLES / "granite-creek" / "ics220.json"
"""A large fire's ICS 220."""


def read_wildfire():
    return read_form_file(WILDFIRE.read_bytes())[0]
