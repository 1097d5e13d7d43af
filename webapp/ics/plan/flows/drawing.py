"""Drawing on another form: what the target would hold, in its own rows and spellings."""

import hashlib
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Mapping
from dataclasses import dataclass, field
from typing import TypeVar

from webapp.ics.content import ROW_ID, Content
from webapp.ics.plan import Plan
from webapp.ics.plan.words import words_of

T = TypeVar("T")
Same = Callable[[str, str], bool]
"""Whether the target's text, which comes first, says what the source's does."""


@dataclass(frozen=True)
class Offer:
    name: str
    title: str
    sources: tuple[str, ...]
    content: Content
    """An empty value means that what was drawn there before is no longer true."""
    said: dict[str, str] = field(default_factory=dict)
    """Each value in the source's own words, where `content` may have the target's."""


def same_words(mine: str, theirs: str) -> bool:
    return words_of(mine) == words_of(theirs)


def same_by(meaning: Callable[[str], Hashable]) -> Same:
    return lambda mine, theirs: meaning(mine) == meaning(theirs)


def id_from(kind: str, *source: str) -> str:
    """The id of the row that is drawn from a row or field: the same on every device."""
    row_id = "-".join((kind.removeprefix("ics"), *source)).replace(".", "-")
    return row_id if ROW_ID.fullmatch(row_id) else hashlib.sha256(row_id.encode()).hexdigest()[:32]


class Drawing:
    def __init__(self, key: str, target: Content) -> None:
        self.key = key
        self.target = target
        self.content = Content()
        self.said: dict[str, str] = {}

    def put(self, path: str, value: str, same: Same = same_words) -> None:
        if value.strip():
            mine = self.target[path]
            self.said.setdefault(path, value)
            self.content.values.setdefault(path, mine if mine and same(mine, value) else value)

    def withdraw(self, path: str) -> None:
        """So that the last holder's phone does not stay beside the next one's name."""
        if self.target[path]:
            self.content.values.setdefault(path, "")

    def index(self, pattern: str, meaning: Callable[[str], T]) -> Mapping[T, list[str]]:
        """The target's rows, by what one of their fields means."""
        rows: dict[T, list[str]] = defaultdict(list)
        for path in self.target.expand(pattern):
            rows[meaning(self.target[path])].append(path.rpartition(".")[0])
        return rows

    def place(
        self, rows: str, items: Mapping[str, T], *finders: Callable[[T], Iterable[str]]
    ) -> dict[str, T]:
        """The row for each item, which is keyed by the id that a new row would have.

        A row that has that id comes first, then each finder's rows. No row is given twice.
        """
        present = set(self.target.rows.get(rows, ()))
        placed = {row_id: f"{rows}.{row_id}" for row_id in items if row_id in present}
        taken = set(placed.values())
        for finder in finders:
            for row_id in [row_id for row_id in items if row_id not in placed]:
                if row := next((row for row in finder(items[row_id]) if row not in taken), None):
                    placed[row_id] = row
                    taken.add(row)
        found = {placed.get(row_id, f"{rows}.{row_id}"): item for row_id, item in items.items()}
        ids = (*self.content.rows.get(rows, ()), *(row.rpartition(".")[2] for row in found))
        if ids:
            self.content.rows[rows] = list(dict.fromkeys(ids))
        return found


@dataclass(frozen=True)
class Flow:
    name: str
    title: str
    sources: tuple[str, ...]
    draw: Callable[[Plan, Drawing], None]
    """It is given each of its sources, an absent one as empty content."""
    rows: tuple[str, ...] = ()
    """For each list whose rows go when the first source drops them, the field that names a row."""
    values: tuple[str, ...] = ()
    """The fields that are emptied when the sources no longer fill them."""
