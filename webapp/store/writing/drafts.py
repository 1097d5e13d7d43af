"""Reading and writing a draft at a cost that hardly grows with its size.

Plain typing does not rewrite the stored text: the log has each value, and reading lays those that
came after `Draft.through` over it. Drafts also stay parsed between requests, by their form's
version. That comes from the log's hash, so it stands for one draft in every process, also after a
rollback or a restore, and nothing has to be told that it is out of date.
"""

import json
import threading
from contextlib import suppress
from typing import Any

from cachetools import LRUCache
from sqlalchemy import Connection, bindparam, select
from sqlalchemy.orm import scoped_session

from webapp.store.db.database import db
from webapp.store.db.models import VALUES_KEPT, Entry, Form
from webapp.store.writing.merge import Draft

MOST_BEHIND = 200
"""How many entries of the log the stored text may lag."""

_STORED = select(Form.id, Form.version, Form.draft).where(Form.id == bindparam("id"))
_SINCE = (
    select(Entry.number, Entry.effect, Entry.hash)
    .where(Entry.address == bindparam("id"), Entry.number >= bindparam("through"))
    .where(Entry.refusal == "")
    .order_by(Entry.number)
)

_kept: LRUCache[str, tuple[str, Draft]] = LRUCache(VALUES_KEPT, lambda kept: len(kept[1].values))
_turn = threading.Lock()


def read_draft(form_id: str, version: str) -> Draft:
    """The caller's own copy, of that version or a later one."""
    with _turn:
        kept_version, draft = _kept.get(form_id, ("", None))
    if draft is None or kept_version != version:
        stored = db.session.execute(_STORED, {"id": form_id}).one()
        draft, is_whole = caught_up(db.session, stored)
        if is_whole:
            _keep(form_id, stored.version, draft)
    return draft.copy()


def caught_up(source: Connection | scoped_session[Any], form: Any) -> tuple[Draft, bool]:
    """A row's draft, and whether the log reached its version. A restore can come between."""
    draft = Draft.loads(form.draft)
    if not draft.through:
        return draft, True
    for entry in source.execute(_SINCE, {"id": form.id, "through": draft.through}).all():
        if entry.number > draft.through:
            for path, (_, value) in json.loads(entry.effect).get("values", {}).items():
                draft.type(path, value, entry.number)
        # Anything later was committed after the row was read.
        if entry.hash.startswith(form.version):
            return draft, True
    return draft, False


def write_draft(form: Form, draft: Draft, entry: int, only_typed: bool) -> None:
    """Call it once the form has its version from that entry."""
    is_recent = max(form.last_action, entry - MOST_BEHIND, 1) <= draft.through
    if not (only_typed and is_recent):
        draft.through = entry
        form.draft = draft.dumps()
    _keep(form.id, form.version, draft.copy())


def _keep(form_id: str, version: str, draft: Draft) -> None:
    # The cache refuses a draft that is larger than all of it.
    with _turn, suppress(ValueError):
        _kept[form_id] = version, draft
