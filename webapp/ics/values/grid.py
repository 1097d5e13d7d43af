"""Positions on a grid: UTM, and USNG, which the military calls MGRS. All are taken as WGS 84."""

import math
import re
from dataclasses import dataclass

from webapp.ics.values.twin_data import PLACES

Coordinates = tuple[float, float]

METERS = PLACES.pattern("METERS")
ZONE_BEFORE = PLACES.pattern("ZONE_BEFORE")
ZONE_AFTER = PLACES.pattern("ZONE_AFTER")
LONGEST_ZONE = 40
USNG = PLACES.pattern("USNG")
BANDS: str = PLACES["BANDS"]
COLUMNS: tuple[str, ...] = PLACES["COLUMNS"]
ROWS: str = PLACES["ROWS"]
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
    squares = (Grid(found.end(1), found.end(), _usng(found)) for found in USNG.finditer(typed))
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
    typed, start, end = meters.string, meters.end(1), meters.end()
    before = ZONE_BEFORE.search(typed, max(start - LONGEST_ZONE, 0), start)
    after = ZONE_AFTER.match(typed[end : end + LONGEST_ZONE])
    # The 10 of "DP 10 597600 5023600" is no zone.
    if before and (before[2] or before[4] or not before[1]):
        zone, start = before, before.end(1)
    elif after and (after[2] or after[4]):
        zone, end = after, end + after.end()
    else:
        return None
    number, letter = int(zone[3]), (zone[4] or "").upper()
    easting = float((meters[2] or meters[5]).replace(",", ""))
    northing = float((meters[3] or meters[4]).replace(",", ""))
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
    zone, band = int(found[2]), found[3].upper()
    column, row = COLUMNS[zone % 3].find(found[4].upper()), ROWS.find(found[5].upper())
    if not 1 <= zone <= 60 or column < 0 or row < 0:
        return None
    digits = re.sub(r"\D", "", found[6])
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
