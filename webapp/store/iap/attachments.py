"""Uploaded maps, forecasts and cover pictures. They are in the database, so a backup has them."""

import hashlib
from base64 import b64decode, b64encode
from collections.abc import Collection
from datetime import UTC, datetime, timedelta

from sqlalchemy import ForeignKey, delete, insert, select
from sqlalchemy.orm import Mapped, mapped_column

from webapp.store.db.database import Base, db
from webapp.store.db.models import Period, random_id, utc_now
from webapp.store.writing import log

PIECE_BYTES = 48 * 1024
PIECES_A_TURN = 20
"""Nobody's edit waits for more than about a megabyte."""
ABANDONED = timedelta(hours=1)


class Attachment(Base):
    __tablename__ = "attachments"

    id: Mapped[str] = mapped_column(primary_key=True, default=random_id)
    period_id: Mapped[str] = mapped_column(ForeignKey("periods.id", ondelete="CASCADE"), index=True)
    added_at: Mapped[str] = mapped_column(default=utc_now)


class Piece(Base):
    __tablename__ = "attachment_pieces"

    attachment_id: Mapped[str] = mapped_column(
        ForeignKey("attachments.id", ondelete="CASCADE"), primary_key=True
    )
    number: Mapped[int] = mapped_column(primary_key=True, autoincrement=False)
    base64: Mapped[str]


class Altered(Exception):
    """What is stored is not what was uploaded."""


def store(period: Period, data: bytes) -> tuple[str, str]:
    """Returns its id and digest. Nothing refers to it until it is whole."""
    attachment_id = random_id()
    with log.writing():
        db.session.add(Attachment(id=attachment_id, period_id=period.id))
    starts = range(0, len(data), PIECE_BYTES)
    for first in range(0, len(starts), PIECES_A_TURN):
        pieces = [
            {
                "number": start // PIECE_BYTES,
                "base64": b64encode(data[start : start + PIECE_BYTES]).decode(),
            }
            for start in starts[first : first + PIECES_A_TURN]
        ]
        with log.writing():
            db.session.execute(insert(Piece).values(attachment_id=attachment_id), pieces)
    return attachment_id, hashlib.sha256(data).hexdigest()


def read(attachment_id: str, digest: str) -> bytes:
    query = select(Piece.base64).filter_by(attachment_id=attachment_id).order_by(Piece.number)
    try:
        data = b"".join(map(b64decode, db.session.scalars(query)))
    except ValueError as error:
        raise Altered from error
    if hashlib.sha256(data).hexdigest() != digest:
        raise Altered
    return data


def discard(period: Period, removed: str, in_use: Collection[str]) -> None:
    """Call it while `log.writing`. What an upload left when it broke off goes too."""
    long_ago = (datetime.now(UTC) - ABANDONED).isoformat()
    db.session.execute(
        delete(Attachment).where(
            Attachment.period_id == period.id,
            Attachment.id.not_in(in_use),
            (Attachment.id == removed) | (Attachment.added_at < long_ago),
        )
    )
