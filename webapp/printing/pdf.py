"""Copies of forms as one PDF."""

import os
from collections.abc import Sequence
from io import BytesIO
from itertools import groupby

from webapp.ics.copy import Copy
from webapp.ics.sun import sun_for
from webapp.printing.document import as_html
from webapp.printing.engines import ENGINES, PrintingFailed, find_wkhtmltopdf
from webapp.printing.layout import lay_out
from webapp.printing.marks import Page
from webapp.printing.paper import PAPERS
from webapp.printing.pouring import PT
from webapp.printing.sheets import SHEETS

__all__ = ["ENGINES", "PAPERS", "PrintingFailed", "render_pdf"]

SECONDS, SECONDS_A_PAGE = 30.0, 0.2
"""How long an engine may take."""


def render_pdf(copies: Sequence[Copy], engine: str | None = None, paper: str = "letter") -> bytes:
    """The copies one after another, each numbered on its own. Raises `PrintingFailed`."""
    engine = engine or os.environ.get("AIRBOSS_PDF_ENGINE") or _installed_engine()
    if engine not in ENGINES:
        raise PrintingFailed(f"There is no PDF engine {engine!r}. Use {' or '.join(ENGINES)}.")
    if paper not in PAPERS:
        raise PrintingFailed(f"There is no paper size {paper!r}. Use one of {', '.join(PAPERS)}.")
    if not copies:
        raise PrintingFailed("There is no form to print.")
    laid_out = {
        key: lay_out(SHEETS[copy.form.kind], copy, sun_for(copy.content), paper)
        for key, copy in {id(copy): copy for copy in copies}.items()
    }
    pages = [page for copy in copies for page in laid_out[id(copy)]]
    title = ", ".join(dict.fromkeys(f"{copy.form.number} {copy.form.title}" for copy in copies))
    # wkhtmltopdf cannot turn the paper within a document.
    parts = [_render(list(run), title, engine) for _, run in groupby(pages, lambda p: p.width)]
    return parts[0] if len(parts) == 1 else _joined(parts)


def _installed_engine() -> str:
    return "pdfkit" if find_wkhtmltopdf() else "plutoprint"


def _render(pages: list[Page], title: str, engine: str) -> bytes:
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
