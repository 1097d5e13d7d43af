"""The two sheets of FEMA's ICS 220."""

import re

from webapp.exchange.gathering import TAIL_NUMBER
from webapp.exchange.json_tree import quoted
from webapp.exchange.pdf.sheet import (
    Filling,
    Sheet,
    Typed,
    evenly,
    header,
    lines_of,
    prepared_by,
    table,
)
from webapp.ics.air.aircraft import FIXED_WING
from webapp.ics.forms.ics220.sections import FREQUENCY_FUNCTIONS, PERSONNEL

LINES = (422, 394, 366, 336, 307, 279, 252)
"""Of blocks 7, 8 and 9, which stand side by side."""
HELICOPTER_COLUMNS = ("n_number", "type", "make_model", "base", "available", "start", "remarks")
MISSION_COLUMNS = {"function": 106, "instructions": 342, "start": 537, "from": 614, "to": 708}
TOP = header((143, 526), 355, 492, 534, 518) | {"sunrise": (605, 526), "sunset": (709, 526)}

FIRST = {
    **TOP,
    "remarks": (187, 447),
    "ready_alert.medevac": (466, 488),
    "ready_alert.new_incident": (474, 472),
    "tfr.altitude": (672, 489),
    "tfr.center": (680, 473),
    **{
        f"personnel.{code.lower()}.{key}": (x, y)
        for code, y in zip(PERSONNEL, LINES[2:], strict=True)
        for key, x in (("name", 190), ("phone", 288))
    },
    **table("frequencies", {"am": 468, "fm": 522}, LINES),
    **table("air_tactical", {"text": 652}, LINES[1:3]),
    **table("other", {"text": 652}, LINES[4:]),
    **table(
        "helicopters",
        dict(zip(HELICOPTER_COLUMNS, evenly(88, 705, 7), strict=True)),
        evenly(197, 101, 7),
    ),
    **prepared_by(name=(236, 86), position=(460, 86), signature=(673, 86), signed_at=(567, 66)),
}
SECOND = {
    **TOP,
    **table("missions", MISSION_COLUMNS, evenly(458, 106, 23)),
    **prepared_by(name=(236, 90), position=(460, 90), signature=(673, 90), signed_at=(567, 72)),
}

TFR_NUMBER = re.compile(r"\b(?:TFR|NOTAM|FDC)\b[^\d\n]{0,12}(\d/\d{4})(?![\d/])", re.IGNORECASE)
MODELS = {model.lower(): model for model in FIXED_WING}


def _read_first(typed: Typed, filling: Filling) -> None:
    for function, cells in zip(FREQUENCY_FUNCTIONS, lines_of(typed, "frequencies"), strict=True):
        if any(cells.values()):
            filling.add("frequencies", {"function": function, **cells})
    for role in ("air_tactical", "other"):
        for line in lines_of(typed, role):
            for text in _each_aircraft(line["text"]):
                filling.add("fixed_wing", {"role": role, **_fixed_wing(text, filling)})
    for cells in lines_of(typed, "helicopters"):
        filling.add("helicopters", cells)
    near_block_6 = "\n".join(typed[key] for key in ("tfr.altitude", "tfr.center", "remarks"))
    if len(numbers := set(TFR_NUMBER.findall(near_block_6))) == 1:
        filling.put("tfr.number", number := numbers.pop())
        filling.note(f"FEMA's form has no field for the TFR number. {number} is from its text.")


def _read_second(typed: Typed, filling: Filling) -> None:
    for cells in lines_of(typed, "missions"):
        filling.add("missions", cells)


def _each_aircraft(text: str) -> list[str]:
    """A box holds several only where each line has an N-number of its own."""
    lines = [line.strip() for line in re.split(r"[\n;]", text) if line.strip()]
    return lines if all(len(TAIL_NUMBER.findall(line)) == 1 for line in lines) else [text]


def _fixed_wing(text: str, filling: Filling) -> dict[str, str]:
    """Block 9 asks for "category/kind/type, make/model, N#, base"."""
    parts = [part.strip() for part in re.split(r"[,\n]| [/|] ", text)]
    tails = TAIL_NUMBER.findall(text)
    if len(parts) == 4 and tails == [parts[2]] and parts[0].lower() not in MODELS:
        return dict(zip(("type", "make_model", "n_number", "base"), parts, strict=True))
    if tails == [text]:
        return {"n_number": text}
    models = [MODELS[part.lower()] for part in parts if part.lower() in MODELS]
    filling.note(f"The fixed-wing line {quoted(text)} stands whole in that aircraft's remarks.")
    return {
        "n_number": tails[0] if len(tails) == 1 else "",
        "make_model": models[0] if len(models) == 1 and len(tails) <= 1 else "",
        "remarks": text,
    }


SHEETS = (Sheet("ics220", FIRST, _read_first), Sheet("ics220", SECOND, _read_second))
