"""A form, declared once. The editor, findings, merging, history and files all work from this."""

from collections.abc import Iterator
from dataclasses import asdict, dataclass
from functools import cached_property
from typing import Any

from webapp.ics.content import ROW_ID, Content, within
from webapp.ics.fields import HEADER, Field, Group, Rows, Section, signature_fields
from webapp.ics.lifecycle import Action, Grant
from webapp.ics.positions import acting_as
from webapp.ics.rules import Rule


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
    read_first: tuple[str, ...] = ()
    """The keys of the sections that someone in the field needs first."""

    @cached_property
    def sections_for_reading(self) -> list[Section]:
        by_key = {section.key: section for section in self.sections}
        return [by_key[key] for key in dict.fromkeys((*self.read_first, *by_key))]

    @cached_property
    def lists(self) -> dict[str, Rows]:
        parts = (part for section in self.sections for part in section.parts)
        return {part.key: part for part in parts if isinstance(part, Rows)}

    @cached_property
    def typed_fields(self) -> dict[str, Field]:
        """What people type, by pattern (`helicopters.*.base`), in the order of the form."""
        return {
            field.key if isinstance(part, Group) else f"{part.key}.*.{field.key}": field
            for section in self.sections
            for part in section.parts
            for field in part.fields
        }

    @cached_property
    def fields(self) -> dict[str, Field]:
        """The header, what people type, and the signature blocks."""
        signed = (f for block in self.signatures.items() for f in signature_fields(*block))
        return {f.key: f for f in HEADER} | self.typed_fields | {f.key: f for f in signed}

    def pattern_of(self, path: str) -> str:
        """`helicopters.h2.base` gives `helicopters.*.base`."""
        steps = path.split(".")
        if steps[0] in self.lists and len(steps) > 1:
            steps[1] = "*" if ROW_ID.fullmatch(steps[1]) else "?"
        return ".".join(steps)

    def row_of(self, path: str) -> str | None:
        """The path of the row that holds a path, or is that path."""
        steps = path.split(".")
        return ".".join(steps[:2]) if steps[0] in self.lists and len(steps) > 1 else None

    def walk(self, content: Content) -> Iterator[tuple[str, Field]]:
        """Each path of this content with its field, empty ones too."""
        for pattern, field in self.fields.items():
            for path in content.expand(pattern):
                yield path, field

    def blank(self) -> Content:
        content = Content()
        for key, rows in self.lists.items():
            content.rows[key] = list(rows.initial)
            for row_id, values in rows.initial.items():
                content.values |= {f"{key}.{row_id}.{k}": value for k, value in values.items()}
        return content

    def describe(self, path: str, content: Content) -> str:
        """A path in words: "Helicopter N205HX: Base"."""
        field = self.fields.get(self.pattern_of(path))
        if row := self.row_of(path):
            rows = self.lists[row.partition(".")[0]]
            name = next(filter(None, (content[f"{row}.{key}"] for key in rows.summary)), "")
            owner = f"{rows.noun.capitalize()} {name[:40]}".strip()
            return f"{owner}: {field.label}" if field else owner
        return self.long_labels.get(path, field.label if field else path)

    @cached_property
    def long_labels(self) -> dict[str, str]:
        """Labels that stand on their own, for fields whose group names them."""
        return {
            field.key: f"{part.label}: {field.label}"
            for section in self.sections
            for part in section.parts
            if isinstance(part, Group) and part.label and not part.folded
            for field in part.fields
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
                {"key": section.key, "paths": _top_paths(section)} for section in self.sections
            ],
            "fields": {pattern: _set_only(field) for pattern, field in self.fields.items()},
            "long_labels": self.long_labels,
            "lists": {key: asdict(rows) | {"fields": None} for key, rows in self.lists.items()},
            "signatures": self.signatures,
            "rules": [asdict(rule) | {"kind": type(rule).__name__} for rule in self.rules],
            "states": self.states,
            "actions": [asdict(action) for action in self.actions],
            "grants": [asdict(grant) for grant in self.grants],
        }


def _top_paths(section: Section) -> list[str]:
    return [
        holder.key
        for part in section.parts
        for holder in (part.fields if isinstance(part, Group) else (part,))
    ]


def _set_only(field: Field) -> dict[str, Any]:
    return {name: value for name, value in asdict(field).items() if value}
