"""A form's values as a spreadsheet shows them, in words that read back as the same values."""

from collections import Counter
from functools import cached_property

from webapp.exchange.tables.columns import COMPUTED, Column, columns_of
from webapp.ics.content import NO, YES
from webapp.ics.copy import Copy
from webapp.ics.fields import Rows

TICKS = {YES: "Yes", NO: "No"}


class Cells:
    def __init__(self, copy: Copy) -> None:
        self.form, self.content = copy.form, copy.form.with_defaults(copy.content)

    def at(self, path: str) -> str:
        field, value = self.form.fields[self.form.pattern_of(path)], self.content[path]
        if field.type in ("flag", "switch"):
            return TICKS.get(value, value)
        if field.refers_to:
            return self._names[field.refers_to].get(value, "")
        return field.choices.get(value, value) if value else ""

    def columns(self, typed: Rows) -> list[Column]:
        """A list's columns. Those that it has only for export say so in their headings."""
        own = set(columns_of(typed, self.content))
        return [
            one if one in own else one._replace(heading=one.heading + COMPUTED)
            for one in columns_of(self.form.lists[typed.key], self.content)
        ]

    def of_row(self, row: str, columns: list[Column]) -> list[str]:
        paths = (column.path_in(row, self.content) for column in columns)
        return [self.at(path) if path and self.content[path] else "" for path in paths]

    @cached_property
    def _names(self) -> dict[str, dict[str, str]]:
        """Of the rows that others refer to. One with no name of its own goes by its id."""
        found = {}
        for key in {field.refers_to for field in self.form.fields.values()} - {""}:
            names = {i: self.content[f"{key}.{i}.name"] for i in self.content.rows.get(key, ())}
            taken = Counter([*names, *names.values(), ""])
            found[key] = {i: name if taken[name] == 1 else i for i, name in names.items()}
        return found
