"""The append-only, hash-chained log of edits, and the turn-taking that keeps it a chain."""

import hashlib
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from sqlalchemy import Row, select, update

from webapp.store.database import db
from webapp.store.edits import is_edit_id
from webapp.store.models import Entry, Ledger, random_id, to_json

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

# SQLite waits for its lock by sleeping and trying again, so one process's threads queue here.
_turn = threading.Lock()


@contextmanager
def writing(is_news: bool = True) -> Iterator[Ledger]:
    """One transaction, while no other writer in any process has one.

    Unless it is said to be no news, the next poll of every device looks at everything afresh.
    """
    with _turn:
        try:
            db.session.execute(update(Ledger).values(news=random_id() if is_news else Ledger.news))
            # Whatever was read before the lock may have changed since.
            db.session.expire_all()
            yield db.session.get_one(Ledger, 1)
            db.session.commit()
        except BaseException:
            db.session.rollback()
            raise


def append(ledger: Ledger, entry: Entry) -> None:
    entry.number = ledger.length + 1
    entry.hash = hash_of(entry, ledger.hash)
    ledger.length, ledger.hash = entry.number, entry.hash
    db.session.add(entry)


def hash_of(entry: Entry | Row[Any], previous_hash: str) -> str:
    columns = [previous_hash, *(getattr(entry, column) for column in HASHED)]
    return hashlib.sha256(to_json(columns).encode()).hexdigest()


def has_edit(edit_id: str) -> bool:
    query = select(Entry.number).filter_by(edit_id=edit_id)
    return is_edit_id(edit_id) and db.session.scalar(query) is not None
