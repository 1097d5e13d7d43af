"""Points from maps and GPS units, as the ICS 220's bases and helispots."""

from dataclasses import dataclass

from webapp.exchange import UnreadableFile
from webapp.exchange.gathering import add_row, check_row_count, named
from webapp.ics.content import Content
from webapp.ics.forms.ics220 import BASE_KINDS
from webapp.ics.values.positions import spell_position
from webapp.ics.values.simple import read_choice
from webapp.ics.values.spelling import pattern

KINDS = ("ics220",)

TELLING_WORDS = {
    "helispot": pattern(r"heli ?(spot|pad)|landing zone|\b(lz|hs?) ?\d|\blz\b"),
    "dip_site": pattern(r"\bdip(site)?(\b|\d)|water ?source|heli ?well|pumpkin"),
    "helibase": pattern(r"heli ?(base|port)|\bhb\b"),
    "fixed_wing": pattern(r"air ?(port|field|strip|base)|(tanker|seat|attack|wing) base|\batb\b"),
}
UNTOLD = "helispot"


@dataclass(frozen=True)
class Point:
    name: str
    latitude: str
    longitude: str
    kind: str = ""
    """As the file states it, which may be in another program's words."""
    symbol: str = ""
    contact: str = ""


def bases_of(points: list[Point], shapes: int, notes: list[str]) -> Content:
    """`shapes` counts the file's lines, areas and tracks."""
    check_row_count(len(points))
    content = Content()
    guessed: dict[str, list[str]] = {}
    misplaced = []
    for number, point in enumerate(points, 1):
        name = " ".join(point.name.split())
        if not (location := _location(point)):
            misplaced.append(name or f"point {number}")
            continue
        stated = read_choice(point.kind, BASE_KINDS)
        kind = _guess(point) if stated.problem else stated.stored
        if stated.problem:
            guessed.setdefault(kind, []).append(name or location)
        cells = {"kind": kind or UNTOLD, "name": name, "location": location}
        add_row(content, "bases", cells | {"contact": point.contact.strip()})
    if not content.rows:
        raise UnreadableFile(
            f"No point has a latitude and longitude in degrees: {named(misplaced)}."
            if misplaced
            else "The file has no points. Lines, areas and tracks cannot become bases."
        )
    notes += (_guess_note(kind, names) for kind, names in guessed.items())
    if misplaced:
        notes.append(f"These have no possible position, and were left out: {named(misplaced)}.")
    if shapes:
        notes.append(f"Lines, areas and tracks were left out: {shapes:,}.")
    return content


def _location(point: Point) -> str:
    try:
        north, east = (float(text.replace(",", ".")) for text in (point.latitude, point.longitude))
    except ValueError:
        return ""
    # A unit with no fix writes zero for both.
    possible = abs(north) <= 90 and abs(east) <= 180 and (north or east)
    return spell_position((north, east)) if possible else ""


def _guess(point: Point) -> str:
    for text in (point.name, point.kind, point.symbol):
        words = text[:200].replace("_", " ").replace("-", " ")
        if kind := next((kind for kind, tell in TELLING_WORDS.items() if tell.search(words)), ""):
            return kind
    return ""


def _guess_note(kind: str, names: list[str]) -> str:
    if kind:
        return f"{BASE_KINDS[kind]} is a guess from the name or symbol of {named(names)}."
    return (
        f"Nothing says what these are, so they are listed as helispots: {named(names)}. "
        "Remove any where no helicopter may land."
    )
