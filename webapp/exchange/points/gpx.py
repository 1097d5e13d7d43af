"""The waypoints of GPX 1.0 and 1.1."""

from xml.etree.ElementTree import Element

from webapp.exchange.gathering import check_kind
from webapp.exchange.points import KINDS as KINDS
from webapp.exchange.points import Point, bases_of, facts_in
from webapp.exchange.points.kinds import closed_by, in_feet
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
            facts=_facts(waypoint),
        )
        for waypoint in gpx.iterfind("wpt")
    ]
    return bases_of(points, len(gpx.findall("trk") + gpx.findall("rte")), notes)


def _facts(waypoint: Element) -> dict[str, str]:
    stated = facts_in({one.tag: one.text or "" for one in waypoint.iterfind("extensions//*")})
    closed = closed_by(text_of(waypoint, "cmt"), text_of(waypoint, "desc"))
    usual = {"elevation": in_feet(text_of(waypoint, "ele")), "closed": closed}
    return {key: text for key, text in usual.items() if text} | stated
