"""Turns a copy into pages. Mirrored by `static/js/printing/layout.js`.

Lengths are whole tenths of a point.
"""

import re
from collections import deque
from collections.abc import Iterator
from dataclasses import dataclass, replace

from webapp.ics.content import Content
from webapp.ics.copy import SENSITIVE, Copy, stamp_of
from webapp.ics.sun import Sun
from webapp.printing.arranging import arranged
from webapp.printing.filling import fill
from webapp.printing.fit_rows import INSET
from webapp.printing.lines import words_of
from webapp.printing.marks import Page, draw_line, draw_rows, length_of, outline
from webapp.printing.paper import on_paper, paper_size, without_absent
from webapp.printing.placing import Pending, Portion, fit, flow, lend
from webapp.printing.setting import flow_at_best
from webapp.printing.sheets.parts import Frame, Framed, Sheet
from webapp.printing.wording import printed_values

LARGE, MEDIUM, WARNING, TITLE = 90, 80, 120, 140
CONFLICT = "Open conflict: only one side is shown"
RUNS_ON = re.compile(r"[0-9]{1,5}")
"""Such an IAP page counts up from sheet to sheet."""


@dataclass(frozen=True)
class Titling:
    """What stands on every page, outside its blocks."""

    title: str
    number: str
    stamp: str = ""
    warning: str = ""
    has_check_code: bool = False


def lay_out(
    sheet: Sheet, copy: Copy, sun: Sun | None, paper: str = "letter", drawn: int = 0
) -> list[Page]:
    """The first `drawn` pages have an empty body, for the caller to draw in."""
    printed = arranged(copy, printed_values(copy, sun), sheet)
    number = sheet.number or copy.form.number
    title = f"{(sheet.title or copy.form.title).upper()} ({number})"
    warnings = [SENSITIVE] * copy.form.is_sensitive(copy.content) + [CONFLICT] * copy.in_conflict
    titling = Titling(title, number, stamp_of(copy), " · ".join(warnings), bool(copy.check_url))
    return lay_out_values(sheet, printed, titling, paper, drawn)


def lay_out_values(
    sheet: Sheet, printed: Content, titling: Titling, paper: str, drawn: int = 0
) -> list[Page]:
    """For values that are spelled as they will stand, whether a form's or not."""
    sheet = without_absent(sheet, printed)
    body = on_paper(sheet.body, sheet, paper)
    size = paper_size(sheet, paper)
    front = replace(body, right=size[0] // 2 - body.left // 2) if sheet.folded else body

    def placed(each: Framed) -> Framed:
        return replace(each, frame=on_paper(each.frame, sheet, paper))

    every_page = [placed(each) for each in sheet.every_page]
    first = [_fit(each, printed) for each in lend(list(map(placed, sheet.first_page)), printed)]
    repeated = [_fit(each, printed) for each in every_page]
    unfinished = [each for each in first + repeated if each.rows]
    flowing = list(_flowing(sheet, printed))
    bodies = [[each.portions[0] for each in first]] if first else [[Portion(body, [])]] * drawn
    pending = unfinished + flowing if bodies else flowing + unfinished
    if sheet.settings:
        bodies = flow_at_best(sheet.settings, pending, printed, front)
    else:
        bodies += flow(pending, printed, front, len(bodies) + 1)
    for each in flowing:
        if each.block.totals:
            _add_totals(bodies, each, placed(each.block.totals), printed)

    heading = replace(front, bottom=min(each.frame.top for each in every_page))
    pages = []
    for index, portions in enumerate(bodies):
        page = Page(*size, f"{titling.number}, Page {index + 1} of {len(bodies)}")
        _draw_title(page, titling.title, heading, sheet.folded)
        if titling.warning:
            _draw_warning(page, titling.warning, heading)
        if titling.stamp:
            # The check code takes the right corner.
            _draw_stamps(page, titling.stamp, body, heading.bottom, both=not titling.has_check_code)
        around = [
            _run_on(each, printed["iap_page"], index) or fitted.portions[0]
            for each, fitted in zip(every_page, repeated, strict=True)
        ]
        for portion in sorted(portions + around, key=lambda each: each.frame.top):
            _draw_portion(page, portion)
        _draw_boxed(page, page.name, on_paper(sheet.folio, sheet, paper), LARGE)
        pages.append(page)
    return pages


def _fit(each: Framed, printed: Content, within: str = "") -> Pending:
    return fit(each.block, fill(each.block.body, printed, within), each.frame)


def _flowing(sheet: Sheet, printed: Content) -> Iterator[Pending]:
    for block in sheet.flow:
        ids = printed.rows.get(block.each, [])
        for within in [f"{block.each}.{id_}." for id_ in ids] if block.each else [""]:
            rows = fill(block.body, printed, within)
            if rows or not block.optional:
                yield Pending(block, deque(rows), within=within)


def _add_totals(
    bodies: list[list[Portion]], summed: Pending, totals: Framed, printed: Content
) -> None:
    """Were they on every sheet, someone would add them up and order twice."""
    *earlier, last = summed.portions
    for portion in earlier:
        bodies[portion.page - 1] += _fit(totals, Content({"totals_page": str(last.page)})).portions
    bodies[last.page - 1] += _fit(totals, printed, summed.within).portions


def _run_on(each: Framed, iap_page: str, by: int) -> Portion | None:
    if not (each.numbered and by and RUNS_ON.fullmatch(iap_page)):
        return None
    return _fit(each, Content({"iap_page": str(int(iap_page) + by)})).portions[0]


def _draw_portion(page: Page, portion: Portion) -> None:
    frame = portion.frame
    outline(page, "frame", frame)
    draw_rows(page, portion.rows, frame.left, frame.top)
    if portion.continues:
        note = words_of(f"Continued on page {portion.next_page}", True)
        left = frame.right - INSET - length_of(note, MEDIUM)
        draw_line(page, note, left, frame.bottom - 28, MEDIUM)


def _draw_title(page: Page, title: str, over: Frame, folded: bool) -> None:
    """On a folded sheet it keeps to the front, clear of the stamp."""
    words = words_of(title, True)
    length = length_of(words, TITLE)
    left = over.right - length if folded else (page.width - length) // 2
    draw_line(page, words, left, over.bottom - 70, TITLE)
    if folded:
        page.paths["tier"] += f"M{page.width // 2} 0V{page.height}"


def _draw_warning(page: Page, text: str, over: Frame) -> None:
    half = length_of(words_of(text, True), WARNING) // 2 + INSET
    middle, bottom = (over.left + over.right) // 2, over.bottom - 220
    box = Frame(middle - half, bottom - 170, middle + half, bottom)
    outline(page, "shade", box)
    _draw_boxed(page, text, box, WARNING)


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
