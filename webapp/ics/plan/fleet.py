"""A plan's aircraft: which words mean the same one, and what kind each is."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from webapp.ics.air import aircraft
from webapp.ics.content import Content, beside
from webapp.ics.forms.ics220.rules import IS_AIRTANKER
from webapp.ics.forms.ics220.sections import ALL_AIRCRAFT
from webapp.ics.plan.words import phrase_of, says_nothing
from webapp.ics.values.identifiers import DRONE
from webapp.ics.values.spelling import matching, pattern, plain
from webapp.ics.values.statuses import CANNOT_FLY, ORDERED_AS_NEEDED
from webapp.ics.worksheet import NONE, count_of

HELICOPTER, FIXED_WING = "helicopter", "fixed-wing aircraft"
AIR_TACTICAL = "air tactical aircraft"
UNMANNED = "unmanned aircraft"
KINDS = {
    # First, as a drone has rotors or a fixed wing too.
    UNMANNED: r"(?:(?:fixed|rotor|rotary) wing (?:type \d )?)?(?:s?uas|uavs?|drones?|unmanned)",
    HELICOPTER: r"helicopters?|helos?|helitankers?|copters?|rotor wing|hel?(?= [123])",
    "airtanker": r"air ?tankers?|seats?|v?lats?",
    AIR_TACTICAL: r"air (?:tactical|attack)",
    "scooper": r"scoopers?",
    "lead plane": r"lead ?planes?",
    FIXED_WING: r"fixed wing",
}
KIND = pattern("|".join(rf"\b({words})\b" for words in KINDS.values()))
N_NUMBER = pattern(r"\bn[1-9]\d{0,4}[a-hj-np-z]{0,2}\b")
SIZES = {"i": "1", "ii": "2", "iii": "3", "iv": "4", "heavy": "1", "medium": "2", "light": "3"}
SIZE = r"(?:(?:type|t) ([1-4]|i{1,3}|iv)|(heavy|medium|light))\b"
CATEGORY = r"(?:standard|std|limited|ltd|restricted|[slr])"
"""What follows a helicopter's type, as in `2S` and `1R`."""
SIZE_BEFORE = pattern(rf"(?<!or )\b(?:{SIZE}(?: {CATEGORY})?|([1-3]) {CATEGORY}) $")
SIZE_AFTER = pattern(r" (?:type |t )?([1-4]|i{1,3}|iv)\b(?! (?:or|\d|crew|hand|load))")
ANY_SIZE = pattern(rf"\b{SIZE}|^(?:type |t )?([1-4])(?: {CATEGORY})?$")
ON_THE_GROUND = pattern(
    r"\b(crews?|crewmembers?|modules?|managers?|coordinators?|supervisors?|base|trucks?|tenders?"
    r"|pilots?|leaders?|specialists?)\b"
)
MEDEVAC = pattern(r"\bmed[ei]?-? ?e?vac\b|\bair ambulance\b")
MARK = pattern(r"\b(?:[a-z]{1,2}-?)?(\d[\da-z]{1,4})\b|\bc-?[fgi]-?[a-z]{3}\b")
TAIL_OR_CALL_SIGN = pattern(r"\b(n-?\d[\da-z]{1,4}|[a-z]{1,2}-\d[\da-z]{2,4}|\d{1,3}[a-z]{2})\b")
CATALOGUE = {
    phrase_of(model): f"{entry['type']} {noun}"
    for noun, models in ((HELICOPTER, aircraft.HELICOPTERS), ("", aircraft.FIXED_WING))
    for model, entry in models.items()
}


class Kind(NamedTuple):
    name: str
    size: str = ""
    """The digit of its ICS type. Empty is any, or unknown."""

    def __str__(self) -> str:
        return f"Type {self.size} {self.name}" if self.size else self.name

    @property
    def list(self) -> str:
        return {HELICOPTER: "helicopters", UNMANNED: "uas"}.get(self.name, "fixed_wing")

    def may_be(self, other: "Kind") -> bool:
        """Nothing that is known of the two tells them apart."""
        names = {self.name, other.name} - {FIXED_WING}
        return (
            self.list == other.list and len(names) < 2 and len({self.size, other.size} - {""}) < 2
        )


@dataclass(frozen=True)
class Aircraft:
    row: str
    n_number: str
    call_sign: str
    kind: Kind
    can_fly: bool = True

    @property
    def label(self) -> str:
        return self.n_number or self.call_sign

    @property
    def marks(self) -> set[str]:
        """A call sign is often the last three characters of the tail."""
        return {
            tail_of(self.n_number)[-3:],
            *marks_in(self.n_number),
            *marks_in(self.call_sign),
        } - {""}


