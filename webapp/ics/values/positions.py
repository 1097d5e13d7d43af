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

LONGEST = 500
NEARBY_DEGREES = 5
SAME_DEGREES = 0.005
"""Two spellings of one place differ by no more than this, which is about 500 meters."""
RULE = "V-POSITION"
EXAMPLE = "N 44° 21.500' W 121° 45.250'"

PAIR = r"([-+]?\d{1,3}(?:\.\d+)?)(?:,|%2c)(?: |%20)?([-+]?\d{1,3}(?:\.\d+)?)(?![\d.])"
GEO_LINK = pattern(rf"\bgeo: ?{PAIR}(?:[^ ?]{{0,60}}\?(?:[^ ]{{0,60}}&)?q={PAIR})?")
GRID_LIKE = pattern(
    r"\b(?:utm|usng|mgrs)\b\D{0,9}\d|\b\d\d?[c-x] ?\d{5}|\b[a-z]{2} \d{5} \d{5}\b"
    r"|(?<![\d.])(?:\d{6} ?m?e|\d{7} ?m?n|\d{6,7}[ ,/]{1,3}\d{6,7})\b"
    r"|\b\d\d?[c-x] ?(?!rd|f[rs]|cr|mp)[a-z]{2} ?\d{2,5} ?\d\d"
)
ANGLE_LIKE = pattern(
    r"\bgeo:|\b(?:lat|latitude|longitude)\b[.:= ]{0,3}[ns-]? ?\d|\d ?° ?\d\d?(?:[.,]\d+)? ?'"
    r"|(?<![\d.])(?:\d\d\.\d{4}|\d{2,3}[ °]{1,2}\d\d?\.\d{3}|\d\d\.\d\d\.\d{3})"
    r"|(?<![\d.])\d{6,7}[nw](?![a-z])"
    r"|(?<![a-z\d])(?:-\d{2,3}\.\d{3}|[nw] ?\d{2,3}(?:[ °]{1,2}\d\d?)?\.\d\d(?!\d* ?mi))"
    r"|\b[ns] ?\d\d?[^\d,]{1,3}\d.{0,14}[^a-z][ew] ?-?\d{2,3}[^\d,]{0,3}\d"
    r"|\d[ .°:d-]{1,2}\d[\d.'\" ms]{0,9}[ns][ ,/]{0,3}\d{2,3}[ .°:d-]{1,2}\d[\d.'\" ms]{0,9}[ew]\b"
)
STRAY_ANGLE = pattern(r"(?:(?<![\d.])|-\d)\d\d\.\d")
FIGURES_ONLY = pattern(r"(?!.*\d{6})[\d +,;/()-]*")


def read_position(text: str, near: str = "") -> Reading:
    typed = plain(text)
    if len(typed) > LONGEST:
        message = f"Shorten this to {LONGEST} characters, or its position cannot be read."
        looks_like = GRID_LIKE.search(typed) or ANGLE_LIKE.search(typed)
        return warning(text, RULE, message) if looks_like else Reading(text)
    found = _found_in(typed)
    # An easting and a northing with no zone can pass for degrees that are out of range.
    if not found or (GRID_LIKE.search(typed) and all(map(_is_impossible, found))):
        return _unread(text, typed)
    if not _is_one_place(typed, found):
        return warning(text, RULE, "This holds figures of more than one position. Keep one.")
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
        message = "Write a grid position whole, like 10T 597600E 5023600N or 10T ER 97600 23600."
        return warning(text, RULE, f"This cannot be put on the map. {message}")
    if ANGLE_LIKE.search(typed) or has_only_figures(typed):
        message = f"Write the position like {EXAMPLE}, or in words."
        return warning(text, RULE, f"This cannot be put on the map. {message}")
    return Reading(text)


def _read_grid(text: str, grid: Grid, incident: Coordinates | None) -> Reading:
    here = grid.coordinates
    at_incident = next((at for at in grid.either if incident and _nearby(at, incident)), None)
    if here and (at_incident == here if at_incident else grid.sure):
        return Reading(text)
    if not grid.either:
        return warning(
            text, RULE, "The UTM zone and its letter do not fit the figures. Check them."
        )
    message = (
        "This could be north or south of the equator: in UTM, S is also a band in the north. "
        "Write North or South after the zone's number."
    )
    return warning(text, RULE, message, _offer(text, grid, at_incident or grid.either[0]))


def _read_angles(text: str, position: Position, incident: Coordinates | None) -> Reading:
    if not position.possible:
        return _impossible(text, position)
    north, east = here = position.coordinates
    at_incident = incident is not None and _nearby(here, incident)
    mirrors = ((north, -east), (-north, east), (-north, -east), (east, north))
    mirror = next((m for m in mirrors if incident and on_earth(m) and _nearby(m, incident)), None)
    # Among words the text is not respelled, so the incident cannot settle it for the map.
    if not position.says_east_or_west and (position.among_words or not at_incident):
        message = "The longitude has no hemisphere. Add W or a minus for west, or E for east."
        meant = here if at_incident else mirror or (north, -east)
        return warning(text, RULE, message, _offer(text, position, meant))
    if mirror and not at_incident:
        message = "This is far from the incident. Check the hemispheres and their order."
        return warning(text, RULE, message, _offer(text, position, mirror))
    return Reading(text if position.among_words else spell_position(here))


def _impossible(text: str, position: Position) -> Reading:
    if position.latitude.overflows or position.longitude.overflows:
        return error(text, RULE, "Minutes and seconds must be under 60. Check the figures.")
    swapped = position.longitude.degrees, position.latitude.degrees
    if on_earth(swapped) and position.latitude.signed:
        return error(text, RULE, "Put the latitude first.", _offer(text, position, swapped))
    return error(text, RULE, "Latitude goes up to 90° and longitude to 180°. Check the figures.")


def _offer(text: str, found: Position | Grid, meant: Coordinates) -> str:
    """The whole value with the position put right, and its words kept."""
    if isinstance(found, Position) and not found.among_words:
        return spell_position(meant)
    typed = plain(text)
    return typed[: found.start] + spell_position(meant) + typed[found.end :]


def _nearby(one: Coordinates, other: Coordinates, degrees: float = NEARBY_DEGREES) -> bool:
    across = abs(one[1] - other[1])
    return max(abs(one[0] - other[0]), min(across, 360 - across)) <= degrees
