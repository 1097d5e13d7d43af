"""Sunrise and sunset at the incident, computed with no network."""

from dataclasses import dataclass
from datetime import UTC, date, datetime, time, timedelta
from functools import lru_cache
from zoneinfo import ZoneInfo

from webapp.ics.content import Content
from webapp.ics.values import coordinates_of
from webapp.ics.values.times import moment_of

# NOAA's and the Naval Observatory's horizon. Astral's own allows for less refraction, which moves
# an Alaskan summer sunset by more than a minute.
ZENITH = 90.833


@dataclass(frozen=True)
class Sun:
    sunrise: str
    """`0609`, or "No sunrise"."""
    sunset: str
    """The one that ends this day's light, even if it comes after midnight."""
    rises_and_sets: bool
    always_down: bool


def sun_for(content: Content) -> Sun | None:
    """The sun of the day on which the form's period starts."""
    start = moment_of(content["period.from"])
    if start is None:
        return None
    return sun_on(content["incident.location"], content["incident.time_zone"], start.date())


def sun_times(content: Content) -> dict[str, str]:
    sun = sun_for(content)
    return {"sunrise": sun.sunrise if sun else "", "sunset": sun.sunset if sun else ""}


def with_sun_times(content: Content) -> Content:
    """The computed times, wherever none has been typed."""
    computed = sun_times(content)
    return content.with_values({key: content[key].strip() or computed[key] for key in computed})


@lru_cache(maxsize=256)
def sun_on(location: str, time_zone: str, day: date) -> Sun | None:
    """None where the position or the zone is unreadable. No zone means the position's own."""
    from astral import Observer, SunDirection
    from astral.sun import time_of_transit, zenith

    coordinates = coordinates_of(location)
    zone = _zone(time_zone.strip() or time_zone_at(location) or "")
    if coordinates is None or zone is None:
        return None
    observer = Observer(*coordinates)
    # Astral counts days by longitude, and near the date line a zone's calendar is a day apart.
    ahead_of_utc = timedelta(hours=observer.longitude / 15)
    solar_day = (datetime.combine(day, time(12), zone).astimezone(UTC) + ahead_of_utc).date()
    noon = datetime.combine(solar_day, time(12), UTC) - ahead_of_utc

    def crossing(direction: SunDirection, on: date = solar_day) -> str:
        try:
            moment = time_of_transit(observer, on, ZENITH, direction, with_refraction=False)
        except ValueError:
            return ""
        # Where the sun rises before midnight UTC, as on Guam, astral gives the next day's sunrise.
        if direction is SunDirection.RISING and moment > noon + timedelta(hours=1):
            return crossing(direction, on - timedelta(days=1))
        return f"{(moment + timedelta(seconds=30)).astimezone(zone):%H%M}"

    rises, sets = crossing(SunDirection.RISING), crossing(SunDirection.SETTING)
    return Sun(
        rises or "No sunrise",
        sets or "No sunset",
        rises_and_sets=bool(rises and sets),
        # Without a crossing the sun either skims the horizon at noon at best, or stands high.
        always_down=not (rises and sets) and zenith(observer, noon, False) > ZENITH - 1,
    )


def time_zone_at(location: str) -> str | None:
    coordinates = coordinates_of(location)
    if coordinates is None:
        return None
    from tzfpy import get_tz

    latitude, longitude = coordinates
    return get_tz(longitude, latitude) or None


def _zone(name: str) -> ZoneInfo | None:
    try:
        return ZoneInfo(name)
    except (KeyError, ValueError, OSError):
        return None
