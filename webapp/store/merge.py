"""How edits from several devices become one draft.

An edit says which value it replaced. If that is still the value, it applies. If not, both values
are kept until a person chooses. No clock takes part. `static/js/device/overlay.js` lays a device's
unsent edits over a draft with the same result, conflicts aside.
"""

import json
from dataclasses import dataclass, field
from typing import NamedTuple, TypedDict

from webapp.ics import limits
from webapp.ics.content import Content, within
from webapp.store.edits import Edit
from webapp.store.models import to_json
from webapp.store.refusals import Refusal


class Rival(NamedTuple):
    """A value that is in conflict with the current one."""

    value: str
    entry: int
    device: str


class Effect(TypedDict, total=False):
    """What one edit did to a draft."""

    values: dict[str, tuple[str, str]]
    """Before and after."""
    added: list[str]
    removed: list[str]
    conflicts: list[str]


@dataclass
class Draft:
    values: dict[str, str] = field(default_factory=dict)
    order: dict[str, list[str]] = field(default_factory=dict)
    """Removed rows keep their place and their values, so that they can come back."""
    removed: dict[str, int] = field(default_factory=dict)
    """Here and below, a number is that of the log entry that did it.

    After a restore, a row's removal can come back before the row. Then it has no place yet.
    """
    written: dict[str, int] = field(default_factory=dict)
    rivals: dict[str, list[Rival]] = field(default_factory=dict)
    disputed: dict[str, int] = field(default_factory=dict)
    """Rows that one person removed while another changed them. They stay meanwhile."""
    carried: dict[str, int] = field(default_factory=dict)
    """Values from the previous period that nobody has looked at."""
    carried_from: str = ""

    @classmethod
    def loads(cls, text: str) -> "Draft":
        draft = cls(**json.loads(text))
        draft.rivals = {path: [Rival(*r) for r in found] for path, found in draft.rivals.items()}
        return draft

    def dumps(self) -> str:
        return to_json(vars(self))

    def content(self) -> Content:
        return Content(
            {path: text for path, text in self.values.items() if _row(path) not in self.removed},
            {
                key: [row_id for row_id in ids if f"{key}.{row_id}" not in self.removed]
                for key, ids in self.order.items()
            },
        )

    def has_conflicts(self) -> bool:
        return bool(self.rivals or self.disputed)

    def apply(self, edit: Edit, entry: int) -> Effect:
        """The edit has passed `edits.check_against`."""
        merge = _Merge(self, edit, entry)
        operations = {
            "set": merge.set,
            "add": merge.add,
            "move": merge.move,
            "remove": merge.remove,
            "review": merge.review,
            "carry": merge.carry,
            "header": merge.header,
        }
        operations[edit.op]()
        return merge.effect


def _row(path: str) -> str:
    return ".".join(path.split(".", 2)[:2])


