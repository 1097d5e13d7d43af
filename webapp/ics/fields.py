"""The parts from which a form is declared."""

from dataclasses import dataclass, field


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


@dataclass(frozen=True)
class Group:
    """Fields that stand on one line."""

    fields: tuple[Field, ...]
    label: str = ""
    folded: bool = False


@dataclass(frozen=True)
class Offer:
    """A well-known row that one tap adds, or completes where a row matches its first value."""

    label: str
    values: dict[str, str]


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


@dataclass(frozen=True)
class Section:
    key: str
    block: str
    """The number on the paper form. Empty where the paper has none."""
    title: str
    parts: tuple[Group | Rows, ...]
    short_title: str = ""
    safety: bool = False


HEADER = (
    Field("incident.name", "Incident name"),
    Field("incident.number", "Incident number"),
    Field("incident.location", "Incident position", "position"),
    Field("incident.time_zone", "Time zone"),
    Field("period.from", "Operational period from", "datetime"),
    Field("period.to", "Operational period to", "datetime"),
)
"""On every form, and filled from the incident and the period, never typed on the form."""


def signature_fields(block: str, label: str) -> tuple[Field, ...]:
    return (
        Field(f"{block}.name", f"{label}: name", "name"),
        Field(f"{block}.position", f"{label}: position/title"),
        Field(f"{block}.signature", f"{label}: signature"),
        Field(f"{block}.drawing", f"{label}: drawn signature", "drawing"),
        Field(f"{block}.signed_at", f"{label}: date and time", "datetime"),
    )
