"""The pages of a copy, whichever view it asks for. Mirrored by `static/js/printing/views.js`."""

from collections.abc import Callable

from webapp.ics.copy import Copy
from webapp.ics.sun import sun_for
from webapp.printing.chart.pages import chart_pages
from webapp.printing.check_code import draw_check_code
from webapp.printing.layout import lay_out
from webapp.printing.marks import Page
from webapp.printing.sheets import sheet_for

DRAWN: dict[str, Callable[[Copy, str], list[Page]]] = {"chart": chart_pages}
"""The views whose pages come from a function of the copy and the paper.

Such a function gets its header, footer and stamps from `lay_out(sheet, ..., drawn=count)`, and
draws within `on_paper(sheet.body, sheet, paper)` on the first `count` pages.
"""


def pages_of(copy: Copy, paper: str = "letter") -> list[Page]:
    if copy.view in DRAWN:
        pages = DRAWN[copy.view](copy, paper)
    else:
        pages = lay_out(sheet_for(copy), copy, sun_for(copy.content), paper)
    if copy.check_url:
        draw_check_code(pages, copy.check_url)
    return pages
