"""A form's log, grouped into steps that a person can read."""

import json
from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from functools import cached_property
from typing import Any

from sqlalchemy import select

from webapp.ics.comparison import Difference, row_in_words
from webapp.ics.content import Content
from webapp.ics.fields import BY_VOICE
from webapp.ics.values.times import spell_moment
from webapp.store.db.database import db
from webapp.store.db.models import Entry
from webapp.store.writing.edits import SET_UP, Edit, read_edit
from webapp.store.writing.forms import OpenForm
from webapp.store.writing.importing import IMPORT, RESTORE, UNDO, is_undone
from webapp.store.writing.refusals import Refusal
from webapp.store.writing.server_edits import is_recoverable, recovered_after

ENTRIES_A_PAGE = 1000
PAUSE = timedelta(minutes=10)
LATE = timedelta(minutes=2)
OPENINGS = {
    "carry": "started from the previous period",
    "uncarry": "took back what came from the previous period",
    "header": "changed the incident or the period",
    "suggest": "suggested an update",
    "mark": "accepted a warning",
}


@dataclass
class Record:
    entry: Entry

    @cached_property
    def edit(self) -> Edit:
        try:
            return read_edit(json.loads(self.entry.edit))
        except Refusal:
            return Edit(self.entry.edit_id, "", self.entry.address)

    @cached_property
    def effect(self) -> dict[str, Any]:
        return dict(json.loads(self.entry.effect))

    def continues(self, last: "Record") -> bool:
        received, before = (datetime.fromisoformat(r.entry.received_at) for r in (self, last))
        alone = {"act", "decide", *OPENINGS} & {self.edit.op, last.edit.op}
        return not alone and self._sitting() == last._sitting() and received - before < PAUSE

    def _sitting(self) -> tuple[object, ...]:
        entry, edit = self.entry, self.edit
        who = entry.author_id, entry.courier_id, edit.device
        return *who, entry.refusal, edit.source, bool(edit.retries)


@dataclass
class Step:
    """One action, or one person's edits in one sitting."""

    form: OpenForm
    records: list[Record]
    recovered: set[str]
    """The ids of the refused edits that have been made again."""
    changes: list[Difference] = field(default_factory=list)
    """Each path once, from before the step to after it. A row has the name that it had then."""

    @property
    def first(self) -> Entry:
        return self.records[0].entry

    @property
    def last(self) -> Entry:
        return self.records[-1].entry

    @property
    def title(self) -> str:
        edit = self.records[0].edit
        name = self.records[0].effect.get("action", edit.action)
        actions = self.form.declaration.actions if edit.op == "act" else ()
        action = next((one for one in actions if one.name == name), None)
        if self.first.refusal:
            return f"tried “{action.label}”" if action else "sent changes that were not applied"
        if action:
            return action.done
        if edit.retries:
            return "applied changes that had been refused"
        if edit.source.startswith(IMPORT):
            return f"imported {edit.note}"
        if edit.source.startswith(UNDO):
            return "undid a restore" if RESTORE in edit.source else "undid an import"
        if edit.source.startswith(RESTORE) and edit.note.isdecimal():
            return f"restored revision {edit.note}"
        if edit.op == "decide":
            return f"{edit.value} a suggestion"
        if edit.op == "carry" and edit.source == SET_UP:
            return "started from a saved set-up"
        if edit.op in OPENINGS:
            return OPENINGS[edit.op]
        return f"restored revision {edit.source}" if edit.source.isdecimal() else "edited the form"

    @property
    def import_id(self) -> str:
        """Empty unless it is an import or a restore that can still be undone."""
        source = self.records[0].edit.source
        import_id = source.removeprefix(IMPORT) if source.startswith((IMPORT, RESTORE)) else ""
        return "" if not import_id or is_undone(self.form, import_id) else import_id

    @property
    def is_restore(self) -> bool:
        return self.records[0].edit.source.startswith(RESTORE)

    @property
    def remark(self) -> str:
        effect = self.records[0].effect
        said = effect.get("signature", {})
        if name := said.get(f"{BY_VOICE}.name"):
            how, at = said[f"{BY_VOICE}.how"], spell_moment(said[f"{BY_VOICE}.at"])
            return f"{name} approved it by voice ({how}), {at}."
        return str(effect.get("message") or effect.get("note") or "")

    @property
    def revision(self) -> int | None:
        return self.records[0].effect.get("revision")

    @property
    def recoverable(self) -> bool:
        return any(is_recoverable(one.entry, one.edit, self.recovered) for one in self.records)

    @property
    def typed_at(self) -> str:
        """By the device's clock, where that is well before the edits arrived."""
        try:
            made = datetime.fromisoformat(self.records[0].edit.made_at)
            late = datetime.fromisoformat(self.first.received_at) - made > LATE
            return self.form.period.incident.local_time(made.isoformat()) if late else ""
        except (ValueError, TypeError, OverflowError):
            return ""

    def rewind(self, values: dict[str, str]) -> None:
        """Words its changes, while it takes `values` back from after the step to before it."""
        # Without the rows, as a value may belong to one that has been removed.
        declaration, then = self.form.declaration, Content(values)
        made = [(record, self._changes_of(record)) for record in self.records]
        paths = {path for _, some in made for path, *_ in some}
        at_the_end = {path: declaration.describe(path, then) for path in paths}
        found: dict[tuple[str, str, str], Difference] = {}
        for record, some in reversed(made):
            afters = [declaration.shown(path, then, after) for path, _, _, after in some]
            _take_back(values, {} if record.entry.refusal else record.effect)
            for (path, what, before, _), after in reversed(list(zip(some, afters, strict=True))):
                rows = declaration.rows_of(path)
                is_named = all(declaration.name_of(row, then) for row in rows)
                place = declaration.describe(path, then) if is_named else at_the_end[path]
                # A name that is typed letter by letter is one change.
                names_it = rows and path.rpartition(".")[2] in declaration.list_of(rows[-1]).summary
                key = (path, what, "" if names_it else place)
                after = found.pop(key).after if key in found else after
                before = declaration.shown(path, then, before)
                found[key] = Difference(path, f"{place}{what}", before, after)
        changes = reversed(found.items())
        self.changes = [one for (_, what, _), one in changes if what or one.before != one.after]

    def _changes_of(self, record: Record) -> list[tuple[str, str, str, str]]:
        edit, effect = record.edit, record.effect
        if record.entry.refusal:
            return self._attempted(edit) if record.entry.refusal != "malformed" else []
        rivals = [
            (path, " (in conflict)", "", _offered(edit, path))
            for path in effect.get("conflicts", ())
        ]
        if edit.op == "carry":
            return rivals
        if edit.op in ("suggest", "mark") and edit.path:
            return [(edit.path, " (suggested)" if edit.value else " ", "", edit.value)]
        return [
            *((row, " added", "", "") for row in effect.get("added", ())),
            *((row, " removed", self._seen_row(edit), "") for row in effect.get("removed", ())),
            *([(edit.path, " moved", "", "")] if edit.op == "move" else []),
            *((path, "", old, new) for path, (old, new) in effect.get("values", {}).items()),
            *rivals,
        ]

    def _attempted(self, edit: Edit) -> list[tuple[str, str, str, str]]:
        if edit.op == "set":
            return [(edit.path, "", edit.base, edit.value)]
        if edit.op == "add":
            return [(edit.path, " added", "", self._seen_row(edit))]
        return [(edit.path, f" {edit.op}d", "", "")] if edit.op in ("move", "remove") else []

    def _seen_row(self, edit: Edit) -> str:
        seen = Content({f"{edit.path}.{key}": value for key, value in edit.values.items()})
        seen = Content(seen.values | edit.content.values, self.form.draft.order)
        return row_in_words(self.form.declaration, edit.path, seen) if seen.values else ""


