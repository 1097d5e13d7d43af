"""What other systems call. `docs/running/api.md` describes it, and later versions keep to it."""

from dataclasses import asdict
from typing import Any

from flask import Blueprint, Response, abort, jsonify, request, url_for

from webapp.exchange import UnreadableFile
from webapp.exchange.form_file import write_form_file
from webapp.ics import limits
from webapp.ics.forms import FORMS, form_named
from webapp.ics.forms.ics211 import ICS211
from webapp.ics.forms.ics220 import ICS220
from webapp.ics.periods import PLAN, under_way
from webapp.ics.plan import kind_of
from webapp.store.db.models import Form, Incident, Period, User
from webapp.store.helibase import tracking
from webapp.store.sync.current import period_for
from webapp.store.team import tokens
from webapp.store.team.incidents import incidents_of
from webapp.store.writing.forms import OpenForm, forms_of
from webapp.views.forms.pages import copy_asked_for
from webapp.views.helibase.record import log_file_of, record_file_of
from webapp.views.http.access import NoSuchPeriod, public
from webapp.views.http.sessions import may_sign_in
from webapp.views.http.templating import form_url

INCIDENT = "/incidents/<incident_id>"
PERIOD = f"{INCIDENT}/periods/<period_key>"

# Its routes are `public` because they take no notice of who is signed in. Each asks for a token.
blueprint = Blueprint("api", __name__, url_prefix="/api/v1")


@blueprint.get("/incidents")
@public
def incidents() -> Response:
    return jsonify(incidents=[_incident_json(one) for one in incidents_of(_reader())])


@blueprint.get(INCIDENT)
@public
def incident(incident_id: str) -> Response:
    return jsonify(_incident_json(_open_incident(incident_id)[0]))


@blueprint.get(f"{INCIDENT}/periods")
@public
def period_list(incident_id: str) -> Response:
    return jsonify(periods=[_period_json(one) for one in _open_incident(incident_id)[0].periods])


@blueprint.get(PERIOD)
@public
def period(**address: str) -> Response:
    found, _ = _open_period(**address)
    forms = [_form_json(found, form) for _, form in forms_of([found]) if form.version]
    return jsonify(**_period_json(found), forms=forms)


@blueprint.get(f"{PERIOD}/forms/<kind>")
@public
def form(kind: str, **address: str) -> Response:
    found, held = _open_period(**address, kind=kind_of(kind))
    if not form_named(kind):
        abort(404, "There is no such form.")
    return _form_file(OpenForm(found, kind), held)


@blueprint.get(f"{INCIDENT}/roster")
@public
def roster(incident_id: str) -> Response:
    found, held = _open_incident(incident_id)
    return _form_file(OpenForm(found.whole, ICS211.kind), held)


@blueprint.get(f"{INCIDENT}/helibase")
@public
def helibase(incident_id: str) -> Response:
    return log_file_of(*_open_incident(incident_id))


@blueprint.get(f"{INCIDENT}/helibase/<name>")
@public
def helibase_record(incident_id: str, name: str) -> Response:
    return record_file_of(*_open_incident(incident_id), name)


@blueprint.post("/positions")
@public
def positions() -> Response:
    request.max_content_length = limits.UPLOAD_BYTES
    maker, target = _bearer()
    if target is None:
        abort(403, "This token only reads. Make one that posts aircraft positions.")
    if not ICS220.has_editor(incidents_of(maker).get(target, [])):
        abort(403, "Whoever made this token no longer edits the incident's ICS 220.")
    try:
        return jsonify(asdict(tracking.take_positions(target.id, request.get_data())))
    except UnreadableFile as fault:
        abort(422, str(fault))


@blueprint.after_request
def name_the_scheme(response: Response) -> Response:
    if response.status_code == 401:
        response.headers["WWW-Authenticate"] = "Bearer"
    return response


def _bearer() -> tuple[User, Incident | None]:
    """The token's maker, and the incident if it is one for posting positions."""
    given = request.authorization
    if not given or given.type != "bearer" or not given.token:
        abort(401, "Send a token in the header Authorization: Bearer TOKEN.")
    token = tokens.find_token(given.token)
    if token is None or not may_sign_in(token.user):
        abort(401, "This token is unknown, or has been revoked.")
    maker, target = token.user, token.incident
    tokens.note_use(token)
    return maker, target


def _reader() -> User:
    maker, target = _bearer()
    return maker if target is None else abort(403, "This token only posts aircraft positions.")


def _open_incident(incident_id: str) -> tuple[Incident, list[str]]:
    mine = (pair for pair in incidents_of(_reader()).items() if pair[0].id == incident_id)
    return next(mine, None) or abort(404, "There is no such incident for this token.")


def _open_period(incident_id: str, period_key: str, kind: str = PLAN) -> tuple[Period, list[str]]:
    incident, held = _open_incident(incident_id)
    by_key = {one.key: one for one in incident.periods} | {"current": period_for(incident, kind)}
    if found := by_key.get(period_key):
        return found, held
    raise NoSuchPeriod


def _form_file(form: OpenForm, held: list[str]) -> Response:
    if not form.started:
        abort(404, "Nobody has started this form.")
    if request.args.get("revision") == "approved":
        copy = form.released_copy(held) or abort(404, "This token may see no approved revision.")
    else:
        copy = copy_asked_for(form, held)
    response = Response(write_form_file(copy), mimetype="application/json")
    standing = "superseded" if copy.superseded else "approved" if copy.approved else "draft"
    response.headers["X-Airboss-Standing"] = standing
    if copy.revision:
        response.headers["X-Airboss-Revision"] = copy.revision
    return response


def _incident_json(incident: Incident) -> dict[str, Any]:
    current = period_for(incident)
    return {
        **{path.removeprefix("incident."): value for path, value in incident.header().items()},
        "id": incident.id,
        "current_period": current and current.key,
        "periods_under_way": [one.key for one in under_way(incident.periods, incident.now())],
        "closed": bool(incident.closed_at),
        "periods": url_for(".period_list", incident_id=incident.id),
        "roster": url_for(".roster", incident_id=incident.id),
        "helibase": url_for(".helibase", incident_id=incident.id),
    }


def _period_json(period: Period) -> dict[str, Any]:
    url = url_for(".period", incident_id=period.incident_id, period_key=period.key)
    return {"key": period.key, "from": period.starts, "to": period.ends, "url": url}


def _form_json(period: Period, form: Form) -> dict[str, Any]:
    return {
        "name": form.name,
        "form": form.kind,
        "title": FORMS[form.kind].title,
        "state": form.state,
        "approved_revision": form.released or None,
        "url": form_url(".form", period, form.name),
    }
