"""Reading an incident's helibase log. Its events are entries of the one log of edits.

A mark names a place in the log by an entry's number and hash, so none is valid after a restore
has rewritten what came before it. The empty mark is the log's beginning.
"""

import json
import re
from collections.abc import Iterator

from sqlalchemy import bindparam, select

from webapp.ics.addresses import HELIBASE, Address
from webapp.ics.helibase.declaration import Event
from webapp.store.db.database import ROWS_AT_ONCE, db, run
from webapp.store.db.models import Entry, User

NO_END = 2**31 - 1
_MARK = re.compile(r"([0-9]{1,9})\.([0-9a-f]{8})")

_OF_LOG = (Entry.address == bindparam("address"), Entry.refusal == "")
_LAST = select(Entry.number, Entry.hash).where(*_OF_LOG).order_by(Entry.number.desc()).limit(1)
_HASH = select(Entry.hash).where(Entry.number == bindparam("number"))
_BETWEEN = (
    select(Entry.edit_id, Entry.edit, Entry.received_at, User.name)
    .join(Entry.author)
    .where(*_OF_LOG, Entry.number > bindparam("after"), Entry.number <= bindparam("until"))
    .order_by(Entry.number)
    .execution_options(yield_per=ROWS_AT_ONCE)
)


def last_mark(incident_id: str) -> str:
    found = run(_LAST, address=str(Address(incident_id, HELIBASE))).first()
    return f"{found.number}.{found.hash[:8]}" if found else ""


def number_at(mark: str) -> int | None:
    """Nothing if this log has no such place."""
    if not (parts := _MARK.fullmatch(mark)):
        return None if mark else 0
    found = run(_HASH, number=int(parts[1])).first()
    return int(parts[1]) if found and found.hash.startswith(parts[2]) else None


def events_of(incident_id: str, after: int = 0, until: int = NO_END) -> Iterator[Event]:
    """In the order in which they arrived, between the numbers of two log entries."""
    keys = {"address": str(Address(incident_id, HELIBASE)), "after": after, "until": until}
    for edit_id, edit, received, name in db.session.execute(_BETWEEN, keys):
        yield json.loads(edit)["values"] | {"id": edit_id, "by": name, "received": received}
