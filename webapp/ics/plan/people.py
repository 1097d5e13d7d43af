"""Which names mean the same person, and which phone numbers the same phone."""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Generic, TypeVar

from webapp.ics.plan.words import LONGEST_NAME, says_nothing, words_of
from webapp.ics.values.names import ASIDE
from webapp.ics.values.phones import NOT_A_DIGIT, NUMBER, SHORTEST
from webapp.ics.values.spelling import pattern, plain, single_spaced

T = TypeVar("T")

BETWEEN_PEOPLE = re.compile(r"[/;&\n]|\band\b")
TRAINEE = pattern(r"\( ?t ?\)|\btrainee\b|-t$")
NO_PART_OF_A_NAME = {"jr", "sr", "ii", "iii", "iv", "dr", "mr", "ms", "mrs", "capt", "lt", "sgt"}
NICKNAMES = {
    **{"andy": "andrew", "bill": "william", "bob": "robert", "chuck": "charles", "dave": "david"},
    **{"dick": "richard", "jim": "james", "joe": "joseph", "kate": "katherine", "liz": "elizabeth"},
    **{"mike": "michael", "nick": "nicholas", "rick": "richard", "steve": "stephen"},
    **{"tom": "thomas", "tony": "anthony"},
}
"""Those that are not simply the start of the full name."""
MOST_NAMESAKES = 50
"""Among more people of one family name, only the whole name tells who is meant."""


@dataclass(frozen=True)
class Person:
    name: str
    """As typed."""
    words: tuple[str, ...]
    """Sorted, so that the order in which they were typed does not count."""
    family: str
    trainee: bool

    def is_same(self, other: "Person") -> bool:
        """They share a family name, and the shorter name's other words fit the longer one."""
        if self.family not in other.words and other.family not in self.words:
            return False
        fewer, more = sorted((self.words, other.words), key=len)
        spare = [word for word in more if word not in fewer]
        for word in sorted(set(fewer) - set(more), key=len, reverse=True):
            fitting = next((one for one in spare if _shortens(word, one)), None)
            if fitting is None:
                return False
            spare.remove(fitting)
        return True


class Register(Generic[T]):
    """Finds what is listed under a person, however the name is spelled, without a search."""

    def __init__(self, entries: Iterable[tuple[Person, T]] = ()) -> None:
        self._entries: dict[tuple[str, ...], list[T]] = {}
        self._families: dict[str, list[Person]] = defaultdict(list)
        for person, entry in entries:
            self.add(person, entry)

    def add(self, person: Person, entry: T) -> None:
        if person.words not in self._entries:
            self._families[person.family].append(person)
        self._entries.setdefault(person.words, []).append(entry)

    def __contains__(self, person: Person) -> bool:
        return person.words in self._entries or bool(self._alike(person))

    def find(self, person: Person) -> list[T]:
        """Nothing where the name could mean several people."""
        if person.words in self._entries:
            return self._entries[person.words]
        alike = self._alike(person)
        return self._entries[alike[0].words] if len(alike) == 1 else []

    def _alike(self, person: Person) -> list[Person]:
        families = (self._families.get(word, ()) for word in dict.fromkeys(person.words))
        near = (one for family in families if len(family) <= MOST_NAMESAKES for one in family)
        return [one for one in near if one.is_same(person)]


def people_in(text: str) -> list[Person]:
    """Those who share a position. "TBD" and "N/A" are nobody."""
    names = () if says_nothing(text) else map(single_spaced, BETWEEN_PEOPLE.split(text))
    return [person for name in names if not says_nothing(name) and (person := _person(name))]


def names_of(people: Sequence[Person]) -> str:
    """As one field names them, trainees last."""
    names = (
        f"{one.name} (T)" if one.trainee and not TRAINEE.search(one.name) else one.name
        for one in sorted(people, key=lambda one: one.trainee)
    )
    return " / ".join(dict.fromkeys(names))


def names_all(text: str, other: str) -> bool:
    """The text names everyone whom the other names."""
    named = Register((person, None) for person in people_in(text))
    return all(person in named for person in people_in(other))


def same_people(text: str, other: str) -> bool:
    return names_all(text, other) and names_all(other, text)


def phones_in(text: str) -> set[str]:
    """The digits of each number, without a leading 1 or an extension."""
    found = set()
    for number in NUMBER.finditer(plain(text)):
        if number["line"]:
            found.add((number["area"] or number["bracketed"]) + number["exchange"] + number["line"])
        elif not number["decimal"] and number[0].count(".") != 1:
            found.add(NOT_A_DIGIT.sub("", number[0]))
    return {digits for digits in found if len(digits) >= SHORTEST}


def share_a_phone(text: str, other: str) -> bool:
    """A number with no area code or country code is the same as the one that has it."""
    theirs = phones_in(other)
    return any(a.endswith(b) or b.endswith(a) for a in phones_in(text) for b in theirs)


@lru_cache(maxsize=4096)
def _person(name: str) -> Person | None:
    bare = ASIDE.sub(" ", TRAINEE.sub(" ", plain(name)))
    before_comma, whole = (
        [word for word in words_of(part) if word not in NO_PART_OF_A_NAME][:LONGEST_NAME]
        for part in (bare.partition(",")[0], bare)
    )
    if not whole:
        return None
    family = next((word for word in reversed(before_comma) if len(word) > 1), whole[-1])
    return Person(name, tuple(sorted(whole)), family, bool(TRAINEE.search(plain(name))))


def _shortens(word: str, other: str) -> bool:
    short, full = sorted((word, other), key=len)
    return short.isalpha() and (full.startswith(short) or NICKNAMES.get(short) == full)
