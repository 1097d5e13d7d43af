"""The parts from which a form is declared."""

from dataclasses import dataclass, field

from webapp.ics.content import NO, YES, Content


@dataclass(frozen=True)
class When:
    """Holds if any of the paths has a plain value that matches, in any case.

    `*` is the row being checked or, in another list, any row.
    """

    paths: tuple[str, ...]
    matches: str = r"\S"


@dataclass(frozen=True)
class Field:
    key: str
    """The path, or in a list the key within the row."""
    label: str
    type: str = "text"
    """A name in `values.TYPES`."""
    hint: str = ""
    width: int = 2
    """Its share of a line, against its neighbours'."""
    detail: bool = False
    """In a list, it stands on the row's second line."""
    folded: bool = False
    """Of a row's second line, it is rarely used and stays out of sight until asked for."""
    choices: dict[str, str] = field(default_factory=dict)
    """For the type `choice`: each stored value and its label. The first is a new row's."""
    suggest: tuple[str, ...] = ()
    suggest_from: tuple[str, ...] = ()
    """Patterns whose values are suggested, such as `bases.*.name`."""
    fills: dict[str, dict[str, str]] = field(default_factory=dict)
    """A catalogue: choosing one of its values fills these empty fields of the row."""
    recalls: tuple[str, ...] = ()
    """Typing a value that the incident has seen fills these empty fields from that row."""
    carries: bool = True
    """Whether it comes along to the next operational period."""
    types: dict[str, str] = field(default_factory=dict)
    """Other types that it takes on, by the `kind` of its row."""
    refers_to: str = ""
    """For the type `reference`: the list whose row id it holds."""
    by_default: When | None = None
    """For the type `switch`: when it is on, for as long as nobody has set it."""
    shown: When | None = None
    """While it is empty, the editor shows it only then."""
    names: tuple[str, ...] = ()
    """It can name rows, by their values at these patterns. See `references`."""
    quotes: tuple[str, ...] = ()
    """The keys of a named row whose present values readers see beside the name."""
    starts_as: dict[str, str] = field(default_factory=dict)
    """By a new row's `kind`, or "" if it has none: a pattern for the name that it starts with."""
    lapses: str = ""
    """A value that matches is true for one period. The next one's editor asks about it."""
    computed: bool = False
    """While it is empty, `computed.COMPUTED` gives its value."""


@dataclass(frozen=True)
class Group:
    """Fields that stand on one line."""

    fields: tuple[Field, ...]
    label: str = ""
    folded: bool = False
    names_fields: bool = True
    """Whether messages and exports put its label ahead of each field's own."""


@dataclass(frozen=True)
class Offer:
    """A well-known row that one tap adds, or completes where a row matches its first value."""

    label: str
    values: dict[str, str]


@dataclass(frozen=True)
class Across:
    """Fields that each row has once for each row of another list, as the cells of a grid."""

    key: str
    list: str
    fields: tuple[Field, ...]
    summed: tuple[Field, ...] = ()
    """What the form's `sums` work out for each cell. Nobody types them."""


@dataclass(frozen=True)
class NamedBy:
    """What readers see on a row about the rows that name it, such as an aircraft's missions."""

    key: str
    label: str
    path: str
    """The pattern of the field that names it."""
    says: tuple[str, ...]
    """The keys that describe the naming row."""


@dataclass(frozen=True)
class Rows:
    key: str
    noun: str
    """What one row is: "helicopter"."""
    fields: tuple[Field, ...]
    summary: tuple[str, ...]
    """The keys that name a row in one line. The first filled one names it in a word."""
    unique: tuple[str, ...] = ()
    """The keys that a duplicate leaves empty."""
    initial: dict[str, dict[str, str]] = field(default_factory=dict)
    """The rows of a blank form, by id."""
    offers: tuple[Offer, ...] = ()
    inner: tuple["Rows", ...] = ()
    """Lists within each row. A new row starts with one row in each."""
    across: tuple[Across, ...] = ()
    sorts: dict[str, str] = field(default_factory=dict)
    """For a long list, which is searched and sorted: the keys to sort by, and their labels."""
    shown: When | None = None
    """While it is empty, the editor shows it only then."""
    grouped_by: str = ""
    """The key of a choice or a reference. The reading view keeps rows that share it together."""
    known_by: tuple[str, ...] = ()
    """The keys that head a row for its readers, if not just the first of its summary."""
    compact: bool = False
    """In the editor, a row's second line opens on demand."""
    carries_when: When | None = None
    """Only such rows come along to the next operational period."""
    named_by: NamedBy | None = None
    summed: tuple[Field, ...] = ()
    """What the form's `sums` work out for each row. Nobody types them."""

    def patterns(self, prefix: str = "") -> dict[str, Field]:
        row = f"{prefix}{self.key}.*."
        found = {f"{row}{field.key}": field for field in self.fields}
        for grid in self.across:
            found |= {f"{row}{grid.key}.*{grid.list}.{field.key}": field for field in grid.fields}
        for rows in self.inner:
            found |= rows.patterns(row)
        return found


@dataclass(frozen=True)
class Section:
    key: str
    block: str
    """The number on the paper form. Empty where the paper has none."""
    title: str
    parts: tuple[Group | Rows, ...]
    short_title: str = ""
    safety: bool = False
    """It stands out, also when it is empty."""
    vital: bool = False
    """A change in it is a matter of safety too, although it does not stand out."""

    @property
    def top_paths(self) -> list[str]:
        """Of its lists, and of the fields that stand in none."""
        return [
            holder.key
            for part in self.parts
            for holder in (part.fields if isinstance(part, Group) else (part,))
        ]


@dataclass(frozen=True)
class Preset:
    """A common set-up to start from. It adds its rows and fills what is empty."""

    name: str
    about: str
    content: Content


@dataclass(frozen=True)
class DrawnForm:
    """A form of a plan that is drawn from another one, as the ICS 207 is from the ICS 203."""

    kind: str
    title: str
    view: str
    place_in_plan: int


YES_OR_NO = {"": "", YES: "Yes", NO: "No"}
"""The choices of a question that may be unanswered."""
SHEET_DETAILS = Group(
    (Field("iap_page", "IAP page", carries=False), Field("form_version", "Form version")),
    "Page number and form version",
    folded=True,
)
HEADER = (
    Field("incident.name", "Incident name"),
    Field("incident.number", "Incident number"),
    Field("incident.location", "Incident position", "position"),
    Field("incident.time_zone", "Time zone"),
    Field("period.from", "Operational period from", "datetime"),
    Field("period.to", "Operational period to", "datetime"),
)
"""On every form, and filled from the incident and the period, never typed on the form."""


BY_VOICE = "voice_approval"
"""The block in which a preparer records an approval that was spoken. It is not a signature."""
VOICE_FIELDS = (
    Field(f"{BY_VOICE}.name", "Approved by voice: name", "name"),
    Field(f"{BY_VOICE}.position", "Approved by voice: position/title"),
    Field(f"{BY_VOICE}.how", "Approved by voice: how"),
    Field(f"{BY_VOICE}.at", "Approved by voice: date and time", "datetime"),
    Field(f"{BY_VOICE}.recorded_by", "Approved by voice: recorded by", "name"),
)


def signature_fields(block: str, label: str) -> tuple[Field, ...]:
    return (
        Field(f"{block}.name", f"{label}: name", "name"),
        Field(f"{block}.position", f"{label}: position/title"),
        Field(f"{block}.signature", f"{label}: signature"),
        Field(f"{block}.drawing", f"{label}: drawn signature", "drawing"),
        Field(f"{block}.signed_at", f"{label}: date and time", "datetime"),
    )