def _offered(edit: Edit, path: str) -> str:
    if edit.op == "set":
        return edit.value if path == edit.path else ""
    return edit.values.get(path.removeprefix(f"{edit.path}."), edit.content[path])


def steps_of(form: OpenForm, before: int | None = None) -> tuple[list[Step], int | None]:
    """A page of steps, newest first, and the entry before which the next page lies."""
    query = select(Entry).filter_by(address=form.row.id).order_by(Entry.number.desc())
    if before:
        query = query.where(Entry.number < before)
    found = list(db.session.scalars(query.limit(ENTRIES_A_PAGE + 1)))
    entries = found[:ENTRIES_A_PAGE]
    refused = [entry.number for entry in entries if entry.refusal]
    recovered = recovered_after(form, min(refused)) if refused else set()
    steps: list[Step] = []
    for record in map(Record, reversed(entries)):
        op = record.edit.op
        if op in ("review", "acknowledge") or (op == "mark" and not record.edit.note):
            continue
        if steps and record.continues(steps[-1].records[-1]):
            steps[-1].records.append(record)
        else:
            steps.append(Step(form, [record], recovered))
    values = dict(form.draft.values)
    for effect in _effects_after(form, entries[0].number) if entries else ():
        _take_back(values, effect)
    for step in reversed(steps):
        step.rewind(values)
    return steps[::-1], entries[-1].number if len(found) > len(entries) else None


def content_at(form: OpenForm, number: int) -> Content:
    """The draft as it was after a log entry, with its rows in their present order."""
    draft = form.draft.copy()
    for effect in _effects_after(form, number):
        _take_back(draft.values, effect)
        draft.removed |= dict.fromkeys(effect.get("added", ()), number)
        for row in effect.get("removed", ()):
            draft.removed.pop(row, None)
    return draft.content()


def unsigned_authors(form: OpenForm) -> dict[str, list[str]]:
    """Who has changed each value, row and list's order since the form was last signed."""
    revision = form.revision(form.row.signed)
    signed = min((one.entry_number for one in revision.signatures), default=0) if revision else 0
    query = select(Entry).filter_by(address=form.row.id, refusal="").where(Entry.number > signed)
    found: dict[str, dict[str, None]] = {}
    for record in map(Record, db.session.scalars(query.order_by(Entry.number))):
        paths = [p for key in ("values", "added", "removed") for p in record.effect.get(key, ())]
        paths += [row for path in paths for row in form.declaration.rows_of(path)]
        if record.edit.op == "move":
            paths.append(record.edit.path.rpartition(".")[0])
        for path in paths:
            found.setdefault(path, {})[record.entry.author.name] = None
    return {path: list(names) for path, names in found.items()}


def _effects_after(form: OpenForm, number: int) -> Iterator[dict[str, Any]]:
    """The newest first."""
    query = select(Entry.effect).filter_by(address=form.row.id, refusal="")
    query = query.where(Entry.number > number).order_by(Entry.number.desc())
    return map(json.loads, db.session.scalars(query).all())


def _take_back(values: dict[str, str], effect: dict[str, Any]) -> None:
    values.update((path, old) for path, (old, _) in effect.get("values", {}).items())
