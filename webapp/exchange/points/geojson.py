"""The points of GeoJSON, as CalTopo and GIS programs write it."""

import re
from collections.abc import Iterator
from typing import Any

from webapp.exchange import UnreadableFile
from webapp.exchange.decoding import decode
from webapp.exchange.gathering import check_kind, check_row_count
from webapp.exchange.json_tree import parse, quoted
from webapp.exchange.points import KINDS as KINDS
from webapp.exchange.points import Point, bases_of, facts_in
from webapp.ics.content import Content

NAME = "GeoJSON"

MOST_VALUES = 600_000
FEATURE = re.compile(rb'"type"\s*:\s*"Feature(Collection)?"')
# A fire's perimeter has more corners than a list may have rows, and is left out anyway.
LONG_SHAPE = re.compile(r'("coordinates"\s*:\s*)\[[-+.,\deE\s[\]]{20000,}\]')
IN_DEGREES = re.compile(r"CRS:?8[34]|\b(4326|4269|4979)\b")
NAMES = ("title", "name", "label", "pointname")
SYMBOLS = ("marker-symbol", "symbol", "sym", "icon", "category", "type")


def recognizes(data: bytes) -> bool:
    markup = data.replace(b"\0", b"")
    return b"{" in markup[:64] and bool(FEATURE.search(markup))


def read(data: bytes, kind: str, notes: list[str]) -> Content:
    check_kind(kind, KINDS, "A GeoJSON file")
    text = LONG_SHAPE.sub(r"\1[]", decode(data, notes))
    if sum(map(text.count, ",[{")) > MOST_VALUES:
        raise UnreadableFile(
            f"The file has more than {MOST_VALUES:,} values. Export less at a time."
        )
    tree = _object(parse(text))
    system = _first(_object(_object(tree.get("crs")).get("properties")), ("name",))
    if system and not IN_DEGREES.search(system):
        raise UnreadableFile(
            f"The positions are in {quoted(system)}. Export them as WGS 84 (EPSG:4326)."
        )
    points, shapes = [], 0
    for feature in map(_object, _list(tree.get("features", [tree]))):
        found = [_point(feature, place) for place in _places(_object(feature.get("geometry")))]
        points += found
        check_row_count(len(points))
        # CalTopo's folders are features too, with no geometry.
        shapes += not found and bool(feature.get("geometry"))
    return bases_of(points, shapes, notes)


def _places(geometry: dict[str, Any]) -> Iterator[Any]:
    shape, coordinates = _first(geometry, ("type",)).lower(), _list(geometry.get("coordinates"))
    if "multipoint" in shape:
        yield from coordinates
    elif "point" in shape or (coordinates and isinstance(coordinates[0], str)):
        yield coordinates
    for part in _list(geometry.get("geometries")):
        yield from _places(_object(part))


def _point(feature: dict[str, Any], place: Any) -> Point:
    stated = {key.lower(): value for key, value in _object(feature.get("properties")).items()}
    east, north = (n if isinstance(n, str) else "" for n in [*_list(place), "", ""][:2])
    symbol = " ".join(_first(stated, (key,)) for key in SYMBOLS)
    kind, contact = _first(stated, ("kind",)), _first(stated, ("contact",))
    # True and false become words.
    texts = {key: str(value) for key, value in stated.items() if isinstance(value, str | bool)}
    return Point(_first(stated, NAMES), north, east, kind, symbol, contact, facts_in(texts))


def _first(members: dict[str, Any], keys: tuple[str, ...]) -> str:
    return next((text for key in keys if isinstance(text := members.get(key), str) and text), "")


def _object(node: Any) -> dict[str, Any]:
    return node if isinstance(node, dict) else {}


def _list(node: Any) -> list[Any]:
    return node if isinstance(node, list) else []
