"""Read-only links: making, listing and revoking them, and what a link to the plan opens.

`distributing.py` has the pages of links to one form.
"""

from dataclasses import replace
from typing import Any

from flask import (
    Blueprint,
    Response,
    abort,
    current_app,
    make_response,
    redirect,
    render_template,
    url_for,
)
from flask.typing import ResponseReturnValue
from htmx_flask import request

from webapp.store.db.models import Period
from webapp.store.iap import shares
from webapp.store.iap.contents import approved_since, as_it_stands
from webapp.store.iap.editions import editions_of
from webapp.store.invalid import line_problem
from webapp.views.http.access import me, public
from webapp.views.http.codes import origins, qr_code
from webapp.views.http.guards import names_loopback
from webapp.views.iap.issue import Issue
from webapp.views.iap.reading import PLAN, open_as_planner, plan_url

LABEL_CHARACTERS = 80

blueprint = Blueprint("sharing", __name__)


@blueprint.get(f"{PLAN}/links")
def links(**address: str) -> str:
    return _links_page(open_as_planner(**address)[0])


@blueprint.post(f"{PLAN}/links")
def make(**address: str) -> ResponseReturnValue:
    period, _ = open_as_planner(**address)
    if problem := make_link(
        period, obstacle="" if editions_of(period) else "Publish the plan first."
    ):
        return _links_page(period, label=problem), 422
    return redirect(plan_url(".links", period))


@blueprint.post(f"{PLAN}/revoke")
def revoke(**address: str) -> ResponseReturnValue:
    period, _ = open_as_planner(**address)
    revoke_link(period)
    return redirect(plan_url(".links", period))


@blueprint.get("/plan/<token>")
@public
def read(token: str) -> Response:
    period, issue = _shared(token)
    page = render_template(
        "iap/shared.html",
        period=period,
        issue=issue,
        token=token,
        text=issue.text(),
        overtaken=bool(approved_since(period, editions_of(period)[-1])),
        for_anyone=True,
    )
    return unlisted(make_response(page))


@blueprint.get("/plan/<token>/iap.pdf")
@public
def pdf(token: str) -> Response:
    return unlisted(_shared(token)[1].download())


def _shared(token: str) -> tuple[Period, Issue]:
    """A link follows the newest edition, so that a correction reaches whoever has it."""
    link = open_link(token, to_form=False)
    editions = editions_of(link.period)
    issue = Issue.published(editions, len(editions), link.public)
    return link.period, replace(issue, origin=origin_for_paper(link))


def _links_page(period: Period, **problems: str) -> str:
    editions = editions_of(period)
    return render_template(
        "iap/links.html",
        period=period,
        newest=as_it_stands(editions[-1]) if editions else None,
        problems=problems,
        **listed_links(period),
    )


def make_link(period: Period, form_name: str = "", obstacle: str = "") -> str:
    """Makes the link that the request describes, or else returns what is wrong."""
    label = request.form.get("label", "").strip()
    problem = obstacle or line_problem(label, "whom it is for", LABEL_CHARACTERS, required=False)
    if problem and request.htmx:
        abort(422, problem)
    if not problem:
        shares.share(period, me(), label, "full" not in request.form, origins()[0], form_name)
    return problem or ""


def revoke_link(period: Period, form_name: str = "") -> None:
    found = shares.shares_of(period, form_name)
    named = (link for link in found if link.id == request.form.get("link"))
    shares.revoke(next(named, None) or abort(404, "There is no such link."))


def listed_links(period: Period, form_name: str = "") -> dict[str, Any]:
    """What `parts/links.html` needs. The links that still work come first."""
    found = sorted(shares.shares_of(period, form_name), key=lambda link: bool(link.revoked_at))
    endpoint = "distributing.read" if form_name else "sharing.read"
    return {
        "links": {
            link: origins(link.origin or None)[0] + url_for(endpoint, token=link.token)
            for link in found
        },
        "qr_code": qr_code,
        "is_local": not current_app.extensions.get("camp") and names_loopback(),
    }


def open_link(token: str, to_form: bool) -> shares.Share:
    """A link to one form never opens the plan, nor the reverse."""
    link = shares.share_with(token)
    if link is None or bool(link.form_name) != to_form:
        abort(404, "This link is revoked, or is not complete.")
    return link


def origin_for_paper(link: shares.Share) -> str:
    """Not the request's address: a stranger chooses that, and each one would need its own PDF."""
    return origins(link.origin)[0]


def unlisted(response: Response) -> Response:
    response.headers["X-Robots-Tag"] = "noindex"
    return response