@dataclass(frozen=True)
class Need:
    """What one column of the ICS 215 requires, where that is aircraft."""

    column: str
    kind: Kind
    counts: dict[str, int]
    """By assignment row."""

    @property
    def total(self) -> int:
        return sum(self.counts.values())


class Fleet:
    """The aircraft that an ICS 220 lists."""

    def __init__(self, summary: Content) -> None:
        self.summary = summary
        self.aircraft = [
            Aircraft(
                row,
                _known(summary[registration_of(row)]),
                _known(summary[f"{row}.call_sign"]),
                _kind_listed(summary, row),
                not matching(CANNOT_FLY, summary[f"{row}.available"]),
            )
            for key in ALL_AIRCRAFT
            for row in summary.expand(f"{key}.*")
        ]
        self._marked: dict[str, list[Aircraft]] = defaultdict(list)
        for one in self.aircraft:
            for mark in one.marks:
                self._marked[mark].append(one)

    def named_in(self, text: str) -> list[Aircraft]:
        marks = sorted(marks_in(text))
        found = [one for mark in marks for one in self._marked.get(mark, ())]
        # N412MV is H-2MV, for as long as that row has no N-number to say otherwise.
        by_ending = (one for mark in marks for one in self._marked.get(mark[-3:], ()))
        return list(dict.fromkeys(found or (one for one in by_ending if not one.n_number)))

    def for_medevac(self) -> dict[Aircraft, str]:
        """Each one with the path that makes it a medevac aircraft."""
        paths = {one: f"{one.row}.assignment" for one in self.aircraft if one.label}
        assigned = {one: p for one, p in paths.items() if MEDEVAC.match(plain(self.summary[p]))}
        on_alert = self.named_in(self.summary["ready_alert.medevac"])
        in_the_grid = {
            one: path
            for path in self.summary.expand("extraction.*.aircraft")
            if self.summary[beside(path, "kind")] in ("medevac", "")
            for one in self.named_in(self.summary[path])
        }
        return assigned | in_the_grid | dict.fromkeys(on_alert, "ready_alert.medevac")

    def is_for_extraction(self, *names: str) -> bool:
        """The grid of medevac, short-haul and hoist has it, be it listed or from outside."""
        return any(not self._extraction_marks.isdisjoint(marks_in(name)) for name in names)

    @cached_property
    def _extraction_marks(self) -> set[str]:
        names = [self.summary[path] for path in self.summary.expand("extraction.*.aircraft")]
        listed = (one.marks for name in names for one in self.named_in(name))
        return set().union(*map(marks_in, names), *listed)

    def stands_for_any_number(self, one: Aircraft) -> bool:
        """A row such as "Airtankers / Lead", which are ordered as they are needed."""
        is_a_class = one.call_sign and not one.n_number and not re.search(r"\d", one.call_sign)
        return bool(is_a_class) and matching(
            ORDERED_AS_NEEDED, self.summary[f"{one.row}.available"]
        )

    def shortfalls(self, needs: Iterable[Need]) -> list[tuple[Need, int]]:
        """How many aircraft that can fly each need lacks. The most exact needs are met first."""
        flying = [one for one in self.aircraft if one.can_fly]
        spare = Counter(one.kind for one in flying)
        endless = {one.kind for one in flying if self.stands_for_any_number(one)}
        found = []
        for need in sorted(needs, key=lambda need: _vagueness(need.kind)):
            lacking = 0 if any(map(need.kind.may_be, endless)) else need.total
            for kind in sorted(filter(need.kind.may_be, spare), key=_vagueness):
                taken = min(lacking, spare[kind])
                spare[kind] -= taken
                lacking -= taken
            if lacking:
                found.append((need, lacking))
        return found


def registration_of(row: str) -> str:
    """The path of an aircraft's N-number, or of what an unmanned one has in its place."""
    return f"{row}.{'identifier' if row.startswith('uas.') else 'n_number'}"


def tail_of(n_number: str) -> str:
    """`412mv` for "N412MV" and "n 412-mv"."""
    return re.sub(r"^n(?=\d)", "", _compact(_known(n_number)))


def marks_in(text: str) -> set[str]:
    """Whatever in it could be a tail number or a call sign: the whole, or a word with digits."""
    found = (mark[1] or mark[0] for mark in MARK.finditer(plain(text)))
    return {tail_of(text), *(_compact(mark) for mark in found if len(mark) > 2)} - {""}


