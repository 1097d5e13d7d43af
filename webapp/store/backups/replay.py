"""What a form must hold according to the log.

It follows the effects that were recorded and never calls the merge, so a later change to the
merge cannot make an earlier log look altered.
"""

import hashlib
import json
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple

from sqlalchemy import Row

from webapp.ics import lifecycle
from webapp.ics.declaration import Declaration
from webapp.store.db.models import to_json


class Signed(NamedTuple):
    digest: str
    """As the signer's entry records it."""
    summary: str
    """Of the form as the entries before that one left it."""


def summary_of(values: dict[str, str], rows: set[str]) -> str:
    """Without the order of rows, which effects do not record."""
    return hashlib.sha256(to_json([values, sorted(rows)]).encode()).hexdigest()


def rows_in(order: dict[str, list[str]]) -> set[str]:
    return {f"{key}.{row_id}" for key, ids in order.items() for row_id in ids}


@dataclass
class Replay:
    declaration: Declaration
    values: dict[str, str] = field(default_factory=dict)
    rows: set[str] = field(default_factory=set)
    removed: set[str] = field(default_factory=set)
    revisions: dict[int, Signed] = field(default_factory=dict)
    signatures: dict[tuple[int, str], int] = field(default_factory=dict)
    """The entry of each revision and block."""
    stage: str = lifecycle.DRAFT
    archived: bool = False
    signed: int = 0
    released: int = 0
    approval: str = ""
    last_action: int = 0

    def follow(self, entry: Row[Any]) -> None:
        """Takes the form's next entry that was not refused."""
        edit, effect = json.loads(entry.edit), json.loads(entry.effect)
        if began_as := effect.get("began_as"):
            self.values, self.rows = dict(began_as["values"]), rows_in(began_as["order"])
        for path, (_, value) in effect.get("values", {}).items():
            if value:
                self.values[path] = value
            else:
                self.values.pop(path, None)
        for row in effect.get("removed", ()):
            self.rows.discard(row)
            self.removed.add(row)
        # Taking back what was carried removes a blank form's rows, and then adds them again.
        for row in effect.get("added", ()):
            self.rows.add(row)
            self.removed.discard(row)
        if "signature" in effect:
            self._sign(entry.number, effect)
        if edit["op"] == "act":
            self._act(entry, effect.get("action", edit["action"]))

    def _sign(self, number: int, effect: dict[str, Any]) -> None:
        revision = effect["revision"]
        self.signed = max(self.signed, revision)
        shown = {path: value for path, value in self.values.items() if self._is_shown(path)}
        signed = Signed(effect["digest"], summary_of(shown, set(filter(self._is_shown, self.rows))))
        self.revisions.setdefault(revision, signed)
        for path in effect["signature"]:
            self.signatures[revision, path.partition(".")[0]] = number

    def _is_shown(self, path: str) -> bool:
        """A removal hides all that is in the row: values, rows within it, and a column's cells."""
        steps = path.split(".")[:-1]
        holders = [".".join(steps[:2]), ".".join(steps[:4])]
        if len(steps) >= 4 and (columns := self._grids.get(steps[2])):
            holders.append(f"{columns}.{steps[3]}")
        return self.removed.isdisjoint(holders)

    @cached_property
    def _grids(self) -> dict[str, str]:
        """For each key under which a row has cells, the list that the columns are rows of."""
        lists = self.declaration.lists.values()
        return {grid.key: grid.list for rows in lists for grid in rows.across}

    def _act(self, entry: Row[Any], name: str) -> None:
        action = {action.name: action for action in self.declaration.actions}[name]
        self.last_action = entry.number
        self.archived = action.target == lifecycle.ARCHIVED
        if action.target and not self.archived:
            self.stage = action.target
        if action.releases:
            self.released, self.approval = self.signed, entry.edit_id
