"""The device reads a declaration as Python does."""

from dataclasses import asdict

import pytest

from tests.support.javascript import call_each
from webapp.ics.forms.ics220 import ICS220

FORM = ICS220.as_json()
CONTENT = ICS220.blank().with_values({"helicopters.h2.call_sign": "🚁" * 50})
CONTENT.rows = CONTENT.rows | {"helicopters": ["h2", "h1"]}
PATHS = [
    *("", "sunrise", "tfr", "tfr.number", "personnel.aobd.name", "constructor", "toString.a"),
    *("helicopters", "helicopters.h2", "helicopters.h2.base", "helicopters.h1.base"),
    *("helicopters.*.base", "helicopters.h 2.base", "helicopters.h2.paint", "frequencies.f3.fm"),
]
MEMBERS = [[], ["PILOT"], ["HEBM"], ["HEBM", "OSC"], ["OSC", "AOBD"]]


def on_the_device(function, calls):
    return call_each("ics/declaration.js", function, [(FORM, *call) for call in calls])


def key_at(path):
    field = ICS220.fields.get(ICS220.pattern_of(path))
    return field and field.key


@pytest.mark.parametrize(
    ("function", "mirrored", "calls"),
    [
        ("patternOf", ICS220.pattern_of, [[path] for path in PATHS]),
        ("rowOf", ICS220.row_of, [[path] for path in PATHS]),
        ("editorPosition", ICS220.editor_position, [[m, path] for m in MEMBERS for path in PATHS]),
        ("hasEditor", ICS220.has_editor, [[held] for held in MEMBERS]),
        ("blank", lambda: asdict(ICS220.blank()), [[]]),
    ],
)
def test_paths_and_grants_mean_the_same(function, mirrored, calls):
    assert on_the_device(function, calls) == [mirrored(*call) for call in calls]


def test_paths_are_described_in_the_same_words():
    words = on_the_device("describe", [[path, CONTENT.as_json()] for path in PATHS])
    assert words == [ICS220.describe(path, CONTENT) for path in PATHS]
    assert {"Frequency Air/Ground: FM", "Helicopter in row 2: Base"} < set(words)


def test_paths_lead_to_the_same_fields():
    fields = on_the_device("fieldAt", [[path] for path in PATHS])
    assert [field and field["key"] for field in fields] == [key_at(path) for path in PATHS]
    [walked] = on_the_device("walk", [[CONTENT.as_json()]])
    here = [(path, field.label) for path, field in ICS220.walk(CONTENT)]
    assert [(path, field["label"]) for path, field in walked] == here
