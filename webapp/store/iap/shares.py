"""Read-only links to a period's published plan or one of its forms, for people with no account."""

import re
import secrets

from sqlalchemy import ForeignKey, select
from sqlalchemy.orm import Mapped, mapped_column, relationship

from webapp.store.db.database import Base, db
from webapp.store.db.models import Period, User, random_id, utc_now
from webapp.store.writing import log

TOKEN = re.compile(r"[A-Za-z0-9_-]{22}")


class Share(Base):
    __tablename__ = "shares"

    id: Mapped[str] = mapped_column(primary_key=True, default=random_id)
    token: Mapped[str] = mapped_column(unique=True, default=lambda: secrets.token_urlsafe(16))
    period_id: Mapped[str] = mapped_column(ForeignKey("periods.id"), index=True)
    label: Mapped[str]
    """Whom it is for."""
    public: Mapped[bool]
    maker_id: Mapped[str] = mapped_column(ForeignKey("users.id"))
    made_at: Mapped[str] = mapped_column(default=utc_now)
    revoked_at: Mapped[str] = mapped_column(default="")
    origin: Mapped[str] = mapped_column(server_default="")
    """Where its maker reached the server. Empty for a link from before schema 0008."""
    form_name: Mapped[str] = mapped_column(server_default="")
    """The one form that it opens. Empty for a link to the plan."""

    period: Mapped[Period] = relationship()
    maker: Mapped[User] = relationship()


def share(
    period: Period, maker: User, label: str, public: bool, origin: str, form_name: str = ""
) -> None:
    link = Share(label=label, public=public, origin=origin, form_name=form_name)
    link.period_id, link.maker_id = period.id, maker.id
    with log.writing():
        db.session.add(link)


def shares_of(period: Period, form_name: str = "") -> list[Share]:
    """The links to one form, or else to the plan. The newest first."""
    query = select(Share).filter_by(period_id=period.id, form_name=form_name)
    return list(db.session.scalars(query.order_by(Share.made_at.desc())))


def revoke(link: Share) -> None:
    with log.writing():
        link.revoked_at = link.revoked_at or utc_now()


def share_with(token: str) -> Share | None:
    """None for one that is revoked, as for one that never was."""
    query = select(Share).filter_by(token=token, revoked_at="")
    query = query.join(Period).where(Period.removal == "")
    return db.session.scalar(query) if TOKEN.fullmatch(token) else None
