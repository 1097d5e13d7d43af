"""What a device calls. `docs/sync.md` describes it, and later versions keep to it."""

import time
from collections.abc import Callable
from functools import partial
from typing import Any

from flask import Blueprint, abort, current_app, jsonify, request, url_for
from flask.typing import ResponseReturnValue
from sqlalchemy import select

from webapp.ics.forms import FORMS
from webapp.store import advice as advising
from webapp.store import log, templates, updates
from webapp.store.database import db
from webapp.store.edits import Unreadable, read_batch
from webapp.store.holdings import Holding, follows_drafts, version_of
from webapp.store.incidents import incidents_of
from webapp.store.models import Incident, Ledger, Period
from webapp.store.receiving import MissingEdits, WrongAuthor, receive
from webapp.store.snapshots import snapshot
from webapp.views import forms, iap, incidents
from webapp.views.access import me, open_form, open_incident, open_period
from webapp.views.assets import app_version
from webapp.views.rationing import rationed
from webapp.views.templating import form_url

MANIFESTS_KEPT = 500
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
    watched = tuple(sorted(request.args.getlist("watch")))
    ledger = db.session.execute(select(Ledger.news, Ledger.hash)).one()
    mine = incidents_of(me())
    # People with the same positions share one until there is news, or the clock has moved on.
    positions = tuple((incident.id, *held) for incident, held in mine.items())
    key = (positions, watched, me().is_admin, me().last_incident_id)
    typed = ledger.hash if any(map(follows_drafts, mine.values())) else ""
    basis = (ledger.news, typed, time.time() // 60, app_version())
    made = current_app.extensions.setdefault("manifests", {})
    if len(made) >= MANIFESTS_KEPT:
        made.clear()
    made_on, found = made.get(key, (None, {}))
    if made_on != basis:
        found = _manifest(mine, watched)
        made[key] = basis, found
    # What is unread is the one thing that differs between them.
    own = me().last_acknowledgement
    if found["version"] + own == request.args.get("known"):
        return "", 204
    documents = {
        key: version + own if key.startswith("unread/") else version
        for key, version in found["documents"].items()
    }
    return jsonify(found | {"documents": documents, "version": found["version"] + own})


def _manifest(mine: dict[Incident, list[str]], watched: tuple[str, ...]) -> dict[str, Any]:
    holdings = [Holding(*pair, watched) for pair in mine.items()]
    found = {
        "app": app_version(),
        "kinds": list(FORMS),
        "incidents": [holding.as_json() for holding in holdings],
        "last_incident": me().last_incident_id,
        "documents": {k: v for holding in holdings for k, v in _documents(holding).items()},
        "pages": _pages(holdings),
    }
    return found | {"version": version_of(found)}


def _documents(holding: Holding) -> dict[str, str]:
    incident_id, versions = holding.incident.id, holding.documents()
    versions[f"unread/{incident_id}"] = updates.unread_version(holding)
    if holding.editing:
        versions[f"templates/{incident_id}"] = templates.offered_version(holding)
    return versions


def _pages(holdings: list[Holding]) -> dict[str, str]:
    listing = version_of([(h.incident.header(), h.held) for h in holdings], me().is_admin)
    pages = {url_for("incidents.index"): listing, url_for("device.show"): ""}
    pages[url_for("incidents.period_shell")] = ""
    tiles = version_of(current_app.config["SETTINGS"].tiles)
    for kind, declaration in FORMS.items():
        edit = ["edit"] if any(kind in holding.editing for holding in holdings) else []
        for page in (*edit, "print", *declaration.views):
            pages[url_for("forms.shell", kind=kind, page=page)] = tiles if page == "map" else ""
    for holding in holdings:
        url = url_for("incidents.show", incident_id=holding.incident.id)
        pages[url] = incidents.page_version(holding)
        for period, form in holding.forms:
            url = form_url("forms.read", period, form.name)
            pages[url] = forms.reading_version(form, period, holding.held)
        for period in holding.periods:
            if version := iap.page_version(holding, period):
                pages[iap.plan_url("iap.read", period)] = version
    return pages


@blueprint.get("/forms/<incident_id>/<period_key>/<kind>")
def form(**address: str) -> ResponseReturnValue:
    return jsonify(snapshot(*open_form(**address)))


@blueprint.get("/unread/<incident_id>")
def unread(incident_id: str) -> ResponseReturnValue:
    return jsonify(updates.unread(Holding(*open_incident(incident_id)), me()))


@blueprint.get("/templates/<incident_id>")
def offered_templates(incident_id: str) -> ResponseReturnValue:
    return jsonify(templates.offered(Holding(*open_incident(incident_id)), me()))


@blueprint.get("/known/<incident_id>")
def known(incident_id: str) -> ResponseReturnValue:
    holding = Holding(*open_incident(incident_id))
    key = ("known", incident_id, *holding.held)
    return jsonify(rationed(key, holding.known_version(), partial(advising.suggestions, holding)))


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
    version = Holding(period.incident, held, [period.id]).plan_version(period.id)
    return jsonify(rationed((address, *held), version, make))
