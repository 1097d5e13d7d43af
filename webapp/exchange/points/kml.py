"""The placemarks of KML, and of KMZ, which is KML in a zip."""

import html
import re
from xml.etree.ElementTree import Element

from webapp.exchange import UnreadableFile
from webapp.exchange.archives import is_zip, open_zip
from webapp.exchange.gathering import check_kind, check_row_count
from webapp.exchange.points import KINDS as KINDS
from webapp.exchange.points import Point, bases_of, facts_in
from webapp.exchange.xml_tree import parse_xml, root_of, text_of
from webapp.ics import limits
from webapp.ics.content import Content

NAME = "KML"

# A zip ends with its directory, where a name follows 46 bytes after each entry's mark.
PACKED_KML = re.compile(rb"PK\x01\x02.{42}[^\x00-\x1f]{0,300}?\.kml", re.DOTALL | re.IGNORECASE)
DIRECTORY_BYTES = 2**20
TABLE_ROW, TABLE_CELL = re.compile(r"(?i)<tr\b"), re.compile(r"(?i)<t[dh]\b[^<>]*>")
TAG = re.compile(r"<[^<>]*>")


def recognizes(data: bytes) -> bool:
    if is_zip(data):
        return bool(PACKED_KML.search(data[-DIRECTORY_BYTES:]))
    return root_of(data) == "kml"


def read(data: bytes, kind: str, notes: list[str]) -> Content:
    check_kind(kind, KINDS, "A KML file")
    markup = _unpacked(data, notes) if is_zip(data) else data
    # Before parsing, which takes seconds at many times the limit.
    check_row_count(markup.count(b"<Point"))
    kml = parse_xml(markup, notes)
    placemarks = list(kml.iter("placemark"))
    icons = _icons(kml)
    points = [point for placemark in placemarks for point in _points(placemark, icons)]
    if kml.find(".//networklink") is not None:
        linked = "The file links to other maps, which Airboss does not fetch."
        if not points:
            raise UnreadableFile(f"{linked} Save their points in the file itself.")
        notes.append(linked)
    return bases_of(points, sum(one.find(".//point") is None for one in placemarks), notes)


def _unpacked(data: bytes, notes: list[str]) -> bytes:
    archive = open_zip(data)
    members = [
        member
        for member in archive.infolist()
        if member.filename.lower().endswith(".kml") and not member.filename.startswith("__MACOSX")
    ]
    if not members:
        raise UnreadableFile("The zip holds no KML file.")
    if len(members) > 1:
        notes.append(f"The KMZ holds {len(members)} KML files. Only the main one was read.")
    with archive.open(min(members, key=lambda member: member.filename.count("/"))) as main:
        return main.read(limits.UPLOAD_BYTES + 1)


def _icons(kml: Element) -> dict[str, str]:
    """The picture of each shared style, by the `#id` that placemarks refer to."""
    icons = {f"#{style.get('id')}": _icon(style) for style in kml.iter("style")}
    maps = kml.iter("stylemap")
    return icons | {f"#{m.get('id')}": icons.get(text_of(m, "pair/styleurl"), "") for m in maps}


def _icon(holder: Element) -> str:
    return text_of(holder, ".//iconstyle/icon/href").rpartition("/")[2]


def _points(placemark: Element, icons: dict[str, str]) -> list[Point]:
    stated = _tabulated(placemark.findtext("description") or "") | {
        datum.get("name", "").lower(): (datum.findtext("value") or datum.text or "").strip()
        for datum in placemark.iterfind("extendeddata//*[@name]")
    }
    name = text_of(placemark, "name") or stated.get("name") or stated.get("label", "")
    kind, contact, facts = stated.get("kind", ""), stated.get("contact", ""), facts_in(stated)
    style = text_of(placemark, "styleurl")
    symbol = f"{_icon(placemark)} {icons.get(style, '')} {style}"
    points = []
    for place in placemark.iter("point"):
        numbers = text_of(place, "coordinates").split(",")
        # More than three are decimal commas, or several places: neither can be told apart.
        east, north = numbers[:2] if len(numbers) in (2, 3) else ("", "")
        points.append(Point(name, north, east, kind, symbol, contact, facts))
    return points


def _tabulated(description: str) -> dict[str, str]:
    """ArcGIS writes a point's attributes as an HTML table of names and values."""
    rows = (TABLE_CELL.split(row)[1:] for row in TABLE_ROW.split(description))
    pairs = ([html.unescape(TAG.sub("", c)).strip() for c in row] for row in rows if len(row) == 2)
    return {name.lower(): value for name, value in pairs}
