"""ICS 203, Organization Assignment List. The ICS 207 chart is drawn from it."""

from dataclasses import replace

from webapp.ics.content import Content
from webapp.ics.declaration import Declaration
from webapp.ics.fields import SHEET_DETAILS, DrawnForm, Field, Group, Preset, Rows, Section, When
from webapp.ics.lifecycle import STATES, Grant, countersigning, in_force_once_signed
from webapp.ics.positions import COMMAND_AND_GENERAL_STAFF
from webapp.ics.rules.kinds import (
    AtLeastOne,
    Never,
    RefersTo,
    Required,
    RequiredOfSeveral,
    Rule,
    SpanOfControl,
    header_rules,
    prepared_by_rules,
)
from webapp.ics.values import WARNING

ORGANIZATIONS = {
    "": "Every position",
    "initial_attack": "Initial attack",
    "type_3": "Type 3",
    "complex": "Complex",
    "unified_command": "Unified Command",
}
FROM_TYPE_3 = When(("organization",), "^(?!initial_attack)")
FROM_COMPLEX = When(("organization",), "^(?!initial_attack|type_3)")
PLACEMENTS = {
    "": "Not activated",
    "command_staff": "Command staff",
    "section": "A section of its own",
    "planning": "Under Planning",
    "operations": "Under Operations",
}


def position(path: str, title: str, shown: When | None = FROM_COMPLEX) -> Field:
    return Field(path, title, "name", width=8, shown=shown)


COMMANDERS = Rows(
    "commanders",
    "incident commander",
    (Field("name", "Name", "name", width=6), Field("agency", "Agency", width=6)),
    summary=("name", "agency"),
    unique=("name",),
)
COMMAND_STAFF = Group(
    (
        position("command.deputy", "Deputy Incident Commander"),
        position("command.safety_officer", "Safety Officer", None),
        position("command.information_officer", "Public Information Officer", FROM_TYPE_3),
        position("command.liaison_officer", "Liaison Officer"),
    )
)
REPRESENTATIVES = Rows(
    "agency_representatives",
    "representative",
    (Field("agency", "Agency/organization", width=6), Field("name", "Name", "name", width=6)),
    summary=("agency", "name"),
    unique=("name",),
    shown=FROM_TYPE_3,
)
PLANNING = Group(
    (
        position("planning.chief", "Planning Section Chief", FROM_TYPE_3),
        position("planning.deputy", "Deputy Planning Section Chief"),
        position("planning.resources_unit", "Resources Unit Leader", FROM_TYPE_3),
        position("planning.situation_unit", "Situation Unit Leader"),
        position("planning.documentation_unit", "Documentation Unit Leader"),
        position("planning.demobilization_unit", "Demobilization Unit Leader"),
    )
)
SPECIALTIES = ("Fire Behavior Analyst", "Incident Meteorologist", "GIS Specialist")
SPECIALISTS = Rows(
    "technical_specialists",
    "technical specialist",
    (
        Field("specialty", "Specialty", width=6, suggest=SPECIALTIES),
        Field("name", "Name", "name", width=6),
    ),
    summary=("specialty", "name"),
    unique=("name",),
    shown=FROM_COMPLEX,
)
LOGISTICS = (
    Group(
        (
            position("logistics.chief", "Logistics Section Chief", FROM_TYPE_3),
            position("logistics.deputy", "Deputy Logistics Section Chief"),
        )
    ),
    Group(
        (
            position("logistics.support_director", "Support Branch Director"),
            position("logistics.supply_unit", "Supply Unit Leader"),
            position("logistics.facilities_unit", "Facilities Unit Leader"),
            position("logistics.ground_support_unit", "Ground Support Unit Leader"),
        ),
        "Support Branch",
        names_fields=False,
    ),
    Group(
        (
            position("logistics.service_director", "Service Branch Director"),
            position("logistics.communications_unit", "Communications Unit Leader", FROM_TYPE_3),
            position("logistics.medical_unit", "Medical Unit Leader", FROM_TYPE_3),
            position("logistics.food_unit", "Food Unit Leader"),
        ),
        "Service Branch",
        names_fields=False,
    ),
)
OPERATIONS = Group(
    (
        position("operations.chief", "Operations Section Chief", None),
        position("operations.deputy", "Deputy Operations Section Chief"),
        position("operations.staging_area", "Staging Area Manager", FROM_TYPE_3),
        position(
            "operations.air_operations_director", "Air Operations Branch Director", FROM_TYPE_3
        ),
    )
)
BRANCHES = Rows(
    "branches",
    "branch",
    (
        Field("name", "Branch", width=4),
        Field("director", "Branch Director", "name", width=6),
        Field("deputy", "Deputy", "name", width=6),
    ),
    summary=("name", "director"),
    unique=("name", "director", "deputy"),
    shown=FROM_COMPLEX,
)
DIVISIONS = Rows(
    "divisions",
    "division or group",
    (
        Field("name", "Division/group", width=4),
        Field("supervisor", "Supervisor", "name", width=8),
        Field("branch", "Branch", "reference", "No branch", width=4, refers_to="branches"),
    ),
    summary=("name", "supervisor"),
    unique=("name", "supervisor"),
    grouped_by="branch",
)
FINANCE = Group(
    (
        position("finance.chief", "Finance/Administration Section Chief", FROM_TYPE_3),
        position("finance.deputy", "Deputy Finance/Administration Section Chief"),
        position("finance.time_unit", "Time Unit Leader"),
        position("finance.procurement_unit", "Procurement Unit Leader"),
        position("finance.claims_unit", "Compensation/Claims Unit Leader"),
        position("finance.cost_unit", "Cost Unit Leader"),
    )
)
INTELLIGENCE = Group(
    (
        Field(
            "intelligence.placement", "Placed as", "choice", choices=PLACEMENTS, shown=FROM_COMPLEX
        ),
        position("intelligence.lead", "Intelligence/Investigations lead"),
    )
)
ORGANIZATION = Group(
    (Field("organization", "Positions to show", "choice", choices=ORGANIZATIONS),), ""
)

