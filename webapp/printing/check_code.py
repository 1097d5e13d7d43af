"""The QR code that tells whether a paper is still current. Only the server prints it."""

from itertools import groupby

from webapp.printing.lines import words_of
from webapp.printing.marks import Page, draw_line, length_of

TOP, SIDE, MARGIN = 180, 360, 360
"""It fills the height between what a printer cannot reach and a form's first rule."""
QUIET = 50
"""A scanner needs this much white beside it."""
CAPTION, CAPTION_SIZE = ("Scan to see if", "this is current"), 70


def draw_check_code(pages: list[Page], url: str) -> None:
    """In the top right corner of pages of one size."""
    import segno

    matrix = segno.make_qr(url).matrix
    left = pages[0].width - MARGIN - SIDE
    edges = [SIDE * index // len(matrix) for index in range(len(matrix) + 1)]
    bars = ""
    for top, bottom, modules in zip(edges, edges[1:], matrix, strict=False):
        end = 0
        for dark, run in groupby(modules):
            start, end = end, end + len(list(run))
            if dark:
                x = left + edges[start]
                bars += f"M{x} {TOP + top}H{left + edges[end]}V{TOP + bottom}H{x}Z"
    for page in pages:
        page.paths["code"] = bars
        for index, line in enumerate(CAPTION):
            words = words_of(line, False)
            x = left - QUIET - length_of(words, CAPTION_SIZE)
            draw_line(page, words, x, TOP + SIDE - 120 + 85 * index, CAPTION_SIZE)
