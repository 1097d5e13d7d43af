"""A form, declared once. The editor, findings, merging, history and files all work from this."""

from collections.abc import Callable, Iterator
from dataclasses import asdict, dataclass, field, replace
from functools import cached_property
from typing import Any

from webapp.ics.computed import COMPUTED, SUMS
from webapp.ics.content import ROW_ID, YES, Content, within
from webapp.ics.fields import (
    HEADER,
    VOICE_FIELDS,
    DrawnForm,
    Field,
    Group,
    Preset,
    Rows,
    Section,
    signature_fields,
)
from webapp.ics.lifecycle import PUBLISHED, Action, Grant
from webapp.ics.positions import acting_as
from webapp.ics.rules.kinds import Rule, holds
from webapp.ics.values.spelling import matching, plain
from webapp.ics.values.times import spell_moment


@dataclass(frozen=True, eq=False)
class Declaration:
    kind: str
    """Its name in addresses and files: `ics220`."""
    number: str
    title: str
    sections: tuple[Section, ...]
    signatures: dict[str, str]
    """Each signature block's key and label. The first one's action freezes a revision."""
    rules: tuple[Rule, ...]
    states: dict[str, str]
    actions: tuple[Action, ...]
    grants: tuple[Grant, ...]
    signature_block: str = ""
    """The number of "Prepared by" on the paper form."""
    published: str = PUBLISHED
    """The state that publishing it in an IAP leaves it in."""
    computed: Callable[[Content], dict[str, Any]] = lambda content: {}
    """What follows from the content, for other programs that read its form file."""
    read_first: tuple[str, ...] = ()
    """The keys of the sections that someone in the field needs first."""
    presets: tuple[Preset, ...] = ()
    suggesters: tuple[str, ...] = ()
    """The positions that may suggest an update, for an editor to accept or decline."""
    views: dict[str, str] = field(default_factory=dict)
    """Further pages that are drawn from it, and their labels. Each has a template of its name."""
    one_for_each: str = ""
    """Where a period has several of this form, the path of the value that tells them apart."""
    for_whole_incident: bool = False
    """The incident has one, and its periods have none. All writers may draw on its draft."""
    place_in_plan: int = 0
    """Its rank in the usual order of an IAP. With none it comes last, and only if it is ticked."""
    also_in_plan: tuple[DrawnForm, ...] = ()
    never_public: bool = False
    """The public edition of a plan leaves it out, whatever it says."""
    is_directory: bool = False
    """Its names and numbers are suggested in other forms."""
    sums: str = ""
    """A name in `computed.SUMS`. It gives the values of its lists' `summed` fields."""
    distributors: tuple[str, ...] = ()
    """The positions that may share its approved revision by a link. With none, it has no links."""

    @cached_property
    def sections_for_reading(self) -> list[Section]:
        by_key = {section.key: section for section in self.sections}
        return [by_key[key] for key in dict.fromkeys((*self.read_first, *by_key))]

    @cached_property
    def lists(self) -> dict[str, Rows]:
        """By pattern: `contacts`, `contacts.*.methods`."""
        parts = (part for section in self.sections for part in section.parts)
        outer = {part.key: part for part in parts if isinstance(part, Rows)}
        return outer | {f"{key}.*.{r.key}": r for key, rows in outer.items() for r in rows.inner}

    @cached_property
    def axes(self) -> dict[str, str]:
        """Each pattern that a row id follows, and the star that stands for that id."""
        grids = ((key, grid) for key, rows in self.lists.items() for grid in rows.across)
        return dict.fromkeys(self.lists, "*") | {f"{k}.*.{g.key}": f"*{g.list}" for k, g in grids}

    @cached_property
    def typed_fields(self) -> dict[str, Field]:
        """What people type, by pattern (`helicopters.*.base`), in the order of the form."""
        found: dict[str, Field] = {}
        for part in (part for section in self.sections for part in section.parts):
            found |= part.patterns() if isinstance(part, Rows) else {f.key: f for f in part.fields}
        return found

    @cached_property
    def fields(self) -> dict[str, Field]:
        """The header, what people type, and the signature blocks."""
        signed = [f for block in self.signatures.items() for f in signature_fields(*block)]
        signed += VOICE_FIELDS if any(action.by_voice for action in self.actions) else ()
        return {f.key: f for f in HEADER} | self.typed_fields | {f.key: f for f in signed}

    def pattern_of(self, path: str) -> str:
        """`helicopters.h2.base` gives `helicopters.*.base`."""
        pattern, *steps = path.split(".")
        for step in steps:
            star = self.axes.get(pattern)
            pattern += "." + (step if not star else star if ROW_ID.fullmatch(step) else "?")
        return pattern

    def rows_of(self, path: str) -> list[str]:
        """The rows that hold a path or are that path, outermost first. A cell's column is one."""
        steps, stars = path.split("."), self.pattern_of(path).split(".")
        return [
            f"{star[1:] or '.'.join(steps[:index])}.{steps[index]}"
            for index, star in enumerate(stars)
            if index and star[:1] == "*" and star != steps[index]
        ]

    def row_of(self, path: str) -> str | None:
        """The innermost row that a path begins with."""
        return next((row for row in reversed(self.rows_of(path)) if within(path, row)), None)

    def list_of(self, row: str) -> Rows:
        return self.lists[self.pattern_of(row).removesuffix(".*")]

    def field_at(self, path: str, content: Content) -> Field | None:
        found = self.fields.get(self.pattern_of(path))
        return found and _typed(found, path, content)

    def walk(self, content: Content) -> Iterator[tuple[str, Field]]:
        """Each path of this content with its field, empty ones too."""
        for pattern, found in self.fields.items():
            for path in content.expand(pattern):
                yield path, _typed(found, path, content)

    def blank(self) -> Content:
        return Content.of({}, **{key: r.initial for key, r in self.lists.items() if "." not in key})

    def carried(self, content: Content) -> Content:
        """What comes along to the next period: what people type, less what belongs to one day."""
        rows = dict(content.rows)
        for key, listed in self.lists.items():
            if (when := listed.carries_when) and key in rows:
                rows[key] = [one for one in rows[key] if holds(when, content, f"{key}.{one}")]
        values = {
            path: content[path]
            for paths, found in self.typed_fields.items()
            for path in Content(rows=rows).expand(paths)
            if content[path] and found.carries and not _lapses(found, content[path])
        }
        return Content(values, rows)

    def with_computed(self, content: Content) -> Content:
        """With its sums, and with the computed values wherever none has been typed."""
        content = SUMS[self.sums](content) if self.sums else content
        paths = (p for p, f in self.typed_fields.items() if f.computed and not plain(content[p]))
        return content.with_values({path: COMPUTED[path](content) for path in paths})

    def with_defaults(self, content: Content) -> Content:
        """With each switch that is on by default ticked."""
        unset = ((p, f.by_default) for p, f in self.typed_fields.items() if not content[p])
        return content.with_values({p: YES for p, when in unset if when and holds(when, content)})

    def is_sensitive(self, content: Content) -> bool:
        """It is not for public release, and goes to nobody outside the incident."""
        return self.with_defaults(content)["sensitive"] == YES

    def name_of(self, row: str, content: Content) -> str:
        """The first of its summary that is filled."""
        names = (self.shown(f"{row}.{key}", content) for key in self.list_of(row).summary)
        return next(filter(None, names), "")

    def title_of(self, row: str, content: Content) -> str:
        """What heads a row for its readers: "H-5GC · N205GC"."""
        rows = self.list_of(row)
        names = (self.shown(f"{row}.{key}", content) for key in rows.known_by or rows.summary[:1])
        return " · ".join(filter(None, names))

    def shown(self, path: str, content: Content, value: str | None = None) -> str:
        """The value at a path, or another one for it, as a person reads it."""
        found = self.fields.get(self.pattern_of(path))
        value = content[path] if value is None else value
        if found is None:
            return value
        if found.type in ("flag", "switch"):
            return "Yes" if value == YES else "No"
        if found.type == "datetime":
            return spell_moment(value)
        if found.refers_to and ROW_ID.fullmatch(value):
            return self.name_of(f"{found.refers_to}.{value}", content)
        return found.choices.get(value, value)

    def describe(self, path: str, content: Content) -> str:
        """A path in words: "Helicopter N205HX: Base"."""
        found = self.fields.get(self.pattern_of(path))
        owners = [
            f"{self.list_of(row).noun} {self._telling(row, content)}".strip()
            for row in self.rows_of(path)
        ]
        if not owners:
            return self.long_labels.get(path, found.label if found else path)
        owner = ", ".join(owners)
        return f"{owner[0].upper()}{owner[1:]}" + (f": {found.label}" if found else "")

    def _telling(self, row: str, content: Content) -> str:
        """What tells a row from the others: its name, or else its place."""
        if name := self.name_of(row, content):
            return name[:40]
        key, _, row_id = row.rpartition(".")
        ids = content.rows.get(key, [])
        return f"in row {ids.index(row_id) + 1}" if len(ids) > 1 and row_id in ids else ""

    @cached_property
    def long_labels(self) -> dict[str, str]:
        """Labels that stand on their own, for fields whose group names them."""
        return {
            found.key: f"{part.label}: {found.label}"
            for section in self.sections
            for part in section.parts
            if isinstance(part, Group) and part.label and part.names_fields and not part.folded
            for found in part.fields
        } | {key: f"{rows.noun.capitalize()} list" for key, rows in self.lists.items()}

    def editor_position(self, held: list[str], path: str = "") -> str | None:
        """The position under which a member may edit a path. No path means the whole form."""
        for grant in self.grants:
            covered = not grant.paths or any(within(path, granted) for granted in grant.paths)
            if covered and (position := acting_as(held, grant.positions)):
                return position
        return None

    def has_editor(self, held: list[str]) -> bool:
        return any(acting_as(held, grant.positions) for grant in self.grants)

    def as_json(self) -> dict[str, Any]:
        """What `static/js/ics/declaration.js` reads."""
        return {
            "kind": self.kind,
            "number": self.number,
            "title": self.title,
            "sections": [
                {"key": one.key, "paths": one.top_paths, "safety": one.safety or one.vital}
                for one in self.sections
            ],
            "fields": {pattern: _set_only(found) for pattern, found in self.fields.items()},
            "long_labels": self.long_labels,
            "lists": {key: _list_json(rows) for key, rows in self.lists.items()},
            "axes": self.axes,
            "presets": [asdict(preset) for preset in self.presets],
            "suggesters": self.suggesters,
            "distributors": self.distributors,
            "views": self.views,
            "one_for_each": self.one_for_each,
            "for_whole_incident": self.for_whole_incident,
            "sums": self.sums,
            "signatures": self.signatures,
            "rules": [asdict(rule) | {"kind": type(rule).__name__} for rule in self.rules],
            "states": self.states,
            "actions": [asdict(action) for action in self.actions],
            "grants": [asdict(grant) for grant in self.grants],
        }


def _typed(found: Field, path: str, content: Content) -> Field:
    if not found.types:
        return found
    kind = content[f"{path.rpartition('.')[0]}.kind"]
    return replace(found, type=found.types.get(kind, found.type))


def _lapses(found: Field, text: str) -> bool:
    return bool(found.lapses) and matching(found.lapses, text)


def _list_json(rows: Rows) -> dict[str, Any]:
    """Its fields are among the declaration's."""
    bare = asdict(replace(rows, fields=(), summed=(), across=(), inner=()))
    return bare | {"inner": [inner.key for inner in rows.inner]}


def _set_only(found: Field) -> dict[str, Any]:
    return {name: value for name, value in asdict(found).items() if value}
