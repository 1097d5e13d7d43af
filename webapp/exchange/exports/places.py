"""The ICS 220's places and TFRs as GPX 1.1, KML 2.2 or GeoJSON."""

import json
from collections.abc import Iterator
from itertools import pairwise
from typing import Any, NamedTuple
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from webapp.exchange.exports import Export
from webapp.exchange.exports.characters import printable
from webapp.exchange.exports.marking import caption_of
from webapp.exchange.gathering import named
from webapp.exchange.points.kinds import FEET_IN_A_METER, HAZARD, MARKS
from webapp.ics.air.tfr import outline_of, tfrs_of
from webapp.ics.content import Content
from webapp.ics.copy import Copy
from webapp.ics.forms.ics220.sections import BASE_KINDS
from webapp.ics.readers_copy import written_out
from webapp.ics.values import coordinates_of
from webapp.ics.values.spelling import pattern, plain

SYMBOLS = {
    "helibase": "Heliport",
    "helispot": "Heliport",
    "dip_site": "Water Source",
    "sling_site": "Flag, Blue",
    "fixed_wing": "Airport",
    HAZARD: "Skull and Crossbones",
    "closed": "Restricted Area",
}
"""Garmin's names, which other programs follow."""
FEET = pattern(r"(-?(?:\d\d?,)?\d{1,5})(?: ?(?:'|ft\.?|feet))?(?: ?msl)?")
ELEVATION = pattern(r"\belev(?:ation)?[.:]? ?((?:\d\d?,)?\d{1,5}) ?(?:'|ft\b|feet\b)")
RED, KML_RED, KML_FAINT_RED = "#FF0000", "ff0000ff", "200000ff"


class Place(NamedTuple):
    name: str
    kind: str
    contact: str
    """With the present frequency, where it names a row of the frequency list."""
    latitude: str
    longitude: str
    contact_row: str = ""
    """Where it names one, the contact as it was typed. An import takes this."""
    closed: bool = False
    elevation: str = ""
    largest_type: str = ""
    remarks: str = ""

    @property
    def label(self) -> str:
        return BASE_KINDS.get(self.kind, self.kind)

    @property
    def warning(self) -> str:
        """A key of `MARKS`, or empty."""
        return HAZARD if self.kind == HAZARD else "closed" if self.closed else ""

    @property
    def title(self) -> str:
        """The warning comes first, as a GPS unit cuts a name short."""
        return f"{MARKS.get(self.warning, '')}{self.name}".strip()

    @property
    def feet(self) -> int | None:
        found = FEET.fullmatch(plain(self.elevation))
        return int(found[1].replace(",", "")) if found else None

    @property
    def description(self) -> str:
        height = self.elevation if self.feet is None else f"{self.feet:,} ft"
        largest = self.largest_type and f"largest {self.largest_type}"
        parts = ("CLOSED" * self.closed, self.label, height, largest, self.contact, self.remarks)
        return ", ".join(filter(None, parts))

    @property
    def data(self) -> dict[str, str]:
        """`points.ATTRIBUTES` reads these back."""
        rare = {
            "contact_row": self.contact_row,
            "elevation_ft": self.elevation,
            "largest_type": self.largest_type,
            "remarks": self.remarks,
        }
        usual = {
            "kind": self.label,
            "contact": self.contact,
            "closed": "Yes" if self.closed else "No",
        }
        return usual | {key: text for key, text in rare.items() if text}


class Area(NamedTuple):
    name: str
    data: dict[str, str]
    ring: list[tuple[str, str]]
    """Latitudes and longitudes, counterclockwise, with the first point last too."""

    @property
    def description(self) -> str:
        return ", ".join(self.data.values())


def write(export: Export, copy: Copy, notes: list[str]) -> bytes:
    writer = {"gpx": _gpx, "kml": _kml, "geojson": _geojson}[export.extension]
    places, areas = list(_places(copy, notes)), list(_areas(copy.content, notes))
    return writer(printable(caption_of(copy)), places, areas)


def _places(copy: Copy, notes: list[str]) -> Iterator[Place]:
    content, unplaced = written_out(copy.form, copy.content), []
    for row in content.expand("bases.*"):
        said = {f.key: printable(content[f"{row}.{f.key}"]) for f in copy.form.list_of(row).fields}
        typed = printable(copy.content[f"{row}.contact"])
        if at := coordinates_of(said["location"]):
            yield Place(
                said["name"],
                said["kind"],
                said["contact"],
                *_in_degrees(at),
                contact_row="" if typed == said["contact"] else typed,
                closed=bool(said["closed"]),
                elevation=said["elevation"] or _elevation_in(said["location"]),
                largest_type=said["largest_type"],
                remarks=said["remarks"],
            )
        elif said["name"] or said["location"]:
            unplaced.append(said["name"] or said["location"])
    if unplaced:
        notes.append(f"These have no coordinates, and were left out: {named(unplaced)}.")


def _elevation_in(location: str) -> str:
    found = ELEVATION.search(plain(location))
    return found[1] if found else ""


