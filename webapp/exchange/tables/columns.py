"""A list as a table that comes back unchanged. Exporting and importing both go by this."""

import re
from typing import NamedTuple

from webapp.ics.content import Content
from webapp.ics.fields import Rows

ID = "ID"
"""The heading of an optional column of row ids."""
FIELD, VALUE = "Field", "Value"
"""The headings of a table of what stands in no list, each named by `Declaration.describe`."""
COMPUTED = " (computed)"
"""Ends the heading of a column that follows from the others. It is not read back."""
TITLES = {
    "uas": "Unmanned aircraft",
    "other_tfrs": "Further TFRs",
    "other_personnel": "Further personnel",
}
FORMULA = re.compile(r"'*[=+\-@\t\r]")


class Column(NamedTuple):
    heading: str
    key: str
    """The field's path within a row. In an inner list, `#0` stands for the first row."""

    def path_in(self, row: str, content: Content) -> str | None:
        """None where this row's inner list is shorter."""
        inner, _, rest = self.key.partition(".")
        place, _, key = rest.partition(".")
        if not place.startswith("#"):
            return f"{row}.{self.key}"
        ids = content.rows.get(f"{row}.{inner}", [])[int(place[1:]) :]
        return f"{row}.{inner}.{ids[0]}.{key}" if ids else None


def columns_of(rows: Rows, content: Content) -> list[Column]:
    """Its fields, then "Type 3 Engine: Required" for a grid and "Method 1: Kind" for inner rows."""
    columns = [Column(field.label, field.key) for field in rows.fields]
    for grid in rows.across:
        for other in content.rows.get(grid.list, ()):
            name = content[f"{grid.list}.{other}.name"]
            columns += [
                Column(f"{name}: {field.label}", f"{grid.key}.{other}.{field.key}")
                for field in grid.fields
            ]
    for inner in rows.inner:
        lists = content.expand(f"{rows.key}.*.{inner.key}")
        for place in range(max((len(content.rows.get(key, ())) for key in lists), default=1)):
            name = f"{inner.noun.capitalize()} {place + 1}"
            columns += [
                Column(f"{name}: {field.label}", f"{inner.key}.#{place}.{field.key}")
                for field in inner.fields
            ]
    return columns


def list_title(key: str) -> str:
    return TITLES.get(key) or key.replace("_", " ").capitalize()


def guarded(text: str) -> str:
    """So that a spreadsheet does not take it for a formula."""
    return f"'{text}" if FORMULA.match(text) else text


def unguarded(text: str) -> str:
    return text[1:] if text.startswith("'") and FORMULA.match(text) else text
