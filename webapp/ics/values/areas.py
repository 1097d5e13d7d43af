"""A TFR's area: its corners in order, or a circle. The text always stays as typed.

`static/js/ics/values/areas.js` mirrors this, and `tests/cases/areas.json` has the cases.
"""

import math
from dataclasses import dataclass

from webapp.ics.values.distances import Offset, offset, radius_of
from webapp.ics.values.positions import Coordinates, coordinates_of
from webapp.ics.values.reading import Reading, warning
from webapp.ics.values.spelling import pattern, plain
from webapp.ics.values.twin_data import PLACES

MOST_CORNERS = 200
FAR = 20
"""Nautical miles from the next corner at which one may be a slip. A degree is 30 to 60."""
TOO_FAR = 200
"""Nautical miles from the middle that no fire's TFR reaches."""
QUOTED = 40

NO_AREA = PLACES.pattern("NO_AREA")
LINE_BREAK = PLACES.pattern("LINE_BREAK")
RADIAL = PLACES.pattern("RADIAL")
OPENING = PLACES.pattern("OPENING")
CLOSING = PLACES.pattern("CLOSING")
CEILING = PLACES.pattern("CEILING")
UNSUPPORTED = PLACES.pattern("UNSUPPORTED")
CIRCLE = PLACES.pattern("CIRCLE")
RADIUS_WORD = PLACES.pattern("RADIUS_WORD")
TO = PLACES.pattern("TO")
RUN_ON = PLACES.pattern("RUN_ON")
NUMBERING = PLACES.pattern("NUMBERING")
SEMICOLON = PLACES.pattern("SEMICOLON")
RELATIVE = PLACES.pattern("RELATIVE")
FIGURE = pattern(r"\d")


@dataclass(frozen=True)
class Polygon:
    corners: tuple[Coordinates, ...]
    """In order. The first is not repeated at the end."""


@dataclass(frozen=True)
class Circle:
    center: Coordinates
    radius: float
    """In nautical miles."""


Shape = Polygon | Circle


@dataclass(frozen=True)
class Corner:
    name: str
    at: Coordinates


def read_area(text: str) -> Reading:
    found = None if gives_no_area(text) else _shape_or_doubt(text)
    return warning(text, "V-AREA", found) if isinstance(found, str) else Reading(text)


def shape_of(text: str) -> Shape | None:
    """The shape, where the text gives it beyond doubt."""
    found = _shape_or_doubt(text)
    return None if isinstance(found, str) else found


def gives_no_area(text: str) -> bool:
    return NO_AREA.fullmatch(plain(text)) is not None


def _shape_or_doubt(text: str) -> Shape | str:
    lines = "\n".join(filter(None, map(plain, LINE_BREAK.split(text))))
    bare = OPENING.sub("", CEILING.sub("", RADIAL.sub("", lines)))
    for number, piece in enumerate(_pieces(bare), 1):
        if UNSUPPORTED.search(piece):
            return PLACES.message("unsupported", corner=_name(number, piece))
    outline, *after = CLOSING.split(bare)
    if FIGURE.search(rest := plain(" ".join(after))):
        return PLACES.message("afterOrigin", rest=_quoted(rest))
    circle = CIRCLE.fullmatch(plain(outline))
    radius = circle and radius_of(circle[1].lower().replace(" of ", " "))
    if radius or RADIUS_WORD.search(outline):
        center = coordinates_of(circle[2]) if circle and not RADIUS_WORD.search(circle[2]) else None
        if center and radius:
            return Circle(center, radius)
        return PLACES.message("badCircle")
    if not after and not plain(TO.split(outline)[-1]):
        return PLACES.message("brokenOff")
    return _polygon_or_doubt(_pieces(outline))


def _pieces(outline: str) -> list[str]:
    """The text of each corner. A line break parts two, unless it falls within one."""
    pieces = []
    for between in TO.split(RUN_ON.sub("\\1\n", outline)):
        lines = [part for line in between.split("\n") for part in _parted(SEMICOLON.split(line))]
        pieces += _parted(lines)
    return pieces


def _parted(parts: list[str]) -> list[str]:
    """The parts, or all as one if only together they make a position."""
    filled = [NUMBERING.sub("", plain(part)).strip(" ,.") for part in parts]
    filled = [part for part in filled if part]
    if len(filled) == 2 and not any(map(coordinates_of, filled)):
        return [" ".join(filled)] if coordinates_of(" ".join(filled)) else filled
    return filled


def _polygon_or_doubt(pieces: list[str]) -> Polygon | str:
    if len(pieces) > MOST_CORNERS:
        return PLACES.message("manyCorners", most=MOST_CORNERS)
    corners: list[Corner] = []
    for number, piece in enumerate(pieces, 1):
        at = coordinates_of(piece)
        if not at or RELATIVE.search(piece.partition("(")[0]):
            return PLACES.message("badCorner", corner=_name(number, piece))
        if not corners or at != corners[-1].at:
            corners.append(Corner(_name(number, piece), at))
    if len(corners) > 1 and corners[0].at == corners[-1].at:
        corners.pop()
    if len(corners) < 3:
        last = PLACES.message("lastCorner", corner=corners[-1].name) if corners else ""
        return PLACES.message("fewCorners", last=last)
    chart = [offset(corners[0].at, corner.at) for corner in corners]
    if (stray := _stray(chart)) is not None:
        return PLACES.message("strayCorner", corner=corners[stray].name)
    if (crossing := _crossing(chart)) is not None:
        return PLACES.message("crossing", corner=corners[crossing].name)
    return Polygon(tuple(corner.at for corner in corners))


def _stray(chart: list[Offset]) -> int | None:
    """The outermost corner, if the gap to the others is well over their own spread."""
    middle = [sorted(axis)[len(chart) // 2] for axis in zip(*chart, strict=True)]
    away = [math.dist(middle, corner) for corner in chart]
    index = away.index(max(away))
    others = chart[:index] + chart[index + 1 :]
    spread = math.hypot(*(max(axis) - min(axis) for axis in zip(*others, strict=True)))
    gap = min(math.dist(chart[index], other) for other in others)
    # Two corners say little of an area's size.
    usual = spread * (1.4 if len(others) > 2 else 3)
    return index if gap > max(FAR, usual) or away[index] > TOO_FAR else None


def _crossing(chart: list[Offset]) -> int | None:
    """The first corner from which a side crosses a later one."""
    sides = list(zip(chart, chart[1:] + chart[:1], strict=True))
    for index, side in enumerate(sides):
        if any(_straddles(side, other) and _straddles(other, side) for other in sides[index + 2 :]):
            return index
    return None


def _straddles(side: tuple[Offset, Offset], other: tuple[Offset, Offset]) -> bool:
    """Whether the other side's ends lie left and right of this one's line."""
    (north, east), (to_north, to_east) = side
    one, two = ((to_north - north) * (e - east) - (to_east - east) * (n - north) for n, e in other)
    return one * two < -1e-9


def _name(number: int, piece: str) -> str:
    return PLACES.message("corner", number=number, text=_quoted(piece))


def _quoted(text: str) -> str:
    return f"“{text[:QUOTED]}{'…' if len(text) > QUOTED else ''}”"