SECTIONS = (
    Section("header", "1–2", "Incident and period", (ORGANIZATION, SHEET_DETAILS), "Organization"),
    Section("command", "3", "Commanders and Command Staff", (COMMANDERS, COMMAND_STAFF), "Command"),
    Section("agencies", "4", "Agency/organization representatives", (REPRESENTATIVES,), "Agencies"),
    Section("planning", "5", "Planning Section", (PLANNING, SPECIALISTS), "Planning"),
    Section("logistics", "6", "Logistics Section", LOGISTICS, "Logistics"),
    Section(
        "operations", "7", "Operations Section", (OPERATIONS, BRANCHES, DIVISIONS), "Operations"
    ),
    Section("finance", "8", "Finance/Administration Section", (FINANCE,), "Finance"),
    Section("intelligence", "", "Intelligence/Investigations", (INTELLIGENCE,), "Intelligence"),
)


def names_in(*parts: Group | Rows) -> tuple[str, ...]:
    """The patterns at which people are named."""
    fields = (
        part.patterns() if isinstance(part, Rows) else {field.key: field for field in part.fields}
        for part in parts
    )
    return tuple(path for found in fields for path, field in found.items() if field.type == "name")


def chief_is_named(section: str, *parts: Group | Rows) -> tuple[Rule, ...]:
    staffed = When(names_in(*parts))
    rule = Required(
        code="R-ICS203-05",
        path=f"{section}.chief",
        message="This section has people in it. Name its chief.",
        level=WARNING,
        when=staffed,
    )
    if section not in PLACEMENTS:
        return (rule,)
    has_intelligence = When(("intelligence.placement",), f"^{section}$")
    return rule, replace(rule, when=has_intelligence, unless=staffed)


def span_of_control(path: str, remedy: str) -> Rule:
    message = f"{{}} report to this position, and the span of control is 7 at most. {remedy}"
    return SpanOfControl(code="V-SPAN", path=path, message=message, most=7)


