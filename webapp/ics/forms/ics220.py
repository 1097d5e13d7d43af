"""ICS 220, Air Operations Summary."""

from webapp.ics import aircraft
from webapp.ics.air_setups import AIR_GUARD, PRESETS
from webapp.ics.declaration import Declaration
from webapp.ics.fields import SHEET_DETAILS, Field, Group, Offer, Rows, Section, When
from webapp.ics.lifecycle import (
    ARCHIVED,
    DRAFT,
    UPDATED,
    Action,
    Grant,
    archiving,
    signing_and_approving,
)
from webapp.ics.positions import PLANNING_SECTION, TITLES
from webapp.ics.rules import (
    AtLeastOne,
    InDaylight,
    Required,
    Rule,
    SunKnown,
    approved_by_rules,
    header_rules,
    prepared_by_rules,
    required,
)
from webapp.ics.sun import sun_times
from webapp.ics.values import WARNING
from webapp.ics.values.spelling import plain

AIRCRAFT_LISTS = ("helicopters", "fixed_wing")
PERSONNEL = ("AOBD", "ASGS", "ATGS", "HLCO", "HEBM")
FREQUENCY_FUNCTIONS = (
    "Air/Air Fixed-Wing",
    "Air/Air Rotary-Wing – Flight Following",
    "Air/Ground",
    "Command",
    "Deck Coordinator",
    "Take-Off & Landing Coordinator",
    "Air Guard",
)
BASE_KINDS = {
    "helibase": "Helibase",
    "helispot": "Helispot",
    "dip_site": "Dip site",
    "fixed_wing": "Fixed-wing base",
}
FIXED_WING_ROLES = {"other": "Other", "air_tactical": "Air tactical"}

TAIL_NUMBERS = tuple(f"{key}.*.n_number" for key in AIRCRAFT_LISTS)
PLACES = ("bases.*.name",)
CHANNELS = ("frequencies.*.am", "frequencies.*.fm")


def aircraft_fields(catalogue: dict[str, dict[str, str]]) -> tuple[Field, ...]:
    remembered = ("call_sign", "make_model", "type", "base", "contact")
    types = tuple(sorted({entry["type"] for entry in catalogue.values()}))
    return (
        Field("n_number", "FAA N#", "n_number", width=4, recalls=remembered),
        Field("call_sign", "Call sign", width=4),
        Field("make_model", "Make/model", width=7, fills=catalogue),
        Field("type", "Category/kind/type", width=6, suggest=types),
        Field("base", "Base", width=6, suggest_from=PLACES),
        Field("available", "Available", "time", width=3, suggest=("TBD", "O/R")),
        Field("start", "Start", "time", width=3),
        Field("contact", "Contact", "contact", width=5, suggest_from=CHANNELS),
        Field("assignment", "Assignment", width=7, detail=True),
        Field("departure", "Departure", "time", width=2, detail=True),
        Field("arrival", "Arrival", "time", width=2, detail=True),
        Field("remarks", "Remarks", "paragraph", width=8, detail=True),
    )


def person(code: str) -> Group:
    path = f"personnel.{code.lower()}"
    name = Field(f"{path}.name", "Name", "name", width=3)
    return Group((name, Field(f"{path}.phone", "Phone", "phone")), TITLES[code])


