"""The tree that an ICS 203 describes, in Python and on the device."""

import json
from dataclasses import asdict

import pytest

from tests.ics.organizations import LONG_NAMES, SAMPLE, full
from tests.support.files import cases_of
from tests.support.javascript import call_each
from webapp.ics.content import Content
from webapp.ics.forms.ics203 import ICS203
from webapp.ics.organization import organization_of

CASES = cases_of("ics203_organization")


def content_of(case):
    return Content(case["values"], case.get("rows", {}))


def outline(position, indent=""):
    """A line a position. A star marks one that widens no span of control."""
    holders = "; ".join(
        "deputy " * h.deputy + " | ".join(h.names) + (h.agency and f" [{h.agency}]")
        for h in position.holders
    )
    yield indent + "* " * position.advises + position.title + (holders and f": {holders}")
    for below in position.below:
        yield from outline(below, indent + "  ")


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["name"])
def test_the_organization_is_as_the_case_says(case):
    assert list(outline(organization_of(content_of(case)))) == case["outline"]


def test_the_device_finds_the_same_organization():
    contents = [SAMPLE, full(LONG_NAMES), *map(content_of, CASES)]
    here = json.loads(json.dumps([asdict(organization_of(content)) for content in contents]))
    calls = [[content.as_json()] for content in contents]
    assert call_each("ics/organization.js", "organizationOf", calls) == here


def test_everyone_who_can_be_named_on_the_form_stands_in_it_once():
    content = full()
    typed = (pattern for pattern, field in ICS203.typed_fields.items() if field.type == "name")
    named = [content[path] for pattern in typed for path in content.expand(pattern)]
    holders = [holder for each in organization_of(content).walk() for holder in each.holders]
    assert sorted(name for holder in holders for name in holder.names) == sorted(named)