# "O'Neil, Pat", "Van Dyke, Mary Ann" and "Al Roy (Fish and Game)" are one person each.
SEVERAL_NAMES = (
    r"( and |[&;]| \+ )(?![^()]{0,60}\))"
    r"|^(?!(van|von|de|del|la|le|st\.?) )[^ /,]+ ([^/,(]|\(t\))+, [^ /,]+ [^ /,(]"
)

RULES = (
    *header_rules("R-ICS203-01", "R-ICS203-02"),
    AtLeastOne(
        code="R-ICS203-03",
        path="commanders",
        among=("commanders.*.name",),
        message="Name at least one Incident Commander.",
    ),
    *prepared_by_rules("R-ICS203-04"),
    *chief_is_named("planning", PLANNING, SPECIALISTS),
    *chief_is_named("logistics", *LOGISTICS),
    *chief_is_named("operations", OPERATIONS, BRANCHES, DIVISIONS),
    *chief_is_named("finance", FINANCE),
    *(
        Never(
            code="R-ICS203-06",
            path=path,
            matches=SEVERAL_NAMES,
            message="If several people share this position, part their names with a slash.",
            level=WARNING,
        )
        for section in SECTIONS
        for path in names_in(*section.parts)
    ),
    RequiredOfSeveral(
        code="R-ICS203-07",
        path="commanders.*.agency",
        of="commanders.*.name",
        message="In a Unified Command, enter each commander's agency.",
        level=WARNING,
        when=When(("commanders.*.name",)),
    ),
    Required(
        code="C-ICS203-03",
        path="intelligence.placement",
        message="Say where Intelligence/Investigations stands in the organization.",
        level=WARNING,
        when=When(("intelligence.lead",)),
    ),
    Required(
        code="C-ICS203-03",
        path="intelligence.lead",
        message="Name who leads Intelligence/Investigations.",
        level=WARNING,
        when=When(("intelligence.placement",)),
    ),
    RefersTo(
        code="V-BRANCH",
        path="divisions.*.branch",
        list="branches",
        message="Its branch is no longer on the form. Choose another, or none.",
        level=WARNING,
    ),
    # No other position on the form can have more than seven under it.
    span_of_control("operations.chief", "Put divisions and groups into branches."),
    span_of_control("branches.*.director", "Move some to another branch."),
)


def preset(organization: str, about: str, commanders: int, branches: int, divisions: int) -> Preset:
    numerals = ("I", "II")[:branches]
    return Preset(
        ORGANIZATIONS[organization],
        about,
        Content.of(
            {"organization": organization},
            commanders={f"c{n}": {} for n in range(1, commanders + 1)},
            branches={f"b{n}": {"name": f"Branch {name}"} for n, name in enumerate(numerals, 1)},
            divisions={
                f"d{n + 1}": {
                    "name": f"Division {letter}",
                    "branch": f"b{n // 2 + 1}" * bool(branches),
                }
                for n, letter in enumerate("ABCD"[:divisions])
            },
        ),
    )


PREPARERS = ("RESL", "PSC")

ICS203 = Declaration(
    kind="ics203",
    number="ICS 203",
    title="Organization Assignment List",
    place_in_plan=20,
    also_in_plan=(DrawnForm("ics207", "ICS 207 Incident Organization Chart", "chart", 70),),
    is_directory=True,
    sections=SECTIONS,
    signatures={"prepared_by": "Prepared by", "approved_by": "Approved by"},
    signature_block="9",
    rules=RULES,
    states=STATES,
    actions=in_force_once_signed(
        PREPARERS,
        PREPARERS,
        countersigning("approve", "approved the form", "approved_by", ("PSC",)),
    ),
    grants=(Grant(PREPARERS),),
    distributors=PREPARERS,
    suggesters=COMMAND_AND_GENERAL_STAFF,
    presets=(
        preset("initial_attack", "A commander, safety, operations and two divisions", 1, 0, 2),
        preset("type_3", "The section chiefs, a few units and three divisions", 1, 0, 3),
        preset("complex", "Every position, with two branches", 1, 2, 4),
        preset("unified_command", "Every position, with three commanders", 3, 2, 4),
    ),
    read_first=("command", "operations"),
    views={"chart": "ICS 207 chart"},
)
