"""Flight following: the aircraft's last positions, and the page where editors look after them."""

from typing import Any

from flask import Blueprint, Response, abort, flash, jsonify, redirect, render_template, request
from flask.typing import ResponseReturnValue

from webapp.exchange import UnreadableFile
from webapp.ics import limits
from webapp.ics.forms.ics220 import ICS220
from webapp.ics.values.positions import spell_position
from webapp.store.db.models import Period
from webapp.store.helibase import tracking
from webapp.store.helibase.tracking import Aircraft, Sighting
from webapp.store.writing.forms import OpenForm
from webapp.views.http.access import open_form

PAGE = "/incidents/<incident_id>/<period_key>/flight-following"
NOT_AN_EDITOR = "Only someone who edits the ICS 220's aircraft can do this."

blueprint = Blueprint("tracking", __name__)


@blueprint.get(f"{PAGE}.json")
def positions(**address: str) -> Response:
    """What `static/js/helibase/tracking/positions.js` reads."""
    form, held = open_form(**address, kind=ICS220.kind)
    fleet = _fleet(form, held)
    seen = tracking.sightings(form.period.incident_id, fleet)
    # Where an aircraft carries two units, the newer position is the one that stays.
    last = {sighting.aircraft: sighting for sighting in reversed(seen)}
    return jsonify(
        aircraft=[{"label": one.label, "fix": _fix(last.get(one))} for one in fleet],
        others=[{"label": s.reported_as, "fix": _fix(s)} for s in seen if not s.aircraft],
    )


@blueprint.get(PAGE)
def units(**address: str) -> str:
    return _page(*_open_as_editor(address))


@blueprint.post(PAGE)
def upload(**address: str) -> ResponseReturnValue:
    request.max_content_length = limits.UPLOAD_BYTES
    period, fleet = _open_as_editor(address)
    file = request.files.get("file")
    if not file:
        return _page(period, fleet, file="Choose a file first."), 400
    try:
        intake = tracking.take_positions(period.incident_id, file.read())
    except UnreadableFile as fault:
        return _page(period, fleet, file=str(fault)), 422
    flash(f"Units in the file: {intake.units:,}. With a newer position: {intake.updated:,}.")
    for note in intake.notes:
        flash(note, "warning")
    return redirect(request.path, 303)


@blueprint.post(f"{PAGE}/unit")
def assign(**address: str) -> ResponseReturnValue:
    period, fleet = _open_as_editor(address)
    aircraft = request.form.get("aircraft", "")
    if aircraft and aircraft not in (one.name for one in fleet):
        abort(422, "That aircraft is no longer on the ICS 220.")
    if not tracking.assign(period.incident_id, request.form.get("unit", ""), aircraft):
        abort(404, "No such unit has reported.")
    flash(f"That unit is in {aircraft}." if aircraft else "That unit goes by what it reports.")
    return redirect(request.path.removesuffix("/unit"), 303)


def _open_as_editor(address: dict[str, str]) -> tuple[Period, list[Aircraft]]:
    form, held = open_form(**address, kind=ICS220.kind)
    if not ICS220.has_editor(held):
        abort(403, NOT_AN_EDITOR)
    return form.period, _fleet(form, held)


def _fleet(form: OpenForm, held: list[str]) -> list[Aircraft]:
    copy = form.copy_for(held)
    return tracking.aircraft_of(copy.content) if copy else []


def _page(period: Period, fleet: list[Aircraft], **problems: str) -> str:
    seen = tracking.sightings(period.incident_id, fleet)
    return render_template(
        "helibase/tracking/units.html",
        period=period,
        fleet=fleet,
        sightings=sorted(seen, key=lambda sighting: sighting.aircraft is not None),
        spell_position=spell_position,
        problems=problems,
    )


def _fix(sighting: Sighting | None) -> dict[str, Any] | None:
    if sighting is None:
        return None
    report = sighting.report
    shown = ("at", "latitude", "longitude", "feet", "knots", "track")
    place = spell_position((report.latitude, report.longitude))
    return {key: getattr(report, key) for key in shown} | {"place": place}
