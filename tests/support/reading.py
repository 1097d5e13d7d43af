"""For the tests of the file readers."""

import io
from pathlib import Path

import pdfplumber
import pytest

from webapp.exchange import UnreadableFile
from webapp.exchange.importing import reader_of
from webapp.ics.forms import FORMS

FIXTURES = Path(__file__).parents[1] / "fixtures" / "readers"


def read(data, kind, reader=None):
    """The content, in which each value has a place on the form, and the notes as one text."""
    notes = []
    content = (reader or reader_of(data)).read(data, kind, notes)
    assert content.values.keys() <= dict(FORMS[kind].walk(content)).keys()
    return content, "\n".join(notes)


def refusal(data, kind):
    with pytest.raises(UnreadableFile) as refused:
        read(data, kind)
    return str(refused.value)


def rows(content, path, *keys):
    ids = content.rows.get(path, ())
    return [tuple(content[f"{path}.{row_id}.{key}"] for key in keys) for row_id in ids]


def contacts(content):
    return [
        (*cells, rows(content, f"contacts.{row_id}.methods", "kind", "value"))
        for row_id, cells in zip(
            content.rows["contacts"], rows(content, "contacts", "name", "position"), strict=True
        )
    ]


def text_of_pdf(pdf):
    with pdfplumber.open(io.BytesIO(pdf)) as document:
        return [page.extract_text() for page in document.pages]
