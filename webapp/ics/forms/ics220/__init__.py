"""ICS 220, Air Operations Summary: its states, and who may do what."""

from webapp.ics.air.presets import PRESETS
from webapp.ics.computed import flying_day
from webapp.ics.declaration import Declaration
from webapp.ics.forms.ics220.rules import RULES
from webapp.ics.forms.ics220.sections import ALL_AIRCRAFT, SECTIONS
from webapp.ics.lifecycle import (
    ARCHIVED,
    DRAFT,
    UPDATED,
    Action,
    Grant,
    approving_by_voice,
    archiving,
    signing_and_approving,
)
from webapp.ics.positions import PLANNING_SECTION

STATES = {
    DRAFT: "Draft",
    "completed": "Completed",
    "approved": "Approved",
    "distributed": "Distributed",
    "included": "Included in IAP",
    UPDATED: "Updated",
    ARCHIVED: "Archived",
}
PREPARERS = ("AOBD", "OSC")
ACTIONS = (
    *signing_and_approving(PREPARERS, ("OSC",)),
    *approving_by_voice(PREPARERS, ("OSC",), ("approved", "distributed", "included")),
    Action(
        "distribute",
        "Distribute",
        "distributed the form",
        sources=("approved",),
        target="distributed",
        positions=PREPARERS,
    ),
    Action(
        "include",
        "Include in IAP",
        "included the form in the IAP",
        sources=("distributed",),
        target="included",
        positions=PLANNING_SECTION,
    ),
    *archiving(STATES),
)

ICS220 = Declaration(
    kind="ics220",
    number="ICS 220",
    title="Air Operations Summary",
    place_in_plan=90,
    sections=SECTIONS,
    signature_block="11",
    signatures={"prepared_by": "Prepared by", "approved_by": "Approved by"},
    rules=RULES,
    states=STATES,
    actions=ACTIONS,
    published="included",
    distributors=PREPARERS,
    computed=flying_day,
    grants=(
        Grant(PREPARERS),
        Grant(("ASGS", "HEBM", "FWBM"), (*ALL_AIRCRAFT, "bases", "missions")),
    ),
    presets=PRESETS,
    views={"map": "Map"},
    read_first=(
        *("safety", "ready-alert", "extraction", "tfr", "frequencies"),
        *("sun", "personnel", "helicopters"),
    ),
)
