"""Invented fillable PDFs, with boxes where FEMA's sheets have them."""

from io import BytesIO

from pypdf import PdfWriter
from pypdf.generic import DictionaryObject, NameObject, RectangleObject, TextStringObject


def pdf_dictionary(**members):
    def wrapped(value):
        if isinstance(value, str):
            return NameObject(value) if value.startswith("/") else TextStringObject(value)
        return value

    return DictionaryObject({NameObject(f"/{k}"): wrapped(v) for k, v in members.items()})


def box_at(x, y, **members):
    place = RectangleObject((x - 4, y - 4, x + 4, y + 4))
    return pdf_dictionary(**{"Subtype": "/Widget", "FT": "/Tx", "Rect": place} | members)


def fillable(*pages):
    """Each page is a sheet, and the text by spot."""
    writer = PdfWriter()
    for sheet, typed in pages:
        assert typed.keys() <= sheet.spots.keys()
        page = writer.add_blank_page(792, 792)
        for key, spot in sheet.spots.items():
            writer.add_annotation(page, box_at(*spot, V=typed.get(key, "")))
    return writer


def saved(writer):
    file = BytesIO()
    writer.write(file)
    return file.getvalue()
