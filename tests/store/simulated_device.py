"""A device and the person at it, for tests of merging. `static/js/device/` is the real one."""

from dataclasses import dataclass, field, replace
from itertools import count
from random import Random
from typing import Any

from webapp.ics.content import within
from webapp.store.edits import RawEdit, read_edit
from webapp.store.merge import Draft

# Few places to type, so that people get in each other's way.
FIELDS = ("remarks", "hazards", "tfr.altitude")
LISTS = {"missions": ("function", "to"), "frequencies": ("function", "assignment")}
YESTERDAY: dict[str, Any] = {
    "values": {
        "hazards": "Power lines",
        "missions.m1.function": "Reconnaissance",
        "missions.m2.to": "H-1",
        "frequencies.f3.function": "Air/Ground",
        "frequencies.f3.assignment": "All divisions",
    },
    "rows": {"missions": ["m1", "m2"], "frequencies": ["f3", "f1"]},
}
Change = dict[str, Any]


@dataclass
class Kept:
    """An edit, and what its author meant by it. The server never sees the meaning."""

    edit: RawEdit
    status: str = "waiting"
    typed: dict[str, str] = field(default_factory=dict)
    gave_up: set[tuple[str, str]] = field(default_factory=set)
    """Each path and value that was on the screen, and that the person did away with."""


