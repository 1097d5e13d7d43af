"""The ICS 220's fields and lists, in the order of the paper form."""

from webapp.ics.air import aircraft
from webapp.ics.air.presets import AIR_GUARD
from webapp.ics.fields import (
    SHEET_DETAILS,
    Field,
    Group,
    NamedBy,
    Offer,
    Rows,
    Section,
    When,
)
from webapp.ics.positions import TITLES
from webapp.ics.values import statuses

AIRCRAFT_LISTS = ("helicopters", "fixed_wing")
"""Those with a crew and an N-number."""
ALL_AIRCRAFT = (*AIRCRAFT_LISTS, "uas")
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
WILDFIRE_FUNCTIONS = (
    "A/A (TFR)",
    "A/A Rotor",
    "A/A Briefing/Handoff",
    "A/G Primary",
    "A/G Secondary",
    "A/G Tactical",
    "DECK",
    "TOLC",
)
BASE_KINDS = {
    "helibase": "Helibase",
    "helispot": "Helispot",
    "dip_site": "Dip site",
    "sling_site": "Sling site",
    "fixed_wing": "Fixed-wing base",
    "hazard": "Aerial hazard",
}
EXTRACTION_KINDS = {"medevac": "Medevac", "short_haul": "Short-haul", "hoist": "Hoist"}
FIXED_WING_ROLES = {"other": "Other", "air_tactical": "Air tactical"}

TAIL_NUMBERS = tuple(f"{key}.*.n_number" for key in AIRCRAFT_LISTS)
CALL_SIGNS = tuple(f"{key}.*.call_sign" for key in ALL_AIRCRAFT)
AIRCRAFT_NAMES = (*CALL_SIGNS, *TAIL_NUMBERS, "uas.*.identifier")
PLACES = ("bases.*.name",)
CHANNELS = ("frequencies.*.am", "frequencies.*.fm")
FUNCTIONS = ("frequencies.*.function",)

ROTOR_ROW = r"rotor|rotary|\br/?w\b"
FIXED_WING_ROW = r"fixed|\btfr\b|\bf/?w\b"
AIR_TO_GROUND_ROW = r"\ba ?[/-]? ?g\b|air\W{1,3}(?:to\W)?ground"
DECK_ROW = r"\bdeck\b"


def contact(label: str, width: int, starts_as: dict[str, str]) -> Field:
    """A phone number, a frequency, or the name of a row of the frequency list."""
    return Field(
        "contact",
        label,
        "contact",
        width=width,
        names=FUNCTIONS,
        quotes=("am", "fm"),
        starts_as=starts_as,
    )


def aircraft_fields(
    catalogue: dict[str, dict[str, str]],
    usual_row: str = ROTOR_ROW,
    mark: tuple[str, str] = ("n_number", "FAA N#"),
) -> tuple[Field, ...]:
    """`mark` is the key and the label of its registration."""
    remembered = ("call_sign", "make_model", "type", "base", "contact")
    types = tuple(sorted({entry["type"] for entry in catalogue.values()}))
    return (
        Field(*mark, "n_number", width=4, recalls=remembered),
        Field("call_sign", "Call sign", width=4),
        Field("make_model", "Make/model", width=6, fills=catalogue),
        Field("type", "Type", width=4, suggest=types),
        Field("base", "Base", width=5, names=PLACES),
        Field(
            "available",
            "Available",
            "time_or_words",
            width=4,
            suggest=statuses.USUAL,
            lapses=statuses.CANNOT_FLY,
        ),
        Field("start", "Start", "time", width=3),
        contact("Contact", 5, {"": usual_row}),
        Field("pilot", "Pilot", "name", width=5, detail=True),
        Field("assignment", "Assignment", width=6, detail=True),
        Field("departure", "Departure", "time", width=2, detail=True),
        Field("arrival", "Arrival", "time", width=2, detail=True),
        Field("night", "Flies at night", "flag", detail=True),
        Field("remarks", "Remarks", "paragraph", width=8, detail=True),
    )


