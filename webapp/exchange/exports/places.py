"""Bases and helispots as GPX 1.1, KML 2.2 or GeoJSON."""

import json
from typing import NamedTuple
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from webapp.exchange.exports import Export
from webapp.exchange.exports.characters import printable
from webapp.exchange.exports.marking import caption_of
from webapp.exchange.gathering import named
from webapp.ics.copy import Copy
from webapp.ics.forms.ics220 import BASE_KINDS
from webapp.ics.values import coordinates_of

# Garmin's names, which other programs follow.
SYMBOLS = {"helibase": "Heliport", "helispot": "Heliport", "fixed_wing": "Airport"}
SYMBOLS["dip_site"] = "Water Source"


class Place(NamedTuple):
    name: str
    kind: str
    contact: str
    latitude: str
    longitude: str

    @property
    def label(self) -> str:
        return BASE_KINDS.get(self.kind, self.kind)

    @property
    def description(self) -> str:
        return ", ".join(filter(None, (self.label, self.contact)))


def write(export: Export, copy: Copy, notes: list[str]) -> bytes:
    places, unplaced = [], []
    for row in copy.content.expand(f"{export.part}.*"):
        name, kind, contact, location = (
            printable(copy.content[f"{row}.{key}"])
            for key in ("name", "kind", "contact", "location")
        )
        if at := coordinates_of(location):
            # Six decimals are finer than the thousandth of a minute that a form has.
            places.append(Place(name, kind, contact, f"{at[0]:.6f}", f"{at[1]:.6f}"))
        elif name or location:
            unplaced.append(name or location)
    if unplaced:
        notes.append(f"These have no coordinates, and were left out: {named(unplaced)}.")
    writer = {"gpx": _gpx, "kml": _kml, "geojson": _geojson}[export.extension]
    return writer(printable(caption_of(copy)), places)


def _gpx(caption: str, places: list[Place]) -> bytes:
    gpx = Element(
        "gpx", xmlns="http://www.topografix.com/GPX/1/1", version="1.1", creator="Airboss"
    )
    _add_texts(SubElement(gpx, "metadata"), name=caption)
    for place in places:
        point = SubElement(gpx, "wpt", lat=place.latitude, lon=place.longitude)
        symbol = SYMBOLS.get(place.kind, "")
        _add_texts(point, name=place.name, desc=place.description, sym=symbol, type=place.label)
        if place.contact:
            extensions = SubElement(point, "extensions")
            SubElement(extensions, "contact", xmlns="urn:airboss:gpx:1").text = place.contact
    return _xml(gpx)


def _kml(caption: str, places: list[Place]) -> bytes:
    kml = Element("kml", xmlns="http://www.opengis.net/kml/2.2")
    document = SubElement(kml, "Document")
    _add_texts(document, name=caption)
    for place in places:
        placemark = SubElement(document, "Placemark")
        # No description: a viewer takes that for HTML, and without one it lists the data.
        _add_texts(placemark, name=place.name)
        data = SubElement(placemark, "ExtendedData")
        for name, value in (("kind", place.label), ("contact", place.contact)):
            SubElement(SubElement(data, "Data", name=name), "value").text = value
        _add_texts(
            SubElement(placemark, "Point"), coordinates=f"{place.longitude},{place.latitude}"
        )
    return _xml(kml)


def _geojson(caption: str, places: list[Place]) -> bytes:
    features = [
        {
            "type": "Feature",
            "geometry": {"type": "Point", "coordinates": [float(p.longitude), float(p.latitude)]},
            # CalTopo shows `title`, and most others `name`.
            "properties": {"title": p.name, "name": p.name, "kind": p.label, "contact": p.contact},
        }
        for p in places
    ]
    collection = {"type": "FeatureCollection", "name": caption, "features": features}
    return (json.dumps(collection, ensure_ascii=False, indent=2) + "\n").encode()


def _add_texts(parent: Element, **texts: str) -> None:
    for tag, text in texts.items():
        if text:
            SubElement(parent, tag).text = text


def _xml(root: Element) -> bytes:
    indent(root)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{tostring(root, "unicode")}\n'.encode()
