"""The ICS 220's lists."""

from dataclasses import replace
from typing import Any

from webapp.exchange.points.kinds import TELLING_WORDS
from webapp.exchange.tables.records import Filling, Record
from webapp.exchange.tables.shape import COMMON, Shape
from webapp.exchange.tables.shapes import places
from webapp.exchange.tables.shapes.declared import list_shape
from webapp.ics.content import YES
from webapp.ics.fields import Field
from webapp.ics.forms.ics220 import ICS220
from webapp.ics.forms.ics220.sections import AIRCRAFT_LISTS
from webapp.ics.plan.fleet import CATALOGUE, UNMANNED, Kind, kind_in
from webapp.ics.plan.words import phrase_of, says_nothing
from webapp.ics.values.channels import MHZ, channels_of, in_air_band
from webapp.ics.values.identifiers import DRONE
from webapp.ics.values.spelling import matching, pattern
from webapp.ics.values.statuses import CANNOT_FLY

AIRCRAFT = {
    "type": "category/kind/type, kind, category, kind/type, aircraft type, ics type",
    "base": "helibase, home base, location, airport, based at",
    "available": "avail, time available, available time, available at",
    "start": "start time, begin",
    "assignment": "mission, task, assigned to",
    "departure": "etd, depart, departure time",
    "arrival": "eta, arrive, arrival time",
    "n_number": "aircraft, faa id, faa registration, uas id, uas, drone",
    "call_sign": "identifier, radio call sign, designator",
    "pilot": "pilot name, pilots, pic, pilot in command, remote pilot, rpic, uas pilot",
    "night": "night capable, night ops, night flying, night capability, day/night, nvg",
    "status": "aircraft status, availability",
}
IS_AIRCRAFT = ("n_number|call_sign|make_model",)
MISSIONS = {
    "function": "function, mission, task, category/kind/type, mission type",
    "instructions": "instructions, cargo, personnel/cargo, description, remarks, notes, details, "
    "name of personnel or cargo or instructions for tactical aircraft",
    "start": "mission start, start time, time, etd",
    "from": "origin, departure point",
    "to": "destination",
    "aircraft": "aircraft assigned, assigned aircraft, assigned to, call sign, call signs, "
    "helicopter, helicopters, ship, resource, resources",
    "standing": "standing mission, daily, recurring, repeats",
}
BASES, ANGLES, BASE_KINDS = places.SYNONYMS, places.ANGLES, TELLING_WORDS
STATUS = Field("status", "Status")
IN_SERVICE = pattern(r"avail(?:able)?|in service|ready|up|ok|active|assigned|yes")
TICKS = {
    "night": (
        pattern(r"nvgs?|night(?: capable)?|day ?(?:/|and|&) ?night|24 ?(?:/7|hrs?|hours?)"),
        pattern(r"day(?:light|time)?(?: only)?"),
    ),
    "standing": (
        pattern(r"standing|daily|every ?day|recurring|ongoing"),
        pattern(r"once|one[ -]?(?:time|off)|today(?: only)?"),
    ),
}
"""By a box's key, the words that tick it and those that do not, besides yes and no."""
FREQUENCIES = {
    "function": "use, purpose, name, net, channel, channel name, frequencies",
    "am": "am frequency, vhf am, victor",
    "fm": "fm frequency, vhf fm",
    "assignment": "assigned, users",
    "tone": "tx tone, ctcss, pl",
}
_AIRCRAFT_EXPORT = (
    "FAA N#|Call sign|Make/model|Category/kind/type|Base|Available|Start|Contact|Assignment"
    "|Departure|Arrival|Remarks"
)
FIRST_EXPORTS = {
    "helicopters": _AIRCRAFT_EXPORT,
    "fixed_wing": f"{_AIRCRAFT_EXPORT}|Role",
    "missions": "Category/kind/type and function|Personnel, cargo or instructions|Start|Fly from"
    "|Fly to",
    "bases": "Kind|Name|Location|Telephone or frequency",
}
"""The headings that these lists had before they gained columns. Such files keep their row ids."""


