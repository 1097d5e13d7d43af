"""Signing, approving and the other actions that move a form on."""

from contextlib import suppress
from dataclasses import asdict
from datetime import datetime, timedelta
from typing import Any

from webapp.ics import lifecycle, periods
from webapp.ics.comparison import differences
from webapp.ics.findings import blocking
from webapp.ics.lifecycle import Action
from webapp.ics.positions import TITLES, acting_as
from webapp.store.db.database import db
from webapp.store.db.models import Entry, Revision, Signature, User
from webapp.store.writing.edits import Edit, malformed
from webapp.store.writing.forms import OpenForm, signature_values
from webapp.store.writing.refusals import Refusal

MOST_LISTED = 200
LATE = timedelta(minutes=2)
LONGEST_OUT_OF_RANGE = timedelta(days=60)
"""A device's clock that says more than this is wrong."""


def act(form: OpenForm, edit: Edit, entry: Entry, author: User, held: list[str]) -> dict[str, Any]:
    """Returns the effect for the log. A refusal is raised before anything has changed."""
    action = _action_meant(form, edit)
    entry.position = acting_as(held, action.positions) or ""
    if not entry.position:
        raise Refusal("not_allowed")
    _check_ready(form, edit, action, form.declaration.has_editor(held))

    effect = _sign(form, edit, entry, author, action) if action.signs else {}
    if action.needs_note:
        effect["note"] = edit.note.strip()
    if action.name != edit.action:
        effect["action"] = action.name
    row = form.row
    row.last_action = entry.number
    row.archived = action.target == lifecycle.ARCHIVED
    if action.target and not row.archived:
        row.stage = action.target
    if action.releases:
        row.released, row.approval = row.signed, edit.id
    return effect


def _action_meant(form: OpenForm, edit: Edit) -> Action:
    """An approver who signs out of range, after approving by voice, is signing that approval."""
    actions = form.declaration.actions
    action = next((one for one in actions if one.name == edit.action), None)
    if action is None:
        raise malformed(f"the {form.declaration.number} has no action {edit.action[:80]!r}")
    later = (one for one in actions if one.after and one.signs == action.signs)
    return next((one for one in later if one.after in _blocks_signed(form)), action)


def _blocks_signed(form: OpenForm) -> set[str]:
    revision = form.revision(form.standing()[1])
    return {signature.block for signature in revision.signatures} if revision else set()


def _check_ready(form: OpenForm, edit: Edit, action: Action, editor: bool) -> None:
    state = form.state()
    # Someone who only reads, and countersigns, must not be shown the draft.
    may_compare = state in action.sources or (editor and state != lifecycle.ARCHIVED)
    if action.signs and may_compare:
        _check_unchanged(form, edit)
    if state not in action.sources or (action.after and action.after not in _blocks_signed(form)):
        raise Refusal("wrong_state", state=form.declaration.states[state])
    if not action.target and action.signs in _blocks_signed(form):
        raise Refusal("wrong_state", state="signed in that place already")
    if action.signs and form.draft.has_conflicts():
        raise Refusal("conflicts")
    if not action.signs and edit.approval != form.row.approval:
        raise Refusal("changed")
    if action.needs_note and not edit.note.strip():
        raise Refusal("note")


def _check_unchanged(form: OpenForm, edit: Edit) -> None:
    content = form.draft.content()
    if edit.digest:
        if edit.digest != content.digest():
            raise Refusal("changed")
    elif found := differences(form.declaration, edit.content, content):
        raise Refusal("changed", {"differences": [asdict(one) for one in found[:MOST_LISTED]]})


def _sign(form: OpenForm, edit: Edit, entry: Entry, author: User, action: Action) -> dict[str, Any]:
    said = _spoken(edit, author) if action.by_voice else _written(edit, entry, author)
    said |= _times(edit, entry, form.period.incident.time_zone)
    signature = {f"{action.signs}.{key}": text for key, text in said.items()}
    content = form.draft.content()
    first_to_sign = action.signs == next(iter(form.declaration.signatures))
    revision = None if first_to_sign else form.revision(form.standing()[1])
    earlier = signature_values(revision) if revision else {}
    if errors := blocking(form.declaration, content.with_values(earlier | signature)):
        place = form.declaration.describe(errors[0].path, content)
        details = {"findings": [asdict(error) for error in errors[:MOST_LISTED]]}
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


def _written(edit: Edit, entry: Entry, author: User) -> dict[str, str]:
    drawing = edit.values.get("drawing", "")
    return {
        "name": author.name,
        "position": edit.values.get("position", TITLES[entry.position]),
        "signature": author.name if drawing else edit.values.get("signature", ""),
        "drawing": drawing,
    }


def _spoken(edit: Edit, author: User) -> dict[str, str]:
    said = {key: edit.values.get(key, "").strip() for key in ("name", "position", "how", "at")}
    return said | {"recorded_by": author.name}


def _times(edit: Edit, entry: Entry, time_zone: str) -> dict[str, str]:
    """When it was signed, by the device's clock, and when it was received if that was later."""
    received = signed = datetime.fromisoformat(entry.received_at)
    with suppress(ValueError, TypeError):
        made = datetime.fromisoformat(edit.made_at)
        signed = made if LATE < received - made < LONGEST_OUT_OF_RANGE else received
    times = {"signed_at": signed} | ({"received_at": received} if signed != received else {})
    return {key: periods.wall_clock(time, time_zone) for key, time in times.items()}
