"""A form's log, grouped into steps that a person can read."""

import json
from dataclasses import dataclass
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
from webapp.store.writing.importing import IMPORT, UNDO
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
            return "undid an import"
        if edit.op == "decide":
            return f"{edit.value} a suggestion"
        if edit.op == "carry" and edit.source == SET_UP:
            return "started from a saved set-up"
        if edit.op in OPENINGS:
            return OPENINGS[edit.op]
        return f"restored revision {edit.source}" if edit.source.isdecimal() else "edited the form"

    @property
    def import_id(self) -> str:
        """Empty unless it is an import, which can be undone."""
        source = self.records[0].edit.source
        return source.removeprefix(IMPORT) if source.startswith(IMPORT) else ""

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

    @cached_property
    def changes(self) -> list[Difference]:
        """Each path once, from its value before the step to its value after."""
        found: dict[tuple[str, str], tuple[str, str]] = {}
        for record in self.records:
            for path, what, before, after in self._changes_of(record):
                found[path, what] = (found.get((path, what), (before,))[0], after)
        # A value may belong to a row that has been removed since.
        declaration, ever = self.form.declaration, Content(self.form.draft.values)
        return [
            Difference(
                path,
                f"{declaration.describe(path, ever)}{what}",
                *(declaration.shown(path, ever, text) for text in texts),
            )
            for (path, what), texts in found.items()
            if what or texts[0] != texts[1]
        ]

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
    return steps[::-1], entries[-1].number if len(found) > len(entries) else None
