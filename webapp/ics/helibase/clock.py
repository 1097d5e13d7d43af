"""Moments as seconds since 1970, and the incident's wall clock."""

from datetime import date, datetime, timedelta
from functools import lru_cache
from zoneinfo import ZoneInfo

from webapp.ics.helibase.declaration import DAY, HOUR, MINUTE, PATTERNS
from webapp.ics.values.spelling import pattern

EPOCH = datetime(1970, 1, 1)
MOMENT, DATE = pattern(PATTERNS["moment"]), pattern(PATTERNS["date"])


@lru_cache(maxsize=4096)
def day_number(text: str) -> int | None:
    """The days since 1970, if the text is a date."""
    try:
        return (date.fromisoformat(text) - EPOCH.date()).days if DATE.fullmatch(text) else None
    except ValueError:
        return None


def add_days(day: str, days: int) -> str:
    return (date.fromisoformat(day) + timedelta(days)).isoformat()


def minutes_in(seconds: int) -> int:
    return (seconds + 30) // MINUTE


def spell_hours(seconds: int) -> str:
    """Like `1:45`."""
    hours, minutes = divmod(minutes_in(max(seconds, 0)), 60)
    return f"{hours}:{minutes:02}"


class Clock:
    """A time zone that is not known is taken as UTC."""

    def __init__(self, time_zone: str) -> None:
        self.zone: ZoneInfo | None
        try:
            self.zone = ZoneInfo(time_zone.strip())
        except (KeyError, ValueError, OSError):
            self.zone = None

    def offset(self, instant: int) -> int:
        ahead = self.zone and datetime.fromtimestamp(instant, self.zone).utcoffset()
        return int(ahead.total_seconds()) if ahead else 0

    def instant(self, at: str) -> int | None:
        """With no offset, a time that the clocks show twice is the first of the two."""
        found = MOMENT.fullmatch(at)
        day = day_number(found[1]) if found else None
        if not found or day is None:
            return None
        wall = day * DAY + int(found[2]) * HOUR + int(found[3]) * MINUTE + int(found[4] or 0)
        if zone := found[5]:
            ahead = int(zone[1:3] or 0) * HOUR + int(zone[4:] or 0) * MINUTE
            return wall + ahead if zone[0] == "-" else wall - ahead
        offsets = (self.offset(wall - DAY), self.offset(wall + DAY))
        return wall - next((one for one in offsets if self.offset(wall - one) == one), offsets[0])

    def wall(self, instant: int) -> str:
        return (EPOCH + timedelta(seconds=instant + self.offset(instant))).isoformat()

    def date(self, instant: int) -> str:
        return self.wall(instant)[:10]

    def stamp(self, instant: int) -> str:
        """An event's `at`, with seconds and offset."""
        ahead = self.offset(instant)
        return f"{self.wall(instant)}{'-' if ahead < 0 else '+'}{spell_hours(abs(ahead)):0>5}"

    def spell(self, instant: int) -> str:
        """Like `0930 on 2026-08-14`."""
        wall = self.wall(instant)
        return f"{wall[11:13]}{wall[14:16]} on {wall[:10]}"
