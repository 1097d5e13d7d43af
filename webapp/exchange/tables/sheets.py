"""Rows of text, as every kind of spreadsheet gives them."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

from webapp.exchange import UnreadableFile
from webapp.ics import limits

MOST_LINES = limits.ROWS + 1_000
"""With room for titles, headings and section rows."""
MOST_COLUMNS = 1_000
MOST_CELLS = 2_500_000
TOO_MANY_ROWS = f"The file has more than {limits.ROWS:,} rows. Import it in parts."
TOO_MANY_CELLS = f"The file has more than {MOST_CELLS:,} cells. Remove the columns not needed."


class Converted(str):
    """A cell that the spreadsheet held as a number, date or time, and no longer as it was typed."""


class Line(NamedTuple):
    number: int
    cells: list[str]

    @property
    def filled(self) -> list[str]:
        return [cell for cell in self.cells if cell and not cell.isspace()]

    def at(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""


@dataclass(frozen=True)
class Sheet:
    name: str
    lines: list[Line]
    """Without the blank ones."""
    separator: str = ""
    """Of a text file."""

    def place(self, line: int, column: int | None = None) -> str:
        """ "Cell B4", or "Row 4 of Aircraft"."""
        spot = f"Row {line}" if column is None else f"Cell {letters_of(column)}{line}"
        return f"{spot} of {self.name}" if self.name else spot


def sheet_of(name: str, lines: Iterable[Line], separator: str = "") -> Sheet:
    """Stops at the first line that is beyond a limit."""
    sheet = Sheet(name, [], separator)
    for line in lines:
        text = "".join(line.cells)
        if not text.strip():
            continue
        if len(sheet.lines) == MOST_LINES:
            raise UnreadableFile(TOO_MANY_ROWS)
        if any(line.cells[MOST_COLUMNS:]):
            raise UnreadableFile(f"{sheet.place(line.number)} has over {MOST_COLUMNS:,} columns.")
        # One more, for the apostrophe that guards a formula.
        if len(text) > limits.FIELD_CHARACTERS + 1:
            _check_lengths(sheet, line)
        sheet.lines.append(Line(line.number, line.cells[:MOST_COLUMNS]))
    return sheet


def letters_of(column: int) -> str:
    """A for 0, AA for 26."""
    return (letters_of(column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)


def _check_lengths(sheet: Sheet, line: Line) -> None:
    for column, cell in enumerate(line.cells):
        if len(cell.removeprefix("'")) > limits.FIELD_CHARACTERS:
            raise UnreadableFile(
                f"{sheet.place(line.number, column)} has {len(cell):,} characters. "
                f"The limit is {limits.FIELD_CHARACTERS:,}."
            )
