"""A pilot's card from the ICS 220. Folded or cut down the middle, it is 5.5 by 8.5 inches."""

from dataclasses import replace

from webapp.ics.fields import BY_VOICE
from webapp.printing.sheets import air
from webapp.printing.sheets.air import HAZARDS, MEDEVAC, pair
from webapp.printing.sheets.common import (
    EDITION,
    IAP_PAGE,
)
from webapp.printing.sheets.parts import (
    Block,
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
    stack,
    table_row,
    title,
)


def large(each: Block) -> Block:
    return replace(each, sizes=(14, 13, 12, 11, 10, 9))


WHEN = large(
    headless(
        "Incident",
        line(*bold("incident.name")),
        line(*plain("period.from"), Phrase("to", "period.to")),
    )
)
SUN = large(
    headless(
        "Sunrise and Sunset",
        line(
            asked("Sunrise", "sunrise"),
            asked("Sunset", "sunset"),
            detail("Times are", "incident.time_zone"),
        ),
        line(Phrase("Cutoff", "cutoff", "value"), Phrase("Shutdown", "shutdown", "value")),
    )
)
SAFETY = headless(
    "Hazards and Medevac",
    HAZARDS,
    MEDEVAC,
    line(
        Phrase("Medevac aircraft:", "ready_alert.medevac", "label"),
        air.if_grounded("ready_alert.medevac"),
    ),
    Listing(
        "extraction",
        line(
            *bold("kind"),
            pair("", "aircraft"),
            air.if_grounded("aircraft"),
            *(detail("", key) for key in ("phone", "location", "capabilities")),
        ),
    ),
    line(air.REQUEST),
)
TFR = headless(
    "TFR",
    line(*title("TFR"), *bold("tfr.number"), pair("Frequency", "tfr.frequency")),
    line(Phrase("Altitude", "tfr.altitude", "value"), pair("Radius", "tfr.radius")),
    line(Phrase("Center", "tfr.center", "value"), pair("Hours", "tfr.hours")),
    line(Phrase("Area", "tfr.area")),
    air.FURTHER_TFRS,
)
REMARKS = headless("Remarks", line(*title("Remarks"), *plain("remarks")))
SPOKEN = headless(
    "Approved by voice", line(*bold(f"{BY_VOICE}.heading"), pair("", f"{BY_VOICE}.unsigned"))
)

FREQUENCY_COLUMNS = (Cell(title("Frequencies"), 150), column("AM", 64), column("FM", 128))
FREQUENCY = table_row(
    FREQUENCY_COLUMNS,
    (*plain("function"), detail("", "assignment")),
    bold("am"),
    bold("fm"),
    height=26,
)
FREQUENCIES = block((Row(FREQUENCY_COLUMNS, 20),), Listing("frequencies", FREQUENCY, ruled=12))

CONTACT = Phrase(path="contact", bold="value", before="\n")
BASE = Row(
    (
        Cell((*bold("name"), air.CLOSED, detail("", "kind"), detail("", "remarks")), 2),
        Cell((*plain("location"), air.ELEVATION, CONTACT, air.LARGEST), 4),
    ),
    36,
)
BASES = block(
    (band(*title("Bases and Helispots"), height=20),),
    *air.places(BASE, ruled=12),
)

KNEEBOARD = Sheet(
    landscape=True,
    body=Frame(36, 101, 756, 561),
    folio=Frame(36, 561, 166, 576),
    every_page=(
        Framed(Frame(36, 57, 378, 101), WHEN),
        Framed(Frame(414, 57, 756, 101), SUN),
        Framed(Frame(166, 561, 378, 576), EDITION),
        Framed(Frame(414, 561, 506, 576), IAP_PAGE, numbered=True),
        Framed(Frame(506, 561, 756, 576), SPOKEN),
    ),
    first_page=(
        *stack(36, 378, 101, (large(SAFETY), 241), (large(FREQUENCIES), 561)),
        *stack(414, 756, 101, (large(TFR), 171), (large(REMARKS), 261), (large(BASES), 561)),
    ),
    label="Kneeboard card",
    title="Kneeboard",
    folded=True,
    tags=air.TAGS,
    arrangement="kneeboard",
)
