"""Keeps references true when an import renames the rows that they name."""

from collections.abc import Iterator

from webapp.ics.content import Content
from webapp.ics.declaration import Declaration
from webapp.ics.references import Names, following

Rename = tuple[str, str, str]
"""The pattern of a name, what it was, and what it has become."""


def rows_named(form: Declaration, content: Content) -> set[str]:
    """Those that some field of the form refers to."""
    found: set[str] = set()
    for paths, field in form.typed_fields.items():
        texts = {content[path] for path in content.expand(paths)} - {""} if field.names else ()
        if texts:
            names = Names(content, field.names)
            found.update(row for text in texts for row in names.rows_in(text))
    return found


def renames(form: Declaration, before: Content, after: Content, rows: set[str]) -> Iterator[Rename]:
    """Of these rows."""
    for paths in dict.fromkeys(one for field in form.typed_fields.values() for one in field.names):
        for path in before.expand(paths):
            if before[path] not in ("", after[path]) and path.rpartition(".")[0] in rows:
                yield paths, before[path], after[path]


def followed(form: Declaration, content: Content, changes: list[Rename]) -> dict[str, str]:
    """The references that change with them."""
    found: dict[str, str] = {}
    for change in changes:
        found |= following(form.typed_fields, content.with_values(found), *change)
    return found
