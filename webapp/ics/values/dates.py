"""Dates, in the US order that the forms ask for."""

import re
from datetime import date

from webapp.ics.values.reading import Reading, error
from webapp.ics.values.spelling import plain
from webapp.ics.values.twin_data import TIMES

MONTHS: tuple[str, ...] = TIMES["MONTHS"]
WEEKDAYS: tuple[str, ...] = TIMES["WEEKDAYS"]
WEEKDAY = TIMES.pattern("WEEKDAY")
ORDERS: tuple[re.Pattern[str], ...] = TIMES["ORDERS"]
DOTTED = TIMES.pattern("DOTTED")
DAY_FIRST = TIMES.pattern("DAY_FIRST")


def read_date(text: str) -> Reading:
    typed = plain(text)
    weekday = WEEKDAY.match(typed)
    rest = typed[weekday.end() :] if weekday else typed
    parts = next(filter(None, (order.fullmatch(rest) for order in ORDERS)), None)
    if parts is None:
        return error(text, "V-DATE", TIMES.message("notADate"))
    year = int(parts["year"]) + (2000 if len(parts["year"]) == 2 else 0)
    month, day = _month(parts["month"]), int(parts["day"])
    found = _calendar_day(year, month, day)
    swapped = _calendar_day(year, day, month) if DAY_FIRST.fullmatch(rest) else None
    if found is None and swapped:
        return error(text, "V-DATE", TIMES.message("monthFirst"), swapped.isoformat())
    if found is None:
        return error(text, "V-DATE", TIMES.message("noSuchDay"))
    # Those who write dates with dots mostly put the day first.
    if DOTTED.match(rest) and day <= 12 and day != month:
        return error(text, "V-DATE", TIMES.message("eitherWay"), found.isoformat())
    if weekday and weekday[1].lower() != WEEKDAYS[found.weekday()]:
        return error(text, "V-DATE", TIMES.message("wrongWeekday"))
    return Reading(found.isoformat())


def _month(typed: str) -> int:
    if typed.isdigit():
        return int(typed)
    return next((n for n, name in enumerate(MONTHS, 1) if name.startswith(typed.lower())), 0)


def _calendar_day(year: int, month: int, day: int) -> date | None:
    try:
        return date(year, month, day) if 1900 <= year < 2200 else None
    except ValueError:
        return None
