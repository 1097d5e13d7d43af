"""Text on which `scripts/fuzz.py` found that the work grew faster than the input."""

import re

import pytest

from tests.ics.plan.cedar_gulch import changed
from tests.support.backtracking import steps
from webapp.exchange import importing
from webapp.exchange.tables.shapes import worksheet
from webapp.ics.plan import radio
from webapp.ics.plan.checks import disagreements
from webapp.printing import filling


def growth(pattern, piece, method="search"):
    short, long = (steps(pattern, piece * count, method) for count in (100, 200))
    return long / short


def test_the_count_of_steps_tells_quadratic_from_linear():
    assert growth(re.compile(r"\d+x"), "1") > 3.9
    assert growth(re.compile(r"\d+"), "1") < 2.1


@pytest.mark.parametrize(
    ("pattern", "piece", "method"),
    [
        pytest.param(radio.FIGURE, "1", "search", id="digits in a contact"),
        pytest.param(radio.SPOKEN["fixed-wing"], "air air rotor ", "search", id="fixed-wing"),
        pytest.param(radio.SPOKEN["rotary-wing"], "air air fixed ", "search", id="rotary-wing"),
        pytest.param(importing.JSON, b"\n", "match", id="blank lines before JSON"),
        pytest.param(importing.MARKUP, b"\n", "match", id="blank lines before XML"),
        pytest.param(worksheet.WHICH, "-", "search", id="dashes in a heading"),
        pytest.param(filling.STEP, " ", "search", id="spaces in a drawn signature"),
        pytest.param(filling.STEP, "1", "search", id="digits in a drawn signature"),
    ],
)
def test_twice_the_text_takes_a_pattern_twice_the_steps(pattern, piece, method):
    assert growth(pattern, piece, method) < 2.3


def test_a_contact_of_many_channels_is_not_read_again_for_each(monkeypatch):
    read, channels_of = [], radio.channels_of
    monkeypatch.setattr(radio, "channels_of", lambda text: read.append(text) or channels_of(text))
    contact = "166.6125 or " * 100
    plan = changed({"ics204-a personnel.supervisor.contact": contact})
    assert disagreements(plan, only="ics204-a")["ics204-a"] == []
    assert 0 < read.count(contact) < 5