def _with_ticks(values: dict[str, str], record: Record) -> dict[str, str]:
    for key in TICKS.keys() & values.keys():
        ticked, unticked = (words.fullmatch(values[key]) for words in TICKS[key])
        if ticked or unticked or says_nothing(values[key]):
            values[key] = YES if ticked else ""
    return values


def _aircraft(values: dict[str, str], record: Record) -> dict[str, str]:
    """The form has one box for a time and a status. Beside "Day off", a time would mislead."""
    time, status = values.get("available", ""), values.get("status", "")
    if status and (not time or matching(CANNOT_FLY, status)):
        values["available"] = status
    elif status and not IN_SERVICE.fullmatch(status):
        values["available"] = f"{time}, {status}"
    return _with_ticks(values, record)


def _any_aircraft(filling: Filling, records: list[Record]) -> None:
    for record in records:
        values = _aircraft(record.values(), record)
        kind = _kind_of_aircraft(values, record)
        if kind is None and "role" not in values:
            filling.notes.append(
                f"{record.place()} does not say what kind of aircraft it is. "
                "It was taken for a helicopter."
            )
        key = kind.list if kind else "fixed_wing" if "role" in values else "helicopters"
        if kind and kind.name.startswith("air tactical"):
            values.setdefault("role", "air_tactical")
        filling.add(key, values | {"identifier": values.get("n_number", "")}, record)


def _kind_of_aircraft(values: dict[str, str], record: Record) -> Kind | None:
    if DRONE.fullmatch(values.get("n_number", "")):
        return Kind(UNMANNED)
    model = CATALOGUE.get(phrase_of(values.get("make_model", "")), "")
    said = (values.get("type", ""), record.section, model, values.get("make_model", ""))
    headings = (cell.heading for cell in record.cells if cell.key in ("n_number", "call_sign"))
    return next(filter(None, map(kind_in, (*said, *headings, record.sheet.name))), None)


def _frequency(values: dict[str, str], record: Record) -> dict[str, str]:
    if either := values.get("frequency"):
        channels = channels_of(either)
        band = "am" if channels and in_air_band(channels[0].receive / MHZ) else "fm"
        values[band] = f"{values[band]}; {either}" if band in values else either
    if "tone" in values and "fm" in values:
        values["fm"] += f" Tone {values['tone']}"
    return values


def _shape(key: str, **particular: Any) -> Shape:
    former = (frozenset(FIRST_EXPORTS[key].split("|")),) if key in FIRST_EXPORTS else ()
    return list_shape(ICS220, key, former_exports=former, **particular)


def _aircraft_shape(key: str, mark: str = "n_number") -> Shape:
    synonyms = AIRCRAFT | {mark: f"{COMMON['n_number']}, {AIRCRAFT['n_number']}"}
    telling = (IS_AIRCRAFT[0].replace("n_number", mark),)
    return _shape(key, settle=_aircraft, more=(STATUS,), synonyms=synonyms, telling=telling)


_LISTS = [_aircraft_shape(key) for key in AIRCRAFT_LISTS]
SHAPES: tuple[Shape, ...] = (
    replace(
        _LISTS[1], name="aircraft", label="Aircraft of any kind", fill=_any_aircraft, rows=None
    ),
    *_LISTS,
    _aircraft_shape("uas", "identifier"),
    _shape(
        "missions",
        settle=_with_ticks,
        synonyms=MISSIONS,
        telling=("function", "start|from|to|aircraft"),
    ),
    _shape(
        "bases",
        more=places.MORE,
        fill=places.fill,
        synonyms=BASES,
        telling=("name", "location|latitude|kind|category"),
    ),
    list_shape(
        ICS220,
        "frequencies",
        _frequency,
        (Field("frequency", "Frequency (AM or FM)", "frequency"), Field("tone", "Tone", "tone")),
        synonyms=FREQUENCIES,
        telling=("am|fm|frequency", "function"),
    ),
)
