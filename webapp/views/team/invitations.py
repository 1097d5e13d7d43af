"""Inviting people with a QR code, and joining by one."""

from flask import (
    Blueprint,
    abort,
    current_app,
    redirect,
    render_template,
    request,
    url_for,
)
from flask.typing import ResponseReturnValue
from flask_login import current_user

from webapp.store.db.models import Incident, User
from webapp.store.invalid import Invalid
from webapp.store.team import accounts, invitations
from webapp.store.team.invitations import Closed, Invitation
from webapp.store.writing import log
from webapp.views.http.access import me, open_incident, public
from webapp.views.http.codes import origins, qr_code
from webapp.views.http.guards import names_loopback
from webapp.views.team.accounts import sign_in

INVITATIONS = "/incidents/<incident_id>/invitations"

blueprint = Blueprint("invitations", __name__)
blueprint.add_app_template_global(invitations.invitable)


@blueprint.route(INVITATIONS, methods=("GET", "POST"))
def index(incident_id: str) -> ResponseReturnValue:
    incident, positions = _open_to_invite(incident_id)
    problems = None
    if request.method == "POST":
        typed = (request.form.get(name, "") for name in ("position", "hours", "places"))
        try:
            token = invitations.invite(incident, me(), *typed).token
            return redirect(url_for(".show", incident_id=incident.id, token=token))
        except Invalid as invalid:
            problems = invalid.problems
    page = render_template(
        "team/invitations/index.html",
        incident=incident,
        positions=positions,
        invitations=invitations.invitations_for(incident, positions),
        lifetimes=invitations.LIFETIMES,
        most_places=invitations.MOST_PLACES,
        problems=problems,
    )
    return page, 422 if problems else 200


@blueprint.route(f"{INVITATIONS}/<token>", methods=("GET", "POST"))
def show(incident_id: str, token: str) -> ResponseReturnValue:
    incident, positions = _open_to_invite(incident_id)
    invitation = invitations.find(token)
    if not invitation or invitation.incident != incident or invitation.position not in positions:
        abort(404, "There is no such invitation.")
    if request.method == "POST":
        if "revoke" in request.form:
            invitations.revoke(invitation)
        else:
            invitations.withdraw(invitation, request.form.get("withdraw", ""))
        return redirect(request.path)
    camp = current_app.extensions.get("camp")
    return render_template(
        "team/invitations/show.html",
        invitation=invitation,
        links=[origin + url_for(".join", token=token) for origin in origins()],
        trust_pages=camp.trust_pages if camp else [],
        is_local=not camp and names_loopback(),
        qr_code=qr_code,
    )


def _open_to_invite(incident_id: str) -> tuple[Incident, list[str]]:
    incident, held = open_incident(incident_id)
    positions = invitations.invitable(me(), held)
    if not positions:
        abort(403, "Only an administrator, or someone who supervises a position, can invite.")
    return incident, positions


@blueprint.route("/join/<token>", methods=("GET", "POST"))
@public
def join(token: str) -> ResponseReturnValue:
    invitation = invitations.find(token) or abort(404, "There is no such invitation.")
    user = me() if current_user.is_authenticated else None
    if user and invitation.is_held_by(user):
        return render_template("team/invitations/joined.html", invitation=invitation)
    try:
        invitations.check_open(invitation, user)
        if request.method == "POST":
            return _accept(invitation, user)
    except Closed as closed:
        abort(410, f"This invitation cannot be used. {closed}")
    except Invalid as invalid:
        problems = invalid.problems
        return render_template(
            "team/invitations/join.html", invitation=invitation, problems=problems
        ), 422
    return render_template("team/invitations/join.html", invitation=invitation)


def _accept(invitation: Invitation, user: User | None) -> ResponseReturnValue:
    if request.form.get("as", "") != (user.id if user else ""):
        raise Invalid({"as": "Who is signed in on this device has changed. Check, then join."})
    typed = (request.form.get(name, "") for name in ("username", "name", "password"))
    with log.writing():
        joiner = user or accounts.add_user(*typed)
        invitations.admit(invitation, joiner)
    # To a page that no device holds, so that the last person's cannot be shown in its place.
    return sign_in(joiner, request.path)