class SimulatedDevice:
    def __init__(
        self, name: str, form: str, random: Random, snapshot: dict[str, Any], yesterday: Any
    ) -> None:
        self.name, self.form, self.random = name, form, random
        self.snapshot, self.yesterday = snapshot, yesterday
        self.outbox: list[Kept] = []
        self.after = ""
        self._serial = count()
        self._undo: list[Change] = []

    def screen(self) -> Draft:
        """The snapshot, with the device's own values on top."""
        stored = self.snapshot["draft"]
        draft = Draft(
            dict(stored["values"]),
            {key: list(ids) for key, ids in stored["order"].items()},
            removed=dict.fromkeys(stored["removed"], 0),
            written=dict.fromkeys(stored["written"], 0),
            carried_from=stored["carried_from"],
        )
        for kept in self.with_status("waiting", "taken", "sent"):
            edit = read_edit(kept.edit)
            if edit.op == "remove":
                draft.removed[edit.path] = 0
            elif edit.op == "set" and edit.value != edit.base:
                draft.apply(replace(edit, base=draft.values.get(edit.path, "")), 0)
            elif not (edit.op == "carry" and draft.carried_from):
                draft.apply(edit, 0)
        return draft

    def with_status(self, *statuses: str) -> list[Kept]:
        return [kept for kept in self.outbox if kept.status in statuses]

    def work(self) -> None:
        """The person does one thing."""
        things = (self._type, self._add, self._move, self._remove, self._take_back, self.settle)
        weights = (10, 2, 1, 2, 2, 2, 0.4, 0.4)
        self.random.choices((*things, self.carry, self._review), weights)[0](self.screen())

    def settle(self, screen: Draft) -> None:
        """Chooses a side of one conflict."""
        if not self.snapshot["conflicts"]:
            return
        conflict = self.random.choice(self.snapshot["conflicts"])
        path = conflict["path"]
        if not conflict.get("removal"):
            base, drops = screen.values.get(path, ""), self._rivals(path)[path]
            value = self.random.choice([base, *drops])
            kept = self._set(path=path, value=value, base=base, drops=drops)
            kept.gave_up |= {(path, dropped) for dropped in drops}
        elif self.random.random() < 0.5:
            self.make(op="add", path=path)
        else:
            self._remove(screen, path)

    def make(self, **change: Any) -> Kept:
        edit_id = f"{self.name}-{next(self._serial):08}"
        self.outbox.append(Kept({"id": edit_id, "form": self.form, "device": self.name, **change}))
        return self.outbox[-1]

    def take(self, most: int) -> list[Kept]:
        """Joins the keystrokes that have never left the device, and gives the next batch."""
        joined: list[Kept] = []
        for kept in self.outbox:
            if joined and _continues(joined[-1], kept):
                earlier = joined.pop()
                kept.edit["base"], kept.gave_up = earlier.edit["base"], earlier.gave_up
            joined.append(kept)
        self.outbox = joined
        batch = self.with_status("waiting", "taken")[:most]
        mark(batch, "taken")
        return batch

    def rewind(self) -> None:
        mark(self.with_status("sent", "settled"), "taken")
        self.after = ""

    def _word(self) -> str:
        return f"{self.name[-1]}{next(self._serial)}"

    def _rows(self, screen: Draft) -> list[str]:
        rows = screen.content().rows
        return [f"{key}.{row_id}" for key in LISTS for row_id in rows[key]]

    def _rivals(self, ancestor: str) -> dict[str, list[str]]:
        return {
            conflict["path"]: [side["value"] for side in conflict["sides"][1:]]
            for conflict in self.snapshot["conflicts"]
            if within(conflict["path"], ancestor) and not conflict.get("removal")
        }

    def _set(self, **change: Any) -> Kept:
        path, kept = change["path"], self.make(op="set", **change)
        kept.typed = {path: change["value"]}
        # An undo takes back the person's own value, whatever the screen shows by now.
        kept.gave_up = {(path, change["base"])}
        return kept

    def _type(self, screen: Draft) -> None:
        cells = [f"{row}.{key}" for row in self._rows(screen) for key in LISTS[row.split(".")[0]]]
        path = self.random.choice([*FIELDS, *cells[:4], *cells[-4:]])
        before = base = screen.values.get(path, "")
        for _ in range(self.random.choice((1, 1, 2, 3))):
            value = self.random.choices((self._word(), "", before), (8, 1, 1))[0]
            if value != base:
                self._set(path=path, value=value, base=base)
            base = value
        self._undo.append({"op": "set", "path": path, "value": before, "base": base})

    def _add(self, screen: Draft) -> None:
        key = "missions"
        row, before = f"{key}.{self._word()}", self.random.choice(["", *screen.order[key]])
        values = {cell: self._word() for cell in LISTS[key] if self.random.random() < 0.5}
        kept = self.make(op="add", path=row, values=values, before=before)
        kept.typed = {f"{row}.{cell}": value for cell, value in values.items()}
        kept.gave_up = {(path, "") for path in kept.typed}
        self._undo.append({"op": "remove", "path": row})

    def _move(self, screen: Draft) -> None:
        if rows := self._rows(screen):
            row = self.random.choice(rows)
            ids = screen.order[row.split(".")[0]]
            self.make(op="move", path=row, before=self.random.choice(["", *ids]))

    def _remove(self, screen: Draft, row: str = "") -> None:
        row = row or self.random.choice(self._rows(screen) or [""])
        if not row:
            return
        seen = {path: value for path, value in screen.values.items() if within(path, row)}
        rivals = {(path, value) for path, values in self._rivals(row).items() for value in values}
        values = {path.removeprefix(f"{row}."): value for path, value in seen.items()}
        drops = sorted(value for _, value in rivals)
        self.make(op="remove", path=row, values=values, drops=drops).gave_up = {
            *seen.items(),
            *rivals,
        }
        self._undo.append({"op": "add", "path": row})

    def _take_back(self, screen: Draft) -> None:
        if not self._undo:
            return
        change = self._undo.pop()
        if (op := change.pop("op")) == "set":
            self._set(**change)
        elif op == "add":
            self.make(op=op, **change)
        else:
            self._remove(screen, change["path"])
            self._undo.pop()

    def carry(self, screen: Draft) -> None:
        if not screen.carried_from:
            typed = screen.written.keys() & screen.values.keys()
            values = {p: v for p, v in self.yesterday["values"].items() if p not in typed}
            content = self.yesterday | {"values": values}
            kept = self.make(op="carry", source="yesterday", content=content)
            kept.gave_up = {(path, "") for path in values}
            self._undo.clear()

    def _review(self, _screen: Draft) -> None:
        self.make(op="review", path=self.random.choice([*FIELDS, *LISTS]))


def mark(some: list[Kept], status: str) -> None:
    for kept in some:
        kept.status = status


def _continues(earlier: Kept, later: Kept) -> bool:
    plain_sets = all(
        kept.status == "waiting" and kept.edit["op"] == "set" and "drops" not in kept.edit
        for kept in (earlier, later)
    )
    one, other = earlier.edit, later.edit
    return plain_sets and (one["path"], one["value"]) == (other["path"], other["base"])
