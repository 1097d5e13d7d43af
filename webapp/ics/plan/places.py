"""The bases and helispots of an ICS 220: which words mean one."""

from webapp.ics.content import Content
from webapp.ics.plan.words import phrase_of, phrases_in, says_nothing
from webapp.ics.values import coordinates_of
from webapp.ics.values.distances import EARTH_RADIUS as EARTH_RADIUS
from webapp.ics.values.distances import NAUTICAL_MILES as NAUTICAL_MILES
from webapp.ics.values.distances import RADIUS as RADIUS
from webapp.ics.values.distances import distance as distance
from webapp.ics.values.distances import radius_of as radius_of
from webapp.ics.values.spelling import pattern

KIND_WORDS = {"helibase": "helibase", "fixed_wing": "airbase", "dip_site": "dip", "helispot": "h"}
SYNONYMS = {
    "helibase": pattern(r"\b(heli base|hb)\b"),
    "airbase": pattern(r"\b((air ?)?tanker base|air attack base|air base|airport|airfield|atb)\b"),
    "dip": pattern(r"\bdip ?site\b"),
    "h": pattern(r"\b(helispot h|heli ?spot|hs)\b"),
}
LANDING_PLACE = pattern(r"\bh \d\d?\b(?! [a-z]{2}\b)|\bhelibase\b")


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


def _spoken(name: str) -> str:
    phrase = phrase_of(name)
    for usual, others in SYNONYMS.items():
        phrase = others.sub(usual, phrase)
    return phrase
