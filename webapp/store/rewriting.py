"""Edits that the server makes for a person: restoring a revision, or recovering refused edits."""

import json
from collections.abc import Iterator
from typing import Any

from sqlalchemy import select

from webapp.ics.content import Content
from webapp.ics.declaration import Declaration
from webapp.store.database import db
from webapp.store.edits import Edit, RawEdit, new_edit, read_edit
from webapp.store.forms import OpenForm
from webapp.store.models import Entry, User
from webapp.store.receiving import Receipt, intake

PASSING_REFUSALS = ("approved", "archived", "not_allowed", "no_period")
CHANGES = ("set", "add", "move", "remove", "carry")


def edits_to_reach(form: OpenForm, target: Content, source: str = "") -> list[RawEdit]:
    """Ordinary edits that turn the draft into the target. The header stays as it is."""
    stored, now = Content(form.draft.values), form.draft.content()
    changes = [
        *_row_changes(form.declaration, now, stored, target),
        *(
            {"op": "set", "path": path, "value": target[path], "base": stored[path]}
            for pattern in form.declaration.typed_fields
            for path in target.expand(pattern)
            if target[path] != stored[path]
        ),
    ]
    return [_on(form, change, source=source) for change in changes]


def recover(form: OpenForm, first: int, last: int, author: User) -> list[Receipt]:
    """Makes the refused changes between two log entries again, each of them once.

    Where a value has changed since, both are kept as a conflict.
    """
    query = select(Entry).where(
        Entry.address == form.row.id,
        Entry.number.between(first, last),
        Entry.refusal.in_(PASSING_REFUSALS),
    )
    # Under the lock, so that a double tap finds its first half done.
    with intake(author) as batch:
        done, edits = recovered_after(form, first), {}
        for entry in db.session.scalars(query.order_by(Entry.number)):
            raw = json.loads(entry.edit)
            edit = read_edit(raw)
            if is_recoverable(entry, edit, done):
                change = {key: raw[key] for key in raw.keys() - {"id", "author", "made_at"}}
                original = edit.retries or edit.id
                edits[original] = _on(form, change, retries=original)
        return batch.take(list(edits.values()))


def is_recoverable(entry: Entry, edit: Edit, recovered: set[str]) -> bool:
    passing = entry.refusal in PASSING_REFUSALS and edit.op in CHANGES
    return passing and (edit.retries or edit.id) not in recovered


def recovered_after(form: OpenForm, number: int) -> set[str]:
    """The ids of the refused edits that have been made again since a log entry."""
    query = select(Entry.edit).where(
        Entry.address == form.row.id,
        Entry.number > number,
        Entry.refusal == "",
        Entry.edit.contains('"retries":'),
    )
    return {json.loads(edit).get("retries", "") for edit in db.session.scalars(query)}


def _on(form: OpenForm, change: dict[str, Any], **origin: str) -> RawEdit:
    return new_edit(**change | origin | {"form": form.row.id, "approval": form.row.approval})


def _row_changes(
    form: Declaration, now: Content, stored: Content, target: Content
) -> Iterator[dict[str, Any]]:
    for key, rows in form.lists.items():
        present, wanted = now.rows.get(key, []), target.rows.get(key, [])
        kept = set(present) & set(wanted)
        for row in (f"{key}.{row_id}" for row_id in present if row_id not in kept):
            seen = {field.key: stored[f"{row}.{field.key}"] for field in rows.fields}
            yield {"op": "remove", "path": row, "values": seen}
        yield from ({"op": "add", "path": f"{key}.{i}"} for i in wanted if i not in kept)
        if [row_id for row_id in present if row_id in kept] != wanted:
            yield from ({"op": "move", "path": f"{key}.{row_id}"} for row_id in wanted)
