"""Fills a declared block with a copy's values. Mirrored by `static/js/printing/filling.js`."""

import re
from collections.abc import Callable
from dataclasses import dataclass, replace

from webapp.ics.content import Content
from webapp.ics.values.simple import read_drawing
from webapp.printing.lines import BREAK, SPACE, TICKED, TIE, UNTICKED, Word, words_of
from webapp.printing.sheets.parts import Cell, Listing, Phrase, Row

STEP = re.compile(r"(?:([ML]) *|\b)([0-9]+) +([0-9]+)")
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
    vacant: bool = False
    """It is left out of a frame that cannot hold everything."""


def fill(parts: tuple[Row | Listing, ...], printed: Content, within: str = "") -> list[FilledRow]:
    """`within` is the row, with its full stop, that the parts' paths and lists lie in."""
    filled = []
    untaken: dict[str, list[str]] = {}
    for part in parts:
        if isinstance(part, Listing):
            filled += _fill_listing(part, printed, within + part.list, untaken)
        elif _stands(part, _reader(printed, within)):
            row = _fill_row(part, _reader(printed, within), part.spare)
            if part.height or any(cell.words or cell.drawing for cell in row.cells):
                filled.append(row)
    return filled


def _stands(row: Row, read: Read) -> bool:
    return bool(not row.when or read(row.when)) and not (row.unless and read(row.unless))


def _fill_listing(
    listing: Listing, printed: Content, path: str, untaken: dict[str, list[str]]
) -> list[FilledRow]:
    ids = _take(listing, printed, path, untaken)
    filled = []
    for number, id_ in enumerate(ids, 1):
        filled.append(_fill_row(listing.row, _reader(printed, f"{path}.{id_}.", f"{number}.")))
        filled += fill(listing.under, printed, f"{path}.{id_}.")
    if listing.slot and not ids:
        filled.append(_fill_row(listing.row, _reader(Content({listing.key: listing.value}))))
    spare = _fill_row(listing.row, lambda _: "", spare=True)
    return filled + [spare] * max(listing.ruled, listing.least - len(ids))


def _reader(printed: Content, within: str = "", number: str = "") -> Read:
    return lambda path: number if path == "#" else printed[within + path]


def _take(
    listing: Listing, printed: Content, path: str, untaken: dict[str, list[str]]
) -> list[str]:
    taken: list[str] = []
    left: list[str] = []
    wanted = _gist(listing.value)
    for id_ in untaken.get(path, printed.rows.get(path, [])):
        key = f"{path}.{id_}.{listing.key}"
        matches = not listing.key or _gist(printed[f"{key}.code"] or printed[key]) == wanted
        (taken if matches and not (listing.slot and taken) else left).append(id_)
    untaken[path] = left
    return taken


def _gist(text: str) -> str:
    """Lets air-ground have the slot of Air/Ground."""
    return re.sub(r"[^A-Za-z0-9]", "", text).lower()


def _fill_row(row: Row, read: Read, spare: bool = False) -> FilledRow:
    if row.shaded_by and read(row.shaded_by):
        row = replace(row, shaded=True)
    vacant = bool(row.occupied_by and not read(row.occupied_by))
    return FilledRow(row, [_fill_cell(cell, read) for cell in row.cells], spare, vacant)


def _fill_cell(cell: Cell, read: Read) -> FilledCell:
    words: list[Word] = []
    if cell.style == "tiers":
        for phrase in cell.phrases:
            words += _phrase_words(phrase, read) or [Word("", False, BREAK)]
        return FilledCell(words, [])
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
    if phrase.ticked_by:
        typed = read(phrase.path)
        ticked = typed and phrase.ticked_by in ("*", typed)
        return _tied([Word(TICKED if ticked else UNTICKED, False, BREAK)], label)
    value = words_of(read(phrase.path), phrase.bold in ("value", "both"))
    if not value and phrase.flag and read(phrase.flag):
        value = words_of(phrase.otherwise, phrase.bold == "value")
    if not value and phrase.empty == "line":
        value = [Word("", False, TIE)]
    if not value:
        return label if phrase.empty == "label" else []
    return _tied(label, value)


def _tied(first: list[Word], then: list[Word]) -> list[Word]:
    return [*first, then[0]._replace(gap=TIE), *then[1:]] if first and then else first + then
