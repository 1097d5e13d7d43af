"""Breaks text into lines by the font's own widths. Mirrored by `static/js/printing/lines.js`.

Lengths are whole tenths of a point, so that both languages round alike.
"""

import json
import re
import unicodedata
from collections.abc import Iterator
from functools import cache, lru_cache
from typing import NamedTuple

from webapp.resources import STATIC

# What stands before a word.
BREAK, SPACE, TIE, NOTHING = "\n", " ", "~", ""
"""A tie is a space at which a line ends only if it must."""

UNTICKED, TICKED = "☐", "☒"
"""Words that are drawn as strokes, since Arimo has neither."""

FOREIGN_WIDTH = 1300
"""Thousandths of the size, for a letter that Arimo lacks: more than an ideograph or an emoji."""

NEW_LINE = re.compile(r"[\n\v\f\r\x85\u2028\u2029]")
BLANKS = re.compile(r"[\t \xa0\u1680\u2000-\u200a\u202f\u205f\u3000]+")
# Direction overrides are among these: they could print a frequency backwards.
INVISIBLE = re.compile(r"[\xad\u200b\u200e\u200f\u202a-\u202e\u2060-\u206f\ufe00-\ufe0f\ufeff]")
UNPRINTABLE = re.compile(r"[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
# Each of these belongs to the number after it: Tx 110.9, N 44° 21.500', (541) 555-0101.
LEADS_A_NUMBER = re.compile(r"[RT][Xx]:?|[Tt]one:?|[NSEW]|.*°|\(?[0-9]{3}\)?|\+[0-9]+")
STARTS_A_NUMBER = re.compile(r"\(?[0-9]")
# A word that is wider than its cell breaks between numbers before it breaks within one.
WORD_PART = re.compile(r"[0-9][0-9.-]*[/,;]?|[^0-9/,;]*[/,;]|[^0-9/,;]+")


class Word(NamedTuple):
    text: str
    """Empty for a line to write on."""
    bold: bool
    gap: str


Line = list[Word]


def words_of(text: str, bold: bool) -> list[Word]:
    """Blank lines and runs of spaces close up. Control characters show as �."""
    words: list[Word] = []
    for paragraph in NEW_LINE.split(unicodedata.normalize("NFC", INVISIBLE.sub("", text))):
        last = ""
        for word in filter(None, BLANKS.split(paragraph)):
            tied = STARTS_A_NUMBER.match(word) and LEADS_A_NUMBER.fullmatch(last)
            gap = TIE if tied else SPACE if last else BREAK
            words.append(Word(UNPRINTABLE.sub("\ufffd", word), bold, gap))
            last = word
    return words


@cache
def _widths(bold: bool) -> dict[str, int]:
    faces = json.loads((STATIC / "vendor" / "arimo-widths.json").read_bytes())
    return {chr(int(code)): width for code, width in faces["bold" if bold else "regular"].items()}


@lru_cache(maxsize=4096)
def advance(text: str, bold: bool) -> int:
    """In thousandths of the font size."""
    widths = _widths(bold)
    return sum(widths.get(letter, FOREIGN_WIDTH) for letter in text)


def is_foreign(text: str) -> bool:
    """Whether another font sets some of it, or it runs from right to left."""
    widths = _widths(False)
    return not text.isascii() and any(c not in widths or "\u0590" <= c <= "\u05ff" for c in text)


def gap_advance(word: Word) -> int:
    return 0 if word.gap == NOTHING else advance(" ", word.bold)


def line_advance(line: Line) -> int:
    return sum(advance(w.text, w.bold) + gap_advance(w) for w in line) - gap_advance(line[0])


def wrap(words: list[Word], width: int, size: int) -> list[Line]:
    room = width * 1000 // size
    lines: list[Line] = []
    used = 0
    for unit in _units(words, room):
        length = line_advance(unit)
        used += gap_advance(unit[0]) + length
        if not lines or unit[0].gap == BREAK or used > room:
            lines.append([])
            used = length
        lines[-1] += unit
    return lines


def _units(words: list[Word], room: int) -> Iterator[Line]:
    """The largest pieces that fit a line: tied words, else words, else parts of a word."""
    clusters: list[Line] = []
    for word in words:
        if not clusters or word.gap in (BREAK, SPACE):
            clusters.append([])
        clusters[-1].append(word)
    for cluster in clusters:
        if line_advance(cluster) <= room:
            yield cluster
            continue
        for word in cluster:
            for index, piece in enumerate(_pieces(word, room)):
                yield [Word(piece, word.bold, NOTHING if index else word.gap)]


def _pieces(word: Word, room: int) -> list[str]:
    if advance(word.text, word.bold) <= room:
        return [word.text]
    pieces: list[str] = []
    for part in WORD_PART.findall(word.text):
        used = room + 1
        for letter in part:
            width = advance(letter, word.bold)
            used += width
            # An accent has no width, so it never leaves its letter.
            if used > room:
                pieces.append("")
                used = width
            pieces[-1] += letter
    return pieces
