"""Who changed what, comparing any two versions, and bringing something back."""

from dataclasses import dataclass

from flask import Blueprint, abort, flash, redirect, render_template
from flask.typing import ResponseReturnValue
from htmx_flask import request
from sqlalchemy import select

from webapp.ics.comparison import differences
from webapp.ics.content import Content
from webapp.ics.periods import spell_period
from webapp.store.db.database import db
from webapp.store.db.models import Form, Revision
from webapp.store.writing import importing, server_edits
from webapp.store.writing.forms import OpenForm
from webapp.store.writing.history import steps_of, unsigned_authors
from webapp.store.writing.receiving import Receipt
from webapp.views.forms.pages import FORM
from webapp.views.http.access import me, open_form
from webapp.views.http.templating import form_url

LARGEST_NUMBER = 2**31 - 1

blueprint = Blueprint("history", __name__)


@dataclass(frozen=True)
class Choice:
    key: str
    """`period:revision`, where no revision means the newest content."""
    label: str


@blueprint.get(f"{FORM}/history")
def show(**address: str) -> str:
    form, held = open_form(**address)
    editor = form.declaration.has_editor(held)
    steps, older = steps_of(form, _number("before")) if editor else ([], None)
    if request.htmx:
        return render_template("forms/history/steps.html", form=form, steps=steps, older=older)
    copies = (form.copy_for(held, number) for number in range(form.row.signed, 0, -1))
    revisions = [copy for copy in copies if copy]
    own = [Choice(f"{form.period.key}:{c.revision}", f"Revision {c.revision}") for c in revisions]
    return render_template(
        "forms/history/show.html",
        form=form,
        declaration=form.declaration,
        held=held,
        steps=steps,
        older=older,
        revisions=revisions,
        own=[Choice(f"{form.period.key}:", "The form as it is now"), *own] if editor else own,
        others=_other_periods(form, editor),
    )


def _other_periods(form: OpenForm, editor: bool) -> list[Choice]:
    periods = [period for period in form.period.incident.periods[::-1] if period is not form.period]
    query = select(Form.period_id).where(
        Form.id.in_([f"{period.id}/{form.name}" for period in periods if form.period.starts]),
        Form.released >= (0 if editor else 1),
    )
    started = set(db.session.scalars(query))
    return [Choice(f"{p.key}:", spell_period(p.starts, p.ends)) for p in periods if p.id in started]


@blueprint.get(f"{FORM}/compare")
def compare(**address: str) -> str:
    form, _ = open_form(**address)
    old, new = (_chosen(address, request.args.get(side, "")) for side in ("old", "new"))
    signed = tuple(action.signs for action in form.declaration.actions if action.signs)
    found = [
        one for one in differences(form.declaration, old, new) if not one.path.startswith(signed)
    ]
    return render_template("forms/history/comparison.html", differences=found)


def _chosen(address: dict[str, str], key: str) -> Content:
    period_key, _, number = key.partition(":")
    form, held = open_form(**address | {"period_key": period_key})
    copy = form.copy_for(held, _in_range(number) if number else None)
    return copy.content if copy else abort(404, "There is no such revision.")


@blueprint.get(f"{FORM}/restore")
def preview_restore(**address: str) -> str:
    return _preview(*_to_restore(address))


@blueprint.post(f"{FORM}/restore")
def restore(**address: str) -> ResponseReturnValue:
    form, _, revision = _to_restore(address)
    seal = request.form.get("seal", "")
    try:
        if importing.restore(form.period, form.name, revision.number, seal, me()):
            return redirect(form_url("forms.edit", form.period, form.name))
        flash("The form already says just that.")
    except importing.FormChanged:
        return _preview(*_to_restore(address), overtaken=True), 409
    except importing.Refused as refusal:
        flash(str(refusal), "danger")
    return redirect(form_url("history.show", form.period, form.name))


def _to_restore(address: dict[str, str]) -> tuple[OpenForm, list[str], Revision]:
    form, held = open_form(**address)
    if not form.declaration.editor_position(held):
        abort(403, "Only someone who may edit the whole form can restore a revision.")
    revision = form.revision(_number("revision")) or abort(404, "There is no such revision.")
    return form, held, revision


def _preview(form: OpenForm, held: list[str], revision: Revision, overtaken: bool = False) -> str:
    declaration, target = form.declaration, revision.content()
    staying = declaration.fields.keys() - declaration.typed_fields.keys()
    found = differences(declaration, form.draft.content(), target)
    found = [one for one in found if one.path not in staying]
    authors = unsigned_authors(form)
    return render_template(
        "forms/history/restore.html",
        form=form,
        declaration=declaration,
        held=held,
        number=revision.number,
        differences=found,
        authors=authors,
        names=list(dict.fromkeys(name for one in found for name in authors.get(one.path, ()))),
        seal=importing.seal_of(form, target),
        overtaken=overtaken,
    )


@blueprint.post(f"{FORM}/recover")
def recover(**address: str) -> ResponseReturnValue:
    form, held = open_form(**address)
    if not form.declaration.has_editor(held):
        abort(403, "Only someone who may edit the form can apply these changes.")
    return _report(form, server_edits.recover(form, _number("first"), _number("last"), me()))


def _report(form: OpenForm, receipts: list[Receipt]) -> ResponseReturnValue:
    refusals = {receipt["refusal"]["message"] for receipt in receipts if "refusal" in receipt}
    for message in sorted(refusals):
        flash(message, "danger")
    if not receipts:
        flash("The form already says just that.")
    page = "history.show" if refusals or not receipts else "forms.edit"
    return redirect(form_url(page, form.period, form.name))


def _number(name: str) -> int:
    return _in_range(request.values.get(name, ""))


def _in_range(text: str) -> int:
    """A number that the database takes. Anything else is 0, which names nothing."""
    try:
        return min(max(int(text), 0), LARGEST_NUMBER)
    except ValueError:
        return 0
