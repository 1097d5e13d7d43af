"""The boxes of an ICS 207, and how many of them fit a column.

Mirrored by `static/js/printing/chart/boxes.js`. Lengths are whole tenths of a point.
"""

import re
from dataclasses import dataclass, replace

from webapp.ics.organization import SERVICE, SUPPORT, Holder, Position
from webapp.printing.fit_rows import leading
from webapp.printing.lines import BREAK, NOTHING, TIE, Line, Word, words_of, wrap

PADDING = 25
"""Between a box's sides and its words."""
INDENT = 90
"""For the connectors at the left of a column, once for each level."""
GAP = 50
"""Above each box of a column."""
LONGEST_TITLE = 42
"""In characters, for what a continued box repeats. More could keep it from ever ending."""
UP_TO_A_HYPHEN = re.compile(r"[^-]*-+|[^-]+")
TO_WRITE_ON = Word("", False, BREAK)


@dataclass(frozen=True)
class Entry:
    """A position that waits for its place on paper."""

    title: str
    words: list[Word]
    parent: str = ""
    """The title of the box that it is indented under, if any."""
    apart: bool = False
    """It begins a column."""


@dataclass(frozen=True)
class Box:
    lines: list[Line]
    height: int
    indented: bool
    onward: bool = False
    """It is no position, but says where the chart goes on."""


Column = list[Box]


def entry_for(position: Position, blank: bool, parent: str = "") -> Entry:
    people = [word for holder in position.holders for word in words_of(_spell(holder), False)]
    if blank:
        people = [TO_WRITE_ON] * (4 if position.path == "commanders" else 1)
    elif all(holder.deputy for holder in position.holders):
        people = words_of("Not filled", False) + people
    words = _at_hyphens(words_of(position.title, True) + people)
    # FEMA stacks the two branches of Logistics, and stands the others side by side.
    apart = bool(position.below) and position.path not in (SUPPORT, SERVICE)
    return Entry(position.title, words, parent, apart)


def entries_for(positions: list[Position], blank: bool) -> list[Entry]:
    """Each position, and after it those below it. No section goes deeper than that."""
    return [
        entry
        for position in positions
        for entry in (
            entry_for(position, blank),
            *(entry_for(below, blank, position.title) for below in position.below),
        )
    ]


def _spell(holder: Holder) -> str:
    names = " /\n".join(holder.names)
    return f"{'Deputy: ' * holder.deputy}{names}{holder.agency and ', '}{holder.agency}"


def _at_hyphens(words: list[Word]) -> list[Word]:
    """A double name that is wider than its box then breaks at its hyphen."""
    return [
        Word(part, word.bold, NOTHING if index else word.gap)
        for word in words
        for index, part in enumerate(UP_TO_A_HYPHEN.findall(word.text) or [""])
    ]


def resumed(title: str) -> Entry:
    """A position's title alone, to hang from it what had no room where it first stood."""
    short = title if len(title) <= LONGEST_TITLE else f"{title[:LONGEST_TITLE]}…"
    return Entry(title, words_of(short, True) + words_of("(continued)", False))


def _height_of(column: Column) -> int:
    return sum(GAP + box.height for box in column)


def _box(lines: list[Line], size: int, indented: bool) -> Box:
    return Box(lines, len(lines) * leading(size) + 2 * PADDING, indented)


def _set(words: list[Word], width: int, size: int, indented: bool = False) -> Box:
    return _box(wrap(words, width - INDENT * indented - 2 * PADDING, size), size, indented)


def _split(entry: Entry, width: int, room: int, size: int) -> tuple[Column, Entry]:
    """The lines that fit, and the rest. Nothing, unless that is more than the rest would repeat."""
    indented = bool(entry.parent)
    lines = _set(entry.words, width, size, indented).lines
    count = (room - 2 * PADDING) // leading(size)
    again = resumed(entry.title).words
    if count <= len(_set(again, width, size, indented).lines):
        return [], entry
    first, *rest = (word for line in lines[count:] for word in line)
    words = [*again, first._replace(gap=BREAK), *rest]
    return [_box(lines[:count], size, indented)], replace(entry, words=words)


def set_head(entry: Entry, width: int, room: int, size: int, page: int) -> tuple[Box, Entry | None]:
    """The box of command or of a section chief, and what is left of it for the next page."""
    whole = _set(entry.words, width, size)
    if whole.height <= room:
        return whole, None
    note = _set(_onward(page), width, size).lines
    part, rest = _split(entry, width, room - len(note) * leading(size), size)
    return (_box(part[0].lines + note, size, False), rest) if part else (whole, None)


def pour_columns(
    waiting: list[Entry], count: int, width: int, room: int, size: int, page: int
) -> tuple[list[Column], list[Entry]]:
    """Fills up to `count` columns. Where some are left waiting, the last box says so."""
    columns: list[Column] = []
    width -= INDENT
    while waiting and len(columns) < count:
        column, rest = _pour(waiting, width, room, size)
        if rest and len(columns) == count - 1:
            reserved = _height_of([_set(_onward(page), width, size, True)])
            column, rest = _pour(waiting, width, room - reserved, size)
            note = _set(_onward(page), width, size, bool(rest[0].parent))
            column.append(replace(note, onward=True))
        columns.append(column)
        waiting = rest
    return columns, waiting


def _onward(page: int) -> list[Word]:
    return [*words_of("Continued on page", True), Word(str(page + 1), True, TIE)]


def _pour(waiting: list[Entry], width: int, room: int, size: int) -> tuple[Column, list[Entry]]:
    column = [_set(resumed(waiting[0].parent).words, width, size)] if waiting[0].parent else []
    family = 0
    for index, entry in enumerate(waiting):
        if index and entry.apart:
            return column, waiting[index:]
        family = family if entry.parent else index
        box = _set(entry.words, width, size, bool(entry.parent))
        left = room - _height_of(column) - GAP
        if box.height <= left:
            column.append(box)
        elif len(column) <= box.indented:
            # No other column would have more room for it.
            part, rest = _split(entry, width, left, size)
            return column + part, [rest, *waiting[index + 1 :]]
        else:
            # A branch that begins halfway down moves on whole.
            cut = family or index
            return column[: len(column) - (index - cut)], waiting[cut:]
    return column, []
