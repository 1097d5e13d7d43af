"""ICS 206, Medical Plan."""

from webapp.ics.content import YES
from webapp.ics.declaration import Declaration
from webapp.ics.fields import SHEET_DETAILS, YES_OR_NO, Field, Group, Rows, Section, When
from webapp.ics.lifecycle import APPROVAL_STATES, Grant, in_force_once_approved
from webapp.ics.positions import PLANNING_SECTION
from webapp.ics.rules.kinds import (
    AtLeastOne,
    Required,
    approved_by_rules,
    header_rules,
    prepared_by_rules,
    required,
)
from webapp.ics.values import WARNING

AMBULANCE_KINDS = {"ground": "Ground", "air": "Air"}
LEVELS_OF_SERVICE = {"": "", "ALS": "ALS", "BLS": "BLS"}
IS_AIR = When(("ambulances.*.kind",), "^air$")

CONTACT = Field("contact", "Contact numbers/frequency", "contact", width=6)


def yes_or_no(key: str, label: str, detail: bool = True) -> Field:
    return Field(key, label, "choice", width=3, detail=detail, choices=YES_OR_NO)


AID_STATIONS = Rows(
    "aid_stations",
    "aid station",
    (
        Field("name", "Name", width=6),
        Field("location", "Location", width=6),
        CONTACT,
        yes_or_no("paramedics", "Paramedics on site?", detail=False),
    ),
    summary=("name", "location"),
    unique=("name",),
)
AMBULANCES = Rows(
    "ambulances",
    "ambulance",
    (
        Field("kind", "Air or ground", "choice", width=3, choices=AMBULANCE_KINDS),
        Field("name", "Ambulance service", width=6),
        Field("n_number", "FAA N#, if air", "n_number", width=3),
        Field("location", "Location", width=6),
        CONTACT,
        Field("level", "Level", "choice", width=3, choices=LEVELS_OF_SERVICE),
    ),
    summary=("name", "n_number", "location"),
    unique=("name", "n_number"),
)
HOSPITALS = Rows(
    "hospitals",
    "hospital",
    (
        Field("name", "Hospital", width=6),
        Field("address", "Address", width=8),
        CONTACT,
        Field("air_time", "By air", hint="15 min", width=3),
        Field("ground_time", "By ground", hint="50 min", width=3),
        yes_or_no("trauma_center", "Trauma center?"),
        Field("trauma_level", "Trauma level", width=3, detail=True, suggest=("1", "2", "3", "4")),
        yes_or_no("burn_center", "Burn center?"),
        yes_or_no("helipad", "Helipad?"),
        Field("position", "Helipad latitude and longitude", "position", width=7, detail=True),
    ),
    summary=("name", "address"),
    unique=("name", "address", "position"),
)
PROCEDURES = (
    Group((Field("procedures", "Procedures", "paragraph", "Whom to call, how, and who leads"),)),
    Group((Field("aviation_rescue", "Aviation assets are used for rescue", "flag"),)),
    SHEET_DETAILS,
)

NEEDS = {"name": "its name", "contact": "a phone number or frequency that reaches it"}
RULES = (
    *header_rules("R-ICS206-01", "R-ICS206-02"),
    *required("R-ICS206-03", "aid_stations.*", {"name": "its name", "location": "where it is"}),
    *required("R-ICS206-04", "ambulances.*", NEEDS),
    AtLeastOne(
        code="R-ICS206-05",
        path="hospitals",
        among=("hospitals.*",),
        message="List at least one hospital.",
    ),
    *required("R-ICS206-05", "hospitals.*", NEEDS),
    Required(
        code="R-ICS206-06",
        path="hospitals.*.position",
        message="Give the helipad's latitude and longitude: a medevac pilot flies to them.",
        level=WARNING,
        when=When(("hospitals.*.helipad",), "^yes$"),
    ),
    Required(
        code="R-ICS206-07",
        path="hospitals.*.trauma_level",
        message="Enter the trauma center's level.",
        level=WARNING,
        when=When(("hospitals.*.trauma_center",), "^yes$"),
    ),
    Required(
        code="R-ICS206-08",
        path="procedures",
        message="Say how a medical emergency is reported, and who takes charge of it.",
        level=WARNING,
    ),
    Required(
        code="R-ICS206-09",
        path="aviation_rescue",
        message="An air ambulance is listed. Tick this, and coordinate with Air Operations.",
        level=WARNING,
        when=IS_AIR,
        fix=YES,
    ),
    *prepared_by_rules("R-ICS206-10"),
    *approved_by_rules("R-ICS206-11", "the Safety Officer"),
)

ICS206 = Declaration(
    kind="ics206",
    number="ICS 206",
    title="Medical Plan",
    place_in_plan=60,
    sections=(
        Section("aid-stations", "3", "Medical aid stations", (AID_STATIONS,), "Aid stations"),
        Section("transportation", "4", "Transportation", (AMBULANCES,), safety=True),
        Section("hospitals", "5", "Hospitals", (HOSPITALS,)),
        Section(
            "procedures",
            "6",
            "Special medical emergency procedures",
            PROCEDURES,
            "Procedures",
            safety=True,
        ),
    ),
    signatures={"prepared_by": "Prepared by", "approved_by": "Approved by"},
    signature_block="7",
    rules=RULES,
    states=APPROVAL_STATES,
    actions=in_force_once_approved(("MEDL",), ("SOF",), ("MEDL", *PLANNING_SECTION)),
    # Only an editor sees a form that is not yet approved, and its approver must.
    grants=(Grant(("MEDL",)), Grant(("SOF",), ("procedures",))),
    read_first=("procedures", "transportation", "hospitals"),
)