SUN = Group(
    (
        Field("sunrise", "Sunrise", "time", carries=False),
        Field("sunset", "Sunset", "time", carries=False),
    )
)
SAFETY = (
    Group((Field("conditions.known_hazards", "There are known hazards", "flag"),)),
    Group((Field("hazards", "Hazards to personnel or aircraft", "paragraph"),)),
    Group((Field("conditions.air_medevac", "Air medevac is part of the operation", "flag"),)),
    Group((Field("medevac", "Medevac plan", "paragraph"),)),
    Group((Field("conditions.special_transportation", "There are transportation plans", "flag"),)),
    Group((Field("transportation", "Transportation", "paragraph"),)),
    Group((Field("remarks", "Remarks", "paragraph", "Safety notes, special equipment"),)),
)
READY_ALERT = Group(
    (
        Field("ready_alert.medevac", "Medevac aircraft", suggest_from=TAIL_NUMBERS),
        Field("ready_alert.new_incident", "New incident aircraft", suggest_from=TAIL_NUMBERS),
    )
)
TFR = Group(
    (
        Field("tfr.number", "TFR number", "tfr_number"),
        Field("tfr.altitude", "Altitude", width=3),
        Field("tfr.center", "Center point", "position", width=5),
        Field("tfr.radius", "Radius"),
        Field("tfr.frequency", "TFR frequency", "am", suggest_from=CHANNELS[:1]),
    )
)
FREQUENCIES = Rows(
    "frequencies",
    "frequency",
    (
        Field("function", "Function", width=6, suggest=FREQUENCY_FUNCTIONS),
        Field("am", "AM", "am", width=2),
        Field("fm", "FM", "fm", width=6),
        Field("assignment", "Assigned to", width=4),
    ),
    summary=("function", "am", "fm"),
    initial={f"f{n}": {"function": name} for n, name in enumerate(FREQUENCY_FUNCTIONS, 1)},
    offers=(Offer("Use Air Guard, 168.6250", AIR_GUARD),),
)
FIXED_WING = Rows(
    "fixed_wing",
    "fixed-wing aircraft",
    (
        *aircraft_fields(aircraft.FIXED_WING),
        Field("role", "Role", "choice", width=4, detail=True, choices=FIXED_WING_ROLES),
    ),
    summary=("n_number", "call_sign", "make_model"),
    unique=("n_number", "call_sign"),
)
HELICOPTERS = Rows(
    "helicopters",
    "helicopter",
    aircraft_fields(aircraft.HELICOPTERS),
    summary=("n_number", "call_sign", "make_model"),
    unique=("n_number", "call_sign"),
)
MISSIONS = Rows(
    "missions",
    "mission",
    (
        Field("function", "Category/kind/type and function", "paragraph", width=7),
        Field("instructions", "Personnel, cargo or instructions", "paragraph", width=9),
        Field("start", "Start", "time"),
        Field("from", "Fly from", width=4, suggest_from=PLACES),
        Field("to", "Fly to", width=4, suggest_from=PLACES),
    ),
    summary=("function", "start", "to"),
)
BASES = Rows(
    "bases",
    "base",
    (
        Field("kind", "Kind", "choice", width=3, choices=BASE_KINDS),
        Field("name", "Name", width=4, recalls=("location", "contact")),
        Field("location", "Location", "position", width=6),
        Field("contact", "Telephone or frequency", "contact", width=4, suggest_from=CHANNELS),
    ),
    summary=("name", "location"),
    unique=("name", "location"),
    grouped_by="kind",
)

SECTIONS = (
    Section("sun", "1–3", "Incident, period and daylight", (SUN, SHEET_DETAILS), "Daylight"),
    Section("safety", "4", "Hazards, medevac and remarks", SAFETY, "Safety", safety=True),
    Section("ready-alert", "5", "Ready alert aircraft", (READY_ALERT,), "Alert"),
    Section("tfr", "6", "Temporary flight restriction", (TFR,), "TFR"),
    Section("personnel", "7", "Personnel", tuple(map(person, PERSONNEL))),
    Section("frequencies", "8", "Frequencies", (FREQUENCIES,)),
    Section("fixed-wing", "9", "Fixed-wing", (FIXED_WING,)),
    Section("helicopters", "10", "Helicopters", (HELICOPTERS,)),
    Section("missions", "12", "Tasks, missions and assignments", (MISSIONS,), "Missions"),
    Section("bases", "", "Bases and helispots", (BASES,), "Bases"),
)


def aircraft_rules(key: str) -> list[Rule]:
    code, row = "R-ICS220-04", f"{key}.*"
    call_sign = When((f"{row}.call_sign",))
    needs = {
        "type": "the aircraft's type",
        "available": "the time it is available, or TBD",
        "contact": "a frequency or phone number that reaches it",
    }
    return [
        *required(code, row, {"n_number": "the N-number or a call sign"}, unless=call_sign),
        Required(
            code=code,
            path=f"{row}.n_number",
            message="Only a call sign identifies this aircraft. Add its N-number once known.",
            level=WARNING,
            when=call_sign,
        ),
        *required(code, row, needs),
    ]


def in_daylight(path: str, unless: When | None = None) -> Rule:
    return InDaylight(
        code="X-DAYLIGHT",
        path=path,
        message="Outside daylight (30 minutes before sunrise to 30 after sunset). "
        "Check the time, or that the aircraft may fly at night.",
        from_sunrise=-30,
        from_sunset=30,
        unless=unless,
    )


def before_airtanker_cutoff(path: str) -> Rule:
    return InDaylight(
        code="X-DAYLIGHT",
        path=path,
        message="Outside airtanker hours (30 minutes before sunrise to 30 before sunset).",
        from_sunrise=-30,
        from_sunset=-30,
        when=IS_AIRTANKER,
    )


def if_ticked(code: str, box: str, path: str, message: str) -> Rule:
    return Required(code=code, path=path, message=message, when=When((f"conditions.{box}",)))


