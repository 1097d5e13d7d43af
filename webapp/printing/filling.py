"""Fills a declared block with a copy's values. Mirrored by `static/js/printing/filling.js`."""

import re
from collections.abc import Callable
from dataclasses import dataclass

from webapp.ics.content import Content
from webapp.ics.values.simple import read_drawing
from webapp.printing.lines import BREAK, SPACE, TIE, Word, words_of
from webapp.printing.sheets.parts import Block, Cell, Listing, Phrase, Row

STEP = re.compile(r"([ML]?) *([0-9]+) +([0-9]+)")
SHORT_DETAIL = 3
"""A detail of up to this many words, such as "Juniper Air Base", keeps to one line."""

Step = tuple[str, int, int]
Read = Callable[[str], str]


@dataclass(frozen=True)
class FilledCell:
    words: list[Word]
    drawing: list[Step]


@dataclass(frozen=True)
class FilledRow:
    row: Row
    cells: list[FilledCell]
    spare: bool = False
    """An empty row, which is ruled only where there is room."""


def fill_head(head: tuple[Row, ...]) -> list[FilledRow]:
    return [_fill_row(row, lambda _: "") for row in head]


def fill_body(block: Block, content: Content, printed: dict[str, str]) -> list[FilledRow]:
    filled = []
    untaken = dict(content.rows)
    for part in block.body:
        if isinstance(part, Row):
            row = _fill_row(part, _reader(printed))
            if part.height or any(cell.words or cell.drawing for cell in row.cells):
                filled.append(row)
            continue
        ids = _take(part, content, untaken)
        filled += [_fill_row(part.row, _reader(printed, f"{part.list}.{id_}.")) for id_ in ids]
        if part.slot and not ids:
            filled.append(_fill_row(part.row, _reader({part.key: part.value})))
        spare = FilledRow(part.row, [FilledCell([], []) for _ in part.row.cells], spare=True)
        filled += [spare] * part.ruled
    return filled


def _reader(values: dict[str, str], prefix: str = "") -> Read:
    return lambda path: values.get(prefix + path, "")


def _take(listing: Listing, content: Content, untaken: dict[str, list[str]]) -> list[str]:
    taken: list[str] = []
    left: list[str] = []
    wanted = _gist(listing.value)
    for id_ in untaken.get(listing.list, ()):
        matches = not listing.key or _gist(content[f"{listing.list}.{id_}.{listing.key}"]) == wanted
        (taken if matches and not (listing.slot and taken) else left).append(id_)
    untaken[listing.list] = left
    return taken


def _gist(text: str) -> str:
    """Lets air-ground have the slot of Air/Ground."""
    return re.sub(r"[^A-Za-z0-9]", "", text).lower()


def _fill_row(row: Row, read: Read) -> FilledRow:
    return FilledRow(row, [_fill_cell(cell, read) for cell in row.cells])


def _fill_cell(cell: Cell, read: Read) -> FilledCell:
    words: list[Word] = []
    for phrase in cell.phrases:
        if not (more := _phrase_words(phrase, read)):
            continue
        if words and phrase.before == "·":
            words.append(Word("·", False, TIE))
            if len(more) <= SHORT_DETAIL:
                more = [word._replace(gap=TIE) if word.gap == SPACE else word for word in more]
        words += [more[0]._replace(gap=BREAK if phrase.before == "\n" else SPACE), *more[1:]]
    drawn = read(cell.drawing) if cell.drawing else ""
    if not drawn:
        return FilledCell(words, [])
    words = [word for word in words if word.text]
    if read_drawing(drawn).problem:
        return FilledCell(words + words_of("(unreadable drawing)", False), [])
    steps = [(move or "L", int(float(x)), int(float(y))) for move, x, y in STEP.findall(drawn)]
    return FilledCell(words, steps)


def _phrase_words(phrase: Phrase, read: Read) -> list[Word]:
    label = words_of(phrase.label, phrase.bold in ("label", "both"))
    if not phrase.path:
        return label
    value = words_of(read(phrase.path), phrase.bold in ("value", "both"))
    if not value and phrase.flag and read(phrase.flag):
        value = words_of(phrase.otherwise, False)
    if not value and phrase.empty == "line":
        value = [Word("", False, TIE)]
    if not value:
        return label if phrase.empty == "label" else []
    return [*label, value[0]._replace(gap=TIE), *value[1:]]
