"""What a position field holds. Degrees are respelled as aviation has them, with decimal minutes."""

import math
import re

from webapp.ics.values.angles import (  # noqa: F401 (released under this module's name)
    AROUND,
    DECIMAL_COMMA,
    HALVES,
    HYPHENATED,
    PACKED,
    TOKEN,
    UNITS,
    Angle,
    Position,
    Token,
    has_only_figures,
    on_earth,
    positions_in,
)
from webapp.ics.values.grid import Coordinates as Coordinates
from webapp.ics.values.grid import Grid, grids_in
from webapp.ics.values.reading import Reading, error, warning
from webapp.ics.values.spelling import pattern, plain
from webapp.ics.values.twin_data import PLACES

LONGEST = 500
NEARBY_DEGREES = 5
SAME_DEGREES = 0.005
"""Two spellings of one place differ by no more than this, which is about 500 meters."""
RULE = "V-POSITION"
EXAMPLE: str = PLACES["EXAMPLE"]

GEO_LINK = PLACES.pattern("GEO_LINK")
GRID_LIKE = PLACES.pattern("GRID_LIKE")
ANGLE_LIKE = PLACES.pattern("ANGLE_LIKE")
STRAY_ANGLE = PLACES.pattern("STRAY_ANGLE")
FIGURES_ONLY = pattern(r"(?!.*\d{6})[\d +,;/()-]*")


def read_position(text: str, near: str = "") -> Reading:
    typed = plain(text)
    if len(typed) > LONGEST:
        message = PLACES.message("tooLong", most=LONGEST)
        looks_like = GRID_LIKE.search(typed) or ANGLE_LIKE.search(typed)
        return warning(text, RULE, message) if looks_like else Reading(text)
    found = _found_in(typed)
    # An easting and a northing with no zone can pass for degrees that are out of range.
    if not found or (GRID_LIKE.search(typed) and all(map(_is_impossible, found))):
        return _unread(text, typed)
    if not _is_one_place(typed, found):
        return warning(text, RULE, PLACES.message("severalPositions"))
    if isinstance(found[0], Grid):
        return _read_grid(text, found[0], coordinates_of(near))
    return _read_angles(text, found[0], coordinates_of(near))


def coordinates_of(text: str) -> Coordinates | None:
    """Latitude and longitude in degrees, where the text gives one place."""
    typed = plain(text)
    found = _found_in(typed) if len(typed) <= LONGEST else []
    return _place_of(found[0]) if found and _is_one_place(typed, found) else None


def position_spans(typed: str) -> list[tuple[int, int]]:
    """Where positions start and end in plain text of any length, in order.

    Whole numbers with no letter or mark are left out: they could as well be a phone number.
    """
    spans = ((one.start, one.end) for one in _found_in(typed) if not _is_impossible(one))
    return sorted(span for span in spans if not FIGURES_ONLY.fullmatch(typed, *span))


def spell_position(coordinates: Coordinates) -> str:
    return f"{_spell_angle(coordinates[0], 'NS')} {_spell_angle(coordinates[1], 'EW')}"


def _spell_angle(degrees: float, hemispheres: str) -> str:
    whole, thousandths = divmod(math.floor(abs(degrees) * 60_000 + 0.5), 60_000)
    return f"{hemispheres[degrees < 0 < whole + thousandths]} {whole}° {thousandths / 1000:06.3f}'"


def _found_in(typed: str) -> list[Position | Grid]:
    links = list(GEO_LINK.finditer(typed))
    grids = grids_in(typed)
    # What has been read is blotted out, so that its figures are not read again as angles.
    spans = [*(link.span() for link in links), *((grid.start, grid.end) for grid in grids)]
    return [*filter(None, map(_linked, links)), *positions_in(_blotted(typed, spans, "#")), *grids]


def _blotted(typed: str, spans: list[tuple[int, int]], blot: str) -> str:
    rest = list(typed)
    for start, end in spans:
        rest[start:end] = blot * (end - start)
    return "".join(rest)


