"""What the rest of a period's plan says to a form: disagreements, notes, and facts to draw on.

Each person's advice comes from what they may see, so it shows them no draft that a page would not.
"""

import threading
from collections.abc import Collection, Mapping
from dataclasses import asdict, replace
from typing import Any

from cachetools import LRUCache

from webapp.ics.content import Content
from webapp.ics.forms import FORMS
from webapp.ics.lifecycle import SUPERSEDED
from webapp.ics.plan import Plan, checks, flows, kind_of, notes
from webapp.ics.plan.directory import known_from
from webapp.ics.plan.flows.behind import warnings_of
from webapp.ics.plan.flows.tracing import Traced
from webapp.ics.rules.kinds import Finding
from webapp.ics.values import WARNING
from webapp.store.db.models import Form, Period
from webapp.store.sync.current import period_for
from webapp.store.sync.earlier_plans import EarlierPlans
from webapp.store.sync.earlier_rows import known_rows
from webapp.store.sync.manifest import DIRECTORIES, Holding
from webapp.store.writing.forms import OpenForm, forms_of

CONTENTS_KEPT = 150

_read: LRUCache[tuple[str, bool, bool], tuple[str, Content | None]] = LRUCache(CONTENTS_KEPT)
_read_lock = threading.Lock()


def plan_of(period: Period, held: list[str], kinds: Collection[str] = FORMS) -> dict[str, Content]:
    plan = {}
    for owner, row in forms_of(list(dict.fromkeys((period, period.incident.whole)))):
        if row.version and row.kind in kinds:
            # Whoever writes a form may draw on the roster as it stands, as it is never finished.
            editors = FORMS.values() if FORMS[row.kind].for_whole_incident else [FORMS[row.kind]]
            sees_draft = any(form.has_editor(held) for form in editors)
            if content := _content(owner, row, held, sees_draft):
                plan[row.name] = content
    return plan


def _content(period: Period, row: Form, held: list[str], sees_draft: bool) -> Content | None:
    """While one form is typed in, the thirty around it are not read again."""
    key, version = (row.id, sees_draft, bool(held)), row.version if sees_draft else row.approval
    with _read_lock:
        read_as, content = _read.get(key, (None, None))
    if read_as != version:
        form = OpenForm(period, row.name)
        copy = form.latest_copy() if sees_draft else form.released_copy(held)
        content = copy.content if copy else None
        with _read_lock:
            _read[key] = version, content
    return content


def suggestions(holding: Holding) -> dict[str, Any]:
    """The people, aircraft and places that the incident knows."""
    incident, held = holding.incident, holding.held
    rosters = (kind for kind, form in FORMS.items() if form.for_whole_incident)
    kinds = (*DIRECTORIES, *rosters) if holding.editing else ()
    plan = plan_of(period_for(incident) or incident.whole, held, kinds)
    return {"rows": known_rows(holding.earlier, held), **known_from(plan)}


def form_advice(form: OpenForm, held: list[str]) -> dict[str, Any]:
    if not form.declaration.has_editor(held):
        return {"findings": [], "offers": [], "notes": []}
    kinds = flows.SOURCES.get(form.row.kind, ())
    plan = plan_of(form.period, held, kinds)
    plan[form.name] = content = form.draft.content()
    found = checks.disagreements(plan, only=form.name).get(form.name, [])
    offers = EarlierPlans(held, lambda period: plan_of(period, held, kinds)).trace(form, plan)
    return {
        "findings": _findings(form, content, found, offers),
        "offers": [_offer(one.offer) | {"drawn": one.drawn, "gone": one.gone} for one in offers],
        "notes": [asdict(note) for note in notes.notes_for(form.name, plan)],
    }


def period_advice(period: Period, held: list[str]) -> dict[str, Any]:
    plan = plan_of(period, held)
    lacking = flows.missing_forms(plan).items()
    missing = {name: label for name, label in lacking if FORMS[kind_of(name)].has_editor(held)}
    return {
        "findings": open_findings(period, held, plan),
        "missing": [
            {"name": name, "label": label, "offers": [*map(_offer, flows.offers_for(name, plan))]}
            for name, label in missing.items()
        ],
    }


def open_findings(period: Period, held: list[str], plan: Plan) -> dict[str, list[dict[str, Any]]]:
    """By form, those that nobody has accepted or answered."""
    earlier = EarlierPlans(held, lambda period: plan_of(period, held))
    found, left = checks.disagreements(plan), {}
    for name, content in plan.items():
        if name in found or kind_of(name) in flows.FLOWS:
            owner = period.incident.whole if FORMS[kind_of(name)].for_whole_incident else period
            form = OpenForm(owner, name)
            every = _findings(form, content, found.get(name, []), earlier.trace(form, plan))
            if some := _unaccepted(every, form.draft.marks):
                left[name] = some
    return left


def _findings(
    form: OpenForm, content: Content, found: list[Finding], offers: list[Traced]
) -> list[dict[str, Any]]:
    """A value that disagrees with its source is not also called behind it."""
    listed = [_with_value(finding, content) for finding in found]
    told = {finding.path for finding in found if content[finding.path]}
    # A form that is still being written for the first time has gaps of its own.
    is_made = form.row.signed or form.draft.carried_from
    for one in offers if form.row.stage != SUPERSEDED else ():
        news = one if is_made else replace(one, new=[])
        for finding, answer in warnings_of(form.declaration, content, form.draft.removed, news):
            if finding.path not in told:
                listed.append(_with_value(finding, content) | {"answer": answer})
            if content[finding.path]:
                told.add(finding.path)
    return listed


def _unaccepted(found: list[dict[str, Any]], marks: Mapping[str, str]) -> list[dict[str, Any]]:
    """The marks are those that `static/js/forms/concerns.js` makes."""

    def is_settled(finding: dict[str, Any]) -> bool:
        mark = marks.get(f"accepted:{finding['rule']}:{finding['path']}", "")
        about = f"{finding['message']}\n{finding['value']}\n\n"
        key, answer = finding.get("answer") or ("", "")
        is_accepted = finding["level"] == WARNING and mark.startswith(about) and mark != about
        return is_accepted or marks.get(key) == answer

    return [finding for finding in found if not is_settled(finding)]


def _with_value(finding: Finding, content: Content) -> dict[str, Any]:
    return asdict(finding) | {"value": content[finding.path]}


def _offer(offer: flows.Offer) -> dict[str, Any]:
    # With its empty values, which say that an old holder's phone number no longer holds.
    return {"name": offer.name, "title": offer.title, "content": vars(offer.content)}
