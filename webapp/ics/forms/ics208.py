"""ICS 208, Safety Message/Plan."""

from webapp.ics.declaration import Declaration
from webapp.ics.fields import SHEET_DETAILS, YES_OR_NO, Field, Group, Section, When
from webapp.ics.lifecycle import STATES, Grant, in_force_once_signed
from webapp.ics.positions import PLANNING_SECTION
from webapp.ics.rules.kinds import Required, Rule, header_rules, prepared_by_rules
from webapp.ics.values import WARNING

MESSAGE = Field("message", "Safety message", "paragraph", "Known hazards, and the precautions")
SITE_SAFETY_PLAN = Group(
    (
        Field("site_safety_plan.required", "Plan required?", "choice", width=3, choices=YES_OR_NO),
        Field("site_safety_plan.location", "Approved site safety plan located at", width=9),
    )
)


def site_safety_plan_is_located(code: str) -> Rule:
    return Required(
        code=code,
        path="site_safety_plan.location",
        message="A site safety plan is required. Say where the approved plan is kept.",
        level=WARNING,
        when=When(("site_safety_plan.required",), "^yes$"),
    )


ICS208 = Declaration(
    kind="ics208",
    number="ICS 208",
    title="Safety Message/Plan",
    place_in_plan=80,
    sections=(
        Section("message", "3", "Safety message", (Group((MESSAGE,)),), "Message", safety=True),
        Section("site-safety", "4", "Site safety plan", (SITE_SAFETY_PLAN, SHEET_DETAILS)),
    ),
    signatures={"prepared_by": "Prepared by"},
    signature_block="5",
    rules=(
        *header_rules("R-ICS208-01", "R-ICS208-02"),
        Required(code="R-ICS208-03", path="message", message="Write the safety message."),
        site_safety_plan_is_located("R-ICS208-04"),
        *prepared_by_rules("R-ICS208-05"),
    ),
    states=STATES,
    actions=in_force_once_signed(("SOF",), ("SOF", *PLANNING_SECTION)),
    grants=(Grant(("SOF",)),),
)
