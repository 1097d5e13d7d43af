"""Addresses that lead to the current period of the incident last used.

`static/js/ics/now.js` gives the same answers with no signal, and `tests/cases/now.json` holds
both to them.
"""

from flask import Blueprint, abort, redirect, url_for
from flask.typing import ResponseReturnValue

from webapp.ics.rights import shortcuts_for
from webapp.store.sync.current import period_for
from webapp.store.team.incidents import last_incident
from webapp.views.forms import pages
from webapp.views.helibase.record import log_file_of
from webapp.views.http.access import me
from webapp.views.iap import reading

blueprint = Blueprint("now", __name__)


@blueprint.get("/")
def home() -> ResponseReturnValue:
    incident, _ = last_incident(me())
    if incident is None:
        return redirect(url_for("incidents.index"))
    if period := period_for(incident):
        return redirect(url_for("incidents.period", incident_id=incident.id, period_key=period.key))
    return redirect(url_for("incidents.show", incident_id=incident.id))


@blueprint.get("/now/helibase")
def helibase() -> ResponseReturnValue:
    incident, _ = last_incident(me())
    if incident is None:
        return home()
    return redirect(url_for("helibase.show", incident_id=incident.id, screen=""))


@blueprint.get("/now/helibase.json")
def helibase_file() -> ResponseReturnValue:
    incident, held = last_incident(me())
    return log_file_of(incident, held) if incident else abort(404, "You have no incident yet.")


@blueprint.get("/now/<name>")
def form(name: str) -> ResponseReturnValue:
    kind, _, extension = name.partition(".")
    incident, held = last_incident(me())
    shortcut = shortcuts_for(held).get(kind, "")
    # The ICS 207 is a page of the ICS 203.
    source = [*shortcut.split("/"), kind][1]
    period = period_for(incident, source) if incident else None
    if incident is None or period is None:
        return abort(404, "You have no incident with a period yet.") if extension else home()
    if kind == "iap" and extension:
        if extension != "pdf":
            abort(404, "There is no such form.")
        return reading.pdf(incident_id=incident.id, period_key=period.key)
    place = shortcut.format(period=period.key)
    if place and not extension:
        return redirect(f"{url_for('incidents.show', incident_id=incident.id)}/{place}")
    period_key, form_name, page = [*place.split("/"), "", ""][:3]
    if not form_name or extension not in ("json", "pdf"):
        abort(404, "There is no such form.")
    address = {"incident_id": incident.id, "period_key": period_key, "kind": form_name}
    if extension == "json":
        return pages.form_file(**address)
    return pages.pdf(view=page.removeprefix("edit"), **address)
