"""ICS 211, Incident Check-In List: the incident's roster of people, aircraft and the rest."""

from dataclasses import replace

from webapp.ics.air import aircraft
from webapp.ics.declaration import Declaration
from webapp.ics.fields import SHEET_DETAILS, Field, Group, Rows, Section, When
from webapp.ics.forms.ics215 import COMMON_RESOURCES
from webapp.ics.lifecycle import STATES, Grant, in_force_once_signed
from webapp.ics.positions import TITLES
from webapp.ics.rules.kinds import prepared_by_rules, required

KINDS = {"person": "Person", "aircraft": "Aircraft", "other": "Other"}
STATUSES = {"checked_in": "Checked in", "resting": "Resting", "demobilized": "Demobilized"}
LOCATIONS = {
    "base": "Base",
    "staging_area": "Staging area",
    "icp": "Incident command post",
    "helibase": "Helibase",
    "other": "Other",
}
TEAMS = {"": "", "ST": "Strike team", "TF": "Task force"}
IS_AIRCRAFT = When(("resources.*.kind",), "^aircraft$")
IS_NO_PERSON = When(("resources.*.kind",), "^(aircraft|other)$")
MODELS = {
    model: {"type": entry["type"]}
    for model, entry in (aircraft.HELICOPTERS | aircraft.FIXED_WING).items()
}


def detail(key: str, label: str, kind: str = "text", shown: When | None = None) -> Field:
    """What belongs to one kind of resource shows for that kind. The rest folds away."""
    return Field(key, label, kind, width=4, detail=True, shown=shown, folded=shown is None)


CHECK_IN = (
    Group(tuple(Field(f"location.{key}", label, width=4) for key, label in LOCATIONS.items())),
    Group((Field("start.date", "Start date", "date"), Field("start.time", "Start time", "time"))),
    SHEET_DETAILS,
)
RESOURCES = Rows(
    "resources",
    "resource",
    (
        Field("kind", "Kind", "choice", width=4, choices=KINDS),
        Field("request_number", "Request #", width=3),
        Field("name", "Name or identifier", width=7, types={"person": "name"}),
        Field(
            "position",
            "Position or resource type",
            width=7,
            suggest=(*TITLES.values(), *COMMON_RESOURCES),
        ),
        Field("phone", "Phone or frequency", "contact", width=5),
        Field("status", "Status", "choice", width=5, choices=STATUSES),
        detail("n_number", "FAA N#", "n_number", IS_AIRCRAFT),
        detail("call_sign", "Call sign", shown=IS_AIRCRAFT),
        replace(detail("make_model", "Make/model", shown=IS_AIRCRAFT), fills=MODELS),
        detail("base", "Base", shown=IS_AIRCRAFT),
        detail("category", "Category", shown=IS_NO_PERSON),
        detail("resource_kind", "Resource kind", shown=IS_NO_PERSON),
        detail("type", "Type", shown=IS_NO_PERSON),
        replace(detail("team", "ST or TF", "choice", IS_NO_PERSON), choices=TEAMS),
        detail("leader", "Leader", "name", IS_NO_PERSON),
        detail("persons", "Personnel", "count", IS_NO_PERSON),
        detail("check_in_date", "Check-in date", "date"),
        detail("check_in_time", "Check-in time", "time"),
        detail("state", "State"),
        detail("agency", "Agency"),
        detail("home_unit", "Home unit"),
        detail("departure", "Departure point and time"),
        detail("travel", "Method of travel"),
        detail("assignment", "Incident assignment"),
        detail("qualifications", "Other qualifications"),
        replace(detail("reported", "Given to Resources Unit"), hint="Time, initials"),
        detail("remarks", "Remarks", "paragraph"),
    ),
    summary=("name", "n_number", "call_sign", "position"),
    unique=("request_number", "name", "phone", "n_number", "call_sign", "leader"),
    sorts={
        "name": "Name",
        "request_number": "Request number",
        "position": "Position or type",
        "kind": "Kind",
        "status": "Status",
    },
)

RULES = (
    *required("R-ICS211-01", "incident", {"name": "the incident's name"}),
    *required(
        "R-ICS211-02",
        "resources.*",
        {"name": "the name or identifier"},
        unless=When(("resources.*.n_number", "resources.*.call_sign")),
    ),
    *prepared_by_rules("R-ICS211-03"),
)

PREPARERS = ("RESL", "SCKN", "PSC")

ICS211 = Declaration(
    kind="ics211",
    number="ICS 211",
    title="Incident Check-In List",
    sections=(
        Section("check-in", "3–4", "Check-in location and start", CHECK_IN, "Location"),
        Section("resources", "5–16", "Check-in information", (RESOURCES,), "Roster"),
    ),
    signatures={"prepared_by": "Prepared by"},
    signature_block="17",
    rules=RULES,
    states=STATES,
    actions=in_force_once_signed(PREPARERS, PREPARERS),
    grants=(Grant(PREPARERS),),
    read_first=("resources",),
    for_whole_incident=True,
)
