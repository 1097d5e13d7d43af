"""One list as CSV."""

import csv
from collections.abc import Container
from io import StringIO

from webapp.exchange.exports import Export
from webapp.exchange.exports.cells import Cells
from webapp.exchange.exports.characters import printable
from webapp.exchange.exports.derived import with_derived
from webapp.exchange.tables.columns import ID, guarded
from webapp.ics.copy import Copy


def write(export: Export, copy: Copy, notes: list[str]) -> bytes:
    cells, key = Cells(with_derived(copy)), export.part
    columns = cells.columns(copy.form.lists[key])
    lines = [[*(column.heading for column in columns), ID]]
    lines += ([*cells.of_row(f"{key}.{i}", columns), i] for i in copy.content.rows.get(key, ()))
    # Without a byte order mark, Excel takes the machine's code page.
    return csv_of(lines).encode("utf-8-sig")


def csv_of(lines: list[list[str]], unguarded: Container[int] = ()) -> str:
    """The `unguarded` columns hold no text of a user's, and are another program's to spell."""
    stream = StringIO()
    writer = csv.writer(stream, quoting=csv.QUOTE_ALL)
    writer.writerows(
        [cell if n in unguarded else guarded(printable(cell)) for n, cell in enumerate(line)]
        for line in lines
    )
    return stream.getvalue()
