"""Decides which rows fit a space, and how tall they stand.

Mirrored by `static/js/printing/fit-rows.js`. Lengths are whole tenths of a point.
"""

from collections import deque
from dataclasses import dataclass, replace
from itertools import accumulate, pairwise, takewhile

from webapp.printing.filling import FilledCell, FilledRow, Step
from webapp.printing.lines import SPACE, Line, Word, wrap
from webapp.printing.sheets.parts import Cell, Row

PT = 10
INSET = 30
"""Between a cell's sides and its words."""
TIER_INSET = 10
SMALLEST = 70
"""No type is smaller."""
RULED_PADDING, PLAIN_PADDING = 12, 6
"""Above and below the words of a row."""
AIR = 30
"""What each line of running text gains where there is room."""
DRAWING_ROOM = 180
"""The least height that a drawn signature gets."""
LONGEST_NAME = 20
"""In characters, for what a split row repeats. More could keep the row from ever ending."""


@dataclass(frozen=True)
class SetRow:
    """A row broken into lines."""

    row: Row
    size: int
    sizes: list[int]
    """Each cell's. One that cannot grow may have smaller type than its row."""
    edges: list[int]
    """The sides of its cells, from the left of the block."""
    lines: list[list[Line]]
    drawings: list[list[Step]]
    spare: bool
    """It needs no height until `spread` finds room for it."""
    needs: int
    gains: int = 0
    """The height that it has beyond what it needs."""


def leading(size: int) -> int:
    return size * 115 // 100


def padding(row: Row) -> int:
    return RULED_PADDING if row.height else PLAIN_PADDING


def line_count(row: SetRow) -> int:
    return max(1, *map(len, row.lines))


def height_of(rows: list[SetRow]) -> int:
    return sum(row.needs + row.gains for row in rows)


def set_row(filled: FilledRow, width: int, size: int) -> SetRow:
    shares = [0, *accumulate(cell.width for cell in filled.row.cells)]
    edges = [width * share // shares[-1] for share in shares]
    set_cells = [
        _set_cell(declared, cell.words, right - left, filled.row.height * PT, size)
        for declared, cell, (left, right) in zip(
            filled.row.cells, filled.cells, pairwise(edges), strict=True
        )
    ]
    sizes, lines = [size for size, _ in set_cells], [lines for _, lines in set_cells]
    drawings = [cell.drawing for cell in filled.cells]
    row = SetRow(filled.row, size, sizes, edges, lines, drawings, filled.spare, 0)
    return row if row.spare else replace(row, needs=_needs(row))


def _set_cell(
    cell: Cell, words: list[Word], width: int, height: int, size: int
) -> tuple[int, list[Line]]:
    """The size of its type, and its lines."""
    if not cell.style:
        return size, wrap(words, width - 2 * INSET, size)
    turned = cell.style == "turned"
    lines = wrap(words, height - 2 * INSET if turned else width - 2 * TIER_INSET, size)
    most = width // leading(size) if turned else len(cell.phrases)
    if size > SMALLEST and len(lines) > most:
        return _set_cell(cell, words, width, height, size - PT)
    return size, lines


def _needs(row: SetRow) -> int:
    return max(
        row.row.height * PT
        if cell.style == "turned"
        else max(len(lines), 1) * leading(row.size)
        + (DRAWING_ROOM if drawing else 0)
        + 2 * padding(row.row)
        for cell, lines, drawing in zip(row.row.cells, row.lines, row.drawings, strict=True)
    )


def pour(waiting: deque[FilledRow], width: int, size: int, room: int, whole: int) -> list[SetRow]:
    """Takes from `waiting` what fits in `room`, and leaves the rest ready for another page.

    A ruled row is split only if it is taller than `whole`.
    """
    poured: list[SetRow] = []
    caption = None
    while waiting:
        filled = waiting.popleft()
        row = set_row(filled, width, size)
        if row.needs <= room:
            poured.append(row)
            room -= row.needs
            if row.row.caption:
                # A long one, repeated, could leave no room for anything else.
                caption = filled if line_count(row) <= 2 else None
            continue
        count = (room - 2 * padding(row.row)) // leading(size)
        tiers = (len(cell.phrases) for cell in row.row.cells if cell.style == "tiers")
        if count >= max(tiers, default=1) and (not row.row.height or row.needs > whole):
            first, filled = _split(row, count)
            poured.append(first)
        waiting.appendleft(filled)
        if caption and not filled.row.caption:
            waiting.appendleft(caption)
            if poured[-1].row.caption:
                poured.pop()
        break
    return poured


def _split(row: SetRow, count: int) -> tuple[SetRow, FilledRow]:
    first = replace(
        row,
        lines=[cell[:count] for cell in row.lines],
        drawings=[[] for _ in row.lines],
        needs=count * leading(row.size) + 2 * padding(row.row),
    )
    rest = [[word for line in cell[count:] for word in line] for cell in row.lines]
    opening = (word for line in first.lines[0] for word in line)
    name = list(takewhile(lambda word: word.bold, opening))
    if name and sum(len(word.text) + 1 for word in name) <= LONGEST_NAME:
        resumed = [word._replace(gap=SPACE) for word in rest[0][:1]]
        rest[0] = [*name, Word("(continued)", False, SPACE), *resumed, *rest[0][1:]]
    cells = [FilledCell(words, drawing) for words, drawing in zip(rest, row.drawings, strict=True)]
    return first, FilledRow(row.row, cells)


def spread(rows: list[SetRow], room: int, *, to_the_end: bool) -> list[SetRow]:
    """Shares out the room that is left: first to the rows' declared heights, then to empty rows.

    With `to_the_end`, ruled rows share the remainder too.
    """
    free = room - height_of(rows)
    wanted = sum(_wants(row) for row in rows if not row.spare)
    granted = min(free, wanted)
    free -= granted
    kept = []
    for row in reversed(rows):
        if not row.spare:
            kept.append(replace(row, gains=_wants(row) * granted // max(wanted, 1)))
            continue
        shown = replace(row, needs=_needs(row))
        if (height := shown.needs + _wants(shown)) <= free:
            kept.append(replace(shown, gains=_wants(shown)))
            free -= height
    kept.reverse()
    ruled = [index for index, row in enumerate(kept) if row.row.height]
    if to_the_end:
        free = room - height_of(kept)
        for turn, index in enumerate(ruled):
            share = (free + turn) // len(ruled)
            kept[index] = replace(kept[index], gains=kept[index].gains + share)
    return kept


def _wants(row: SetRow) -> int:
    return max(row.row.height * PT - row.needs, 0) if row.row.height else AIR * line_count(row)
