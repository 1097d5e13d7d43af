"""Which of a plan's divisions and groups each channel of the ICS 205 reaches."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field, replace

from webapp.ics.plan.audience import (
    ASIDES,
    BETWEEN,
    BRANCH,
    DIVISION,
    EVERYONE,
    GROUPS,
    KINDS,
    LABELS,
    REPEATER,
    audience_of,
    parts_of,
    tokens_of,
)
from webapp.ics.plan.divisions import LETTERED, Division, branch_key_of, keys_within
from webapp.ics.plan.radio import Line, is_am
from webapp.ics.plan.words import LONGEST_NAME, says_nothing

FOR_ALL = {"command", "air/ground"}
"""The functions that serve every division, unless the ICS 205 assigns them to some."""
FOR_THE_LINE = {*FOR_ALL, "tactical"}
AIRCRAFT = {
    *("air", "aircraft", "aviation", "aerial", "helicopter", "helicopters", "helos", "rotor"),
    *("rotors", "rotary", "wing", "airtanker", "airtankers", "tanker", "tankers", "pilots"),
    *("seats", "scoopers", "atgs", "hlco", "helco", "aobd", "uas", "bucket", "retardant"),
}
OFF_THE_LINE = {
    *("logistics", "logs", "support", "supply", "camp", "camps", "base", "icp", "security"),
    *("facilities", "food", "drivers", "transportation", "staging", "dispatch", "ecc", "comms"),
    *("communications", "medical", "med", "medic", "medics", "medevac", "medivac", "ems", "emts"),
    *("ambulance", "ambulances", "rems", "emergency", "emergencies", "deck", "helibase", "ramp"),
    *("helibases", "helispot", "helispots", "helitack", "tolc", "staff", "overhead", "imt"),
    *("safety", "planning", "plans", "finance", "information", "pio", "weather", "travel"),
    *("law", "sheriff", "police", "evacuation", "evacuations", "interop", "mutual", "calling"),
    *("spare", "unassigned", "unused", "reserve", "reserved", "available", "future", "expansion"),
    *("contingency", "initial", "ia"),
}
"""Who has a channel and no ICS 204, and what a channel is called that nobody has yet."""
IN_RESERVE = {"backup", "alternate", "alt", "secondary"}
SEVERAL = {"divisions", "divs", "div", "groups", "grps", "branches"}
THE_REST = {"other", "others", "remaining", "rest"}
NO_PART_OF_A_NAME = {*KINDS, "(", ")"}
STEM = 5
"""So many letters of a name count: "Struct" and "Structures" are "Structure"."""


@dataclass
class Reach:
    keys: set[str] = field(default_factory=set)
    """Of the divisions that it reaches."""
    names_some: bool = False
    """It names a division, group or branch, which the plan may not have."""
    is_unclear: bool = False
    """It has words that say neither a division nor someone else."""
    is_for_others: bool = False
    is_for_aircraft: bool = False
    is_for_all: bool = False
    is_for_the_rest: bool = False


class Organization:
    """A plan's divisions, found by letter, name or branch without a search."""

    def __init__(self, divisions: Iterable[Division]) -> None:
        self.divisions = {division.key: division for division in divisions}
        self._labelled: dict[str, set[str]] = defaultdict(set)
        self._in_branch: dict[str, set[str]] = defaultdict(set)
        self._with_stem: dict[str, set[str]] = defaultdict(set)
        self._stems: dict[str, set[str]] = {}
        self._called: dict[tuple[str, ...], str] = {}
        self._groups: set[str] = set()
        for division in self.divisions.values():
            self._index(division)

    def _index(self, division: Division) -> None:
        key, tokens = division.key, tokens_of(division.name)
        self._in_branch[branch_key_of(division.branch)].add(key)
        telling = tuple(token for token in tokens if token not in NO_PART_OF_A_NAME)
        is_lettered = LETTERED.fullmatch(key) is not None
        # These would be misread as a range or a list: "A-C", "Search and Rescue".
        is_odd = telling[1:-1] == ("-",) if is_lettered else GROUPS.isdisjoint(tokens[-2:-1])
        if len(telling) > 1 and is_odd:
            self._called[telling] = key
        labels = keys_within(key) if is_lettered else set()
        if not is_lettered and DIVISION.intersection(tokens):
            labels = LABELS.intersection(tokens)
        for label in labels:
            self._labelled[label].add(key)
        if not labels or GROUPS.intersection(tokens):
            self._groups.add(key)
        if not labels:
            self._stems[key] = _stems(token for token in telling if token not in BETWEEN)
            for stem in self._stems[key]:
                self._with_stem[stem].add(key)

    def reach_of(self, lines: Iterable[Line]) -> dict[Line, Reach]:
        found = {line: self._reach(line) for line in lines}
        served: dict[frozenset[str], set[str]] = defaultdict(set)
        for line, reach in found.items():
            if not reach.is_for_all:
                served[line.functions] |= reach.keys
        for line, reach in found.items():
            if reach.is_for_all and reach.is_for_the_rest:
                reach.keys -= served[line.functions]
        return found

    def _reach(self, line: Line) -> Reach:
        tokens = [] if says_nothing(line.assignment) else tokens_of(line.assignment)
        if not tokens:
            # A channel may be named for its division: "Div A Tac".
            named = (one for one in map(tokens_of, (line.function, line.name)) if KINDS & {*one})
            tokens = next((one for one in named if self._read(one).keys), [])
        reach, left_out = map(self._read, parts_of(tokens))
        # The ground's radios hold no AM.
        reach.is_for_all &= not (line.channel and is_am(line.channel.receive))
        if not (reach.keys or reach.names_some or reach.is_unclear or reach.is_for_others):
            serving = {"air/ground"} if reach.is_for_aircraft else FOR_ALL
            reach.is_for_all |= bool(line.functions & serving)
            in_reserve = not tokens or not IN_RESERVE.isdisjoint(tokens)
            reach.is_unclear = not (reach.is_for_all or reach.is_for_aircraft or in_reserve)
        keys = self.divisions.keys() if reach.is_for_all else reach.keys
        return replace(reach, keys=keys - left_out.keys)

    def _read(self, tokens: list[str]) -> Reach:
        reach = Reach()
        audience = audience_of(self._without_names(tokens, reach))
        labelled = set().union(*(self._labelled.get(label, ()) for label in audience.divisions))
        branches = set(audience.branches)
        for phrase in dict.fromkeys(map(tuple, audience.phrases)):
            branch = branch_key_of(" ".join(word for word in phrase if word not in ASIDES))
            if branch and branch in self._in_branch and not branch.isdigit():
                branches.add(branch)
            else:
                self._read_phrase(phrase, reach)
        # "Branch I, Div A" says where Division A is, and "Branch I, all divisions" which all.
        members = (self._in_branch.get(branch, set()) for branch in branches)
        reach.keys.update(labelled, *(keys for keys in members if keys.isdisjoint(labelled)))
        if audience.divisions or branches:
            reach.names_some, reach.is_for_all = True, False
        # Nor is it for all in "Structure Group, all engines", or in "Type 1 crews".
        is_narrowed = reach.keys or (reach.is_unclear and "all" not in tokens)
        if is_narrowed and SEVERAL.isdisjoint(tokens):
            reach.is_for_all = False
        return reach

    def _without_names(self, tokens: list[str], reach: Reach) -> list[str]:
        """Takes out each whole name of several words, the longest first."""
        rest: list[str] = []
        telling = [at for at, token in enumerate(tokens) if token not in NO_PART_OF_A_NAME]
        start = taken = 0
        while self._called and start < len(telling):
            places = telling[start : start + LONGEST_NAME]
            while places and tuple(tokens[at] for at in places) not in self._called:
                places.pop()
            if places:
                reach.keys.add(self._called[tuple(tokens[at] for at in places)])
                # Its "Div" or "Group" goes with it, or that would mean all of them.
                first, last = places[0], places[-1] + 1
                first -= not KINDS.isdisjoint(tokens[first - 1 : first])
                rest += [*tokens[taken:first], ";"]
                taken = last + (not GROUPS.isdisjoint(tokens[last : last + 1]))
            start += len(places) or 1
        return rest + tokens[taken:]

    def _read_phrase(self, phrase: tuple[str, ...], reach: Reach) -> None:
        words = set(phrase)
        telling = words - ASIDES - KINDS - EVERYONE
        is_named = not KINDS.isdisjoint(words)
        off_the_line = bool(telling & AIRCRAFT or telling & OFF_THE_LINE)
        loosely = telling.isdisjoint(AIRCRAFT) and (is_named or not off_the_line)
        if (telling or is_named) and (keys := self._named(words, telling, loosely)):
            reach.keys |= keys
        elif off_the_line:
            reach.is_for_aircraft |= not telling.isdisjoint(AIRCRAFT)
            reach.is_for_others |= telling.isdisjoint(AIRCRAFT)
        elif telling and (is_named or words.isdisjoint(REPEATER)):
            reach.names_some |= is_named
            reach.is_unclear = True
        elif words.isdisjoint(EVERYONE) and words.isdisjoint(SEVERAL):
            return
        elif words & GROUPS and not words & (DIVISION | BRANCH):
            reach.keys |= self._groups
            reach.names_some = True
        else:
            reach.is_for_all = True
            reach.is_for_the_rest |= not words.isdisjoint(THE_REST)

    def _named(self, words: set[str], telling: set[str], loosely: bool) -> set[str]:
        """The groups with the fullest name that is said, or else those of which a part is said."""
        said, core = _stems(words - KINDS), _stems(telling)
        near = set().union(*(self._with_stem.get(stem, ()) for stem in said))
        if not loosely:
            # "Ground Support" is not the Support Group.
            return {key for key in near if self._stems[key] == _stems(words - ASIDES - KINDS)}
        whole = [key for key in near if self._stems[key] <= said]
        longest = max((len(self._stems[key]) for key in whole), default=0)
        fullest = {key for key in whole if len(self._stems[key]) == longest}
        return fullest or {key for key in near if core and core <= self._stems[key]}


def _stems(words: Iterable[str]) -> set[str]:
    return {word.removesuffix("s")[:STEM] or word for word in words}
