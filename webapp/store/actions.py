"""Signing, approving and the other actions that move a form on."""

from dataclasses import asdict
from datetime import datetime
from typing import Any

from webapp.ics import lifecycle, periods
from webapp.ics.comparison import differences
from webapp.ics.findings import blocking
from webapp.ics.lifecycle import Action
from webapp.ics.positions import TITLES, acting_as
from webapp.store.database import db
from webapp.store.edits import Edit, malformed
from webapp.store.forms import OpenForm, signature_values
from webapp.store.models import Entry, Revision, Signature, User
from webapp.store.refusals import Refusal


def act(form: OpenForm, edit: Edit, entry: Entry, author: User, held: list[str]) -> dict[str, Any]:
    """Returns the effect for the log. A refusal is raised before anything has changed."""
    action = next((a for a in form.declaration.actions if a.name == edit.action), None)
    if action is None:
        raise malformed(f"the {form.declaration.number} has no action {edit.action[:80]!r}")
    entry.position = acting_as(held, action.positions) or ""
    if not entry.position:
        raise Refusal("not_allowed")
    _check_ready(form, edit, action, form.declaration.has_editor(held))
    effect = _sign(form, edit, entry, author, action) if action.signs else {}
    if action.needs_note:
        effect["note"] = edit.note.strip()
    row = form.row
    row.last_action = entry.number
    row.archived = action.target == lifecycle.ARCHIVED
    if action.target and not row.archived:
        row.stage = action.target
    if action.releases:
        row.released, row.approval = row.signed, edit.id
    return effect


def _check_ready(form: OpenForm, edit: Edit, action: Action, editor: bool) -> None:
    state = form.state()
    # Someone who only reads, and countersigns, must not be shown the draft.
    may_compare = state in action.sources or (editor and state != lifecycle.ARCHIVED)
    if action.signs and may_compare:
        found = differences(form.declaration, edit.content, form.draft.content())
        if found:
            raise Refusal("changed", {"differences": [asdict(one) for one in found]})
    if state not in action.sources:
        raise Refusal("wrong_state", state=form.declaration.states[state])
    last = form.revision(form.row.signed)
    if not action.target and last and any(one.block == action.signs for one in last.signatures):
        raise Refusal("wrong_state", state="signed in that place already")
    if action.signs and form.draft.has_conflicts():
        raise Refusal("conflicts")
    if not action.signs and edit.approval != form.row.approval:
        raise Refusal("changed")
    if action.needs_note and not edit.note.strip():
        raise Refusal("note")


def _sign(form: OpenForm, edit: Edit, entry: Entry, author: User, action: Action) -> dict[str, Any]:
    received = datetime.fromisoformat(entry.received_at)
    drawing = edit.values.get("drawing", "")
    signature = {
        f"{action.signs}.name": author.name,
        f"{action.signs}.position": edit.values.get("position", TITLES[entry.position]),
        f"{action.signs}.signature": author.name if drawing else edit.values.get("signature", ""),
        f"{action.signs}.drawing": drawing,
        f"{action.signs}.signed_at": periods.wall_clock(received, form.period.incident.time_zone),
    }
    content = form.draft.content()
    first_to_sign = action.signs == next(iter(form.declaration.signatures))
    revision = None if first_to_sign else form.revision(form.row.signed)
    earlier = signature_values(revision) if revision else {}
    if errors := blocking(form.declaration, content.with_values(earlier | signature)):
        place = form.declaration.describe(errors[0].path, content)
        details = {"findings": [asdict(error) for error in errors]}
        raise Refusal("errors", details, first=f"{place}: {errors[0].message}")
    if revision is None:
        form.row.signed += 1
        revision = Revision(
            form=form.row,
            number=form.row.signed,
            canonical=content.canonical(),
            digest=content.digest(),
        )
        db.session.add(revision)
    revision.signatures.append(Signature(block=action.signs, entry=entry))
    return {"revision": revision.number, "digest": revision.digest, "signature": signature}
