"""What a form was started from, so that a device can tell what has been approved there since."""

import json
from typing import Any

from sqlalchemy import select

from webapp.store.db.database import db
from webapp.store.db.models import Entry
from webapp.store.writing.edits import read_edit
from webapp.store.writing.forms import OpenForm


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