def aircraft_list(key: str, noun: str, fields: tuple[Field, ...]) -> Rows:
    names = (fields[0].key, "call_sign")
    return Rows(
        key,
        noun,
        fields,
        summary=(*names, "make_model"),
        unique=(*names, "pilot"),
        known_by=names[::-1],
        compact=True,
        named_by=NamedBy("missions", "Missions", "missions.*.aircraft", ("start", "function")),
    )


def tfr_fields(prefix: str = "") -> tuple[Field, ...]:
    """A TFR is a circle, with a center and a radius, or an area with corners."""
    return (
        Field(f"{prefix}number", "TFR number", "tfr_number"),
        Field(f"{prefix}altitude", "Altitude", width=3),
        Field(f"{prefix}frequency", "TFR frequency", "am", suggest_from=CHANNELS[:1]),
        Field(f"{prefix}hours", "Hours", "paragraph", width=4),
        Field(f"{prefix}center", "Center point", "position", width=4, detail=True),
        Field(f"{prefix}radius", "Radius", width=1, detail=True),
        Field(f"{prefix}area", "Or the corners of its area", "area", width=7, detail=True),
    )


def person(code: str) -> Group:
    path = f"personnel.{code.lower()}"
    name = Field(f"{path}.name", "Name", "name", width=3)
    return Group((name, Field(f"{path}.phone", "Phone", "phone")), TITLES[code])


