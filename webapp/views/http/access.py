"""Who is asking, and what they may open. A route needs a sign-in unless it is marked `public`."""

from collections.abc import Callable
from functools import wraps
from typing import Any, TypeVar

from flask import Flask, abort, current_app, redirect, url_for
from flask.typing import ResponseReturnValue
from flask_login import current_user
from htmx_flask import request
from werkzeug.exceptions import NotFound

from webapp.ics.forms import form_named
from webapp.store.db.database import db
from webapp.store.db.models import Incident, Period, User
from webapp.store.team.accounts import administrators
from webapp.store.team.incidents import incidents_of, note_visit
from webapp.store.writing.forms import OpenForm
from webapp.views.http.sessions import may_sign_in, note_seen

View = TypeVar("View", bound=Callable[..., Any])


class NoSuchPeriod(NotFound):
    """The device that asks may have added it, and not sent that yet."""

    description = "There is no such operational period."


class NoSuchIncident(NoSuchPeriod):
    description = "There is no such incident, or you are not a member of it."


def install(app: Flask) -> None:
    app.before_request(_require_sign_in)


def public(view: View) -> View:
    view.is_public = True  # type: ignore[attr-defined]
    return view


def admin_required(view: Callable[..., ResponseReturnValue]) -> Callable[..., ResponseReturnValue]:
    @wraps(view)
    def guarded(**arguments: Any) -> ResponseReturnValue:
        if not me().is_admin:
            abort(403, "Only an administrator can do this.")
        return view(**arguments)

    return guarded


def me() -> User:
    user: User = current_user._get_current_object()
    return user


def open_incident(incident_id: str) -> tuple[Incident, list[str]]:
    """With the positions held on it. To an outsider, it does not exist."""
    mine = {incident.id: (incident, held) for incident, held in incidents_of(me()).items()}
    if incident_id not in mine:
        raise NoSuchIncident
    if _is_visit():
        note_visit(me(), incident_id)
    return mine[incident_id]


def open_period(incident_id: str, period_key: str) -> tuple[Period, list[str]]:
    incident, held = open_incident(incident_id)
    period = db.session.get(Period, f"{incident.id}/{period_key}") if period_key.isalnum() else None
    if period is None or period.removal:
        raise NoSuchPeriod
    return period, held


def open_form(incident_id: str, period_key: str, kind: str) -> tuple[OpenForm, list[str]]:
    period, held = open_period(incident_id, period_key)
    if not form_named(kind, of_whole_incident=not period.starts):
        abort(404, "There is no such form.")
    return OpenForm(period, kind), held


def _is_visit() -> bool:
    """Not so where a device fetches things ahead of need."""
    return request.method == "GET" and "X-Airboss-User" not in request.headers


def has_administrator() -> bool:
    return any(map(may_sign_in, administrators()))


def _require_sign_in() -> ResponseReturnValue | None:
    view = current_app.view_functions.get(request.endpoint or "")
    if view is None or getattr(view, "is_public", False):
        return None
    # A page names its own user, because someone else may have signed in from another tab since.
    expected = request.headers.get("X-Airboss-User")
    if current_user.is_authenticated and expected in (None, me().id):
        note_seen()
        return None
    return ask_to_sign_in()


def ask_to_sign_in() -> ResponseReturnValue:
    """A person is led to the sign-in page and back. A script is refused."""
    by_script = "X-Airboss-User" in request.headers or request.htmx
    if by_script or request.path.startswith("/sync/"):
        abort(401, "Sign in again.")
    target = request.full_path.removesuffix("?") if request.method == "GET" else None
    return redirect(url_for("accounts.login", next=target))
