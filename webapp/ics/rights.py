"""What a member's positions mean for their device: the forms they write, and where they land."""

from typing import TypedDict

from webapp.ics.forms import FORMS
from webapp.ics.periods import WHOLE_INCIDENT
from webapp.ics.positions import HELIBASE_STAFF, PERIOD_PLANNERS, PLANNING_SECTION, acting_as


class Rights(TypedDict):
    positions: list[str]
    editing: list[str]
    """The kinds of form that they may edit."""
    plans: bool
    """They may start a period."""
    publishes: bool
    runs_helibase: bool
    shortcuts: dict[str, str]


def rights_of(positions: list[str]) -> Rights:
    return {
        "positions": positions,
        "editing": kinds_edited_by(positions),
        "plans": acting_as(positions, PERIOD_PLANNERS) is not None,
        "publishes": acting_as(positions, PLANNING_SECTION) is not None,
        "runs_helibase": acting_as(positions, HELIBASE_STAFF) is not None,
        "shortcuts": shortcuts_for(positions),
    }


def kinds_edited_by(positions: list[str]) -> list[str]:
    return [kind for kind, form in FORMS.items() if form.has_editor(positions)]


def shortcuts_for(positions: list[str]) -> dict[str, str]:
    """Where each `/now/…` leads, below the incident."""
    places = {}
    for kind, form in FORMS.items():
        period = WHOLE_INCIDENT if form.for_whole_incident else "{period}"
        page = "/edit" if form.has_editor(positions) else ""
        places[kind] = period if form.one_for_each else f"{period}/{kind}{page}"
    return places | {"iap": "{period}/iap", "ics207": "{period}/ics203/chart"}


def own_form(positions: list[str]) -> str | None:
    """The kind of form that is their job first, or else one that they help to write."""
    forms = [f for f in FORMS.values() if f.has_editor(positions) and not f.one_for_each]
    forms.sort(key=lambda form: form.grants[0].positions[0] not in positions)
    return forms[0].kind if forms else None