SUN = Group(
    (
        Field("sunrise", "Sunrise", "time", carries=False, computed=True),
        Field("sunset", "Sunset", "time", carries=False, computed=True),
        Field("cutoff", "Cutoff", "time", carries=False, computed=True),
        Field("shutdown", "Shutdown", "time", carries=False, computed=True),
    )
)
SAFETY = (
    Group((Field("conditions.known_hazards", "There are known hazards", "flag"),)),
    Group((Field("hazards", "Hazards to personnel or aircraft", "paragraph"),)),
    Group((Field("conditions.air_medevac", "Air medevac is part of the operation", "flag"),)),
    Group((Field("medevac", "Medevac plan", "paragraph"),)),
    Group((Field("conditions.special_transportation", "There are transportation plans", "flag"),)),
    Group((Field("transportation", "Transportation", "paragraph"),)),
    Group((Field("remarks", "Remarks", "paragraph", "Safety notes"),)),
    Group((Field("equipment", "Equipment and supplies", "paragraph"),)),
)
READY_ALERT = Group(
    (
        Field("ready_alert.medevac", "Medevac aircraft", names=AIRCRAFT_NAMES),
        Field("ready_alert.new_incident", "New incident aircraft", names=AIRCRAFT_NAMES),
    )
)
EXTRACTION = (
    Group((Field("extraction_request", "Request through", hint="Whom to call, and how"),)),
    Rows(
        "extraction",
        "extraction aircraft",
        (
            Field("kind", "Kind", "choice", width=3, choices=EXTRACTION_KINDS),
            Field("aircraft", "Aircraft", width=3, names=AIRCRAFT_NAMES),
            Field("phone", "Phone", "phone", width=4),
            Field("location", "Location", width=4, names=PLACES),
            Field("capabilities", "Capabilities", "paragraph", width=7),
        ),
        summary=("kind", "aircraft"),
        known_by=("kind", "aircraft"),
    ),
)
TFR = Group(tfr_fields("tfr.")[:4])
TFR_SHAPE = Group(tfr_fields("tfr.")[4:])
OTHER_TFRS = Rows(
    "other_tfrs", "further TFR", tfr_fields(), summary=("number", "altitude"), unique=("number",)
)
TFRS = (TFR, TFR_SHAPE, OTHER_TFRS)
OTHER_PERSONNEL = Rows(
    "other_personnel",
    "person",
    (
        Field("position", "Position", width=5),
        Field("name", "Name", "name", width=5),
        Field("phone", "Phone", "phone", width=4),
    ),
    summary=("position", "name"),
    unique=("name", "phone"),
)
FREQUENCIES = Rows(
    "frequencies",
    "frequency",
    (
        Field("function", "Function", width=6, suggest=FREQUENCY_FUNCTIONS + WILDFIRE_FUNCTIONS),
        Field("am", "AM", "am", width=2),
        Field("fm", "FM", "fm", width=6),
        Field("assignment", "Assigned to", width=4),
    ),
    summary=("function", "am", "fm"),
    initial={f"f{n}": {"function": name} for n, name in enumerate(FREQUENCY_FUNCTIONS, 1)},
    offers=(Offer("Use Air Guard, 168.6250", AIR_GUARD),),
)
FIXED_WING = aircraft_list(
    "fixed_wing",
    "fixed-wing aircraft",
    (
        *aircraft_fields(aircraft.FIXED_WING, FIXED_WING_ROW),
        Field("role", "Role", "choice", width=4, detail=True, choices=FIXED_WING_ROLES),
    ),
)
HELICOPTERS = aircraft_list("helicopters", "helicopter", aircraft_fields(aircraft.HELICOPTERS))
UAS = aircraft_list(
    "uas",
    "unmanned aircraft",
    aircraft_fields({}, AIR_TO_GROUND_ROW, ("identifier", "Registration")),
)
MISSIONS = Rows(
    "missions",
    "mission",
    (
        Field("function", "Category/kind/type and function", "paragraph", width=6),
        Field("instructions", "Personnel, cargo or instructions", "paragraph", width=8),
        Field("aircraft", "Aircraft", width=5, names=AIRCRAFT_NAMES),
        Field("start", "Start", "time_or_words", width=3, suggest=("As needed",)),
        Field("from", "Fly from", width=4, names=PLACES),
        Field("to", "Fly to", width=4, names=PLACES),
        Field("standing", "Every day", "flag"),
    ),
    summary=("function", "start", "to"),
    carries_when=When(("missions.*.standing",)),
)
BASES = Rows(
    "bases",
    "place",
    (
        Field("kind", "Kind", "choice", width=3, choices=BASE_KINDS),
        Field("name", "Name", width=4, recalls=("location", "contact", "elevation")),
        Field("location", "Location", "position", width=6),
        contact("Telephone or frequency", 4, {"helibase": DECK_ROW, "helispot": AIR_TO_GROUND_ROW}),
        Field("closed", "Closed", "flag"),
        Field("elevation", "Elevation (ft)", detail=True),
        Field("largest_type", "Largest type", detail=True, suggest=("Type 1", "Type 2", "Type 3")),
        Field("remarks", "Remarks", "paragraph", width=8, detail=True),
    ),
    summary=("name", "location"),
    unique=("name", "location", "elevation"),
    grouped_by="kind",
    compact=True,
)

SECTIONS = (
    Section("sun", "1–3", "Incident, period and daylight", (SUN, SHEET_DETAILS), "Daylight"),
    Section("safety", "4", "Hazards, medevac and remarks", SAFETY, "Safety", safety=True),
    Section("ready-alert", "5", "Ready alert aircraft", (READY_ALERT,), "Alert", vital=True),
    Section(
        "extraction", "", "Medevac, short-haul and hoist", EXTRACTION, "Extraction", vital=True
    ),
    Section(
        "tfr", "6", "Temporary flight restriction", (TFR, TFR_SHAPE, OTHER_TFRS), "TFR", vital=True
    ),
    Section("personnel", "7", "Personnel", (*map(person, PERSONNEL), OTHER_PERSONNEL)),
    Section("frequencies", "8", "Frequencies", (FREQUENCIES,), vital=True),
    Section("fixed-wing", "9", "Fixed-wing", (FIXED_WING,)),
    Section("helicopters", "10", "Helicopters", (HELICOPTERS,)),
    Section("uas", "", "Unmanned aircraft", (UAS,), "UAS"),
    Section("missions", "12", "Tasks, missions and assignments", (MISSIONS,), "Missions"),
    Section("bases", "", "Bases, helispots and other places", (BASES,), "Places"),
)
