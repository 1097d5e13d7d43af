"""What a draft holds beside its content: marks, and the updates that others suggest."""

from typing import Any

from webapp.store.writing.edits import Edit
from webapp.store.writing.merge import Draft
from webapp.store.writing.refusals import Refusal

DECISIONS = ("accepted", "declined")


def remark(draft: Draft, edit: Edit, entry: int) -> dict[str, Any]:
    """None of these can be in conflict: the last mark counts, and the first decision."""
    if edit.op == "mark":
        draft.marks = {key: text for key, text in (draft.marks | edit.values).items() if text}
    elif edit.op == "suggest":
        said = {"path": edit.path, "value": edit.value, "note": edit.note}
        draft.suggestions[edit.id] = {**said, "entry": entry, "decision": ""}
    elif edit.value not in DECISIONS:
        raise Refusal("malformed", cause="a suggestion is either accepted or declined")
    elif (suggestion := draft.suggestions.get(edit.source)) and not suggestion["decision"]:
        suggestion["decision"] = edit.value
    return {"note": edit.note} if edit.note else {}
