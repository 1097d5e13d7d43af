"""What a form was started from, so that a device can tell what has been approved there since."""

import json
from typing import Any

from sqlalchemy import select

from webapp.ics.comparison import differences, row_in_words
from webapp.ics.content import Content
from webapp.store.db.database import db
from webapp.store.db.models import Entry
from webapp.store.writing.edits import read_edit
from webapp.store.writing.forms import OpenForm

ANSWERED, THERE, GONE = "since:", "+", "-"


def carried_as(form: OpenForm) -> dict[str, Any] | None:
    """The content that came over, as far as the draft now differs, and its source's approval."""
    draft = form.draft
    if not draft.carried_from:
        return None
    query = select(Entry.edit).filter_by(address=form.row.id, refusal="")
    query = query.where(Entry.number >= draft.carried_at, Entry.edit.contains('"op":"carry"'))
    edit = read_edit(json.loads(db.session.scalars(query.order_by(Entry.number).limit(1)).one()))
    came = edit.content
    paths = came.values.keys() | (draft.values.keys() & draft.written.keys())
    return {
        "approval": edit.value,
        "values": {path: came[path] for path in paths if came[path] != draft.values.get(path, "")},
        "rows": came.rows,
    }


def unanswered_changes(form: OpenForm, held: list[str]) -> int:
    """How many changes were approved in its source since, and neither taken nor declined here.

    `static/js/forms/source.js` lists them, and makes the marks.
    """
    periods = form.period.incident.periods
    period = next((one for one in periods if one.key == form.draft.carried_from), None)
    if period is None or not (source := OpenForm(period, form.name)).row.released:
        return 0
    came, released = carried_as(form), source.released_copy(held)
    if not came or not released or came["approval"] == source.row.approval:
        return 0
    draft, now, declaration = form.draft, form.draft.content(), form.declaration
    base = _answered(Content(draft.values | came["values"], came["rows"]), draft.marks)
    approved = declaration.carried(released.content)

    def is_news(path: str) -> bool:
        rows = declaration.rows_of(path)
        if declaration.pattern_of(path) in declaration.fields:
            return now[path] != approved[path] and all(_has(now, row) for row in rows)
        is_row = path in rows and all(_has(now, row) for row in rows[:-1])
        if not is_row or _has(now, path) == _has(approved, path):
            return False
        # Someone may have added the same row to both periods' forms.
        own = (row for row in now.expand(f"{path.rpartition('.')[0]}.*") if not _has(base, row))
        typed = (row_in_words(declaration, row, now) for row in own)
        return _has(now, path) or row_in_words(declaration, path, approved) not in typed

    found = differences(declaration, declaration.carried(base), approved)
    return sum(is_news(one.path) for one in found)


def _has(content: Content, row: str) -> bool:
    key, _, row_id = row.rpartition(".")
    return row_id in content.rows.get(key, ())


def _answered(content: Content, marks: dict[str, str]) -> Content:
    values, rows = dict(content.values), dict(content.rows)
    for mark, said in marks.items():
        if mark.startswith(ANSWERED):
            path = mark.removeprefix(ANSWERED)
            key, _, row_id = path.rpartition(".")
            if said in (THERE, GONE):
                others = [one for one in rows.get(key, ()) if one != row_id]
                rows[key] = [*others, row_id] if said == THERE else others
            else:
                values[path] = said[1:]
    return Content(values, rows)
