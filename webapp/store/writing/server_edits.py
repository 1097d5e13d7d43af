"""Edits that the server makes for a person: restoring a revision, or recovering refused edits."""

import json
from collections import defaultdict
from collections.abc import Iterator
from typing import Any

from sqlalchemy import select

from webapp.ics.content import Content
from webapp.store.db.database import db
from webapp.store.db.models import Entry, User
from webapp.store.writing.edits import Edit, RawEdit, new_edit, read_edit
from webapp.store.writing.forms import OpenForm
from webapp.store.writing.merge import Draft
from webapp.store.writing.operations import operation_of
from webapp.store.writing.receiving import Receipt, intake
from webapp.store.writing.refusals import PASSING_REFUSALS


def edits_to_reach(form: OpenForm, target: Content, source: str = "") -> list[RawEdit]:
    """Ordinary edits that turn the draft into the target. The header stays as it is."""
    return [_on(form, change, source=source) for change in _changes(form, target)]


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
    passing = entry.refusal in PASSING_REFUSALS and operation_of(edit.op).changes_content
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
    known = {"form": form.row.id, "until": form.period.ends, "approval": form.row.approval}
    return new_edit(**change | origin | known)


def _changes(form: OpenForm, target: Content) -> Iterator[dict[str, Any]]:
    draft = form.draft
    patterns = form.declaration.typed_fields
    wanted = {path: target[path] for pattern in patterns for path in target.expand(pattern)}
    # By the row that each is a plain field of. A new row comes with its values.
    by_row: dict[str, dict[str, str]] = defaultdict(dict)
    for path, value in wanted.items():
        by_row[path.rpartition(".")[0]][path.rpartition(".")[2]] = value
    lists = [key for pattern in form.declaration.lists for key in target.expand(pattern)]
    yield from _removals(draft, target, lists)
    for key in lists:
        ids, known = target.rows.get(key, []), set(draft.order.get(key, ()))
        live = [
            row_id for row_id in draft.order.get(key, ()) if f"{key}.{row_id}" not in draft.removed
        ]
        for row in (f"{key}.{row_id}" for row_id in ids if row_id not in known):
            yield {"op": "add", "path": row, "values": {k: v for k, v in by_row[row].items() if v}}
            for name in by_row[row]:
                del wanted[f"{row}.{name}"]
        back = known.difference(live).intersection(ids)
        yield from ({"op": "add", "path": f"{key}.{row_id}"} for row_id in ids if row_id in back)
        staying = set(ids)
        placed = [i for i in draft.order.get(key, ()) if i in staying] + [
            i for i in ids if i not in known
        ]
        if placed != ids:
            yield from ({"op": "move", "path": f"{key}.{row_id}"} for row_id in ids)
    for path, value in wanted.items():
        if value != (base := draft.values.get(path, "")):
            yield {"op": "set", "path": path, "value": value, "base": base}


def _removals(draft: Draft, target: Content, lists: list[str]) -> Iterator[dict[str, Any]]:
    """Each says what is in its row by the time that those before it have been applied."""
    wanted = {row for key in lists for row in target.expand(f"{key}.*")}
    going = [
        row
        for key in lists
        for row_id in draft.order.get(key, ())
        if (row := f"{key}.{row_id}") not in wanted and row not in draft.removed
    ]
    place = {row: index for index, row in enumerate(going)}
    seen: dict[str, dict[str, str]] = {row: {} for row in going}
    for path, value in draft.values.items():
        rows = [row for row in draft.rows_of(path) if row in place]
        if rows and draft.is_live(path):
            seen[min(rows, key=place.__getitem__)][path] = value
    return ({"op": "remove", "path": row, "content": {"values": seen[row]}} for row in going)