def _areas(content: Content, notes: list[str]) -> Iterator[Area]:
    for tfr in tfrs_of(content):
        name = printable(f"TFR {tfr.number}".strip())
        if not tfr.shape:
            notes.append(f"{named([name])} has no shape that can be read, and was left out.")
            continue
        ring = outline_of(tfr.shape)
        if sum(a[1] * b[0] - b[1] * a[0] for a, b in pairwise(ring)) < 0:
            ring.reverse()
        data = {key: content[f"{tfr.path}.{key}"] for key in ("altitude", "frequency", "hours")}
        filled = {key: printable(text) for key, text in data.items() if text}
        yield Area(name, {"kind": "TFR"} | filled, [_in_degrees(at) for at in ring])


def _in_degrees(at: tuple[float, float]) -> tuple[str, str]:
    """Six decimals are finer than the thousandth of a minute that a form has."""
    return f"{at[0]:.6f}", f"{at[1]:.6f}"


def _gpx(caption: str, places: list[Place], areas: list[Area]) -> bytes:
    gpx = Element(
        "gpx", xmlns="http://www.topografix.com/GPX/1/1", version="1.1", creator="Airboss"
    )
    _add_texts(SubElement(gpx, "metadata"), name=caption)
    for place in places:
        point = SubElement(gpx, "wpt", lat=place.latitude, lon=place.longitude)
        _add_texts(
            point,
            ele="" if place.feet is None else f"{place.feet / FEET_IN_A_METER:.1f}",
            name=place.title,
            # Garmin's units show the comment, and most programs the description.
            cmt=place.description,
            desc=place.description,
            sym=SYMBOLS.get(place.warning or place.kind, ""),
            type=place.label,
        )
        extensions = SubElement(point, "extensions")
        for key, text in place.data.items():
            if text and key != "kind":
                SubElement(extensions, key, xmlns="urn:airboss:gpx:1").text = text
    # GPX has no areas, and a unit would offer to fly a route.
    for area in areas:
        track = SubElement(gpx, "trk")
        _add_texts(track, name=area.name, desc=area.description)
        segment = SubElement(track, "trkseg")
        for north, east in area.ring:
            SubElement(segment, "trkpt", lat=north, lon=east)
    return _xml(gpx)


def _kml(caption: str, places: list[Place], areas: list[Area]) -> bytes:
    kml = Element("kml", xmlns="http://www.opengis.net/kml/2.2")
    document = SubElement(kml, "Document")
    _add_texts(document, name=caption)
    red = SubElement(document, "Style", id="red")
    for part in ("IconStyle", "LabelStyle", "LineStyle"):
        _add_texts(SubElement(red, part), color=KML_RED)
    _add_texts(SubElement(red, "PolyStyle"), color=KML_FAINT_RED)
    for place in places:
        placemark = _placemark(document, place.title, place.data, is_red=bool(place.warning))
        at = f"{place.longitude},{place.latitude}"
        _add_texts(SubElement(placemark, "Point"), coordinates=at)
    for area in areas:
        shape = _placemark(document, area.name, area.data, is_red=True)
        for tag in ("Polygon", "outerBoundaryIs", "LinearRing"):
            shape = SubElement(shape, tag)
        _add_texts(shape, coordinates=" ".join(f"{east},{north}" for north, east in area.ring))
    return _xml(kml)


def _placemark(document: Element, name: str, data: dict[str, str], is_red: bool) -> Element:
    """No description: a viewer takes that for HTML, and without one it lists the data."""
    placemark = SubElement(document, "Placemark")
    _add_texts(placemark, name=name, styleUrl="#red" * is_red)
    listed = SubElement(placemark, "ExtendedData")
    for key, text in data.items():
        SubElement(SubElement(listed, "Data", name=key), "value").text = text
    return placemark


def _geojson(caption: str, places: list[Place], areas: list[Area]) -> bytes:
    features = []
    for place in places:
        style = {"marker-color": RED, "marker-symbol": "danger"} if place.warning else {}
        at = [float(place.longitude), float(place.latitude)]
        features.append(_feature(place.title, place.data | style, "Point", at))
    for area in areas:
        ring = [[float(east), float(north)] for north, east in area.ring]
        features.append(_feature(area.name, area.data | {"stroke": RED}, "Polygon", [ring]))
    collection = {"type": "FeatureCollection", "name": caption, "features": features}
    return (json.dumps(collection, ensure_ascii=False, indent=2) + "\n").encode()


def _feature(name: str, data: dict[str, str], shape: str, coordinates: Any) -> dict[str, Any]:
    return {
        "type": "Feature",
        "geometry": {"type": shape, "coordinates": coordinates},
        # CalTopo shows `title`, and most others `name`.
        "properties": {"title": name, "name": name} | data,
    }


def _add_texts(parent: Element, **texts: str) -> None:
    for tag, text in texts.items():
        if text:
            SubElement(parent, tag).text = text


def _xml(root: Element) -> bytes:
    indent(root)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{tostring(root, "unicode")}\n'.encode()
