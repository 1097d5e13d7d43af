"""The form file: one form as a JSON tree, shaped by its declaration.

See `docs/running/form-files.md`.
"""

import json
import re
from collections.abc import Iterator
from itertools import count
from typing import Any

from webapp.exchange import UnreadableFile
from webapp.exchange.decoding import decode
from webapp.exchange.json_tree import parse, quoted
from webapp.ics import values
from webapp.ics.content import NO, ROW_ID, YES, Content
from webapp.ics.copy import Copy
from webapp.ics.declaration import Declaration
from webapp.ics.fields import VOICE_FIELDS, Field, Group
from webapp.ics.forms import FORMS
from webapp.ics.readers_copy import written_out

FORMAT = 1
ENVELOPE = ("format", "form", "computed")
BOXES = ("flag", "switch")
MOST_NOTES = 50
EMPTY: tuple[Any, ...] = (None, "", [], {})


def read_form_file(data: bytes, unticked: set[str] | None = None) -> tuple[Copy, list[str]]:
    """The form, and notes on whatever was left out or made up. Raises `UnreadableFile`."""
    notes: list[str] = []
    tree = parse(decode(data, notes))
    if not isinstance(tree, dict):
        raise UnreadableFile('This is no form file: it must be one JSON object with a "form" key.')
    members = members_of(tree)
    check_format(members.get("format"))
    form = _declaration(members.get("form"))
    content = Content()
    for key, node in members.items():
        if form.row_of(key):
            raise UnreadableFile(f"{quoted(key)} must stand in a row of its list.")
        if key not in ENVELOPE:
            _take(form, key, node, content, notes)
    if unticked is not None:
        unticked.update(unticked_in(form, content))
    return Copy(form, respelled(form, content, notes), imported=True), shortened(notes)


def write_form_file(copy: Copy) -> str:
    return json.dumps(tree_of(copy), ensure_ascii=False, indent=2) + "\n"


def tree_of(copy: Copy) -> dict[str, Any]:
    form, content = copy.form, copy.form.with_defaults(copy.content)
    tree: dict[str, Any] = {"format": FORMAT, "form": form.kind}
    objects = {"": tree}

    def object_at(path: str) -> dict[str, Any]:
        if path not in objects:
            parent, _, key = path.rpartition(".")
            objects[path] = object_at(parent)[key] = {}
        return objects[path]

    rare, unwritten = _rarely_used(form), dict(form.lists)
    for pattern, field in form.fields.items():
        for list_pattern in [key for key in unwritten if pattern.startswith(f"{key}.")]:
            for path in content.expand(list_pattern):
                parent, _, key = path.rpartition(".")
                rows = {f"{path}.{row_id}": {"id": row_id} for row_id in content.rows.get(path, ())}
                object_at(parent)[key] = list(rows.values())
                objects |= rows
            del unwritten[list_pattern]
        for path in content.expand(pattern):
            if content[path] or pattern not in rare:
                parent, _, key = path.rpartition(".")
                object_at(parent)[key] = _written(field, content[path])
    return tree | {"computed": form.computed(content) | _from_references(form, content)}


def _from_references(form: Declaration, content: Content) -> dict[str, Any]:
    """By list and row id, what readers see besides what was typed: a contact's frequency."""
    found: dict[str, Any] = {}
    for path, text in written_out(form, content).values.items():
        if text != content[path] and form.row_of(path):
            key, row_id, name = path.split(".", 2)
            found.setdefault(key, {}).setdefault(row_id, {})[name] = text
    # In an order of its own, so that one form always gives the same bytes.
    return dict(sorted(found.items()))


def members_of(node: dict[str, Any]) -> dict[str, Any]:
    """An object's members under their usual keys: `Call Sign` is `call_sign`."""
    members: dict[str, Any] = {}
    for typed, value in node.items():
        key = "_".join(typed.lower().replace("-", " ").split())
        if key in members and members[key] != value:
            raise UnreadableFile(f"The key {quoted(key)} has two different values. Keep one.")
        members[key] = value
    return members


def check_format(stated: Any) -> None:
    if stated in EMPTY:
        return
    number = re.fullmatch(r" *([1-9][0-9]{0,5})(\.0+)? *", str(stated))
    if not number:
        raise UnreadableFile(f'"format" must be {FORMAT}, not {quoted(str(stated))}.')
    if int(number[1]) > FORMAT:
        raise UnreadableFile(
            f"The file has format {number[1]}, from a newer Airboss. "
            f"This one reads format {FORMAT}: update it."
        )


def _declaration(stated: Any) -> Declaration:
    known = ", ".join(FORMS)
    if not stated or not isinstance(stated, str):
        raise UnreadableFile(f'This is no form file: its "form" key must name one of: {known}.')
    form = FORMS.get(re.sub(r"[\s_-]", "", stated.lower()))
    if form is None:
        raise UnreadableFile(f"The file holds the form {quoted(stated)}. Airboss reads: {known}.")
    return form


