"""Fields that name rows, and statuses: alike in Python and on the device."""

from dataclasses import asdict

import pytest

from tests.support.files import cases_of, read_sample, read_wildfire
from tests.support.javascript import call_each
from webapp.ics.comparison import differences
from webapp.ics.content import Content
from webapp.ics.forms import FORMS
from webapp.ics.readers_copy import written_out
from webapp.ics.references import following, renamed
from webapp.ics.values.spelling import matching
from webapp.ics.values.statuses import CANNOT_FLY

ICS220 = FORMS["ics220"]
FIRE = read_wildfire().content
RENAMED = [
    ("HT-718, HT-7CH, H-0KA", "HT-7CH", "HT-47", "HT-718, HT-47, H-0KA"),
    ("h5gc and H-2GC", "H-5GC", "H-6GC", "H-6GC and H-2GC"),
    ("N407GC (H-7GC)", "H-7GC", "Medic 7", "N407GC (Medic 7)"),
    ("H-1, H-10", "H-1", "H-9", "H-9, H-10"),
    ("Command north", "Command", "CMD", "Command north"),
    ("A/A (TFR), 541-555-0140", "A/A (TFR)", "Air tactics $&", "Air tactics $&, 541-555-0140"),
    ("Fire", "", "H-1", "Fire"),
]


def test_a_name_is_replaced_only_where_it_stands_by_itself():
    calls, wanted = [case[:3] for case in RENAMED], [case[3] for case in RENAMED]
    assert [renamed(*call) for call in calls] == wanted
    assert call_each("ics/references.js", "renamed", calls) == wanted


@pytest.mark.parametrize(
    ("path", "name", "follows"),
    [
        (
            "helicopters.h9.call_sign",
            "H-07",
            {"ready_alert.medevac": "H-07", "extraction.e1.aircraft": "H-07"},
        ),
        ("bases.b4.name", "H-22", {"missions.m2.to": "H-22"}),
        ("bases.b4.name", "H-1", {}),
        ("bases.b4.name", "", {}),
    ],
)
def test_references_follow_a_row_unless_its_new_name_is_empty_or_taken(path, name, follows):
    call = (FIRE.with_values({path: name}), ICS220.pattern_of(path), FIRE[path], name)
    assert following(ICS220.fields, *call) == follows
    sent = (ICS220.as_json()["fields"], call[0].as_json(), *call[1:])
    assert dict(call_each("ics/references.js", "following", [sent])[0]) == follows


def test_readers_get_present_values_missions_and_computed_times():
    typed = {
        "frequencies.f2.am": "122.925",
        "sunset": "2000",
        "helicopters.h2.contact": "DECK, ICP",
    }
    content = FIRE.with_values(typed)
    read = written_out(ICS220, content)
    assert read["helicopters.h1.contact"] == "A/A Rotor: 122.925"
    assert read["helicopters.h2.contact"] == "DECK: 163.1000, ICP"
    assert read["helicopters.h12.contact"] == "541-555-0152"
    assert read["helicopters.h5.missions"] == "0830: Type 2, crew shuttle; 1100: Type 2, cargo"
    assert (read["sunrise"], read["cutoff"], read["shutdown"]) == ("0615", "1930", "2030")
    [there] = call_each("ics/readers-copy.js", "writtenOut", [(ICS220.as_json(), vars(content))])
    assert Content(**there).as_json() == read.as_json()


def test_a_status_says_whether_the_aircraft_can_fly():
    cases = cases_of("statuses")
    texts = [*cases["cannot fly"], *cases["can fly"]]
    there = call_each("ics/values/spelling.js", "matching", [(CANNOT_FLY, t) for t in texts])
    assert [text for text in texts if matching(CANNOT_FLY, text)] == cases["cannot fly"]
    assert [text for text, is_so in zip(texts, there, strict=True) if is_so] == cases["cannot fly"]


def test_tomorrow_keeps_standing_missions_and_no_day_off():
    tomorrow = ICS220.carried(FIRE)
    assert tomorrow.rows["missions"] == ["m1", "m4", "m7", "m8"]
    assert not [path for path in tomorrow.values if path.startswith("missions.m2.")]
    available = [tomorrow[f"helicopters.{row}.available"] for row in ("h1", "h4", "h7", "h12")]
    assert available == ["0800", "", "", "24 hr"]
    assert tomorrow["fixed_wing.w3.available"] == "Order thru ATGS"


def every_form():
    yield ICS220, FIRE
    for name in ("ics203", "ics204-a", "ics205a", "ics215", "ics211"):
        copy = read_sample(name)
        yield copy.form, copy.content


def test_the_device_carries_the_same():
    calls = [(form.as_json(), content.as_json()) for form, content in every_form()]
    there = [Content(**one).as_json() for one in call_each("ics/declaration.js", "carried", calls)]
    assert there == [form.carried(content).as_json() for form, content in every_form()]


def test_the_device_lists_the_same_differences():
    pairs = []
    for form, content in every_form():
        values = {
            p: f"{v}!" if n % 7 == 0 else v for n, (p, v) in enumerate(content.values.items())
        }
        rows = {key: ids[:0:-1] for key, ids in content.rows.items()}
        pairs += [(form, content, Content(values, rows)), (form, Content(values, rows), content)]
    here = [[asdict(one) for one in differences(*pair)] for pair in pairs]
    calls = [(form.as_json(), old.as_json(), new.as_json()) for form, old, new in pairs]
    assert all(here)
    assert call_each("ics/comparison.js", "differences", calls) == here
