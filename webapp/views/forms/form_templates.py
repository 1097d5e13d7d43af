"""Saving, listing and deleting templates, and starting an incident from a saved set-up."""

from collections.abc import Callable
from typing import Any

from flask import (
    Blueprint,
    abort,
    flash,
    redirect,
    render_template,
    request,
    url_for,
)
from flask.typing import ResponseReturnValue

from webapp.ics.plan import kind_of
from webapp.store import templates
from webapp.store.accounts import Invalid
from webapp.store.holdings import Holding
from webapp.store.incidents import incidents_of
from webapp.store.starting import DETAILS, time_zones
from webapp.store.templates import SET_UP, Template
from webapp.views.access import admin_required, me, open_form, open_incident
from webapp.views.forms import FORM

blueprint = Blueprint("saved", __name__)
blueprint.add_app_template_global(templates.set_ups)


@blueprint.get("/templates")
def index() -> str:
    holdings = [Holding(*pair) for pair in incidents_of(me()).items()]
    return render_template("saved/index.html", templates=templates.listed_for(me(), holdings))


@blueprint.post("/templates/<template_id>/delete")
def delete(template_id: str) -> ResponseReturnValue:
    template = templates.find(template_id)
    if template is None or not template.may_be_deleted_by(me()):
        abort(403, "Only its author or an administrator can delete a template, if it still exists.")
    name = template.name
    templates.delete(template)
    flash(f"“{name}” is deleted.")
    return redirect(url_for(".index"))


@blueprint.route(f"{FORM}/template", methods=("GET", "POST"))
def save_form(**address: str) -> ResponseReturnValue:
    form, held = open_form(**address)
    if not form.declaration.editor_position(held):
        abort(403, "Only someone who may edit all of this form can save it as a template.")
    sensitive = form.declaration.is_sensitive(form.draft.content())
    return _saving(
        lambda name: templates.save_form(form, me(), name), form=form, sensitive=sensitive
    )


@blueprint.route("/incidents/<incident_id>/set-up", methods=("GET", "POST"))
@admin_required
def save_set_up(incident_id: str) -> ResponseReturnValue:
    incident, _ = open_incident(incident_id)
    return _saving(lambda name: templates.save_set_up(incident, me(), name), incident=incident)


def _saving(save: Callable[[str], Template], **source: Any) -> ResponseReturnValue:
    if request.method != "POST":
        return render_template("saved/save.html", **source)
    try:
        flash(f"“{save(request.form.get('name', '')).name}” is saved.")
    except Invalid as invalid:
        return render_template("saved/save.html", **source, problems=invalid.problems), 422
    return redirect(url_for(".index"))


@blueprint.route("/templates/<template_id>/incident", methods=("GET", "POST"))
@admin_required
def start_incident(template_id: str) -> ResponseReturnValue:
    set_up = templates.find(template_id)
    if set_up is None or set_up.kind != SET_UP:
        abort(404, "There is no such set-up. It may have been deleted.")
    problems = None
    if request.method == "POST":
        *details, starts, ends = (request.form.get(n, "") for n in (*DETAILS, "starts", "ends"))
        try:
            incident = templates.start_incident(
                set_up, me(), details, starts, ends, layout=request.form.get("layout", "")
            )
            return redirect(url_for("incidents.show", incident_id=incident.id))
        except Invalid as invalid:
            problems = invalid.problems
    members, forms = templates.contents_of(set_up)
    page = render_template(
        "saved/incident.html",
        incident=None,
        set_up=set_up,
        members=members,
        layout=templates.layout_of(set_up),
        kinds=[kind_of(name) for name in forms],
        zones=time_zones(),
        problems=problems,
    )
    return page, 422 if problems else 200
