"""Python reads from `static/js/ics/data` just what the scripts import from it."""

import json
import re
from string import Formatter

import pytest

from tests.support.files import ROOT
from tests.support.javascript import call_each
from webapp.ics.values.twin_data import FOLDER, TwinData

NAMES = sorted(file.stem for file in FOLDER.glob("*.js"))


def sources(folder, pattern):
    return [file.read_text("utf-8") for file in (ROOT / folder).rglob(pattern)]


def test_both_languages_read_the_same_constants():
    helper = ROOT / "tests" / "ics" / "constants_of.js"
    exported = call_each(helper, "constantsOf", [[name] for name in NAMES])
    assert "radio" in NAMES
    for name, there in zip(NAMES, exported, strict=True):
        constants = TwinData.named(name).constants
        here = {key: constants[key] for key in there}
        assert there
        assert json.loads(json.dumps(here, default=lambda one: [one.source, one.flags])) == there


@pytest.mark.parametrize("name", NAMES)
def test_both_languages_give_each_message_and_fill_all_its_gaps(name):
    messages = TwinData.named(name).constants.get("MESSAGES", {})
    python = "".join(sources("webapp", "*.py"))
    scripts = "".join(text for text in sources("static/js", "*.js") if f'data/{name}.js"' in text)
    here = re.findall(rf'{name.upper()}\.message\(\s*"(\w+)"(?=(.*))', python)
    there = re.findall(r"MESSAGES\.(\w+)(?=(.*))", scripts)
    for uses in (here, there):
        assert {key for key, _ in uses} == set(messages)
        for key, rest in uses:
            gaps = [gap for _, gap, *_ in Formatter().parse(messages[key]) if gap]
            assert [gap for gap in gaps if not re.search(rf"\b{gap}\b", rest)] == [], key


def test_a_pattern_means_what_it_does_in_javascript():
    data = TwinData(r'const A = /(?<n>\d)[$/]\$/; export const B = joined("i", A, "k$");', "a.js")
    assert data.pattern("B").search("5/$K")["n"] == "5"
    unlike = ["5/$k\n", "\N{ARABIC-INDIC DIGIT FIVE}/$k", "5/$\N{KELVIN SIGN}"]
    assert [text for text in unlike if data.pattern("B").search(text)] == []


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ('// A note\nconst A = new RegExp("a");', "a.js, line 2: Python cannot read new"),
        ("const A = [...B];", "line 1: Python cannot read \\."),
        ("const A = /a/m;", "cannot read m"),
        ("const A = [1,", "a.js breaks off"),
        ("const A = /(?<!b)a/;", "looks behind"),
    ],
)
def test_what_one_language_would_read_differently_is_refused(text, cause):
    with pytest.raises(ValueError, match=cause):
        TwinData(text, "a.js")["A"]
