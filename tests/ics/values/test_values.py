"""What typed text means, in Python and on the device."""

import csv
import random
import re
from dataclasses import asdict
from datetime import UTC

import pytest

from tests.support.files import cases_of, outside_file
from tests.support.javascript import call_each
from webapp.ics import values
from webapp.ics.fields import Field
from webapp.ics.forms.ics220.sections import BASE_KINDS
from webapp.ics.values.phones import tel_link
from webapp.ics.values.times import minutes_of, moment_of, spell_moment

CASES = cases_of("values")
EACH_CASE = [(kind, case) for kind, cases in CASES.items() for case in cases]
OREGON = "N 44° 21.500' W 121° 45.250'"
GUAM = "N 13° 26.000' E 144° 47.000'"


def field_of(kind, key="value"):
    return Field(key, "Value", kind, choices=BASE_KINDS if kind == "choice" else {})


def in_python(calls):
    return [asdict(values.read(*call)) for call in calls]


def on_the_device(calls):
    lean = [({"key": f.key, "type": f.type, "choices": f.choices}, *rest) for f, *rest in calls]
    return call_each("ics/values/index.js", "read", lean)


in_both = pytest.mark.parametrize("read_each", [in_python, on_the_device])


def as_case(typed, reading):
    problem = reading["problem"] or {}
    case = {"typed": typed} | {key: problem[key] for key in ("level", "fix") if problem.get(key)}
    return case if reading["stored"] == typed else case | {"stored": reading["stored"]}


@pytest.fixture(scope="module")
def slips():
    """Each case with seeded slips of the finger, and with pieces of other cases."""
    chance = random.Random(220)
    keys = [*"0123456789" * 2, *" .,-/:()+'\"°oOnNwWeEsStTxap\n\u00a0\u200b’–８٨ſİK🚁"]
    calls = []
    for kind, case in EACH_CASE * 30:
        text = case["typed"]
        for _ in range(chance.randint(1, 3)):
            at, other = chance.randint(0, len(text)), chance.choice(CASES[kind])["typed"]
            piece = chance.choice(["", chance.choice(keys), other[chance.randint(0, len(other)) :]])
            text = text[:at] + piece + text[at + chance.randint(0, 2) :]
        calls.append((field_of(kind), text, chance.choice([OREGON, GUAM, ""])))
    return calls


@in_both
def test_each_case_is_stored_and_judged_as_written_down(read_each):
    readings = read_each([(field_of(kind), case["typed"], OREGON) for kind, case in EACH_CASE])
    for (kind, case), reading in zip(EACH_CASE, readings, strict=True):
        assert as_case(case["typed"], reading) == case, kind


def test_every_type_has_cases():
    assert CASES.keys() == values.TYPES.keys()


def test_the_cases_hold_every_line_of_the_reference():
    held = [
        (kind, case["typed"], case.get("stored", case["typed"]), case.get("level", ""))
        for kind, case in EACH_CASE
    ]
    for line in csv.DictReader(outside_file("reference/typed-values.csv").decode().splitlines()):
        assert (line["kind"], line["typed"], line["stored"], line["finding"]) in held


def test_every_offered_fix_is_a_value_without_a_problem():
    for kind, case in EACH_CASE:
        if "fix" in case:
            assert values.read(field_of(kind), case["fix"], OREGON) == values.Reading(case["fix"])


def test_the_device_reads_slips_as_python_does(slips):
    for call, here, there in zip(slips, in_python(slips), on_the_device(slips), strict=True):
        assert here == there, call


def test_respelling_twice_changes_nothing_more(slips):
    for field, text, near in slips:
        once = values.read(field, text, near)
        assert values.read(field, once.stored, near) == once, text


def test_a_doubted_value_stays_as_typed(slips):
    for field, text, near in slips:
        reading = values.read(field, text, near)
        assert not reading.problem or reading.stored in (text, "TBD", "TBA")


