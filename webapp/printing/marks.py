"""A page as the words and strokes to draw. Mirrored by `static/js/printing/marks.js`.

Lengths are whole tenths of a point, from the top left corner of the paper.
"""

from dataclasses import dataclass, field
from itertools import groupby

from webapp.ics.values.simple import DRAWING_BOX
from webapp.printing.filling import Step
from webapp.printing.fit_rows import INSET, SetRow, leading, line_count, padding
from webapp.printing.lines import (
    NOTHING,
    TICKED,
    UNTICKED,
    Line,
    gap_advance,
    is_foreign,
    line_advance,
)
from webapp.printing.sheets.parts import Cell, Frame

BOXES = (UNTICKED, TICKED)


@dataclass(frozen=True)
class Text:
    x: int
    y: int
    size: int
    bold: bool
    text: str
    turned: bool = False
    """It runs upwards from x and y."""


@dataclass
class Page:
    width: int
    height: int
    name: str
    """ICS 220, Page 1 of 2"""
    texts: list[Text] = field(default_factory=list)
    paths: dict[str, str] = field(
        default_factory=lambda: dict.fromkeys(("shade", "tier", "rule", "frame", "ink"), "")
    )
    """SVG path data for each class in `sheet.css`, in the order of painting."""


def outline(page: Page, kind: str, box: Frame) -> None:
    page.paths[kind] += f"M{box.left} {box.top}H{box.right}V{box.bottom}H{box.left}Z"


def length_of(line: Line, size: int) -> int:
    return line_advance(line) * size // 1000


def draw_line(
    page: Page, line: Line, left: int, baseline: int, size: int, *, turned: bool = False
) -> None:
    done = -gap_advance(line[0])
    # Foreign words are placed on their own, so that they cannot move or reorder their neighbours.
    kinds = groupby(line, lambda word: (word.bold, is_foreign(word.text), word.text in BOXES))
    for (bold, _, _), same in kinds:
        run = list(same)
        done += gap_advance(run[0])
        along = done * size // 1000
        x, y = (left, baseline - along) if turned else (left + along, baseline)
        text = "".join(word.text if word.gap == NOTHING else f" {word.text}" for word in run)
        text = text.strip(" ")
        if text in BOXES and not turned:
            _draw_box(page, x, y, size, text == TICKED)
        elif text:
            page.texts.append(Text(x, y, size, bold, text, turned))
        done += line_advance(run)


def _draw_box(page: Page, x: int, baseline: int, size: int, ticked: bool) -> None:
    side = size * 9 // 10
    left, bottom = x + size // 4, baseline + size // 10
    right, top = left + side, bottom - side
    outline(page, "rule", Frame(left, top, right, bottom))
    if ticked:
        page.paths["ink"] += f"M{left} {top}L{right} {bottom}M{left} {bottom}L{right} {top}"


def draw_rows(page: Page, rows: list[SetRow], left: int, top: int) -> None:
    for row in rows:
        bottom = top + row.needs + row.gains
        edges = [left + edge for edge in row.edges]
        if row.row.shaded:
            outline(page, "shade", Frame(left, top, edges[-1], bottom))
        if row.row.height:
            _draw_rules(page, row.row.cells, edges, top, bottom)
        for index, cell in enumerate(row.row.cells):
            box = Frame(edges[index], top, edges[index + 1], bottom)
            if cell.style == "turned":
                _draw_turned(page, row.lines[index], row.sizes[index], box)
            elif cell.style == "tiers":
                _draw_tiers(page, row.lines[index], row.sizes[index], box)
            else:
                _draw_cell(page, row, index, box)
        top = bottom


def _draw_rules(
    page: Page, cells: tuple[Cell, ...], edges: list[int], top: int, bottom: int
) -> None:
    rules = ""
    for index, cell in enumerate(cells):
        if not cell.joined and (not index or cells[index - 1].joined):
            rules += f"M{edges[index]} {bottom}"
        if not cell.joined and (index + 1 == len(cells) or cells[index + 1].joined):
            rules += f"H{edges[index + 1]}"
    page.paths["rule"] += rules + "".join(f"M{x} {top}V{bottom}" for x in edges[1:-1])


def _draw_turned(page: Page, lines: list[Line], size: int, box: Frame) -> None:
    x = (box.left + box.right - len(lines) * leading(size)) // 2 + size * 85 // 100
    for index, line in enumerate(lines):
        draw_line(page, line, x + index * leading(size), box.bottom - INSET, size, turned=True)


def _draw_tiers(page: Page, lines: list[Line], size: int, box: Frame) -> None:
    for index, line in enumerate(lines):
        top, bottom = (
            box.top + (box.bottom - box.top) * tier // len(lines) for tier in (index, index + 1)
        )
        if index:
            page.paths["tier"] += f"M{box.left} {top}H{box.right}"
        x = (box.left + box.right - length_of(line, size)) // 2
        draw_line(page, line, x, (top + bottom) // 2 + size * 30 // 100, size)


def _draw_cell(page: Page, row: SetRow, index: int, box: Frame) -> None:
    # A ruled row centres its words in the height that it gained; running text opens its lines.
    air = 0 if row.row.height else row.gains // line_count(row)
    y = box.top + padding(row.row) + (row.gains if row.row.height else air) // 2
    left, right = box.left + INSET, box.right - INSET
    for line in row.lines[index]:
        length = length_of(line, row.size)
        places = {"left": left, "center": (left + right - length) // 2, "right": right - length}
        x = places[row.row.cells[index].align]
        baseline = y + row.size * 92 // 100
        draw_line(page, line, x, baseline, row.size)
        if not line[-1].text:
            page.paths["rule"] += f"M{x + length} {baseline + 10}H{right}"
        y += leading(row.size) + air
    if row.drawings[index]:
        below = Frame(left, y - air, right, box.bottom - padding(row.row))
        _draw_signature(page, row.drawings[index], below)


def _draw_signature(page: Page, steps: list[Step], box: Frame) -> None:
    wide, high = DRAWING_BOX
    height = min(box.bottom - box.top, (box.right - box.left) * high // wide)
    page.paths["ink"] += "".join(
        f"{move}{box.left + x * height // high} {box.top + y * height // high}"
        for move, x, y in steps
    )
