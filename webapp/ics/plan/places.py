"""The bases and helispots of an ICS 220: which words mean one, and how far apart they lie."""

import math

from webapp.ics.content import Content
from webapp.ics.plan.words import phrase_of, phrases_in, says_nothing
from webapp.ics.values import coordinates_of
from webapp.ics.values.positions import Coordinates
from webapp.ics.values.spelling import pattern, plain

KIND_WORDS = {"helibase": "helibase", "fixed_wing": "airbase", "dip_site": "dip", "helispot": "h"}
SYNONYMS = {
    "helibase": pattern(r"\b(heli base|hb)\b"),
    "airbase": pattern(r"\b((air ?)?tanker base|air attack base|air base|airport|airfield|atb)\b"),
    "dip": pattern(r"\bdip ?site\b"),
    "h": pattern(r"\b(helispot h|heli ?spot|hs)\b"),
}
LANDING_PLACE = pattern(r"\bh \d\d?\b(?! [a-z]{2}\b)|\bhelibase\b")
RADIUS = pattern(r"(?:radius:? ?)?(\d{0,4}[.,]?\d{1,4}) ?-?([a-z. ]*?) ?(?:radius)?")
NAUTICAL_MILES = {
    **dict.fromkeys(("", "nm", "nmi", "nauticalmile"), 1.0),
    **dict.fromkeys(("mi", "sm", "mile", "statutemile"), 1609.344 / 1852),
    **dict.fromkeys(("km", "kilometer", "kilometre"), 1000 / 1852),
}
EARTH_RADIUS = 3440.065
"""In nautical miles."""


class Places:
    def __init__(self, summary: Content) -> None:
        self._whole: set[str] = set()
        self._short: set[str] = set()
        for row in summary.expand("bases.*"):
            if name := _spoken(summary[f"{row}.name"]):
                kind = KIND_WORDS.get(summary[f"{row}.kind"], "helibase")
                short = " ".join(word for word in name.split() if word not in KIND_WORDS.values())
                self._whole |= {name, f"{short} {kind}", f"{kind} {short}"}
                self._short |= {short, kind, f"{short} base"}

    def lack(self, text: str) -> bool:
        """Where no base is listed at all, none is known to be missing."""
        if not self._whole or says_nothing(text) or coordinates_of(text):
            return False
        name = _spoken(text)
        return name not in self._short and self._whole.isdisjoint((name, *phrases_in(name.split())))


def is_landing_place(text: str) -> bool:
    """It names a helibase or a helispot, unlike "Division A"."""
    return LANDING_PLACE.search(_spoken(text)) is not None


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


def _spoken(name: str) -> str:
    phrase = phrase_of(name)
    for usual, others in SYNONYMS.items():
        phrase = others.sub(usual, phrase)
    return phrase