def test_respelling_keeps_every_letter_of_a_name_and_every_digit_of_a_phone_number(slips):
    for field, text, near in slips:
        stored = values.read(field, text, near).stored
        if field.type == "name" and stored:
            assert "".join(stored.lower().split()) == "".join(text.lower().split())
        if field.type in ("phone", "contact") and text.isascii():
            # A leading 1, the country code, may go.
            assert re.sub("[^02-9]", "", stored) == re.sub("[^02-9]", "", text)


@in_both
def test_the_incident_settles_a_longitude_with_no_hemisphere(read_each):
    nears = (GUAM, OREGON, "")
    guam, oregon, nowhere = read_each([(field_of("position"), "13.44, 144.79", n) for n in nears])
    assert guam == {"stored": "N 13° 26.400' E 144° 47.400'", "problem": None}
    assert oregon["problem"]["level"] == nowhere["problem"]["level"] == "warning"


@in_both
def test_text_beyond_the_limit_is_kept_and_is_an_error(read_each):
    name, text = field_of("text", "incident.name"), field_of("paragraph")
    calls = [(name, "🚁" * 100), (text, "é" * 10_000), (name, "a" * 101), (text, "a" * 10_001)]
    readings = read_each(calls)
    assert [reading["stored"] for reading in readings] == [typed for _, typed in calls]
    assert [reading["problem"] for reading in readings[:2]] == [None, None]
    assert [reading["problem"]["rule"] for reading in readings[2:]] == ["V-LENGTH"] * 2
    assert readings[3]["problem"]["message"] == "Shorten this to 10,000 characters. It has 10,001."


def test_a_full_field_of_one_thing_is_read_alike():
    pieces = ("9", "9.", "9 ", "(", "$a", "a/", "168.625 ", "5415550142 ")
    calls = [(field_of(kind), (piece * 10_000)[:10_000]) for kind in CASES for piece in pieces]
    assert in_python(calls) == on_the_device(calls)


def test_moments_and_minutes_are_the_same_on_the_device():
    texts = [case["typed"] for kind in ("time", "datetime") for case in CASES[kind]]

    def milliseconds(text):
        return (moment := moment_of(text)) and moment.replace(tzinfo=UTC).timestamp() * 1000

    mirrors = {"minutesOf": minutes_of, "momentOf": milliseconds, "spellMoment": spell_moment}
    for name, function in mirrors.items():
        there = call_each("ics/values/times.js", name, [[text] for text in texts])
        assert there == [function(text) for text in texts]


def test_a_moment_is_spelled_as_on_paper():
    assert spell_moment("2026-08-14T06:00") == "08/14/2026 0600"
    assert spell_moment("tomorrow") == "tomorrow"
    assert [minutes_of(text) for text in ("0000", "2400", "TBD")] == [0, 1440, None]


@pytest.mark.parametrize(
    ("text", "coordinates"),
    [
        ("N 44° 30.000' W 121° 45.000'", (44.5, -121.75)),
        ("Pine Lake (44.5, -121.75)", (44.5, -121.75)),
        ("33 30 S 151 15 E", (-33.5, 151.25)),
        ("44.5, 121.75", None),
        ("N 44 61 W 121 45", None),
        ("Meadow", None),
    ],
)
def test_coordinates_come_only_from_a_certain_position(text, coordinates):
    assert values.coordinates_of(text) == coordinates


@pytest.mark.parametrize(
    ("text", "link"),
    [
        ("541-555-0142", "tel:+1-541-555-0142"),
        ("541-555-0142 x12", "tel:+1-541-555-0142;ext=12"),
        ("122.925 or (541) 555-0110 / 541-555-0111", "tel:+1-541-555-0110"),
        ("8816 3155 0142", "tel:+881-6-315-50142"),
        ("170.0125 123.0 165.2500 123.0", None),
        ("+999 5555 0142", None),
        ("911", "tel:911"),
        ("Room 911", None),
        ("555-0142", None),
        ("via dispatch", None),
    ],
)
def test_only_a_whole_phone_number_dials(text, link):
    assert tel_link(text) == link
