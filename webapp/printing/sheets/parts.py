"""The parts from which a form's sheets are declared. Lengths are points on Letter paper.

`static/js/printing/parts.js` has the same types.
"""

from dataclasses import dataclass, replace
from typing import Literal


@dataclass(frozen=True)
class Phrase:
    """Fixed words, a value, or a value with its label."""

    label: str = ""
    path: str = ""
    """In a listing, the key within the row."""
    bold: Literal["", "label", "value", "both"] = ""
    before: Literal[" ", "·", "\n"] = " "
    """What parts it from the phrase before it."""
    empty: Literal["omit", "label", "line"] = "omit"
    """Without a value it is left out, or its label stands alone or before a line to write on."""
    flag: str = ""
    """The path of a box. Where it is ticked, `otherwise` stands in for an empty value."""
    otherwise: str = ""


@dataclass(frozen=True)
class Cell:
    phrases: tuple[Phrase, ...]
    width: int = 1
    """Its share of the row, against its neighbours'."""
    centered: bool = False
    drawing: str = ""
    """The path of a drawn signature, which stands under the words."""


@dataclass(frozen=True)
class Row:
    cells: tuple[Cell, ...]
    height: int = 0
    """What it takes where there is room. Such a row has rules around its cells."""
    shaded: bool = False
    caption: bool = False
    """It names the rows after it: it never ends a page, and is repeated on the next."""


@dataclass(frozen=True)
class Listing:
    """A row on paper for each row of a list that no earlier listing of the block took."""

    list: str
    row: Row
    key: str = ""
    value: str = ""
    """With a key, it takes only the rows that have this value there."""
    slot: bool = False
    """It takes one row at most, and without one prints the value in an otherwise empty row."""
    ruled: int = 0
    """Up to this many empty rows follow, where there is room."""


@dataclass(frozen=True)
class Block:
    head: tuple[Row, ...]
    continued: tuple[Row, ...]
    """The head on each later sheet. Heads hold no values, so they always fit."""
    body: tuple[Row | Listing, ...]
    optional: bool = False
    """In the flow, it is left out where it has no rows."""


@dataclass(frozen=True)
class Frame:
    left: int
    top: int
    right: int
    bottom: int


@dataclass(frozen=True)
class Framed:
    frame: Frame
    block: Block
    numbered: bool = False
    """It shows the IAP page, which runs on from sheet to sheet."""


@dataclass(frozen=True)
class Sheet:
    landscape: bool
    body: Frame
    """The space between header and footer."""
    folio: Frame
    """Where the page number stands."""
    every_page: tuple[Framed, ...]
    first_page: tuple[Framed, ...] = ()
    """Without any, the flow begins on the first page."""
    flow: tuple[Block, ...] = ()
    """They fill the body of further sheets, after whatever did not fit its frame."""
    label: str = ""
    """For a view: what a person chooses it by."""
    number: str = ""
    title: str = ""
    """For a view: these two replace the form's."""


def title(name: str, note: str = "") -> tuple[Phrase, ...]:
    """A block's number and name, as FEMA sets them."""
    if note:
        return Phrase(name, bold="label"), Phrase(f"({note}):")
    return (Phrase(f"{name}:", bold="label"),)


def line(*phrases: Phrase, shaded: bool = False) -> Row:
    """Running text across a block."""
    return Row((Cell(phrases),), shaded=shaded)


def side_by_side(*phrases: Phrase) -> Row:
    return Row(tuple(Cell((phrase,)) for phrase in phrases))


def band(*phrases: Phrase, height: int = 16, caption: bool = False) -> Row:
    """A ruled row across a block."""
    return Row((Cell(phrases),), height, caption=caption)


def table_row(columns: tuple[Cell, ...], *cells: tuple[Phrase, ...], height: int = 16) -> Row:
    """Values under column headings."""
    pairs = zip(columns, cells, strict=True)
    return Row(tuple(Cell(phrases, column.width) for column, phrases in pairs), height)


def column(heading: str, width: int) -> Cell:
    return Cell((Phrase(heading),), width, centered=True)


def block(head: tuple[Row, ...], *body: Row | Listing, optional: bool = False) -> Block:
    """A block whose first cell is its title."""
    corner, *others = head[0].cells
    corner = replace(corner, phrases=_continued(corner.phrases[0].label))
    return Block(head, (replace(head[0], cells=(corner, *others)), *head[1:]), body, optional)


def headless(name: str, *body: Row) -> Block:
    """A block whose title, if it shows one, shares a line with a value."""
    return Block((), (line(*_continued(name)),), body)


def _continued(name: str) -> tuple[Phrase, ...]:
    return title(name.removesuffix(":"), "continued")
