"""Read-only links to a published plan: making and revoking them, and what they open."""

from dataclasses import replace

from flask import (
    Blueprint,
    Response,
    abort,
    make_response,
    redirect,
    render_template,
    request,
    url_for,
)
from flask.typing import ResponseReturnValue

from webapp.store import shares
from webapp.store.accounts import line_problem
from webapp.store.editions import editions_of
from webapp.store.lineups import approved_since, as_it_stands
from webapp.store.models import Period
from webapp.views.access import me, public
from webapp.views.codes import origins, qr_code
from webapp.views.iap import PLAN, open_as_planner, plan_url
from webapp.views.iap_issue import Issue

LABEL_CHARACTERS = 80

blueprint = Blueprint("sharing", __name__)


@blueprint.get(f"{PLAN}/links")
def links(**address: str) -> str:
    return _links_page(open_as_planner(**address)[0])


@blueprint.post(f"{PLAN}/links")
def make(**address: str) -> ResponseReturnValue:
    period, _ = open_as_planner(**address)
    label = request.form.get("label", "").strip()
    problem = line_problem(label, "whom it is for", LABEL_CHARACTERS, required=False)
    if not editions_of(period):
        problem = "Publish the plan first."
    if problem:
        return _links_page(period, label=problem), 422
    shares.share(period, me(), label, public="full" not in request.form, origin=origins()[0])
    return redirect(plan_url(".links", period))


@blueprint.post(f"{PLAN}/revoke")
def revoke(**address: str) -> ResponseReturnValue:
    period, _ = open_as_planner(**address)
    named = (link for link in shares.shares_of(period) if link.id == request.form.get("link"))
    shares.revoke(next(named, None) or abort(404, "There is no such link."))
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
    return _unlisted(make_response(page))


@blueprint.get("/plan/<token>/iap.pdf")
@public
def pdf(token: str) -> Response:
    return _unlisted(_shared(token)[1].download())


def _shared(token: str) -> tuple[Period, Issue]:
    """A link follows the newest edition, so that a correction reaches whoever has it."""
    link = shares.share_with(token) or abort(404, "This link is revoked, or is not complete.")
    editions = editions_of(link.period)
    issue = Issue.published(editions, len(editions), link.public)
    # Not the request's address: a stranger chooses that, and each one would need its own PDF.
    return link.period, replace(issue, origin=origins(link.origin)[0])


def _url_of(link: shares.Share) -> str:
    return origins(link.origin or None)[0] + url_for(".read", token=link.token)


def _unlisted(response: Response) -> Response:
    response.headers["X-Robots-Tag"] = "noindex"
    return response


def _links_page(period: Period, **problems: str) -> str:
    found, editions = shares.shares_of(period), editions_of(period)
    return render_template(
        "iap/links.html",
        period=period,
        newest=as_it_stands(editions[-1]) if editions else None,
        links={link: _url_of(link) for link in found},
        qr_code=qr_code,
        problems=problems,
    )
