"""What differs between two contents of a form, in words."""

from collections.abc import Iterator
from dataclasses import dataclass

from webapp.ics.content import Content
from webapp.ics.declaration import Declaration
from webapp.ics.fields import Field
from webapp.ics.values.times import spell_moment


@dataclass(frozen=True)
class Difference:
    path: str
    label: str
    before: str
    after: str


def differences(form: Declaration, old: Content, new: Content) -> list[Difference]:
    """In the order of the form. A row that came or went is one difference."""
    found: list[Difference] = []
    done: set[str] = set()
    for pattern, field in form.fields.items():
        key = pattern.partition(".")[0]
        if key not in form.lists:
            found += _value(form, pattern, field, old, new)
        elif key not in done:
            done.add(key)
            found += _rows(form, key, old, new)
    return found


def shown(field: Field | None, value: str) -> str:
    """A stored value as a person reads it."""
    if field is None:
        return value
    if field.type == "flag":
        return "Yes" if value else "No"
    if field.type == "datetime":
        return spell_moment(value)
    return field.choices.get(value, value)


def row_in_words(form: Declaration, row: str, content: Content) -> str:
    fields = form.lists[row.partition(".")[0]].fields
    filled = [(field, content[f"{row}.{field.key}"]) for field in fields]
    return " · ".join(shown(field, value) for field, value in filled if value) or "An empty row"


def _value(
    form: Declaration, path: str, field: Field, old: Content, new: Content
) -> Iterator[Difference]:
    if old[path] != new[path]:
        label = form.describe(path, new)
        yield Difference(path, label, shown(field, old[path]), shown(field, new[path]))


def _rows(form: Declaration, key: str, old: Content, new: Content) -> Iterator[Difference]:
    before, after = list(old.expand(f"{key}.*")), list(new.expand(f"{key}.*"))
    kept = set(before) & set(after)
    for row in after:
        if row not in kept:
            label = f"{form.describe(row, new)} added"
            yield Difference(row, label, "", row_in_words(form, row, new))
            continue
        for field in form.lists[key].fields:
            yield from _value(form, f"{row}.{field.key}", field, old, new)
    for row in before:
        if row not in kept:
            label = f"{form.describe(row, old)} removed"
            yield Difference(row, label, row_in_words(form, row, old), "")
    old_order, new_order = ([row for row in rows if row in kept] for rows in (before, after))
    if old_order != new_order:
        yield Difference(
            key,
            f"{form.describe(key, new)}: order",
            ", ".join(form.describe(row, old) for row in old_order),
            ", ".join(form.describe(row, new) for row in new_order),
        )
