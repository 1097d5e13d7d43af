"""The kinds of rule that a form can declare.

Rules are data, so that a device can apply them with no signal. `static/js/ics/rules.js` mirrors
each kind, and `tests/cases/` holds the cases that both must pass.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice

from webapp.ics.content import Content, bound
from webapp.ics.fields import When
from webapp.ics.organization import organization_of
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


def holds(when: When, content: Content, checked: str = "") -> bool:
    found = (path for paths in when.paths for path in content.expand(bound(paths, checked)))
    return any(pattern(when.matches).search(plain(content[path])) for path in found)


@dataclass(frozen=True, kw_only=True)
class Rule:
    code: str
    path: str
    """Where its findings stand. A pattern checks each row."""
    message: str
    level: Level = ERROR
    when: When | None = None
    unless: When | None = None
    fix: str = ""

    def check(self, content: Content, sun: Sun | None) -> Iterator[Finding]:
        for path in content.expand(self.path):
            if (
                self.broken(content, path, sun)
                and (not self.when or holds(self.when, content, path))
                and not (self.unless and holds(self.unless, content, path))
            ):
                yield Finding(self.code, self.level, path, self.message, self.fix)

    def broken(self, content: Content, path: str, sun: Sun | None) -> bool:
        raise NotImplementedError


@dataclass(frozen=True, kw_only=True)
class Required(Rule):
    def broken(self, content: Content, path: str, sun: Sun | None) -> bool:
        return not plain(content[path])


@dataclass(frozen=True, kw_only=True)
class RequiredOfSeveral(Rule):
    """The value is required once more than one value at the pattern `of` is filled."""

    of: str

    def broken(self, content: Content, path: str, sun: Sun | None) -> bool:
        filled = (found for found in content.expand(self.of) if plain(content[found]))
        return not plain(content[path]) and len(list(islice(filled, 2))) > 1


@dataclass(frozen=True, kw_only=True)
class SpanOfControl(Rule):
    """No more than `most` report to the position. `{span}` in the message is how many do."""

    level: Level = WARNING
    most: int

    def check(self, content: Content, sun: Sun | None) -> Iterator[Finding]:
        checked = set(content.expand(self.path))
        for position in organization_of(content).walk():
            if position.path in checked and position.span > self.most:
                message = self.message.format(span=position.span)
                yield Finding(self.code, self.level, position.path, message)


@dataclass(frozen=True, kw_only=True)
class AtLeastOne(Rule):
    """Some row exists, or some value is filled, among the patterns."""

    among: tuple[str, ...]

    def broken(self, content: Content, path: str, sun: Sun | None) -> bool:
        return not any(
            paths.endswith("*") or plain(content[found])
            for paths in self.among
            for found in content.expand(bound(paths, path))
        )


@dataclass(frozen=True, kw_only=True)
class Never(Rule):
    """The plain value does not match."""

    matches: str

    def broken(self, content: Content, path: str, sun: Sun | None) -> bool:
        return pattern(self.matches).search(plain(content[path])) is not None


@dataclass(frozen=True, kw_only=True)
class RefersTo(Rule):
    """The value is empty, or the id of a row that is still in the list."""

    list: str

    def broken(self, content: Content, path: str, sun: Sun | None) -> bool:
        return content[path] not in ("", *content.rows.get(self.list, ()))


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


def required(
    code: str,
    owner: str,
    needs: dict[str, str],
    when: When | None = None,
    unless: When | None = None,
) -> list[Rule]:
    """One rule for each key of `needs`, which says what to enter there."""
    return [
        Required(
            code=code, path=f"{owner}.{key}", message=f"Enter {what}.", when=when, unless=unless
        )
        for key, what in needs.items()
    ]


def header_rules(name_code: str, period_code: str) -> list[Rule]:
    return [
        *required(name_code, "incident", {"name": "the incident's name"}),
        Moment(
            code=period_code, path="period.from", message="Enter the period's start date and time."
        ),
        Moment(
            code=period_code,
            path="period.to",
            after="period.from",
            message="Enter an end date and time that is after the period's start.",
        ),
    ]


def prepared_by_rules(code: str) -> list[Rule]:
    needs = {
        "name": "your name",
        "position": "your position or title",
        "signature": "your signature",
    }
    # Signing in the app always gives the time. A file can lack it.
    dated = Required(
        code=code,
        path="prepared_by.signed_at",
        message="Enter the date and time at which it was prepared.",
        level=WARNING,
        when=When(("prepared_by.signature",)),
    )
    return [*required(code, "prepared_by", needs), dated]


def approved_by_rules(code: str, approver: str) -> list[Rule]:
    """They apply once an approval is begun, so they never hold up the preparer."""
    needs = {"name": f"{approver}'s name", "signature": "the approver's signature"}
    begun = When(("approved_by.name", "approved_by.signature", "approved_by.signed_at"))
    return required(code, "approved_by", needs, when=begun)
