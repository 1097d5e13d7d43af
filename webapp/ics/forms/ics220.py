"""ICS 220, Air Operations Summary."""

from webapp.ics import aircraft
from webapp.ics.air_setups import AIR_GUARD, PRESETS
from webapp.ics.computed import CUTOFF, SHUTDOWN, flying_day
from webapp.ics.content import beside
from webapp.ics.declaration import Declaration
from webapp.ics.fields import (
    BY_VOICE,
    SHEET_DETAILS,
    Field,
    Group,
    NamedBy,
    Offer,
    Rows,
    Section,
    When,
)
from webapp.ics.lifecycle import (
    ARCHIVED,
    DRAFT,
    UPDATED,
    Action,
    Grant,
    approving_by_voice,
    archiving,
    signing_and_approving,
)
from webapp.ics.positions import PLANNING_SECTION, TITLES
from webapp.ics.row_rules import (
    BookedOnce,
    FrequencyListed,
    Listed,
    NamesNone,
    NotBefore,
    Unique,
    Unnamed,
)
from webapp.ics.rules import (
    AtLeastOne,
    Differs,
    InDaylight,
    Never,
    Required,
    Rule,
    SunKnown,
    approved_by_rules,
    header_rules,
    prepared_by_rules,
    required,
)
from webapp.ics.values import WARNING, statuses
from webapp.ics.values.spelling import plain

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


def aircraft_rules(key: str, mark: str = "n_number") -> list[Rule]:
    code, row = "R-ICS220-04", f"{key}.*"
    call_sign = When((f"{row}.call_sign",))
    as_needed = When((f"{row}.available", f"{row}.start"), statuses.ORDERED_AS_NEEDED)
    needs = {
        "type": "the aircraft's type",
        "available": "the time it is available, its status, or TBD",
        "contact": "a frequency or phone number that reaches it",
    }
    return [
        Required(
            code=code,
            path=f"{row}.{mark}",
            message="Enter the N-number or a call sign.",
            when=When(call_sign.paths, "^$"),
            unless=as_needed,
        ),
        Required(
            code=code,
            path=f"{row}.{mark}",
            message="Only a call sign identifies this aircraft. Add its N-number once known.",
            level=WARNING,
            when=call_sign,
            unless=as_needed,
        ),
        *required(code, row, needs),
        Never(
            code="V-N-NUMBER",
            path=f"{row}.{mark}",
            matches=A_CALL_SIGN,
            message="This looks like a call sign. An N-number begins with N, as on the tail.",
            level=WARNING,
            move_to="call_sign",
        ),
        Unique(
            code="X-CALL-SIGN",
            path=f"{row}.call_sign",
            among=CALL_SIGNS,
            message="Another aircraft is {} too. Check both rows.",
            unless=When(call_sign.paths, NOBODY),
        ),
        NotBefore(
            code="X-TIMES",
            path=f"{row}.start",
            key="available",
            message="It starts before it is available, at {}.",
        ),
        NotBefore(
            code="X-TIMES",
            path=f"{row}.arrival",
            key="departure",
            message="It arrives before it departs, at {}.",
        ),
        Never(
            code="X-CANNOT-FLY",
            path=f"{row}.available",
            matches=statuses.CANNOT_FLY,
            message="It is assigned to medevac, and cannot fly. Name another aircraft.",
            level=WARNING,
            when=When((f"{row}.assignment",), FOR_MEDEVAC),
        ),
    ]


def able_to_fly(path: str, advice: str, unless_by: str = "") -> Rule:
    return NamesNone(
        code="X-CANNOT-FLY",
        path=path,
        among=AIRCRAFT_NAMES,
        key="available",
        matches=statuses.CANNOT_FLY,
        unless_by=unless_by,
        message=f"{{}} cannot fly, going by its status under Available. {advice}",
    )


