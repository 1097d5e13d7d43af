"""Automated Flight Following messages."""

from contextlib import suppress
from datetime import UTC, datetime

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.support.files import outside_file
from tests.support.tokens import message, position
from webapp.exchange import UnreadableFile
from webapp.exchange.aff import Report, read_reports

FLYING = (
    '<altitude units="meters">1524</altitude><speed units="meters/sec">51.4</speed>'
    '<heading units="Track-True">360</heading>'
)


def read(data):
    notes = []
    return read_reports(data, datetime.now(UTC), notes), notes


def test_a_vendor_s_message_gives_its_unit_s_last_position():
    last = Report(
        "300034012609560",
        "2018-05-18T10:02:20+00:00",
        -36.85814,
        174.76066,
        328,
        0,
        64,
        "HBEAT",
        "",
    )
    assert read(outside_file("public-files/aff-positions.xml")) == ([last], [])


@pytest.mark.parametrize("host", ["www.aff.gov", "aff.gov"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_either_namespace_gives_feet_knots_and_utc(host, encoding):
    one = position("7", more=FLYING, at="2020-08-14T10:05:00.5-07:00", callsign="H-51")
    data = message(one, namespace=f"https://{host}/affSchema").decode().encode(encoding)
    report = Report("7", "2020-08-14T17:05:00+00:00", 44.35, -121.75, 5000, 100, 0, "", "H-51")
    assert read(data) == ([report], [])


def test_an_altitude_in_unknown_units_is_left_out():
    [report], _ = read(message(position("1", more='<altitude units="FL">85</altitude>')))
    assert report.feet is None


@pytest.mark.parametrize(
    ("bad", "why"),
    [
        (position("", 1), "esn"),
        (position("2", lat="91"), "on earth"),
        (position("2", long="nan"), "on earth"),
        (position("2", lat="0", long="0.0"), "no GPS fix"),
        (position("2").replace("esn", 'fix="Invalid" esn'), "no GPS fix"),
        (position("2", at="2020-08-14"), "dateTime"),
        (position("2", at="0001-01-01T00:00:00+05:00"), "dateTime"),
        (position("2", at="2999-01-01T00:00:00Z"), "future"),
    ],
    ids=range(8),
)
def test_a_bad_position_is_skipped_with_a_note_and_the_rest_is_read(bad, why):
    reports, [note] = read(message(bad, position("1")))
    assert [report.unit for report in reports] == ["1"]
    assert note.startswith("Skipped 1 of 2")
    assert why in note


@pytest.mark.parametrize(
    ("data", "why"),
    [
        (b"", "no Automated Flight Following"),
        (b"<data><row/></data>", "no Automated Flight Following"),
        (message(position("1"))[:-20], "not valid XML"),
        (b'<!DOCTYPE data [<!ENTITY a "b">]>' + message(), "entities"),
        (message("<a>" * 40 + "</a>" * 40), "32 levels"),
        (message("<acPos/>" * 20_001), "20,000"),
    ],
    ids=range(6),
)
def test_what_is_no_message_or_is_beyond_the_limits_is_refused(data, why):
    with pytest.raises(UnreadableFile, match=why):
        read(data)


@settings(derandomize=True, max_examples=150, deadline=None, database=None)
@given(st.integers(0, 330), st.integers(0, 8), st.text('0123456789-+.,:eTZinf<>"/ ', max_size=8))
def test_a_damaged_message_gives_places_on_earth_or_a_clear_error(start, length, text):
    whole = message(position("1", more=FLYING, at="2020-08-14T10:05:00Z"))
    with suppress(UnreadableFile):
        for report in read(whole[:start] + text.encode() + whole[start + length :])[0]:
            assert abs(report.latitude) <= 90
            assert abs(report.longitude) <= 180
