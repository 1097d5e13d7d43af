"""Operational periods, whose times are wall-clock times in the incident's zone.

`static/js/ics/periods.js` is the same thing on the device.
"""

from collections.abc import Collection, Mapping, Sequence
from datetime import datetime
from functools import lru_cache
from typing import Protocol, TypeVar
from zoneinfo import ZoneInfo

MOMENT = "%Y-%m-%dT%H:%M"
WHOLE_INCIDENT = "all"
"""In place of a period's key, for a form that belongs to the whole incident."""
KEY = "%Y%m%dT%H%M"
PLAN = "iap"
"""Stands for the published plan, beside the kinds of form."""


class Span(Protocol):
    @property
    def starts(self) -> str: ...
    @property
    def ends(self) -> str: ...


AnySpan = TypeVar("AnySpan", bound=Span)


def key_of(starts: str) -> str:
    """A period is named for its start, so two devices that add it offline add the same one."""
    return starts.replace("-", "").replace(":", "")


@lru_cache(maxsize=256)
def start_of(key: str) -> str | None:
    try:
        starts = datetime.strptime(key, KEY).strftime(MOMENT)
    except ValueError:
        return None
    return starts if key_of(starts) == key and is_moment(starts) else None


def is_moment(text: str) -> bool:
    try:
        moment = datetime.strptime(text, MOMENT)
    except ValueError:
        return False
    # A form's rules read no later year, so such a period could never be signed.
    return moment.strftime(MOMENT) == text and 1900 <= moment.year < 2200


def wall_clock(instant: datetime, time_zone: str) -> str:
    return instant.astimezone(ZoneInfo(time_zone)).strftime(MOMENT)


def current_index(periods: Sequence[Span], now: str) -> int:
    """The period under way, or else the one to come, or else the last. They are in order."""
    under_way = [n for n, period in enumerate(periods) if period.starts <= now < period.ends]
    to_come = (n for n, period in enumerate(periods) if period.starts > now)
    return under_way[-1] if under_way else next(to_come, len(periods) - 1)


def under_way(periods: Sequence[AnySpan], now: str) -> list[AnySpan]:
    return [period for period in periods if period.starts <= now < period.ends]


def preferred(
    periods: Sequence[AnySpan], now: str, released: Mapping[str, Collection[str]], kind: str
) -> AnySpan:
    """Of several under way, the newest that has released that kind, or else a plan, or any form.

    `released` has the kinds by period key. With no period under way, it is the current one.
    """

    def rank(period: Span) -> tuple[int, str]:
        kinds = released.get(key_of(period.starts), ())
        return 3 if kind in kinds else 2 if PLAN in kinds else 1 if kinds else 0, period.starts

    return max(under_way(periods, now), key=rank, default=periods[current_index(periods, now)])


def spell_period(starts: str, ends: str) -> str:
    """As it is said: "Fri Aug 14, 0600–2200", or "Fri Aug 14, 1800 – Sat Aug 15, 0600"."""
    if not starts:
        return "The whole incident"
    start, end = datetime.strptime(starts, MOMENT), datetime.strptime(ends, MOMENT)
    if start.date() == end.date():
        return f"{spell_day_and_time(start)}–{end:%H%M}"
    return f"{spell_day_and_time(start)} – {spell_day_and_time(end)}"


def spell_day_and_time(moment: datetime) -> str:
    return f"{moment:%a %b} {moment.day}, {moment:%H%M}"
