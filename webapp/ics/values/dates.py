"""Dates, in the US order that the forms ask for."""

from datetime import date

from webapp.ics.values.reading import Reading, error
from webapp.ics.values.spelling import pattern, plain

MONTHS = (
    *("january", "february", "march", "april", "may", "june", "july"),
    *("august", "september", "october", "november", "december"),
)
WEEKDAYS = ("mon", "tue", "wed", "thu", "fri", "sat", "sun")
WEEKDAY = pattern(r"(mon|tue|wed|thu|fri|sat|sun)(?:s|r|rs|nes|ur)?(?:day)?[.,]{0,2} ")
ORDERS = (
    pattern(r"(?P<year>\d{4})[-/. ](?P<month>\d\d?)[-/. ](?P<day>\d\d?)"),
    pattern(r"(?P<year>20\d\d)(?P<month>[01]\d)(?P<day>\d\d)"),
    pattern(r"(?P<month>\d\d?) ?[-/.] ?(?P<day>\d\d?) ?[-/.] ?(?P<year>\d{4}|\d\d)"),
    pattern(
        r"(?P<day>\d\d?)(?:st|nd|rd|th)?[-/. ]{0,2}(?P<month>[a-z]{3,9})"
        r"[-/., ]{0,3}(?P<year>\d{4}|\d\d)"
    ),
    pattern(
        r"(?P<month>[a-z]{3,9})[-/. ]{0,2}(?P<day>\d\d?)(?:st|nd|rd|th)?"
        r"[-/, ]{1,2}(?P<year>\d{4}|\d\d)"
    ),
)
DOTTED = pattern(r"\d\d? ?\. ?\d")
DAY_FIRST = pattern(r"\d\d? ?[-/.] ?\d\d? ?[-/.] ?\d{4}")


def read_date(text: str) -> Reading:
    typed = plain(text)
    weekday = WEEKDAY.match(typed)
    rest = typed[weekday.end() :] if weekday else typed
    parts = next(filter(None, (order.fullmatch(rest) for order in ORDERS)), None)
    if parts is None:
        return error(text, "V-DATE", "Enter the date as month/day/year, such as 8/14/2026.")
    year = int(parts["year"]) + (2000 if len(parts["year"]) == 2 else 0)
    month, day = _month(parts["month"]), int(parts["day"])
    found = _calendar_day(year, month, day)
    swapped = _calendar_day(year, day, month) if DAY_FIRST.fullmatch(rest) else None
    if found is None and swapped:
        return error(text, "V-DATE", "Put the month before the day.", swapped.isoformat())
    if found is None:
        return error(text, "V-DATE", "There is no such day. Check the month, day and year.")
    # Those who write dates with dots mostly put the day first.
    if DOTTED.match(rest) and day <= 12 and day != month:
        message = "Day and month could be either way round. Enter month/day/year, with slashes."
        return error(text, "V-DATE", message, found.isoformat())
    if weekday and weekday[1].lower() != WEEKDAYS[found.weekday()]:
        return error(text, "V-DATE", "That date is on another day of the week. Check both.")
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
