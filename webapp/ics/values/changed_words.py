"""Which words of a long value changed. `static/js/ics/values/changed-words.js` is the device's."""

import re
from itertools import groupby

SAME, REMOVED, ADDED = "same", "removed", "added"
FEWEST_WORDS = 9
"""A shorter value is easier to read whole, as it was and as it is."""
MOST_EDITS = 200
"""Words removed and added. It bounds the time, and more marks could not be read anyway."""
WORD = re.compile(r"([ \t\r\n]*)([^ \t\r\n]+|\Z)")
DIGIT = re.compile(r"[0-9]")

Run = tuple[str, str]
"""Its kind, and its text."""
Word = tuple[str, str]
"""The space before it, and itself."""


def changed_words(before: str, after: str) -> list[Run]:
    """Both texts as one. Empty where they are short, or have too little in common."""
    old, new = _words(before), _words(after)
    if max(len(old), len(new)) < FEWEST_WORDS:
        return []
    kinds = _edits([word for _, word in old], [word for _, word in new])
    kept = kinds.count(SAME)
    if kept in (0, len(kinds)) or kept * 2 < min(len(old), len(new)):
        return []
    runs: list[Run] = []
    olds, news = iter(old), iter(new)
    for is_same, some in groupby(kinds, SAME.__eq__):
        group = list(some)
        gone = "".join("".join(next(olds)) for kind in group if kind != ADDED)
        come = "".join("".join(next(news)) for kind in group if kind != REMOVED)
        if is_same:
            runs.append((SAME, come))
        else:
            runs += [run for run in ((REMOVED, gone), (ADDED, come)) if run[1]]
    return runs


def _words(text: str) -> list[Word]:
    """A figure is one word, also with spaces in it. A stop or comma after a word is its own."""
    words: list[Word] = []
    after_figure = False
    for space, chunk in WORD.findall(text):
        word = chunk.rstrip(".,;:") or chunk
        is_figure = DIGIT.search(word) is not None
        if is_figure and after_figure and space == " ":
            words[-1] = (words[-1][0], f"{words[-1][1]} {word}")
        elif word:
            words.append((space, word))
        if word != chunk:
            words.append(("", chunk[len(word) :]))
        after_figure = is_figure and word == chunk
    return words


def _edits(old: list[str], new: list[str]) -> list[str]:
    """The kind of each word, by Myers' shortest edit script.

    What both begin and end with is set aside first, so a long passage may be added or removed.
    """
    start = end = 0
    while start < min(len(old), len(new)) and old[start] == new[start]:
        start += 1
    while start + end < min(len(old), len(new)) and old[-1 - end] == new[-1 - end]:
        end += 1
    old, new = old[start : len(old) - end], new[start : len(new) - end]
    middle = _shortest(old, new) if old and new else None
    return [SAME] * start + (middle or [REMOVED] * len(old) + [ADDED] * len(new)) + [SAME] * end


def _shortest(old: list[str], new: list[str]) -> list[str] | None:
    # By diagonal: how far into the old words the best script gets, and the script itself.
    best = {1: (0, "")}
    for edits in range(MOST_EDITS + 1):
        for diagonal in range(-edits, edits + 1, 2):
            adds = diagonal == -edits or (
                diagonal != edits and best[diagonal - 1][0] < best[diagonal + 1][0]
            )
            at, script = best[diagonal + 1 if adds else diagonal - 1]
            at = start = at + (not adds)
            while at < len(old) and at - diagonal < len(new) and old[at] == new[at - diagonal]:
                at += 1
            script += ("+" if adds else "-") + "=" * (at - start)
            if at >= len(old) and at - diagonal >= len(new):
                return [{"=": SAME, "-": REMOVED, "+": ADDED}[step] for step in script[1:]]
            best[diagonal] = at, script
    return None
