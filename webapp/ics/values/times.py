"""Times on the 24-hour clock, alone or with a date. All are wall-clock times at the incident."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime, timedelta

from webapp.ics.values.dates import read_date
from webapp.ics.values.reading import Reading, error, warning
from webapp.ics.values.spelling import plain
from webapp.ics.values.twin_data import TIMES

DAY = 24 * 60
LONGEST_MOMENT = 60
LONGEST_STATUS = 200

CLOCK = TIMES.pattern("CLOCK")
NOON = TIMES.pattern("NOON")
UNDECIDED = TIMES.pattern("UNDECIDED")
IN_WORDS = TIMES.pattern("IN_WORDS")
ABBREVIATION = TIMES.pattern("ABBREVIATION")
RANGE = TIMES.pattern("RANGE")
UNIVERSAL = TIMES.pattern("UNIVERSAL")
WITH_NOTE = TIMES.pattern("WITH_NOTE")
WORD = TIMES.pattern("WORD")
FIGURES = TIMES.pattern("FIGURES")
SPAN = TIMES.pattern("SPAN")
BACK_AT = TIMES.pattern("BACK_AT")
BETWEEN_DATE_AND_TIME = TIMES.pattern("BETWEEN_DATE_AND_TIME")


@dataclass(frozen=True)
class Clock:
    minutes: int
    says_more: bool = False
    """It has seconds or a zone, which the usual spelling would drop."""


def read_time(text: str) -> Reading:
    typed = plain(text)
    if clock := _clock(typed):
        return Reading(text if clock.says_more else spell_time(clock.minutes))
    words = typed.upper() if ABBREVIATION.fullmatch(typed) else text
    if UNDECIDED.fullmatch(typed):
        return warning(words, "V-TIME", TIMES.message("stillOpen"))
    if IN_WORDS.fullmatch(typed):
        return Reading(words)
    if (ends := RANGE.fullmatch(typed)) and _clock(ends[1]) and _clock(ends[2]):
        return Reading(text)
    if UNIVERSAL.search(typed):
        return warning(text, "V-TIME", TIMES.message("localTime"))
    noted = WITH_NOTE.fullmatch(typed)
    # Words are never wrong, but a time among them can be: "ETA 2560", "0875 if clear".
    is_mistyped = noted and FIGURES.fullmatch(noted[1]) and not _clock(noted[1])
    if (noted and _clock(noted[1])) or (WORD.search(typed) and not is_mistyped):
        return Reading(text)
    digits = typed.replace("O", "0").replace("o", "0")
    meant = _clock(digits) or (_clock(f"{typed}:00") if len(typed) <= 2 else None)
    return error(
        text, "V-TIME", TIMES.message("notATime"), spell_time(meant.minutes) if meant else ""
    )


def minutes_of(text: str) -> int | None:
    """Minutes since midnight, up to 1,440 for 2400."""
    clock = _clock(plain(text))
    return clock.minutes if clock else None


def span_of(text: str) -> tuple[int, int] | None:
    """The first and the last minute of "0800-1000". Of "0800" or "0800 if clear", both are one."""
    typed = plain(text)
    if (ends := RANGE.fullmatch(typed)) and (one := _clock(ends[1])) and (two := _clock(ends[2])):
        return one.minutes, two.minutes
    clock = _clock(typed) or ((found := SPAN.match(typed)) and _clock(found[1]))
    return (clock.minutes, clock.minutes) if clock else None


def earliest(text: str) -> int | None:
    """When it begins, also where a status says when that ends: "Maint until 1300"."""
    if span := span_of(text):
        return span[0]
    return minutes_of(found[1]) if (found := BACK_AT.search(plain(text)[:LONGEST_STATUS])) else None


def spell_time(minutes: int) -> str:
    return f"{minutes // 60:02}{minutes % 60:02}"


def read_datetime(text: str) -> Reading:
    typed = plain(text)
    if found := _moment(typed):
        moment, clock = found
        return Reading(text if clock.says_more else moment.isoformat(timespec="minutes"))
    if UNIVERSAL.search(typed):
        return error(text, "V-DATETIME", TIMES.message("noOffset"))
    for day, _ in _dates_with_clocks(typed):
        if day.problem and day.problem.fix:
            return error(text, "V-DATETIME", day.problem.message)
    return error(text, "V-DATETIME", TIMES.message("notAMoment"))


def moment_of(text: str) -> datetime | None:
    found = _moment(plain(text))
    return found[0] if found else None


def spell_moment(text: str) -> str:
    """As the paper forms have it: "08/14/2026 0600"."""
    moment = moment_of(text)
    return f"{moment:%m/%d/%Y %H%M}" if moment else text


def _clock(typed: str) -> Clock | None:
    if NOON.fullmatch(typed):
        return Clock(DAY // 2)
    parts = CLOCK.fullmatch(typed)
    if not parts or not (parts["minute"] or parts["half"]):
        return None
    hour, minute = int(parts["hour"]), int(parts["minute"] or 0)
    half = (parts["half"] or "").lower()
    if (half == "a" and hour > 12) or (half == "p" and hour in (0, 24)):
        return None
    if half and hour <= 12:
        hour = hour % 12 + (12 if half == "p" else 0)
    if minute > 59 or hour * 60 + minute > DAY:
        return None
    return Clock(hour * 60 + minute, bool(parts["zone"] or float(parts["second"] or 0)))


def _dates_with_clocks(typed: str) -> Iterator[tuple[Reading, Clock]]:
    """Each way to cut the text in two so that one side is a time."""
    if len(typed) > LONGEST_MOMENT:
        return
    for gap in BETWEEN_DATE_AND_TIME.finditer(typed):
        before, after = typed[: gap.start()], typed[gap.end() :]
        for day, time in ((before, after), (after, before)):
            if clock := _clock(time):
                yield read_date(day), clock


def _moment(typed: str) -> tuple[datetime, Clock] | None:
    for day, clock in _dates_with_clocks(typed):
        if not day.problem:
            return datetime.fromisoformat(day.stored) + timedelta(minutes=clock.minutes), clock
    return None
