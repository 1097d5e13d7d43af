"""Distances in nautical miles. `static/js/ics/values/distances.js` mirrors this."""

import math

from webapp.ics.values.positions import Coordinates
from webapp.ics.values.spelling import plain
from webapp.ics.values.twin_data import PLACES

Offset = tuple[float, float]
"""Nautical miles to the north and to the east."""

RADIUS = PLACES.pattern("RADIUS")
NAUTICAL_MILES: dict[str, float] = {
    name: metres / 1852 for names, metres in PLACES["LENGTH_UNITS"] for name in names
}
EARTH_RADIUS = 3440.065
"""In nautical miles."""


def radius_of(text: str) -> float | None:
    """In nautical miles, which a bare number is."""
    found = RADIUS.fullmatch(plain(text))
    if not found:
        return None
    unit = NAUTICAL_MILES.get(found[2].lower().replace(".", "").replace(" ", "").removesuffix("s"))
    return unit and unit * float(found[1].replace(",", "."))


def distance(one: Coordinates, other: Coordinates) -> float:
    """Along the great circle, in nautical miles."""
    (north, east), (other_north, other_east) = (map(math.radians, at) for at in (one, other))
    across = math.cos(north) * math.cos(other_north) * math.sin((other_east - east) / 2) ** 2
    haversine = math.sin((other_north - north) / 2) ** 2 + across
    return 2 * EARTH_RADIUS * math.asin(math.sqrt(min(haversine, 1)))


def offset(origin: Coordinates, place: Coordinates) -> Offset:
    """Where a place lies on a flat chart around the origin. It holds over a fire's few miles."""
    east = (place[1] - origin[1] + 540) % 360 - 180
    a_degree = math.radians(EARTH_RADIUS)
    return (place[0] - origin[0]) * a_degree, east * a_degree * math.cos(math.radians(origin[0]))