def kind_in(text: str) -> Kind | None:
    """The first kind of aircraft that it speaks of, with the type that stands next to it."""
    phrase = phrase_of(text)
    found = KIND.search(phrase)
    if not found:
        return None
    name = list(KINDS)[(found.lastindex or 1) - 1]
    size = SIZE_BEFORE.search(phrase, 0, found.start()) or SIZE_AFTER.match(phrase, found.end())
    if size and size.lastindex == 2 and name != HELICOPTER:
        size = None  # A heavy airtanker is a Type 1 or a Type 2.
    return Kind(name, _size(size))


def needs_of(worksheet: Content) -> list[Need]:
    needs = []
    for column in worksheet.rows.get("resources", ()):
        name = worksheet[f"resources.{column}.name"]
        if (kind := kind_in(name)) and not ON_THE_GROUND.search(name):
            cells = {
                row: count_of(worksheet[f"{row}.counts.{column}.required"]) or NONE
                for row in worksheet.expand("assignments.*")
            }
            counts = {row: count.singles for row, count in cells.items() if count.singles}
            needs.append(Need(f"resources.{column}", kind, counts))
    return needs


def air_ambulances(medical_plan: Content) -> dict[str, str]:
    """By row, the words that say which aircraft it is."""
    return {
        row: _known(medical_plan[f"{row}.n_number"]) or _known(medical_plan[f"{row}.name"])
        for row in medical_plan.expand("ambulances.*")
        if medical_plan[f"{row}.kind"] == "air" or _known(medical_plan[f"{row}.n_number"])
    }


def tail_on_roster(roster: Content, row: str) -> str:
    """At check-in it is often typed as the identifier, which is the first box for it."""
    name = plain(roster[f"{row}.name"])
    found = N_NUMBER.search(name) or next(filter(None, map(DRONE.fullmatch, name.split())), None)
    return roster[f"{row}.n_number"] or (found[0].upper() if found else "")


def kind_on_roster(roster: Content, row: str) -> Kind | None:
    said = [roster[f"{row}.{key}"] for key in ("position", "type", "resource_kind", "category")]
    said += [CATALOGUE.get(phrase_of(roster[f"{row}.make_model"]), ""), roster[f"{row}.name"]]
    kind = next(filter(None, map(kind_in, said)), None)
    if DRONE.fullmatch(tail_on_roster(roster, row)) and (not kind or kind.name != UNMANNED):
        kind = Kind(UNMANNED)
    return kind and Kind(kind.name, _size(ANY_SIZE.search(phrase_of(said[1]))) or kind.size)


def type_on_roster(roster: Content, row: str) -> str:
    """As the ICS 220 would have it."""
    typed, kind = roster[f"{row}.type"], kind_on_roster(roster, row)
    return typed if (typed and not typed.isdigit()) or not kind else type_for(kind)


def type_for(kind: Kind) -> str:
    if kind.name in (HELICOPTER, UNMANNED) and kind.size:
        return f"Type {kind.size}"
    return str(kind).removesuffix(" aircraft").capitalize()


def _kind_listed(summary: Content, row: str) -> Kind:
    typed = summary[f"{row}.type"]
    model = kind_in(CATALOGUE.get(phrase_of(summary[f"{row}.make_model"]), ""))
    kind = kind_in(typed) or model or Kind(FIXED_WING)
    size = kind.size if kind_in(typed) else _size(ANY_SIZE.search(phrase_of(typed)))
    size = size or (model.size if model else "")
    if row.startswith("helicopters."):
        return Kind(HELICOPTER, size)
    if row.startswith("uas."):
        return Kind(UNMANNED, size)
    if summary[f"{row}.role"] == "air_tactical":
        return Kind(AIR_TACTICAL)
    if pattern(IS_AIRTANKER.matches).search(typed):
        return Kind("airtanker", size)
    return Kind(kind.name if kind.list == "fixed_wing" else FIXED_WING, size)


def _size(found: re.Match[str] | None) -> str:
    word = next(filter(None, found.groups()), "") if found else ""
    return SIZES.get(word, word)


def _vagueness(kind: Kind) -> tuple[bool, bool]:
    return kind.name == FIXED_WING, not kind.size


def _compact(text: str) -> str:
    return re.sub("[^a-z0-9]", "", plain(text).lower())


def _known(text: str) -> str:
    return "" if says_nothing(text) else plain(text)
