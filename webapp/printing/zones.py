"""What a time zone is called on paper. Mirrored by `static/js/printing/zones.js`."""

from collections import defaultdict
from datetime import UTC, datetime, timedelta
from functools import cache
from zoneinfo import ZoneInfo, available_timezones

SEASONS = [datetime(year, month, 15, tzinfo=UTC) for year in (2025, 2027) for month in (1, 7)]
"""When each zone is asked for its abbreviations."""
YEARS = range(1980, 2100)


def spell_zone(name: str, moments: list[datetime]) -> str:
    """`PDT`, `PDT to PST` where the clocks change, or `UTC-5` where there is no abbreviation.

    Without a date, a zone gives all its abbreviations. One that is unknown stays as it was typed.
    """
    if not (zone := _zone(name)):
        return name
    known = _abbreviations(zone)
    offsets = [_minutes(at.replace(tzinfo=zone)) for at in moments if at.year in YEARS]
    said = dict.fromkeys(known.get(offset) or _from_utc(offset) for offset in offsets)
    return " to ".join(said) or "/".join(known.values()) or name


@cache
def zone_table() -> dict[str, str]:
    """For the device, whose browser knows few abbreviations, and other ones.

    `-480=PST -420=PDT` gives the names of the zones that have these, with spaces between.
    """
    names = defaultdict(list)
    for name in sorted(available_timezones() - {"localtime"}):
        if (zone := _zone(name)) and (known := _abbreviations(zone)):
            names[" ".join(f"{offset}={said}" for offset, said in known.items())].append(name)
    return {known: " ".join(some) for known, some in names.items()}


def _zone(name: str) -> ZoneInfo | None:
    try:
        return ZoneInfo(name)
    except (KeyError, ValueError, OSError):
        return None


def _abbreviations(zone: ZoneInfo) -> dict[int, str]:
    """By minutes ahead of UTC. The database gives figures such as `-05` where there is none."""
    found: dict[int, str] = {}
    for local in (moment.astimezone(zone) for moment in SEASONS):
        if (said := local.tzname() or "").isalpha():
            found.setdefault(_minutes(local), said)
    return found


def _minutes(moment: datetime) -> int:
    return (moment.utcoffset() or timedelta()) // timedelta(minutes=1)


def _from_utc(offset: int) -> str:
    hours, minutes = divmod(abs(offset), 60)
    return f"UTC{'-' if offset < 0 else '+'}{hours}" + (f":{minutes:02}" if minutes else "")
