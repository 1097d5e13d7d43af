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


@dataclass
class Content:
    values: dict[str, str] = field(default_factory=dict)
    """Every value is text. A path that is absent is empty."""
    rows: dict[str, list[str]] = field(default_factory=dict)
    """The row ids of each list, in order."""

    def __getitem__(self, path: str) -> str:
        return self.values.get(path, "")

    def expand(self, pattern: str) -> Iterator[str]:
        """The paths that a pattern stands for, where `*` is each row of a list."""
        head, star, tail = pattern.partition(".*")
        if not star:
            yield pattern
            return
        for row_id in self.rows.get(head, ()):
            yield from self.expand(f"{head}.{row_id}{tail}")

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
