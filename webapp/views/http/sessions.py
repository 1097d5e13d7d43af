"""The cookie that names one sign-in of one person, and Flask-Login's part in reading it."""

import secrets

from flask import Flask, Response, current_app, g, request, session
from flask.sessions import SecureCookieSessionInterface, SessionMixin
from flask_login import LoginManager, current_user, login_user, logout_user

from webapp.store.db.models import User
from webapp.store.team import sign_ins
from webapp.views.http.request_log import record

SIGN_IN = "sign_in"
SIGNED_OUT_COOKIE = "airboss_signed_out"
"""A page sets it to sign out with no signal, as it cannot remove the session's cookie."""

# By a word of the User-Agent. The first that fits counts, since browsers also name each other.
SYSTEMS = {
    "iPhone": "iPhone",
    "iPad": "iPad",
    "Android": "Android device",
    "CrOS": "Chromebook",
    "Windows": "Windows computer",
    "Macintosh": "iPad or Mac",
    "Linux": "Linux computer",
}
BROWSERS = {
    "Edg": "Edge",
    "SamsungBrowser": "Samsung Internet",
    "Firefox": "Firefox",
    "FxiOS": "Firefox",
    "CriOS": "Chrome",
    "Chrome": "Chrome",
    "Safari": "Safari",
}


class Cookies(SecureCookieSessionInterface):
    def get_cookie_secure(self, app: Flask) -> bool:
        return request.is_secure

    def save_session(self, app: Flask, session: SessionMixin, response: Response) -> None:
        # Flask-Login looks into the session after every request. Flask would then add
        # `Vary: Cookie`, and a browser would fetch each script again after signing in.
        if not response.cache_control.max_age:
            super().save_session(app, session, response)


def install(app: Flask) -> None:
    app.session_interface = Cookies()
    # Its own context processor asks the database for each template, the error page included.
    manager = LoginManager(app, add_context_processor=False)
    app.jinja_env.globals["current_user"] = current_user
    # It would tie the session to an address, and tablets roam.
    manager.session_protection = None
    manager.user_loader(_load_user)
    app.before_request(_finish_signing_out)
    app.after_request(_tell_if_revoked)


def may_sign_in(user: User) -> bool:
    """The demo's passwords are known to everyone, so its accounts work only in the demo."""
    return not user.closed_at and (not user.is_demo or current_app.config["SETTINGS"].demo)


def begin(user: User) -> None:
    if SIGN_IN in session:
        sign_ins.sign_out(session[SIGN_IN])
    if g.get("username") != user.username:
        # Messages that were meant for the last person on this device.
        session.clear()
    session.permanent = True
    session[SIGN_IN] = secrets.token_hex(12)
    login_user(user)
    g.username, g.sign_in, g.is_revoked = user.username, None, False
    record(f"Signed in: {_device()}")
    note_seen()


def end() -> None:
    if current_user.is_authenticated:
        note_seen()
        record("Signed out")
    if SIGN_IN in session:
        sign_ins.sign_out(session[SIGN_IN])
    logout_user()
    session.clear()


def note_seen() -> None:
    if sign_ins.is_due(g.sign_in):
        sign_ins.note(session[SIGN_IN], current_user, _device(), (request.remote_addr or "")[:45])


def is_revoked() -> bool:
    return not current_user.is_authenticated and g.get("is_revoked", False)


def _load_user(session_key: str) -> User | None:
    if SIGN_IN not in session:
        return None
    user, sign_in = sign_ins.find(session_key, session[SIGN_IN])
    ended = sign_in.ended if sign_in else ""
    g.sign_in, g.is_revoked = sign_in, ended == sign_ins.REVOKED
    if user is None or ended or not may_sign_in(user):
        return None
    g.username = user.username
    return user


def _finish_signing_out() -> None:
    if SIGNED_OUT_COOKIE in request.cookies and request.blueprint != "assets":
        end()


def _tell_if_revoked(response: Response) -> Response:
    """The cookie stays, so that a device which misses this answer is told by the next."""
    if g.get("is_revoked"):
        response.headers["X-Airboss-Revoked"] = "1"
    return response


def _device() -> str:
    agent = request.user_agent.string
    system = next((name for word, name in SYSTEMS.items() if word in agent), "Unknown device")
    browser = next((name for word, name in BROWSERS.items() if word in agent), None)
    return f"{system}, {browser}" if browser else system
