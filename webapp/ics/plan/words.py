"""Typed text as words, so that case, accents, spacing and punctuation make no difference."""

import re
from collections.abc import Iterator, Sequence

from webapp.ics.values.names import folded
from webapp.ics.values.spelling import pattern, plain

WORD = re.compile(r"[^\W\d_]+|\d+")
NOTHING_YET = pattern(
    r"[-?. ]*|n/?a|none|t\.?b\.?[ad]\.?|unk(nown)?|vacant|unfilled|pending|open|o/r"
    r"|on (order|request|call)|as (assigned|needed)"
    r"|(see|per|via) .*\b(\d+a?|dispatch|plan|remarks|below)"
)
LONGEST_NAME = 6
"""In words. It bounds the search for a name in a text."""
LONGEST_QUOTE = 80


def words_of(text: str) -> list[str]:
    """`H-01` and `h1` both give `h` and `1`."""
    return [word.lstrip("0") or "0" for word in WORD.findall(folded(text.replace(".", " ")))]


def phrase_of(text: str) -> str:
    return " ".join(words_of(text))


def phrases_in(words: Sequence[str]) -> Iterator[str]:
    """Each run of words that could be a name."""
    for start in range(len(words)):
        for end in range(start + 1, min(start + LONGEST_NAME, len(words)) + 1):
            yield " ".join(words[start:end])


def says_nothing(text: str) -> bool:
    """It is empty, or stands in for a value that is not known yet."""
    return NOTHING_YET.fullmatch(plain(text)) is not None


def quoted(text: str) -> str:
    """Short enough for a message."""
    line = " ".join(text.split())
    return line if len(line) <= LONGEST_QUOTE else f"{line[:LONGEST_QUOTE]}…"


def listed(names: Sequence[str], most: int = 6) -> str:
    """ "A, B and C", or "A, B and 4 more"."""
    shown = [*map(quoted, names[:most])]
    if len(names) > most:
        shown.append(f"{len(names) - most} more")
    return " and ".join(filter(None, (", ".join(shown[:-1]), *shown[-1:])))
