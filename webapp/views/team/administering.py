"""An administrator's pages: an incident's details, periods and members."""

from flask import Blueprint, abort, flash, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from webapp.ics.positions import SECTIONS, TITLES
from webapp.ics.rights import own_form, rights_of
from webapp.ics.sun import time_zone_at
from webapp.ics.values.positions import read_position
from webapp.ics.values.reading import Problem
from webapp.store.db.models import Incident, User
from webapp.store.invalid import Invalid
from webapp.store.team import accounts, incidents
from webapp.store.writing import log
from webapp.store.writing.starting import DETAILS, time_zones
from webapp.views.http.access import NoSuchPeriod, admin_required, me, open_incident, open_period
from webapp.views.http.request_log import record
from webapp.views.team.accounts import sign_in

blueprint = Blueprint("team", __name__)


@blueprint.route("/incidents/new", methods=("GET", "POST"))
@admin_required
def new_incident() -> ResponseReturnValue:
    if request.method != "POST":
        return _starting_page()
    try:
        incident = incidents.add_incident(
            *(request.form.get(name, "") for name in DETAILS),
            layout=request.form.get("layout", ""),
        )
    except Invalid as invalid:
        return _details_page(None, invalid.problems), 422
    return redirect(url_for("incidents.show", incident_id=incident.id))


@blueprint.route("/incidents/<incident_id>/details", methods=("GET", "POST"))
@admin_required
def details(incident_id: str) -> ResponseReturnValue:
    incident, _ = open_incident(incident_id)
    if request.method != "POST":
        return _details_page(incident)
    try:
        incidents.change_incident(
            incident,
            me(),
            *(request.form.get(n, "") for n in DETAILS),
            layout=request.form.get("layout", ""),
        )
    except Invalid as invalid:
        return _details_page(incident, invalid.problems), 422
    return redirect(url_for("incidents.show", incident_id=incident.id))


@blueprint.post("/incidents/<incident_id>/closed")
@admin_required
def closed(incident_id: str) -> ResponseReturnValue:
    incident, _ = open_incident(incident_id)
    incidents.set_closed(incident, "reopen" not in request.form)
    record(f"{'Closed' if incident.closed_at else 'Reopened'} the incident {incident.id}")
    return redirect(url_for("incidents.show", incident_id=incident.id))


def _starting_page() -> str:
    """With what each position would mean, for a device that has no signal to ask with."""
    rights = {}
    for code in (*TITLES, ""):
        known, kind = rights_of(code.split()), own_form(code.split())
        lands = f"/{known['shortcuts'][kind]}" if kind else "/{period}" if code else ""
        rights[code] = {**known, "lands": lands}
    return render_template("team/new.html", sections=SECTIONS, rights=rights, zones=time_zones())


def _details_page(incident: Incident | None, problems: dict[str, str] | None = None) -> str:
    zones = time_zones()
    return render_template("team/details.html", incident=incident, zones=zones, problems=problems)


@blueprint.get("/incidents/time-zone")
@admin_required
def time_zone() -> ResponseReturnValue:
    """What stands below the position as it is typed, or the whole field once an offer is taken."""
    taken = request.args.get("take")
    location = taken or request.args.get("location", "")
    template = "team/location.html" if taken else "team/time_zone.html"
    found = time_zone_at(location)
    page = render_template(template, location=location, found=found)
    return page, {"X-Airboss-Zone": found or ""}


@blueprint.app_template_global()
def location_problem(location: str) -> Problem | None:
    return read_position(location).problem


@blueprint.route("/incidents/<incident_id>/periods/<period_key>", methods=("GET", "POST"))
@admin_required
def period(incident_id: str, period_key: str) -> ResponseReturnValue:
    found, _ = open_period(incident_id, period_key)
    if not found.starts:
        # The whole incident, which holds the roster, has no end and cannot be removed.
        raise NoSuchPeriod
    if request.method != "POST":
        return render_template("team/period.html", period=found)
    try:
        if "remove" in request.form:
            incidents.remove_period(found, me())
        else:
            incidents.change_period_end(found, me(), request.form.get("ends", ""))
    except Invalid as invalid:
        return render_template("team/period.html", period=found, problems=invalid.problems), 422
    return redirect(url_for("incidents.show", incident_id=incident_id))


@blueprint.route("/incidents/<incident_id>/members", methods=("GET", "POST"))
@admin_required
def members(incident_id: str) -> ResponseReturnValue:
    incident, _ = open_incident(incident_id)
    problems = None
    if request.method == "POST":
        try:
            flash(f"{_add_member(incident).name} is on the incident.")
            return redirect(request.path)
        except Invalid as invalid:
            problems = invalid.problems
    page = render_template(
        "team/members.html",
        incident=incident,
        members=incidents.members_of(incident),
        closed=incidents.closed_members_of(incident),
        people=[person for person in accounts.everyone() if not person.closed_at],
        sections=SECTIONS,
        problems=problems,
    )
    return page, 422 if problems else 200


def _add_member(incident: Incident) -> User:
    username, name, password = (request.form.get(n, "") for n in ("username", "name", "password"))
    positions = [code for code in request.form.getlist("positions") if code in TITLES]
    if not positions:
        raise Invalid({"positions": "Choose at least one position."})
    with log.writing():
        # A name or a password means a new person, whose username must then be free.
        known = None if name or password else accounts.find_user(username)
        if known and known.closed_at:
            raise Invalid({"username": "This account is closed. Reopen it under People first."})
        user = known or accounts.add_user(username, name, password)
        held = incidents.incidents_of(user).get(incident, [])
        incidents.set_positions(incident, user, [*held, *positions])
    return user


@blueprint.route("/incidents/<incident_id>/members/<username>", methods=("GET", "POST"))
@admin_required
def member(incident_id: str, username: str) -> ResponseReturnValue:
    incident, _ = open_incident(incident_id)
    user = accounts.find_user(username) or abort(404, "There is no such person.")
    problems = None
    if request.method == "POST":
        try:
            with log.writing():
                incidents.set_positions(incident, user, request.form.getlist("positions"))
                user.is_admin = user == me() or "is_admin" in request.form
                if request.form.get("password"):
                    accounts.set_password(user, request.form["password"])
            reset = ", with a new password" if request.form.get("password") else ""
            record(f"Changed {user.username}{reset}. Administrator: {user.is_admin}")
            flash(f"The changes to {user.name} are made.")
            target = url_for("team.members", incident_id=incident.id)
            # A new password of one's own has ended this session too.
            return sign_in(user, target) if user == me() else redirect(target)
        except Invalid as invalid:
            problems = invalid.problems
    page = render_template(
        "team/member.html",
        incident=incident,
        person=user,
        held=incidents.incidents_of(user).get(incident, []),
        sections=SECTIONS,
        problems=problems,
    )
    return page, 422 if problems else 200
