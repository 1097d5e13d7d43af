"""A page of one of FEMA's forms: where its boxes stand, and how their text goes into a form.

A box is known by its place. Its name is irregular, and changes when PDFs are joined.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from itertools import count

from webapp.exchange.gathering import add_row
from webapp.exchange.json_tree import quoted
from webapp.exchange.pdf.boxes import Spot
from webapp.ics.content import Content
from webapp.ics.declaration import Declaration

Typed = dict[str, str]
"""The text at each of a sheet's spots, by the spot's key."""


@dataclass
class Filling:
    """A form as its pages are read into it."""

    form: Declaration
    notes: list[str]
    content: Content = field(default_factory=Content)
    page: int = 1

    def put(self, path: str, text: str) -> None:
        """Further pages repeat the header. Where they differ, the first counts."""
        earlier = self.content[path]
        if not text or text == earlier:
            return
        if not earlier:
            self.content.values[path] = text
        elif self.form.fields[self.form.pattern_of(path)].type in ("paragraph", "area"):
            self.content.values[path] = f"{earlier}\n{text}"
        else:
            label = self.form.describe(path, self.content)
            self.note(f"{label} is {quoted(text)} here. The earlier {quoted(earlier)} was kept.")

    def add(self, list_path: str, cells: dict[str, str]) -> str:
        """The new row's path. Nothing where no cell is filled."""
        return add_row(self.content, list_path, cells) if any(cells.values()) else ""

    def note(self, text: str) -> None:
        self.notes.append(f"Page {self.page}: {text}")


@dataclass(frozen=True, eq=False)
class Sheet:
    kind: str
    spots: dict[str, Spot]
    """A point inside each box. A key that is one of the form's paths needs no further reading."""
    read: Callable[[Typed, Filling], None]


def header(name: Spot, left: float, right: float, dates: float, times: float) -> dict[str, Spot]:
    return {
        "incident.name": name,
        "date_from": (left, dates),
        "time_from": (left, times),
        "date_to": (right, dates),
        "time_to": (right, times),
    }


def prepared_by(**spots: Spot) -> dict[str, Spot]:
    return {f"prepared_by.{key}": spot for key, spot in spots.items()}


def table(key: str, columns: Mapping[str, float], lines: Iterable[float]) -> dict[str, Spot]:
    """Spots with keys such as `helicopters.0.base`."""
    return {
        f"{key}.{number}.{column}": (x, y)
        for number, y in enumerate(lines)
        for column, x in columns.items()
    }


def evenly(first: float, last: float, lines: int) -> list[float]:
    return [first + (last - first) * number / (lines - 1) for number in range(lines)]


def lines_of(typed: Typed, key: str) -> Iterator[dict[str, str]]:
    """The cells of each line of a `table`, empty lines too."""
    for number in count():
        line = f"{key}.{number}."
        cells = {k.removeprefix(line): text for k, text in typed.items() if k.startswith(line)}
        if not cells:
            return
        yield cells
