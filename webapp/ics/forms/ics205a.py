"""ICS 205A, Communications List."""

from webapp.ics.content import YES
from webapp.ics.declaration import Declaration
from webapp.ics.fields import SHEET_DETAILS, Field, Group, Rows, Section, When
from webapp.ics.lifecycle import STATES, Grant, countersigning, in_force_once_signed
from webapp.ics.positions import TITLES
from webapp.ics.rules.kinds import AtLeastOne, Never, header_rules, prepared_by_rules, required
from webapp.ics.values import WARNING

METHOD_KINDS = {
    "cell": "Cell",
    "phone": "Phone",
    "satellite": "Satellite",
    "pager": "Pager",
    "radio": "Radio",
    "email": "Email",
    "other": "Other",
}
METHOD_TYPES = dict.fromkeys(("cell", "phone", "satellite", "pager"), "phone") | {
    "radio": "contact",
    "email": "email",
}
IS_CELL = When(("contacts.*.methods.*.kind",), "^cell$")

METHODS = Rows(
    "methods",
    "method",
    (
        Field("kind", "Kind", "choice", width=2, choices=METHOD_KINDS),
        Field("value", "Number, channel or address", width=5, types=METHOD_TYPES),
    ),
    summary=("kind", "value"),
    grouped_by="kind",
)
CONTACTS = Rows(
    "contacts",
    "contact",
    (
        Field("name", "Name", "name", width=6),
        Field("position", "Incident assigned position", width=6, suggest=tuple(TITLES.values())),
    ),
    summary=("name", "position"),
    unique=("name",),
    inner=(METHODS,),
    sorts={"name": "Last name", "position": "Position"},
)
SENSITIVE = Field("sensitive", "Sensitive: not for public release", "switch", by_default=IS_CELL)

RULES = (
    *header_rules("R-ICS205A-01", "R-ICS205A-02"),
    AtLeastOne(
        code="R-ICS205A-03",
        path="contacts",
        among=("contacts.*",),
        message="List at least one contact.",
    ),
    *required("R-ICS205A-04", "contacts.*", {"name": "their name", "position": "their position"}),
    AtLeastOne(
        code="R-ICS205A-04",
        path="contacts.*.methods",
        among=("contacts.*.methods.*.value",),
        message="Enter at least one way to reach them.",
    ),
    *prepared_by_rules("R-ICS205A-05"),
    Never(
        code="R-ICS205A-06",
        path="contacts.*.methods.*.value",
        matches=r"^\d{3}[-. ]?\d{4}(?!\d)",
        message="Add the area code: a cell phone may be far from home.",
        level=WARNING,
        when=IS_CELL,
    ),
    # C-ICS205A-02, "not for public release", cannot be broken: a sensitive list always says it.
    Never(
        code="C-ICS205A-01",
        path="sensitive",
        matches="^no$",
        message="This list has cell phone numbers, so it should be marked as sensitive.",
        level=WARNING,
        when=IS_CELL,
        fix=YES,
    ),
)

PREPARERS = ("COML", "COMT")

ICS205A = Declaration(
    kind="ics205a",
    number="ICS 205A",
    title="Communications List",
    place_in_plan=50,
    never_public=True,
    is_directory=True,
    sections=(
        Section(
            "header", "1–2", "Incident and period", (Group((SENSITIVE,)), SHEET_DETAILS), "Release"
        ),
        Section("contacts", "3", "Basic local communications information", (CONTACTS,), "Contacts"),
    ),
    signatures={"prepared_by": "Prepared by", "reviewed_by": "Reviewed by"},
    signature_block="4",
    rules=RULES,
    states=STATES,
    actions=in_force_once_signed(
        PREPARERS, PREPARERS, countersigning("review", "reviewed the form", "reviewed_by", ("PSC",))
    ),
    grants=(Grant(PREPARERS),),
    distributors=PREPARERS,
)
