"""The ICS 220 on paper. The frames are those of FEMA's form."""

from dataclasses import replace

from webapp.ics.forms.ics220.sections import AIR_TO_GROUND_ROW, FREQUENCY_FUNCTIONS, PERSONNEL
from webapp.ics.positions import TITLES
from webapp.printing.sheets import air
from webapp.printing.sheets.air import HAZARDS, MEDEVAC, safety
from webapp.printing.sheets.common import INCIDENT, footer, period
from webapp.printing.sheets.parts import (
    Cell,
    Frame,
    Framed,
    Listing,
    Phrase,
    Row,
    Sheet,
    Tag,
    asked,
    band,
    below,
    block,
    bold,
    column,
    detail,
    headless,
    line,
    plain,
    side_by_side,
    table_row,
    title,
)

TALL = 28
"""The rows of blocks 7 to 9."""
__all__ = ["HAZARDS", "ICS220", "MEDEVAC", "safety"]

FIXED, ROTARY, AIR_TO_GROUND, COMMAND, DECK, TAKE_OFF, GUARD = FREQUENCY_FUNCTIONS
AIR_TO_AIR = r"^a(?:ir)?\W{0,4}(?:to\W)?a(?:ir)?\b"
RELATIVES = (
    (GUARD, r"\bair ?guard\b|^guard\b"),
    (DECK, r"\bdeck\b"),
    (TAKE_OFF, r"\btolc\b|\btake\W?off\b"),
    (AIR_TO_GROUND, AIR_TO_GROUND_ROW),
    (AIR_TO_GROUND, r"\ba(?:2|\Wto\W)g\b|\ba/?g\d|\bground\W{1,3}(?:to\W)?air\b"),
    (COMMAND, r"\b(?:command|cmn?d)(?![a-z])"),
    (ROTARY, rf"\brot(?:or|ary)|\br/?w\b|{AIR_TO_AIR}.*\bheli"),
    (FIXED, r"\bfixed\b|\btfr\b|\bf/?w\b|\bair tactic"),
    (ROTARY, r"^(?:local )?(?:flight|flt) follow"),
)
"""What else people call each of FEMA's functions. A name that says neither wing has no row."""
LESSER = r"\b(?:sec(?:ondary)?|2nd|alt(?:ernate)?|backup|tac(?:tical|tics)?|follow(?:ing)?)\b"
"""Such a name leaves FEMA's row to a relative that has none of these words."""
TAGS = (
    *air.TAGS,
    *(Tag(air.FUNCTION, air.spelled_like(name), "slot", name) for name in FREQUENCY_FUNCTIONS),
    *(Tag(air.FUNCTION, words, "slot", name) for name, words in RELATIVES),
    Tag(air.FUNCTION, LESSER, "lesser"),
)

SUN = headless(
    "3. Sunrise and Sunset",
    side_by_side(
        Phrase("3. Sunrise:", "sunrise", bold="both", empty="label"),
        Phrase("Sunset:", "sunset", bold="both", empty="label"),
    ),
    side_by_side(Phrase("Cutoff:", "cutoff"), Phrase("Shutdown:", "shutdown")),
    line(Phrase("Incident at", "incident.location")),
)

REMARKS = block(
    (line(*title("4. Remarks", "safety notes, hazards, air operations special equipment, etc.")),),
    HAZARDS,
    MEDEVAC,
    air.TRANSPORTATION,
    line(Phrase(path="remarks")),
    air.EQUIPMENT,
)

READY_ALERT = block(
    (line(*title("5. Ready Alert Aircraft")),),
    line(asked("Medivac:", "ready_alert.medevac"), air.if_grounded("ready_alert.medevac")),
    line(
        asked("New Incident:", "ready_alert.new_incident"),
        air.if_grounded("ready_alert.new_incident"),
    ),
)

TFR = headless(
    "6. Temporary Flight Restriction",
    line(*title("6. Temporary Flight Restriction Number"), *bold("tfr.number")),
    line(asked("Altitude:", "tfr.altitude"), Phrase("Radius:", "tfr.radius", "value", "·")),
    replace(line(asked("Center Point:", "tfr.center")), unless="tfr.polygon"),
    line(Phrase("Frequency:", "tfr.frequency", "value"), air.pair("Hours:", "tfr.hours")),
    line(Phrase("Area:", "tfr.area")),
    air.FURTHER_TFRS,
)

PERSONNEL_COLUMNS = (
    Cell(title("7. Personnel"), 104),
    Cell((Phrase("Name:"),), 100),
    Cell((Phrase("Phone Number:"),), 97),
)
PEOPLE = block(
    (Row(PERSONNEL_COLUMNS, TALL),),
    *(
        table_row(
            PERSONNEL_COLUMNS,
            (Phrase(TITLES[code]),),
            plain(f"personnel.{code.lower()}.name"),
            plain(f"personnel.{code.lower()}.phone"),
            height=TALL,
        )
        for code in PERSONNEL
    ),
    Listing(
        "other_personnel",
        table_row(PERSONNEL_COLUMNS, *map(plain, ("position", "name", "phone")), height=TALL),
    ),
)

# FM is wider than on FEMA's form, so that "Rx 170.0125" keeps to one line.
FREQUENCY_COLUMNS = (Cell(title("8. Frequencies"), 104), column("AM", 44), column("FM", 64))
FREQUENCY = table_row(
    FREQUENCY_COLUMNS,
    (*plain("function"), air.pair("", "own_name"), below("For:", "assignment")),
    bold("am"),
    bold("fm"),
    height=TALL,
)
FREQUENCIES = block(
    (Row(FREQUENCY_COLUMNS, TALL - 1),),
    *(
        Listing(
            "slots", replace(FREQUENCY, occupied_by="occupied"), "function", function, slot=True
        )
        for function in FREQUENCY_FUNCTIONS
    ),
    Listing("frequencies", FREQUENCY),
)

