"""The ICS 215's assignments, with a column for each resource that is counted."""

import re
from itertools import groupby

from webapp.exchange.tables.records import Filling, Record
from webapp.exchange.tables.shape import Shape, gist
from webapp.ics.fields import Field
from webapp.ics.forms.ics215 import ASSIGNMENTS, ICS215
from webapp.ics.values.spelling import pattern, single_spaced

COUNTED = {"required": "required", "req": "required", "reqd": "required", "have": "have"}
WHICH = pattern(
    r"^(?:required|req'?d?|have)\b[ .:-]*|(?<![ :(_-])[ :(_-]*(?:required|req'?d?|have)[.)]*$"
)
RESOURCE = pattern(
    r"\b(?:type ?\d|t\d|engines?|crews?|dozers?|helicopters?|\w*tankers?|tenders?|ambulances?)\b"
)
DERIVED = pattern(r"\b(?:need|needed|total)\b")
FIELDS = (
    *ASSIGNMENTS.fields,
    Field("required", "Required, of what the heading names", "count"),
    Field("have", "Have, of what the heading names", "count"),
    Field("line", "Req., Have or Need"),
)
SYNONYMS = {
    "division": "division, division/group, div, div/group, group, division group or other location",
    "work": "work assignment, work assignments, assignment, instructions, "
    "work assignment & special instructions",
    "overhead": "overhead position",
    "equipment": "special equipment, special equipment & supplies, supplies",
    "reporting_location": "location, report to",
    "arrival_time": "requested arrival time, arrival, time",
    "line": "resources, resource",
}


def _arrange(headings: list[str], keys: list[str]) -> list[str]:
    return [
        key or ("required" if RESOURCE.search(heading) and not DERIVED.search(heading) else "")
        for heading, key in zip(headings, keys, strict=True)
    ]


def _fill(filling: Filling, records: list[Record]) -> None:
    """On the paper form, an assignment has three lines: required, have and need."""
    begun, starts = 0, []
    for record in records:
        begun += _line(record) not in ("have", "need")
        starts.append(begun)
    ids = _columns(filling, records[0]) if records else {}
    for _, group in groupby(zip(starts, records, strict=True), key=lambda pair: pair[0]):
        lines = [record for _, record in group]
        values = {key: text for line in lines[::-1] for key, text in line.values().items()}
        if values.keys() == {"line"}:
            continue
        row = filling.add("assignments", values, lines[0], lines[0].row_id)
        for line in (line for line in lines if _line(line) != "need"):
            for cell in (cell for cell in line.cells if cell.key in COUNTED):
                path = f"{row}.counts.{ids[cell.column]}.{COUNTED.get(_line(line), cell.key)}"
                filling.put(path, cell.text, line.only(cell), cell.key)


def _columns(filling: Filling, record: Record) -> dict[int, str]:
    """Each counted column's resource. A name that comes again is another column of the form."""
    ids: dict[int, str] = {}
    seen = set()
    for cell in (cell for cell in record.columns if cell.key in COUNTED):
        name = _resource(cell.heading, record.exact)
        if (name.casefold(), cell.key) in seen and cell.key == "required":
            filling.add("resources", {"name": name}, record)
        seen.add((name.casefold(), cell.key))
        ids[cell.column] = filling.row_named("resources", name, record)
    return ids


def _line(record: Record) -> str:
    return next((gist(cell.text) for cell in record.cells if cell.key == "line"), "")


def _resource(heading: str, exact: bool) -> str:
    if exact:
        return re.sub(r": \w+$", "", heading)
    return WHICH.sub("", single_spaced(heading), count=1)


SHAPE = Shape(
    ICS215,
    "assignments",
    "Assignments",
    FIELDS,
    _fill,
    ("division", "work|required|have|reporting_location"),
    SYNONYMS,
    {"required": r"(required|req(?!uest)).*|.*(required|reqd?)", "have": r"have.*|.*have"},
    ASSIGNMENTS,
    _arrange,
)
