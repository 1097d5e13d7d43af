"""Sizes of paper, and where frames stand on it. Mirrored by `static/js/printing/paper.js`."""

from dataclasses import replace

from webapp.ics.content import Content
from webapp.printing.fit_rows import PT
from webapp.printing.sheets.parts import Frame, Framed, Sheet

PAPERS = {"letter": (612, 792), "legal": (612, 1008), "tabloid": (792, 1224)}
"""Upright, in points."""


def paper_size(sheet: Sheet, paper: str) -> tuple[int, int]:
    """As the sheet is held, in tenths of a point."""
    short, long = (side * PT for side in PAPERS["letter" if sheet.folded else paper])
    return (long, short) if sheet.landscape else (short, long)


def on_paper(frame: Frame, sheet: Sheet, paper: str) -> Frame:
    """A declared frame in tenths of a point. On larger paper the body grows, not the type."""
    width, height = paper_size(sheet, paper)
    letter_width, letter_height = paper_size(sheet, "letter")

    def stretched(at: int, start: int, end: int, more: int) -> int:
        return at * PT + more * (min(max(at, start), end) - start) // (end - start)

    across = (sheet.body.left, sheet.body.right, width - letter_width)
    down = (sheet.body.top, sheet.body.bottom, height - letter_height)
    return Frame(
        stretched(frame.left, *across),
        stretched(frame.top, *down),
        stretched(frame.right, *across),
        stretched(frame.bottom, *down),
    )


def without_absent(sheet: Sheet, printed: Content) -> Sheet:
    """Closes the gap that each absent block of the footer leaves, from above."""
    gaps = [each.frame for each in sheet.every_page if each.when and not printed[each.when]]

    def lowered(at: int) -> int:
        return at + sum(gap.bottom - gap.top for gap in gaps if sheet.body.bottom <= at <= gap.top)

    def moved(frame: Frame) -> Frame:
        return replace(frame, top=lowered(frame.top), bottom=lowered(frame.bottom))

    def present(framed: tuple[Framed, ...]) -> tuple[Framed, ...]:
        return tuple(replace(f, frame=moved(f.frame)) for f in framed if f.frame not in gaps)

    return replace(
        sheet,
        body=moved(sheet.body),
        every_page=present(sheet.every_page),
        first_page=present(sheet.first_page),
    )
