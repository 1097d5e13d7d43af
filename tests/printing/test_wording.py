"""Frequencies in columns, and the names of time zones, on the server and on the device."""

import json
from datetime import UTC, datetime
from pathlib import Path

import pytest

from tests.printing.copies import sample_of
from tests.printing.pages import said
from tests.support.javascript import call_each
from webapp.ics.forms import FORMS
from webapp.printing.channel_columns import columns_of
from webapp.printing.views import pages_of
from webapp.printing.zones import spell_zone, zone_table

CHANNELS = json.loads((Path(__file__).parents[1] / "cases/channel_columns.json").read_bytes())
COLUMNS = ("receive", "receive_tone", "transmit", "transmit_tone", "note")
SUMMER, WINTER = "2026-08-14T06:00", "2026-01-14T06:00"
ZONES = [
    ("America/Los_Angeles", [SUMMER, "2026-08-14T22:00"], "PDT"),
    ("America/Los_Angeles", [WINTER], "PST"),
    ("America/Los_Angeles", ["2026-10-31T18:00", "2026-11-01T06:00"], "PDT to PST"),
    ("America/Los_Angeles", ["2026-11-01T01:30"], "PDT"),
    ("America/Los_Angeles", ["2026-03-08T02:30"], "PST"),
    ("America/Los_Angeles", [], "PST/PDT"),
    ("America/Phoenix", [SUMMER], "MST"),
    ("US/Alaska", [SUMMER], "AKDT"),
    ("Pacific/Guam", [SUMMER], "ChST"),
    ("Australia/Sydney", [WINTER], "AEDT"),
    ("Europe/Madrid", [SUMMER], "CEST"),
    ("America/Bogota", [SUMMER], "UTC-5"),
    ("Asia/Kathmandu", [SUMMER], "UTC+5:45"),
    ("Pacific time", [SUMMER], "Pacific time"),
    ("", [SUMMER], ""),
]


def test_a_frequency_goes_into_columns_with_no_guess_and_no_loss():
    texts = [case["text"] for case in CHANNELS]
    on_device = call_each("printing/channel-columns.js", "columnsOf", [[text] for text in texts])
    for case, device_rows in zip(CHANNELS, on_device, strict=True):
        rows = columns_of(case["text"])
        assert [[row.get(key, "") for key in COLUMNS] for row in rows] == case["rows"], case["text"]
        assert device_rows == rows, case["text"]


def test_a_zone_has_its_abbreviation_for_the_period_or_else_its_offset():
    cases = [(name, list(map(datetime.fromisoformat, times))) for name, times, _ in ZONES]
    wanted = [spelled for _, _, spelled in ZONES]
    assert [spell_zone(*case) for case in cases] == wanted
    jobs = [
        [name, [at.replace(tzinfo=UTC).timestamp() * 1000 for at in moments], zone_table()]
        for name, moments in cases
    ]
    assert call_each("printing/zones.js", "spellZone", jobs) == wanted


@pytest.mark.parametrize("kind", FORMS)
def test_every_form_names_its_zone_by_the_abbreviation(kind):
    on_paper = said(*pages_of(sample_of(kind)))
    assert "PDT" in on_paper
    assert "Los_Angeles" not in on_paper
