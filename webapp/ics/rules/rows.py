"""The kinds of rule that compare rows: a mission with its aircraft, a contact with a frequency.

All give warnings. `static/js/ics/rules/rows.js` mirrors each kind.
"""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

from webapp.ics.content import Content, beside
from webapp.ics.references import Names, gist
from webapp.ics.rules.kinds import Fault, Rule
from webapp.ics.values import WARNING, Level
from webapp.ics.values.channels import frequencies_in
from webapp.ics.values.phones import read_contact
from webapp.ics.values.spelling import matching, plain
from webapp.ics.values.times import DAY, earliest, moment_of, span_of, spell_time

EARLY = 3 * 60
"""How long before a period's start a time still means that day, and not the next."""
LONGEST_QUOTE = 40


@dataclass(frozen=True, kw_only=True)
class RowRule(Rule):
    level: Level = WARNING
    among: tuple[str, ...] = ()
    """The patterns of the values by which the other rows are known."""

    def filled(self, content: Content) -> Iterator[str]:
        return filter(content.__getitem__, content.expand(self.path))


@dataclass(frozen=True, kw_only=True)
class Unique(RowRule):
    """No earlier row has this name."""

    def faults(self, content: Content) -> Iterator[Fault]:
        names = Names(content, self.among)
        for path in self.filled(content):
            if names.called(content[path])[:1] not in ([], [path.rpartition(".")[0]]):
                yield path, _quoted([content[path]])


@dataclass(frozen=True, kw_only=True)
class Listed(RowRule):
    """Each part of the value that looks like a row's name is one."""

    looks_like: str
    exactly: bool = False

    def faults(self, content: Content) -> Iterator[Fault]:
        names = Names(content, self.among)
        rows_for = names.called if self.exactly else names.meant_by
        for path in self.filled(content):
            parts = (part for part in names.parts_of(content[path]) if not rows_for(part))
            if lacking := [one for one in parts if matching(self.looks_like, one)]:
                yield path, _quoted(lacking)


@dataclass(frozen=True, kw_only=True)
class NamesNone(RowRule):
    """It names no row whose value at `key` matches."""

    key: str
    matches: str
    unless_by: str = ""
    """The key of a time in its own row. A state that has ended by then does not count."""

    def faults(self, content: Content) -> Iterator[Fault]:
        names, order = Names(content, self.among), DayOrder(content)
        for path in self.filled(content):
            found = []
            for part in names.parts_of(content[path]):
                for state in (content[f"{row}.{self.key}"] for row in names.meant_by(part)):
                    ends, at = earliest(state), earliest(content[beside(path, self.unless_by)])
                    is_over = ends is not None and at is not None and order(ends) <= order(at)
                    if matching(self.matches, state) and not is_over:
                        found.append(part)
            if found:
                yield path, _quoted(found)


@dataclass(frozen=True, kw_only=True)
class NotBefore(RowRule):
    """The time is not before the one at `key`: in its own row, or in the aircraft that it names."""

    key: str

    def faults(self, content: Content) -> Iterator[Fault]:
        names, order = Names(content, self.among), DayOrder(content)
        for path in self.filled(content):
            at = earliest(content[path])
            own = [path.rpartition(".")[0]]
            rows = names.rows_in(content[beside(path, "aircraft")]) if self.among else own
            spans = filter(None, (span_of(content[f"{row}.{self.key}"]) for row in rows))
            first = max((span[0] for span in spans), key=order, default=None)
            # More than half a day before, it is a flight after midnight.
            if at is not None and first is not None and 0 < order(first) - order(at) <= DAY // 2:
                yield path, spell_time(first)


@dataclass(frozen=True, kw_only=True)
class BookedOnce(RowRule):
    """No earlier row names one of its aircraft for the same time at `key`."""

    key: str

    def faults(self, content: Content) -> Iterator[Fault]:
        names = Names(content, self.among)
        booked: dict[str, set[int]] = defaultdict(set)
        for path in self.filled(content):
            span = span_of(content[beside(path, self.key)])
            if span is None:
                continue
            # One mission may begin in the minute in which another ends.
            minutes = {(span[0] + n) % DAY for n in range((span[1] - span[0]) % DAY or 1)}
            named = {row: p for p in names.parts_of(content[path]) for row in names.meant_by(p)}
            if twice := [
                part for row, part in named.items() if not minutes.isdisjoint(booked[row])
            ]:
                yield path, _quoted(twice)
            for row in named:
                booked[row] |= minutes


@dataclass(frozen=True, kw_only=True)
class FrequencyListed(RowRule):
    """Each frequency in the value stands in the list, unless the list has none yet."""

    def faults(self, content: Content) -> Iterator[Fault]:
        texts = (content[path] for paths in self.among for path in content.expand(paths))
        listed = {hertz for text in texts for hertz in frequencies_in(text)}
        for path in self.filled(content) if listed else ():
            lacking = [
                f for hertz, f in frequencies_in(content[path]).items() if hertz not in listed
            ]
            # A mistyped frequency has a warning of its own, which offers the right one.
            if lacking and not read_contact(content[path]).problem:
                yield path, lacking[0]


@dataclass(frozen=True, kw_only=True)
class Unnamed(RowRule):
    """No value at the patterns `among` names this row by its value at `key`."""

    key: str

    def faults(self, content: Content) -> Iterator[Fault]:
        names = Names(content, [beside(self.path, self.key)])
        texts = {content[path] for paths in self.among for path in content.expand(paths)}
        named = {gist(part) for text in texts for part in names.parts_of(text)}
        for path in content.expand(self.path):
            if gist(content[beside(path, self.key)]) in named:
                yield path, ""


class DayOrder:
    """Puts times of day in the order of a period. In a night period, 0200 is later than 2000."""

    def __init__(self, content: Content) -> None:
        starts, ends = moment_of(content["period.from"]), moment_of(content["period.to"])
        self.turn = 0
        if starts and ends and ends.date() != starts.date():
            start, end = (moment.hour * 60 + moment.minute for moment in (starts, ends))
            self.turn = max(min(end, start - EARLY), 0)

    def __call__(self, minutes: int) -> int:
        return minutes if minutes >= self.turn else minutes + DAY


def _quoted(parts: list[str]) -> str:
    """The first few, short enough for a message."""
    return ", ".join(list(dict.fromkeys(plain(part)[:LONGEST_QUOTE] for part in parts))[:3])
