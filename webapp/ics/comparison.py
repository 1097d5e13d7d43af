"""What differs between two contents of a form, in words."""

from collections.abc import Iterator
from dataclasses import dataclass

from webapp.ics.content import Content, bound
from webapp.ics.declaration import Declaration


@dataclass(frozen=True)
class Difference:
    path: str
    label: str
    before: str
    after: str


def differences(form: Declaration, old: Content, new: Content) -> list[Difference]:
    """In the order of the form. A row that came or went is one difference."""
    found: list[Difference] = []
    for top in dict.fromkeys(pattern.partition(".*")[0] for pattern in form.fields):
        found += _rows(form, top, old, new) if top in form.lists else _value(form, top, old, new)
    return found


def row_in_words(form: Declaration, row: str, content: Content) -> str:
    inside = f"{form.pattern_of(row)}."
    patterns = (bound(pattern, row) for pattern in form.fields if pattern.startswith(inside))
    paths = (path for pattern in patterns for path in content.expand(pattern) if content[path])
    return " · ".join(form.shown(path, content) for path in paths) or "An empty row"


def _value(form: Declaration, path: str, old: Content, new: Content) -> Iterator[Difference]:
    if old[path] != new[path]:
        yield Difference(
            path, form.describe(path, new), form.shown(path, old), form.shown(path, new)
        )


def _rows(form: Declaration, key: str, old: Content, new: Content) -> Iterator[Difference]:
    rows = form.lists[form.pattern_of(key)]
    before, after = list(old.expand(f"{key}.*")), list(new.expand(f"{key}.*"))
    kept = set(before) & set(after)
    for row in after:
        if row not in kept:
            label = f"{form.describe(row, new)} added"
            yield Difference(row, label, "", row_in_words(form, row, new))
            continue
        for field in rows.fields:
            yield from _value(form, f"{row}.{field.key}", old, new)
        for grid in rows.across:
            for cell in new.expand(f"{row}.{grid.key}.*{grid.list}"):
                for field in grid.fields:
                    yield from _value(form, f"{cell}.{field.key}", old, new)
        for inner in rows.inner:
            yield from _rows(form, f"{row}.{inner.key}", old, new)
    for row in before:
        if row not in kept:
            label = f"{form.describe(row, old)} removed"
            yield Difference(row, label, row_in_words(form, row, old), "")
    old_order, new_order = ([row for row in paths if row in kept] for paths in (before, after))
    if old_order != new_order:
        yield Difference(
            key,
            f"{form.describe(key, new)}: order",
            ", ".join(form.describe(row, old) for row in old_order),
            ", ".join(form.describe(row, new) for row in new_order),
        )
