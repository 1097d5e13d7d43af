"""The one-time link that creates the first administrator."""

import hmac

from flask import Blueprint, Flask, abort, current_app, render_template, request, url_for
from flask.typing import ResponseReturnValue

from webapp.store import demo
from webapp.store.invalid import Invalid
from webapp.store.team import accounts
from webapp.store.writing import log
from webapp.views.http.access import has_administrator, public
from webapp.views.team.accounts import sign_in

blueprint = Blueprint("setup", __name__)


def first_run_path(app: Flask) -> str | None:
    with app.app_context():
        return None if has_administrator() else f"/setup/{_token()}"


@blueprint.route("/setup/<token>", methods=("GET", "POST"))
@public
def first_administrator(token: str) -> ResponseReturnValue:
    _check(token)
    if request.method != "POST":
        return render_template("team/accounts/setup.html")
    typed = (request.form.get(name, "") for name in ("username", "name", "password"))
    try:
        with log.writing():
            _check(token)
            demo.retire()
            user = accounts.add_user(*typed)
            user.is_admin = True
    except Invalid as invalid:
        return render_template("team/accounts/setup.html", problems=invalid.problems), 422
    return sign_in(user, url_for("team.new_incident"))


def _token() -> str:
    """From the secret key, so that every process of one server takes the same link."""
    key: str = current_app.config["SECRET_KEY"]
    return hmac.new(key.encode(), b"first administrator", "sha256").hexdigest()[:32]


def _check(token: str) -> None:
    if has_administrator():
        abort(410, "This link has been used. Sign in as the administrator that it created.")
    if not hmac.compare_digest(token.encode(), _token().encode()):
        abort(404, "This is not the link that the server's console shows.")
