"""What lets work come back after the server has been restored from a backup."""

from flask import Blueprint, Response, jsonify, request, session
from flask.typing import ResponseReturnValue

from webapp.store.db.database import db
from webapp.store.db.models import User
from webapp.store.sync.made_edits import made_for
from webapp.store.writing import log
from webapp.views.http.access import me

MAKING_EDITS = ("importing", "history")
"""The blueprints whose POST requests make edits for the person who asks."""

blueprint = Blueprint("restores", __name__, url_prefix="/sync")


@blueprint.before_app_request
def note_where_edits_begin() -> None:
    if _makes_edits():
        first = log.head().length + 1
        session["made_from"] = min(session.get("made_from", first), first)


@blueprint.after_app_request
def tell_the_device(response: Response) -> Response:
    """The session is the device's, so only the one that asked for the edits fetches them."""
    if _makes_edits() and response.status_code < 400:
        session["made"] = log.head().hash[:12]
    if request.endpoint == "sync.manifest" and "made" in session:
        response.headers["X-Airboss-Made"] = session["made"]
    return response


def _makes_edits() -> bool:
    return request.method == "POST" and request.blueprint in MAKING_EDITS


@blueprint.get("/made")
def made() -> ResponseReturnValue:
    first = session.get("made_from", log.head().length + 1)
    return jsonify(
        made_for(me(), first, request.args.get("from", ""), request.args.get("after", ""))
    )


@blueprint.get("/stranded")
def stranded() -> ResponseReturnValue:
    """Of the people who have used a device, those whose account and last edit a restore took."""
    asked = zip(request.args.getlist("author")[:50], request.args.getlist("last"), strict=False)
    return jsonify(
        [
            author
            for author, last in asked
            if author.isalnum() and not db.session.get(User, author) and not log.has_edit(last)
        ]
    )
