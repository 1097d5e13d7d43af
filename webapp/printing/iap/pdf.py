"""A plan as one PDF, with contents, bookmarks and running page numbers."""

from collections.abc import Generator
from dataclasses import replace
from io import BytesIO
from typing import TYPE_CHECKING, NamedTuple

from webapp.printing.fit_rows import PT
from webapp.printing.iap.assembly import Plan, changes_of
from webapp.printing.iap.front import Front, Place, frame_for, front_of, mark_edition
from webapp.printing.marks import Page
from webapp.printing.pdf import chosen_engine, render_pages
from webapp.printing.views import pages_of

if TYPE_CHECKING:
    from pypdf import PageObject, PdfWriter

LAID_OUT, DRAWN = 0.45, 0.85
"""About how much of the work is done by then."""


class Progress(NamedTuple):
    done: float
    doing: str


def assemble(plan: Plan, engine: str | None = None) -> Generator[Progress, None, bytes]:
    """Tells of each step before it, and returns the PDF. Raises `PrintingFailed`."""
    from pypdf import PdfReader

    from webapp.printing.iap.uploads import keep_layers

    changes = changes_of(plan)
    in_front = len(front_of(plan, changes, [0] * len(plan.parts)).pages)
    pages: list[Page] = []
    first_pages: list[int] = []
    uploads: list[PdfReader] = []
    inlays: list[tuple[PageObject, Place]] = []
    for index, part in enumerate(plan.parts):
        yield Progress(LAID_OUT * index / len(plan.parts), f"Laying out {part.title}")
        first_pages.append(in_front + len(pages) + 1)
        if part.copy:
            for page in pages_of(replace(part.copy, iap_page=first_pages[-1]), plan.paper):
                mark_edition(page, plan)
                pages.append(page)
            continue
        uploads.append(PdfReader(BytesIO(part.read())))
        for inlay in uploads[-1].pages:
            at, landscape = in_front + len(pages), inlay.mediabox.width > inlay.mediabox.height
            page, box = frame_for(plan, part.title, landscape, at + 1)
            pages.append(page)
            inlays.append((inlay, Place(at, box)))
    front = front_of(plan, changes, first_pages)
    if plan.picture and front.picture:
        uploads.append(PdfReader(BytesIO(plan.picture.read())))
        inlays.append((uploads[-1].pages[0], front.picture))

    yield Progress(LAID_OUT, f"Drawing {in_front + len(pages)} pages")
    writer = _drawn(front.pages + pages, engine)
    yield Progress(DRAWN, "Binding the plan")
    for inlay, place in inlays:
        _lay_in(writer, inlay, place)
    keep_layers(writer, uploads)
    _add_ways_in(writer, plan, front, first_pages)
    pdf = BytesIO()
    writer.write(pdf)
    return pdf.getvalue()


def _drawn(pages: list[Page], engine: str | None) -> "PdfWriter":
    """In one call. wkhtmltopdf cannot turn the paper, so all are drawn on a square, and cut."""
    from pypdf import PdfReader, PdfWriter
    from pypdf.generic import RectangleObject

    side = max(max(page.width, page.height) for page in pages)
    squares = [replace(page, width=side, height=side) for page in pages]
    drawn = PdfReader(BytesIO(render_pages(squares, "Incident Action Plan", chosen_engine(engine))))
    writer = PdfWriter()
    for page, square in zip(pages, drawn.pages, strict=True):
        top = square.mediabox.top
        square.mediabox = RectangleObject((0, top - page.height / PT, page.width / PT, top))
        writer.add_page(square)
    return writer


def _in_points(writer: "PdfWriter", place: Place) -> tuple[float, float, float, float]:
    """Left, bottom, right and top, as a PDF counts them."""
    box, top = place.box, writer.pages[place.page].mediabox.top
    return box.left / PT, top - box.bottom / PT, box.right / PT, top - box.top / PT


def _lay_in(writer: "PdfWriter", inlay: "PageObject", place: Place) -> None:
    left, bottom, right, top = _in_points(writer, place)
    width, height = inlay.mediabox.width, inlay.mediabox.height
    scale = min((right - left) / width, (top - bottom) / height)
    x, y = (left + right - scale * width) / 2, (bottom + top - scale * height) / 2
    writer.pages[place.page].merge_transformed_page(inlay, (scale, 0, 0, scale, x, y))


def _add_ways_in(writer: "PdfWriter", plan: Plan, front: Front, first_pages: list[int]) -> None:
    from pypdf.annotations import Link

    writer.metadata = {"/Title": f"{plan.incident}: IAP, {plan.period}. {plan.standing}"}
    writer.page_mode = "/UseOutlines"
    writer.add_outline_item(title="Cover", page_number=0)
    writer.add_outline_item(title="Contents", page_number=front.contents_page)
    for part, number, entry in zip(plan.parts, first_pages, front.entries, strict=True):
        writer.add_outline_item(title=part.title, page_number=number - 1)
        link = Link(rect=_in_points(writer, entry), target_page_index=number - 1)
        writer.add_annotation(entry.page, link)
