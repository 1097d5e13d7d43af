"""ICS 204, Assignment List. A period has one for each division or group."""

from dataclasses import replace

from webapp.ics.declaration import Declaration
from webapp.ics.fields import SHEET_DETAILS, Field, Group, Rows, Section, When
from webapp.ics.forms.ics205 import FUNCTIONS
from webapp.ics.forms.ics215 import COMMON_RESOURCES
from webapp.ics.lifecycle import STATES, Grant, countersigning, in_force_once_signed
from webapp.ics.positions import PLANNING_SECTION
from webapp.ics.rules.kinds import AtLeastOne, Required, header_rules, prepared_by_rules, required
from webapp.ics.values import WARNING

PERSONNEL = {
    "chief": "Operations Section Chief",
    "director": "Branch Director",
    "supervisor": "Division/Group Supervisor",
}

PLACE = Group(
    (
        Field("branch", "Branch", width=4),
        Field("division", "Division or group", width=4),
        Field("staging_area", "Staging area", width=4),
    )
)
OPERATIONS = tuple(
    Group(
        (
            Field(f"personnel.{key}.name", "Name", "name", width=3),
            Field(f"personnel.{key}.contact", "Contact numbers", "contact"),
        ),
        title,
    )
    for key, title in PERSONNEL.items()
)
RESOURCES = Rows(
    "resources",
    "resource",
    (
        Field("identifier", "Resource identifier", width=5, suggest=("TBD",)),
        Field("type", "Kind and type", width=5, suggest=COMMON_RESOURCES),
        Field("leader", "Leader", "name", width=5),
        Field("persons", "Persons", "count"),
        Field("contact", "Contact", "contact", width=5),
        Field(
            "remarks",
            "Reporting location, special equipment, remarks",
            "paragraph",
            width=9,
            detail=True,
        ),
    ),
    summary=("identifier", "type", "leader"),
    unique=("identifier", "leader", "contact"),
)
WORK = Field("work", "Work assignments", "paragraph", "What is to be achieved in this period")
INSTRUCTIONS = Field(
    "instructions", "Special instructions", "paragraph", "Hazards, precautions, pickup points"
)
COMMUNICATIONS = Rows(
    "communications",
    "channel or contact",
    (
        Field("name", "Name", width=4),
        Field("function", "Function", width=4, suggest=FUNCTIONS),
        Field("contact", "Frequency, channel or phone", "contact", width=8),
    ),
    summary=("name", "function", "contact"),
)

RULES = (
    *header_rules("R-ICS204-01", "R-ICS204-02"),
    Required(code="R-ICS204-03", path="division", message="Name the division or group."),
    Required(
        code="R-ICS204-04",
        path="personnel.supervisor.name",
        message="Name the supervisor.",
        level=WARNING,
    ),
    AtLeastOne(
        code="R-ICS204-05",
        path="resources",
        among=("resources.*",),
        message="No resources are assigned. List them, unless the division is unstaffed.",
        level=WARNING,
    ),
    *required("R-ICS204-05", "resources.*", {"identifier": "its identifier, or TBD"}),
    Required(code="R-ICS204-06", path="work", message="State the work assignment."),
    AtLeastOne(
        code="R-ICS204-07",
        path="communications",
        among=("communications.*.contact",),
        message="List the channels or phone numbers that this assignment needs.",
        level=WARNING,
    ),
    Required(
        code="R-ICS204-07",
        path="communications.*.contact",
        message="Enter its frequency, channel or phone number.",
        level=WARNING,
        when=When(("communications.*.name", "communications.*.function")),
    ),
    *prepared_by_rules("R-ICS204-08"),
)

PREPARERS = ("RESL", "PSC", "OSC")
REVIEW = countersigning("review", "reviewed the form", "reviewed_by", ("OSC", "PSC"))

ICS204 = Declaration(
    kind="ics204",
    number="ICS 204",
    title="Assignment List",
    place_in_plan=30,
    sections=(
        Section("place", "3", "Branch, division or group", (PLACE, SHEET_DETAILS), "Division"),
        Section("personnel", "4", "Operations personnel", OPERATIONS, "Personnel"),
        Section("resources", "5", "Resources assigned", (RESOURCES,), "Resources"),
        Section("work", "6", "Work assignments", (Group((WORK,)),), "Work"),
        Section(
            "instructions",
            "7",
            "Special instructions",
            (Group((INSTRUCTIONS,)),),
            "Instructions",
            safety=True,
        ),
        Section("communications", "8", "Communications", (COMMUNICATIONS,)),
    ),
    signatures={
        "prepared_by": "Prepared by",
        "approved_by": "Approved by",
        "reviewed_by": "Reviewed by",
    },
    signature_block="9",
    rules=RULES,
    states=STATES,
    actions=in_force_once_signed(
        PREPARERS,
        PLANNING_SECTION,
        countersigning("approve", "approved the form", "approved_by", ("IC",)),
        replace(REVIEW, main=False),
    ),
    grants=(
        Grant(PREPARERS),
        Grant(("SOF",), ("instructions",)),
        Grant(("COML",), ("communications",)),
    ),
    read_first=("work", "instructions", "communications", "personnel", "resources"),
    one_for_each="division",
)
