"""The helibase's record as a workbook, or one of its tables as CSV."""

import csv
from collections.abc import Iterator
from datetime import date, datetime
from decimal import Decimal
from io import BytesIO, StringIO
from typing import Any

from webapp.exchange.exports.characters import printable
from webapp.exchange.helibase_file import write_log_file
from webapp.exchange.tables.columns import guarded
from webapp.ics.helibase.declaration import Json
from webapp.ics.helibase.record import columns
from webapp.ics.helibase.record.book import Logbook
from webapp.ics.helibase.record.columns import Column
from webapp.ics.helibase.record.tables import Tables

PARTS = {
    "flights": ("Flight log", columns.FLIGHTS, ["flights"]),
    "requests": ("Request log", columns.REQUESTS, ["requests"]),
    "pilots": ("Pilot log", columns.PILOTS, ["pilots"]),
    "summary": ("Daily summary", columns.SUMS, ["day"]),
    "entries": ("Entries", columns.ENTRIES, ["flight_entries", "request_entries", "pilot_entries"]),
}
"""Each with its title, its columns and the record's tables that it holds."""
EXTENSIONS = ("xlsx", "csv", "json")
NUMBER_FORMATS = {
    date: "yyyy-mm-dd",
    datetime: "yyyy-mm-dd hh:mm",
    int: "#,##0",
    float: "0.00",
    Decimal: "#,##0.00",
}
Line = list[Any]


def write_record(book: Logbook, extension: str, part: str = "flights", day: str = "") -> bytes:
    """Of one day, or with none, of all. The log's own file always has all."""
    if extension == "json":
        return write_log_file(book).encode()
    days = book.days(day)
    if extension == "csv":
        return _csv(_lines(book, days, part))
    return _workbook(book, {PARTS[one][0]: _lines(book, days, one) for one in PARTS})


def _lines(book: Logbook, days: dict[str, Tables], part: str) -> list[Line]:
    """The headings, then the rows. Totals are left out, so that a column can be summed."""
    _, declared, names = PARTS[part]
    rows = [
        (day, row)
        for day, tables in days.items()
        for row in _in_order([row for name in names for row in tables[name]], len(names) > 1)
        if not row.get("is_sum")
    ]
    has_money = any(row.get("cost_cents") is not None for _, row in rows)
    shown = [one for one in declared if has_money or one.type != "cents"]
    lines: list[Line] = [["Date", *(text for one in shown for text in _headings(one)), "Remarks"]]
    for day, row in rows:
        cells = (cell for one in shown for cell in _cells(book, one, row.get(one.key)))
        unpriced = columns.say("unpriced") if has_money and row["unpriced"] else ""
        remarks = f"{row['remarks']} {unpriced}".strip()
        lines.append([date.fromisoformat(day) if day else None, *cells, remarks])
    return lines


def _in_order(rows: list[Json], by_time: bool) -> list[Json]:
    return sorted(rows, key=lambda row: row["at"] or 0) if by_time else rows


def _headings(column: Column) -> list[str]:
    units = (" (minutes)", " (hours)") if column.type == "minutes" else ("",)
    return [column.heading + unit for unit in units]


def _cells(book: Logbook, column: Column, value: int | str | None) -> Iterator[Any]:
    if not isinstance(value, int):
        yield from [value] * len(_headings(column))
    elif column.type == "minutes":
        yield from (value, value / 60)
    elif column.type == "moment":
        yield datetime.fromisoformat(book.context.clock.wall(value))
    else:
        yield Decimal(value).scaleb(-2) if column.type == "cents" else value


def _csv(lines: list[Line]) -> bytes:
    def spelled(cell: Any) -> Any:
        if isinstance(cell, date):
            return str(cell)
        if isinstance(cell, float):
            return round(cell, 2)
        return guarded(printable(cell)) if isinstance(cell, str) else cell

    stream = StringIO()
    csv.writer(stream, quoting=csv.QUOTE_NONNUMERIC).writerows(map(spelled, one) for one in lines)
    # Without a byte order mark, Excel takes the machine's code page.
    return stream.getvalue().encode("utf-8-sig")


def _workbook(book: Logbook, sheets: dict[str, list[Line]]) -> bytes:
    from xlsxwriter import Workbook

    from webapp.exchange.exports import workbook as style

    stream = BytesIO()
    made = Workbook(stream, {"in_memory": True})
    styles = {name: made.add_format(one) for name, one in style.STYLES.items()}
    numbers = {
        kind: made.add_format(style.RULED | {"num_format": one, "text_wrap": False})
        for kind, one in NUMBER_FORMATS.items()
    }
    zone = book.context.time_zone if book.context.clock.zone else "UTC"
    for title, lines in sheets.items():
        sheet = made.add_worksheet(title)
        named = (title, book.incident["name"], book.incident["number"], f"Times are in {zone}")
        sheet.write_string(0, 0, printable(" · ".join(filter(None, named))), styles["title"])
        for number, line in enumerate(lines, 1):
            for place, cell in enumerate(line):
                if cell in (None, ""):
                    sheet.write_blank(number, place, None, styles["cell"])
                elif isinstance(cell, str):
                    # Never by `write`, which takes some text for a formula or a link.
                    text = printable(cell)[: style.CELL_CHARACTERS]
                    sheet.write_string(
                        number, place, text, styles["cell" if number > 1 else "heading"]
                    )
                else:
                    sheet.write(number, place, cell, numbers[type(cell)])
            tallest = max(style.lines_of(cell) if isinstance(cell, str) else 1 for cell in line)
            if tallest > 1:
                sheet.set_row(number, min(tallest * style.LINE_POINTS, style.MOST_POINTS))
        for place, cells in enumerate(zip(*lines, strict=True)):
            longest = max(len(str(cell)) for cell in cells if not isinstance(cell, float))
            sheet.set_column(place, place, min(longest + 4, style.WIDEST))
        sheet.autofilter(1, 0, len(lines), len(lines[0]) - 1)
        sheet.freeze_panes(2, 0)
        sheet.repeat_rows(0, 1)
        sheet.set_landscape()
        sheet.fit_to_pages(1, 0)
    made.close()
    return stream.getvalue()
