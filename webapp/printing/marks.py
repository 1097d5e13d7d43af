"""A page as the words and strokes to draw. Mirrored by `static/js/printing/marks.js`.

Lengths are whole tenths of a point, from the top left corner of the paper.
"""

from dataclasses import dataclass, field
from itertools import groupby

from webapp.ics.values.simple import DRAWING_BOX
from webapp.printing.filling import Step
from webapp.printing.lines import NOTHING, Line, gap_advance, is_foreign, line_advance
from webapp.printing.pouring import INSET, SetRow, leading, line_count, padding
from webapp.printing.sheets.parts import Frame


@dataclass(frozen=True)
class Text:
    x: int
    y: int
    size: int
    bold: bool
    text: str


@dataclass
class Page:
    width: int
    height: int
    name: str
    """ICS 220, Page 1 of 2"""
    texts: list[Text] = field(default_factory=list)
    paths: dict[str, str] = field(
        default_factory=lambda: dict.fromkeys(("shade", "rule", "frame", "ink"), "")
    )
    """SVG path data for each class in `sheet.css`, in the order of painting."""


def outline(page: Page, kind: str, box: Frame) -> None:
    page.paths[kind] += f"M{box.left} {box.top}H{box.right}V{box.bottom}H{box.left}Z"


def length_of(line: Line, size: int) -> int:
    return line_advance(line) * size // 1000


def draw_line(page: Page, line: Line, left: int, baseline: int, size: int) -> None:
    done = -gap_advance(line[0])
    # Foreign words are placed on their own, so that they cannot move or reorder their neighbours.
    for (bold, _), same in groupby(line, lambda word: (word.bold, is_foreign(word.text))):
        run = list(same)
        done += gap_advance(run[0])
        text = "".join(word.text if word.gap == NOTHING else f" {word.text}" for word in run)
        if text := text.strip(" "):
            page.texts.append(Text(left + done * size // 1000, baseline, size, bold, text))
        done += line_advance(run)


def draw_rows(page: Page, rows: list[SetRow], left: int, top: int) -> None:
    for row in rows:
        bottom = top + row.needs + row.gains
        edges = [left + edge for edge in row.edges]
        if row.row.shaded:
            outline(page, "shade", Frame(left, top, edges[-1], bottom))
        if row.row.height:
            page.paths["rule"] += f"M{left} {bottom}H{edges[-1]}"
            page.paths["rule"] += "".join(f"M{x} {top}V{bottom}" for x in edges[1:-1])
        for index in range(len(row.lines)):
            _draw_cell(page, row, index, Frame(edges[index], top, edges[index + 1], bottom))
        top = bottom


def _draw_cell(page: Page, row: SetRow, index: int, box: Frame) -> None:
    # A ruled row centres its words in the height that it gained; running text opens its lines.
    air = 0 if row.row.height else row.gains // line_count(row)
    y = box.top + padding(row.row) + (row.gains if row.row.height else air) // 2
    left, right = box.left + INSET, box.right - INSET
    for line in row.lines[index]:
        length = length_of(line, row.size)
        x = (left + right - length) // 2 if row.row.cells[index].centered else left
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
