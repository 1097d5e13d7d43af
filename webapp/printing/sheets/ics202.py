"""The ICS 202 on paper."""

from dataclasses import replace

from webapp.ics.content import YES
from webapp.ics.forms.ics202 import INCLUDED
from webapp.printing.sheets.common import (
    header,
    site_safety_plan,
    usual_sheet,
)
from webapp.printing.sheets.parts import (
    Cell,
    Frame,
    Framed,
    Listing,
    Phrase,
    Row,
    block,
    bold,
    line,
    paragraph,
    plain,
    stack,
    title,
)

OBJECTIVES = block(
    (line(*title("3. Objective(s)")),),
    Listing("objectives", Row((Cell(bold("#"), 1, "right"), Cell(plain("text"), 20)))),
)
AWARENESS = block((line(Phrase("General Situational Awareness")),), line(*plain("awareness")))


def checklist(*keys: str) -> tuple[Phrase, ...]:
    return tuple(
        Phrase(INCLUDED[key], f"included.{key}", before="\n", ticked_by=YES) for key in keys
    )


ATTACHMENT = line(Phrase(path="name", ticked_by="*"), Phrase(path="name", empty="line"))
PLAN = block(
    (line(*title("6. Incident Action Plan", "the items checked below are included in this plan")),),
    Row((Cell(checklist(*list(INCLUDED)[:5]), 1), Cell(checklist(*list(INCLUDED)[5:]), 2))),
)
ATTACHMENTS = block(
    (line(Phrase("Other Attachments:")),), Listing("attachments", ATTACHMENT, least=4)
)

ICS202 = replace(
    usual_sheet(
        header(234, 576),
        ("7. Prepared by", "prepared_by"),
        ("8. Approved by Incident Commander", "approved_by"),
    ),
    first_page=(
        *stack(
            36,
            576,
            101,
            (OBJECTIVES, 351),
            (paragraph("4. Operational Period Command Emphasis", "emphasis"), 468),
            (AWARENESS, 553),
            (site_safety_plan(5), 586),
        ),
        Framed(Frame(36, 586, 380, 681), PLAN),
        Framed(Frame(380, 586, 576, 681), ATTACHMENTS),
    ),
)
