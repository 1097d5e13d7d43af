"""CSV, TSV and pasted rows."""

import csv
import re
from collections import Counter
from collections.abc import Callable, Iterator
from itertools import islice

from webapp.exchange import UnreadableFile
from webapp.exchange.decoding import decode
from webapp.exchange.tables import sheets
from webapp.exchange.tables.sheets import Line, Sheet
from webapp.ics import limits

SEPARATORS = "\t,;|"
DECLARED = re.compile(r'"?sep=(.)"?[\t,;]*(?:\r\n?|\n)', re.IGNORECASE)
LINE = re.compile(r"[^\r\n]*+(?:\r\r?\n|[\r\n])|[^\r\n]+")
BINARY = re.compile(r"[\x00-\x08\x0e-\x19]")
SAMPLE_CHARACTERS, SAMPLE_ROWS = 50_000, 60
MOST_LINE_ENDS = 2**20 + 1
"""Excel may write out each empty row of a sheet."""


def read_delimited(data: bytes, notes: list[str], known: Callable[[list[str]], int]) -> Sheet:
    """`known` counts a row's headings, which tell a separator from a decimal comma."""
    text = decode(data, notes)
    if "\0" in text or len(BINARY.findall(text, 0, 1_000)) > 20:
        raise UnreadableFile("The file is not text, or it is damaged.")
    if max(text.count("\n"), text.count("\r")) > MOST_LINE_ENDS:
        raise UnreadableFile(sheets.TOO_MANY_ROWS)
    if not text.strip(f"{SEPARATORS} \r\n"):
        return Sheet("", [])
    if declared := DECLARED.match(text):
        text = text[declared.end() :]
    separator = max(
        declared[1] if declared and declared[1] in SEPARATORS else SEPARATORS,
        key=lambda one: _fitness(_sample(text, one), known),
    )
    if text.count(separator) > sheets.MOST_CELLS:
        raise UnreadableFile(sheets.TOO_MANY_CELLS)
    later_cells = [cell for row in _sample(text, separator) for cell in row[1:] if cell]
    padded = sum(cell[0] == " " for cell in later_cells) > 0.8 * len(later_cells)
    return sheets.sheet_of("", _lines(text, separator, padded), separator)


def _sample(text: str, separator: str) -> list[list[str]]:
    rows = csv.reader(LINE.findall(text, 0, SAMPLE_CHARACTERS), delimiter=separator)
    return list(islice(filter(any, rows), SAMPLE_ROWS))


def _fitness(rows: list[list[str]], known: Callable[[list[str]], int]) -> tuple[int, int]:
    widths = Counter(len(row) for row in rows if len(row) > 1)
    headings, width = max(((known(row), len(row)) for row in rows), default=(0, 0))
    # Under a lone heading, a comma is part of "Reyes, Ana".
    even = 0 if headings and width == 1 else max(widths.values(), default=0)
    return headings, even


def _lines(text: str, separator: str, padded: bool) -> Iterator[Line]:
    """Numbered as a spreadsheet would number them."""
    taken: list[str] = []

    def source() -> Iterator[str]:
        for found in LINE.finditer(text):
            taken.append(found[0])
            yield found[0]

    strict = csv.reader(source(), delimiter=separator, skipinitialspace=padded, strict=True)
    for number in range(1, MOST_LINE_ENDS + 2):
        taken.clear()
        try:
            cells = next(strict)
        except StopIteration:
            return
        except csv.Error as fault:
            if "field limit" in str(fault) and len(taken) == 1:
                raise UnreadableFile(
                    f"Row {number} has a cell of over {limits.FIELD_CHARACTERS:,} characters."
                ) from None
            if len(taken) > 1 or taken[0].count('"') % 2:
                raise UnreadableFile(
                    f'Row {number} opens a quotation mark (") and does not close it.'
                ) from None
            cells = _with_stray_quotes(taken[0], separator)
        if len(taken) > 1:
            cells = [re.sub(r"\r+\n?", "\n", cell) for cell in cells]
        yield Line(number, cells)
    raise UnreadableFile(sheets.TOO_MANY_ROWS)


def _with_stray_quotes(line: str, separator: str) -> list[str]:
    """Such as `"Bud" Smith`, which a spreadsheet puts on the clipboard as it stands."""
    if separator == "\t" or len(line) > SAMPLE_CHARACTERS:
        return line.rstrip("\r\n").split(separator)
    return next(csv.reader([line], delimiter=separator, skipinitialspace=True))
