"""Sees through what keyboards, autocorrect and pasting do to plain characters."""

import re

from webapp.ics.values.twin_data import WORDS

SPACES = WORDS.pattern("SPACES")
INVISIBLE = WORDS.pattern("INVISIBLE")
LONE_SURROGATE = re.compile("[\ud800-\udfff]")
LOOKALIKES: dict[str, str] = WORDS["LOOKALIKES"]
FULL_WIDTH = {code: chr(code - 0xFEE0) for code in range(0xFF01, 0xFF5F)}
USUAL = {ord(odd): usual for usual, odds in LOOKALIKES.items() for odd in odds}


def single_spaced(text: str) -> str:
    return SPACES.sub(" ", text).strip(" ")


def plain(text: str) -> str:
    """One line with single spaces, and ASCII for each character that only looks different."""
    if text.isascii() and text.isprintable() and "  " not in text and "`" not in text:
        return text.strip(" ")
    return single_spaced(INVISIBLE.sub("", text)).translate(FULL_WIDTH).translate(USUAL)


def printable(text: str) -> str:
    """For a terminal or a log, which would obey escape codes and line breaks."""
    return "".join(c if c.isprintable() else "?" for c in text)


def pattern(source: str) -> re.Pattern[str]:
    """A pattern that matches as JavaScript's `/…/i` does: digits and case are ASCII's."""
    return re.compile(source, re.ASCII | re.IGNORECASE)


def matching(source: str, text: str) -> bool:
    """Whether the plain text matches a pattern that a form declares."""
    return pattern(source).search(plain(text)) is not None
