"""A table's rows once their columns are known, and the form that they fill."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from webapp.exchange import UnreadableFile
from webapp.exchange.json_tree import quoted
from webapp.exchange.tables.sheets import TOO_MANY_ROWS, Sheet
from webapp.ics import limits, values
from webapp.ics.content import ROW_ID, Content
from webapp.ics.declaration import Declaration


class Cell(NamedTuple):
    key: str
    text: str
    column: int
    heading: str


@dataclass
class Record:
    sheet: Sheet
    number: int
    section: str
    """The last section row above it, or else the table's title."""
    cells: list[Cell]
    """The filled ones."""
    exact: bool
    row_id: str = ""
    columns: Sequence[Cell] = ()
    """Each column that has a field, without its text."""
    lost: list[str] = field(default_factory=list)
    """The fields whose cells a spreadsheet has destroyed."""

    def values(self) -> dict[str, str]:
        """Columns that were given the same field are joined."""
        found: dict[str, str] = {}
        for key, text, *_ in self.cells:
            between = "; " if key == "remarks" else " "
            found[key] = f"{found[key]}{between}{text}" if key in found else text
        return found

    def only(self, cell: Cell) -> "Record":
        """For a field that several columns have, so that a note names the right one."""
        return replace(self, cells=[cell])

    def place(self, key: str = "") -> str:
        column = next((cell.column for cell in self.cells if cell.key == key), None)
        return self.sheet.place(self.number, column)


@dataclass
class Filling:
    form: Declaration
    notes: list[str]
    near: str = ""
    """The incident's position."""
    content: Content = field(default_factory=Content)
    own_rows: set[str] = field(default_factory=set)
    """Those whose id the table gave."""
    unticked: set[str] = field(default_factory=set)
    """The boxes of which it says "no"."""
    _rows: set[str] = field(default_factory=set)
    _named: dict[tuple[str, str], str] = field(default_factory=dict)

    def add(self, key: str, found: dict[str, str], record: Record, row_id: str = "") -> str:
        """A row at the end of a list. Values for which it has no field are passed over."""
        ids = self.content.rows.setdefault(key, [])
        if len(ids) == limits.ROWS:
            raise UnreadableFile(TOO_MANY_ROWS)
        if ROW_ID.fullmatch(row_id) and f"{key}.{row_id}" not in self._rows:
            self.own_rows.add(f"{key}.{row_id}")
        else:
            row_id = f"row{len(ids) + 1}"
            while f"{key}.{row_id}" in self._rows:
                row_id += "x"
        row = f"{key}.{row_id}"
        ids.append(row_id)
        self._rows.add(row)
        for one in self.form.list_of(row).fields:
            if text := found.get(one.key):
                text = self.row_named(one.refers_to, text, record) if one.refers_to else text
                self.put(f"{row}.{one.key}", text, record, one.key)
        if "name" in found:
            self._named[key, found["name"].casefold()] = row_id
        return row

    def row_named(self, key: str, name: str, record: Record) -> str:
        """The id of the last row that has this name, which is added if need be."""
        if (key, name.casefold()) not in self._named:
            self.add(key, {"name": name}, record)
        return self._named[key, name.casefold()]

    def put(self, path: str, text: str, record: Record, key: str = "") -> None:
        found = self.form.field_at(path, self.content)
        assert found, path
        reading = values.read(found, text, self.near)
        if reading.stored:
            self.content.values[path] = reading.stored
        elif found.type == "flag" and text.strip():
            self.unticked.add(path)
        if reading.problem:
            self.doubt(record, key, text, f"stays as typed. {reading.problem.message}")

    def doubt(self, record: Record, key: str, text: str, doubt: str) -> None:
        self.notes.append(f"{record.place(key)}: {quoted(text)} {doubt}")

    def skip(self, record: Record, reason: str) -> None:
        self.notes.append(f"{record.place()} was left out: {reason}")
