"""Fields that name rows of their form: a mission its aircraft, a contact a frequency.

A reference is stored as the name that a person would type, so files, old devices and signed
revisions need nothing to read it. The edit `rename` keeps it in step with its row.
`static/js/ics/references.js` is the same thing on the device.
"""

from collections import defaultdict
from collections.abc import Iterable, Mapping

from webapp.ics.content import Content
from webapp.ics.fields import Field
from webapp.ics.values.spelling import plain
from webapp.ics.values.twin_data import WORDS

BETWEEN_NAMES = WORDS.pattern("BETWEEN_NAMES")
NOT_A_LETTER = WORDS.pattern("NOT_A_LETTER")
HELISPOT = WORDS.pattern("HELISPOT")
TAIL_ENDING = WORDS.pattern("TAIL_ENDING")
LONGEST_NAME = 3
"""In words, where a name stands among others."""


class Names:
    """The rows that a field can name, by their values at some patterns."""

    def __init__(self, content: Content, patterns: Iterable[str]) -> None:
        self._whole: dict[str, list[str]] = defaultdict(list)
        self._endings: dict[str, list[str]] = defaultdict(list)
        for path in (path for paths in patterns for path in content.expand(paths)):
            name, row = gist(content[path]), path.rpartition(".")[0]
            if name and row not in self._whole[name]:
                self._whole[name].append(row)
            for ending in {name[-size:] for size in (3, 4, 5)}:
                if TAIL_ENDING.fullmatch(ending) and row not in self._endings[ending]:
                    self._endings[ending].append(row)

    def called(self, name: str) -> list[str]:
        """The rows of just that name, in any case and punctuation."""
        return self._whole.get(gist(name), [])

    def parts_of(self, text: str) -> list[str]:
        """A name can have a comma or brackets of its own, as "A/A (TFR)" does."""
        if self.called(text):
            return [text.strip()]
        return [part.strip() for part in self.pieces_of(text)[::2] if gist(part)]

    def pieces_of(self, text: str) -> list[str]:
        """The parts, with what stands between them at the odd places."""
        pieces = BETWEEN_NAMES.split(text)
        for index in range(len(pieces) - 5, -1, -2):
            bracketed = "".join(pieces[index : index + 5])
            if pieces[index + 1 : index + 4 : 2] == ["(", ")"] and self.called(bracketed):
                pieces[index : index + 5] = [bracketed]
        return pieces

    def meant_by(self, part: str) -> list[str]:
        """Also where the name stands among other words, or is the end of a tail number: "5GC"."""
        words = plain(part).replace("/", " ").split()
        found = self.called(part) or [
            row
            for start in range(len(words))
            for size in range(1, LONGEST_NAME + 1)
            for row in self.called(" ".join(words[start : start + size]))
        ]
        by_ending = (self._endings.get(gist(word), []) for word in words)
        return found or [rows[0] for rows in by_ending if len(rows) == 1]

    def rows_in(self, text: str) -> list[str]:
        found = (row for part in self.parts_of(text) for row in self.meant_by(part))
        return list(dict.fromkeys(found))


def gist(name: str) -> str:
    """What is left of a name without its case and punctuation. "Helispot 05" is `h5`."""
    spaced = NOT_A_LETTER.sub(" ", plain(name).lower()).strip()
    return HELISPOT.sub("h", spaced).replace(" ", "")


def renamed(text: str, old: str, new: str) -> str:
    """With the new name wherever the old one stands by itself."""
    names = Names(Content({"row.name": old}), ["row.name"])
    if names.called(text):
        return new
    return "".join(
        piece.replace(piece.strip(), new) if index % 2 == 0 and names.called(piece) else piece
        for index, piece in enumerate(names.pieces_of(text))
    )


def following(
    fields: Mapping[str, Field], content: Content, changed: str, old: str, new: str
) -> dict[str, str]:
    """The references that follow a row to its new name. `changed` is the pattern of that name."""
    found: dict[str, str] = {}
    for paths, field in fields.items():
        if changed not in field.names or not gist(new):
            continue
        names = Names(content, field.names)
        # Where another row has the old name, or the new one, nobody can tell which is meant.
        is_clear = gist(old) == gist(new) or not names.called(old)
        if is_clear and len(names.called(new)) == 1:
            found |= {path: renamed(content[path], old, new) for path in content.expand(paths)}
    return {path: value for path, value in found.items() if value != content[path]}
