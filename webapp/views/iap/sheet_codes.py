"""The public page that tells whether a printed sheet is still current."""

from flask import Blueprint, render_template
from flask.typing import ResponseReturnValue
from flask_login import current_user

from webapp.store.iap.sheet_codes import code_for, paper_with, standing_of
from webapp.store.team.incidents import incidents_of
from webapp.store.writing.forms import OpenForm
from webapp.views.http.access import me, public
from webapp.views.http.codes import origins

blueprint = Blueprint("paper", __name__, url_prefix="/p")


def check_url(form: OpenForm, revision: int | None, origin: str = "") -> str:
    """For `Copy.check_url`. No revision means the draft. Call it within a request."""
    code = code_for(form, revision)
    return code and f"{origin or origins()[0]}{blueprint.url_prefix}/{code}"


@blueprint.get("/<code>")
@public
def check(code: str) -> ResponseReturnValue:
    found = paper_with(code)
    if found is None:
        return render_template("iap/sheet_code.html", standing="unknown"), 404
    form, revision = found
    is_member = current_user.is_authenticated and form.period.incident in incidents_of(me())
    standing = standing_of(form, revision)
    return render_template("iap/sheet_code.html", standing=standing, form=is_member and form)
