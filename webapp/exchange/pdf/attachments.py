"""The form files that Airboss's own PDFs carry, so that they come back without loss."""

import re
from collections import Counter
from collections.abc import Iterable
from io import BytesIO
from typing import TYPE_CHECKING

from webapp.exchange.form_file import read_form_file, write_form_file
from webapp.exchange.gathering import check_kind
from webapp.ics.content import Content
from webapp.ics.copy import Copy
from webapp.ics.forms import FORMS

if TYPE_CHECKING:
    from pypdf import PdfReader
    from pypdf.generic import EmbeddedFile

FILE_NAME = re.compile(r"airboss-([a-z0-9]+)(?:-(\d{1,4}))?\.json")


def with_form_files(pdf: bytes, copies: Iterable[Copy]) -> bytes:
    """A view prints only a part of its form, and a blank form nothing, so they carry none."""
    whole = [copy for copy in copies if not copy.view and copy.content != copy.form.blank()]
    if not whole:
        return pdf
    from pypdf import PdfWriter
    from pypdf.generic import NameObject

    writer = PdfWriter(clone_from=BytesIO(pdf))
    seen: Counter[str] = Counter()
    for copy in whole:
        kind = copy.form.kind
        seen[kind] += 1
        name = f"airboss-{kind}.json" if seen[kind] == 1 else f"airboss-{kind}-{seen[kind]}.json"
        attached = writer.add_attachment(name, write_form_file(copy).encode())
        attached.subtype = NameObject("/application/json")
    written = BytesIO()
    writer.write(written)
    return written.getvalue()


def kinds_in(pdf: "PdfReader") -> tuple[str, ...]:
    return tuple(_attached(pdf))


def read(pdf: "PdfReader", kind: str, notes: list[str]) -> Content:
    first, *others = _attached(pdf)[kind]
    copy, file_notes = read_form_file(first.content)
    check_kind(kind, [copy.form.kind], "The PDF's form file")
    notes += file_notes
    if others:
        notes.append(
            f"The PDF holds {len(others) + 1} of the {copy.form.number}. Only the first was read. "
            "Save the others from its attachments in a PDF viewer, and import each."
        )
    if any(page.get("/Annots") for page in pdf.pages):
        notes.append("The form was read as Airboss printed it, without what was added since.")
    return copy.content


def _attached(pdf: "PdfReader") -> dict[str, list["EmbeddedFile"]]:
    """By kind, each in the order of printing."""
    names = ((FILE_NAME.fullmatch(file.name), file) for file in pdf.attachment_list)
    ours = [(name[1], int(name[2] or 1), file) for name, file in names if name and name[1] in FORMS]
    found: dict[str, list[EmbeddedFile]] = {}
    for kind, _, file in sorted(ours, key=lambda entry: entry[1]):
        found.setdefault(kind, []).append(file)
    return found
