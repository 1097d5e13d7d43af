"""ICS 202, Incident Objectives."""

from webapp.ics.declaration import Declaration
from webapp.ics.fields import SHEET_DETAILS, Field, Group, Rows, Section
from webapp.ics.forms.ics208 import SITE_SAFETY_PLAN, site_safety_plan_is_located
from webapp.ics.lifecycle import APPROVAL_STATES, Grant, in_force_once_approved
from webapp.ics.positions import PLANNING_SECTION
from webapp.ics.rules.kinds import AtLeastOne, approved_by_rules, header_rules, prepared_by_rules

INCLUDED = {
    **{f"ics{n.lower()}": f"ICS {n}" for n in ("203", "204", "205", "205A", "206", "207", "208")},
    "map": "Map/chart",
    "weather": "Weather forecast/tides/currents",
}

OBJECTIVES = Rows(
    "objectives",
    "objective",
    (Field("text", "Objective", "paragraph", "What is to be done, and by when", width=9),),
    summary=("text",),
)
EMPHASIS = Field("emphasis", "Command emphasis", "paragraph", "Priorities for this period")
AWARENESS = Field(
    "awareness", "General situational awareness", "paragraph", "Weather, conditions, safety"
)
CHECKLIST = Group(tuple(Field(f"included.{key}", label, "flag") for key, label in INCLUDED.items()))
ATTACHMENTS = Rows(
    "attachments",
    "attachment",
    (Field("name", "Other attachment", width=9, suggest=("ICS 220", "Traffic plan")),),
    summary=("name",),
    unique=("name",),
)

RULES = (
    *header_rules("R-ICS202-01", "R-ICS202-02"),
    AtLeastOne(
        code="R-ICS202-03",
        path="objectives",
        among=("objectives.*.text",),
        message="State at least one objective.",
    ),
    site_safety_plan_is_located("R-ICS202-04"),
    *prepared_by_rules("R-ICS202-05"),
    *approved_by_rules("R-ICS202-06", "the Incident Commander"),
)

PREPARERS = ("PSC", "RESL", "SITL")

ICS202 = Declaration(
    kind="ics202",
    number="ICS 202",
    title="Incident Objectives",
    place_in_plan=10,
    sections=(
        Section("objectives", "3", "Objectives, in order of priority", (OBJECTIVES,), "Objectives"),
        Section("emphasis", "4", "Command emphasis", (Group((EMPHASIS,)),), "Emphasis"),
        Section(
            "awareness", "4", "Situational awareness", (Group((AWARENESS,)),), "Awareness", True
        ),
        Section("site-safety", "5", "Site safety plan", (SITE_SAFETY_PLAN,)),
        Section(
            "included",
            "6",
            "Included in this Incident Action Plan",
            (CHECKLIST, ATTACHMENTS, SHEET_DETAILS),
            "Included",
        ),
    ),
    signatures={"prepared_by": "Prepared by", "approved_by": "Approved by"},
    signature_block="7",
    rules=RULES,
    states=APPROVAL_STATES,
    actions=in_force_once_approved(PREPARERS, ("IC",), PLANNING_SECTION),
    grants=(Grant((*PREPARERS, "IC")), Grant(("SOF",), ("awareness", "site_safety_plan"))),
)
