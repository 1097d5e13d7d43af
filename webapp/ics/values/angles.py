"""Finds latitudes and longitudes in a text, also with words and other figures around them."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache

from webapp.ics.values.grid import Coordinates
from webapp.ics.values.twin_data import PLACES

DECIMAL_COMMA = PLACES.pattern("DECIMAL_COMMA")
HYPHENATED = PLACES.pattern("HYPHENATED")
NEXT_POINT = PLACES.pattern("NEXT_POINT")
TOKEN = PLACES.pattern("TOKEN")
UNITS: tuple[re.Pattern[str], ...] = PLACES["UNITS"]
PACKED = PLACES.pattern("PACKED")
AROUND = PLACES.pattern("AROUND")
HALVES: tuple[re.Pattern[str], ...] = PLACES["HALVES"]
MOST_TOKENS = 12
SMALL = PLACES.pattern("SMALL")
BROKEN_OFF = PLACES.pattern("BROKEN_OFF")


@dataclass(frozen=True)
class Token:
    shape: str
    text: str = ""
    unit: str = ""
    start: int = 0
    end: int = 0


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
    """The text says more than the position, and so is not respelled."""
    start: int = 0
    end: int = 0
    longitude_first: bool = False

    @property
    def coordinates(self) -> Coordinates:
        return self.latitude.degrees, self.longitude.degrees

    @property
    def possible(self) -> bool:
        overflows = self.latitude.overflows or self.longitude.overflows
        return not overflows and on_earth(self.coordinates)

    @property
    def says_east_or_west(self) -> bool:
        """People in the Americas often leave out the minus. Those who sign a latitude do not."""
        return bool(self.longitude.hemisphere or self.longitude.signed or self.latitude.signed)


def on_earth(coordinates: Coordinates) -> bool:
    return abs(coordinates[0]) <= 90 and abs(coordinates[1]) <= 180


def has_only_figures(typed: str) -> bool:
    shapes = {token.shape for token in _tokens(typed)}
    return "n" in shapes and "w" not in shapes


def positions_in(typed: str) -> list[Position]:
    """Where readings overlap, the longest stands, and of those the likeliest."""
    readings = sorted(
        _readings(typed),
        key=lambda found: (-len(found[0]), not found[1].possible, found[1].longitude_first),
    )
    taken: set[int] = set()
    positions = []
    for tokens, position in readings:
        if taken.isdisjoint(tokens):
            taken.update(tokens)
            positions.append(position)
    return sorted(positions, key=lambda position: position.start)


def _tokens(typed: str) -> list[Token]:
    """Each replacement keeps the length, so that a token knows its place in the text."""
    if "." not in typed and len(DECIMAL_COMMA.findall(typed)) == 2:
        typed = DECIMAL_COMMA.sub(r"\1.", typed)
    typed = HYPHENATED.sub(lambda found: found[1] + found[2].replace("-", " "), typed)
    return [_token(found) for found in TOKEN.finditer(NEXT_POINT.sub(r"\1 ", typed))]


def _token(found: re.Match[str]) -> Token:
    if found["number"]:
        return Token("n", found["number"], found["unit"] or "", *found.span())
    if found["hemisphere"]:
        return Token("h", found["hemisphere"].upper(), "", *found.span("hemisphere"))
    if found["label"]:
        return Token(",", "lat" if found["label"][1] in "aA" else "lon", "", *found.span())
    return Token("w" if found["word"] or found["dotted"] else ",", "", "", *found.span())


def _readings(typed: str) -> Iterator[tuple[range, Position]]:
    """Each stretch of tokens that makes a position."""
    tokens = _tokens(typed)
    shape = "".join(token.shape for token in tokens)
    worded = "w" in shape
    for run in AROUND.finditer(shape):
        for first in range(*run.span(2)):
            for last in range(first + 2, min(first + MOST_TOKENS, run.end(2)) + 1):
                if not (cut := _cut(shape[first:last])):
                    continue
                halves = tokens[first : first + cut[0]], tokens[first + cut[1] : last]
                alone = not worded and (first, last) == run.span(2)
                before, after = tokens[max(first - 2, 0) : first], tokens[last : last + 1]
                position = _position(halves, [*before, *tokens[first:last]], alone)
                if position and (alone or _stands_apart(typed, halves, before[-1:], after, worded)):
                    yield range(first, last), position


@lru_cache(maxsize=4096)
def _cut(shape: str) -> tuple[int, int] | None:
    """Where the first half ends and the second starts."""
    cut = next(filter(None, (halves.fullmatch(shape) for halves in HALVES)), None)
    return cut and (cut.end(1), cut.start(2))


Halves = tuple[list[Token], list[Token]]


def _position(halves: Halves, tokens: list[Token], alone: bool) -> Position | None:
    first, second = _angle(halves[0]), _angle(halves[1])
    if first is None or second is None:
        return None
    labels = [token.text for token in tokens if token.shape == "," and token.text]
    lettered = bool(first.hemisphere and second.hemisphere)
    turned = (lettered and first.hemisphere in ("E", "W")) or labels == ["lon", "lat"]
    if turned:
        first, second = second, first
    if first.hemisphere in ("E", "W") or second.hemisphere in ("N", "S"):
        return None
    position = Position(first, second, not alone, halves[0][0].start, halves[1][-1].end, turned)
    return position if _is_meant(position, halves, labelled=len(labels) == 2) else None


def _is_meant(position: Position, halves: Halves, labelled: bool) -> bool:
    """Unlike the township "14S 9E", "20 22", "Mile 4.5-6.2" or the street "1200 N 1400 W"."""
    one, other = map(_numbers, halves)
    lettered = bool(position.latitude.hemisphere and position.longitude.hemisphere)
    minus = position.longitude.signed and halves[0][-1].end < halves[1][0].start
    smaller, larger = sorted(map(abs, position.coordinates))
    # As in all of the United States, where a longitude is far larger than its latitude.
    lopsided = 10 <= smaller <= 90 and max(60, smaller + 15) <= larger < 1000
    exact = [
        len(half) > 1 or "." in half[0].text or half[0].unit or (lettered and len(half[0].text) > 3)
        for half in (one, other)
    ]
    if not all(exact):
        if position.among_words:
            return lopsided and minus and len(one) == len(other)
        return labelled or minus or (lettered and lopsided)
    if not position.among_words:
        # In "N43 14 W122 40 4250" the last number is an elevation.
        return len(other) <= len(one) or bool(SMALL.fullmatch(other[-1].text))
    marked = all(number.unit not in ("", ":") for number in (*one, *other))
    if marked or len(one) != len(other):
        return marked and (lettered or labelled or lopsided or len(one) > 1)
    decimals = min(len(half[-1].text.partition(".")[2]) for half in (one, other))
    if lettered or labelled:
        return lopsided or len(one) > 1 or max(len(one[0].text), len(other[0].text)) > 4
    if decimals + len(one) > 4 and smaller <= 90:
        return position.possible or position.says_east_or_west
    if minus or position.latitude.hemisphere or position.longitude.hemisphere:
        return lopsided
    return (
        lopsided
        and position.possible
        and (decimals + len(one) > 2 or (len(one) > 1 and larger > 100))
    )


def _stands_apart(
    typed: str, halves: Halves, before: list[Token], after: list[Token], worded: bool
) -> bool:
    """Nothing that is left out on either side could belong to the position."""
    first, last = halves[0][0], halves[1][-1]
    fractional = ["." in _numbers(half)[-1].text for half in halves]
    if first.shape == "n" and before and before[0].end == first.start:
        touching = typed[first.start - 1]
        if before[0].shape in "nw" and touching.isascii() and touching.isalnum():
            return False
    if (
        last.shape == "n"
        and not (last.unit or fractional[1])
        and BROKEN_OFF.match(typed[last.end :])
    ):
        return False
    lettered = [len(half) > len(_numbers(half)) for half in halves]
    sides = (
        (before, 0, first.shape == "h" or (worded and all(fractional))),
        (after, 1, last.shape == "h" or fractional[1]),
    )
    for neighbors, side, closed in sides:
        full = closed or len(_numbers(halves[side])) == 3
        for token in neighbors:
            if token.shape == "n" and SMALL.fullmatch(token.text) and not full:
                return False
            is_word = worded and (lettered[side] or len(token.text) > 1)
            if token.shape == "h" and not (is_word or all(lettered)):
                return False
    return True


def _numbers(half: list[Token]) -> list[Token]:
    return [token for token in half if token.shape == "n"]


def _angle(half: list[Token]) -> Angle | None:
    hemisphere = "".join(token.text[0] for token in half if token.shape == "h")
    numbers = _numbers(half)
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
