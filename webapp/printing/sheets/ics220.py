"""The ICS 220 on paper. The frames are those of FEMA's form."""

from webapp.ics.forms.ics220 import BASE_KINDS, FREQUENCY_FUNCTIONS, PERSONNEL
from webapp.ics.positions import TITLES
from webapp.printing.sheets.common import INCIDENT, footer, period, signature
from webapp.printing.sheets.parts import (
    Cell,
    Frame,
    Framed,
    Listing,
    Phrase,
    Row,
    Sheet,
    asked,
    band,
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


def safety(label: str, path: str, box: str, if_ticked: str) -> Row:
    """A ticked box is news to a pilot even where nobody has described it yet."""
    phrase = Phrase(label, path, bold="label", flag=f"conditions.{box}", otherwise=if_ticked)
    return line(phrase, shaded=True)


SUN = headless(
    "3. Sunrise and Sunset",
    side_by_side(
        Phrase("3. Sunrise:", "sunrise", bold="both", empty="label"),
        Phrase("Sunset:", "sunset", bold="both", empty="label"),
    ),
    line(Phrase("Incident at", "incident.location")),
)

HAZARDS = safety("HAZARDS:", "hazards", "known_hazards", "There are known hazards.")
MEDEVAC = safety("MEDEVAC:", "medevac", "air_medevac", "Air medevac is part of the operation.")
REMARKS = block(
    (line(*title("4. Remarks", "safety notes, hazards, air operations special equipment, etc.")),),
    HAZARDS,
    MEDEVAC,
    safety("TRANSPORTATION:", "transportation", "special_transportation", "There are plans."),
    line(Phrase(path="remarks")),
)

READY_ALERT = block(
    (line(*title("5. Ready Alert Aircraft")),),
    line(asked("Medivac:", "ready_alert.medevac")),
    line(asked("New Incident:", "ready_alert.new_incident")),
)

TFR = headless(
    "6. Temporary Flight Restriction",
    line(*title("6. Temporary Flight Restriction Number"), *bold("tfr.number")),
    line(asked("Altitude:", "tfr.altitude"), Phrase("Radius:", "tfr.radius", "value", "·")),
    line(asked("Center Point:", "tfr.center")),
    line(Phrase("Frequency:", "tfr.frequency", "value")),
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
)

# FM is wider than on FEMA's form, so that "Rx 170.0125" keeps to one line.
FREQUENCY_COLUMNS = (Cell(title("8. Frequencies"), 104), column("AM", 44), column("FM", 64))
FREQUENCY = table_row(
    FREQUENCY_COLUMNS,
    (Phrase(path="function"), Phrase("For:", "assignment", before="\n")),
    bold("am"),
    bold("fm"),
    height=TALL,
)
FREQUENCIES = block(
    (Row(FREQUENCY_COLUMNS, TALL - 1),),
    *(
        Listing("frequencies", FREQUENCY, "function", function, slot=True)
        for function in FREQUENCY_FUNCTIONS
    ),
    Listing("frequencies", FREQUENCY),
)

AIRCRAFT = (*bold("n_number"), detail("", "call_sign"))
AIRCRAFT_DETAILS = (
    detail("", "assignment"),
    detail("", "remarks"),
    detail("Contact", "contact"),
    detail("Dep", "departure"),
    detail("Arr", "arrival"),
)

AIRPLANE = band(
    *AIRCRAFT,
    detail("", "type"),
    detail("", "make_model"),
    detail("", "base"),
    detail("Available", "available"),
    detail("Start", "start"),
    *AIRCRAFT_DETAILS,
    height=TALL,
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
    *map(plain, ("type", "make_model", "base", "available", "start")),
    AIRCRAFT_DETAILS,
)
HELICOPTERS = block(
    (
        band(*title("10. Helicopters", "use additional sheets as necessary")),
        Row(HELICOPTER_COLUMNS, 16),
    ),
    Listing("helicopters", HELICOPTER, ruled=15),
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
    MISSION_COLUMNS, *map(plain, ("function", "instructions", "start", "from", "to"))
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
BASE = table_row(BASE_COLUMNS, plain("kind"), bold("name"), plain("location"), plain("contact"))
BASES = block(
    (band(*title("Bases and Helispots")), Row(BASE_COLUMNS, 16)),
    *(Listing("bases", BASE, "kind", kind) for kind in BASE_KINDS),
    Listing("bases", BASE),
    optional=True,
)

ICS220 = Sheet(
    landscape=True,
    body=Frame(36, 101, 756, 519),
    folio=Frame(36, 561, 166, 576),
    every_page=(
        Framed(Frame(36, 57, 250, 101), INCIDENT),
        Framed(Frame(250, 57, 549, 101), period(2)),
        Framed(Frame(549, 57, 756, 101), SUN),
        Framed(Frame(36, 519, 396, 561), signature("11. Prepared by", "prepared_by")),
        Framed(Frame(396, 519, 756, 561), signature("Approved by", "approved_by")),
        *footer(756, 561),
    ),
    first_page=(
        Framed(Frame(36, 101, 337, 204), REMARKS),
        Framed(Frame(337, 101, 549, 147), READY_ALERT),
        Framed(Frame(549, 101, 756, 147), TFR),
        Framed(Frame(36, 204, 337, 374), PEOPLE),
        Framed(Frame(337, 147, 549, 374), FREQUENCIES),
        Framed(Frame(549, 147, 756, 374), FIXED_WING),
        Framed(Frame(36, 374, 756, 519), HELICOPTERS),
    ),
    flow=(MISSIONS, BASES),
)
