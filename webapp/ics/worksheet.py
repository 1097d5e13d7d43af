"""The ICS 215's arithmetic. `static/js/ics/worksheet.js` mirrors it for devices with no signal."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

from webapp.ics.content import Content
from webapp.ics.values.simple import read_count
from webapp.ics.values.spelling import plain, single_spaced

UNKNOWN = "?"
"""Stands for whatever follows from a count that cannot be read."""
LINES = ("required", "have", "need")


class Count(NamedTuple):
    """Above and below the slash. One never stands in for the other."""

    singles: int = 0
    teams: int = 0

    def beyond(self, other: "Count") -> "Count":
        return Count(max(self.singles - other.singles, 0), max(self.teams - other.teams, 0))


NONE = Count()


@dataclass(frozen=True)
class Order:
    """What one assignment lacks of one resource."""

    resource: str
    count: str
    where: str
    when: str


@dataclass(frozen=True)
class Move:
    """A surplus that would cover a need. The first three are row ids."""

    resource: str
    giver: str
    taker: str
    count: str


def count_of(text: str) -> Count | None:
    """An empty cell counts nothing. None means that it cannot be read."""
    if not text or not plain(text):
        return NONE
    reading = read_count(text)
    return None if reading.problem else Count(*map(int, reading.stored.split("/")))


def spell(count: Count | None) -> str:
    if count is None:
        return UNKNOWN
    return f"{count.singles}/{count.teams}" if count.teams else str(count.singles)


def with_sums(content: Content) -> Content:
    """With `assignments.<a>.counts.<r>.need` for each cell in use, and `totals.<r>.<line>`.

    Each total stands in its resource's row too.
    """
    sums: dict[str, str] = {}
    for resource in content.rows.get("resources", ()):
        cells = _column(content, resource)
        for assignment, cell in cells.items():
            sums[f"assignments.{assignment}.counts.{resource}.need"] = spell(cell["need"])
        for line in LINES:
            total = spell(_total(cell[line] for cell in cells.values()))
            sums[f"totals.{resource}.{line}"] = sums[f"resources.{resource}.{line}"] = total
    return content.with_values(sums)


def totals(content: Content) -> dict[str, dict[str, str]]:
    """Blocks 11 to 13, by resource."""
    summed = with_sums(content)
    return {
        resource: {line: summed[f"totals.{resource}.{line}"] for line in LINES}
        for resource in content.rows.get("resources", ())
    }


def orders(content: Content) -> list[Order]:
    """Block 13 item by item, a resource at a time. A need that is unknown is listed too."""
    return [
        Order(
            content[f"resources.{resource}.name"],
            spell(cell["need"]),
            _where(content, f"assignments.{assignment}"),
            content[f"assignments.{assignment}.arrival_time"],
        )
        for resource in content.rows.get("resources", ())
        for assignment, cell in _column(content, resource).items()
        if cell["need"] != NONE
    ]


def moves(content: Content) -> list[Move]:
    """Moves that can all be made together. Needs are met from the top down."""
    found = []
    for resource in content.rows.get("resources", ()):
        short, spare = {}, {}
        for assignment, cell in _column(content, resource).items():
            if (required := cell["required"]) is not None and (have := cell["have"]) is not None:
                short[assignment], spare[assignment] = required.beyond(have), have.beyond(required)
        givers = [assignment for assignment, count in spare.items() if count != NONE]
        for taker, need in short.items():
            for giver in givers:
                moved = need.beyond(need.beyond(spare[giver]))
                if moved != NONE:
                    found.append(Move(resource, giver, taker, spell(moved)))
                    need, spare[giver] = need.beyond(moved), spare[giver].beyond(moved)
    return found


def _column(content: Content, resource: str) -> dict[str, dict[str, Count | None]]:
    """The three lines of each cell in which something is typed, by assignment."""
    cells = {}
    for assignment in content.rows.get("assignments", ()):
        typed = [content[f"assignments.{assignment}.counts.{resource}.{key}"] for key in LINES[:2]]
        if plain("".join(typed)):
            required, have = map(count_of, typed)
            need = None if required is None or have is None else required.beyond(have)
            cells[assignment] = {"required": required, "have": have, "need": need}
    return cells


def _total(counts: Iterable[Count | None]) -> Count | None:
    total = NONE
    for count in counts:
        if count is None:
            return None
        total = Count(total.singles + count.singles, total.teams + count.teams)
    return total


def _where(content: Content, row: str) -> str:
    places = (single_spaced(content[f"{row}.{key}"]) for key in ("division", "reporting_location"))
    return ", ".join(dict.fromkeys(filter(None, places)))
