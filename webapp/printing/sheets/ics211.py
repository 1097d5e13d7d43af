"""The ICS 211 on paper. FEMA's is 11 by 17 inches: on Letter paper its columns take 7 pt type."""

from dataclasses import replace

from webapp.printing.sheets.common import (
    usual_sheet,
)
from webapp.printing.sheets.parts import (
    Cell,
    Frame,
    Framed,
    Listing,
    Phrase,
    Row,
    asked,
    band,
    below,
    block,
    bold,
    detail,
    headless,
    line,
    plain,
    title,
)

PLACES = {
    "base": "Base",
    "staging_area": "Staging Area",
    "icp": "ICP",
    "helibase": "Helibase",
    "other": "Other",
}

NUMBER = headless(
    "2. Incident Number",
    line(*title("2. Incident Number")),
    line(*bold("incident.number")),
    line(Phrase("At", "incident.location")),
)
LOCATION = headless(
    "3. Check-In Location",
    line(*title("3. Check-In Location", "complete all that apply")),
    line(
        *(
            phrase
            for key, label in PLACES.items()
            for phrase in (
                Phrase(label, f"location.{key}", ticked_by="*"),
                *bold(f"location.{key}"),
            )
        )
    ),
)
START = headless(
    "4. Start Date/Time",
    line(*title("4. Start Date/Time")),
    line(asked("Date:", "start.date")),
    line(asked("Time:", "start.time"), *plain("incident.time_zone")),
)
NAME = headless("1. Incident Name", line(*title("1. Incident Name")), line(*bold("incident.name")))

IDENTITY = (*bold("name"), below("", "n_number"), detail("", "call_sign"))
RESOURCE = {
    "State": (24, plain("state")),
    "Agency": (33, plain("agency")),
    "Category": (37, (*plain("kind"), below("", "category"))),
    "Kind": (39, plain("resource_kind")),
    "Type": (38, plain("type")),
    "Resource Name or Identifier": (
        62,
        (*IDENTITY, below("", "position"), below("", "make_model")),
    ),
    "ST or TF": (17, plain("team.code")),
}
CHECK_IN = {
    "6. Order Request #": (35, plain("request_number")),
    "7. Date/Time Check-In": (43, (*plain("check_in_date"), below("", "check_in_time"))),
    "8. Leader’s Name": (46, plain("leader")),
    "9. Total Number of Personnel": (41, plain("persons")),
    "10. Incident Contact Information": (51, plain("phone")),
    "11. Home Unit or Agency": (36, plain("home_unit")),
    "12. Departure Point, Date and Time": (41, plain("departure")),
    "13. Method of Travel": (33, plain("travel")),
    "14. Incident Assignment": (48, (*plain("assignment"), below("", "base"), below("", "status"))),
    "15. Other Qualifications": (53, plain("qualifications")),
    "16. Data Provided to Resources Unit": (43, plain("reported")),
}
FORMAT = (
    "5. List single resource personnel (overhead) by agency and name, "
    "OR list resources by the following format:"
)


def heading(name: str, width: int, joined: bool = False) -> Cell:
    return Cell((Phrase(name, bold="label"),), width, "center", joined=joined)


HEAD = (
    replace(
        band(*title("Check-In Information", "remarks follow the list"), height=13), shaded=True
    ),
    Row(
        (
            Cell((Phrase(FORMAT, bold="label"),), sum(width for width, _ in RESOURCE.values())),
            *(heading(name, width, joined=True) for name, (width, _) in CHECK_IN.items()),
        ),
        30,
    ),
    Row(
        (
            *(heading(name, width) for name, (width, _) in RESOURCE.items()),
            *(Cell((), width) for width, _ in CHECK_IN.values()),
        ),
        24,
    ),
)
ENTRY = Row(tuple(Cell(phrases, width) for width, phrases in (RESOURCE | CHECK_IN).values()), 34)
ROSTER = replace(block(HEAD, Listing("resources", ENTRY, ruled=16)), sizes=(7,))
REMARK = Row(
    (
        Cell(
            (
                *plain("request_number"),
                detail("", "name"),
                detail("", "n_number"),
                detail("", "call_sign"),
            ),
            1,
        ),
        Cell(plain("remarks"), 3),
    ),
    13,
)
REMARKS = replace(
    block((band(*title("Remarks"), height=13),), Listing("remarked", REMARK), optional=True),
    sizes=(7,),
)

ICS211 = replace(
    usual_sheet(
        (
            Framed(Frame(36, 57, 190, 101), NAME),
            Framed(Frame(190, 57, 340, 101), NUMBER),
            Framed(Frame(340, 57, 607, 101), LOCATION),
            Framed(Frame(607, 57, 756, 101), START),
        ),
        ("17. Prepared by", "prepared_by"),
        landscape=True,
    ),
    flow=(ROSTER, REMARKS),
    arrangement="roster",
)
