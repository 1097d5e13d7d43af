"""Tokens, with which other systems act for the person who made them."""

import hashlib
import secrets
from contextlib import suppress
from datetime import UTC, datetime, timedelta

from sqlalchemy import ForeignKey, delete, select, update
from sqlalchemy.exc import OperationalError
from sqlalchemy.orm import Mapped, mapped_column, relationship

from webapp.store.db.database import Base, db
from webapp.store.db.models import Incident, User, random_id, utc_now
from webapp.store.invalid import line_problem, refuse_if_any
from webapp.store.team.accounts import NAME_CHARACTERS
from webapp.store.writing import log

PREFIX = "airboss_"
NOTE_USE_EVERY = timedelta(minutes=1)


class Token(Base):
    __tablename__ = "tokens"

    id: Mapped[str] = mapped_column(primary_key=True, default=random_id)
    user_id: Mapped[str] = mapped_column(ForeignKey("users.id"))
    name: Mapped[str]
    digest: Mapped[str] = mapped_column(unique=True)
    incident_id: Mapped[str | None] = mapped_column(ForeignKey("incidents.id"))
    """With one, it posts that incident's aircraft positions and reads nothing."""
    made_at: Mapped[str] = mapped_column(default=utc_now)
    used_at: Mapped[str] = mapped_column(default="")

    user: Mapped[User] = relationship(lazy="joined")
    incident: Mapped[Incident | None] = relationship()


def make_token(user: User, name: str, incident_id: str | None = None) -> str:
    """The secret, which cannot be had again."""
    name, secret = name.strip(), PREFIX + secrets.token_urlsafe(32)
    refuse_if_any(name=line_problem(name, "the name of the system that gets it", NAME_CHARACTERS))
    with log.writing():
        db.session.add(
            Token(user_id=user.id, name=name, digest=_digest(secret), incident_id=incident_id)
        )
    return secret


def tokens_for(user: User) -> list[Token]:
    """Those that a person may revoke: their own, or for an administrator everyone's."""
    query = select(Token).order_by(Token.made_at.desc())
    return list(db.session.scalars(query if user.is_admin else query.filter_by(user_id=user.id)))


def revoke(token: Token) -> None:
    this = Token.id == token.id
    with log.writing():
        db.session.execute(delete(Token).where(this))


def find_token(secret: str) -> Token | None:
    return db.session.scalar(select(Token).filter_by(digest=_digest(secret)))


def note_use(token: Token) -> None:
    if token.used_at < (datetime.now(UTC) - NOTE_USE_EVERY).isoformat():
        this = Token.id == token.id
        # On a full disk, other systems can still read.
        with suppress(OperationalError), log.writing(is_news=False):
            db.session.execute(update(Token).where(this).values(used_at=utc_now()))


def _digest(secret: str) -> str:
    """256 random bits cannot be guessed, so they need no slow hash."""
    return hashlib.sha256(secret.encode()).hexdigest()
