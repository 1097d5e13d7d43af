"""Puts blocks into frames, and what is left onto further pages.

Mirrored by `static/js/printing/placing.js`. Lengths are whole tenths of a point.
"""

from collections import deque
from dataclasses import dataclass, field, replace
from itertools import groupby

from webapp.ics.content import Content
from webapp.printing.filling import FilledRow, fill
from webapp.printing.fit_rows import PT, SetRow, height_of, pour, set_row, spread
from webapp.printing.sheets.parts import Block, Frame, Framed, Row

NOTE_HEIGHT = 110
"""For "Continued on page 3"."""
LEAST_START = 320
"""A block begins on a page only with this much room under its head."""
LEAST_ELASTIC = 480
"""An elastic frame keeps this height, which leaves room to write in."""
USUAL_SIZE, LETTER_WIDTH = 90, 7200


@dataclass
class Portion:
    """As much of a block as stands in one place."""

    frame: Frame
    rows: list[SetRow]
    continues: bool = False
    page: int = 1
    next_page: int = 0
    """Where it continues, once that is known."""


@dataclass
class Pending:
    """What a block still has to print."""

    block: Block
    rows: deque[FilledRow]
    portions: list[Portion] = field(default_factory=list)
    """What it has printed."""
    within: str = ""


def fit(block: Block, rows: list[FilledRow], frame: Frame) -> Pending:
    """In the largest type in which all of it fits. Failing that, what fits in the next to least."""
    for size in block.sizes:
        fitted = _fill_frame(block, rows, frame, size * PT, 0)
        if not fitted.rows:
            return fitted
    if any(row.vacant for row in rows):
        return fit(block, [row for row in rows if not row.vacant], frame)
    return _fill_frame(block, rows, frame, block.sizes[-2] * PT, NOTE_HEIGHT)


def _fill_frame(
    block: Block, rows: list[FilledRow], frame: Frame, size: int, reserved: int
) -> Pending:
    width, height = frame.right - frame.left, frame.bottom - frame.top - reserved
    head = _set_head(block.head, Content(), "", width, size)
    room = height - height_of(head)
    waiting = deque(rows)
    poured = pour(waiting, width, size, room, room // 2)
    rest = deque(row for row in waiting if not row.spare)
    return Pending(
        block, rest, [Portion(frame, spread(head + poured, height, to_the_end=True), bool(rest))]
    )


def _set_head(
    head: tuple[Row, ...], printed: Content, within: str, width: int, size: int
) -> list[SetRow]:
    return [set_row(row, width, size) for row in fill(head, printed, within)]


def lend(framed: list[Framed], printed: Content) -> list[Framed]:
    """Elastic frames that are too small get what the others of their stack can spare."""
    stacks = groupby(framed, lambda each: (each.elastic, each.frame.left))
    return [each for _, stack in stacks for each in _lend_until_whole(list(stack), printed)]


def _lend_until_whole(framed: list[Framed], printed: Content) -> list[Framed]:
    """Before one of them continues elsewhere, its neighbours take smaller type to spare more."""
    for step in range(min(len(each.block.sizes) for each in framed)):
        may_stop = step > 0 or framed[0].reluctant
        if may_stop and all(_slack(each, printed, -1) >= 0 for each in framed if each.elastic):
            break
        framed = _lend(framed, printed, step)
    return framed


def _lend(framed: list[Framed], printed: Content, step: int) -> list[Framed]:
    slack = [_slack(each, printed, step) if each.elastic else 0 for each in framed]
    spare, lacking = sum(s for s in slack if s > 0), -sum(s for s in slack if s < 0)
    lent = min(spare, lacking)
    if not lent:
        return framed
    moved = []
    given = taken = shift = 0
    for each, own in zip(framed, slack, strict=True):
        given, taken = given + max(own, 0), taken + max(-own, 0)
        top, shift = each.frame.top + shift, lent * taken // lacking - lent * given // spare
        frame = replace(each.frame, top=top, bottom=each.frame.bottom + shift)
        moved.append(replace(each, frame=frame))
    return moved


def _slack(each: Framed, printed: Content, step: int) -> int:
    """`step` counts along the block's sizes of type."""
    block, frame = each.block, each.frame
    rows = fill((*block.head, *block.body), printed)
    width, height = frame.right - frame.left, frame.bottom - frame.top
    needs = height_of([set_row(row, width, block.sizes[step] * PT) for row in rows])
    return height - max(needs, min(height, LEAST_ELASTIC))


def flow(
    pending: list[Pending], printed: Content, body: Frame, first_number: int
) -> list[list[Portion]]:
    """Fills pages with one block after another."""
    pages: list[list[Portion]] = []
    width, height = body.right - body.left, body.bottom - body.top
    left = 0
    for each in pending:
        block, size = each.block, _flowing_size(each.block, width)
        left = 0 if block.totals else left
        while True:
            heading = block.continued if each.portions else block.head
            head = _set_head(heading, printed, each.within, width, size)
            room = left - height_of(head) - NOTE_HEIGHT
            begins = room >= LEAST_START
            whole = (height - height_of(head)) // 2
            poured = pour(each.rows, width, size, room, whole) if begins else []
            if begins and (poured or not each.rows):
                number = first_number + len(pages) - 1
                if each.portions:
                    each.portions[-1].next_page = number
                each.portions.append(Portion(body, head + poured, bool(each.rows), number))
                pages[-1].append(each.portions[-1])
                left = 0 if block.totals else left - height_of(head + poured)
                if not each.rows:
                    break
            pages.append([])
            left = height
    for portions in pages:
        _stack(portions, body)
    return pages


def _flowing_size(block: Block, width: int) -> int:
    """Type that is small for the sake of many columns grows with the paper."""
    size = block.sizes[-3:][0]
    return max(size * PT, min(USUAL_SIZE, size * width // LETTER_WIDTH * PT))


def _stack(portions: list[Portion], body: Frame) -> None:
    """Gives each portion of a page its frame. The last with empty rows takes what is left."""
    free = body.bottom - body.top - sum(height_of(portion.rows) for portion in portions)
    free -= NOTE_HEIGHT if portions[-1].continues else 0
    in_turn = sorted(portions, key=_has_spare_rows)
    for portion in in_turn:
        needs = height_of(portion.rows)
        takes_the_rest = portion is in_turn[-1] and _has_spare_rows(portion)
        portion.rows = spread(portion.rows, needs + free, to_the_end=takes_the_rest)
        free -= height_of(portion.rows) - needs
    top = body.top
    for portion in portions:
        bottom = body.bottom if portion is portions[-1] else top + height_of(portion.rows)
        portion.frame = Frame(body.left, top, body.right, bottom)
        top = bottom


def _has_spare_rows(portion: Portion) -> bool:
    return any(row.spare for row in portion.rows)