def contact_rules(path: str, unless: When | None = None) -> list[Rule]:
    return [
        FrequencyListed(
            code="X-FREQUENCY",
            path=path,
            among=CHANNELS,
            message="{} is not in the frequency list. Check it, or add it there.",
            unless=unless,
        ),
        Listed(
            code="X-FREQUENCY",
            path=path,
            among=FUNCTIONS,
            looks_like=A_FUNCTION,
            exactly=True,
            message="The frequency list has no row called {}.",
            unless=unless,
        ),
    ]


def in_daylight(path: str, unless: When | None = None, aircraft: tuple[str, ...] = ()) -> Rule:
    return InDaylight(
        code="X-DAYLIGHT",
        path=path,
        message="Outside daylight (30 minutes before sunrise, to shutdown). "
        "Check the time, or mark the aircraft as one that flies at night.",
        from_sunrise=-30,
        from_sunset=SHUTDOWN,
        until="shutdown",
        aircraft=aircraft,
        when=None if aircraft else _by_day(path),
        unless=unless,
    )


def before_airtanker_cutoff(path: str) -> Rule:
    return InDaylight(
        code="X-DAYLIGHT",
        path=path,
        message="Outside airtanker hours (30 minutes before sunrise, to cutoff).",
        from_sunrise=-30,
        from_sunset=CUTOFF,
        until="cutoff",
        when=IS_AIRTANKER,
        unless=When((beside(path, "night"),)),
    )


def _by_day(path: str) -> When:
    return When((beside(path, "night"),), "^$")


def if_ticked(code: str, box: str, path: str, message: str) -> Rule:
    return Required(code=code, path=path, message=message, when=When((f"conditions.{box}",)))


