"""Turns a copy into pages. Mirrored by `static/js/printing/layout.js`.

Lengths are whole tenths of a point.
"""

import re
from collections import deque
from dataclasses import dataclass

from webapp.ics.copy import Copy
from webapp.ics.sun import Sun
from webapp.printing.filling import FilledRow, fill_body, fill_head
from webapp.printing.lines import words_of
from webapp.printing.marks import Page, draw_line, draw_rows, length_of, outline
from webapp.printing.paper import on_paper, paper_size
from webapp.printing.pouring import INSET, SetRow, height_of, pour, set_row, spread
from webapp.printing.sheets.parts import Block, Frame, Row, Sheet
from webapp.printing.wording import printed_values, stamp_of

LARGE, MEDIUM, SMALL, TITLE = 90, 80, 70, 140
NOTE_HEIGHT = 110
"""For "Continued on page 3"."""
RUNS_ON = re.compile(r"[0-9]{1,5}")
"""Such an IAP page counts up from sheet to sheet."""
LEAST_START = 320
"""A block begins on a page only with this much room under its head."""


@dataclass
class Portion:
    """As much of a block as stands in one place."""

    frame: Frame
    rows: list[SetRow]
    continues: bool
    next_page: int = 0
    """Where it continues, once that is known."""


@dataclass
class Pending:
    """What a block still has to print."""

    block: Block
    head: tuple[Row, ...]
    rows: deque[FilledRow]
    begun: Portion | None = None


def lay_out(
    sheet: Sheet, copy: Copy, sun: Sun | None, paper: str = "letter", drawn: int = 0
) -> list[Page]:
    """The first `drawn` pages have an empty body, for the caller to draw in."""
    printed = printed_values(copy, sun)
    pending: list[Pending] = []
    framed = []
    for each in (*sheet.first_page, *sheet.every_page):
        rows = fill_body(each.block, copy.content, printed)
        portion, rest = _fit(each.block, rows, on_paper(each.frame, sheet, paper))
        framed.append(portion)
        if rest:
            pending.append(Pending(each.block, each.block.continued, deque(rest), portion))
    for block in sheet.flow:
        rows = fill_body(block, copy.content, printed)
        if rows or not block.optional:
            pending.append(Pending(block, block.head, deque(rows)))

    first, repeated = framed[: len(sheet.first_page)], framed[len(sheet.first_page) :]
    body = on_paper(sheet.body, sheet, paper)
    bodies = [first] if first else [[Portion(body, [], False)]] * drawn
    bodies += _flow(pending, body, len(bodies) + 1)
    form_number = sheet.number or copy.form.number
    title = f"{(sheet.title or copy.form.title).upper()} ({form_number})"
    top = min(portion.frame.top for portion in repeated)
    stamp = stamp_of(copy)
    pages = []
    for number, portions in enumerate(bodies, 1):
        name = f"{form_number}, Page {number} of {len(bodies)}"
        page = Page(*paper_size(sheet, paper), name)
        _draw_title(page, title, top)
        if stamp:
            _draw_stamps(page, stamp, body, top, both=not copy.check_url)
        for index, each in enumerate(sheet.every_page):
            if each.numbered and number > 1 and RUNS_ON.fullmatch(copy.content["iap_page"]):
                running = {"iap_page": str(int(copy.content["iap_page"]) + number - 1)}
                rows = fill_body(each.block, copy.content, running)
                repeated[index], _ = _fit(each.block, rows, repeated[index].frame)
        for portion in sorted(portions + repeated, key=lambda each: each.frame.top):
            _draw_portion(page, portion)
        _draw_boxed(page, name, on_paper(sheet.folio, sheet, paper), LARGE)
        pages.append(page)
    return pages


def _set_head(head: tuple[Row, ...], frame: Frame, size: int) -> list[SetRow]:
    return [set_row(row, frame.right - frame.left, size) for row in fill_head(head)]


