"""The ICS 220's places, from a director's list or from the attribute table of fire GIS."""

from webapp.exchange.json_tree import quoted
from webapp.exchange.points.kinds import (
    HAZARD,
    closed_by,
    guessed_kind,
    in_feet,
    objection,
    says_open,
    stated_kind,
)
from webapp.exchange.tables.records import Filling, Record
from webapp.ics.content import NO, YES
from webapp.ics.fields import Field
from webapp.ics.forms.ics220.sections import BASE_KINDS
from webapp.ics.values import coordinates_of
from webapp.ics.values.simple import UNTICKED
from webapp.ics.values.spelling import pattern

SYNONYMS = {
    "kind": "type, base type, site type, place type, point type, category, feature type",
    "name": "label, base, base name, site, site name, helispot, helibase, place, waypoint, "
    "point name, dip site, sling site, hazard",
    "location": "coordinates, coords, lat/long, lat/lon, latitude/longitude, gps",
    "latitude": "lat, lat wgs84 ddm, lat wgs84, point y, y",
    "longitude": "long, lon, lng, long wgs84 ddm, long wgs84, point x, x",
    "elevation": "elev, elevation ft, elev ft, elevation feet, elevation msl, altitude, alt, msl, "
    "elevation m, elev m, elevation meters",
    "largest_type": "max type, maximum type, largest aircraft, largest helicopter, max aircraft, "
    "max size, size, helicopter type, heli type, type limit, suitable for",
    "status": "open/closed, condition",
    "open": "usable, active, in use",
    "remarks": "hazards, description, limitations",
    "category": "feature cat",
    "feature_status": "feature sta",
}
MORE = (
    Field("latitude", "Latitude", "position"),
    Field("longitude", "Longitude", "position"),
    Field("status", "Status"),
    Field("open", "Open"),
    Field("category", "Feature category"),
    Field("feature_status", "Feature status"),
    Field("delete_this", "Delete this"),
)
ANGLES = ("latitude", "longitude")
A_SIZE = pattern(r"(?:type|t)?[ -]?(?:[1-3]|i{1,3}) ?[srl]?")
MIXED = pattern(r"\band\b|\bor\b|&|[a-z] ?/ ?[a-z]|s, ")
"""A title such as "Helispots and dip sites" does not say which a row is."""
THOUSANDS = pattern(r"\d\d?[ ,.]\d{3}")
IN_METERS = pattern(r"(?:\b|_)(?:m|meters|metres)\b")
IS_OPEN = pattern(r"open|active|approved|ok|usable|in use|yes|y|true|x|1")


def fill(filling: Filling, records: list[Record]) -> None:
    for record in records:
        values = record.values()
        angles = [values[key].replace(",", ".") for key in ANGLES if key in values]
        if angles:
            values["location"] = ", ".join(angles)
        if not record.exact:
            values |= _settled(values, record)
            if reason := objection(values, values["kind"]):
                filling.skip(record, f"{quoted(values.get('name', ''))} is marked as {reason}.")
                continue
        # A kind that the form lacks is no fault of the cell's. The preview asks about it.
        asked = "" if record.exact or values["kind"] in BASE_KINDS else values.pop("kind")
        noted = len(filling.notes)
        row = filling.add("bases", values, record, record.row_id)
        if asked:
            filling.content.values[f"{row}.kind"] = asked
        if (
            angles
            and noted == len(filling.notes)
            and not coordinates_of(filling.content[f"{row}.location"])
        ):
            filling.doubt(record, "", values["location"], "is no latitude and longitude. Check it.")


def _settled(values: dict[str, str], record: Record) -> dict[str, str]:
    headings = {cell.key: cell.heading for cell in record.cells}
    name, typed, found = values.get("name", ""), values.get("kind", ""), {}
    # Beside helispots, "Type" is that of the helicopters which fit.
    if A_SIZE.fullmatch(typed):
        found["largest_type"], typed = values.get("largest_type", typed), ""
    if category := values.get("category"):
        found["kind"] = stated_kind(category) or category
    elif typed:
        found["kind"] = stated_kind(typed) or guessed_kind([typed]) or typed
    else:
        titles = (
            one for one in (headings.get("name", ""), record.section) if not MIXED.search(one)
        )
        found["kind"] = guessed_kind((name, *titles))
    if THOUSANDS.fullmatch(height := values.get("elevation", "")):
        found["elevation"] = f"{height[:-4]},{height[-3:]}"
    if IN_METERS.search(headings.get("elevation", "")):
        meters = found["elevation"].replace(",", "") if "elevation" in found else height
        found["elevation"] = in_feet(meters) or f"{meters} m"
    if found["kind"] != HAZARD:
        found["closed"] = _closed(values)
    # A status or a reason that says more than the box can.
    said = (values.get(key, "") for key in ("status", "open", "closed"))
    more = [one for one in said if one and not _is_a_tick(one)]
    return found | {"remarks": "; ".join(filter(None, (*more, values.get("remarks"))))}


def _closed(values: dict[str, str]) -> str:
    closed, is_open = values.get("closed", "no"), values.get("open", "yes")
    if not (UNTICKED.fullmatch(closed) or closed.lower() in ("open", "-", "n/a")):
        return YES
    if not IS_OPEN.fullmatch(is_open):
        return YES
    # Only a cell that says so opens a place again. A dash says nothing.
    is_said = values.get("closed", "-").lower() not in ("-", "n/a") or "open" in values
    said = NO if is_said or says_open(values.get("status", "")) else ""
    return (
        closed_by(*(values.get(key, "") for key in ("status", "kind", "name", "remarks"))) or said
    )


def _is_a_tick(text: str) -> bool:
    return bool(IS_OPEN.fullmatch(text) or UNTICKED.fullmatch(text)) or text.lower() == "closed"
