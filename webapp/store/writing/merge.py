"""How edits from several devices become one draft.

An edit says which value it replaced. If that is still the value, it applies. If not, both values
are kept until a person chooses. No clock takes part. `static/js/sync/overlay.js` lays a device's
unsent edits over a draft with the same result, conflicts aside.
"""

import json
from collections import defaultdict
from collections.abc import Container
from copy import copy
from dataclasses import dataclass, field, fields
from functools import cache, cached_property
from itertools import islice
from typing import Any, NamedTuple, TypedDict

from webapp.ics import limits
from webapp.ics.content import Content, within
from webapp.store.writing.edits import Edit
from webapp.store.writing.refusals import Refusal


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
    carried_at: int = 0
    """The entry that first carried it over, or 0 if that was before the second release."""
    grids: dict[str, str] = field(default_factory=dict)
    """For each key under which a row has cells, the list that the columns are rows of."""
    marks: dict[str, str] = field(default_factory=dict)
    """What editors have noted: warnings accepted, and values drawn from other forms."""
    suggestions: dict[str, dict[str, Any]] = field(default_factory=dict)
    overruled: dict[str, list[Any]] = field(default_factory=dict)
    """Where an edit replaced a value that the draft never had: that value, the `Rival` that
    replaced it, and when it was made. After a restore, that value may yet come back.
    """
    through: int = field(default=0, compare=False)
    """The last entry that its stored text has, or 0 if that has them all. See `drafts`."""

    @classmethod
    def loads(cls, text: str) -> "Draft":
        draft = cls(**json.loads(text))
        draft.rivals = {path: [Rival(*r) for r in found] for path, found in draft.rivals.items()}
        return draft

    def dumps(self) -> str:
        parts = {part.name: getattr(self, part.name) for part in fields(self)}
        return json.dumps(parts, separators=(",", ":"), check_circular=False)

    def copy(self) -> "Draft":
        parts = {part.name: copy(getattr(self, part.name)) for part in fields(self)}
        for nested in ("order", "rivals", "suggestions"):
            parts[nested] = {key: inner.copy() for key, inner in parts[nested].items()}
        return Draft(**parts)

    def rows_of(self, path: str) -> list[str]:
        """As `Declaration.rows_of`. A row's own keys have no dots, so the depth tells."""
        steps = path.split(".", 4)
        if len(steps) < 2 or steps[0] not in self.order:
            return []
        row = f"{steps[0]}.{steps[1]}"
        if len(steps) < 4:
            return [row]
        return [row, f"{self.grids.get(steps[2]) or f'{row}.{steps[2]}'}.{steps[3]}"]

    @cached_property
    def paths_by_row(self) -> dict[str, set[str]]:
        """Made at the first removal, and added to from then on. Undoing an import has thousands."""
        found: dict[str, set[str]] = defaultdict(set)
        for path in self.values:
            for row in self.rows_of(path):
                found[row].add(path)
        return found

    def put(self, path: str, value: str) -> None:
        """It becomes the last of the values. An empty one is not kept."""
        self.values.pop(path, None)
        if value:
            self.values[path] = value
            for row in self.rows_of(path) if "paths_by_row" in vars(self) else ():
                self.paths_by_row[row].add(path)

    def type(self, path: str, value: str, entry: int) -> None:
        self.put(path, value)
        self.written[path] = entry
        self.carried.pop(path, None)

    def is_live(self, path: str) -> bool:
        return not self.removed or self.removed.keys().isdisjoint(self.rows_of(path))

    def content(self) -> Content:
        # All of a row's values share the answer, and a roster has many.
        is_live = cache(self.is_live)
        return Content(
            {p: text for p, text in self.values.items() if is_live(p.rpartition(".")[0])}
            if self.removed
            else dict(self.values),
            {
                key: [row_id for row_id in ids if f"{key}.{row_id}" not in self.removed]
                for key, ids in self.order.items()
                if self.is_live(key)
            },
        )

    def holds(self, content: Content) -> bool:
        """Whether that is its content. Each edit asks, and the last value nearly always tells."""
        newest = islice(reversed(self.values.items()), 1)
        differs = any(content[path] != text and self.is_live(path) for path, text in newest)
        return not differs and self.content().as_json() == content.as_json()

    def without_typed(self, content: Content) -> Content:
        """What a `carry` should hold, so that what is typed here already makes no conflict."""
        typed = {path for path in self.written if path in self.values}
        return Content({p: v for p, v in content.values.items() if p not in typed}, content.rows)

    def has_conflicts(self) -> bool:
        return bool(self.rivals or self.disputed)

    def apply(self, edit: Edit, entry: int) -> Effect:
        """The edit has passed `operations.check_against`. Its `op` names a method below."""
        merge = _Merge(self, edit, entry)
        getattr(merge, edit.op)()
        return merge.effect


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
        for row in draft.rows_of(edit.path):
            self._bring_in(row)
        # Someone who types on after a conflict is changing their own side of it.
        now, rivals = draft.values.get(edit.path, ""), draft.rivals.get(edit.path, [])
        own = [rival for rival in rivals if rival.device == edit.device]
        kept = [
            rival
            for rival in rivals
            if rival.value not in edit.drops and not (rival in own and rival.value == edit.base)
        ]
        # That holds also where their field showed the other side, which stays to be chosen.
        if own and edit.base == now and not edit.drops:
            theirs = Rival(now, draft.written.get(edit.path, 0), "")
            kept = [theirs, *(rival for rival in kept if rival not in own)]
        self._keep_rivals(edit.path, [*kept, *self._overruling(now)])
        self._offer(edit.path, edit.value, edit.base)

    def _overruling(self, now: str) -> list[Rival]:
        """The value of someone who took this edit back, where theirs has arrived first."""
        draft, edit = self.draft, self.edit
        if now == edit.value and not edit.drops:
            undoing = [edit.value, self.entry, edit.device]
            draft.overruled[edit.path] = [edit.base, undoing, edit.made_at]
        elif (known := draft.overruled.get(edit.path)) and known[0] == edit.value:
            rival, made_at = Rival(*known[1]), known[2]
            del draft.overruled[edit.path]
            # Two people may just have typed the same. A wrong clock only makes a needless conflict.
            if rival.device != edit.device and not edit.drops and edit.made_at <= made_at:
                self.effect.setdefault("conflicts", []).append(edit.path)
                return [rival]
        return []

    def add(self) -> None:
        *owners, row = self.draft.rows_of(self.edit.path)
        for owner in owners:
            self._bring_in(owner)
        if self.edit.creates:
            self._bring_in(row, self.edit.before)
        else:
            # It undoes a removal, or decides against one.
            self._place(row, self.edit.before)
            self.draft.disputed.pop(row, None)
        for key, value in self.edit.values.items():
            if value:
                for inner in self.draft.rows_of(f"{row}.{key}")[len(owners) + 1 :]:
                    self._bring_in(inner)
                self._offer(f"{row}.{key}", value, "")

    def move(self) -> None:
        key, _, row_id = self.edit.path.rpartition(".")
        ids = self.draft.order.get(key, [])
        if row_id in ids and row_id != self.edit.before:
            ids.remove(row_id)
            _insert(ids, row_id, self.edit.before)

    def remove(self) -> None:
        draft, row = self.draft, self.edit.path
        key, _, row_id = row.rpartition(".")
        if row in draft.removed or row_id not in draft.order.get(key, ()):
            draft.removed.setdefault(row, self.entry)
            return
        seen = {f"{row}.{key}": value for key, value in self.edit.values.items() if value}
        seen |= self.edit.content.as_json()["values"]
        inside = (path for path in draft.paths_by_row[row] if path in draft.values)
        now = {path: draft.values[path] for path in inside if draft.is_live(path)}
        contested = [p for p in draft.rivals if row in draft.rows_of(p) and draft.is_live(p)]
        if not draft.is_live(row):
            seen = now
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
        lists = list(dict.fromkeys([*draft.order, *content.rows]))
        for key in lists:
            self._check_room(key, [*draft.order.get(key, ()), *content.rows.get(key, ())])
        draft.carried_from = self.edit.source or "unknown"
        draft.carried_at = self.entry if first else draft.carried_at
        typed_in = {row for path in (*draft.written, *draft.rivals) for row in draft.rows_of(path)}
        for key in lists:
            self._carry_rows(key, first, typed_in)
        rows = {f"{key}.{row_id}" for key, ids in content.rows.items() for row_id in ids}
        prefilled = [p for p in draft.values if first and rows.intersection(draft.rows_of(p))]
        for path in dict.fromkeys([*content.values, *prefilled]):
            if rows.issuperset(draft.rows_of(path)) and draft.is_live(path):
                self._carry_value(path, content[path], first)

    def _carry_rows(self, key: str, first: bool, typed_in: Container[str]) -> None:
        draft = self.draft
        ids = draft.order.setdefault(key, [])
        coming = dict.fromkeys(self.edit.content.rows.get(key, ()))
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

    def uncarry(self) -> None:
        """What people have typed or checked since stays. `content` is the blank form."""
        draft, blank = self.draft, self.edit.content
        for path in list(draft.carried):
            self._write(path, "")
            del draft.written[path]
        used = {row for path in (*draft.values, *draft.rivals) for row in draft.rows_of(path)}
        for key, ids in draft.order.items():
            for row in (f"{key}.{row_id}" for row_id in ids):
                if row not in used and row not in draft.removed:
                    self._take_out(row)
                # Forgotten, and not just removed, so that carrying again brings it back.
                if row not in used:
                    del draft.removed[row]
            ids[:] = [row_id for row_id in ids if f"{key}.{row_id}" in used]
        draft.carried_from = ""
        left = draft.content().rows
        for key in (key for key in blank.rows if not left.get(key)):
            for row in blank.expand(f"{key}.*"):
                self._place(row, "")
            for path, value in blank.values.items():
                if within(path, key):
                    self._note_change(path, value)
                    draft.put(path, value)

    def header(self) -> None:
        for path, value in self.edit.values.items():
            self._note_change(path, value)
            self.draft.put(path, value)

    def _offer(self, path: str, value: str, base: str) -> None:
        if self.draft.values.get(path, "") in (base, value):
            self._write(path, value)
        else:
            rival = Rival(value, self.entry, self.edit.device)
            self.draft.rivals.setdefault(path, []).append(rival)
            self.effect.setdefault("conflicts", []).append(path)

    def _write(self, path: str, value: str) -> None:
        self._note_change(path, value)
        self.draft.type(path, value, self.entry)
        self._keep_rivals(path, [r for r in self.draft.rivals.get(path, ()) if r.value != value])

    def _note_change(self, path: str, value: str) -> None:
        before = self.draft.values.get(path, "")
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
        key, _, row_id = row.rpartition(".")
        ids = self.draft.order.setdefault(key, [])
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
