"""The pages of the helibase's record. Mirrored by `static/js/helibase/record/pages.js`."""

from collections.abc import Iterable
from dataclasses import asdict

from webapp.ics.content import YES, Content
from webapp.ics.helibase.clock import Clock, spell_hours
from webapp.ics.helibase.declaration import MINUTE, Json
from webapp.ics.helibase.record.book import Logbook
from webapp.ics.helibase.record.columns import RECORD, TABLES, Column
from webapp.ics.helibase.record.entries import time_on
from webapp.ics.helibase.record.tables import Tables
from webapp.ics.values.times import moment_of
from webapp.printing.layout import Titling, lay_out_values
from webapp.printing.marks import Page
from webapp.printing.sheets.helibase import RECORD_SHEETS
from webapp.printing.zones import spell_zone, zone_table


def record_json() -> Json:
    """All that a device needs to print the record."""
    sheets = {name: asdict(sheet) for name, sheet in RECORD_SHEETS.items()}
    return RECORD | {"sheets": sheets, "zones": zone_table()}


def record_pages(
    book: Logbook,
    days: dict[str, Tables],
    names: Iterable[str] = tuple(RECORD_SHEETS),
    paper: str = "letter",
    made: str = "",
) -> list[Page]:
    """Day by day, each of the named sheets. `made` says in the footer as of when they are."""
    pages = []
    for date, tables in days.items():
        printed = _printed(book, date, tables, made)
        for sheet in (RECORD_SHEETS[name] for name in names):
            titling = Titling(f"HELIBASE {sheet.title.upper()}", sheet.title)
            pages += lay_out_values(sheet, printed, titling, paper)
    return pages


def _printed(book: Logbook, date: str, tables: Tables, made: str) -> Content:
    clock = book.context.clock
    moments = [at for time in ("00:00", "23:59") if (at := moment_of(f"{date}T{time}"))]
    values = {f"incident.{key}": text for key, text in book.incident.items()} | {
        "date": date,
        "zone": spell_zone(book.context.time_zone, moments) if clock.zone else "UTC",
        "made": made,
    }
    lists = {
        name: {str(n): _row(clock, date, TABLES[name], row) for n, row in enumerate(rows)}
        for name, rows in tables.items()
    }
    return Content.of(values, **lists)


def _row(clock: Clock, date: str, columns: tuple[Column, ...], row: Json) -> dict[str, str]:
    weight = "strong." if row.get("is_sum") else ""
    cells = {weight + one.key: _spelled(clock, date, one, row.get(one.key)) for one in columns}
    return cells | {
        "remarks": YES if row["remarks"] else "",
        "marked": YES if row["marked"] else "",
        "faults" if row["marked"] else "notes": row["remarks"],
    }


def _spelled(clock: Clock, date: str, column: Column, value: int | str | None) -> str:
    if not isinstance(value, int):
        return value or ""
    if column.type == "moment":
        # A narrow column has room for the month and the day.
        return time_on(clock, value, date).replace(f" on {clock.date(value)[:5]}", " on ")
    if column.type == "cents":
        return f"${value // 100:,}.{value % 100:02}"
    return spell_hours(value * MINUTE) if column.type == "minutes" else f"{value:,}"
