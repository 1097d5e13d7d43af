"""One list as CSV."""

import csv
from io import StringIO

from webapp.exchange.exports import Export
from webapp.exchange.exports.cells import Cells
from webapp.exchange.exports.characters import printable
from webapp.exchange.tables.columns import ID, columns_of, guarded
from webapp.ics.copy import Copy


def write(export: Export, copy: Copy, notes: list[str]) -> bytes:
    cells, key = Cells(copy), export.part
    columns = columns_of(copy.form.lists[key], copy.content)
    lines = [[*(column.heading for column in columns), ID]]
    lines += ([*cells.of_row(f"{key}.{i}", columns), i] for i in copy.content.rows.get(key, ()))
    # Without a byte order mark, Excel takes the machine's code page.
    return csv_of(lines).encode("utf-8-sig")


def csv_of(lines: list[list[str]]) -> str:
    stream = StringIO()
    writer = csv.writer(stream, quoting=csv.QUOTE_ALL)
    writer.writerows([guarded(printable(cell)) for cell in line] for line in lines)
    return stream.getvalue()