def _linked(link: re.Match[str]) -> Position | None:
    """A link's query is its pin. One that searches for a name has 0,0 for a position."""
    north, east = map(float, link.group(3, 4) if link[3] else link.group(1, 2))
    if not (north or east):
        return None
    says_more = link[0] != link.string
    latitude, longitude = (Angle(degrees, "", True, False) for degrees in (north, east))
    return Position(latitude, longitude, says_more, *link.span())


def _place_of(found: Position | Grid) -> Coordinates | None:
    certain = isinstance(found, Grid) or (found.possible and found.says_east_or_west)
    return found.coordinates if certain else None


def _is_impossible(found: Position | Grid) -> bool:
    return isinstance(found, Position) and not found.possible


def _is_one_place(typed: str, found: list[Position | Grid]) -> bool:
    """All that was read agrees, and the rest holds no broken piece of another position."""
    rest = _blotted(typed, [(one.start, one.end) for one in found], ";")
    if ANGLE_LIKE.search(rest) or (STRAY_ANGLE.search(rest) and has_only_figures(rest)):
        return False
    first, *others = map(_place_of, found)
    return all(first and other and _nearby(first, other, SAME_DEGREES) for other in others)


def _unread(text: str, typed: str) -> Reading:
    if GRID_LIKE.search(typed):
        return warning(text, RULE, PLACES.message("brokenGrid"))
    if ANGLE_LIKE.search(typed) or has_only_figures(typed):
        message = PLACES.message("brokenAngles", example=EXAMPLE)
        return warning(text, RULE, message)
    return Reading(text)


def _read_grid(text: str, grid: Grid, incident: Coordinates | None) -> Reading:
    here = grid.coordinates
    at_incident = next((at for at in grid.either if incident and _nearby(at, incident)), None)
    if here and (at_incident == here if at_incident else grid.sure):
        return Reading(text)
    if not grid.either:
        return warning(text, RULE, PLACES.message("wrongZone"))
    return warning(
        text,
        RULE,
        PLACES.message("northOrSouth"),
        _offer(text, grid, at_incident or grid.either[0]),
    )


def _read_angles(text: str, position: Position, incident: Coordinates | None) -> Reading:
    if not position.possible:
        return _impossible(text, position)
    north, east = here = position.coordinates
    at_incident = incident is not None and _nearby(here, incident)
    mirrors = ((north, -east), (-north, east), (-north, -east), (east, north))
    mirror = next((m for m in mirrors if incident and on_earth(m) and _nearby(m, incident)), None)
    # Among words the text is not respelled, so the incident cannot settle it for the map.
    if not position.says_east_or_west and (position.among_words or not at_incident):
        message = PLACES.message("eastOrWest")
        meant = here if at_incident else mirror or (north, -east)
        return warning(text, RULE, message, _offer(text, position, meant))
    if mirror and not at_incident:
        return warning(text, RULE, PLACES.message("farAway"), _offer(text, position, mirror))
    return Reading(text if position.among_words else spell_position(here))


def _impossible(text: str, position: Position) -> Reading:
    if position.latitude.overflows or position.longitude.overflows:
        return error(text, RULE, PLACES.message("over60"))
    swapped = position.longitude.degrees, position.latitude.degrees
    if on_earth(swapped) and position.latitude.signed:
        return error(text, RULE, PLACES.message("latitudeFirst"), _offer(text, position, swapped))
    return error(text, RULE, PLACES.message("offEarth"))


def _offer(text: str, found: Position | Grid, meant: Coordinates) -> str:
    """The whole value with the position put right, and its words kept."""
    if isinstance(found, Position) and not found.among_words:
        return spell_position(meant)
    typed = plain(text)
    return typed[: found.start] + spell_position(meant) + typed[found.end :]


def _nearby(one: Coordinates, other: Coordinates, degrees: float = NEARBY_DEGREES) -> bool:
    across = abs(one[1] - other[1])
    return max(abs(one[0] - other[0]), min(across, 360 - across)) <= degrees
