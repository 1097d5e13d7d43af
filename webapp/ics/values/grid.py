"""Positions on a grid: UTM, and USNG, which the military calls MGRS. All are taken as WGS 84."""

import math
import re
from dataclasses import dataclass

from webapp.ics.values.spelling import pattern

Coordinates = tuple[float, float]

EASTING = r"0?[1-8]\d\d,?\d{3}(?:\.\d{1,4})?"
NORTHING = r"\d,?\d{3},?\d{3}(?:\.\d{1,4})?"
EAST, NORTH = r"(?:e(?:asting)?|x)[:=]? ?", r"(?:n(?:orthing)?|y)[:=]? ?"
METERS = pattern(
    rf"(?<![a-z\d.])(?:(?:{EAST})?({EASTING})(?: ?m)?(?: ?e[ ,;/x]{{0,3}}|[ ,;/x]{{1,3}})"
    rf"(?:{NORTH})?({NORTHING})(?: ?m)?(?: ?n)?"
    rf"|(?:{NORTH})?({NORTHING})(?: ?m)?(?: ?n[ ,;/]{{0,3}}|[ ,;/]{{1,3}})"
    rf"(?:{EAST})?({EASTING})(?: ?m)?(?: ?e)?)(?![a-z\d])"
)
ZONE = r"(utm:? ?(?:zone:? ?|z)?|zone:? ?|z)?(\d\d?) ?(north|south|[a-z])?"
DATUM = r"(?:\(?(?:wgs|nad)[ -]?8[34]\)?[ ,:]{1,2})?"
ZONE_BEFORE = pattern(rf"(?<![a-z\d.-]){ZONE}[ ,;:/-]{{1,3}}{DATUM}$")
ZONE_AFTER = pattern(rf"[ ,;(]{{1,3}}{ZONE}(?![a-z\d])")
LONGEST_ZONE = 40
USNG = pattern(
    r"(?<![a-z\d])(\d\d?) ?([a-z])[ -]?([a-z]) ?([a-z])[ -]?"
    r"(\d{5}[ ,-]{0,2}\d{5}|\d{4}[ ,-]{0,2}\d{4}|\d{3}[ ,-]{0,2}\d{3})(?![a-z\d])"
)
BANDS = "CDEFGHJKLMNPQRSTUVWX"
"""Eight degrees of latitude each, from 80° south."""
COLUMNS = ("STUVWXYZ", "ABCDEFGH", "JKLMNPQR")
ROWS = "ABCDEFGHJKLMNPQRSTUV"
SQUARE = 100_000
EQUATOR_FROM_THE_SOUTH = 10_000_000


@dataclass(frozen=True)
class Grid:
    start: int
    end: int
    coordinates: Coordinates | None
    """None where the zone is missing, or does not fit the figures."""
    either: tuple[Coordinates, ...] = ()
    """Where the text leaves the hemisphere open: both readings, the likelier first."""
    sure: bool = True


def grids_in(typed: str) -> list[Grid]:
    squares = (Grid(*found.span(), _usng(found)) for found in USNG.finditer(typed))
    return [
        *filter(None, map(_utm, METERS.finditer(typed))),
        *(s for s in squares if s.coordinates),
    ]


def from_utm(zone: int, easting: float, northing: float) -> Coordinates:
    """Krüger's series for the transverse Mercator. The northing is negative in the south."""
    n = 1 / (2 * 298.257223563 - 1)
    radius = 0.9996 * 6_378_137 / (1 + n) * (1 + n**2 / 4 + n**4 / 64)
    to_sphere = (n / 2 - 2 * n**2 / 3 + 37 * n**3 / 96, n**2 / 48 + n**3 / 15, 17 * n**3 / 480)
    to_earth = (2 * n - 2 * n**2 / 3 - 2 * n**3, 7 * n**2 / 3 - 8 * n**3 / 5, 56 * n**3 / 15)
    up, across = northing / radius, (easting - 500_000) / radius
    north, east = up, across
    for order, term in zip((2, 4, 6), to_sphere, strict=True):
        north -= term * math.sin(order * up) * math.cosh(order * across)
        east -= term * math.cos(order * up) * math.sinh(order * across)
    latitude = on_sphere = math.asin(math.sin(north) / math.cosh(east))
    for order, term in zip((2, 4, 6), to_earth, strict=True):
        latitude += term * math.sin(order * on_sphere)
    longitude = zone * 6 - 183 + math.degrees(math.atan2(math.sinh(east), math.cos(north)))
    return math.degrees(latitude), (longitude + 540) % 360 - 180


def _utm(meters: re.Match[str]) -> Grid | None:
    typed, (start, end) = meters.string, meters.span()
    before = ZONE_BEFORE.search(typed, max(start - LONGEST_ZONE, 0), start)
    after = ZONE_AFTER.match(typed, end)
    # The 10 of "DP 10 597600 5023600" is no zone.
    if before and (before[1] or before[3] or before.start() == 0):
        zone, start = before, before.start()
    elif after and (after[1] or after[3]):
        zone, end = after, after.end()
    else:
        return None
    number, letter = int(zone[2]), (zone[3] or "").upper()
    easting = float((meters[1] or meters[4]).replace(",", ""))
    northing = float((meters[2] or meters[3]).replace(",", ""))
    north = from_utm(number, easting, northing)
    south = from_utm(number, easting, northing - EQUATOR_FROM_THE_SOUTH)
    if not 1 <= number <= 60:
        return Grid(start, end, None)
    # N is north both as a band and as a hemisphere. S is a band in the north, or the south.
    if letter in ("N", "NORTH", "SOUTH"):
        return Grid(start, end, south if letter == "SOUTH" else north)
    if letter == "S" and not _in_band(north, letter):
        return Grid(start, end, None, (south, north), sure=False)
    if letter in ("S", ""):
        # In North America's zones the southern reading lies in the open Pacific.
        return Grid(start, end, north, (north, south), sure=3 <= number <= 17 and north[0] < 72)
    return Grid(start, end, next((at for at in (north, south) if _in_band(at, letter)), None))


def _usng(found: re.Match[str]) -> Coordinates | None:
    zone, band = int(found[1]), found[2].upper()
    column, row = COLUMNS[zone % 3].find(found[3].upper()), ROWS.find(found[4].upper())
    if not 1 <= zone <= 60 or column < 0 or row < 0:
        return None
    digits = re.sub(r"\D", "", found[5])
    half = len(digits) // 2
    # The digits name a small square, whose middle is never far from the place that was meant.
    east, north = ((int(part) + 0.5) * SQUARE / 10**half for part in (digits[:half], digits[half:]))
    # Even zones begin their rows at F. The letters repeat every 20 rows, and the band says which.
    row = (row + (0 if zone % 2 else 15)) % 20
    repeats = (
        from_utm(zone, (column + 1) * SQUARE + east, (first + row) * SQUARE + north)
        for first in range(-100, 100, 20)
    )
    return next((at for at in repeats if _in_band(at, band)), None)


def _in_band(coordinates: Coordinates, band: str) -> bool:
    """With half a degree to spare, for a fire that has crossed into the next band."""
    above = coordinates[0] - (BANDS.find(band) * 8 - 80)
    return band in BANDS and -0.5 <= above <= (12.5 if band == "X" else 8.5)
