"""Sizes of paper. Mirrored by `static/js/printing/paper.js`."""

from webapp.printing.pouring import PT
from webapp.printing.sheets.parts import Frame, Sheet

PAPERS = {"letter": (612, 792), "legal": (612, 1008), "tabloid": (792, 1224)}
"""Upright, in points."""


def paper_size(sheet: Sheet, paper: str) -> tuple[int, int]:
    """As the sheet is held, in tenths of a point."""
    short, long = (side * PT for side in PAPERS[paper])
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
