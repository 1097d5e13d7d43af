"""The ICS 205A's "Method(s) of Contact", from free text, as far as it is certain."""

import re

from webapp.ics.values.frequencies import EITHER, read_frequency
from webapp.ics.values.phones import NUMBER
from webapp.ics.values.simple import EMAIL
from webapp.ics.values.spelling import pattern, single_spaced

Method = tuple[str, str]
"""Its kind, and the number, channel or address."""

LABELS = {
    "cell": r"cell(?:ular)?(?: phone)?|mobile(?: phone)?|mob|[cm]",
    "satellite": r"sat(?:ellite)?(?: ?phone)?",
    "pager": r"pager|pgr",
    "phone": r"(?:tele)?phone|tel|ph|landline",
    "radio": r"radio|freq(?:uency)?",
    "email": r"e-?mail",
}
LABEL = "|".join(f"(?P<{kind}>{words})" for kind, words in LABELS.items())
LABEL_FIRST = pattern(rf"(?:{LABEL})(?![a-z])[ .:#=-]{{0,4}}(?P<value>.+)")
LABEL_LAST = pattern(rf"(?P<value>.+?)(?: - | |(?=\())\(?(?:{LABEL})\)?")
WITH_A_PLACE = pattern(
    r"(?:office|work|home|desk)[ .:]{1,3}(.+)|(.+) \(?(?:office|work|home|desk)\)?"
)
BETWEEN_METHODS = re.compile(r"[\n;|]")
MAYBE_BETWEEN = pattern(r", ?| ?/ ?| or ")
BEFORE_A_LABEL = pattern(rf" (?=(?:{'|'.join(LABELS.values())})[: ])")
LONGEST = 300


def methods_in(text: str) -> list[Method]:
    """Whatever is not understood stays whole, as the kind `other`."""
    parts = filter(None, map(single_spaced, BETWEEN_METHODS.split(text)))
    return [method for part in parts for method in _methods(part)]


def _methods(part: str) -> list[Method]:
    """A comma parts two methods, unless what follows only explains the first."""
    if len(part) <= LONGEST:
        for gap in (MAYBE_BETWEEN, BEFORE_A_LABEL):
            pieces = [_method(piece) for piece in gap.split(part) if piece]
            if pieces and all(pieces):
                return list(filter(None, pieces))
        if whole := _method(part):
            return [whole]
    return [("other", part)]


def _method(text: str) -> Method | None:
    if _is_phone(text):
        return "phone", text
    if EMAIL.fullmatch(text) and ":" not in text:
        return "email", text
    for labelled in filter(None, (LABEL_FIRST.fullmatch(text), LABEL_LAST.fullmatch(text))):
        kind, value = next(kind for kind in LABELS if labelled[kind]), labelled["value"]
        if _suits(kind, value):
            return kind, value
    if (placed := WITH_A_PLACE.fullmatch(text)) and _is_phone(number := placed[1] or placed[2]):
        return "phone", f"{number} ({text.replace(number, '').strip(' .:()').lower()})"
    if re.fullmatch(r"\d{3}\.\d{3,4}", text) and not read_frequency(text, EITHER).problem:
        return "radio", text
    return None


def _suits(kind: str, value: str) -> bool:
    if kind == "email":
        return bool(EMAIL.fullmatch(value))
    if kind == "radio":
        return "@" not in value and not any(number["line"] for number in NUMBER.finditer(value))
    return _is_phone(value)


def _is_phone(text: str) -> bool:
    number = NUMBER.fullmatch(text)
    return bool(number and (number["line"] or re.fullmatch(r"\+[\d ().-]+|\d{3}-\d{4}", text)))
