from datetime import datetime, timedelta
from types import SimpleNamespace

import pytest

from tests.support.files import cases_of
from tests.support.javascript import call_each
from webapp.ics import periods

CASES = cases_of("periods")


def on_device(function, calls):
    return call_each("ics/periods.js", function, calls)


def test_both_find_the_current_period():
    listed, cases = CASES["periods"], CASES["current"]
    spans = [SimpleNamespace(**period) for period in listed]
    assert [[now, periods.current_index(spans, now)] for now, _ in cases] == cases
    found = on_device("currentPeriod", [[listed, now] for now, _ in cases])
    assert found == [listed[index] for _, index in cases]


def test_both_spell_a_period_alike():
    cases = CASES["spelled"]
    expected = [spelled for *_, spelled in cases]
    assert [periods.spell_period(starts, ends) for starts, ends, _ in cases] == expected
    assert on_device("spellPeriod", [[{"starts": s, "ends": e}] for s, e, _ in cases]) == expected


def test_both_name_a_period_for_its_start():
    starts, keys = map(list, zip(*CASES["keys"], strict=True))
    assert list(map(periods.key_of, starts)) == on_device("keyOf", [[s] for s in starts]) == keys
    assert list(map(periods.start_of, keys)) == on_device("startOf", [[k] for k in keys]) == starts


def test_both_read_the_wall_clock_alike():
    calls = [(datetime.fromisoformat(instant), zone) for instant, zone, _ in CASES["wall_clock"]]
    expected = [moment for *_, moment in CASES["wall_clock"]]
    assert [periods.wall_clock(*call) for call in calls] == expected
    assert on_device("wallClock", [[at.timestamp() * 1000, zone] for at, zone in calls]) == expected


def test_the_device_proposes_the_same_hours_on_the_next_free_day():
    found = on_device(
        "nextPeriod", [[[last] if last else [], now] for last, now, *_ in CASES["next"]]
    )
    assert found == [{"starts": starts, "ends": ends} for *_, starts, ends in CASES["next"]]


@pytest.mark.parametrize(
    "key", ["", "20260230T0600", "2026814T600", "20260814T2400", "22000101T0000", "٢٠٢٦0814T0600"]
)
def test_a_key_that_is_no_plain_date_names_no_period(key):
    assert periods.start_of(key) is None


def span(hours):
    """ "14 18-30" is from 1800 on the 14th until 0600 on the next day."""
    day, ends = hours.split()
    moments = (datetime(2026, 8, int(day)) + timedelta(hours=int(n)) for n in ends.split("-"))
    return dict(zip(("starts", "ends"), (m.strftime(periods.MOMENT) for m in moments), strict=True))


def test_the_next_period_is_the_next_of_the_same_shift():
    cases = [
        (["14 6-22", "14 18-30"], 0, "15 6-22"),
        (["14 6-18", "14 18-30"], 0, "15 6-18"),
        (["14 6-18", "14 18-30", "15 7-19"], 0, "15 7-19"),
        (["14 6-18", "14 18-30", "15 6-18"], 1, "15 18-30"),
        (["14 6-30", "14 18-30", "15 6-30"], 1, "15 18-30"),
        (["14 6-30", "14 18-30", "15 18-30"], 0, "15 6-30"),
        (["14 14-30", "15 6-30"], 0, "15 6-30"),
        (["14 14-22", "14 22-30", "15 6-20"], 0, "15 6-20"),
        (["14 6-22", "17 6-22"], 0, "17 6-22"),
    ]
    calls = [[list(map(span, every)), span(every[n]), "2026-08-14T19:00"] for every, n, _ in cases]
    assert call_each("ics/shifts.js", "periodToStart", calls) == [span(c[2]) for c in cases]


def test_the_previous_period_is_the_last_of_the_same_shift_or_else_the_last():
    cases = [
        (["14 6-22", "14 18-30", "15 6-22"], 0),
        (["14 6-22", "14 18-30", "15 6-22", "15 18-30"], 1),
        (["14 6-22", "14 18-30"], 0),
        (["10 6-30", "12 12-36", "13 12-36", "14 6-30"], 2),
    ]
    calls = [[list(map(span, every)), span(every[-1])] for every, _ in cases]
    assert call_each("ics/shifts.js", "periodBefore", calls) == [span(e[n]) for e, n in cases]


def test_the_period_proposed_is_that_of_the_shift_that_is_due_first():
    every = ["14 6-22", "14 18-30", "15 6-22", "15 18-30"]
    calls = [[list(map(span, every[:n])), "2026-08-14T19:00"] for n in (2, 3)]
    assert call_each("ics/shifts.js", "periodToAdd", calls) == list(map(span, every[2:]))
