"""Reading the invented tables of `tests/fixtures/tables`, and making workbooks by hand."""

import io
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile

from webapp.exchange.importing import OpenFile

FIXTURES = Path(__file__).parents[1] / "fixtures" / "tables"


def fixture(name):
    return (FIXTURES / name).read_bytes()


def read(data, kind, choices=None):
    return OpenFile(data.encode() if isinstance(data, str) else data).read(kind, choices)


def rows(content, key):
    """A list's rows, each as its filled values by their path within it."""
    return [
        {p.removeprefix(f"{row}."): v for p, v in content.values.items() if p.startswith(f"{row}.")}
        for row in content.expand(f"{key}.*")
    ]


def column(content, pattern):
    return [content[path] for path in content.expand(pattern)]


def methods(content):
    return {
        content[f"{row}.name"]: [tuple(m.values()) for m in rows(content, f"{row}.methods")]
        for row in content.expand("contacts.*")
    }


def workbook(sheet_data, prolog=""):
    """`damaged.xlsx`, with this in place of its first sheet's rows."""
    packed = io.BytesIO()
    with ZipFile(FIXTURES / "damaged.xlsx") as old, ZipFile(packed, "w", ZIP_DEFLATED) as new:
        for name in old.namelist():
            sheet = f"{prolog}<worksheet><sheetData>{sheet_data}</sheetData></worksheet>"
            new.writestr(name, sheet if name.endswith("sheet1.xml") else old.read(name))
    return packed.getvalue()
