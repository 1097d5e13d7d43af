"""Signing in and out, and changing one's password."""

import logging
import re

from flask import (
    Blueprint,
    current_app,
    flash,
    redirect,
    render_template,
    request,
    url_for,
)
from flask.typing import ResponseReturnValue
from werkzeug import Response

from webapp.store.db.models import User
from webapp.store.invalid import Invalid
from webapp.store.team import accounts
from webapp.store.writing import log
from webapp.views.http import sessions
from webapp.views.http.access import has_administrator, me, public
from webapp.views.http.request_log import record
from webapp.views.http.throttle import Throttle, TooManyTries

LOCAL_PATH = re.compile(r"/(?!/)[!-\[\]-~]*")

blueprint = Blueprint("accounts", __name__)
blueprint.record_once(lambda setup: setup.app.extensions.update(throttle=Throttle()))


@blueprint.route("/login", methods=("GET", "POST"))
@public
def login() -> ResponseReturnValue:
    if request.method != "POST":
        set_up, revoked = has_administrator(), sessions.is_revoked()
        return render_template("team/accounts/login.html", set_up=set_up, revoked=revoked)
    try:
        user = _authenticate(request.form.get("username", ""), request.form.get("password", ""))
    except TooManyTries as error:
        return _wait("team/accounts/login.html", "password", error)
    if user is None:
        problems = {"password": "That username and password do not match."}
        return render_template("team/accounts/login.html", set_up=True, problems=problems), 401
    target = request.args.get("next", "")
    return sign_in(user, target if LOCAL_PATH.fullmatch(target) else url_for("now.home"))


def _authenticate(username: str, password: str) -> User | None:
    throttle: Throttle = current_app.extensions["throttle"]
    asker = (request.remote_addr or "", accounts.as_stored(username)[: accounts.NAME_CHARACTERS])
    throttle.count_try(asker)
    user = accounts.authenticate(username, password)
    if user is None or not sessions.may_sign_in(user):
        known = accounts.find_user(username)
        why = "account closed" if user else "wrong password"
        event = f"{known.username}, {why}" if known else "unknown username"
        record(f"Not signed in: {event}", logging.WARNING)
        return None
    throttle.forgive(asker)
    return user


def _wait(template: str, field: str, error: TooManyTries) -> ResponseReturnValue:
    page = render_template(template, set_up=True, problems={field: str(error)})
    return page, 429, {"Retry-After": str(error.seconds)}


def sign_in(user: User, target: str) -> Response:
    sessions.begin(user)
    response = redirect(target)
    response.delete_cookie(sessions.SIGNED_OUT_COOKIE)
    return response


@blueprint.post("/logout")
@public
def logout() -> ResponseReturnValue:
    sessions.end()
    return redirect(url_for("accounts.login"))


@blueprint.route("/password", methods=("GET", "POST"))
def password() -> ResponseReturnValue:
    if request.method != "POST":
        return render_template("team/accounts/password.html")
    try:
        if not _authenticate(me().username, request.form.get("current", "")):
            raise Invalid({"current": "That is not your password."})
        with log.writing():
            accounts.set_password(me(), request.form.get("password", ""))
    except TooManyTries as error:
        return _wait("team/accounts/password.html", "current", error)
    except Invalid as invalid:
        return render_template("team/accounts/password.html", problems=invalid.problems), 422
    record("Changed their password")
    flash("Your password is changed. Your other devices will ask for it.")
    return sign_in(me(), url_for("accounts.password"))
