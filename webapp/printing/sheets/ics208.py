"""The ICS 208 on paper."""

from dataclasses import replace

from webapp.printing.sheets.common import (
    header,
    site_safety_plan,
    usual_sheet,
)
from webapp.printing.sheets.parts import (
    paragraph,
    stack,
)

MESSAGE = paragraph(
    "3. Safety Message/Expanded Safety Message, Safety Plan, Site Safety Plan", "message"
)

ICS208 = replace(
    usual_sheet(header(234, 576), ("5. Prepared by", "prepared_by")),
    first_page=stack(
        36, 576, 101, (replace(MESSAGE, sizes=(11, 10, 9, 8, 7)), 680), (site_safety_plan(4), 711)
    ),
)
