"""The Planning Section puts a period's plan together, and publishes it."""

import re
from dataclasses import replace
from pathlib import PurePath

from flask import Blueprint, abort, redirect, render_template, request
from flask.typing import ResponseReturnValue

from webapp.ics import limits
from webapp.ics.values.spelling import single_spaced
from webapp.printing.iap.assembly import changes_of
from webapp.printing.lines import INVISIBLE, UNPRINTABLE
from webapp.printing.pdf import PAPERS
from webapp.store.db.models import Period
from webapp.store.iap import contents, publishing
from webapp.store.iap.editions import editions_of
from webapp.store.sync import advice
from webapp.store.writing.carrying import unanswered_changes
from webapp.store.writing.forms import OpenForm
from webapp.views.forms.pages import layout_asked_for
from webapp.views.http.access import me, open_period
from webapp.views.iap.issue import Issue
from webapp.views.iap.reading import PLAN, open_as_planner, plan_url

TITLE_CHARACTERS = 80
MOVES = {"up": -1, "down": 1}

blueprint = Blueprint("iap_assembly", __name__, url_prefix=PLAN)


@blueprint.get("/assemble")
def show(**address: str) -> str:
    return _render("iap/assemble.html", open_as_planner(**address)[0])


@blueprint.post("/line")
def change_line(**address: str) -> str:
    period, _ = open_as_planner(**address)
    key, do, ticked = request.form.get("key", ""), request.form.get("do", ""), "on" in request.form
    if do in MOVES:
        contents.move(period, key, MOVES[do])
    elif do == "remove":
        contents.detach(period, key)
    elif do in ("tick", "withhold"):
        with contents.choosing(period) as choices:
            if do == "withhold" and key in choices.uploads:
                choices.uploads[key] = replace(choices.uploads[key], sensitive=ticked)
            elif do == "tick" and key in contents.keys_of(period, choices):
                choices.ticks[key] = ticked
    else:
        abort(400, "Say what to do with this line of the plan.")
    return _render("iap/changed.html", period, moved=key if do in MOVES else "")


@blueprint.post("/cover")
def change_cover(**address: str) -> str:
    period, _ = open_as_planner(**address)
    paper, words = request.form.get("paper"), _typed("words")
    if paper is not None and paper not in PAPERS:
        abort(400, f"The paper must be one of: {', '.join(PAPERS)}.")
    layout = layout_asked_for(request.form)
    with contents.choosing(period) as choices:
        if layout:
            # Choosing the incident's own lets later plans follow the incident again.
            choices.layout = "" if layout == period.incident.layout else layout
        choices.paper = paper or choices.paper
        choices.words = words if "words" in request.form else choices.words
    return _render("iap/changed.html", period)


@blueprint.post("/attachments")
def attach(**address: str) -> str:
    from webapp.printing.iap.uploads import Unusable, as_pdf

    period, _ = open_as_planner(**address)
    request.max_content_length = limits.UPLOAD_BYTES + limits.ENVELOPE_BYTES
    file = request.files.get("file") or abort(400, "Choose a file first.")
    name = request.form.get("title", "").strip() or PurePath(file.filename or "").stem
    title = UNPRINTABLE.sub("", single_spaced(INVISIBLE.sub("", name)))[:TITLE_CHARACTERS].strip()
    try:
        pdf, pages = as_pdf(file.read())
    except Unusable as error:
        abort(422, str(error))
    contents.attach(period, title or "Attachment", pdf, pages, on_cover="cover" in request.form)
    return _render("iap/changed.html", period, added=title or "Attachment")


@blueprint.post("/publish")
def publish(**address: str) -> ResponseReturnValue:
    period, position = open_as_planner(**address)
    note, seen = _typed("note"), request.form.get("seen", "")
    try:
        publishing.publish(period, me(), position, seen, note)
    except publishing.CannotPublish as error:
        return _render("iap/assemble.html", period, refusal=str(error)), 409
    return redirect(plan_url("iap.read", period))


def _typed(name: str) -> str:
    text = re.sub(r"\r\n?", "\n", request.form.get(name, "")).strip()
    if len(text) > limits.FIELD_CHARACTERS:
        abort(400, f"Use {limits.FIELD_CHARACTERS:,} characters at most. This has {len(text):,}.")
    return text


def _doubts(period: Period, lines: list[contents.Line]) -> list[str]:
    """For each form of the plan that disagrees with another, or is behind its source."""
    held = open_period(period.incident_id, period.key)[1]
    found = advice.open_findings(period, held, advice.plan_of(period, held))
    doubts = []
    for line in lines:
        if line.form and line.chosen and not (line.lacking or line.item.view):
            missed = unanswered_changes(OpenForm(period, line.form.name), held)
            counts = {
                "warning{} about other forms": len(found.get(line.form.name, ())),
                "change{} approved in the previous period": missed,
            }
            said = [f"{n} {words.format('s' * (n > 1))}" for words, n in counts.items() if n]
            doubts += [f"{line.item.title}: {', '.join(said)}"] if said else []
    return doubts


def _render(template: str, period: Period, **more: str) -> str:
    choices, editions = contents.choices_of(period), editions_of(period)
    lines, last = contents.lines_of(period, choices), editions[-1] if editions else None
    record = contents.record_of(period, choices, lines)
    plan = Issue.of(record, 0, last, public=False).plan()
    served = contents.as_it_stands(last).public_uploads if last else []
    return render_template(
        template,
        period=period,
        lines=lines,
        record=record,
        mismatches=contents.checklist_mismatches(record),
        doubts=_doubts(period, lines),
        last=last,
        changes=changes_of(plan),
        outdated_headings=plan.outdated_headings,
        still_public=[
            item.title for item in served if item.key not in {u.key for u in record.uploads}
        ],
        obstacle=publishing.obstacle(record, last),
        seen=publishing.version_seen(record),
        papers=PAPERS,
        limits=limits,
        title_characters=TITLE_CHARACTERS,
        **more,
    )
