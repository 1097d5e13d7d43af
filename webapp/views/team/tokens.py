"""Making and revoking the tokens of other systems."""

from typing import Any

from flask import Blueprint, abort, flash, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from webapp.ics.forms.ics220 import ICS220
from webapp.store.db.models import Incident
from webapp.store.invalid import Invalid
from webapp.store.team import tokens
from webapp.store.team.incidents import incidents_of
from webapp.views.helibase.tracking import NOT_AN_EDITOR
from webapp.views.http.access import me

blueprint = Blueprint("tokens", __name__, url_prefix="/tokens")


@blueprint.get("")
def index(**outcome: Any) -> str:
    return render_template(
        "team/tokens/index.html", tokens=tokens.tokens_for(me()), followed=_followed(), **outcome
    )


@blueprint.post("")
def make() -> ResponseReturnValue:
    incident_id = request.form.get("incident") or None
    if incident_id and incident_id not in (incident.id for incident in _followed()):
        abort(403, NOT_AN_EDITOR)
    try:
        secret = tokens.make_token(me(), request.form.get("name", ""), incident_id)
    except Invalid as invalid:
        return index(problems=invalid.problems), 422
    # No redirect: that would carry the secret through the session's cookie.
    return index(secret=secret, posts=bool(incident_id)), 201


@blueprint.post("/revoke")
def revoke() -> ResponseReturnValue:
    chosen = (token for token in tokens.tokens_for(me()) if token.id == request.form.get("id"))
    token = next(chosen, None) or abort(404, "There is no such token, or it is revoked already.")
    name = token.name
    tokens.revoke(token)
    flash(f"“{name}” is revoked.")
    return redirect(url_for(".index"), 303)


def _followed() -> list[Incident]:
    """The incidents whose aircraft positions this person may post."""
    return [incident for incident, held in incidents_of(me()).items() if ICS220.has_editor(held)]
