"""Sun times. `cases/sun.csv` holds figures from NOAA and the US Naval Observatory."""

import csv
import random
from dataclasses import asdict
from datetime import date, timedelta
from pathlib import Path

import pytest

from tests.support.javascript import call_each
from webapp.ics.content import Content
from webapp.ics.sun import Sun, sun_for, sun_on, time_zone_at
from webapp.ics.values.times import minutes_of

PUBLISHED = Path(__file__).parents[1] / "cases/sun.csv"
CEDAR_GULCH = "N 44° 21.500' W 121° 45.250'"
UTQIAGVIK = ("71.29, -156.79", "America/Anchorage")
DAY = date(2026, 8, 14)


def test_sun_times_are_within_a_minute_of_the_published_ones():
    rows = list(csv.DictReader(PUBLISHED.read_text().splitlines()))
    assert len(rows) == 77
    for row in rows:
        sun = sun_on(f"{row['lat']}, {row['lon']}", row["tz"], date.fromisoformat(row["date"]))
        assert abs(minutes_of(sun.sunrise) - minutes_of(row["sunrise"])) <= 1, row
        assert abs(minutes_of(sun.sunset) - minutes_of(row["sunset"])) <= 1, row


def test_days_without_a_sunrise_or_sunset_say_so():
    assert sun_on(*UTQIAGVIK, date(2026, 6, 21)) == Sun("No sunrise", "No sunset", False, False)
    assert sun_on(*UTQIAGVIK, date(2026, 12, 21)) == Sun("No sunrise", "No sunset", False, True)


def test_the_arctic_sun_stays_down_only_in_winter():
    days = [date(2026, 1, 1) + timedelta(days) for days in range(365)]
    assert {day.month for day in days if sun_on(*UTQIAGVIK, day).always_down} == {11, 12, 1}


@pytest.mark.parametrize(
    ("location", "zone", "change"),
    [
        ("-33.86, 151.21", "Australia/Sydney", date(2026, 10, 4)),
        ("N 52.84 E 173.18", "America/Adak", date(2026, 3, 8)),
    ],
)
def test_near_the_date_line_the_clocks_go_forward_on_the_right_day(location, zone, change):
    before, after = (sun_on(location, zone, day) for day in (change - timedelta(1), change))
    assert 55 < minutes_of(after.sunrise) - minutes_of(before.sunrise) <= 60
    assert 60 <= minutes_of(after.sunset) - minutes_of(before.sunset) < 65


def test_a_form_has_the_sun_of_the_day_on_which_its_period_starts():
    night = {"period.from": "2026-08-14T18:00", "period.to": "2026-08-15T06:00"}
    content = Content({"incident.location": CEDAR_GULCH})
    assert sun_for(content.with_values(night)) == Sun("0609", "2013", True, False)
    assert sun_for(content) is None


@pytest.mark.parametrize("zone", ["Pacific Time", "America", "../zone", "a\0b", "x" * 10_000])
def test_there_is_no_sun_in_an_unknown_zone(zone):
    assert sun_on(CEDAR_GULCH, zone, DAY) is None


def test_a_zone_and_a_sun_come_only_from_a_certain_position():
    assert time_zone_at(CEDAR_GULCH) == "America/Los_Angeles"
    assert time_zone_at("33.45, -112.07") == "America/Phoenix"
    assert time_zone_at("44.358, 121.754") is None
    assert sun_on("The meadow", "America/Los_Angeles", DAY) is None


def on_the_device(cases):
    keys = ("incident.location", "incident.time_zone", "period.from")
    contents = [dict(zip(keys, (at, zone, f"{day}T06:00"), strict=True)) for at, zone, day in cases]
    return call_each("ics/sun.js", "sunFor", [[{"values": v, "rows": {}}] for v in contents])


def test_the_device_computes_the_same_minute():
    rows = csv.DictReader(PUBLISHED.read_text().splitlines())
    cases = [(f"{r['lat']}, {r['lon']}", r["tz"], date.fromisoformat(r["date"])) for r in rows]
    for place in (
        UTQIAGVIK,
        ("N 13.44 E 144.79", "Pacific/Guam"),
        ("N 52.84 E 173.18", "America/Adak"),
        ("N 1.87 W 157.43", "Pacific/Kiritimati"),
        ("N 23.7 E 90.4", "Asia/Dhaka"),
    ):
        cases += [(*place, date(2026, 1, 1) + timedelta(days)) for days in range(365)]
    chance = random.Random(220)
    for _ in range(500):
        north, east = chance.uniform(-90, 90), chance.uniform(-180, 180)
        day = DAY + timedelta(chance.randrange(3650))
        cases.append((f"{north:+.4f}, {east:+.4f}", f"Etc/GMT{-round(east / 15):+d}", day))
    for case, sun in zip(cases, on_the_device(cases), strict=True):
        assert sun == asdict(sun_on(*case)), case


def test_the_device_has_no_sun_without_a_zone_a_position_and_a_day():
    cases = [
        (CEDAR_GULCH, "", DAY),
        (CEDAR_GULCH, "Pacific Time", DAY),
        ("The meadow", "America/Los_Angeles", DAY),
        (CEDAR_GULCH, "America/Los_Angeles", "soon"),
    ]
    assert on_the_device(cases) == [None] * 4
