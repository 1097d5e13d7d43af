"""Who has a form open."""

from contextlib import suppress
from datetime import UTC, datetime, timedelta

from sqlalchemy import delete, select
from sqlalchemy.exc import OperationalError

from webapp.store.db.database import db
from webapp.store.db.models import Presence, User
from webapp.store.writing import log

GONE_AFTER = timedelta(seconds=25)
WRITE_EVERY = timedelta(seconds=10)


def others_present(address: str, user: User) -> list[str]:
    """Notes that this person has it open, and gives the names of the others who do."""
    now = datetime.now(UTC)
    gone, fresh = ((now - span).isoformat() for span in (GONE_AFTER, WRITE_EVERY))
    query = select(Presence).where(Presence.address == address, Presence.seen_at > gone)
    present = list(db.session.scalars(query))
    names = sorted(one.user.name for one in present if one.user_id != user.id)
    if not any(one.user_id == user.id and one.seen_at > fresh for one in present):
        # A full disk is reported where it matters: on the edits.
        with suppress(OperationalError), log.writing(is_news=False):
            db.session.execute(delete(Presence).where(Presence.seen_at <= gone))
            db.session.merge(Presence(address=address, user_id=user.id, seen_at=now.isoformat()))
    return names
