"""A form as a device holds it. `shapes.py` has the shape."""

import heapq
import json
from collections.abc import Container
from dataclasses import asdict
from typing import Any

from sqlalchemy import select

from webapp.ics.content import Content
from webapp.ics.positions import acting_as
from webapp.ics.sun import sun_for
from webapp.store.db.database import db
from webapp.store.db.models import Entry, User
from webapp.store.sync.manifest import snapshot_version
from webapp.store.sync.shapes import Signed, Snapshot
from webapp.store.writing.carrying import carried_as
from webapp.store.writing.forms import OpenForm, signature_values

MOST_AUTHORS = 300


def snapshot(form: OpenForm, held: list[str], have: Container[str] = ()) -> Snapshot:
    """People who only read get the approved revision, and nothing of the draft.

    A revision comes without its content if the device says that it has that digest.
    """
    row, sun = form.row, sun_for(Content(form.draft.values))
    for_readers: Snapshot = {
        "version": snapshot_version(row, form.period, held),
        "stage": form.standing()[0],
        "archived": row.archived,
        "state": row.state,
        "started": form.started,
        "is_carried": bool(form.draft.carried_from),
        "approval": row.approval,
        "released": _released(form, held, have),
        # For pages of the first release, which cannot compute it.
        "sun": asdict(sun) if sun else None,
    }
    editor = form.declaration.has_editor(held)
    if editor or acting_as(held, form.declaration.suggesters):
        for_readers["suggestions"] = _suggestions(form)
    return _for_editors(for_readers, form, have) if editor else for_readers


def _suggestions(form: OpenForm) -> list[dict[str, Any]]:
    made = sorted(form.draft.suggestions.items(), key=lambda pair: pair[1]["entry"])
    origins = _origins(form, {one["entry"] for _, one in made})
    return [{"id": edit_id, **one, **origins[one["entry"]]} for edit_id, one in made]


def _for_editors(for_readers: Snapshot, form: OpenForm, have: Container[str]) -> Snapshot:
    draft = form.draft
    return {
        **for_readers,
        "draft": {
            "values": draft.values,
            "order": draft.order,
            "removed": list(draft.removed),
            "carried": list(draft.carried),
            "carried_from": draft.carried_from,
            "grids": draft.grids,
            "marks": draft.marks,
            # Only carrying a form over asks what has been typed in it.
            "written": [] if draft.carried_from else list(draft.written),
        },
        "conflicts": _conflicts(form),
        "signed": _signed(form, form.standing()[1], have),
        "note": None if form.is_as_released() else _note(form),
        "authors": _authors(form),
        "carried_as": carried_as(form),
    }


def _authors(form: OpenForm) -> dict[str, str]:
    """Who last changed each value, or removed each row, since the last approval."""
    draft, released = form.draft, form.revision(form.row.released)
    since = released.signatures[0].entry_number if released else 0
    changed = [
        (number, path)
        for path, number in (*draft.written.items(), *draft.removed.items())
        if number > since and path not in draft.carried
    ]
    newest = heapq.nlargest(MOST_AUTHORS, changed)
    origins = _origins(form, {number for number, _ in newest})
    return {path: origins[number]["who"] for number, path in newest}


def _released(form: OpenForm, held: list[str], have: Container[str]) -> Signed | None:
    copy = form.released_copy(held)
    whole = _signed(form, form.row.released, have) if copy else None
    if held or copy is None or whole is None:
        return whole
    # Under its own digest, or a device would keep this content once its owner has a position.
    signatures = {path: copy.content[path] for path in whole["signatures"]}
    values = {path: text for path, text in copy.content.values.items() if path not in signatures}
    content = Content(values, copy.content.rows)
    return whole | {"digest": content.digest(), "content": vars(content), "signatures": signatures}


def _signed(form: OpenForm, number: int, have: Container[str]) -> Signed | None:
    revision = form.revision(number)
    if revision is None:
        return None
    return {
        "number": number,
        "digest": revision.digest,
        "content": None if revision.digest in have else vars(revision.content()),
        "signatures": signature_values(revision),
        "approved": form.is_approved(revision),
    }


def _conflicts(form: OpenForm) -> list[dict[str, Any]]:
    draft = form.draft
    values = {
        path: [
            (draft.values.get(path, ""), draft.written.get(path, 0)),
            *((rival.value, rival.entry) for rival in rivals),
        ]
        for path, rivals in draft.rivals.items()
    }
    removals = {
        row: (
            max((n for p, n in draft.written.items() if row in draft.rows_of(p)), default=0),
            removal,
        )
        for row, removal in draft.disputed.items()
    }
    numbers = {number for sides in values.values() for _, number in sides}
    origins = _origins(form, numbers.union(*removals.values()))
    return [
        *(
            {"path": path, "sides": [{"value": value, **origins[n]} for value, n in sides]}
            for path, sides in values.items()
        ),
        *(
            {"path": row, "removal": True, "sides": [origins[n] for n in sides]}
            for row, sides in removals.items()
        ),
    ]


def _note(form: OpenForm) -> dict[str, str] | None:
    """What the approver wrote on sending the form back."""
    number = form.row.last_action
    entry = db.session.get(Entry, number) if number else None
    text = json.loads(entry.effect).get("note") if entry else None
    return {"text": text, **_origins(form, {number})[number]} if text else None


def _origins(form: OpenForm, numbers: set[int]) -> dict[int, dict[str, str]]:
    """Who made each log entry and when. Number 0 is what a form begins with."""
    query = select(Entry.number, User.name, Entry.received_at).join(Entry.author)
    found = db.session.execute(query.where(Entry.number.in_(numbers))) if numbers else ()
    return {0: {"who": "The blank form", "when": ""}} | {
        number: {"who": name, "when": form.period.incident.local_time(received_at)}
        for number, name, received_at in found
    }
