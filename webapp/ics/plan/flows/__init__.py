"""Facts that one form can take from the others. `docs/using/plan.md` lists the flows."""

from dataclasses import replace

from webapp.ics.content import Content
from webapp.ics.forms import FORMS
from webapp.ics.forms.ics204 import PERSONNEL
from webapp.ics.forms.ics220.sections import PERSONNEL as AIR_PERSONNEL
from webapp.ics.plan import Plan, kind_of
from webapp.ics.plan.divisions import (
    covered,
    organized,
    planned_divisions,
    with_assignment_list,
)
from webapp.ics.plan.flows import aircraft, assignments, channels, personnel, staffing
from webapp.ics.plan.flows.drawing import Drawing, Flow, Offer

__all__ = ["FLOWS", "SOURCES", "Offer", "missing_forms", "offers_for"]

FLOWS: dict[str, tuple[Flow, ...]] = {
    "ics203": (
        Flow(
            "positions-from-211",
            "Positions from the roster",
            ("ics211",),
            staffing.positions,
            rows=(
                "commanders.*.name",
                "agency_representatives.*.name",
                "technical_specialists.*.name",
            ),
        ),
    ),
    "ics204": (
        Flow(
            "assignment-from-215",
            "Assignment from the ICS 215",
            ("ics215",),
            assignments.work,
            rows=("resources.*.type",),
            values=("work", "instructions", "resources.*.remarks"),
        ),
        Flow(
            "personnel-from-203",
            "Supervisors from the ICS 203",
            ("ics203", "ics205a", "ics215"),
            assignments.supervisors,
            values=tuple(
                f"personnel.{role}.{key}" for role in PERSONNEL for key in ("name", "contact")
            ),
        ),
        Flow(
            "channels-from-205",
            "Channels from the ICS 205",
            ("ics205", "ics203", "ics204", "ics215"),
            channels.of_a_division,
            rows=("communications.*.contact",),
        ),
    ),
    "ics205a": (
        Flow(
            "contacts-from-203",
            "Contacts from the ICS 203",
            ("ics203", "ics211"),
            personnel.contacts_of_the_organization,
            rows=("contacts.*.name",),
        ),
        Flow(
            "contacts-from-211",
            "Contacts from the roster",
            ("ics211", "ics203"),
            personnel.contacts_on_the_roster,
            rows=("contacts.*.name",),
        ),
    ),
    "ics206": (
        Flow(
            "air-ambulances-from-220",
            "Medevac aircraft from the ICS 220",
            ("ics220",),
            aircraft.ambulances,
            rows=("ambulances.*.name",),
        ),
    ),
    "ics215": (
        Flow(
            "divisions-from-203",
            "Divisions from the ICS 203",
            ("ics203",),
            assignments.divisions,
            rows=("assignments.*.division",),
        ),
    ),
    "ics220": (
        Flow(
            "personnel-from-203",
            "Personnel from the ICS 203 and 205A",
            ("ics203", "ics205a"),
            personnel.of_air_operations,
            values=tuple(
                f"personnel.{code.lower()}.{key}"
                for code in AIR_PERSONNEL
                for key in ("name", "phone")
            ),
        ),
        Flow(
            "frequencies-from-205",
            "Frequencies from the ICS 205",
            ("ics205",),
            channels.for_air,
            rows=("frequencies.*.am", "frequencies.*.fm"),
        ),
        Flow("needs-from-215", "Aircraft that the ICS 215 requires", ("ics215",), aircraft.needed),
        Flow(
            "medevac-from-206", "Medevac aircraft from the ICS 206", ("ics206",), aircraft.medevac
        ),
        Flow(
            "aircraft-from-211",
            "Aircraft from the roster",
            ("ics211",),
            aircraft.on_the_roster,
            rows=("helicopters.*.n_number", "fixed_wing.*.n_number"),
        ),
    ),
}

SOURCES: dict[str, tuple[str, ...]] = dict.fromkeys(FORMS, ()) | {
    "ics203": ("ics211", "ics215"),
    "ics204": ("ics203", "ics204", "ics205", "ics205a", "ics215", "ics220"),
    "ics205": ("ics203", "ics204", "ics215"),
    "ics205a": ("ics203", "ics204", "ics205", "ics211", "ics220"),
    "ics206": ("ics220",),
    "ics215": ("ics203", "ics204", "ics220"),
    "ics220": ("ics203", "ics204", "ics205", "ics205a", "ics206", "ics211", "ics215"),
}
"""The kinds of form on which a form's offers and disagreements can depend."""


def offers_for(key: str, plan: Plan) -> list[Offer]:
    """They can be taken in any order: where two speak of one row or value, they say the same."""
    target = plan[key] if key in plan else FORMS[kind_of(key)].blank()
    offers: list[Offer] = []
    said: dict[str, str] = {}
    for flow in FLOWS.get(kind_of(key), ()):
        drawing = Drawing(key, target)
        given = {name: form for name, form in plan.items() if kind_of(name) in flow.sources}
        flow.draw({kind: Content() for kind in flow.sources} | given, drawing)
        if values := {path: said.setdefault(path, v) for path, v in drawing.content.values.items()}:
            content = replace(drawing.content, values=values)
            sources = tuple(kind for kind in flow.sources if kind in plan)
            offers.append(Offer(flow.name, flow.title, sources, content, drawing.said))
            target = filled(target, content)
    return offers


def filled(target: Content, offered: Content) -> Content:
    """The target with the rows that it lacks, and with its empty values filled."""
    values = {path: value for path, value in offered.values.items() if not target[path]}
    rows = {
        key: list(dict.fromkeys((*target.rows.get(key, ()), *ids)))
        for key, ids in offered.rows.items()
    }
    return Content(target.values | values, target.rows | rows)


def missing_forms(plan: Plan) -> dict[str, str]:
    """The key and the division's name of each ICS 204 that is called for and not begun."""
    names = {key: plan["ics215"][path] for key, path in planned_divisions(plan).items()} or {
        key: plan["ics203"][f"{row}.name"] for key, row in organized(plan).items()
    }
    begun = with_assignment_list(plan)
    return {f"ics204-{key}": name for key, name in names.items() if not covered(key, begun)}
