"""The kinds of rule that a form can declare.

Rules are data, so that a device can apply them with no signal. `static/js/ics/rules/kinds.js`
mirrors each kind, and `tests/cases/` holds the cases that both must pass.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice

from webapp.ics.content import Content, beside, bound
from webapp.ics.fields import When
from webapp.ics.organization import organization_of
from webapp.ics.references import Names, gist
from webapp.ics.sun import Sun, sun_for
from webapp.ics.values import ERROR, WARNING, Level
from webapp.ics.values.spelling import matching, plain
from webapp.ics.values.times import DAY, minutes_of, moment_of, span_of


@dataclass(frozen=True)
class Finding:
    rule: str
    level: Level
    path: str
    message: str
    fix: str = ""
    """A value that would put it right."""
    move_to: str = ""
    """The path at which the value belongs."""


Fault = tuple[str, str]
"""Where a rule is broken, and the words that take the place of `{}` in its message."""


def holds(when: When, content: Content, checked: str = "") -> bool:
    found = (path for paths in when.paths for path in content.expand(bound(paths, checked)))
    return any(matching(when.matches, content[path]) for path in found)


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
    move_to: str = ""
    """The key, in the same row, of the field in which the value belongs."""

    def check(self, content: Content, sun: Sun | None = None) -> Iterator[Finding]:
        """`sun` is not used. Programs that were written against the first release pass it."""
        for path, said in self.faults(content):
            if (not self.when or holds(self.when, content, path)) and not (
                self.unless and holds(self.unless, content, path)
            ):
                message = self.message.replace("{}", said)
                move_to = self.move_to and beside(path, self.move_to)
                yield Finding(self.code, self.level, path, message, self.fix, move_to)

    def faults(self, content: Content) -> Iterator[Fault]:
        return ((path, "") for path in content.expand(self.path) if self.fails(content, path))

    def fails(self, content: Content, path: str) -> bool:
        """A kind of rule has either this, or `faults` of its own."""
        raise NotImplementedError

    def broken(self, content: Content, path: str, sun: Sun | None = None) -> bool:
        """The first release's name for `fails`."""
        return self.fails(content, path)


@dataclass(frozen=True, kw_only=True)
class Required(Rule):
    def fails(self, content: Content, path: str) -> bool:
        return not plain(content[path])


@dataclass(frozen=True, kw_only=True)
class RequiredOfSeveral(Rule):
    """The value is required once more than one value at the pattern `of` is filled."""

    of: str

    def fails(self, content: Content, path: str) -> bool:
        filled = (found for found in content.expand(self.of) if plain(content[found]))
        return not plain(content[path]) and len(list(islice(filled, 2))) > 1


@dataclass(frozen=True, kw_only=True)
class SpanOfControl(Rule):
    """No more than `most` report to the position. `{}` in the message is how many do."""

    level: Level = WARNING
    most: int

    def faults(self, content: Content) -> Iterator[Fault]:
        checked = set(content.expand(self.path))
        for position in organization_of(content).walk():
            if position.path in checked and position.span > self.most:
                yield position.path, str(position.span)


@dataclass(frozen=True, kw_only=True)
class AtLeastOne(Rule):
    """Some row exists, or some value is filled, among the patterns."""

    among: tuple[str, ...]

    def fails(self, content: Content, path: str) -> bool:
        return not any(
            paths.endswith("*") or plain(content[found])
            for paths in self.among
            for found in content.expand(bound(paths, path))
        )


@dataclass(frozen=True, kw_only=True)
class Never(Rule):
    """The plain value does not match."""

    matches: str

    def fails(self, content: Content, path: str) -> bool:
        return matching(self.matches, content[path])


@dataclass(frozen=True, kw_only=True)
class RefersTo(Rule):
    """The value is empty, or the id of a row that is still in the list."""

    list: str

    def fails(self, content: Content, path: str) -> bool:
        return content[path] not in ("", *content.rows.get(self.list, ()))


@dataclass(frozen=True, kw_only=True)
class Moment(Rule):
    """The value is a date and time, later than the one at `after` if that is readable."""

    after: str = ""

    def fails(self, content: Content, path: str) -> bool:
        moment, earlier = moment_of(content[path]), moment_of(content[self.after])
        return moment is None or (earlier is not None and moment <= earlier)


@dataclass(frozen=True, kw_only=True)
class Differs(Rule):
    """The name is not the one at `other`."""

    level: Level = WARNING
    other: str

    def fails(self, content: Content, path: str) -> bool:
        return "" != gist(content[path]) == gist(content[self.other])


@dataclass(frozen=True, kw_only=True)
class SunKnown(Rule):
    level: Level = WARNING

    def fails(self, content: Content, path: str) -> bool:
        return not plain(content[path]) and sun_for(content) is None


@dataclass(frozen=True, kw_only=True)
class InDaylight(Rule):
    """The time lies between sunrise and sunset, each moved by so many minutes."""

    level: Level = WARNING
    from_sunrise: int
    from_sunset: int
    until: str = ""
    """The path of a time that ends the day instead, where one is typed."""
    aircraft: tuple[str, ...] = ()
    """For a mission: the names of aircraft. It may be at night if all of its own fly at night."""

    def faults(self, content: Content) -> Iterator[Fault]:
        names = Names(content, self.aircraft)
        for path, said in super().faults(content):
            rows = names.rows_in(content[beside(path, "aircraft")])
            if not (rows and all(content[f"{row}.night"] for row in rows)):
                yield path, said

    def fails(self, content: Content, path: str) -> bool:
        span = span_of(content[path])
        if span is None:
            return False
        sun = sun_for(content)
        rises, sets = minutes_of(content["sunrise"]), minutes_of(content["sunset"])
        if sun:
            rises = minutes_of(sun.sunrise) if rises is None else rises
            sets = minutes_of(sun.sunset) if sets is None else sets
        if rises is None or sets is None:
            return bool(sun and sun.always_down)
        # Counted round the clock, because the sun can set after midnight.
        first, last = rises + self.from_sunrise, minutes_of(content[self.until])
        flyable = ((sets - rises) % DAY or DAY) - self.from_sunrise + self.from_sunset
        return (span[0] - first) % DAY > (flyable if last is None else (last - first) % DAY)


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
