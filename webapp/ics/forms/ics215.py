"""ICS 215, Operational Planning Worksheet."""

from webapp.ics.declaration import Declaration
from webapp.ics.fields import SHEET_DETAILS, Across, Field, Offer, Rows, Section
from webapp.ics.lifecycle import STATES, Grant, in_force_once_signed
from webapp.ics.rules.kinds import AtLeastOne, header_rules, prepared_by_rules, required
from webapp.ics.worksheet import totals

COMMON_RESOURCES = (
    *(f"Type {n} Engine" for n in (1, 3, 4, 6)),
    *(f"Type {n} Crew" for n in (1, 2)),
    *(f"Type {n} Dozer" for n in (1, 2, 3)),
    *(f"Type {n} Helicopter" for n in (1, 2, 3)),
    "Airtanker",
    "Water Tender",
    "Falling Module",
    "Ambulance",
)

NEED = Field("need", "Need", "count")
TOTALS = (
    Field("required", "11. Total required", "count"),
    Field("have", "12. Total have on hand", "count"),
    Field("need", "13. Total need to order", "count"),
)
RESOURCES = Rows(
    "resources",
    "resource",
    (Field("name", "Category, kind and type", width=6, suggest=COMMON_RESOURCES),),
    summary=("name",),
    unique=("name",),
    summed=TOTALS,
    offers=tuple(Offer(name, {"name": name}) for name in COMMON_RESOURCES),
)
COUNTS = Across(
    "counts",
    "resources",
    (Field("required", "Required", "count"), Field("have", "Have", "count")),
    summed=(NEED,),
)
ASSIGNMENTS = Rows(
    "assignments",
    "assignment",
    (
        Field("branch", "Branch", width=3, suggest_from=("assignments.*.branch",)),
        Field("division", "Division, group or other", width=4, suggest=("Staging Area",)),
        Field("work", "Work assignment and special instructions", "paragraph", width=9),
        Field("overhead", "Overhead positions", "paragraph", width=5, detail=True),
        Field("equipment", "Special equipment and supplies", "paragraph", width=5, detail=True),
        Field(
            "reporting_location",
            "Reporting location",
            width=4,
            detail=True,
            suggest_from=("assignments.*.reporting_location",),
        ),
        Field("arrival_time", "Requested arrival", "time", width=3, detail=True),
    ),
    summary=("division", "branch"),
    unique=("division",),
    across=(COUNTS,),
)

# FEMA's instructions number no rules. These follow its blocks, in order.
RULES = (
    *header_rules("R-ICS215-01", "R-ICS215-02"),
    AtLeastOne(
        code="R-ICS215-03",
        path="assignments",
        among=("assignments.*",),
        message="List at least one assignment.",
    ),
    *required("R-ICS215-04", "assignments.*", {"division": "its division, group or location"}),
    *required("R-ICS215-05", "resources.*", {"name": "what this column counts"}),
    *prepared_by_rules("R-ICS215-06"),
)

ICS215 = Declaration(
    kind="ics215",
    number="ICS 215",
    title="Operational Planning Worksheet",
    sections=(
        Section("resources", "6", "Resources", (RESOURCES,)),
        Section("assignments", "3–13", "Assignments", (ASSIGNMENTS, SHEET_DETAILS)),
    ),
    signatures={"prepared_by": "Prepared by"},
    signature_block="14",
    rules=RULES,
    states=STATES,
    actions=in_force_once_signed(("OSC",), ("OSC", "PSC")),
    grants=(Grant(("OSC",)), Grant(("RESL", "LSC", "SOF"), ("resources", "assignments"))),
    views={"wall": "Wall", "orders": "Need to order"},
    sums="worksheet",
    computed=lambda content: {"totals": totals(content)},
)
