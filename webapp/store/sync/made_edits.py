"""Edits that the server made for a person, such as an import's. Their device keeps them too.

A device sends all that it has kept again after a restore, so these then come back like typing.
"""

import json
from typing import TypedDict

from sqlalchemy import select

from webapp.store.db.database import db
from webapp.store.db.models import Entry, User
from webapp.store.writing import log
from webapp.store.writing.edits import RawEdit
from webapp.store.writing.operations import operation_of

ENTRIES_A_PAGE = 2000


class Made(TypedDict):
    edits: list[RawEdit]
    last: str
    """The id from which to ask on. Empty if there is no more."""
    is_newest: bool
    """Whether these come after the last edit that the device itself has a receipt for."""


def made_for(user: User, first: int, after: str, receipt: str) -> Made:
    """From the log entry `first` on, and after the edit `after`."""
    start = max(first, log.number_of(after) + 1)
    query = select(Entry.number, Entry.edit_id, Entry.edit)
    query = query.where(Entry.number >= start, Entry.author_id == user.id, Entry.refusal == "")
    query = query.where(~Entry.edit.contains('"made_at":'), Entry.courier_id.is_(None))
    found = db.session.execute(query.order_by(Entry.number).limit(ENTRIES_A_PAGE)).all()
    read = ((entry.number, json.loads(entry.edit)) for entry in found)
    # A plan that the server carried over is carried again by the edit that asked for it.
    own = {
        number: raw
        for number, raw in read
        if operation_of(raw["op"]).changes_content and "until" in raw
    }
    return {
        "edits": [raw | {"author": user.id} for raw in own.values()],
        "last": found[-1].edit_id if found else "",
        "is_newest": max(own, default=0) > log.number_of(receipt),
    }
