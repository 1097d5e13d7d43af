"""Latitude and longitude, respelled as aviation has them: degrees and decimal minutes."""

import math
from dataclasses import dataclass

from webapp.ics.values.reading import Reading, error, warning
from webapp.ics.values.spelling import pattern, plain

Coordinates = tuple[float, float]

LONGEST = 200
NEARBY_DEGREES = 5
RULE = "V-POSITION"
EXAMPLE = "N 44° 21.500' W 121° 45.250'"

DECIMAL_COMMA = pattern(r"(\d),(?=\d)")
HYPHENATED = pattern(r"(^|[^\d.])(\d{1,3}-\d\d?(?:-\d\d?)?)(?!\d)")
TOKEN = pattern(
    r"(?P<number>[-+]?\d+(?:\.\d+)?) ?"
    r"(?P<unit>[°*\":]|''?|(?:o|d|deg|degrees?|min(?:utes?)?|sec(?:onds?)?)(?![a-z]))?"
    r"|(?P<hemisphere>north|south|east|west|[nsew])(?![a-z])\.?"
    r"|(?P<label>lat(?:itude)?|lon(?:g|gitude)?|lng)(?![a-z])[.:=]?"
    r"|[-,;/.]|(?:by|x|and)(?![a-z])"
    r"|(?P<word>\([^()]*[a-z]{2}[^()]*\)|wgs ?-?84|nad ?-?83|[a-z]+(?:-?\d{1,3}(?![\d.]))?|[^ ()])"
)
UNITS = (pattern(r"[°*od:]"), pattern(r"'$|m|:"), pattern(r"''|\"|s|:"))
"""How the marks for degrees, minutes and seconds begin."""
PACKED = pattern(r"(\d{2,3})(\d\d)(\d\d(?:\.\d+)?)|(\d{2,3})(\d\d(?:\.\d+)?)")
# A shape has a letter for each token: `h` a hemisphere, `n` a number, `,` a gap, `w` a word.
AROUND = pattern(r"([w,]*)([hn](?:[hn,]*[hn])?)[w,]*")
HALVES = (
    pattern(r"(hn{1,3}),*(hn{1,3})"),
    pattern(r"(n{1,3}h),*(n{1,3}h)"),
    pattern(r"(hn{1,3}|n{1,3}h?),+(hn{1,3}|n{1,3}h?)"),
    pattern(r"(n{1,3}h|hn)(n{1,3})"),
    pattern(r"(n{1,3})(\1)"),
)


@dataclass(frozen=True)
class Token:
    shape: str
    text: str = ""
    unit: str = ""


@dataclass(frozen=True)
class Angle:
    degrees: float
    """Negative to the south and the west."""
    hemisphere: str
    signed: bool
    overflows: bool
    """Its minutes or seconds reach 60."""


@dataclass(frozen=True)
class Position:
    latitude: Angle
    longitude: Angle
    among_words: bool

    @property
    def coordinates(self) -> Coordinates:
        return self.latitude.degrees, self.longitude.degrees

    @property
    def possible(self) -> bool:
        return not (self.latitude.overflows or self.longitude.overflows) and _on_earth(
            self.coordinates
        )

    @property
    def says_east_or_west(self) -> bool:
        """People in the Americas often leave out the minus. Those who sign a latitude do not."""
        return bool(self.longitude.hemisphere or self.longitude.signed or self.latitude.signed)


def read_position(text: str, near: str = "") -> Reading:
    tokens = _tokens(text)
    position = _position(tokens)
    if position is None:
        shapes = {token.shape for token in tokens}
        if "n" in shapes and "w" not in shapes:
            return warning(text, RULE, f"Write the position like {EXAMPLE}, or in words.")
        return Reading(text)
    if not position.possible:
        return _impossible(text, position)
    here, incident = position.coordinates, coordinates_of(near)
    at_incident = incident is not None and _nearby(here, incident)
    north, east = here
    mirrors = ((north, -east), (-north, east), (-north, -east), (east, north))
    mirror = next((m for m in mirrors if incident and _on_earth(m) and _nearby(m, incident)), None)
    if not position.says_east_or_west and not at_incident:
        message = "The longitude has no hemisphere. Add W or a minus for west, or E for east."
        return warning(text, RULE, message, _offer(position, mirror or (north, -east)))
    if mirror and not at_incident:
        message = "This is far from the incident. Check the hemispheres and their order."
        return warning(text, RULE, message, _offer(position, mirror))
    return Reading(text if position.among_words else spell_position(here))


def coordinates_of(text: str) -> Coordinates | None:
    """Latitude and longitude in degrees, where the text gives them beyond doubt."""
    position = _position(_tokens(text))
    if position and position.possible and position.says_east_or_west:
        return position.coordinates
    return None


def spell_position(coordinates: Coordinates) -> str:
    return f"{_spell_angle(coordinates[0], 'NS')} {_spell_angle(coordinates[1], 'EW')}"


