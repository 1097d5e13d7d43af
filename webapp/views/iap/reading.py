"""A period's Incident Action Plan, for reading."""

import json
from collections.abc import Iterator
from dataclasses import replace

from flask import Blueprint, Response, abort, render_template, request, stream_with_context, url_for

from webapp.ics.positions import PLANNING_SECTION, acting_as
from webapp.printing.pdf import PrintingFailed
from webapp.store.db.models import Period
from webapp.store.iap.contents import approved_since, next_record
from webapp.store.iap.editions import editions_of
from webapp.store.sync.manifest import Holding
from webapp.store.writing.versions import version_of
from webapp.views.http.access import NoSuchPeriod, open_period
from webapp.views.iap.issue import Issue

PLAN = "/incidents/<incident_id>/<period_key>/iap"

blueprint = Blueprint("iap", __name__)


@blueprint.app_template_global()
def plan_url(endpoint: str, period: Period, **query: str | int) -> str:
    return url_for(endpoint, incident_id=period.incident_id, period_key=period.key, **query)  # type: ignore[arg-type]


def open_plan(incident_id: str, period_key: str) -> tuple[Period, list[str]]:
    period, held = open_period(incident_id, period_key)
    if not period.starts:
        raise NoSuchPeriod
    return period, held


def open_as_planner(incident_id: str, period_key: str) -> tuple[Period, str]:
    period, held = open_plan(incident_id, period_key)
    if period.incident.closed_at and request.method == "POST":
        abort(409, "The incident is closed. An administrator can reopen it.")
    position = acting_as(held, PLANNING_SECTION)
    return period, position or abort(403, "Only the Planning Section can do this.")


@blueprint.get(PLAN)
def read(**address: str) -> str:
    period, held = open_plan(**address)
    holding, editions = Holding(period.incident, held, [period.id]), editions_of(period)
    issue = Issue.published(editions, len(editions), not held) if editions else _issue(period, held)
    return render_template(
        "iap/read.html",
        period=period,
        held=held,
        plans=acting_as(held, PLANNING_SECTION),
        issue=issue,
        editions=editions,
        overtaken=approved_since(period, editions[-1]) if held and editions else [],
        version=page_version(holding, period),
        text=issue.text() if editions else "",
    )


def page_version(holding: Holding, period: Period) -> str:
    """Empty for a plan that is not published, which no device keeps."""
    newest = holding.editions.get(period.id)
    released = [form.approval for p, form in holding.forms if p is period or not p.starts]
    return (
        version_of(newest, released, holding.superseded_in(period.id), holding.held)
        if newest
        else ""
    )


@blueprint.get(f"{PLAN}.pdf")
def pdf(**address: str) -> Response:
    return _with_forms(_issue(*open_plan(**address))).download()


@blueprint.get(f"{PLAN}/progress")
def progress(**address: str) -> Response:
    """The request that makes the PDF also tells how far it is, so processes share no job."""
    issue = _with_forms(_issue(*open_plan(**address)))

    def lines() -> Iterator[str]:
        try:
            for step in issue.progress():
                yield f"{json.dumps(step._asdict())}\n"
        except PrintingFailed as failure:
            yield f"{json.dumps({'error': str(failure)})}\n"

    headers = {"X-Accel-Buffering": "no"}
    return Response(stream_with_context(lines()), mimetype="application/x-ndjson", headers=headers)


def _issue(period: Period, held: list[str]) -> Issue:
    """The edition that the request names, or else the newest, or else what would be published."""
    # An administrator with no position is not on the incident.
    public = "public" in request.args or not held
    editions, plans = editions_of(period), acting_as(held, PLANNING_SECTION)
    asked = request.args.get("edition") or str(len(editions) or "next")
    if asked in (str(edition.number) for edition in editions):
        return Issue.published(editions, int(asked), public)
    if asked != "next" or (editions and not plans):
        abort(404, "There is no such edition.")
    record = next_record(period)
    if not plans:
        # Nobody has approved the cover or the attachments.
        forms = tuple(item for item in record.items if item.form)
        record = replace(record, items=forms, words="", picture=None)
    return Issue.of(record, 0, editions[-1] if editions else None, public)


def _with_forms(issue: Issue) -> Issue:
    return issue if issue.record.items else abort(404, "No form of this plan is approved yet.")