def _fit(block: Block, rows: list[FilledRow], frame: Frame) -> tuple[Portion, list[FilledRow]]:
    """The largest type in which all of it fits. Failing that, what fits, and the rest."""
    for size in (LARGE, MEDIUM, SMALL):
        portion, rest = _fill_frame(block, rows, frame, size, 0)
        if not rest:
            return portion, rest
    return _fill_frame(block, rows, frame, MEDIUM, NOTE_HEIGHT)


def _fill_frame(
    block: Block, rows: list[FilledRow], frame: Frame, size: int, reserved: int
) -> tuple[Portion, list[FilledRow]]:
    head = _set_head(block.head, frame, size)
    height = frame.bottom - frame.top - reserved
    room = height - height_of(head)
    waiting = deque(rows)
    poured = pour(waiting, frame.right - frame.left, size, room, room // 2)
    rest = [row for row in waiting if not row.spare]
    return Portion(frame, spread(head + poured, height, to_the_end=True), bool(rest)), rest


def _flow(pending: list[Pending], body: Frame, first_number: int) -> list[list[Portion]]:
    """Fills pages with one block after another."""
    pages: list[list[Portion]] = []
    width, height = body.right - body.left, body.bottom - body.top
    left = 0
    for each in pending:
        while True:
            head = _set_head(each.head, body, LARGE)
            room = left - height_of(head) - NOTE_HEIGHT
            begins = room >= LEAST_START
            poured = pour(each.rows, width, LARGE, room, height // 2) if begins else []
            if begins and (poured or not each.rows):
                if each.begun:
                    each.begun.next_page = first_number + len(pages) - 1
                each.begun = Portion(body, head + poured, bool(each.rows))
                each.head = each.block.continued
                pages[-1].append(each.begun)
                left -= height_of(each.begun.rows)
                if not each.rows:
                    break
            pages.append([])
            left = height
    for portions in pages:
        _stack(portions, body)
    return pages


def _stack(portions: list[Portion], body: Frame) -> None:
    """Gives each portion of a page its frame. One with empty rows takes what the others leave."""
    free = body.bottom - body.top - sum(height_of(portion.rows) for portion in portions)
    free -= NOTE_HEIGHT if portions[-1].continues else 0
    for portion in sorted(portions, key=_has_spare_rows):
        needs = height_of(portion.rows)
        portion.rows = spread(portion.rows, needs + free, to_the_end=_has_spare_rows(portion))
        free -= height_of(portion.rows) - needs
    top = body.top
    for portion in portions:
        bottom = body.bottom if portion is portions[-1] else top + height_of(portion.rows)
        portion.frame = Frame(body.left, top, body.right, bottom)
        top = bottom


def _has_spare_rows(portion: Portion) -> bool:
    return any(row.spare for row in portion.rows)


def _draw_portion(page: Page, portion: Portion) -> None:
    frame = portion.frame
    outline(page, "frame", frame)
    draw_rows(page, portion.rows, frame.left, frame.top)
    if portion.continues:
        note = words_of(f"Continued on page {portion.next_page}", True)
        left = frame.right - INSET - length_of(note, MEDIUM)
        draw_line(page, note, left, frame.bottom - 28, MEDIUM)


def _draw_title(page: Page, title: str, bottom: int) -> None:
    words = words_of(title, True)
    draw_line(page, words, (page.width - length_of(words, TITLE)) // 2, bottom - 70, TITLE)


def _draw_stamps(page: Page, text: str, body: Frame, bottom: int, *, both: bool) -> None:
    """Above the form, where unlike a watermark they hide nothing, even on a photocopy."""
    width = length_of(words_of(text, True), TITLE) + 2 * INSET
    for left in (body.left, body.right - width)[: 1 + both]:
        stamp = Frame(left, bottom - 220, left + width, bottom - 30)
        outline(page, "shade", stamp)
        _draw_boxed(page, text, stamp, TITLE)


def _draw_boxed(page: Page, text: str, box: Frame, size: int) -> None:
    outline(page, "frame", box)
    baseline = (box.top + box.bottom) // 2 + size * 35 // 100
    draw_line(page, words_of(text, True), box.left + INSET, baseline, size)