def _spell_angle(degrees: float, hemispheres: str) -> str:
    whole, thousandths = divmod(math.floor(abs(degrees) * 60_000 + 0.5), 60_000)
    return f"{hemispheres[degrees < 0 < whole + thousandths]} {whole}° {thousandths / 1000:06.3f}'"


def _impossible(text: str, position: Position) -> Reading:
    if position.latitude.overflows or position.longitude.overflows:
        return error(text, RULE, "Minutes and seconds must be under 60. Check the figures.")
    swapped = position.longitude.degrees, position.latitude.degrees
    if _on_earth(swapped) and position.latitude.signed:
        return error(text, RULE, "Put the latitude first.", _offer(position, swapped))
    return error(text, RULE, "Latitude goes up to 90° and longitude to 180°. Check the figures.")


def _offer(position: Position, meant: Coordinates) -> str:
    """A fix replaces the whole value, so there is none where it would drop words."""
    return "" if position.among_words else spell_position(meant)


def _on_earth(coordinates: Coordinates) -> bool:
    return abs(coordinates[0]) <= 90 and abs(coordinates[1]) <= 180


def _nearby(one: Coordinates, other: Coordinates) -> bool:
    across = abs(one[1] - other[1])
    return max(abs(one[0] - other[0]), min(across, 360 - across)) <= NEARBY_DEGREES


def _tokens(text: str) -> list[Token]:
    typed = plain(text)
    if len(typed) > LONGEST:
        return []
    if "." not in typed and len(DECIMAL_COMMA.findall(typed)) == 2:
        typed = DECIMAL_COMMA.sub(r"\1.", typed)
    typed = HYPHENATED.sub(lambda found: found[1] + found[2].replace("-", " "), typed)
    tokens = []
    for found in TOKEN.finditer(typed):
        if found["number"]:
            tokens.append(Token("n", found["number"], found["unit"] or ""))
        elif found["hemisphere"]:
            tokens.append(Token("h", found["hemisphere"][0].upper()))
        elif found["label"]:
            tokens.append(Token(",", "lat" if found["label"][1] in "aA" else "lon"))
        else:
            tokens.append(Token("w" if found["word"] else ","))
    return tokens


def _position(tokens: list[Token]) -> Position | None:
    shape = "".join(token.shape for token in tokens)
    around = AROUND.fullmatch(shape)
    halves = _halves(tokens[around.start(2) : around.end(2)], around[2]) if around else None
    if halves is None:
        return None
    first, second = _angle(halves[0]), _angle(halves[1])
    if first is None or second is None:
        return None
    labels = [token.text for token in tokens if token.shape == "," and token.text]
    lettered = bool(first.hemisphere and second.hemisphere)
    if (lettered and first.hemisphere in ("E", "W")) or labels == ["lon", "lat"]:
        first, second = second, first
    if first.hemisphere in ("E", "W") or second.hemisphere in ("N", "S"):
        return None
    # "14S 9E" is a township, "20 22" could be anything, "Mile 4.5, 6.2" is no position.
    for half in halves:
        numbers = [token for token in half if token.shape == "n"]
        exact = len(numbers) > 1 or "." in numbers[0].text or numbers[0].unit
        if not exact and not (lettered and len(numbers[0].text) > 3):
            return None
    if "w" in shape and not (lettered or second.signed):
        return None
    return Position(first, second, among_words="w" in shape)


def _halves(tokens: list[Token], shape: str) -> tuple[list[Token], list[Token]] | None:
    cut = next(filter(None, (halves.fullmatch(shape) for halves in HALVES)), None)
    return (tokens[: cut.end(1)], tokens[cut.start(2) :]) if cut else None


def _angle(half: list[Token]) -> Angle | None:
    hemisphere = "".join(token.text for token in half if token.shape == "h")
    numbers = [token for token in half if token.shape == "n"]
    if any(n.unit and not unit.match(n.unit) for n, unit in zip(numbers, UNITS, strict=False)):
        return None
    sign = numbers[0].text[0] if numbers[0].text[0] in "+-" else ""
    parts = [numbers[0].text.removeprefix(sign), *(token.text for token in numbers[1:])]
    if hemisphere and len(parts) == 1:
        parts = _unpacked(parts[0])
    southwest = hemisphere in ("S", "W")
    contradicts = bool(sign and hemisphere) and (sign == "-") != southwest
    if contradicts or "." in "".join(parts[:-1]) or any(part[0] in "+-" for part in parts):
        return None
    degrees, minutes, seconds = (*map(float, parts), 0, 0)[:3]
    size = degrees + minutes / 60 + seconds / 3600
    overflows = max(minutes, seconds) >= 60
    return Angle(-size if southwest or sign == "-" else size, hemisphere, bool(sign), overflows)


def _unpacked(number: str) -> list[str]:
    """NOTAMs and flight plans run the figures together: `4421.5`, `1205000`."""
    packed = PACKED.fullmatch(number)
    return [part for part in packed.groups() if part] if packed else [number]
