"""Who has acknowledged a form."""

from flask import Blueprint, abort, render_template

from webapp.store.sync.updates import readers_of
from webapp.views.forms.pages import FORM
from webapp.views.http.access import open_form

blueprint = Blueprint("updates", __name__)


@blueprint.get(f"{FORM}/readers")
def readers(**address: str) -> str:
    form, held = open_form(**address)
    if not form.declaration.has_editor(held):
        abort(403, "Only those who edit this form can see who has acknowledged it.")
    everyone = readers_of(form)
    current = [(who, last) for who, last in everyone if last and last.revision == form.row.released]
    behind = [pair for pair in everyone if pair not in current]
    return render_template("forms/updates/readers.html", form=form, current=current, behind=behind)
