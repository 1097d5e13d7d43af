"""The list of incidents, an incident's periods, and a period's page."""

from flask import Blueprint, render_template
from flask.typing import ResponseReturnValue

from webapp.store.sync.manifest import Holding, may_plan
from webapp.store.team.incidents import incidents_of, members_of
from webapp.store.writing.versions import version_of
from webapp.views.http.access import NoSuchPeriod, me, open_incident, open_period

blueprint = Blueprint("incidents", __name__)


@blueprint.get("/incidents")
def index() -> str:
    return render_template("team/incidents/index.html", incidents=incidents_of(me()))


@blueprint.get("/incidents/<incident_id>")
def show(incident_id: str) -> str:
    incident, held = open_incident(incident_id)
    return render_template(
        "team/incidents/show.html",
        incident=incident,
        held=held,
        has_members=bool(held or members_of(incident)),
        may_plan=may_plan(me(), held) and not incident.closed_at,
        version=page_version(Holding(incident, held)),
    )


def page_version(holding: Holding) -> str:
    incident = holding.incident
    spans = [(period.starts, period.ends) for period in incident.periods]
    return version_of(incident.header(), holding.held, spans)


@blueprint.get("/incidents/<incident_id>/<period_key>")
def period(incident_id: str, period_key: str) -> ResponseReturnValue:
    try:
        open_period(incident_id, period_key)
    except NoSuchPeriod:
        return period_shell(), 404
    return period_shell()


@blueprint.get("/shell/period")
def period_shell() -> str:
    return render_template("team/incidents/period.html")
