"""Copies of forms as one PDF."""

import os
from collections.abc import Sequence
from dataclasses import dataclass
from io import BytesIO
from itertools import groupby

from webapp.ics.copy import LAYOUTS, Copy
from webapp.printing.document import as_html
from webapp.printing.engines import ENGINES, PrintingFailed, find_wkhtmltopdf
from webapp.printing.fit_rows import PT
from webapp.printing.marks import Page
from webapp.printing.paper import PAPERS
from webapp.printing.sheets import SHEETS, sheet_for
from webapp.printing.views import pages_of

__all__ = ["ENGINES", "PAPERS", "PrintingFailed", "chosen_engine", "render_pages", "render_pdf"]

SECONDS, SECONDS_A_PAGE = 30.0, 0.2
"""How long an engine may take."""


@dataclass(frozen=True)
class LaidOut:
    """Pages that are no form's."""

    title: str
    pages: list[Page]


def render_pdf(
    copies: Sequence[Copy | LaidOut], engine: str | None = None, paper: str = "letter"
) -> bytes:
    """The copies one after another, each numbered on its own. Raises `PrintingFailed`."""
    engine = chosen_engine(engine)
    if not copies:
        raise PrintingFailed("There is no form to print.")
    pages: list[Page] = []
    laid_out: dict[int, list[Page]] = {}
    for copy in copies:
        if id(copy) not in laid_out:
            laid_out[id(copy)] = copy.pages if isinstance(copy, LaidOut) else _pages(copy, paper)
        pages += laid_out[id(copy)]
    title = ", ".join(dict.fromkeys(map(_title, copies)))
    # wkhtmltopdf cannot turn the paper within a document.
    runs = groupby(pages, lambda page: (page.width, page.height))
    parts = [render_pages(list(run), title, engine) for _, run in runs]
    return parts[0] if len(parts) == 1 else _joined(parts)


def _pages(copy: Copy, paper: str) -> list[Page]:
    if paper not in PAPERS:
        raise PrintingFailed(f"There is no paper size {paper!r}. Use one of {', '.join(PAPERS)}.")
    if copy.view not in SHEETS.get(copy.form.kind, {}):
        raise PrintingFailed(f"The {copy.form.number} cannot be printed as {copy.view!r}.")
    if copy.layout not in LAYOUTS:
        raise PrintingFailed(f"There is no layout {copy.layout!r}. Use {' or '.join(LAYOUTS)}.")
    return pages_of(copy, paper)


def _title(copy: Copy | LaidOut) -> str:
    if isinstance(copy, LaidOut):
        return copy.title
    sheet = sheet_for(copy)
    return f"{sheet.number or copy.form.number} {sheet.title or copy.form.title}"


def chosen_engine(engine: str | None) -> str:
    engine = engine or os.environ.get("AIRBOSS_PDF_ENGINE") or _installed_engine()
    if engine not in ENGINES:
        raise PrintingFailed(f"There is no PDF engine {engine!r}. Use {' or '.join(ENGINES)}.")
    return engine


def _installed_engine() -> str:
    return "pdfkit" if find_wkhtmltopdf() else "plutoprint"


def render_pages(pages: list[Page], title: str, engine: str) -> bytes:
    from pypdf import PdfReader
    from pypdf.errors import PyPdfError

    size = (pages[0].width / PT, pages[0].height / PT)
    seconds = SECONDS + SECONDS_A_PAGE * len(pages)
    try:
        pdf = ENGINES[engine](as_html(pages, title, engine), size, seconds)
        made = len(PdfReader(BytesIO(pdf)).pages)
    except (OSError, PyPdfError) as error:
        raise PrintingFailed(f"{engine} could not make the PDF: {error}") from error
    if made != len(pages):
        raise PrintingFailed(f"{engine} made {made} pages where {len(pages)} were laid out.")
    return pdf


def _joined(parts: list[bytes]) -> bytes:
    from pypdf import PdfWriter

    writer = PdfWriter(clone_from=BytesIO(parts[0]))
    for part in parts[1:]:
        writer.append(BytesIO(part))
    joined = BytesIO()
    writer.write(joined)
    return joined.getvalue()
