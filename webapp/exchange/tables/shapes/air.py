"""The ICS 220's lists."""

from dataclasses import replace
from typing import Any

from webapp.exchange.tables.records import Filling, Record
from webapp.exchange.tables.shape import Shape
from webapp.exchange.tables.shapes.declared import list_shape
from webapp.ics.fields import Field
from webapp.ics.forms.ics220 import AIRCRAFT_LISTS, ICS220
from webapp.ics.plan.fleet import CATALOGUE, kind_in
from webapp.ics.plan.words import phrase_of
from webapp.ics.values import coordinates_of
from webapp.ics.values.channels import MHZ, channels_of, in_air_band
from webapp.ics.values.spelling import pattern

AIRCRAFT = {
    "type": "category/kind/type, kind, category, kind/type, aircraft type, ics type",
    "base": "helibase, home base, location, airport, based at",
    "available": "avail, time available, available time, available at",
    "start": "start time, begin",
    "assignment": "mission, task, assigned to",
    "departure": "etd, depart, departure time",
    "arrival": "eta, arrive, arrival time",
    "n_number": "aircraft",
}
IS_AIRCRAFT = ("n_number|call_sign|make_model",)
MISSIONS = {
    "function": "function, mission, task, category/kind/type, mission type",
    "instructions": "instructions, cargo, personnel/cargo, description, remarks, notes, details, "
    "name of personnel or cargo or instructions for tactical aircraft",
    "start": "mission start, start time, time, etd",
    "from": "origin, departure point",
    "to": "destination",
}
BASES = {
    "kind": "type, base type, site type",
    "name": "base, base name, site, site name, helispot, helibase, place, waypoint",
    "location": "coordinates, coords, lat/long, lat/lon, latitude/longitude, gps",
    "latitude": "lat, y",
    "longitude": "long, lon, lng, x",
}
ANGLES = ("latitude", "longitude")
BASE_KINDS = {
    "helibase": pattern(r"\bheli ?bases?\b|\bhb\b"),
    "helispot": pattern(r"\bheli ?spots?\b|^h ?-? ?\d+\b|\blz\b|\blanding zones?\b"),
    "dip_site": pattern(r"\bdip(s|\b)"),
    "fixed_wing": pattern(r"\bfixed.wing\b|\bair(port|field|strip)s?\b|tanker bases?\b"),
}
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


def _any_aircraft(filling: Filling, records: list[Record]) -> None:
    for record in records:
        values = record.values()
        model = CATALOGUE.get(phrase_of(values.get("make_model", "")), "")
        said = (values.get("type", ""), record.section, model, values.get("make_model", ""))
        kind = next(filter(None, map(kind_in, (*said, record.sheet.name))), None)
        if kind is None and "role" not in values:
            filling.notes.append(
                f"{record.place()} does not say what kind of aircraft it is. "
                "It was taken for a helicopter."
            )
        key = kind.list if kind else "fixed_wing" if "role" in values else "helicopters"
        if kind and kind.name.startswith("air tactical"):
            values.setdefault("role", "air_tactical")
        filling.add(key, values, record)


def _bases(filling: Filling, records: list[Record]) -> None:
    for record in records:
        values = record.values()
        angles = [values[key].replace(",", ".") for key in ANGLES if key in values]
        if angles:
            values["location"] = ", ".join(angles)
        if not record.exact:
            values["kind"] = _kind_of_base(values, record.section)
        noted = len(filling.notes)
        row = filling.add("bases", values, record, record.row_id)
        if (
            angles
            and noted == len(filling.notes)
            and not coordinates_of(filling.content[f"{row}.location"])
        ):
            filling.doubt(record, "", values["location"], "is no latitude and longitude. Check it.")


def _kind_of_base(values: dict[str, str], section: str) -> str:
    said = [values["kind"]] if "kind" in values else [values.get("name", ""), section]
    kinds = (kind for text in said for kind, words in BASE_KINDS.items() if words.search(text))
    return next(kinds, values.get("kind", ""))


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


_LISTS = [_shape(key, synonyms=AIRCRAFT, telling=IS_AIRCRAFT) for key in AIRCRAFT_LISTS]
SHAPES: tuple[Shape, ...] = (
    replace(
        _LISTS[1], name="aircraft", label="Aircraft of any kind", fill=_any_aircraft, rows=None
    ),
    *_LISTS,
    _shape("missions", synonyms=MISSIONS, telling=("function", "start|from|to")),
    _shape(
        "bases",
        more=(
            Field("latitude", "Latitude", "position"),
            Field("longitude", "Longitude", "position"),
        ),
        fill=_bases,
        synonyms=BASES,
        telling=("name", "location|latitude|kind"),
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
