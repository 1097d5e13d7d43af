"""The bases and helispots of an ICS 220: which words mean one."""

from collections.abc import Iterator
from functools import cached_property

from webapp.ics.content import Content
from webapp.ics.plan.words import phrase_of, phrases_in, says_nothing
from webapp.ics.values import coordinates_of
from webapp.ics.values.distances import EARTH_RADIUS as EARTH_RADIUS
from webapp.ics.values.distances import NAUTICAL_MILES as NAUTICAL_MILES
from webapp.ics.values.distances import RADIUS as RADIUS
from webapp.ics.values.distances import distance as distance
from webapp.ics.values.distances import radius_of as radius_of
from webapp.ics.values.spelling import pattern

KIND_WORDS = {
    "helibase": "helibase",
    "fixed_wing": "airbase",
    "dip_site": "dip",
    "helispot": "h",
    "sling_site": "sling",
    "hazard": "hazard",
}
SYNONYMS = {
    "helibase": pattern(r"\b(heli base|hb)\b"),
    "airbase": pattern(r"\b((air ?)?tanker base|air attack base|air base|airport|airfield|atb)\b"),
    "dip": pattern(r"\bdip ?site\b"),
    "sling": pattern(r"\bsling ?site\b"),
    "h": pattern(r"\b(helispot h|heli ?spot|hs)\b"),
}
LANDING_PLACE = pattern(r"\bh \d\d?\b(?! [a-z]{2}\b)|\bhelibase\b")
HELISPOT = pattern(r"h \d\d?$")
BETWEEN_PLACES = pattern(r"[,;/&+>→]|\b(?:and|or|then|to)\b")
LONG_WORD = pattern(r"[a-z]{5,}")
"""In a shorter word, as in RBG and RDM or DIV A and DIV M, one letter makes another place."""
LONGEST_SPELLING = 40


class Places:
    def __init__(self, summary: Content) -> None:
        self._whole: set[str] = set()
        self._short: set[str] = set()
        self._names: dict[str, str] = {}
        for row in summary.expand("bases.*"):
            if name := _spoken(summary[f"{row}.name"]):
                kind = KIND_WORDS.get(summary[f"{row}.kind"], "helibase")
                short = " ".join(word for word in name.split() if word not in KIND_WORDS.values())
                self._whole |= {name, f"{short} {kind}", f"{kind} {short}"}
                self._short |= {short, kind, f"{short} base"}
                spellings = (name, short, f"{short} {kind}", f"{short} base")
                self._names |= dict.fromkeys(spellings, summary[f"{row}.name"])

    def lack(self, text: str) -> bool:
        """Where no base is listed at all, none is known to be missing."""
        if not self._whole or says_nothing(text) or coordinates_of(text):
            return False
        name = _spoken(text)
        return name not in self._short and self._whole.isdisjoint((name, *phrases_in(name.split())))

    def missing_from(self, text: str) -> str:
        """The helibase or helispot that the text names and the list lacks, or nothing.

        An airport, a town or a launch site is a place from which to fly without being listed.
        """
        parts = [part.strip() for part in BETWEEN_PLACES.split(text)]
        # A listed name may itself hold a comma or an "and", so beside one only helispots count.
        listed = not self.lack(text)
        for part in parts:
            plainly = HELISPOT.match(_spoken(part)) if listed else is_landing_place(part)
            if plainly and self.lack(part):
                return part
        return ""

    def meant_by(self, text: str) -> str:
        """The listed name from which the text differs by a slip of one letter, or nothing."""
        slips = _with_a_letter_less(_spoken(text)) if self.lack(text) else ()
        return next((self._slips[slip] for slip in slips if slip in self._slips), "")

    @cached_property
    def _slips(self) -> dict[str, str]:
        return {
            slip: name
            for spelling, name in self._names.items()
            if LONG_WORD.search(spelling)
            for slip in _with_a_letter_less(spelling)
        }


def is_landing_place(text: str) -> bool:
    """It names a helibase or a helispot, unlike "Division A"."""
    return LANDING_PLACE.search(_spoken(text)) is not None


def _with_a_letter_less(phrase: str) -> Iterator[str]:
    """The phrase, and each way to drop a letter. Two phrases a slip apart share one of these."""
    if len(phrase) <= LONGEST_SPELLING:
        yield phrase
        for word in LONG_WORD.finditer(phrase):
            yield from (phrase[:at] + phrase[at + 1 :] for at in range(*word.span()))


def _spoken(name: str) -> str:
    phrase = phrase_of(name)
    for usual, others in SYNONYMS.items():
        phrase = others.sub(usual, phrase)
    return phrase
