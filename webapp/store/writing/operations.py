"""The one table of what an edit can do. `static/js/sync/operations.js` is the device's."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from typing import Any, Literal

from webapp.ics import limits
from webapp.ics.content import ROW_ID, Content
from webapp.ics.declaration import Declaration
from webapp.ics.positions import acting_as
from webapp.ics.references import following
from webapp.store.writing.edits import Edit, malformed
from webapp.store.writing.merge import Draft
from webapp.store.writing.refusals import Refusal
from webapp.store.writing.remarks import remark

MARK_CHARACTERS = 3 * limits.FIELD_CHARACTERS
"""An accepted warning holds its message, the value and the reason."""
KEY_CHARACTERS = 500

Check = Callable[[Declaration, Edit], None]
Apply = Callable[[Declaration, Draft, Edit, int], Mapping[str, Any]]
Who = Callable[[Declaration, str, list[str]], str | None]


def _check_values(form: Declaration, values: Mapping[str, str]) -> None:
    for path, text in values.items():
        if form.pattern_of(path) not in form.typed_fields:
            raise malformed(f"the {form.number} has no field {path[:80]!r} to type in")
        _check_lengths(text)


def _check_rows(form: Declaration, content: Content) -> None:
    for key, ids in content.rows.items():
        if form.pattern_of(key) not in form.lists or not all(map(ROW_ID.fullmatch, ids)):
            raise malformed(f"the {form.number} has no such rows in {key[:80]!r}")
        if len(ids) > limits.ROWS:
            raise Refusal("too_many_rows", limit=limits.ROWS)


def _check_lengths(*texts: str, limit: int = limits.FIELD_CHARACTERS) -> None:
    if (length := max(map(len, texts), default=0)) > limit:
        raise Refusal("too_long", limit=limit, length=length)


def _a_value(form: Declaration, edit: Edit) -> None:
    _check_values(form, {edit.path: edit.value})


def _a_row(form: Declaration, edit: Edit) -> None:
    if form.pattern_of(edit.path) not in {f"{key}.*" for key in form.lists}:
        raise malformed(f"the {form.number} has no row {edit.path[:80]!r}")
    _check_values(form, {f"{edit.path}.{key}": text for key, text in edit.values.items()})
    _check_values(form, edit.content.values)


def _a_whole_form(form: Declaration, edit: Edit) -> None:
    _check_values(form, edit.content.values)
    _check_rows(form, edit.content)


def _a_signature(form: Declaration, edit: Edit) -> None:
    _check_rows(form, edit.content)
    _check_lengths(*edit.values.values())


def _a_suggestion(form: Declaration, edit: Edit) -> None:
    _check_values(form, {edit.path: edit.value} if edit.path else {})


def _some_marks(form: Declaration, edit: Edit) -> None:
    _check_lengths(*edit.values, limit=KEY_CHARACTERS)
    _check_lengths(*edit.values.values(), limit=MARK_CHARACTERS)


def _merge(form: Declaration, draft: Draft, edit: Edit, entry: int) -> Mapping[str, Any]:
    return draft.apply(edit, entry)


def _remark(form: Declaration, draft: Draft, edit: Edit, entry: int) -> Mapping[str, Any]:
    return remark(draft, edit, entry)


def _uncarry(form: Declaration, draft: Draft, edit: Edit, entry: int) -> Mapping[str, Any]:
    return draft.apply(replace(edit, content=form.blank()), entry)


def _rename(form: Declaration, draft: Draft, edit: Edit, entry: int) -> Mapping[str, Any]:
    """Whoever may rename a row may do this, also to references that they could not edit."""
    content, changed = draft.content(), form.pattern_of(edit.path)
    values = following(form.typed_fields, content, changed, edit.base, content[edit.path])
    values = {path: text for path, text in values.items() if len(text) <= limits.FIELD_CHARACTERS}
    for path, text in values.items():
        draft.type(path, text, entry)
    return {"values": {p: (content[p], text) for p, text in values.items()}} if values else {}


def _editor_of_the_path(form: Declaration, path: str, held: list[str]) -> str | None:
    return form.editor_position(held, path)


def _editor_of_it_all(form: Declaration, path: str, held: list[str]) -> str | None:
    return form.editor_position(held)


def _any_editor(form: Declaration, path: str, held: list[str]) -> str | None:
    return acting_as(held, tuple(code for grant in form.grants for code in grant.positions))


def _suggester(form: Declaration, path: str, held: list[str]) -> str | None:
    return acting_as(held, form.suggesters)


@dataclass(frozen=True)
class Operation:
    check: Check = lambda form, edit: None
    """Refuses an edit that names what the form does not have, or is beyond a limit."""
    apply: Apply | None = None
    """Changes the draft and gives the effect. `receiving` sees to those that have none."""
    who: Who = _editor_of_the_path
    """The position under which a member may make it."""
    changes_content: bool = False
    """An archive or an approval can refuse it, and an editor can then make it again."""
    is_news: bool = True
    """False where only those who follow drafts need to hear of it."""
    is_personal: bool = False
    """Nobody else can deliver it in a file."""
    scope: Literal["form", "period", "incident", "helibase", "server"] = "form"
    """What its address names. No device may make the server's."""


OPERATIONS = {
    "set": Operation(_a_value, _merge, changes_content=True, is_news=False),
    "add": Operation(_a_row, _merge, changes_content=True, is_news=False),
    "move": Operation(_a_row, _merge, changes_content=True, is_news=False),
    "remove": Operation(_a_row, _merge, changes_content=True, is_news=False),
    "rename": Operation(_a_value, _rename, changes_content=True, is_news=False),
    "carry": Operation(_a_whole_form, _merge, _editor_of_it_all, changes_content=True),
    "uncarry": Operation(apply=_uncarry, who=_editor_of_it_all, changes_content=True),
    "review": Operation(apply=_merge, is_news=False),
    "mark": Operation(_some_marks, _remark, _any_editor, is_news=False),
    "suggest": Operation(_a_suggestion, _remark, _suggester),
    "decide": Operation(apply=_remark, who=_editor_of_it_all),
    "act": Operation(_a_signature, is_personal=True),
    "acknowledge": Operation(is_news=False, is_personal=True),
    "period": Operation(scope="period"),
    "remove_period": Operation(scope="period"),
    "incident": Operation(scope="incident"),
    "event": Operation(is_news=False, scope="helibase"),
    "header": Operation(apply=_merge, scope="server"),
}
UNKNOWN = Operation(changes_content=True)
"""Stands for one that a later version has. It is refused in a way that can be made good."""

TYPING = tuple(op for op, one in OPERATIONS.items() if not one.is_news)
CHANGES = tuple(op for op, one in OPERATIONS.items() if one.changes_content)
REMARKS = tuple(op for op, one in OPERATIONS.items() if one.apply is _remark)


def operation_of(op: object) -> Operation:
    return OPERATIONS.get(op, UNKNOWN) if isinstance(op, str) else UNKNOWN


def check_against(form: Declaration, edit: Edit) -> None:
    operation = operation_of(edit.op)
    if operation is UNKNOWN and ROW_ID.fullmatch(edit.op):
        raise Refusal("unknown_op", op=edit.op)
    if operation is UNKNOWN or operation.scope != "form":
        raise malformed(f"{edit.op[:80]!r} is no kind of edit")
    operation.check(form, edit)
    _check_lengths(edit.device, edit.source, edit.note, edit.value, edit.base, *edit.drops)


def position_for(form: Declaration, op: str, path: str, held: list[str]) -> str | None:
    """The position under which a member may make an edit that is no action."""
    return operation_of(op).who(form, path, held)
