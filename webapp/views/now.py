"""Addresses that lead to the current period of the incident last used.

`service_worker/routes.js` gives the same answers with no signal.
"""

from flask import Blueprint, abort, redirect, url_for
from flask.typing import ResponseReturnValue

from webapp.ics.forms import FORMS
from webapp.store.incidents import last_incident
from webapp.views import forms
from webapp.views.access import me
from webapp.views.templating import form_url

blueprint = Blueprint("now", __name__)


@blueprint.get("/")
def home() -> ResponseReturnValue:
    incident, _ = last_incident(me())
    if incident is None:
        return redirect(url_for("incidents.index"))
    return redirect(url_for("incidents.show", incident_id=incident.id))


@blueprint.get("/now/<name>")
def form(name: str) -> ResponseReturnValue:
    kind, _, extension = name.partition(".")
    if kind not in FORMS or extension not in ("", "json", "pdf"):
        abort(404, "There is no such form.")
    incident, held = last_incident(me())
    period = incident.current_period() if incident else None
    if period is None:
        return abort(404, "You have no incident with a period yet.") if extension else home()
    if extension:
        view = forms.pdf if extension == "pdf" else forms.form_file
        return view(incident_id=period.incident_id, period_key=period.key, kind=kind)
    page = "forms.edit" if FORMS[kind].has_editor(held) else "forms.read"
    return redirect(form_url(page, period, kind))
