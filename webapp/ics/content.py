"""A form's content: text at stable paths such as `tfr.number` or `helicopters.h2.base`.

`static/js/ics/content.js` is the same thing on the device.
"""

import hashlib
import json
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

ROW_ID = re.compile(r"[A-Za-z0-9_-]{1,64}")
YES = "yes"
"""The value of a ticked box. An unticked one is empty."""
NO = "no"
"""The value of a box that would be ticked by default, and that someone has unticked."""


@dataclass
class Content:
    values: dict[str, str] = field(default_factory=dict)
    """Every value is text. A path that is absent is empty."""
    rows: dict[str, list[str]] = field(default_factory=dict)
    """The row ids of each list, in order."""

    def __getitem__(self, path: str) -> str:
        return self.values.get(path, "")

    def expand(self, pattern: str) -> Iterator[str]:
        """The paths that a pattern stands for.

        `*` is each row of the list before it, and `*resources` each row of that list.
        """
        head, star, rest = pattern.partition(".*")
        if not star:
            yield pattern
            return
        other_list, dot, tail = rest.partition(".")
        for row_id in self.rows.get(other_list or head, ()):
            yield from self.expand(f"{head}.{row_id}{dot}{tail}")

    @classmethod
    def of(cls, values: dict[str, str], **lists: dict[str, dict[str, str]]) -> "Content":
        """From loose values, and each list's rows by id."""
        content = cls(dict(values), {key: list(rows) for key, rows in lists.items()})
        for key, rows in lists.items():
            for row_id, row in rows.items():
                content.values |= {f"{key}.{row_id}.{name}": text for name, text in row.items()}
        return content

    def with_values(self, values: dict[str, str]) -> "Content":
        return Content(self.values | values, self.rows)

    def as_json(self) -> dict[str, Any]:
        return {
            "values": {path: value for path, value in self.values.items() if value},
            "rows": {path: ids for path, ids in self.rows.items() if ids},
        }

    def canonical(self) -> str:
        """One spelling for each content, for storing and hashing."""
        return json.dumps(self.as_json(), sort_keys=True, separators=(",", ":"))

    def digest(self) -> str:
        return hashlib.sha256(self.canonical().encode()).hexdigest()


def within(path: str, ancestor: str) -> bool:
    return path == ancestor or path.startswith(f"{ancestor}.")


def bound(pattern: str, path: str) -> str:
    """The pattern, kept to the rows that a path lies in."""
    steps = pattern.split(".")
    for index, step in enumerate(path.split(".")[: len(steps)]):
        if steps[index].startswith("*"):
            steps[index] = step
        elif steps[index] != step:
            break
    return ".".join(steps)


def beside(path: str, key: str) -> str:
    """Another field of the same row."""
    return f"{path.rpartition('.')[0]}.{key}"
