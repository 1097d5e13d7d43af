"""Each time that a person has signed in on a device, and whether that still holds.

The signed cookie is what proves a sign-in. A row shows it to people, and can end it. So a sign-in
with no row holds: it was made while the disk was full, or after the backup that has been restored.
"""

import secrets
from contextlib import suppress
from datetime import UTC, datetime, timedelta

from sqlalchemy import ForeignKey, bindparam, select, update
from sqlalchemy.exc import OperationalError
from sqlalchemy.orm import Mapped, mapped_column

from webapp.store.db.database import Base, db
from webapp.store.db.models import User, utc_now
from webapp.store.writing import log

SIGNED_IN_FOR = timedelta(days=30)
NOTE_EVERY = timedelta(minutes=15)
SIGNED_OUT, REVOKED = "signed out", "revoked"


class SignIn(Base):
    __tablename__ = "sign_ins"

    id: Mapped[str] = mapped_column(primary_key=True)
    user_id: Mapped[str] = mapped_column(ForeignKey("users.id"), index=True)
    session_key: Mapped[str]
    """The person's at the time. If they have another now, the device must sign in again."""
    device: Mapped[str]
    address: Mapped[str]
    began_at: Mapped[str] = mapped_column(default=utc_now)
    seen_at: Mapped[str]
    ended: Mapped[str] = mapped_column(default="")
    """Empty, `SIGNED_OUT` or `REVOKED`."""


_SIGNED_IN = (
    select(User, SignIn)
    .outerjoin_from(User, SignIn, SignIn.id == bindparam("id"))
    .where(User.session_key == bindparam("key"))
)


def find(session_key: str, sign_in_id: str) -> tuple[User | None, SignIn | None]:
    """In one query, as each poll of each device asks."""
    row = db.session.execute(_SIGNED_IN, {"key": session_key, "id": sign_in_id}).first()
    return (row.User, row.SignIn) if row else (None, db.session.get(SignIn, sign_in_id))


def is_due(sign_in: SignIn | None) -> bool:
    return sign_in is None or sign_in.seen_at < _ago(NOTE_EVERY)


def note(sign_in_id: str, user: User, device: str, address: str) -> None:
    # On a full disk, people can still sign in and read.
    with suppress(OperationalError), log.writing(is_news=False):
        sign_in = db.session.get(SignIn, sign_in_id)
        sign_in = sign_in or SignIn(id=sign_in_id, user_id=user.id, session_key=user.session_key)
        sign_in.device, sign_in.address, sign_in.seen_at = device, address, utc_now()
        db.session.add(sign_in)


def sign_out(sign_in_id: str) -> None:
    with suppress(OperationalError), log.writing(is_news=False):
        this = update(SignIn).filter_by(id=sign_in_id, ended="")
        db.session.execute(this.values(ended=SIGNED_OUT))


def devices_of(user: User) -> list[SignIn]:
    """Those whose cookie may not have run out, the last seen first."""
    query = select(SignIn).filter_by(user_id=user.id).order_by(SignIn.seen_at.desc())
    recent = query.where(SignIn.ended != SIGNED_OUT, SignIn.seen_at > _ago(SIGNED_IN_FOR))
    return list(db.session.scalars(recent))


def revoke(sign_in: SignIn) -> None:
    with log.writing(is_news=False):
        sign_in.ended = REVOKED


def revoke_all(user: User) -> None:
    """Call it while `log.writing`. The new key also ends the sign-ins that have no row."""
    user.session_key = secrets.token_hex()
    db.session.execute(update(SignIn).filter_by(user_id=user.id, ended="").values(ended=REVOKED))


def _ago(span: timedelta) -> str:
    return (datetime.now(UTC) - span).isoformat()
