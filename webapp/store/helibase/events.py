"""Reading an incident's helibase log. Its events are entries of the one log of edits."""

import json
from collections.abc import Iterator

from sqlalchemy import bindparam, select

from webapp.ics.addresses import HELIBASE, Address
from webapp.store.db.database import ROWS_AT_ONCE, db, run
from webapp.store.db.models import Entry, User

Event = dict[str, str]

_OF_LOG = (Entry.address == bindparam("address"), Entry.refusal == "")
_LAST = select(Entry.edit_id).where(*_OF_LOG).order_by(Entry.number.desc()).limit(1)
_AFTER = (
    select(Entry.edit_id, Entry.edit, Entry.received_at, User.name)
    .join(Entry.author)
    .where(*_OF_LOG, Entry.number > bindparam("after"))
    .order_by(Entry.number)
    .execution_options(yield_per=ROWS_AT_ONCE)
)


def last_event(incident_id: str) -> str:
    """The id of the one that arrived last, or nothing."""
    found = run(_LAST, address=str(Address(incident_id, HELIBASE))).first()
    return found.edit_id if found else ""


def events_of(incident_id: str, after: int = 0) -> Iterator[Event]:
    """In the order in which they arrived. `after` is the number of a log entry."""
    keys = {"address": str(Address(incident_id, HELIBASE)), "after": after}
    for edit_id, edit, received, name in db.session.execute(_AFTER, keys):
        yield json.loads(edit)["values"] | {"id": edit_id, "by": name, "received": received}