@dataclass
class _Merge:
    draft: Draft
    edit: Edit
    entry: int
    effect: Effect = field(default_factory=Effect)

    def set(self) -> None:
        draft, edit = self.draft, self.edit
        if edit.value == edit.base and not edit.drops:
            # Keystrokes that cancel out must end alike whether or not the device has joined them.
            if draft.values.get(edit.path, "") == edit.value:
                draft.written.setdefault(edit.path, self.entry)
                draft.carried.pop(edit.path, None)
            return
        row = _row(edit.path)
        if row.partition(".")[0] in draft.order:
            self._bring_in(row)
        # Someone who types on after a conflict is changing their own side of it.
        self._keep_rivals(
            edit.path,
            [
                rival
                for rival in draft.rivals.get(edit.path, ())
                if rival.value not in edit.drops
                and (rival.device, rival.value) != (edit.device, edit.base)
            ],
        )
        self._offer(edit.path, edit.value, edit.base)

    def add(self) -> None:
        row = self.edit.path
        if self.edit.creates:
            self._bring_in(row, self.edit.before)
        else:
            # It undoes a removal, or decides against one.
            self._place(row, self.edit.before)
            self.draft.disputed.pop(row, None)
        for key, value in self.edit.values.items():
            if value:
                self._offer(f"{row}.{key}", value, "")

    def move(self) -> None:
        key, _, row_id = self.edit.path.partition(".")
        ids = self.draft.order.get(key, [])
        if row_id in ids and row_id != self.edit.before:
            ids.remove(row_id)
            _insert(ids, row_id, self.edit.before)

    def remove(self) -> None:
        draft, row = self.draft, self.edit.path
        key, _, row_id = row.partition(".")
        if row in draft.removed or row_id not in draft.order[key]:
            draft.removed.setdefault(row, self.entry)
            return
        seen = {f"{row}.{key}": value for key, value in self.edit.values.items() if value}
        now = {path: value for path, value in draft.values.items() if within(path, row)}
        contested = [path for path in draft.rivals if within(path, row)]
        rival_values = {rival.value for path in contested for rival in draft.rivals[path]}
        if seen != now or not rival_values.issubset(self.edit.drops):
            self._dispute(row, self.entry)
            return
        for path in contested:
            del draft.rivals[path]
        self._take_out(row)

    def review(self) -> None:
        carried = self.draft.carried.items()
        self.draft.carried = {path: n for path, n in carried if not within(path, self.edit.path)}

    def carry(self) -> None:
        """Row ids come along, so two devices that both carry a form over make no duplicates."""
        draft, content, first = self.draft, self.edit.content, not self.draft.carried_from
        for key, ids in draft.order.items():
            self._check_room(key, [*ids, *content.rows.get(key, ())])
        draft.carried_from = self.edit.source or "unknown"
        for key in draft.order:
            self._carry_rows(key, first)
        rows = {f"{key}.{row_id}" for key, ids in content.rows.items() for row_id in ids}
        prefilled = [path for path in draft.values if first and _row(path) in rows]
        for path in dict.fromkeys([*content.values, *prefilled]):
            in_list = path.partition(".")[0] in draft.order
            if not in_list or (_row(path) in rows and _row(path) not in draft.removed):
                self._carry_value(path, content[path], first)

    def _carry_rows(self, key: str, first: bool) -> None:
        draft = self.draft
        ids, coming = draft.order[key], dict.fromkeys(self.edit.content.rows.get(key, ()))
        known = set(ids)
        new = [row_id for row_id in coming if row_id not in known]
        for row in (f"{key}.{row_id}" for row_id in new):
            self.effect.setdefault("added", []).append(row)
            if row in draft.removed:
                self._dispute(row, draft.removed.pop(row))
        if not first:
            ids += new
            return
        ids[:] = [*coming, *(row_id for row_id in ids if row_id not in coming)]
        typed_in = {_row(path) for path in (*draft.written, *draft.rivals)}
        for row in (f"{key}.{row_id}" for row_id in ids[len(coming) :]):
            if row not in typed_in and row not in draft.removed:
                self._take_out(row)

    def _carry_value(self, path: str, value: str, first: bool) -> None:
        draft = self.draft
        if path not in draft.written or (first and value and path not in draft.values):
            self._write(path, value)
            if value:
                draft.carried[path] = self.entry
        # What people have typed since the first carrying is newer than what a second one brings.
        elif value and (first or path in draft.carried) and value != draft.values.get(path):
            self._offer(path, value, "")

    def header(self) -> None:
        for path, value in self.edit.values.items():
            self._store(path, value)

    def _offer(self, path: str, value: str, base: str) -> None:
        if self.draft.values.get(path, "") in (base, value):
            self._write(path, value)
        else:
            rival = Rival(value, self.entry, self.edit.device)
            self.draft.rivals.setdefault(path, []).append(rival)
            self.effect.setdefault("conflicts", []).append(path)

    def _write(self, path: str, value: str) -> None:
        self._store(path, value)
        self.draft.written[path] = self.entry
        self.draft.carried.pop(path, None)
        self._keep_rivals(path, [r for r in self.draft.rivals.get(path, ()) if r.value != value])

    def _store(self, path: str, value: str) -> None:
        before = self.draft.values.pop(path, "")
        if value:
            self.draft.values[path] = value
        if value != before:
            self.effect.setdefault("values", {})[path] = (before, value)

    def _keep_rivals(self, path: str, rivals: list[Rival]) -> None:
        if rivals:
            self.draft.rivals[path] = rivals
        else:
            self.draft.rivals.pop(path, None)

    def _bring_in(self, row: str, before: str = "") -> None:
        """For an author who does not know that it has been removed, if it has."""
        removal = self.draft.removed.get(row)
        self._place(row, before)
        if removal is not None:
            self._dispute(row, removal)

    def _place(self, row: str, before: str) -> None:
        key, _, row_id = row.partition(".")
        ids = self.draft.order[key]
        if row_id in ids and row not in self.draft.removed:
            return
        self._check_room(key, ids, more=1)
        if row_id not in ids:
            _insert(ids, row_id, before)
        self.draft.removed.pop(row, None)
        self.effect.setdefault("added", []).append(row)

    def _check_room(self, key: str, ids: list[str], more: int = 0) -> None:
        if len(ids) + more > limits.ROWS:
            rows = {f"{key}.{row_id}" for row_id in ids} - self.draft.removed.keys()
            if len(rows) + more > limits.ROWS:
                raise Refusal("too_many_rows", limit=limits.ROWS)

    def _take_out(self, row: str) -> None:
        self.draft.removed[row] = self.entry
        self.draft.disputed.pop(row, None)
        self.effect.setdefault("removed", []).append(row)

    def _dispute(self, row: str, removal: int) -> None:
        self.draft.disputed[row] = removal
        self.effect.setdefault("conflicts", []).append(row)


def _insert(ids: list[str], row_id: str, before: str) -> None:
    ids.insert(ids.index(before) if before in ids else len(ids), row_id)
