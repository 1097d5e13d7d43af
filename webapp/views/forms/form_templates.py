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
from webapp.store.invalid import Invalid
from webapp.store.sync import form_templates
from webapp.store.sync.form_templates import Template
from webapp.store.sync.manifest import Holding
from webapp.store.team.incidents import incidents_of
from webapp.store.writing.edits import SET_UP
from webapp.store.writing.starting import DETAILS, time_zones
from webapp.views.forms.pages import FORM
from webapp.views.http.access import admin_required, me, open_form, open_incident

blueprint = Blueprint("saved", __name__)
blueprint.add_app_template_global(form_templates.set_ups)


@blueprint.get("/templates")
def index() -> str:
    holdings = [Holding(*pair) for pair in incidents_of(me()).items()]
    return render_template(
        "forms/form_templates/index.html", templates=form_templates.listed_for(me(), holdings)
    )


@blueprint.post("/templates/<template_id>/delete")
def delete(template_id: str) -> ResponseReturnValue:
    template = form_templates.find(template_id)
    if template is None or not template.may_be_deleted_by(me()):
        abort(403, "Only its author or an administrator can delete a template, if it still exists.")
    name = template.name
    form_templates.delete(template)
    flash(f"“{name}” is deleted.")
    return redirect(url_for(".index"))


@blueprint.route(f"{FORM}/template", methods=("GET", "POST"))
def save_form(**address: str) -> ResponseReturnValue:
    form, held = open_form(**address)
    if not form.declaration.editor_position(held):
        abort(403, "Only someone who may edit all of this form can save it as a template.")
    sensitive = form.declaration.is_sensitive(form.draft.content())
    return _saving(
        lambda name: form_templates.save_form(form, me(), name), form=form, sensitive=sensitive
    )


@blueprint.route("/incidents/<incident_id>/set-up", methods=("GET", "POST"))
@admin_required
def save_set_up(incident_id: str) -> ResponseReturnValue:
    incident, _ = open_incident(incident_id)
    return _saving(lambda name: form_templates.save_set_up(incident, me(), name), incident=incident)


def _saving(save: Callable[[str], Template], **source: Any) -> ResponseReturnValue:
    if request.method != "POST":
        return render_template("forms/form_templates/save.html", **source)
    try:
        flash(f"“{save(request.form.get('name', '')).name}” is saved.")
    except Invalid as invalid:
        return render_template(
            "forms/form_templates/save.html", **source, problems=invalid.problems
        ), 422
    return redirect(url_for(".index"))


@blueprint.route("/templates/<template_id>/incident", methods=("GET", "POST"))
@admin_required
def start_incident(template_id: str) -> ResponseReturnValue:
    set_up = form_templates.find(template_id)
    if set_up is None or set_up.kind != SET_UP:
        abort(404, "There is no such set-up. It may have been deleted.")
    problems = None
    if request.method == "POST":
        *details, starts, ends = (request.form.get(n, "") for n in (*DETAILS, "starts", "ends"))
        try:
            incident = form_templates.start_incident(
                set_up, me(), details, starts, ends, layout=request.form.get("layout", "")
            )
            return redirect(url_for("incidents.show", incident_id=incident.id))
        except Invalid as invalid:
            problems = invalid.problems
    members, forms = form_templates.contents_of(set_up)
    page = render_template(
        "forms/form_templates/incident.html",
        incident=None,
        set_up=set_up,
        members=members,
        layout=form_templates.layout_of(set_up),
        kinds=[kind_of(name) for name in forms],
        zones=time_zones(),
        problems=problems,
    )
    return page, 422 if problems else 200
