"""The waypoints of GPX 1.0 and 1.1."""

from webapp.exchange.gathering import check_kind
from webapp.exchange.points import KINDS as KINDS
from webapp.exchange.points import Point, bases_of
from webapp.exchange.xml_tree import parse_xml, root_of, text_of
from webapp.ics.content import Content

NAME = "GPX"


def recognizes(data: bytes) -> bool:
    return root_of(data) == "gpx"


def read(data: bytes, kind: str, notes: list[str]) -> Content:
    check_kind(kind, KINDS, "A GPX file")
    gpx = parse_xml(data, notes)
    points = [
        Point(
            text_of(waypoint, "name"),
            waypoint.get("lat", ""),
            waypoint.get("lon", ""),
            kind=text_of(waypoint, "type"),
            symbol=text_of(waypoint, "sym"),
            contact=text_of(waypoint, "extensions//contact"),
        )
        for waypoint in gpx.iterfind("wpt")
    ]
    return bases_of(points, len(gpx.findall("trk") + gpx.findall("rte")), notes)
