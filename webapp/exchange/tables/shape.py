"""One way to read a table: what its columns can be, and how its rows fill a form."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property, lru_cache

from webapp.exchange.tables.columns import COMPUTED
from webapp.exchange.tables.records import Filling, Record
from webapp.ics.declaration import Declaration
from webapp.ics.fields import Field, Rows
from webapp.ics.values.names import folded

LONGEST_HEADING = 200
ASIDE = re.compile(r"\([^()]*\)|^ *\d\d?[.)] ")
ABBREVIATED = {"no": "number", "num": "number", "nbr": "number"}
ABBREVIATED |= {"ph": "phone", "tel": "phone", "telephone": "phone", "ch": "channel"}
ABBREVIATED |= {"chan": "channel", "receive": "rx", "transmit": "tx", "mhz": "", "or": ""}
FIRST_NAME, LAST_NAME = Field("first_name", "First name"), Field("last_name", "Last name")
NAME_PARTS = (FIRST_NAME, Field("middle_name", "Middle name"), LAST_NAME, Field("suffix", "Suffix"))
COMMON = {
    "first_name": "given name, first, forename",
    "middle_name": "additional name, middle, middle initial",
    "last_name": "family name, surname, last",
    "suffix": "name suffix",
    "n_number": "n number, faa n number, faa number, tail, tail number, registration, reg, "
    "registration number, aircraft id, aircraft number",
    "make_model": "make and model, model, make, aircraft model, aircraft make/model",
    "call_sign": "identifier, radio call sign, designator",
    "contact": "phone, phone number, contact number, contact info, frequency, phone/frequency, "
    "contact frequency, cell, radio",
    "remarks": "notes, note, comment, comments, remark",
    "leader": "leader name, leader's name",
    "persons": "number personnel, number of persons, number of personnel, people, "
    "total number of personnel",
    "agency": "organization, agency/organization",
}
"""Other headings for a field of that key, in whichever list."""


@dataclass(frozen=True, eq=False)
class Shape:
    form: Declaration
    name: str
    label: str
    fields: tuple[Field, ...]
    fill: Callable[[Filling, list[Record]], None]
    telling: tuple[str, ...]
    """A table is of this shape only if it has each of these. `a|b` is either."""
    synonyms: dict[str, str] = field(default_factory=dict)
    """By field, with commas between them, the best first."""
    patterns: dict[str, str] = field(default_factory=dict)
    """By field, what further headings match. Several columns can be such a field."""
    rows: Rows | None = None
    """The list of which it reads an export exactly."""
    arrange: Callable[[list[str], list[str]], list[str]] = lambda headings, keys: keys
    """Settles the columns whose meaning depends on their neighbours."""
    exclusive: bool = False
    """Its headings mean something else than elsewhere, so no other shape may read its tables."""
    former_exports: tuple[frozenset[str], ...] = ()
    """The headings with which earlier releases exported that list."""
    is_plain_from: Callable[[list[str]], bool] | None = None
    """Where headings cannot tell it from other lists, whether its title or its kinds do."""

    @property
    def key(self) -> str:
        return f"{self.form.kind}-{self.name}"

    @cached_property
    def by_key(self) -> dict[str, Field]:
        return {one.key: one for one in self.fields}

    @cached_property
    def headings(self) -> dict[str, str]:
        """The key that each heading stands for, the surest first."""
        found: dict[str, str] = {}
        for source in (
            {one.key: one.label.replace(",", " ") for one in self.fields},
            self.synonyms,
            {key: key for key in self.by_key},
            COMMON,
        ):
            for key in filter(self.by_key.__contains__, source):
                for heading in source[key].split(", "):
                    found.setdefault(gist(heading), key)
        return found

    def key_for(self, heading: str) -> str:
        if heading.endswith(COMPUTED):
            return ""
        matching = (key for key, one in self.patterns.items() if re.fullmatch(one, gist(heading)))
        return self.headings.get(gist(heading)) or next(matching, "")


@lru_cache(maxsize=4096)
def gist(heading: str) -> str:
    """The same for "Tail #", "TAIL NO." and "4. tail_number (FAA)"."""
    bare = ASIDE.sub(" ", heading[:LONGEST_HEADING]).replace("#", " number ").replace(".", " ")
    words = re.findall(r"[^\W_]+", folded(re.sub("(?<=[a-z])(?=[A-Z])", " ", bare)))
    joined = "".join(ABBREVIATED.get(word, word) for word in words)
    return re.sub("freq(?!uenc)", "frequency", joined)


def with_whole_name(values: dict[str, str]) -> dict[str, str]:
    parts = " ".join(values[part.key] for part in NAME_PARTS if part.key in values)
    # Beside a last name, a column headed "Name" may hold only the first.
    if LAST_NAME.key in values and FIRST_NAME.key not in values and "name" in values:
        parts = values["name"] if parts in values["name"] else f"{values['name']} {parts}"
    elif "name" in values and LAST_NAME.key not in values:
        return values
    return values | {"name": parts} if parts else values
