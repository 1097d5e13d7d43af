"""The ICS 207 on paper, drawn from an ICS 203. Mirrored by `static/js/printing/chart/pages.js`."""

from dataclasses import replace

from webapp.ics.content import Content
from webapp.ics.copy import Copy
from webapp.ics.organization import every_position, organization_of
from webapp.printing.chart.boxes import PADDING, Box
from webapp.printing.chart.layout import arrange
from webapp.printing.fit_rows import INSET, leading
from webapp.printing.layout import LARGE, lay_out
from webapp.printing.lines import words_of
from webapp.printing.marks import Page, draw_line, length_of, outline
from webapp.printing.paper import on_paper
from webapp.printing.sheets.ics207 import ICS207
from webapp.printing.sheets.parts import Frame

MARGIN = 50
BLANK_BRANCHES = Content(
    {f"divisions.{n}.branch": str(n % 3) for n in range(12)},
    {"branches": ["0", "1", "2"], "divisions": [str(n) for n in range(12)]},
)


def chart_pages(copy: Copy, paper: str) -> list[Page]:
    """Where nobody is named, it has every position with room to write, as FEMA's blank has."""
    command = organization_of(copy.content)
    blank = not command.holders and not command.below
    body = on_paper(ICS207.body, ICS207, paper)
    within = Frame(body.left + MARGIN, body.top + MARGIN, body.right - MARGIN, body.bottom - MARGIN)
    charts = arrange(every_position(BLANK_BRANCHES) if blank else command, within, blank)
    # The page number that was typed is the ICS 203's. The chart hangs on a wall, outside the IAP.
    loose = replace(copy, content=copy.content.with_values({"iap_page": ""}))
    pages = lay_out(ICS207, loose, None, paper, drawn=len(charts))
    left = body.left + INSET
    for page, chart in zip(pages, charts, strict=False):
        draw_line(page, words_of("3. Organization Chart", True), left, body.top + 110, LARGE)
        if chart.number > 1:
            note = words_of(f"(continued from page {chart.number - 1})", False)
            draw_line(page, note, left, body.top + 215, LARGE)
        page.paths["rule"] += chart.connectors
        for frame, box in chart.boxes:
            _draw_box(page, frame, box, chart.size)
    return pages


def _draw_box(page: Page, frame: Frame, box: Box, size: int) -> None:
    if box.onward:
        outline(page, "shade", frame)
    outline(page, "frame", frame)
    for index, line in enumerate(box.lines):
        left = (frame.left + frame.right - length_of(line, size)) // 2
        baseline = frame.top + PADDING + index * leading(size) + size * 92 // 100
        draw_line(page, line, left, baseline, size)