AIRCRAFT = (*bold("n_number"), detail("", "call_sign"))
AIRCRAFT_DETAILS = (
    air.UNAVAILABLE,
    detail("", "assignment"),
    detail("", "remarks"),
    detail("Contact", "contact"),
    *air.CREW_DETAILS,
    detail("Missions:", "missions"),
)

AIRPLANE = band(
    *AIRCRAFT,
    detail("", "type"),
    detail("", "make_model"),
    detail("", "base"),
    detail("Available", "available"),
    air.pair("", "grounded"),
    detail("Start", "start"),
    *AIRCRAFT_DETAILS,
    height=TALL,
    shaded_by="grounded",
)
FIXED_WING = block(
    (band(*title("9. Fixed-Wing", "category/kind/type, make/model, N#, base"), height=TALL - 1),),
    band(Phrase("Air Tactical Group Supervisor Aircraft:"), caption=True),
    Listing("fixed_wing", AIRPLANE, "role", "air_tactical", ruled=2),
    band(Phrase("Other Fixed-Wing Aircraft:"), caption=True),
    Listing("fixed_wing", AIRPLANE, ruled=4),
)

HELICOPTER_COLUMNS = (
    column("FAA N#", 84),
    column("Category/Kind/Type", 88),
    column("Make/Model", 88),
    column("Base", 80),
    column("Available", 46),
    column("Start", 36),
    column("Remarks", 298),
)
HELICOPTER = table_row(
    HELICOPTER_COLUMNS,
    AIRCRAFT,
    *map(plain, ("type", "make_model", "base")),
    air.AVAILABLE,
    plain("start"),
    AIRCRAFT_DETAILS,
    shaded_by="grounded",
)
HELICOPTERS = block(
    (
        band(*title("10. Helicopters", "use additional sheets as necessary")),
        Row(HELICOPTER_COLUMNS, 16),
    ),
    Listing("helicopters", HELICOPTER, ruled=15),
)

UAS_COLUMNS = (column("Registration", 84), *HELICOPTER_COLUMNS[1:])
UAS_NAME = Cell((*bold("identifier"), detail("", "call_sign")), 84)
UAS = block(
    (band(*title("Unmanned Aircraft")), Row(UAS_COLUMNS, 16)),
    Listing("uas", replace(HELICOPTER, cells=(UAS_NAME, *HELICOPTER.cells[1:]))),
    optional=True,
)

EXTRACTION = block(
    (band(*title("Medevac, Short-Haul and Hoist")),),
    line(air.REQUEST),
    Listing(
        "extraction",
        band(
            *bold("kind"),
            air.pair("", "aircraft"),
            air.if_grounded("aircraft"),
            *(detail("", key) for key in ("phone", "location", "capabilities")),
            shaded_by="aircraft.grounded",
        ),
    ),
    optional=True,
)

MISSION_COLUMNS = (
    column("Category/Kind/Type\nand Function", 140),
    column(
        "Name of Personnel or Cargo (if applicable)\nor Instructions for Tactical Aircraft", 332
    ),
    column("Mission\nStart", 59),
    column("Fly From", 95),
    column("Fly To", 94),
)
MISSION = table_row(
    MISSION_COLUMNS,
    (*plain("function"), air.pair("", "aircraft")),
    plain("instructions"),
    air.MISSION_START,
    *map(plain, ("from", "to")),
)
MISSION_KINDS = (
    "category/kind/type and function includes: "
    "air tactical, reconnaissance, personnel transport, search and rescue, etc."
)
MISSIONS = block(
    (band(*title("12. Task/Mission/Assignment", MISSION_KINDS)), Row(MISSION_COLUMNS, 27)),
    Listing("missions", MISSION, ruled=40),
)

BASE_COLUMNS = (
    column("Kind", 140),
    column("Name", 166),
    column("Location", 225),
    column("Telephone/Frequency", 189),
)
BASE = table_row(
    BASE_COLUMNS,
    (*plain("kind"), air.LARGEST),
    (*bold("name"), air.CLOSED, detail("", "remarks")),
    (*plain("location"), air.ELEVATION),
    plain("contact"),
)
BASES = block(
    (band(*title("Bases and Helispots")), Row(BASE_COLUMNS, 16)),
    *air.places(BASE),
    optional=True,
)

ICS220 = Sheet(
    landscape=True,
    body=Frame(36, 101, 756, 505),
    folio=Frame(36, 561, 166, 576),
    every_page=(
        Framed(Frame(36, 57, 250, 101), INCIDENT),
        Framed(Frame(250, 57, 549, 101), period(2)),
        Framed(Frame(549, 57, 756, 101), SUN),
        *air.signatures("11. Prepared by", Frame(36, 519, 756, 561), strip=14),
        *footer(756, 561),
    ),
    first_page=(
        Framed(Frame(36, 101, 337, 204), REMARKS),
        Framed(Frame(337, 101, 549, 147), READY_ALERT),
        Framed(Frame(36, 204, 337, 374), PEOPLE),
        Framed(Frame(337, 147, 549, 374), FREQUENCIES),
        Framed(Frame(549, 101, 756, 147), TFR, elastic=True, reluctant=True),
        Framed(Frame(549, 147, 756, 374), FIXED_WING, elastic=True),
        Framed(Frame(36, 374, 756, 505), HELICOPTERS),
    ),
    flow=(UAS, EXTRACTION, MISSIONS, BASES),
    tags=TAGS,
    arrangement="air_summary",
)