IS_AIRTANKER = When(("fixed_wing.*.type",), r"tanker|\b(seat|v?lat)\b")
A_CALL_SIGN = r"^(?:\d[\da-z]{0,2}|(?!n|c)[a-z]{1,2}[ -]?(?=[a-z]*\d)[\da-z]{2,4})$"
AN_AIRCRAFT = (
    r"\b(?:[a-z]{1,2}-[\da-z]{2,5}|n\d[\da-z]{1,4}|(?!1st|2nd|3rd)\d{1,3}[a-z]{2})\b"
    r"|^(?!type)[a-z]{2,10} \d{2,3}$"
)
A_FUNCTION = (
    rf"^(?=\D*$).{{0,30}}?(?:{ROTOR_ROW}|{AIR_TO_GROUND_ROW}|\ba/a\b"
    r"|^(?:deck|tolc|command(?! post))\b)"
)
FOR_MEDEVAC = r"^(?:med[ei]?-? ?e?vac|air ambulance)\b"
NOTHING = r"(?:[-?. ]*|n/?a|none|no|tb[ad])$"
NOBODY, SOMEBODY = f"^{NOTHING}", f"^(?!{NOTHING})"
HAS_MEDEVAC = When(
    ("conditions.air_medevac", "ready_alert.medevac", "extraction.*.aircraft"), SOMEBODY
)
CONTACTS = tuple(f"{key}.*.contact" for key in (*ALL_AIRCRAFT, "bases"))
IS_FIXED_WING_BASE = When(("bases.*.kind",), "^fixed_wing$")
HAS_CHANNEL = When(CHANNELS)
# The seven functions that FEMA prints on the blank form may stay unused.
PRINTED_FUNCTIONS = plain("|".join(FREQUENCY_FUNCTIONS))
IS_FURTHER_FUNCTION = When(("frequencies.*.function",), f"^(?!({PRINTED_FUNCTIONS})$).")
NEEDS_NO_CONTACT = When(("bases.*.kind",), "^(?:fixed_wing|dip_site|sling_site|hazard)$")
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
        among=tuple(f"{key}.*" for key in ALL_AIRCRAFT),
        message="List at least one aircraft.",
    ),
    *(rule for key in AIRCRAFT_LISTS for rule in aircraft_rules(key)),
    *aircraft_rules("uas", "identifier"),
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
    *(
        rule
        for key, what in BASE_NEEDS.items()
        for rule in required(
            "R-ICS220-08",
            "bases.*",
            {key: what},
            unless=NEEDS_NO_CONTACT if key == "contact" else IS_FIXED_WING_BASE,
        )
    ),
    *prepared_by_rules("R-ICS220-09"),
    *approved_by_rules("R-ICS220-10", "the Operations Section Chief"),
    *required(
        "R-ICS220-10",
        BY_VOICE,
        {"name": "who approved it", "how": "how they did", "at": "when they did"},
        when=When((f"{BY_VOICE}.recorded_by",)),
    ),
    Required(
        code="R-ICS220-10",
        path="approved_by.signature",
        message="It was approved by voice. The Operations Section Chief has yet to sign it.",
        level=WARNING,
        when=When((f"{BY_VOICE}.name",)),
    ),
    *(
        Differs(
            code="X-SAME-PERSON",
            path=f"{block}.name",
            other="prepared_by.name",
            message="One person both prepared and approved this form.",
        )
        for block in ("approved_by", BY_VOICE)
    ),
    Required(
        code="C-ICS220-01",
        path="medevac",
        message="Say how air medevac will work.",
        when=HAS_MEDEVAC,
    ),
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
    *(
        in_daylight(f"{key}.*.{time}")
        for key in ("helicopters", "uas")
        for time in ("start", "departure", "arrival")
    ),
    *(in_daylight(f"fixed_wing.*.{time}", IS_AIRTANKER) for time in ("start", "departure")),
    *(before_airtanker_cutoff(f"fixed_wing.*.{time}") for time in ("start", "departure")),
    in_daylight("fixed_wing.*.arrival"),
    in_daylight("missions.*.start", aircraft=AIRCRAFT_NAMES),
    *(
        able_to_fly(path, "Name another aircraft.")
        for path in ("ready_alert.medevac", "ready_alert.new_incident", "extraction.*.aircraft")
    ),
    able_to_fly("missions.*.aircraft", "Give the mission to another aircraft.", "start"),
    Listed(
        code="X-UNLISTED",
        path="missions.*.aircraft",
        among=AIRCRAFT_NAMES,
        looks_like=AN_AIRCRAFT,
        message="{} is not among this form's aircraft.",
    ),
    BookedOnce(
        code="X-DOUBLE-BOOKED",
        path="missions.*.aircraft",
        among=AIRCRAFT_NAMES,
        key="start",
        message="{} has another mission at that time.",
    ),
    NotBefore(
        code="X-AVAILABLE",
        path="missions.*.start",
        among=AIRCRAFT_NAMES,
        key="available",
        message="One of its aircraft is not available before {}.",
    ),
    *(
        NamesNone(
            code="X-CLOSED",
            path=path,
            among=PLACES,
            key="closed",
            matches=r"\S",
            message="{} is closed.",
        )
        for path in ("missions.*.from", "missions.*.to", "extraction.*.location")
    ),
    *(rule for path in CONTACTS[:-1] for rule in contact_rules(path)),
    # An airport's radio is not the incident's.
    *contact_rules("bases.*.contact", unless=IS_FIXED_WING_BASE),
    contact_rules("tfr.frequency")[0],
    Unnamed(
        code="X-FREQUENCY",
        path="frequencies.*.am",
        among=CONTACTS,
        key="function",
        message="A contact names this row. Enter its frequency.",
        unless=HAS_CHANNEL,
    ),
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
    *approving_by_voice(PREPARERS, ("OSC",), ("approved", "distributed", "included")),
    Action(
        "distribute",
        "Distribute",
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
    computed=flying_day,
    grants=(
        Grant(PREPARERS),
        Grant(("ASGS", "HEBM", "FWBM"), (*ALL_AIRCRAFT, "bases", "missions")),
    ),
    presets=PRESETS,
    views={"map": "Map"},
    read_first=(
        *("safety", "ready-alert", "extraction", "tfr", "frequencies"),
        *("sun", "personnel", "helicopters"),
    ),
)
