"""Which list a table is, and which field each of its columns."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cached_property

from webapp.exchange.tables.columns import unguarded
from webapp.exchange.tables.finding import Table, is_export_of
from webapp.exchange.tables.shape import Shape, gist
from webapp.exchange.tables.shapes import SHAPES
from webapp.exchange.tables.sheets import Line
from webapp.ics.plan.people import phones_in
from webapp.ics.values import coordinates_of
from webapp.ics.values.spelling import pattern

SAMPLED_LINES = 20
TAIL = pattern(r"n[1-9][\da-z]{2,4}")
LOOKS: dict[str, Callable[[str], object]] = {
    "n_number": TAIL.fullmatch,
    "location": coordinates_of,
    "phone": lambda text: len(text) < 30 and phones_in(text),
}
"""What gives a column away that has no heading, or one that says too little."""


@dataclass(frozen=True)
class Match:
    table: Table
    shape: Shape
    keys: list[str]
    """The field of each column. Empty for one that is left out."""

    @cached_property
    def exact(self) -> bool:
        return is_export_of(self.shape, headings_of(self.table))

    @property
    def fits(self) -> bool:
        used = {
            key for n, key in enumerate(self.keys) if n in self.table.used or not self.table.lines
        }
        # Nearly every table has a name, which does not make it a list of names.
        if len(self.shape.fields) == 1 and len(self.table.used) > 2:
            return False
        told = all(used.intersection(need.split("|")) for need in self.shape.telling)
        return self.exact or (told and (self.is_plain or not self.shape.is_plain_from))

    @cached_property
    def is_plain(self) -> bool:
        """By its title or its headings, or else by the kind of each of its first rows."""
        if not (test := self.shape.is_plain_from):
            return False
        rows = (line for line in self.table.lines[:SAMPLED_LINES] if len(line.filled) > 1)
        kinds = [line.at(self.keys.index("kind")) for line in rows] if "kind" in self.keys else []
        about = [title_of(self.table), self.table.sheet.name, *headings_of(self.table)]
        return test(about) or (bool(kinds) and all(test([kind]) for kind in kinds))

    @property
    def merit(self) -> tuple[bool, bool, int, bool]:
        named = gist(self.shape.label) in gist(f"{title_of(self.table)} {self.table.sheet.name}")
        return self.fits, self.exact, sum(map(bool, self.keys)), named or self.is_plain


def best_match(table: Table, shapes: Iterable[Shape] = SHAPES) -> Match:
    return max((matched(table, shape) for shape in shapes), key=lambda match: match.merit)


def matched(table: Table, shape: Shape) -> Match:
    headings = headings_of(table)
    rank = {heading: place for place, heading in enumerate(shape.headings)}
    keys = [""] * len(headings)
    for column in sorted(range(len(keys)), key=lambda n: rank.get(gist(headings[n]), len(rank))):
        key = shape.key_for(headings[column])
        if key in shape.patterns or key == "remarks" or key not in keys:
            keys[column] = key
    keys = shape.arrange(headings, keys)
    for key in (key for key in LOOKS if key in shape.by_key and key not in keys):
        vague = (n for n, text in enumerate(headings) if gist(text) in ("", "position", "id"))
        alike = (n for n in vague if not keys[n] and _looks_like(table, n, LOOKS[key]))
        if not is_export_of(shape, headings) and (found := next(alike, None)) is not None:
            keys[found] = key
    return Match(table, shape, keys)


def headings_of(table: Table) -> list[str]:
    head = table.head or Line(0, [])
    return [unguarded(head.at(column)) for column in range(table.width)]


def title_of(table: Table) -> str:
    return " ".join(table.titles[-1].filled) if table.titles else ""


def samples_of(table: Table, column: int) -> list[str]:
    cells = (line.at(column).strip() for line in table.lines[:SAMPLED_LINES])
    return list(dict.fromkeys(filter(None, cells)))


def _looks_like(table: Table, column: int, test: Callable[[str], object]) -> bool:
    samples = samples_of(table, column)
    return sum(bool(test(sample[:100])) for sample in samples) > len(samples) / 2
