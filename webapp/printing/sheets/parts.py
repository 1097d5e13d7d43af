"""The parts from which a form's sheets are declared. Lengths are points on Letter paper.

`static/js/printing/parts.js` has the same types.
"""

from dataclasses import dataclass, replace
from typing import Literal

from webapp.ics.content import YES


@dataclass(frozen=True)
class Phrase:
    """Fixed words, a value, or a value with its label."""

    label: str = ""
    path: str = ""
    """In a listing, the key within the row, or `#` for the row's number."""
    bold: Literal["", "label", "value", "both"] = ""
    before: Literal[" ", "·", "\n"] = " "
    """What parts it from the phrase before it."""
    empty: Literal["omit", "label", "line"] = "omit"
    """Without a value it is left out, or its label stands alone or before a line to write on."""
    flag: str = ""
    """The path of a box. Where it is ticked, `otherwise` stands in for an empty value."""
    otherwise: str = ""
    ticked_by: str = ""
    """It is a box before its label, ticked by this value. `*` is any value."""


@dataclass(frozen=True)
class Cell:
    phrases: tuple[Phrase, ...]
    width: int = 1
    """Its share of the row, against its neighbours'."""
    align: Literal["left", "center", "right"] = "left"
    drawing: str = ""
    """The path of a drawn signature, which stands under the words."""
    style: Literal["", "turned", "tiers"] = ""
    """Its words run upwards, or each phrase has a ruled tier of its own.

    Neither can grow or continue: `arranging` moves a value that is too long for one to a note.
    """
    joined: bool = False
    """No rule parts it from the cell below."""


@dataclass(frozen=True)
class Row:
    cells: tuple[Cell, ...]
    height: int = 0
    """What it takes where there is room. Such a row has rules around its cells."""
    shaded: bool = False
    caption: bool = False
    """It names the rows after it: it never ends a page, and is repeated on the next."""
    when: str = ""
    """It is printed only where this path has a value."""
    spare: bool = False
    """It is for writing in, and is printed only where there is room."""
    unless: str = ""
    """It is left out where this path has a value."""
    shaded_by: str = ""
    """It is shaded where this path has a value."""
    occupied_by: str = ""
    """Unless this path has a value, it gives up its room before anything leaves the frame."""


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
    least: int = 0
    """So do as many as bring the list to this length."""
    under: "tuple[Row | Listing, ...]" = ()
    """What follows each of its rows, with paths and lists within that row."""


@dataclass(frozen=True)
class Block:
    head: tuple[Row, ...]
    continued: tuple[Row, ...]
    """The head on each later sheet. Heads hold no values, so they always fit."""
    body: tuple[Row | Listing, ...]
    optional: bool = False
    """In the flow, it is left out where it has no rows."""
    sizes: tuple[int, ...] = (9, 8, 7)
    """The sizes of type to try in a frame. In the flow it has the first of the last three."""
    each: str = ""
    """In the flow, it stands once for each row of this list, with paths within that row."""
    totals: "Framed | None" = None
    """In the flow, it has sheets to itself, with this under the body of each.

    Only the last has values. On the others, the path `totals_page` gives that sheet's number.
    """
    part: Literal["vital", "front", "back"] = "front"
    """In a flow with settings. The vital blocks come first, and those of the back last."""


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
    when: str = ""
    """In the footer: unless this path has a value it is left out, and the body gains its room."""
    elastic: bool = False
    """One of a stack, which lend each other the height that they do not need."""
    reluctant: bool = False
    """Its stack keeps the declared frames for as long as smaller type makes everything fit."""


@dataclass(frozen=True)
class Setting:
    """One way to set a flow: the size of type for the back, and for what comes before it."""

    front: int
    back: int
    apart: bool
    """The back begins a new sheet."""


@dataclass(frozen=True)
class Tag:
    """Where a value matches a pattern, the key beside it gets a value. The first tag wins."""

    paths: str
    matches: str
    key: str
    value: str = YES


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
    folded: bool = False
    """It is always on Letter paper, which is folded or cut down the middle."""
    tags: tuple[Tag, ...] = ()
    arrangement: str = ""
    """A key of `ARRANGEMENTS`, which regroups the tagged content for these blocks."""
    settings: tuple[Setting, ...] = ()
    """The flow takes the one that ends its vital blocks soonest, and then needs fewest sheets.

    Of equals it takes the first.
    """


def title(name: str, note: str = "") -> tuple[Phrase, ...]:
    """A block's number and name, as FEMA sets them."""
    if note:
        return Phrase(name, bold="label"), Phrase(f"({note}):")
    return (Phrase(f"{name}:", bold="label"),)


def plain(path: str) -> tuple[Phrase]:
    return (Phrase(path=path),)


def bold(path: str) -> tuple[Phrase]:
    return (Phrase(path=path, bold="value"),)


def asked(label: str, path: str) -> Phrase:
    """A value that FEMA's form asks for, so its label stands on a blank form too."""
    return Phrase(label, path, bold="value", empty="label")


def detail(label: str, path: str) -> Phrase:
    return Phrase(label, path, before="·")


def below(label: str, path: str) -> Phrase:
    return Phrase(label, path, before="\n")


def boxes(path: str, *labels: str) -> tuple[Phrase, ...]:
    """A box for each label of a choice. A value that is none of the choices is spelled out."""
    return *(Phrase(label, path, ticked_by=label) for label in labels), *plain(f"{path}.other")


def line(*phrases: Phrase, shaded: bool = False) -> Row:
    """Running text across a block."""
    return Row((Cell(phrases),), shaded=shaded)


def side_by_side(*phrases: Phrase) -> Row:
    return Row(tuple(Cell((phrase,)) for phrase in phrases))


def band(*phrases: Phrase, height: int = 16, caption: bool = False, shaded_by: str = "") -> Row:
    """A ruled row across a block."""
    return Row((Cell(phrases),), height, caption=caption, shaded_by=shaded_by)


def table_row(
    columns: tuple[Cell, ...], *cells: tuple[Phrase, ...], height: int = 16, shaded_by: str = ""
) -> Row:
    """Values under column headings."""
    pairs = zip(columns, cells, strict=True)
    filled = tuple(Cell(phrases, column.width) for column, phrases in pairs)
    return Row(filled, height, shaded_by=shaded_by)


def column(heading: str, width: int) -> Cell:
    return Cell((Phrase(heading),), width, "center")


def paragraph(name: str, path: str) -> Block:
    return block((line(*title(name)),), line(*plain(path)))


def stack(left: int, right: int, top: int, *blocks: tuple[Block, int]) -> tuple[Framed, ...]:
    """Elastic frames from the top down. Each block comes with its bottom edge."""
    tops = (top, *(bottom for _, bottom in blocks[:-1]))
    return tuple(
        Framed(Frame(left, above, right, bottom), each, elastic=True)
        for above, (each, bottom) in zip(tops, blocks, strict=True)
    )


def block(head: tuple[Row, ...], *body: Row | Listing, optional: bool = False) -> Block:
    """A block whose first cell is its title."""
    corner, *others = head[0].cells
    corner = replace(corner, phrases=_continued(corner.phrases[0].label))
    return Block(head, (replace(head[0], cells=(corner, *others)), *head[1:]), body, optional)


def headless(name: str, *body: Row | Listing) -> Block:
    """A block whose title, if it shows one, shares a line with a value."""
    return Block((), (line(*_continued(name)),), body)


def _continued(name: str) -> tuple[Phrase, ...]:
    return title(name.removesuffix(":"), "continued")
