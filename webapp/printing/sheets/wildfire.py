"""The ICS 220 for a wildfire: what a crew needs on the first sheet, and the fleet on the second.

Its blocks follow a description of the wildfire form, and have no numbers of their own.
"""

from dataclasses import replace
from typing import Literal

from webapp.ics.forms.ics220.sections import PERSONNEL
from webapp.ics.positions import TITLES
from webapp.printing.sheets import air
from webapp.printing.sheets.common import footer
from webapp.printing.sheets.parts import (
    Block,
    Cell,
    Frame,
    Framed,
    Listing,
    Phrase,
    Row,
    Setting,
    Sheet,
    Tag,
    asked,
    block,
    bold,
    detail,
    headless,
    line,
    plain,
    side_by_side,
    table_row,
    title,
)

HEIGHT = 14
ORIGIN = "Airboss's wildfire layout, built from a description. It is not an official form."


def columns(name: str, width: int, *others: tuple[str, int]) -> tuple[Cell, ...]:
    """A table's title heads its first column, which saves a line."""
    return Cell(title(name), width), *(Cell((Phrase(label),), share) for label, share in others)


def table(
    part: Literal["vital", "front", "back"], heads: tuple[Cell, ...], *body: Row | Listing
) -> Block:
    return replace(block((Row(heads, HEIGHT),), *body), part=part)


def room_to_write(unless: str) -> Row:
    return Row((Cell(()),), 56, spare=True, unless=unless)


INCIDENT = headless(
    "Incident",
    line(*title("Incident"), *bold("incident.name")),
    line(Phrase("Number:", "incident.number")),
    line(*plain("incident.location")),
)
PERIOD = headless(
    "Operational Period",
    line(*title("Operational Period"), Phrase("in", "incident.time_zone")),
    line(asked("From:", "period.from")),
    line(asked("To:", "period.to")),
)
DAYLIGHT = replace(
    headless(
        "Daylight",
        side_by_side(asked("Sunrise:", "sunrise"), asked("Sunset:", "sunset")),
        side_by_side(asked("Cutoff:", "cutoff"), asked("Shutdown:", "shutdown")),
    ),
    sizes=(10, 9, 8, 7),
)

SAFETY = replace(
    block(
        (line(*title("Hazards and Medevac")),), air.HAZARDS, air.MEDEVAC, room_to_write("hazards")
    ),
    part="vital",
)

EXTRACTION_COLUMNS = columns(
    "Extraction", 70, ("Aircraft", 100), ("Phone", 90), ("Location", 100), ("Capabilities", 180)
)
EXTRACTION = table(
    "vital",
    EXTRACTION_COLUMNS,
    Listing(
        "extraction",
        table_row(
            EXTRACTION_COLUMNS,
            plain("kind"),
            (*bold("aircraft"), air.if_grounded("aircraft")),
            *map(plain, ("phone", "location", "capabilities")),
            height=HEIGHT,
            shaded_by="aircraft.grounded",
        ),
        least=3,
    ),
    line(replace(air.REQUEST, empty="label")),
    Row(
        tuple(
            Cell((asked(label, f"ready_alert.{key}"), air.if_grounded(f"ready_alert.{key}")))
            for label, key in (
                ("Ready alert, medevac:", "medevac"),
                ("Ready alert, new incident:", "new_incident"),
            )
        )
    ),
)

TFR = replace(
    headless(
        "TFR",
        line(*title("Temporary Flight Restriction"), *bold("tfr.number")),
        *air.tfr_rows("tfr."),
        air.FURTHER_TFRS,
        replace(room_to_write("tfr.number"), height=28),
    ),
    part="vital",
)

CHANNEL_COLUMNS = columns(
    "Frequencies",
    124,
    *(("Receive", 52), ("Rx tone", 43), ("Transmit", 52), ("Tx tone", 43)),
    *(("Mode", 33), ("Channel and notes", 193)),
)
CHANNEL = table_row(
    CHANNEL_COLUMNS,
    *map(bold, ("function", "receive", "receive_tone", "transmit", "transmit_tone")),
    plain("mode"),
    (*plain("note"), detail("For:", "assignment")),
    height=HEIGHT,
)
FREQUENCIES = table("vital", CHANNEL_COLUMNS, Listing("channels", CHANNEL, least=10))

