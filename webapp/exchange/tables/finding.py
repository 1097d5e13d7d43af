"""Where a sheet's tables begin and end, among titles and footers."""

import re
from dataclasses import dataclass, field
from functools import cached_property, lru_cache

from webapp.exchange.tables.columns import COMPUTED, ID, unguarded
from webapp.exchange.tables.shape import LONGEST_HEADING, Shape, gist
from webapp.exchange.tables.shapes import SHAPES
from webapp.exchange.tables.shapes.radio import SIDELESS
from webapp.exchange.tables.sheets import Line, Sheet
from webapp.ics.values.spelling import pattern

MOST_TITLES = 50
MOST_TABLES = 50
HEADINGS = {heading for shape in SHAPES for heading in shape.headings} | SIDELESS.keys()
PATTERNS = re.compile("|".join(one for shape in SHAPES for one in shape.patterns.values()))
UNDER_A_GROUP = {"req", "reqd", "required", "have", "need", "rx", "tx", "air", "ground", *SIDELESS}
NUMBER = pattern(r"[-+(]?\d[-\d .,:/()]*")


@dataclass
class Table:
    sheet: Sheet
    titles: list[Line]
    head: Line | None
    """None where no row looks like headings."""
    lines: list[Line] = field(default_factory=list)

    @cached_property
    def used(self) -> set[int]:
        """The columns that hold anything."""
        return {n for line in self.lines for n, cell in enumerate(line.cells) if cell.strip()}

    @cached_property
    def width(self) -> int:
        return max((len(line.cells) for line in (*self.lines, self.head) if line), default=0)


def tables_in(sheet: Sheet) -> list[Table]:
    """Each row of headings begins one."""
    lines = sheet.lines
    first = _first_head(lines)
    if first is None:
        return [Table(sheet, [], None, lines)] if lines else []
    tables = [Table(sheet, lines[:first], lines[first])]
    exported = _is_export(lines[first])
    for before, line in zip(lines[first:], lines[first + 1 :], strict=False):
        table = tables[-1]
        assert table.head
        if line.cells == table.head.cells and len(line.filled) > 1:
            continue
        if not table.lines and not exported and _is_lower_half(line):
            table.head = _joined(table.head, line)
        elif len(tables) < MOST_TABLES and _begins_another(line, before, exported):
            titled = table.lines and len(before.filled) == 1 and not exported
            tables.append(Table(sheet, [table.lines.pop()] if titled else [], line))
            exported = _is_export(line)
        else:
            table.lines.append(line)
    for table in tables:
        if table.titles and table.head and _is_lower_half(table.head, above=table.titles[-1]):
            table.head = _joined(table.titles.pop(), table.head)
    return tables


def known_in(cells: list[str]) -> int:
    """How many different headings a row has."""
    return len({gist(cell) for cell in cells if cell and _is_known(cell)})


def is_export_of(shape: Shape, headings: list[str]) -> bool:
    """The headings are just those that `columns.columns_of` gives for its list."""
    if shape.rows is None:
        return False
    if set(headings) - {"", ID} in shape.former_exports:
        return True
    labels = {one.label for one in shape.rows.fields}
    nested = [one.fields for one in shape.rows.inner] + [one.fields for one in shape.rows.across]
    endings = (COMPUTED, *(f": {one.label}" for fields in nested for one in fields))
    others = {unguarded(heading) for heading in headings} - labels - {"", ID}
    return labels.issubset(headings) and all(other.endswith(endings) for other in others)


def _is_export(line: Line) -> bool:
    return any(is_export_of(shape, line.cells) for shape in SHAPES)


@lru_cache(maxsize=4096)
def _is_known(cell: str) -> bool:
    if len(cell) > LONGEST_HEADING:
        return False
    return gist(cell) in HEADINGS or PATTERNS.fullmatch(gist(cell)) is not None


def _first_head(lines: list[Line]) -> int | None:
    top = [(known_in(line.cells), line.filled) for line in lines[:MOST_TITLES]]
    widest = max((len(filled) for _, filled in top), default=0)
    for index, (known, filled) in enumerate(top):
        if _is_export(lines[index]) and len(filled) >= widest:
            return index
        if not any(map(NUMBER.fullmatch, filled)) and known >= (2 if len(filled) <= 4 else 3):
            return index
    for index, (known, filled) in enumerate(top[:5]):
        if known and len(filled) >= widest and not re.search(r"\d{3}", "".join(filled)):
            return index
    return None


def _begins_another(line: Line, before: Line, exported: bool) -> bool:
    filled = line.filled
    # Most rows are ruled out by their first cells.
    if len(filled) < 2 or not any(map(_is_known, filled[:2])):
        return False
    if exported:
        return _is_export(line)
    known, apart = known_in(filled), line.number > before.number + 1 or len(before.filled) == 1
    if any(map(NUMBER.fullmatch, filled)):
        return False
    return known >= max(3, len(filled) * (0.6 if apart else 0.9)) or (
        apart and known == len(filled)
    )


def _is_lower_half(line: Line, above: Line | None = None) -> bool:
    """Such as "Req." and "Have" under each resource, or "Freq" and "Tone" under RX and TX."""
    parts = [gist(cell) for cell in line.filled[:100] if len(cell) < 20]
    parts = [part for part in parts if part in UNDER_A_GROUP]
    if above is not None:
        return len(parts) > len(set(parts)) and len(above.filled) > 1
    return len(parts) >= 2 and all(gist(c) in UNDER_A_GROUP or _is_known(c) for c in line.filled)


def _joined(upper: Line, lower: Line) -> Line:
    cells, group = [], ""
    for column in range(max(len(upper.cells), len(lower.cells))):
        above, below = upper.at(column).strip(), lower.at(column).strip()
        grouped = gist(below) in UNDER_A_GROUP and above != below
        group = above or (group if grouped else "")
        cells.append(f"{group} {below}".strip() if grouped else below or above)
    return Line(lower.number, cells)
