"""Times on the 24-hour clock, alone or with a date. All are wall-clock times at the incident."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime, timedelta

from webapp.ics.values.dates import read_date
from webapp.ics.values.reading import Reading, error, warning
from webapp.ics.values.spelling import pattern, plain

DAY = 24 * 60
LONGEST_MOMENT = 60
LONGEST_STATUS = 200

CLOCK = pattern(
    r"(?P<hour>\d\d?)(?:(?: ?[:;.,h] ?| )?(?P<minute>\d\d)(?::(?P<second>[0-5]\d(?:\.\d{1,9})?))?)?"
    r" ?(?:(?P<half>[ap])\.? ?(?:m\.?)?|h|hrs?\.?|hours)?"
    r" ?(?:l|lt|local|(?P<zone>(?:[ecmph]|ak)[sd]?t))?"
)
NOON = pattern(r"(?:12 ?)?noon|midday")
UNDECIDED = pattern(r"tb[ad]|t\.b\.[ad]\.?|unk|unknown|pending|\?+")
IN_WORDS = pattern(
    r"o/r|n/?a|none|-+|asap|now|(?:on|upon|by) request|on[- ]?call|as (?:needed|required|assigned)"
    r"|stand[- ]?by|24 ?(?:h|hrs?|hours|/7)|all day|daylight|(?:first|last) light|dawn|dusk"
    r"|(?:no )?sun(?:rise|set)|midnight"
)
ABBREVIATION = pattern(r"tb[ad]|o/r|n/a|asap")
RANGE = pattern(r"(.{1,16}?) ?(?:-|to|until) ?(.{1,16})")
UNIVERSAL = pattern(r"\d ?(?:z|zulu|utc|gmt)$|:\d\d(?:\.\d{1,9})? ?[-+]\d\d:?\d\d$")
WITH_NOTE = pattern(
    r"(?:~ ?|(?:eta|etd|approx|about|after|by|est)\.? )?(\d\d?:?\d\d)"
    r"(?:[?+*]|,? (?![ap]\.?m\.?$).*)?"
)
WORD = pattern(r"\b(?!(?:[ap]m|hrs?|hours|o+)\b)[a-z]{2}|^[^\da-z]*[a-z]\D*$|[^\0-\x7f]")
FIGURES = pattern(r"\d\d?:\d\d|\d{4}")
SPAN = pattern(r"(?:~ ?|(?:eta|etd|approx|about|at|est)\.? )?(\d\d?:?\d\d)(?![\d:]| ?[ap]\.?m\b)")
BACK_AT = pattern(
    r"\b(?:until|till?|back|eta|after|by|from|ready|avail[a-z]*)\.?(?: (?:at|by|about|approx|@))?"
    r" ?(\d\d?:\d\d|\d{4})(?![\d:]| ?[ap]\.?m\b)(?!.*\btomorrow)"
)
BETWEEN_DATE_AND_TIME = pattern(r",? (?:(?:at|@|-) )?|[t@,]")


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
        return warning(words, "V-TIME", "The time is still open. Enter it once it is known.")
    if IN_WORDS.fullmatch(typed):
        return Reading(words)
    if (ends := RANGE.fullmatch(typed)) and _clock(ends[1]) and _clock(ends[2]):
        return Reading(text)
    if UNIVERSAL.search(typed):
        return warning(text, "V-TIME", "Times on this form are local. Enter the incident's time.")
    noted = WITH_NOTE.fullmatch(typed)
    # Words are never wrong, but a time among them can be: "ETA 2560", "0875 if clear".
    is_mistyped = noted and FIGURES.fullmatch(noted[1]) and not _clock(noted[1])
    if (noted and _clock(noted[1])) or (WORD.search(typed) and not is_mistyped):
        return Reading(text)
    digits = typed.replace("O", "0").replace("o", "0")
    meant = _clock(digits) or (_clock(f"{typed}:00") if len(typed) <= 2 else None)
    message = "Enter a time from 0000 to 2400, such as 0800 or 1430, or TBD."
    return error(text, "V-TIME", message, spell_time(meant.minutes) if meant else "")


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
        return error(text, "V-DATETIME", "Enter the incident's local time, without a UTC offset.")
    for day, _ in _dates_with_clocks(typed):
        if day.problem and day.problem.fix:
            return error(text, "V-DATETIME", day.problem.message)
    return error(text, "V-DATETIME", "Enter a real date and a time, such as 8/14/2026 0600.")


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
