"""The helibase's record on paper. These sheets are Airboss's own, and no agency's forms."""

from dataclasses import replace

from webapp.ics.helibase.record.columns import TABLES
from webapp.printing.sheets.parts import (
    Block,
    Cell,
    Frame,
    Framed,
    Listing,
    Phrase,
    Row,
    Sheet,
    asked,
    band,
    block,
    bold,
    detail,
    headless,
    line,
    plain,
    title,
)

INCIDENT = headless(
    "Incident",
    line(*title("Incident"), *bold("incident.name"), detail("", "incident.number")),
)
DATE = headless("Date", line(asked("Date:", "date"), detail("Times are", "zone")))
MADE = headless("Made", line(Phrase("Airboss's own sheet, not an agency form"), detail("", "made")))
AROUND = (
    Framed(Frame(36, 57, 520, 83), INCIDENT),
    Framed(Frame(520, 57, 756, 83), DATE),
    Framed(Frame(186, 561, 756, 576), MADE),
)
REMARKS = replace(
    band(Phrase("Above:"), *bold("faults"), *plain("notes"), height=12, shaded_by="marked"),
    when="remarks",
)
A_PAGE = 34
"""The rows that fill a sheet. Those that stay empty are for writing in."""


def table(
    name: str, key: str, note: str = "", optional: bool = False, ruled: int = A_PAGE
) -> Block:
    """A row's remarks stand under it, across the sheet."""
    columns = [one for one in TABLES[key] if one.width]
    headings = (Cell((Phrase(one.heading, bold="label"),), one.width, "center") for one in columns)
    cells = (
        Cell(
            (*plain(one.key), *bold(f"strong.{one.key}")),
            one.width,
            "left" if one.type == "text" else "right",
        )
        for one in columns
    )
    head = (replace(band(*title(name, note), height=14), shaded=True), Row(tuple(headings), 14))
    row = Row(tuple(cells), 14, shaded_by="marked")
    listing = Listing(key, row, ruled=0 if optional else ruled, under=(REMARKS,))
    return replace(block(head, listing, optional=optional), sizes=(8,))


def entries(key: str) -> Block:
    note = "as they were logged; one that is voided stays here, and is not counted"
    return table("Entries", key, note, optional=True)


def sheet(name: str, *flow: Block) -> Sheet:
    return Sheet(
        landscape=True,
        body=Frame(36, 83, 756, 561),
        folio=Frame(36, 561, 186, 576),
        every_page=AROUND,
        flow=flow,
        title=name,
    )


RECORD_SHEETS = {
    "flights": sheet(
        "Flight log",
        table("Flights", "flights", "by the day of take-off; ? is a mistyped value"),
        entries("flight_entries"),
    ),
    "requests": sheet(
        "Request log", table("Missions and requests", "requests"), entries("request_entries")
    ),
    "pilots": sheet(
        "Pilot log", table("Pilots", "pilots", "hours and minutes"), entries("pilot_entries")
    ),
    "summary": sheet(
        "Daily summary",
        table("This day", "day", ruled=0),
        table("To date", "to_date", ruled=0),
        table("Cost", "costs", "hours at the hourly rate, availability and extras", optional=True),
    ),
}
