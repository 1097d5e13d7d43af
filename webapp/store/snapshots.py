"""A form as a device holds it. `static/js/device/overlay.js` has the shape."""

import json
from dataclasses import asdict
from typing import Any

from webapp.ics.content import within
from webapp.ics.sun import sun_for
from webapp.store.database import db
from webapp.store.forms import OpenForm, signature_values
from webapp.store.holdings import snapshot_version
from webapp.store.models import Entry


def snapshot(form: OpenForm, held: list[str]) -> dict[str, Any]:
    """People who only read get the approved revision, and nothing of the draft."""
    row, sun = form.row, sun_for(form.draft.content())
    for_readers = {
        "version": snapshot_version(row, form.period, held),
        "stage": row.stage,
        "archived": row.archived,
        "state": row.state,
        "started": form.started,
        "approval": row.approval,
        "released": _signed(form, row.released),
        "sun": asdict(sun) if sun else None,
    }
    return for_readers | (_for_editors(form) if form.declaration.has_editor(held) else {})


def _for_editors(form: OpenForm) -> dict[str, Any]:
    draft = form.draft
    return {
        "draft": {
            "values": draft.values,
            "order": draft.order,
            "removed": list(draft.removed),
            "carried": list(draft.carried),
            "carried_from": draft.carried_from,
            # Only carrying a form over asks what has been typed in it.
            "written": [] if draft.carried_from else list(draft.written),
        },
        "conflicts": _conflicts(form),
        "signed": _signed(form, form.row.signed),
        "note": _note(form),
    }


def _signed(form: OpenForm, number: int) -> dict[str, Any] | None:
    revision = form.revision(number)
    if revision is None:
        return None
    return {
        "number": number,
        "content": revision.content().as_json(),
        "signatures": signature_values(revision),
        "approved": form.is_approved(revision),
    }


def _conflicts(form: OpenForm) -> list[dict[str, Any]]:
    draft = form.draft
    conflicts: list[dict[str, Any]] = []
    for path, rivals in draft.rivals.items():
        current = {"value": draft.values.get(path, ""), **_origin(form, draft.written.get(path))}
        others = [{"value": rival.value, **_origin(form, rival.entry)} for rival in rivals]
        conflicts.append({"path": path, "sides": [current, *others]})
    for row, removal in draft.disputed.items():
        last_change = max((n for path, n in draft.written.items() if within(path, row)), default=0)
        sides = [_origin(form, last_change), _origin(form, removal)]
        conflicts.append({"path": row, "removal": True, "sides": sides})
    return conflicts


def _note(form: OpenForm) -> dict[str, str] | None:
    """What the approver wrote on sending the form back."""
    entry = db.session.get(Entry, form.row.last_action) if form.row.last_action else None
    text = json.loads(entry.effect).get("note") if entry else None
    return {"text": text, **_origin(form, form.row.last_action)} if text else None


def _origin(form: OpenForm, number: int | None) -> dict[str, str]:
    entry = db.session.get(Entry, number) if number else None
    if entry is None:
        return {"who": "The blank form", "when": ""}
    return {"who": entry.author.name, "when": form.period.incident.local_time(entry.received_at)}
