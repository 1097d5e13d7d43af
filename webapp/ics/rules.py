"""The kinds of rule that a form can declare.

Rules are data, so that a device can apply them with no signal. `static/js/ics/rules.js` mirrors
each kind, and `tests/cases/` holds the cases that both must pass.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from webapp.ics.content import Content
from webapp.ics.sun import Sun
from webapp.ics.values import ERROR, WARNING, Level
from webapp.ics.values.times import minutes_of, moment_of

DAY = 24 * 60


@dataclass(frozen=True)
class Finding:
    rule: str
    level: Level
    path: str
    message: str
    fix: str = ""
    """A value that would put it right."""


@dataclass(frozen=True)
class When:
    """Holds if any of the paths has a value that matches. `*` is the row being checked."""

    paths: tuple[str, ...]
    matches: str = r"\S"

    def holds(self, content: Content, checked: str) -> bool:
        row_id = checked.split(".")[1] if "." in checked else ""
        values = (content[path.replace("*", row_id)] for path in self.paths)
        return any(re.search(self.matches, value, re.IGNORECASE) for value in values)


@dataclass(frozen=True, kw_only=True)
class Rule:
    code: str
    path: str
    """Where its findings stand. A pattern checks each row."""
    message: str
    level: Level = ERROR
    when: When | None = None
    unless: When | None = None

    def check(self, content: Content, sun: Sun | None) -> Iterator[Finding]:
        for path in content.expand(self.path):
            applies = not self.when or self.when.holds(content, path)
            excused = self.unless and self.unless.holds(content, path)
            if applies and not excused and self.broken(content, path, sun):
                yield Finding(self.code, self.level, path, self.message)

    def broken(self, content: Content, path: str, sun: Sun | None) -> bool:
        raise NotImplementedError


@dataclass(frozen=True, kw_only=True)
class Required(Rule):
    def broken(self, content: Content, path: str, sun: Sun | None) -> bool:
        return not content[path].strip()


@dataclass(frozen=True, kw_only=True)
class AtLeastOne(Rule):
    """Some row exists, or some value is filled, among the patterns."""

    among: tuple[str, ...]

    def broken(self, content: Content, path: str, sun: Sun | None) -> bool:
        return not any(
            pattern.endswith("*") or content[found].strip()
            for pattern in self.among
            for found in content.expand(pattern)
        )


@dataclass(frozen=True, kw_only=True)
class Moment(Rule):
    """The value is a date and time, later than the one at `after` if that is readable."""

    after: str = ""

    def broken(self, content: Content, path: str, sun: Sun | None) -> bool:
        moment, earlier = moment_of(content[path]), moment_of(content[self.after])
        return moment is None or (earlier is not None and moment <= earlier)


@dataclass(frozen=True, kw_only=True)
class SunKnown(Rule):
    level: Level = WARNING

    def broken(self, content: Content, path: str, sun: Sun | None) -> bool:
        return sun is None and not content[path].strip()


@dataclass(frozen=True, kw_only=True)
class InDaylight(Rule):
    """The time lies between sunrise and sunset, each moved by so many minutes."""

    level: Level = WARNING
    from_sunrise: int
    from_sunset: int

    def broken(self, content: Content, path: str, sun: Sun | None) -> bool:
        time = minutes_of(content[path])
        rises, sets = minutes_of(content["sunrise"]), minutes_of(content["sunset"])
        if time is None:
            return False
        if sun and not sun.rises_and_sets and (rises is None or sets is None):
            return sun.always_down
        if sun:
            rises = minutes_of(sun.sunrise) if rises is None else rises
            sets = minutes_of(sun.sunset) if sets is None else sets
        if rises is None or sets is None:
            return False
        # Counted round the clock, because the sun can set after midnight.
        flyable = (sets - rises) % DAY - self.from_sunrise + self.from_sunset
        return (time - rises - self.from_sunrise) % DAY > flyable