IS_AIRTANKER = When(("fixed_wing.*.type",), r"tanker|\b(seat|v?lat)\b")
IS_FIXED_WING_BASE = When(("bases.*.kind",), "^fixed_wing$")
HAS_CHANNEL = When(CHANNELS)
# The seven functions that FEMA prints on the blank form may stay unused.
PRINTED_FUNCTIONS = plain("|".join(FREQUENCY_FUNCTIONS))
IS_FURTHER_FUNCTION = When(("frequencies.*.function",), f"^(?!({PRINTED_FUNCTIONS})$).")
BASE_NEEDS = {
    "name": "its name",
    "location": "its position, or where it is in words",
    "contact": "a phone number or frequency that reaches it",
}

RULES = (
    *header_rules("R-ICS220-01", "R-ICS220-02"),
    AtLeastOne(
        code="R-ICS220-03",
        path="helicopters",
        among=("helicopters.*", "fixed_wing.*"),
        message="List at least one helicopter or fixed-wing aircraft.",
    ),
    *(rule for key in AIRCRAFT_LISTS for rule in aircraft_rules(key)),
    *required("R-ICS220-05", "personnel.aobd", {"name": "the Air Operations Branch Director"}),
    AtLeastOne(
        code="R-ICS220-06",
        path="frequencies",
        among=CHANNELS,
        message="Enter at least one frequency.",
    ),
    *required("R-ICS220-06", "frequencies.*", {"function": "what it is used for"}, HAS_CHANNEL),
    Required(
        code="R-ICS220-06",
        path="frequencies.*.am",
        message="Enter an AM or FM frequency, or remove the row.",
        when=IS_FURTHER_FUNCTION,
        unless=HAS_CHANNEL,
    ),
    *required("R-ICS220-07", "bases.*", BASE_NEEDS, when=IS_FIXED_WING_BASE),
    *required("R-ICS220-08", "bases.*", BASE_NEEDS, unless=IS_FIXED_WING_BASE),
    *prepared_by_rules("R-ICS220-09"),
    *approved_by_rules("R-ICS220-10", "the Operations Section Chief"),
    if_ticked("C-ICS220-01", "air_medevac", "medevac", "Say how air medevac will work."),
    if_ticked("C-ICS220-02", "known_hazards", "hazards", "Describe the known hazards."),
    if_ticked("C-ICS220-03", "special_transportation", "transportation", "Describe the plans."),
    *(
        SunKnown(
            code="C-ICS220-04",
            path=event,
            message=f"Enter {event}: it cannot be computed without the incident's position, "
            "time zone and date.",
        )
        for event in ("sunrise", "sunset")
    ),
    # C-ICS220-05, further pages, cannot be broken: printing adds and numbers them.
    *(in_daylight(f"helicopters.*.{time}") for time in ("start", "departure", "arrival")),
    *(in_daylight(f"fixed_wing.*.{time}", IS_AIRTANKER) for time in ("start", "departure")),
    *(before_airtanker_cutoff(f"fixed_wing.*.{time}") for time in ("start", "departure")),
    in_daylight("fixed_wing.*.arrival"),
    in_daylight("missions.*.start"),
)

STATES = {
    DRAFT: "Draft",
    "completed": "Completed",
    "approved": "Approved",
    "distributed": "Distributed",
    "included": "Included in IAP",
    UPDATED: "Updated",
    ARCHIVED: "Archived",
}
PREPARERS = ("AOBD", "OSC")
ACTIONS = (
    *signing_and_approving(PREPARERS, ("OSC",)),
    Action(
        "distribute",
        "Mark as distributed",
        "distributed the form",
        sources=("approved",),
        target="distributed",
        positions=PREPARERS,
    ),
    Action(
        "include",
        "Include in IAP",
        "included the form in the IAP",
        sources=("distributed",),
        target="included",
        positions=PLANNING_SECTION,
    ),
    *archiving(STATES),
)

ICS220 = Declaration(
    kind="ics220",
    number="ICS 220",
    title="Air Operations Summary",
    sections=SECTIONS,
    signature_block="11",
    signatures={"prepared_by": "Prepared by", "approved_by": "Approved by"},
    rules=RULES,
    states=STATES,
    actions=ACTIONS,
    published="included",
    distributors=PREPARERS,
    computed=sun_times,
    grants=(
        Grant(PREPARERS),
        Grant(("ASGS", "HEBM", "FWBM"), (*AIRCRAFT_LISTS, "bases", "missions")),
    ),
    presets=PRESETS,
    views={"map": "Map"},
    read_first=("safety", "ready-alert", "tfr", "frequencies", "sun", "personnel", "helicopters"),
)
