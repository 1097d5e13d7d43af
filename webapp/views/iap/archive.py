"""The Documentation Unit archives a period or the incident, and takes its record away."""

from collections import Counter

from flask import (
    Blueprint,
    Response,
    abort,
    flash,
    redirect,
    render_template,
    request,
    stream_with_context,
    url_for,
)
from flask.typing import ResponseReturnValue
from werkzeug.utils import secure_filename

from webapp.store.db.models import Incident, Period
from webapp.store.helibase.logbook import archived_files
from webapp.store.iap.archive import set_archived, started_in
from webapp.store.iap.archive_zip import zipped
from webapp.store.iap.editions import editions_of
from webapp.views.http.access import NoSuchPeriod, me, open_incident
from webapp.views.iap.issue import Issue

blueprint = Blueprint("iap_archive", __name__, url_prefix="/incidents/<incident_id>")


@blueprint.get("/archive")
def show(incident_id: str) -> str:
    incident, periods = _open(incident_id)
    forms = started_in(periods)
    return render_template(
        "iap/archive.html",
        incident=incident,
        started=Counter(form.period_id for form in forms),
        archived=Counter(form.period_id for form in forms if form.archived),
    )


@blueprint.post("/archive")
def change(incident_id: str) -> ResponseReturnValue:
    archiving = "reopen" not in request.form
    count = set_archived(_open(incident_id)[1], me(), archiving)
    forms = "1 form was" if count == 1 else f"{count} forms were"
    flash(f"{forms} {'archived' if archiving else 'taken out of the archive'}.")
    return redirect(url_for(".show", incident_id=incident_id))


@blueprint.get("/archive.zip")
def download(incident_id: str) -> Response:
    incident, periods = _open(incident_id)
    name = secure_filename(f"{incident.name} {request.args.get('period', '')} record.zip")
    span = (periods[0].starts[:10], periods[0].ends[:10]) if "period" in request.args else None
    helibase = archived_files(incident.id, open_incident(incident_id)[1], span)
    # By id, because the request's session has ended when the first piece is made.
    pieces = zipped([period.id for period in periods], _edition, helibase)
    response = Response(stream_with_context(pieces), mimetype="application/zip")
    response.headers.set("Content-Disposition", "attachment", filename=name)
    return response


def _open(incident_id: str) -> tuple[Incident, list[Period]]:
    """With the period that the request names, or else all of them."""
    incident, held = open_incident(incident_id)
    if "DOCL" not in held:
        abort(403, "Only the Documentation Unit can do this.")
    key = request.values.get("period")
    periods = [p for p in (*incident.periods, incident.whole) if key in (None, p.key)]
    if not periods:
        raise NoSuchPeriod
    return incident, periods


def _edition(period: Period, number: int) -> bytes:
    return Issue.published(editions_of(period), number, public=False).made().read_bytes()
