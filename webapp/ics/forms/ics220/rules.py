"""What the ICS 220 must hold, and what is likely a mistake in it."""

from webapp.ics.computed import CUTOFF, SHUTDOWN
from webapp.ics.content import beside
from webapp.ics.fields import (
    BY_VOICE,
    When,
)
from webapp.ics.forms.ics220.sections import (
    AIR_TO_GROUND_ROW,
    AIRCRAFT_LISTS,
    AIRCRAFT_NAMES,
    ALL_AIRCRAFT,
    CALL_SIGNS,
    CHANNELS,
    FREQUENCY_FUNCTIONS,
    FUNCTIONS,
    PLACES,
    ROTOR_ROW,
)
from webapp.ics.rules.kinds import (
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
from webapp.ics.rules.rows import (
    BookedOnce,
    FrequencyListed,
    Listed,
    NamesNone,
    NotBefore,
    Unique,
    Unnamed,
)
from webapp.ics.values import WARNING, statuses
from webapp.ics.values.spelling import plain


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
