"""Edits that the server makes for a person: restoring a revision, or recovering refused edits."""

import json
from collections.abc import Iterator
from typing import Any

from webapp.ics.content import Content
from webapp.ics.declaration import Declaration
from webapp.store.edits import RawEdit, new_edit
from webapp.store.forms import OpenForm
from webapp.store.models import Entry

RECOVERABLE = ("set", "add", "move", "remove", "carry")


def edits_to_reach(form: OpenForm, target: Content, note: str = "") -> list[RawEdit]:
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
    return [_on(form, change, note) for change in changes]


def edits_to_recover(form: OpenForm, refused: list[Entry]) -> list[RawEdit]:
    """The same changes again. Where a value has changed since, both are kept as a conflict."""
    edits = []
    for entry in refused:
        raw = json.loads(entry.edit)
        if raw.get("op") in RECOVERABLE:
            change = {key: raw[key] for key in raw.keys() - {"id", "form", "author", "made_at"}}
            edits.append(_on(form, change | {"retries": entry.edit_id}, ""))
    return edits


def _on(form: OpenForm, change: dict[str, Any], note: str) -> RawEdit:
    return new_edit(**change | {"form": form.row.id, "approval": form.row.approval, "note": note})


def _row_changes(
    form: Declaration, now: Content, stored: Content, target: Content
) -> Iterator[dict[str, Any]]:
    for key, rows in form.lists.items():
        present, wanted = now.rows.get(key, []), target.rows.get(key, [])
        for row in (f"{key}.{row_id}" for row_id in present if row_id not in wanted):
            seen = {field.key: stored[f"{row}.{field.key}"] for field in rows.fields}
            yield {"op": "remove", "path": row, "values": seen}
        yield from ({"op": "add", "path": f"{key}.{i}"} for i in wanted if i not in present)
        if [row_id for row_id in present if row_id in wanted] != wanted:
            yield from ({"op": "move", "path": f"{key}.{row_id}"} for row_id in wanted)