def _rows(
    key: str, node: Any, content: Content, notes: list[str]
) -> Iterator[tuple[str, dict[str, Any]]]:
    """Adds a list's rows to the content, and gives each one's path and cells."""
    if node in EMPTY:
        return
    if not isinstance(node, list) or not all(isinstance(row, dict | None) for row in node):
        raise UnreadableFile(f'"{key}" must be a list of rows, like [{{"id": "a1", ...}}].')
    rows = [members_of(row) for row in node if row is not None]
    stated = [row.pop("id", None) for row in rows]
    stated = [row_id.strip() if isinstance(row_id, str) else "" for row_id in stated]
    unclaimed = set(stated)
    taken = frozenset(stated)
    fresh = (row_id for n in count(1) if (row_id := f"{key.rpartition('.')[2][0]}{n}") not in taken)
    for number, (row_id, cells) in enumerate(zip(stated, rows, strict=True), 1):
        if row_id not in unclaimed or not ROW_ID.fullmatch(row_id):
            fault = f"the repeated or unusable id {quoted(row_id)}" if row_id else "no id"
            row_id = next(fresh)
            notes.append(f"Row {number} of {key} has {fault}. It is now {row_id}.")
        unclaimed.discard(row_id)
        content.rows.setdefault(key, []).append(row_id)
        yield f"{key}.{row_id}", cells


def _take(form: Declaration, path: str, node: Any, content: Content, notes: list[str]) -> None:
    pattern = form.pattern_of(path)
    if field := form.fields.get(pattern):
        text = _text(field, path, node)
        if content.values.setdefault(path, text) != text:
            raise UnreadableFile(f'"{path}" has two different values. Keep one.')
    elif pattern in form.lists:
        for row, cells in _rows(path, node, content, notes):
            _take(form, row, cells, content, notes)
    elif not any(known.startswith(f"{pattern}.") for known in form.fields):
        notes.append(f"The {form.number} has no field {quoted(pattern)}. It was left out.")
    elif isinstance(node, dict):
        # A grid's keys are row ids, in which case and dashes count.
        for key, child in (node if pattern in form.axes else members_of(node)).items():
            _take(form, f"{path}.{key}", child, content, notes)
    elif node not in EMPTY:
        raise UnreadableFile(f'"{path}" must be an object with a key for each of its fields.')


def _text(field: Field, path: str, node: Any) -> str:
    if isinstance(node, str):
        return node
    if node in EMPTY:
        return ""
    if isinstance(node, bool) and field.type in BOXES:
        return YES if node else NO
    wanted = "true or false" if field.type in BOXES else "text in quotes"
    found = {bool: "true or false", list: "a list", dict: "an object"}[type(node)]
    raise UnreadableFile(f'"{path}" must be {wanted}, not {found}.')


def unticked_in(form: Declaration, content: Content) -> set[str]:
    """The boxes of which a file says "no". Respelled, they look like those that it leaves out."""
    boxes = {pattern: field for pattern, field in form.fields.items() if field.type == "flag"}
    return {
        path
        for pattern, field in boxes.items()
        for path in content.expand(pattern)
        if content[path].strip() and not values.read(field, content[path]).stored
    }


def respelled(form: Declaration, content: Content, notes: list[str]) -> Content:
    near = content["incident.location"]
    stored: dict[str, str] = {}
    # Twice, because a row's kind decides the type of its value, and is respelled itself.
    for _ in range(2 if any(field.types for field in form.fields.values()) else 1):
        walked = form.walk(content.with_values(stored))
        stored = {
            p: values.read(field, content[p], near).stored for p, field in walked if content[p]
        }
    for path in content.values.keys() - stored.keys():
        if content[path]:
            notes.append(f"{quoted(path)} belongs to no row of the form. It was left out.")
    return Content({path: text for path, text in stored.items() if text}, content.rows)


def shortened(notes: list[str]) -> list[str]:
    distinct = list(dict.fromkeys(notes))
    more = len(distinct) - MOST_NOTES
    return distinct if more <= 0 else [*distinct[:MOST_NOTES], f"And {more:,} more notes."]


def _rarely_used(form: Declaration) -> set[str]:
    """The fields that a file names only when they are filled."""
    parts = (part for section in form.sections for part in section.parts)
    folded = (part for part in parts if isinstance(part, Group) and part.folded)
    unusual = {path for path, field in form.fields.items() if field.type in ("drawing", "switch")}
    cells = {path for path in form.fields if re.search(r"\*\w", path)}
    hidden = {field.key for group in folded for field in group.fields}
    return unusual | cells | hidden | {field.key for field in VOICE_FIELDS}


def _written(field: Field, text: str) -> str | bool:
    return text == YES if field.type in BOXES and text in (YES, NO, "") else text
