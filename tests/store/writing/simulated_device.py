"""A device and the person at it, for tests of merging. `static/js/sync/` is the real one."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from itertools import count
from random import Random
from typing import Any

from webapp.ics.content import Content, within
from webapp.ics.declaration import Declaration
from webapp.ics.forms import FORMS
from webapp.store.writing.edits import RawEdit, read_edit
from webapp.store.writing.merge import Draft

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


@dataclass(frozen=True)
class Places:
    """Where people work on a form. They are few, so that people get in each other's way."""

    form: Declaration
    fields: tuple[str, ...]
    cells: tuple[str, ...]
    """Patterns, as is each of the lists."""
    lists: tuple[str, ...]
    growing: tuple[str, ...]
    """The lists that get new rows."""

    @classmethod
    def of(cls, form: Declaration, random: Random) -> "Places":
        """Any two of its lists, with the rows within their rows and the cells of their grids."""
        outer = [key for key in form.lists if "." not in key]
        chosen = random.sample(outer, min(2, len(outer)))
        lists = tuple(key for key in form.lists if key.partition(".")[0] in chosen)
        by_owner: dict[str, list[str]] = {}
        for pattern in form.typed_fields:
            by_owner.setdefault(pattern.rpartition("*")[0], []).append(pattern)
        loose = by_owner.pop("")
        cells = [p for key, ps in by_owner.items() if key.split(".")[0] in chosen for p in ps[:2]]
        return cls(form, tuple(random.sample(loose, min(3, len(loose)))), (*cells,), lists, lists)

    def yesterday(self) -> dict[str, Any]:
        """Two rows in each list, and something in every other place."""
        content = Content()
        for pattern in self.lists:
            content.rows |= {key: ["y1", "y2"] for key in content.expand(pattern)}
        paths = [path for pattern in self.fields + self.cells for path in content.expand(pattern)]
        return content.with_values(
            {path: f"Old {n}" for n, path in enumerate(paths[::2])}
        ).as_json()


AIR_OPERATIONS = Places(
    FORMS["ics220"],
    ("remarks", "hazards", "tfr.altitude"),
    ("missions.*.function", "missions.*.to", "frequencies.*.function", "frequencies.*.assignment"),
    ("missions", "frequencies"),
    ("missions",),
)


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
        self,
        name: str,
        form: str,
        random: Random,
        snapshot: dict[str, Any],
        yesterday: Any,
        places: Places = AIR_OPERATIONS,
    ) -> None:
        self.name, self.form, self.random = name, form, random
        self.snapshot, self.yesterday, self.places = snapshot, yesterday, places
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
            grids=stored["grids"],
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
        return _expanded(screen, [f"{key}.*" for key in self.places.lists])

    def _is_in(self, path: str, ancestor: str) -> bool:
        """A grid's cell is in its column too."""
        return within(path, ancestor) or ancestor in self.places.form.rows_of(path)

    def _rivals(self, ancestor: str) -> dict[str, list[str]]:
        return {
            conflict["path"]: [side["value"] for side in conflict["sides"][1:]]
            for conflict in self.snapshot["conflicts"]
            if self._is_in(conflict["path"], ancestor) and not conflict.get("removal")
        }

    def _set(self, **change: Any) -> Kept:
        path, kept = change["path"], self.make(op="set", **change)
        kept.typed = {path: change["value"]}
        # An undo takes back the person's own value, whatever the screen shows by now.
        kept.gave_up = {(path, change["base"])}
        # Typing in a field that is in conflict changes one's own side, as the choices then show.
        own = {earlier.typed.get(path) for earlier in self.outbox[:-1]}
        kept.gave_up |= {(path, side) for side in self._rivals(path).get(path, ()) if side in own}
        return kept

    def _type(self, screen: Draft) -> None:
        columns = (_expanded(screen, [pattern]) for pattern in self.places.cells)
        cells = [path for column in columns for path in column[:1] + column[-1:]]
        path = self.random.choice([*self.places.fields, *cells])
        before = base = screen.values.get(path, "")
        for _ in range(self.random.choice((1, 1, 2, 3))):
            value = self.random.choices((self._word(), "", before), (8, 1, 1))[0]
            if value != base:
                self._set(path=path, value=value, base=base)
            base = value
        self._undo.append({"op": "set", "path": path, "value": before, "base": base})

    def _add(self, screen: Draft) -> None:
        if not (lists := _expanded(screen, self.places.growing)):
            return
        key = self.random.choice(lists)
        row, before = f"{key}.{self._word()}", self.random.choice(["", *screen.order.get(key, ())])
        pattern = self.places.form.pattern_of(row)
        cells = [cell.rpartition(".") for cell in self.places.cells]
        own = [name for owner, _, name in cells if owner == pattern]
        values = {cell: self._word() for cell in own if self.random.random() < 0.5}
        kept = self.make(op="add", path=row, values=values, before=before)
        kept.typed = {f"{row}.{cell}": value for cell, value in values.items()}
        kept.gave_up = {(path, "") for path in kept.typed}
        self._undo.append({"op": "remove", "path": row})

    def _move(self, screen: Draft) -> None:
        if rows := self._rows(screen):
            row = self.random.choice(rows)
            ids = screen.order[row.rpartition(".")[0]]
            self.make(op="move", path=row, before=self.random.choice(["", *ids]))

    def _remove(self, screen: Draft, row: str = "") -> None:
        row = row or self.random.choice(self._rows(screen) or [""])
        if not row:
            return
        # Undo can name a row that someone else has removed meanwhile.
        shown = replace(screen, removed={r: 0 for r in screen.removed if r != row}).content()
        seen = {path: value for path, value in shown.values.items() if self._is_in(path, row)}
        rivals = {(path, value) for path, values in self._rivals(row).items() for value in values}
        values = {p.removeprefix(f"{row}."): v for p, v in seen.items() if within(p, row)}
        cells = {path: value for path, value in seen.items() if not within(path, row)}
        drops = sorted(value for _, value in rivals)
        kept = self.make(
            op="remove", path=row, values=values, drops=drops, content={"values": cells}
        )
        kept.gave_up = {*seen.items(), *rivals}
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
        outer = [key for key in self.places.lists if "." not in key]
        self.make(op="review", path=self.random.choice([*self.places.fields, *outer]))


def _expanded(screen: Draft, patterns: Iterable[str]) -> list[str]:
    content = screen.content()
    return [path for pattern in patterns for path in content.expand(pattern)]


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
