"""The TFRs of an ICS 220 and their shapes. `static/js/ics/air/tfr.js` mirrors `tfrs_of`."""

import math
from dataclasses import dataclass
from datetime import UTC, datetime

from webapp.ics.content import Content
from webapp.ics.values.areas import Circle, Polygon, Shape, gives_no_area, shape_of
from webapp.ics.values.distances import EARTH_RADIUS, Offset, distance, offset, radius_of
from webapp.ics.values.positions import Coordinates, coordinates_of
from webapp.ics.values.spelling import pattern, plain

KEYS = ("number", "altitude", "frequency", "hours", "center", "radius", "area")
CIRCLE_POINTS = 72
VALIDITY = pattern(r"\b(?:\d{10}|WIE) ?- ?(\d{10})(?!\d)")


@dataclass(frozen=True)
class Tfr:
    path: str
    """`tfr`, or a row of `other_tfrs`. Each of `KEYS` is a field within it."""
    number: str
    shape: Shape | None
    """None where it is missing or in doubt."""


def tfrs_of(summary: Content) -> list[Tfr]:
    """Each TFR of which anything is filled in."""
    return [
        Tfr(path, plain(summary[f"{path}.number"]), _shape(summary, path))
        for path in ("tfr", *summary.expand("other_tfrs.*"))
        if any(plain(summary[f"{path}.{key}"]) for key in KEYS)
    ]


def _shape(summary: Content, path: str) -> Shape | None:
    """An area counts before a center and a radius, even one that cannot be read."""
    if not gives_no_area(area := summary[f"{path}.area"]):
        return shape_of(area)
    center, radius = coordinates_of(summary[f"{path}.center"]), radius_of(summary[f"{path}.radius"])
    return Circle(center, radius) if center and radius else None


def ending_of(hours: str) -> datetime | None:
    """When the NOTAM ends, if a TFR's hours quote its validity: `2608141500-2608280400`."""
    found = VALIDITY.search(plain(hours))
    try:
        return datetime.strptime(found[1], "%y%m%d%H%M").replace(tzinfo=UTC) if found else None
    except ValueError:
        return None


def outline_of(shape: Shape) -> list[Coordinates]:
    """A closed ring, whose last point is its first. A circle has a point every five degrees."""
    if isinstance(shape, Polygon):
        return [*shape.corners, shape.corners[0]]
    turns = (step % CIRCLE_POINTS / CIRCLE_POINTS for step in range(CIRCLE_POINTS + 1))
    return [_on_the_circle(shape, turn * math.tau) for turn in turns]


def _on_the_circle(circle: Circle, bearing: float) -> Coordinates:
    north, arc = math.radians(circle.center[0]), circle.radius / EARTH_RADIUS
    sine = math.sin(north) * math.cos(arc) + math.cos(north) * math.sin(arc) * math.cos(bearing)
    eastward = math.atan2(
        math.sin(bearing) * math.sin(arc) * math.cos(north), math.cos(arc) - math.sin(north) * sine
    )
    east = (circle.center[1] + math.degrees(eastward) + 540) % 360 - 180
    return math.degrees(math.asin(max(-1, min(sine, 1)))), east


def miles_outside(shape: Shape, place: Coordinates) -> float:
    """Nautical miles from a place to the shape's nearest edge, or 0 within it."""
    if isinstance(shape, Circle):
        return max(distance(shape.center, place) - shape.radius, 0)
    first = shape.corners[0]
    if distance(first, place) > EARTH_RADIUS / 4:
        # No flat chart reaches that far.
        return min(distance(corner, place) for corner in shape.corners)
    chart = [offset(place, corner) for corner in shape.corners]
    sides = list(zip(chart, chart[1:] + chart[:1], strict=True))
    # From within, a line due east crosses an odd number of sides.
    if sum(_passes_to_the_east(*side) for side in sides) % 2:
        return 0
    return min(_miles_to(*side) for side in sides)


def _passes_to_the_east(start: Offset, end: Offset) -> bool:
    if (start[0] > 0) == (end[0] > 0):
        return False
    return start[1] + (end[1] - start[1]) * start[0] / (start[0] - end[0]) > 0


def _miles_to(start: Offset, end: Offset) -> float:
    """From the chart's origin to the nearest point of a side."""
    north, east = end[0] - start[0], end[1] - start[1]
    along = -(start[0] * north + start[1] * east) / (north**2 + east**2 or 1)
    share = max(0, min(along, 1))
    return math.hypot(start[0] + share * north, start[1] + share * east)
