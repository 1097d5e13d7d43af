"""The ICS 205A on paper."""

from dataclasses import replace

from webapp.ics.forms.ics205a import METHOD_KINDS
from webapp.printing.sheets.common import (
    header,
    usual_sheet,
)
from webapp.printing.sheets.parts import (
    Listing,
    Row,
    band,
    block,
    column,
    detail,
    plain,
    table_row,
    title,
)

COLUMNS = (
    column("Incident Assigned Position", 150),
    column("Name (Alphabetized)", 130),
    column("Method(s) of Contact\n(phone, pager, cell, etc.)", 260),
)
METHODS = tuple(
    detail(f"{label}:", f"methods.by_kind.{kind}") for kind, label in METHOD_KINDS.items()
)
CONTACTS = block(
    (band(*title("3. Basic Local Communications Information")), Row(COLUMNS, 24)),
    Listing("contacts", table_row(COLUMNS, plain("position"), plain("name"), METHODS), ruled=70),
)

ICS205A = replace(
    usual_sheet(
        header(238, 576), ("4. Prepared by", "prepared_by"), ("Reviewed by", "reviewed_by")
    ),
    flow=(CONTACTS,),
    arrangement="contacts",
)