REMARKS = headless(
    "Remarks",
    line(*title("Remarks"), *plain("remarks")),
    air.TRANSPORTATION,
    air.EQUIPMENT,
    room_to_write("remarks"),
)

PERSONNEL_COLUMNS = columns("Personnel", 200, ("Name", 180), ("Phone", 160))
PEOPLE = table(
    "front",
    PERSONNEL_COLUMNS,
    *(
        table_row(
            PERSONNEL_COLUMNS,
            (Phrase(TITLES[code]),),
            *(plain(f"personnel.{code.lower()}.{key}") for key in ("name", "phone")),
            height=HEIGHT,
        )
        for code in PERSONNEL
    ),
    Listing(
        "other_personnel",
        table_row(PERSONNEL_COLUMNS, *map(plain, ("position", "name", "phone")), height=HEIGHT),
        ruled=20,
    ),
)


def fleet(name: str, key: str, mark: str, least: int) -> Block:
    heads = columns(
        name,
        *(90, ("Type, make/model", 100), ("Base", 48), ("Available", 46), ("Start", 27)),
        *(("Contact", 77), ("Remarks", 152)),
    )
    row = table_row(
        heads,
        (*bold("call_sign"), detail("", mark)),
        (*plain("type"), detail("", "make_model")),
        plain("base"),
        air.AVAILABLE,
        *map(plain, ("start", "contact")),
        (
            air.UNAVAILABLE,
            air.word_for("air_tactical", "Air tactical"),
            *(detail("", path) for path in ("assignment", "remarks")),
            *air.CREW_DETAILS,
        ),
        height=HEIGHT,
        shaded_by="grounded",
    )
    return table("back", heads, Listing(key, row, least=least))


PLACE_COLUMNS = columns(
    "Places", 74, ("Kind", 66), ("Position", 128), ("Contact", 118), ("Elevation, remarks", 154)
)
PLACE = table_row(
    PLACE_COLUMNS,
    (*bold("name"), air.CLOSED),
    *map(plain, ("kind", "location", "contact")),
    (*plain("elevation"), air.LARGEST, detail("", "remarks")),
    height=HEIGHT,
)
PLACES = table("back", PLACE_COLUMNS, *air.places(PLACE, ruled=6))

MISSION_COLUMNS = columns(
    "Missions",
    *(96, ("Aircraft", 68), ("Personnel, cargo or instructions", 200)),
    *(("Start", 70), ("From", 49), ("To", 57)),
)
MISSION = table_row(
    MISSION_COLUMNS,
    plain("function"),
    bold("aircraft"),
    plain("instructions"),
    air.MISSION_START,
    *map(plain, ("from", "to")),
    height=HEIGHT,
)
MISSIONS = table("back", MISSION_COLUMNS, Listing("missions", MISSION, ruled=40))

WILDFIRE = Sheet(
    landscape=False,
    body=Frame(36, 95, 576, 667),
    folio=Frame(36, 729, 166, 744),
    every_page=(
        Framed(Frame(36, 57, 246, 95), INCIDENT),
        Framed(Frame(246, 57, 406, 95), PERIOD),
        Framed(Frame(406, 57, 576, 95), DAYLIGHT),
        *air.signatures("Prepared by", Frame(36, 687, 576, 729), strip=20),
        *footer(576, 729),
        Framed(
            Frame(36, 744, 576, 756),
            replace(headless("Layout", line(Phrase(ORIGIN))), sizes=(8, 7)),
        ),
    ),
    flow=(
        *(SAFETY, EXTRACTION, TFR, FREQUENCIES, REMARKS, PEOPLE),
        fleet("Helicopters", "helicopters", "n_number", 8),
        fleet("Fixed-Wing", "fixed_wing", "n_number", 3),
        fleet("Unmanned Aircraft", "uas", "identifier", 1),
        *(PLACES, MISSIONS),
    ),
    tags=(*air.TAGS, Tag("fixed_wing.*.role", "^air_tactical$", "air_tactical")),
    arrangement="wildfire",
    settings=(
        *(Setting(front, back, apart=True) for front in (10, 9) for back in (9, 8)),
        Setting(9, 8, apart=False),
        Setting(8, 8, apart=False),
    ),
)
