"""PDFs: Airboss's own, which carry their form files, and FEMA's fillable forms."""

from collections.abc import Iterator
from contextlib import contextmanager
from io import BytesIO
from typing import TYPE_CHECKING

from webapp.exchange import UnreadableFile
from webapp.exchange.gathering import check_kind
from webapp.exchange.pdf import attachments, fema
from webapp.exchange.pdf.boxes import Page, pages_of
from webapp.ics import limits
from webapp.ics.content import Content
from webapp.ics.forms import FORMS

if TYPE_CHECKING:
    from pypdf import PdfReader

NAME = "PDF"
KINDS = tuple(dict.fromkeys((*fema.KINDS, *FORMS)))

MOST_PAGES = 2000
END_BYTES = 2**16
DAMAGED = "The PDF is damaged, or was cut short. Save it again."
FILLABLE = "FEMA's fillable ICS 203, 205, 205A, 215 or 220"


def recognizes(data: bytes) -> bool:
    """Mail and web servers may put a few lines before the header."""
    return data.startswith(b"%PDF-") or (
        b"%PDF-" in data[:1024] and b"startxref" in data[-END_BYTES:]
    )


def kinds_in(data: bytes) -> tuple[str, ...]:
    """The forms that this one PDF holds."""
    with _opened(data) as pdf:
        return attachments.kinds_in(pdf) or _fema_kinds(pdf, pages_of(pdf))


def read(data: bytes, kind: str, notes: list[str]) -> Content:
    with _opened(data) as pdf:
        attached = attachments.kinds_in(pdf)
        if kind in attached:
            return attachments.read(pdf, kind, notes)
        pages = pages_of(pdf)
        check_kind(kind, attached + fema.kinds_in(pages) or _fema_kinds(pdf, pages), "This PDF")
    return fema.read(pages, kind, notes)


@contextmanager
def _opened(data: bytes) -> Iterator["PdfReader"]:
    from pypdf import PdfReader, apply_configuration
    from pypdf.errors import FileNotDecryptedError, LimitReachedError

    # pypdf would look for the end line by line, through the whole file.
    if b"%%EOF" not in data[-END_BYTES:]:
        raise UnreadableFile(DAMAGED)
    try:
        with apply_configuration(
            zlib_maximum_output_length=limits.UPLOAD_BYTES,
            page_tree_maximum_entries=MOST_PAGES,
        ):
            # It tries the empty password, which opens a PDF that only restricts changes.
            yield PdfReader(BytesIO(data[max(data.find(b"%PDF-"), 0) :]))
    except UnreadableFile:
        raise
    except FileNotDecryptedError:
        raise UnreadableFile("The PDF needs a password. Save a copy without one.") from None
    except LimitReachedError:
        raise UnreadableFile(
            "The PDF has too many pages, or unpacks to too much. Save the form's pages alone."
        ) from None
    except Exception as fault:
        # pypdf parses an object when it is first used, and damage then raises nearly anything.
        raise UnreadableFile(DAMAGED) from fault


def _fema_kinds(pdf: "PdfReader", pages: list[Page]) -> tuple[str, ...]:
    if kinds := fema.kinds_in(pages):
        return kinds
    if any(page.boxes for page in pages):
        raise UnreadableFile(f"The PDF has fields, but not those of {FILLABLE}.")
    resources = (page.get("/Resources") for page in pdf.pages)
    if any(found and found.get_object().get("/Font") for found in resources):
        raise UnreadableFile(
            "The PDF has no fields and carries no form file: it was flattened, printed to PDF or "
            f"scanned. Import {FILLABLE} as it was saved, or the form's own PDF from Airboss."
        )
    raise UnreadableFile(
        "The PDF is a scan or a picture, and Airboss cannot read values from that. "
        f"Import {FILLABLE} as it was saved."
    )
