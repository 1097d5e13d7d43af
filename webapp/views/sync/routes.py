"""What a device calls. `docs/developing/sync.md` describes it, and later versions keep to it."""

from collections.abc import Callable
from functools import partial
from typing import Any

from flask import Blueprint, abort, jsonify, request
from flask.typing import ResponseReturnValue

from webapp.store.db.models import Period
from webapp.store.sync import advice as advising
from webapp.store.sync import form_templates, helibase, updates
from webapp.store.sync.manifest import Holding
from webapp.store.sync.snapshots import snapshot
from webapp.store.writing import log
from webapp.store.writing.edits import Unreadable, read_batch
from webapp.store.writing.receiving import MissingEdits, WrongAuthor, receive
from webapp.views.http.access import me, open_form, open_incident, open_period
from webapp.views.http.background_limit import rationed
from webapp.views.sync.manifests import log_marks, manifest_for

MISSING = "The server lacks earlier edits of this device. Send them again."

blueprint = Blueprint("sync", __name__, url_prefix="/sync")


@blueprint.post("/edits")
def edits() -> ResponseReturnValue:
    # Another site's page cannot set this header without asking first, and is never allowed to.
    if "X-Airboss-User" not in request.headers:
        abort(400, "Name the edits' author in the X-Airboss-User header.")
    try:
        batch = read_batch(request.get_data())
        return jsonify(receipts=receive(batch["edits"], me(), str(batch.get("after") or "")))
    except Unreadable as error:
        abort(400, str(error))
    except WrongAuthor:
        abort(401, "These edits are someone else's.")
    except MissingEdits:
        abort(409, MISSING)


@blueprint.get("/manifest")
def manifest() -> ResponseReturnValue:
    if (after := request.args.get("after")) and not log.has_edit(after):
        abort(409, MISSING)
    found = manifest_for(me(), tuple(sorted(request.args.getlist("watch"))))
    # What is unread is the one thing that differs between them.
    own = me().last_acknowledgement
    # Events come too often to be part of the manifest's version.
    headers = {"X-Airboss-Events": log_marks(found)}
    if found["version"] + own == request.args.get("known"):
        return "", 204, headers
    documents = {
        key: version + own if key.startswith("unread/") else version
        for key, version in found["documents"].items()
    }
    return jsonify(found | {"documents": documents, "version": found["version"] + own}), headers


@blueprint.get("/forms/<incident_id>/<period_key>/<kind>")
def form(**address: str) -> ResponseReturnValue:
    return jsonify(snapshot(*open_form(**address), request.args.getlist("have")))


@blueprint.get("/unread/<incident_id>")
def unread(incident_id: str) -> ResponseReturnValue:
    return jsonify(updates.unread(Holding(*open_incident(incident_id)), me()))


@blueprint.get("/helibase/<incident_id>")
def helibase_setting(incident_id: str) -> ResponseReturnValue:
    return jsonify(helibase.setting(*open_incident(incident_id)))


@blueprint.get("/events/<incident_id>")
def events(incident_id: str) -> ResponseReturnValue:
    mark, have = request.args.get("after", ""), request.args.get("have", "")
    return jsonify(helibase.events_after(*open_incident(incident_id), mark, have))


@blueprint.get("/templates/<incident_id>")
def offered_templates(incident_id: str) -> ResponseReturnValue:
    return jsonify(form_templates.offered(Holding(*open_incident(incident_id)), me()))


@blueprint.get("/known/<incident_id>")
def known(incident_id: str) -> ResponseReturnValue:
    holding = Holding(*open_incident(incident_id))
    key = ("known", incident_id, *holding.held)
    return jsonify(rationed(key, holding.known_version, partial(advising.suggestions, holding)))


@blueprint.get("/advice/<incident_id>/<period_key>/<kind>")
def advice(**address: str) -> ResponseReturnValue:
    form, held = open_form(**address)
    return _advise(form.row.id, form.period, held, partial(advising.form_advice, form, held))


@blueprint.get("/advice/<incident_id>/<period_key>")
def period_advice(**address: str) -> ResponseReturnValue:
    period, held = open_period(**address)
    return _advise(period.id, period, held, partial(advising.period_advice, period, held))


def _advise(
    address: str, period: Period, held: list[str], make: Callable[[], dict[str, Any]]
) -> ResponseReturnValue:
    version = partial(Holding(period.incident, held, [period.id]).plan_version, period.id)
    return jsonify(rationed((address, *held), version, make))
