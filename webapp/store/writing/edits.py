"""An edit as a device sends it. `docs/developing/sync.md` describes the format.

Devices keep edits for days and files keep them for longer, so a key is never renamed or made
required.
"""

import json
import re
import secrets
from dataclasses import dataclass, field
from typing import Any

from webapp.ics import limits
from webapp.ics.content import Content
from webapp.ics.values.spelling import LONE_SURROGATE
from webapp.store.writing.refusals import Refusal

EDIT_ID = re.compile(r"[A-Za-z0-9_-]{8,64}")

SET_UP = "set-up"
"""The `source` of a form that starts from a saved set-up, and the kind of such a template."""
RawEdit = dict[str, Any]


@dataclass(frozen=True)
class Edit:
    id: str
    op: str
    form: str
    device: str = ""
    made_at: str = ""
    """By the device's clock. It is shown, and decides nothing."""
    approval: str = ""
    """The last approval that its author knew of."""
    until: str = ""
    """When its period ends."""
    path: str = ""
    value: str = ""
    base: str = ""
    """The value that it replaced."""
    drops: list[str] = field(default_factory=list)
    """The conflicting values that its author saw and decided against."""
    before: str = ""
    """The id of the row that a row is placed ahead of. Empty is the end of the list."""
    values: dict[str, str] = field(default_factory=dict)
    """A new row's values, a removed row's as they were seen, or a signature's."""
    content: Content = field(default_factory=Content)
    """What was carried over, what a signer saw, or the cells of a removed column."""
    source: str = ""
    """The period carried over, the revision being restored, or the suggestion decided on."""
    action: str = ""
    note: str = ""
    retries: str = ""
    """The id of the refused edit that it makes again."""
    digest: str = ""
    """In place of a large `content` that a signer saw, its SHA-256."""
    creates: bool = False
    """Not a key: an `add` that has `values` makes a row, and one without brings a row back."""


_TEXT_KEYS = [name for name, kind in Edit.__annotations__.items() if kind is str]


def new_edit(op: str, form: str, **keys: Any) -> RawEdit:
    """An edit that is made on the server."""
    return {"id": secrets.token_hex(12), "op": op, "form": form, **keys}


class Unreadable(Exception):
    """A whole batch or file that cannot be taken in."""


def read_batch(data: bytes) -> dict[str, Any]:
    """Checks only what a receipt needs. Any other fault is one edit's, and blocks no other."""
    try:
        batch = json.loads(data)
    except RecursionError:
        raise Unreadable(f"This is nested more than {limits.NESTING} deep.") from None
    except ValueError:
        raise Unreadable("This is not JSON, or it is cut short.") from None
    edits = batch.get("edits") if isinstance(batch, dict) else None
    if not isinstance(edits, list):
        raise Unreadable("There is no list of changes in this.")
    if not all(isinstance(edit, dict) and is_edit_id(edit.get("id")) for edit in edits):
        raise Unreadable("Each change needs an id of 8 to 64 letters, digits or dashes.")
    return dict(batch)


def is_edit_id(value: object) -> bool:
    return isinstance(value, str) and EDIT_ID.fullmatch(value) is not None


def within_nesting(raw: RawEdit) -> RawEdit:
    """Without the keys that are nested too deep to be read, or to be written to the log."""
    return {key: value for key, value in raw.items() if not _is_deeper(value, limits.NESTING - 1)}


def _is_deeper(value: Any, levels: int) -> bool:
    if not isinstance(value, dict | list):
        return False
    inside = value.values() if isinstance(value, dict) else value
    return levels == 0 or any(_is_deeper(item, levels - 1) for item in inside)


def read_edit(raw: RawEdit) -> Edit:
    content = _of_kind(dict, raw.get("content", {}), "content")
    rows = _of_kind(dict, content.get("rows", {}), "rows")
    return Edit(
        **{key: _text(raw.get(key, ""), key) for key in _TEXT_KEYS},
        drops=_texts(raw.get("drops", []), "drops"),
        values=_texts_by_key(raw.get("values", {}), "values"),
        content=Content(
            _texts_by_key(content.get("values", {}), "values"),
            {_text(key, "rows"): _texts(ids, "rows") for key, ids in rows.items()},
        ),
        creates="values" in raw,
    )


def malformed(cause: str) -> Refusal:
    return Refusal("malformed", cause=cause)


def _of_kind(kind: type, value: Any, key: str) -> Any:
    if not isinstance(value, kind):
        raise malformed(f"{key!r} has the wrong type")
    return value


def _text(value: Any, key: str) -> str:
    # Half an emoji is legal in JavaScript and JSON, but no page or PDF could be encoded with it.
    return LONE_SURROGATE.sub("\ufffd", _of_kind(str, value, key))


def _texts(value: Any, key: str) -> list[str]:
    return [_text(item, key) for item in _of_kind(list, value, key)]


def _texts_by_key(value: Any, key: str) -> dict[str, str]:
    return {_text(name, key): _text(text, key) for name, text in _of_kind(dict, value, key).items()}
