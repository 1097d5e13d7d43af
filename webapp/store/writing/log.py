"""The append-only, hash-chained log of edits, and the turn-taking that keeps it a chain."""

import hashlib
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from sqlalchemy import Row, bindparam, func, insert, select, update
from sqlalchemy.orm import make_transient_to_detached

from webapp.store.db.database import db, run
from webapp.store.db.models import Entry, Ledger, random_id, to_json
from webapp.store.writing.edits import is_edit_id

HASHED = (
    "number",
    "edit_id",
    "address",
    "author_id",
    "position",
    "courier_id",
    "received_at",
    "edit",
    "refusal",
    "effect",
)

IDS_A_QUERY = 500

_LOCK = update(Ledger).values(news=func.coalesce(bindparam("fresh"), Ledger.news))
_LEDGER = select(Ledger)
_ADD = insert(Entry)
_MOVE_ON = update(Ledger)
_OUTCOMES = select(Entry.edit_id, Entry.author_id, Entry.refusal, Entry.effect).where(
    Entry.edit_id.in_(bindparam("ids"))
)
_HAS_EDIT = select(Entry.number).where(Entry.edit_id == bindparam("id"))

# SQLite waits for its lock by sleeping and trying again, so one process's threads queue here.
_turn = threading.Lock()


@contextmanager
def writing(is_news: bool = True) -> Iterator[Ledger]:
    """One transaction, while no other writer in any process has one.

    Unless it is said to be no news, the next poll of every device looks at everything afresh.
    """
    with _turn:
        try:
            run(_LOCK, fresh=random_id() if is_news else None)
            # Whatever was read before the lock may have changed since.
            db.session.expire_all()
            read = head()
            ledger = Ledger(**read._asdict())
            yield ledger
            if ledger.length != read.length:
                run(_MOVE_ON, length=ledger.length, hash=ledger.hash, news=ledger.news)
            db.session.commit()
        except BaseException:
            db.session.rollback()
            raise


def head() -> Row[Any]:
    """The ledger as it stands."""
    return run(_LEDGER).one()


def append(ledger: Ledger, entry: Entry) -> None:
    entry.number = ledger.length + 1
    entry.hash = hash_of(entry, ledger.hash)
    ledger.length, ledger.hash = entry.number, entry.hash
    # One that a signature points to is already on its way. For the rest, a flush costs too much.
    if entry not in db.session:
        db.session.connection().execute(_ADD, {c: getattr(entry, c) for c in (*HASHED, "hash")})
        make_transient_to_detached(entry)


def hash_of(entry: Entry | Row[Any], previous_hash: str) -> str:
    columns = [previous_hash, *(getattr(entry, column) for column in HASHED)]
    return hashlib.sha256(to_json(columns).encode()).hexdigest()


def has_edit(edit_id: str) -> bool:
    return number_of(edit_id) > 0


def number_of(edit_id: str) -> int:
    """That of its entry, or 0 if the log lacks it."""
    found = run(_HAS_EDIT, id=edit_id).first() if is_edit_id(edit_id) else None
    return int(found.number) if found else 0


def outcomes(edit_ids: list[str]) -> dict[str, Entry | Row[Any]]:
    """The author, the refusal and the effect of those that the log has."""
    ids = list(filter(is_edit_id, edit_ids))
    some = (ids[start : start + IDS_A_QUERY] for start in range(0, len(ids), IDS_A_QUERY))
    return {row.edit_id: row for chunk in some for row in run(_OUTCOMES, ids=chunk)}
