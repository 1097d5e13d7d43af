"""A person's devices and their account, for that person and for an administrator."""

from datetime import UTC, datetime

from flask import Blueprint, abort, flash, redirect, render_template, request, session, url_for
from flask.typing import ResponseReturnValue

from webapp.store.db.models import User
from webapp.store.invalid import Invalid
from webapp.store.team import accounts, sign_ins
from webapp.store.writing import log
from webapp.views.http.access import admin_required, me
from webapp.views.http.request_log import record
from webapp.views.http.sessions import SIGN_IN
from webapp.views.team.accounts import sign_in

blueprint = Blueprint("people", __name__)


@blueprint.get("/admin/people")
@admin_required
def index() -> str:
    return render_template("team/accounts/people.html", people=accounts.everyone())


@blueprint.route("/admin/people/<username>", methods=("GET", "POST"))
@admin_required
def show(username: str) -> ResponseReturnValue:
    return _account(accounts.find_user(username) or abort(404, "There is no such person."))


@blueprint.route("/account", methods=("GET", "POST"))
def own() -> ResponseReturnValue:
    return _account(me())


@blueprint.app_template_filter()
def ago(instant: str) -> str:
    """No more exact than a sign-in is noted, and in no time zone."""
    age = datetime.now(UTC) - datetime.fromisoformat(instant)
    if age < 2 * sign_ins.NOTE_EVERY:
        return "within the last half hour"
    if age.days >= 2:
        return f"{age.days} days ago"
    hours = round(age.total_seconds() / 3600)
    return f"about {hours} hours ago" if hours > 1 else "about an hour ago"


def _account(person: User) -> ResponseReturnValue:
    problems = None
    if request.method == "POST":
        try:
            return _change(person)
        except Invalid as invalid:
            problems = invalid.problems
    page = render_template(
        "team/accounts/account.html",
        person=person,
        devices=sign_ins.devices_of(person),
        this_device=session[SIGN_IN],
        problems=problems,
    )
    return page, 422 if problems else 200


def _change(person: User) -> ResponseReturnValue:
    is_own = person == me()
    match request.form.get("do"):
        case "revoke":
            listed = {one.id: one for one in sign_ins.devices_of(person)}
            device = listed.get(request.form.get("device", "")) or abort(404, "No such device.")
            sign_ins.revoke(device)
            record(f"Revoked a device of {person.username}: {device.device}")
            flash("The device is revoked.")
        case "revoke-all":
            if is_own:
                sign_ins.sign_out(session[SIGN_IN])
            with log.writing(is_news=False):
                sign_ins.revoke_all(person)
            record(f"Revoked every device of {person.username}")
            flash("The devices are revoked.")
            if is_own:
                return sign_in(person, request.path)
        case "close":
            accounts.close(person)
            record(f"Closed the account of {person.username}")
            if is_own:
                return redirect(url_for("accounts.login"))
        case "reopen":
            accounts.reopen(person)
            record(f"Reopened the account of {person.username}")
            flash(f"{person.name} can sign in again.")
        case _:
            abort(400, "Use one of the page's buttons.")
    return redirect(request.path)
