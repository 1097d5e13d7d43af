"""The one "Import". The server keeps nothing between steps: each request brings the file again."""

import hashlib
from dataclasses import dataclass

from flask import Blueprint, Response, abort, flash, redirect, render_template, request
from flask.typing import ResponseReturnValue
from sqlalchemy import select

from webapp.exchange import UnreadableFile
from webapp.exchange.importing import Incoming, OpenFile
from webapp.exchange.merging import Merged, merge, other_incident
from webapp.ics import limits
from webapp.ics.comparison import differences
from webapp.ics.declaration import Declaration
from webapp.ics.forms import FORMS
from webapp.store.db.database import db
from webapp.store.db.models import Form, Period
from webapp.store.sync.current import period_for
from webapp.store.writing import importing
from webapp.store.writing.forms import OpenForm
from webapp.views.forms.pages import FORM
from webapp.views.http.access import me, open_form, open_period
from webapp.views.http.templating import form_url

PERIOD = FORM.removesuffix("/<kind>")
PASTED = "pasted rows"
MOST_NAMED = 10

blueprint = Blueprint("importing", __name__)


@dataclass(frozen=True)
class Target:
    """A form that the person may edit."""

    period: Period
    name: str
    declaration: Declaration
    label: str = ""


@blueprint.get(f"{PERIOD}/import")
@blueprint.get(f"{FORM}/import")
def show(**address: str) -> str:
    period, _, targets = _open(**address)
    return render_template("forms/importing/show.html", period=period, targets=targets)


@blueprint.post(f"{PERIOD}/import")
@blueprint.post(f"{FORM}/import")
def preview(**address: str) -> ResponseReturnValue:
    """With `seal`, it also carries out what the last preview showed."""
    _, held, targets = _open(**address)
    data, file_name = _upload()
    fingerprint = hashlib.sha256(data).hexdigest()
    # What was chosen for one file says nothing about the next.
    choices = request.form.to_dict() if request.form.get("about") == fingerprint else {}
    try:
        file = OpenFile(data)
        offered = _offered(file, targets, address.get("kind", ""))
        target = next((one for one in offered if one.name == choices.get("form")), offered[0])
        incoming = file.read(target.declaration.kind, choices, target.period.incident.location)
    except UnreadableFile as fault:
        abort(422, str(fault))
    keep = "keep" in choices
    overtaken = False
    if seal := choices.get("seal"):
        try:
            return _carry_out(target, incoming, held, keep, seal, file_name)
        except importing.FormChanged:
            overtaken = True
    form = OpenForm(target.period, target.name)
    present, merged = form.draft.content(), _merged(form, incoming, held, keep)
    found = differences(form.declaration, present, merged.content)
    return render_template(
        "forms/importing/preview.html",
        file=file,
        file_name=file_name,
        fingerprint=fingerprint,
        offered=offered,
        form=form,
        may_edit=lambda key: form.declaration.editor_position(held, key),
        incoming=incoming,
        merged=merged,
        added=[one for one in found if not one.before],
        changed=[one for one in found if one.before],
        notes=list(dict.fromkeys((*merged.skipped, *incoming.notes))),
        other_incident=other_incident(incoming.content, present),
        seal=importing.seal_of(form, merged.content),
        keep=keep,
        overtaken=overtaken,
    )


@blueprint.post(f"{FORM}/import/undo")
def undo(**address: str) -> ResponseReturnValue:
    form, held = open_form(**address)
    if not form.declaration.has_editor(held):
        abort(403, "Only someone who may edit the form can undo an import.")
    import_id = request.form.get("import", "")
    what = "restore" if import_id.startswith(importing.RESTORE) else "import"
    try:
        undone = importing.undo(form.period, form.name, import_id, me())
    except importing.Refused as refusal:
        flash(f"The {what} was not undone. {refusal}", "danger")
    else:
        flash(
            f"The {what} is undone." if undone.edits else f"Nothing of that {what} is left to undo."
        )
        if undone.kept:
            more = len(undone.kept) - MOST_NAMED
            named = "; ".join(undone.kept[:MOST_NAMED]) + (f"; and {more} more" * (more > 0))
            flash(f"These have been changed since, and stay: {named}.", "warning")
    return redirect(form_url("history.show", form.period, form.name))


def _open(
    incident_id: str, period_key: str, kind: str = ""
) -> tuple[Period, list[str], list[Target]]:
    period, held = open_period(incident_id, period_key)
    if kind:
        open_form(incident_id, period_key, kind)
    # From the roster, a file goes on to the forms of the current period.
    day = period if period.starts else period_for(period.incident)
    targets = []
    for declaration in (one for one in FORMS.values() if one.has_editor(held)):
        if declaration.for_whole_incident:
            targets.append(Target(period.incident.whole, declaration.kind, declaration))
        elif day and declaration.one_for_each:
            query = select(Form).filter_by(period_id=day.id, kind=declaration.kind)
            rows = db.session.scalars(query.order_by(Form.id))
            targets += [Target(day, row.name, declaration, row.label) for row in rows]
        elif day:
            targets.append(Target(day, declaration.kind, declaration))
    if not targets:
        abort(403, "Only someone who may edit a form can import into it.")
    return period, held, targets


def _upload() -> tuple[bytes, str]:
    most = limits.UPLOAD_BYTES + limits.ENVELOPE_BYTES
    request.max_content_length = request.max_form_memory_size = most
    request.max_form_parts = 5_000
    if file := request.files.get("file"):
        return file.read(), " ".join((file.filename or "").split())[:100]
    if cards := request.form.getlist("card"):
        return "".join(cards).encode(), "people from the directory"
    rows = request.form.get("rows", "")
    if not rows.strip():
        abort(400, "Choose a file, or paste some rows.")
    return rows.encode(), PASTED


def _offered(file: OpenFile, targets: list[Target], opened_from: str) -> list[Target]:
    """The likeliest first. A table can become any form, once its columns are chosen."""

    def rank(target: Target) -> tuple[bool, bool, int]:
        kind = target.declaration.kind
        place = file.kinds.index(kind) if kind in file.kinds else 0
        return kind not in file.kinds, target.name != opened_from, place

    offered = [one for one in targets if file.tables or one.declaration.kind in file.kinds]
    if not offered:
        numbers = ", ".join(FORMS[kind].number for kind in file.kinds)
        abort(403, f"This file is for a form that your position may not edit: {numbers}.")
    return sorted(offered, key=rank)


def _merged(form: OpenForm, incoming: Incoming, held: list[str], keep: bool) -> Merged:
    return merge(
        incoming,
        form.draft.content(),
        lambda path: form.declaration.editor_position(held, path),
        used=form.draft.removed,
        overwrite=not keep,
    )


def _carry_out(
    target: Target, incoming: Incoming, held: list[str], keep: bool, seal: str, file_name: str
) -> Response:
    try:
        import_id = importing.take_in(
            target.period,
            target.name,
            lambda form: _merged(form, incoming, held, keep).content,
            seal,
            file_name,
            me(),
        )
    except importing.Refused as refusal:
        abort(409, f"Nothing was imported. {refusal}")
    done = {"target": target, "import_id": import_id, "file_name": file_name}
    return Response(render_template("forms/importing/done.html", **done))
