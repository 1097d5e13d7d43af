"""The ICS 204 on paper."""

from dataclasses import replace

from webapp.ics.forms.ics204 import PERSONNEL
from webapp.printing.sheets.common import (
    header,
    usual_sheet,
)
from webapp.printing.sheets.parts import (
    Cell,
    Frame,
    Framed,
    Listing,
    Phrase,
    Row,
    band,
    block,
    bold,
    column,
    detail,
    headless,
    line,
    paragraph,
    plain,
    stack,
    table_row,
    title,
)

PLACE = headless(
    "3. Branch and Division",
    line(Phrase("3. Branch:", "branch", "both", empty="label")),
    line(Phrase("Division/Group:", "division", "both", empty="label")),
)
STAGING = headless(
    "3. Staging Area", line(Phrase("Staging Area:", "staging_area", "both", empty="label"))
)

PERSONNEL_COLUMNS = (
    Cell(title("4. Operations Personnel"), 125),
    Cell((Phrase("Name"),), 142),
    Cell((Phrase("Contact Number(s)"),), 140),
)
PEOPLE = block(
    (Row(PERSONNEL_COLUMNS, 16),),
    *(
        table_row(
            PERSONNEL_COLUMNS,
            (Phrase(f"{position}:"),),
            plain(f"personnel.{key}.name"),
            plain(f"personnel.{key}.contact"),
            height=20,
        )
        for key, position in PERSONNEL.items()
    ),
)

RESOURCE_COLUMNS = (
    column("Resource Identifier", 104),
    column("Leader", 101),
    column("# of Persons", 42),
    column("Contact (e.g., phone, pager, radio frequency, etc.)", 130),
    column("Reporting Location, Special Equipment and Supplies, Remarks, Notes, Information", 163),
)
RESOURCE = table_row(
    RESOURCE_COLUMNS,
    (*bold("identifier"), detail("", "type")),
    *map(plain, ("leader", "persons", "contact", "remarks")),
)
RESOURCES = block(
    (band(*title("5. Resources Assigned")), Row(RESOURCE_COLUMNS, 27)),
    Listing("resources", RESOURCE, ruled=30),
)

CHANNEL_COLUMNS = (
    Cell((Phrase("Name"),), 95),
    Cell((Phrase("Function"),), 95),
    Cell(
        (Phrase("Primary Contact: indicate cell, pager, or radio (frequency/system/channel)"),), 350
    ),
)
CHANNEL = table_row(CHANNEL_COLUMNS, plain("name"), plain("function"), bold("contact"), height=15)
NEEDED = "radio and/or phone contact numbers needed for this assignment"
COMMUNICATIONS = block(
    (band(*title("8. Communications", NEEDED), height=15), Row(CHANNEL_COLUMNS, 15)),
    Listing("communications", CHANNEL, ruled=12),
)

ICS204 = replace(
    usual_sheet(
        (*header(200, 443), Framed(Frame(443, 57, 576, 101), PLACE)),
        ("9. Prepared by", "prepared_by"),
        ("Reviewed by", "reviewed_by"),
        ("Approved by", "approved_by"),
    ),
    first_page=(
        Framed(Frame(36, 101, 443, 181), PEOPLE),
        Framed(Frame(443, 101, 576, 181), STAGING),
        *stack(
            36,
            576,
            181,
            (RESOURCES, 385),
            (paragraph("6. Work Assignments", "work"), 517),
            (paragraph("7. Special Instructions", "instructions"), 589),
            (COMMUNICATIONS, 651),
        ),
    ),
)
