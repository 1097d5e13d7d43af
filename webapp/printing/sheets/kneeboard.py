"""A pilot's card from the ICS 220. Folded or cut down the middle, it is 5.5 by 8.5 inches."""

from dataclasses import replace

from webapp.ics.forms.ics220 import BASE_KINDS
from webapp.printing.sheets.common import (
    EDITION,
    IAP_PAGE,
)
from webapp.printing.sheets.ics220 import HAZARDS, MEDEVAC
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
    below,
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


def pair(label: str, path: str) -> Phrase:
    return Phrase(label, path, bold="value", before="·")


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
        line(asked("Sunrise", "sunrise"), asked("Sunset", "sunset")),
        line(Phrase("Times are", "incident.time_zone")),
    )
)
SAFETY = headless(
    "Hazards and Medevac",
    HAZARDS,
    MEDEVAC,
    line(Phrase("Medevac aircraft:", "ready_alert.medevac", "label")),
)
TFR = headless(
    "TFR",
    line(*title("TFR"), *bold("tfr.number"), pair("Frequency", "tfr.frequency")),
    line(Phrase("Altitude", "tfr.altitude", "value"), pair("Radius", "tfr.radius")),
    line(Phrase("Center", "tfr.center", "value")),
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

BASE = Row(
    (
        Cell((*bold("name"), below("", "kind")), 2),
        Cell((*plain("location"), Phrase(path="contact", bold="value", before="\n")), 3),
    ),
    36,
)
BASES = block(
    (band(*title("Bases and Helispots"), height=20),),
    *(Listing("bases", BASE, "kind", kind) for kind in BASE_KINDS),
    Listing("bases", BASE, ruled=12),
)

KNEEBOARD = Sheet(
    landscape=True,
    body=Frame(36, 101, 756, 561),
    folio=Frame(36, 561, 166, 576),
    every_page=(
        Framed(Frame(36, 57, 378, 101), WHEN),
        Framed(Frame(414, 57, 756, 101), SUN),
        Framed(Frame(166, 561, 378, 576), EDITION),
        Framed(Frame(414, 561, 756, 576), IAP_PAGE, numbered=True),
    ),
    first_page=(
        *stack(36, 378, 101, (large(SAFETY), 241), (large(FREQUENCIES), 561)),
        *stack(414, 756, 101, (large(TFR), 171), (large(BASES), 561)),
    ),
    label="Kneeboard card",
    title="Kneeboard",
    folded=True,
)
