"""The kinds of rule that a form can declare.

Rules are data, so that a device can apply them with no signal. `static/js/ics/rules.js` mirrors
each kind, and `tests/cases/` holds the cases that both must pass.
"""

from collections.abc import Iterator
from dataclasses import dataclass

from webapp.ics.content import Content
from webapp.ics.sun import Sun
from webapp.ics.values import ERROR, WARNING, Level
from webapp.ics.values.spelling import pattern, plain
from webapp.ics.values.times import DAY, minutes_of, moment_of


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
    """Holds if any of the paths has a plain value that matches. `*` is the row being checked."""

    paths: tuple[str, ...]
    matches: str = r"\S"

    def holds(self, content: Content, checked: str) -> bool:
        row_id = checked.split(".")[1] if "." in checked else ""
        values = (content[path.replace("*", row_id)] for path in self.paths)
        return any(pattern(self.matches).search(plain(value)) for value in values)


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
        return not plain(content[path])


@dataclass(frozen=True, kw_only=True)
class AtLeastOne(Rule):
    """Some row exists, or some value is filled, among the patterns."""

    among: tuple[str, ...]

    def broken(self, content: Content, path: str, sun: Sun | None) -> bool:
        return not any(
            paths.endswith("*") or plain(content[found])
            for paths in self.among
            for found in content.expand(paths)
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
        return sun is None and not plain(content[path])


@dataclass(frozen=True, kw_only=True)
class InDaylight(Rule):
    """The time lies between sunrise and sunset, each moved by so many minutes."""

    level: Level = WARNING
    from_sunrise: int
    from_sunset: int

    def broken(self, content: Content, path: str, sun: Sun | None) -> bool:
        time = minutes_of(content[path])
        if time is None:
            return False
        rises, sets = minutes_of(content["sunrise"]), minutes_of(content["sunset"])
        if sun:
            rises = minutes_of(sun.sunrise) if rises is None else rises
            sets = minutes_of(sun.sunset) if sets is None else sets
        if rises is None or sets is None:
            return bool(sun and sun.always_down)
        # Counted round the clock, because the sun can set after midnight.
        flyable = ((sets - rises) % DAY or DAY) - self.from_sunrise + self.from_sunset
        return (time - rises - self.from_sunrise) % DAY > flyable
