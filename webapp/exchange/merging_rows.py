"""Which row of a form an incoming row means, and whether two values say the same."""

import re
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator
from decimal import Decimal
from functools import lru_cache, partial
from itertools import islice

from webapp.ics.fields import Field, Rows
from webapp.ics.plan.divisions import branch_key_of, key_of
from webapp.ics.plan.fleet import tail_of
from webapp.ics.plan.people import people_in, same_people
from webapp.ics.plan.words import says_nothing, words_of
from webapp.ics.values.names import last_name_first
from webapp.ics.values.spelling import single_spaced

Values = dict[str, str]
"""A row's filled fields, by key."""

AIRCRAFT = ("n_number", "call_sign")
IDENTITIES: dict[str, tuple[str, ...]] = {
    "helicopter": AIRCRAFT,
    "fixed-wing aircraft": AIRCRAFT,
    "unmanned aircraft": ("identifier", "call_sign"),
    "extraction aircraft": ("kind aircraft", "aircraft", "kind"),
    "person": ("name position", "name", "position"),
    "mission": ("function start from to",),
    "place": ("name", "location"),
    "frequency": ("function", "am fm"),
    "channel": ("name", "function rx_frequency"),
    "resource": ("request_number", "n_number", "identifier", "name", "call_sign"),
    "assignment": ("division branch", "division"),
    "division or group": ("name", "supervisor"),
    "branch": ("name", "director"),
    "method": ("value", "kind"),
    "representative": ("name", "agency"),
    "technical specialist": ("name", "specialty"),
    "channel or contact": ("name function",),
}
"""By a list's noun, the fields that tell its rows apart, the surest first. Or its summary's."""
DECISIVE = (
    "n_number",
    "request_number",
    "name",
    "function",
    "branch",
    "identifier",
    "kind",
    "aircraft",
)
"""Rows that differ in one of these are never matched by something less sure."""
MOST_CANDIDATES = 20
DECIMAL = re.compile(r"(?<![\d.])\d{1,4}[.,]\d{1,6}(?![\d.])")
NUMERIC_TYPES = ("am", "fm", "frequency", "tone", "contact")


def pairs(rows: Rows, incoming: dict[str, Values], present: dict[str, Values]) -> dict[str, str]:
    """For each incoming row, the present row that it means, if any. None is given twice."""
    fields = {one.key: one for one in rows.fields}
    found: dict[str, str] = {}
    free = dict(present)

    def meanings(keys: list[str], values: Values) -> tuple[Hashable, ...]:
        return tuple(_meaning(rows, fields[key], values.get(key, "")) for key in keys)

    def identity(keys: list[str], values: Values) -> Hashable:
        return any(said := meanings(keys, values)) and said

    def pair_by(key: Callable[[Values], Hashable], fit: Callable[[Values, Values], bool]) -> None:
        unpaired = [row for row in incoming if row not in found]
        index: dict[Hashable, list[str]] = defaultdict(list)
        for row in reversed(free) if unpaired else ():
            index[key(free[row])].append(row)
        for row in unpaired if index else ():
            alike = index.get(mine, []) if (mine := key(incoming[row])) else []
            for place in islice(reversed(range(len(alike))), MOST_CANDIDATES):
                if fit(incoming[row], free[alike[place]]):
                    found[row] = alike.pop(place)
                    del free[found[row]]
                    break

    def could_be(tier: int, new: Values, old: Values) -> bool:
        if "request_number" in tiers[tier] and _is_refilled(new, old):
            return False
        surer = (key for keys in tiers[:tier] for key in keys if key in DECISIVE)
        both = [key for key in (*surer, *tiers[tier]) if key in new and key in old]
        people = (key for key in both if _is_person(fields[key]))
        return all(meanings([key], new) == meanings([key], old) for key in both) and all(
            same_people(new[key], old[key]) for key in people
        )

    def says_no_more(new: Values, old: Values) -> bool:
        return all(same(fields[key], text, old.get(key, "")) for key, text in new.items())

    tiers = list(_tiers(rows))
    pair_by(lambda values: (frozenset(values.items()),), lambda new, old: True)
    # Of several rows with one name, those that have not changed find each other first.
    for keys in tiers:
        pair_by(partial(identity, keys), says_no_more)
    for tier, keys in enumerate(tiers):
        pair_by(partial(identity, keys), partial(could_be, tier))
    return found


def same(field: Field, text: str, other: str) -> bool:
    """Spacing, and the zeros at the end of a frequency, make no difference."""
    if text == other:
        return True
    if field.type in NUMERIC_TYPES:
        return _by_value(text) == _by_value(other)
    return text.split() == other.split()


def is_respelling(rows: Rows, field: Field, text: str, other: str) -> bool:
    """It names the row as the form does, in other words: "Reyes, Ana" or "h1"."""
    names_it = any(field.key in keys for keys in _tiers(rows)) and field.type != "choice"
    if not names_it or ("(T)" in text) != ("(T)" in other):
        return False
    alike = _meaning(rows, field, text) == _meaning(rows, field, other) != ""
    return alike and (not _is_person(field) or same_people(text, other))


def _tiers(rows: Rows) -> Iterator[list[str]]:
    known = {one.key for one in rows.fields}
    for tier in IDENTITIES.get(rows.noun, rows.summary[:1]):
        if known.issuperset(tier.split()):
            yield tier.split()


def _is_refilled(new: Values, old: Values) -> bool:
    """Someone else has the request now, and must not be given the last holder's phone."""
    names = [one["name"] for one in (new, old) if "name" in one]
    tails = {tail_of(one.get("n_number", "")) for one in (new, old)} - {""}
    return len(tails) > 1 or (len(names) == 2 and not same_people(*names))


def _is_person(field: Field) -> bool:
    return "name" in (field.type, *field.types.values())


def _meaning(rows: Rows, field: Field, text: str) -> Hashable:
    if not text or says_nothing(text):
        return ""
    if field.type == "n_number":
        return tail_of(text)
    if _is_person(field):
        return _person(text)
    if field.type in NUMERIC_TYPES or field.types or field.type == "position":
        return _by_value(text)
    if "division" in (field.key, rows.noun.split()[0]):
        return key_of(text)
    if "branch" in (field.key, rows.noun):
        return branch_key_of(text)
    return tuple(word for word in words_of(text) if word != "to")


@lru_cache(maxsize=4096)
def _person(name: str) -> Hashable:
    """The family name and the first given name: dispatch knows middle names, and nobody else."""
    people, words = people_in(name), words_of(last_name_first(name))
    if not people or people[0].family not in words or re.search(r"\d", name):
        return tuple(words_of(name))
    return frozenset(words[: words.index(people[0].family) + 2])


def _by_value(text: str) -> str:
    def shortest(number: re.Match[str]) -> str:
        return f"{Decimal(number[0].replace(',', '.')).normalize():f}"

    return DECIMAL.sub(shortest, single_spaced(text)).casefold()
