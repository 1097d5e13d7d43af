"""Reads the ICS 205's Assignment: "Div A-C, Z", "Branches I & II", "All except Structure Grp"."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from string import ascii_lowercase

from webapp.ics.plan.divisions import GROUP, NUMERALS, PHONETIC
from webapp.ics.plan.words import LONGEST_NAME
from webapp.ics.values.names import folded

DIVISION = {"division", "divisions", "div", "divs", "divn"}
GROUPS = {*GROUP, "groups", "grps"}
BRANCH = {"branch", "branches", "br"}
KINDS = DIVISION | GROUPS | BRANCH
RANGE = {"-", "to", "thru", "through"}
BETWEEN = {*RANGE, *",;/&+():", "and", "or", "plus"}
EXCEPT = {"except", "excepting", "excluding", "excl", "exc", "but", "not", "less", "minus"}
REPEATER = {"repeater", "rpt", "rptr"}
ASIDES = {
    *("a", "an", "the", "for", "of", "on", "in", "at", "as", "by", "with", "only", "use", "used"),
    *("assigned", "needed", "primary", "pri", "secondary", "sec", "backup", "alternate", "alt"),
    *("command", "cmd", "tactical", "tactics", "tac", "net", "network", "channel", "ch", "freq"),
    *("frequency", *REPEATER, "direct", "simplex", "linked", "traffic", "main"),
    *("day", "days", "night", "nights", "shift", "shifts", "shared", "both", "airground"),
}
"""Words that say how a channel is used, and not by whom."""
EVERYONE = {
    *("all", "every", "each", "everyone", "everybody", "entire", "whole", "incident", "wide"),
    *("fire", "fireline", "line", "field", "ground", "operations", "operational", "ops", "section"),
    *("resources", "personnel", "units", "forces", "crews", "engines", "firefighters", "users"),
    *("supervisors", "directors", "other", "others", "remaining", "rest"),
}

LETTERS = (*ascii_lowercase, *(letter * 2 for letter in ascii_lowercase))
NUMBERS = tuple(map(str, range(100)))
LABELS = {*LETTERS, *NUMBERS}
RESPELLINGS = (
    (re.compile(r"\bx-ray\b"), "xray"),
    (re.compile(r"\bdiv(?=[a-df-rt-z]\b)"), "div "),
    (re.compile(r"\bother than\b|\bapart from\b|\bwith the exception of\b"), "except"),
    (re.compile(r"\bnot (?:used|assigned|in use)\b"), "unassigned"),
    (
        re.compile(r"\bair ?[-/]? ?(?:to ?-? ?)?(?:ground|gnd)\b|\bground[ -]to[ -]air\b"),
        "airground",
    ),
    # Behind "Div", A/G is two divisions.
    (re.compile(r"(?<!div )(?<!divs )(?<!sion )(?<!sions )(?<!/)\ba/g\b(?!/)"), "airground"),
    (re.compile(r"\b(?:via|using)\b[^,;()]*"), ""),
    (re.compile(r"\ba/a\b"), "air"),
    (re.compile(r"\bh-?\d+"), "helispot"),
    (re.compile(r"\bc ?& ?g(?:s| staff)\b"), "staff"),
)
TOKEN = re.compile(r"[^\W\d_]+|\d+|[-,;/&+():]")


@dataclass
class Audience:
    """Whom one part of an assignment names."""

    divisions: set[str] = field(default_factory=set)
    """Letters and numbers, with each that a range spans."""
    branches: set[str] = field(default_factory=set)
    phrases: list[list[str]] = field(default_factory=list)
    """All else: "structure grp", "all line personnel", "camp"."""


def tokens_of(text: str) -> list[str]:
    spelled = folded(text.replace("\n", ";").replace(".", " "))
    for written, meant in RESPELLINGS:
        spelled = written.sub(meant, spelled)
    return [token.lstrip("0") or "0" for token in TOKEN.findall(spelled)]


def parts_of(tokens: list[str]) -> tuple[list[str], list[str]]:
    """Those who are meant, and those who are left out. An exception ends with its clause."""
    meant: list[str] = []
    left_out: list[str] = []
    part = meant
    for token in tokens:
        if token in EXCEPT:
            part = left_out
        part.append(";" if token in EXCEPT else token)
        if token in (";", ")"):
            part = meant
    return meant, left_out


def audience_of(tokens: list[str]) -> Audience:
    audience = Audience()
    for words, listed in _lists(tokens):
        kind = words[-1] if words else ""
        if not listed:
            audience.phrases.append(words)
        elif kind in BRANCH:
            labels = _spans([str(NUMERALS.index(x) + 1) if x in NUMERALS else x for x in listed])
            # In "Branch I, A-C" the letters are divisions. In "Branch A" they are not.
            is_numbered = listed[0].isdigit() or listed[0] in NUMERALS
            letters = labels.intersection(LETTERS) if is_numbered else set()
            audience.branches |= labels - letters
            audience.divisions |= letters
        elif kind in DIVISION or not words or (kind in GROUPS and len(words) == 1):
            audience.divisions |= _spans(listed)
        elif ASIDES.issuperset(words):
            # "Tactical A" is for a division, and "Tactical 2" is the channel's name.
            audience.divisions |= _spans(listed).intersection(LETTERS)
        else:
            # "Structure Groups 1 & 2", and "Camp B".
            audience.phrases += ([*words[-LONGEST_NAME:], one] for one in sorted(_spans(listed)))
    return audience


def _lists(tokens: list[str]) -> Iterator[tuple[list[str], list[str]]]:
    """Each run of words, with the letters, numbers and range marks that follow it."""
    words: list[str] = []
    listed: list[str] = []
    for at, token in enumerate(tokens):
        if label := _label(tokens, at, words):
            listed.append(label)
        elif listed and token in RANGE:
            listed.append("-")
        elif not _continues(tokens, at, words, listed):
            if listed or (words and token in BETWEEN):
                yield words, listed[:-1] if listed[-1:] == ["-"] else listed
                words, listed = [], []
            if token not in BETWEEN:
                words.append(token)
    if words or listed:
        yield words, listed


def _label(tokens: list[str], at: int, words: list[str]) -> str:
    """The letter, number or numeral that a token is. Empty for any other word."""
    token, following = tokens[at], tokens[at + 1] if at + 1 < len(tokens) else ";"
    if PHONETIC.fullmatch(token):
        # The Delta Group and Echo Lake are named for places.
        return token[0] if _may_follow_a_label(following) and following not in GROUPS else ""
    if token == "a" and not KINDS.intersection(tokens[at - 1 : at]):
        is_article = not _may_follow_a_label(following) or following in ("backup", "repeater")
        return "" if is_article else token
    is_numeral = token in NUMERALS and not BRANCH.isdisjoint(words[-1:])
    return token if is_numeral or token in LABELS else ""


def _may_follow_a_label(token: str) -> bool:
    known = (BETWEEN, KINDS, ASIDES, LABELS, EVERYONE)
    return any(token in words for words in known) or PHONETIC.fullmatch(token) is not None


def _continues(tokens: list[str], at: int, words: list[str], listed: list[str]) -> bool:
    """A comma within a list, the colon of "Divs: A, B", or the second Div of "Div A to Div C"."""
    token = tokens[at]
    if not listed:
        return token in ("-", ":", "(") and not KINDS.isdisjoint(words[-1:])
    if token in BETWEEN:
        return token != ";"
    kinds = (kind for kind in (DIVISION, BRANCH) if token in kind)
    return listed[-1] == "-" and any(not kind.isdisjoint(words[-1:]) for kind in kinds)


def _spans(listed: list[str]) -> set[str]:
    """Each label, and those within a range. "A-C-E" is a list, and "Z-A" two neighbours."""
    labels = set(listed) - {"-"}
    padded = ["", "", *listed, "", ""]
    ranges = {
        (padded[at - 1], padded[at + 1])
        for at in range(2, len(padded) - 2)
        if padded[at] == "-" and padded[at - 2] != "-" and padded[at + 2] != "-"
    }
    for first, last in ranges:
        for order in (LETTERS, NUMBERS):
            if first in order and last in order:
                labels.update(order[order.index(first) : order.index(last)])
    # From A to Z is every lettered division, AA too.
    return labels | set(LETTERS) if ("a", "z") in ranges else labels
