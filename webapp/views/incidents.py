"""The list of incidents, and an incident's periods with their forms."""

from itertools import groupby

from flask import Blueprint, render_template

from webapp.store.holdings import Holding, forms_of, may_plan, version_of
from webapp.store.incidents import incidents_of, members_of
from webapp.views.access import me, open_incident

blueprint = Blueprint("incidents", __name__)


@blueprint.get("/incidents")
def index() -> str:
    return render_template("incidents/index.html", incidents=incidents_of(me()))


@blueprint.get("/incidents/<incident_id>")
def show(incident_id: str) -> str:
    incident, held = open_incident(incident_id)
    by_period = groupby(forms_of(incident.periods[::-1]), key=lambda pair: pair[0])
    return render_template(
        "incidents/show.html",
        incident=incident,
        held=held,
        has_members=bool(held or members_of(incident)),
        may_plan=may_plan(me(), held),
        periods=[(period, [form for _, form in pairs]) for period, pairs in by_period],
        version=page_version(Holding(incident, held)),
    )


def page_version(holding: Holding) -> str:
    incident, current = holding.incident, holding.incident.current_period()
    return version_of(
        incident.header(),
        holding.held,
        current and current.id,
        [(period.starts, period.ends) for period in incident.periods],
        [form.version and form.state for period, form in holding.forms if holding.keeps(period)],
    )
