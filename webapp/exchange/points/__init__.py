"""Points from maps and GPS units, as the ICS 220's bases and helispots."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field

from webapp.exchange import UnreadableFile
from webapp.exchange.gathering import add_row, check_row_count, named
from webapp.exchange.points.kinds import (
    HAZARD,
    MARKS,
    closed_by,
    guessed_kind,
    objection,
    says_open,
    stated_kind,
)
from webapp.exchange.points.kinds import TELLING_WORDS as TELLING_WORDS
from webapp.ics.content import NO, YES, Content
from webapp.ics.forms.ics220.sections import BASE_KINDS
from webapp.ics.values.positions import spell_position
from webapp.ics.values.simple import read_flag

KINDS = ("ics220",)

UNTOLD = ""
"""The kind of a point that gives no hint. See `questions`."""
ATTRIBUTES = {
    "category": ("featurecategory", "featurecat"),
    "feature_status": ("featurestatus", "featuresta"),
    "delete_this": ("deletethis",),
    "status": ("status",),
    "label": ("label", "pointname"),
    "contact_row": ("contactrow",),
    "closed": ("closed",),
    "elevation": ("elevationft", "elevft", "elevationfeet"),
    "largest_type": ("largesttype",),
    "remarks": ("remarks", "comments", "comment", "notes"),
}
"""What each fact may be called, in letters alone. A shapefile cuts names short at ten."""
NULLS = ("", "<null>", "null")


@dataclass(frozen=True)
class Point:
    name: str
    latitude: str
    longitude: str
    kind: str = ""
    """As the file states it, which may be in another program's words."""
    symbol: str = ""
    contact: str = ""
    facts: Mapping[str, str] = field(default_factory=dict)
    """By the keys of `ATTRIBUTES`."""


def facts_in(attributes: Mapping[str, str]) -> dict[str, str]:
    said = {
        re.sub("[^a-z]", "", name.lower()): text.strip()
        for name, text in attributes.items()
        if text.strip().lower() not in NULLS
    }
    return {key: said[n] for key, names in ATTRIBUTES.items() for n in names[::-1] if n in said}


def bases_of(points: list[Point], shapes: int, notes: list[str]) -> Content:
    """`shapes` counts the file's lines, areas and tracks. A row's kind may be still unknown."""
    check_row_count(len(points))
    content = Content()
    guessed: dict[str, list[str]] = {}
    unwanted: dict[str, list[str]] = {}
    misplaced = []
    for number, point in enumerate(points, 1):
        cells, is_guess = _cells(point)
        name = cells["name"] or cells["location"] or f"point {number}"
        if reason := objection(point.facts, cells["kind"]):
            unwanted.setdefault(reason, []).append(name)
        elif not cells["location"]:
            misplaced.append(name)
        else:
            add_row(content, "bases", cells)
            if is_guess:
                guessed.setdefault(cells["kind"], []).append(name)
    if not content.rows and not unwanted:
        raise UnreadableFile(
            f"No point has a latitude and longitude in degrees: {named(misplaced)}."
            if misplaced
            else "The file has no points. Lines, areas and tracks cannot become bases."
        )
    notes += (
        f"The file marks these as {reason}, so they were left out: {named(names)}. "
        "If the form lists one, close or remove it there."
        for reason, names in unwanted.items()
    )
    notes += (
        f"{BASE_KINDS[kind]} is a guess from the name or symbol of {named(names)}."
        for kind, names in guessed.items()
    )
    if misplaced:
        notes.append(f"These have no possible position, and were left out: {named(misplaced)}.")
    if shapes:
        notes.append(f"Lines, areas and tracks were left out: {shapes:,}.")
    return content


def _cells(point: Point) -> tuple[dict[str, str], bool]:
    """Its row, and whether the kind is a guess. Fire GIS's category outweighs any name."""
    facts, category = point.facts, point.facts.get("category", "")
    name = " ".join(((category and facts.get("label")) or point.name).split())
    mark = next((key for key, word in MARKS.items() if f"{name} ".startswith(word)), "")
    name = name[len(MARKS.get(mark, "")) :]
    kind = HAZARD if mark == HAZARD else stated_kind(category or point.kind) or category
    guess = "" if kind else guessed_kind((name, point.kind, point.symbol))
    if mark == "closed":
        closed = YES
    elif "closed" in facts:
        # A date or a reason there closes it too.
        closed = YES if read_flag(facts["closed"]).stored else NO
    else:
        words = (facts.get("status", ""), facts.get("remarks", ""), name)
        closed = "" if HAZARD in (kind, guess) else closed_by(*words)
        closed = closed or (NO if says_open(words[0]) else "")
    cells = {key: facts.get(key, "") for key in ("elevation", "largest_type", "remarks")}
    cells |= {"kind": kind or guess or UNTOLD, "name": name, "location": _location(point)}
    contact = facts.get("contact_row") or point.contact.strip()
    return cells | {"contact": contact, "closed": closed}, bool(guess)


def _location(point: Point) -> str:
    try:
        north, east = (float(text.replace(",", ".")) for text in (point.latitude, point.longitude))
    except ValueError:
        return ""
    # A unit with no fix writes zero for both.
    possible = abs(north) <= 90 and abs(east) <= 180 and (north or east)
    return spell_position((north, east)) if possible else ""
