"""What the rest of a period's plan says to a form: disagreements, notes, and facts to draw on.

Each person's advice comes from what they may see, so it shows them no draft that a page would not.
"""

import threading
from collections.abc import Collection
from dataclasses import asdict
from typing import Any

from cachetools import LRUCache

from webapp.ics.content import Content
from webapp.ics.forms import FORMS
from webapp.ics.plan import checks, flows, kind_of, notes
from webapp.ics.plan.directory import known_from
from webapp.ics.rules.kinds import Finding
from webapp.store.db.models import Form, Period
from webapp.store.sync.current import period_for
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
    plan = plan_of(form.period, held, flows.SOURCES.get(form.row.kind, ()))
    plan[form.name] = content = form.draft.content()
    found = checks.disagreements(plan, only=form.name).get(form.name, [])
    return {
        "findings": [_with_value(finding, content) for finding in found],
        "offers": [_offer(offer) for offer in flows.offers_for(form.name, plan)],
        "notes": [asdict(note) for note in notes.notes_for(form.name, plan)],
    }


def period_advice(period: Period, held: list[str]) -> dict[str, Any]:
    plan = plan_of(period, held)
    lacking = flows.missing_forms(plan).items()
    missing = {name: label for name, label in lacking if FORMS[kind_of(name)].has_editor(held)}
    found = checks.disagreements(plan).items()
    return {
        "findings": {name: _unaccepted(period, name, plan[name], some) for name, some in found},
        "missing": [
            {"name": name, "label": label, "offers": [*map(_offer, flows.offers_for(name, plan))]}
            for name, label in missing.items()
        ],
    }


def _unaccepted(
    period: Period, name: str, content: Content, found: list[Finding]
) -> list[dict[str, Any]]:
    """The marks are those that `static/js/forms/concerns.js` makes."""
    owner = period.incident.whole if FORMS[kind_of(name)].for_whole_incident else period
    marks = OpenForm(owner, name).draft.marks
    return [
        _with_value(finding, content)
        for finding in found
        if not marks.get(f"accepted:{finding.rule}:{finding.path}", "").startswith(
            f"{finding.message}\n{content[finding.path]}\n\n"
        )
    ]


def _with_value(finding: Finding, content: Content) -> dict[str, Any]:
    return asdict(finding) | {"value": content[finding.path]}


def _offer(offer: flows.Offer) -> dict[str, Any]:
    # With its empty values, which say that an old holder's phone number no longer holds.
    return {"name": offer.name, "title": offer.title, "content": vars(offer.content)}
