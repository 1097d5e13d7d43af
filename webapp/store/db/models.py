"""The tables.

Keys are natural or random, and times and JSON are ASCII text, so a row is the same bytes in SQLite
and in PostgreSQL: it hashes alike, and a backup moves between the two.
"""

import json
import secrets
from datetime import UTC, datetime
from operator import attrgetter
from threading import Lock
from typing import Any
from zoneinfo import ZoneInfo

from cachetools import LRUCache, cached
from flask_login import UserMixin
from sqlalchemy import ForeignKey, ForeignKeyConstraint, Index, false
from sqlalchemy.orm import Mapped, mapped_column, relationship, scoped_session

from webapp.ics import periods
from webapp.ics.addresses import Address
from webapp.ics.content import Content
from webapp.ics.copy import FEMA
from webapp.store.db.database import Base

VALUES_KEPT = 150_000
"""Of parsed drafts, and as many of signed revisions: about 30 MB each."""


def random_id() -> str:
    return secrets.token_hex(6)


def utc_now() -> str:
    return datetime.now(UTC).isoformat(timespec="milliseconds")


def to_json(value: Any) -> str:
    return json.dumps(value, sort_keys=True, separators=(",", ":"))


class User(UserMixin, Base):  # type: ignore[misc]
    __tablename__ = "users"

    id: Mapped[str] = mapped_column(primary_key=True, default=random_id)
    username: Mapped[str] = mapped_column(unique=True)
    name: Mapped[str]
    password_hash: Mapped[str]
    session_key: Mapped[str] = mapped_column(unique=True, default=secrets.token_hex)
    """A session cookie names it. A new one signs the person out everywhere."""
    closed_at: Mapped[str] = mapped_column(server_default="")
    """Empty while the person may sign in."""
    is_admin: Mapped[bool] = mapped_column(default=False)
    is_demo: Mapped[bool] = mapped_column(default=False)
    last_incident_id: Mapped[str] = mapped_column(default="")
    last_acknowledgement: Mapped[str] = mapped_column(server_default="")
    """The id of that edit. It tells a poll, with no query, whether they have read more."""

    def get_id(self) -> str:
        return self.session_key


class Incident(Base):
    __tablename__ = "incidents"

    id: Mapped[str] = mapped_column(primary_key=True, default=random_id)
    name: Mapped[str]
    number: Mapped[str]
    location: Mapped[str]
    time_zone: Mapped[str]
    layout: Mapped[str] = mapped_column(default=FEMA, server_default=FEMA)
    """How its forms are printed. It is no part of their content, so it changes no signature."""
    created_at: Mapped[str] = mapped_column(default=utc_now)
    closed_at: Mapped[str] = mapped_column(default="", server_default="")
    """Empty while it is open. A closed incident takes no edits, and devices do not keep it."""

    periods: Mapped[list["Period"]] = relationship(
        primaryjoin=(
            "and_(Incident.id == Period.incident_id, Period.starts != '', Period.removal == '')"
        ),
        order_by="Period.starts",
        viewonly=True,
    )
    removed_periods: Mapped[list["Period"]] = relationship(
        primaryjoin="and_(Incident.id == Period.incident_id, Period.removal != '')", viewonly=True
    )
    whole: Mapped["Period"] = relationship(
        primaryjoin="and_(Incident.id == Period.incident_id, Period.starts == '')", viewonly=True
    )
    """What its own forms, such as the roster, have in place of a period."""

    def add_to(self, session: scoped_session[Any]) -> None:
        session.add(self)
        session.flush()
        whole = Period(id=f"{self.id}/{periods.WHOLE_INCIDENT}", incident=self, starts="", ends="")
        session.add(whole)

    def now(self) -> str:
        return periods.wall_clock(datetime.now(UTC), self.time_zone)

    def current_period(self) -> "Period | None":
        """By the clock alone. `sync.current.period_for` also weighs what has been released."""
        if not self.periods:
            return None
        return self.periods[periods.current_index(self.periods, self.now())]

    def local_time(self, instant: str) -> str:
        moment = datetime.fromisoformat(instant).astimezone(ZoneInfo(self.time_zone))
        return periods.spell_day_and_time(moment)

    def header(self) -> dict[str, str]:
        keys = ("name", "number", "location", "time_zone")
        return {f"incident.{key}": getattr(self, key) for key in keys}


class Member(Base):
    __tablename__ = "members"

    user_id: Mapped[str] = mapped_column(ForeignKey("users.id"), primary_key=True)
    incident_id: Mapped[str] = mapped_column(ForeignKey("incidents.id"), primary_key=True)
    positions: Mapped[str]
    """Codes, separated by spaces. Someone who has left the incident has none."""

    user: Mapped[User] = relationship()
    incident: Mapped[Incident] = relationship()


class Period(Base):
    __tablename__ = "periods"

    id: Mapped[str] = mapped_column(primary_key=True)
    """`incident/key`"""
    incident_id: Mapped[str] = mapped_column(ForeignKey("incidents.id"), index=True)
    starts: Mapped[str]
    ends: Mapped[str]
    removal: Mapped[str] = mapped_column(default="", server_default="")
    """The id of the edit that removed it. Empty while it is in use."""

    incident: Mapped[Incident] = relationship()

    @property
    def key(self) -> str:
        return Address.parse(self.id).period

    def is_over(self) -> bool:
        return "" < self.ends <= self.incident.now()

    def header(self) -> dict[str, str]:
        return self.incident.header() | {"period.from": self.starts, "period.to": self.ends}


class Form(Base):
    __tablename__ = "forms"

    id: Mapped[str] = mapped_column(primary_key=True)
    """`incident/period/name`. The name is its kind, or of several forms of a kind `ics204-a`."""
    period_id: Mapped[str] = mapped_column(ForeignKey("periods.id"), index=True)
    kind: Mapped[str]
    draft: Mapped[str] = mapped_column(deferred=True)
    """A `merge.Draft`."""
    stage: Mapped[str]
    """Where signing and approving have taken it."""
    archived: Mapped[bool]
    state: Mapped[str]
    """Follows from the other columns. Kept so that a list of forms reads no drafts."""
    version: Mapped[str]
    """From the hash of its last log entry, so that it cannot repeat after a restore."""
    signed: Mapped[int]
    """The number of the last revision, or 0."""
    released: Mapped[int]
    """The number of the revision that readers see, or 0."""
    approval: Mapped[str]
    """The id of the edit that released that revision."""
    last_action: Mapped[int]
    """The log entry of the last action, or 0."""
    label: Mapped[str] = mapped_column(server_default="")
    """What tells it from the period's other forms of its kind: "Division A"."""
    carried: Mapped[bool] = mapped_column(server_default=false())
    """Whether its draft was started from another period's, or from a saved set-up."""

    period: Mapped[Period] = relationship()

    @property
    def name(self) -> str:
        return Address.parse(self.id).name


class Entry(Base):
    """One edit in the append-only log, whether it was applied or refused."""

    __tablename__ = "entries"
    __table_args__ = (Index(None, "address", "number"),)

    number: Mapped[int] = mapped_column(primary_key=True, autoincrement=False)
    edit_id: Mapped[str] = mapped_column(unique=True)
    address: Mapped[str]
    """The id of its form or period. Empty if it named none that its author ever belonged to."""
    author_id: Mapped[str] = mapped_column(ForeignKey("users.id"))
    position: Mapped[str]
    courier_id: Mapped[str | None] = mapped_column(ForeignKey("users.id"))
    """Who loaded it from a file, if it did not come straight from its device."""
    received_at: Mapped[str]
    edit: Mapped[str]
    """As the device sent it."""
    refusal: Mapped[str]
    """A code in `refusals.REASONS`. Empty if it was applied."""
    effect: Mapped[str]
    """What it did (`merge.Effect`, or a signature), or why it was refused."""
    hash: Mapped[str] = mapped_column(index=True)

    author: Mapped[User] = relationship(foreign_keys=author_id)
    courier: Mapped[User | None] = relationship(foreign_keys=courier_id)


class Ledger(Base):
    """One row: the end of the log. Writers take turns by locking it."""

    __tablename__ = "ledger"

    id: Mapped[int] = mapped_column(primary_key=True, autoincrement=False)
    length: Mapped[int]
    hash: Mapped[str]
    news: Mapped[str] = mapped_column(server_default="")
    """It changes with everything but typing in a draft. Polls are cheap while it stays."""


class Revision(Base):
    """Content that was signed. It never changes."""

    __tablename__ = "revisions"

    form_id: Mapped[str] = mapped_column(ForeignKey("forms.id"), primary_key=True)
    number: Mapped[int] = mapped_column(primary_key=True, autoincrement=False)
    canonical: Mapped[str] = mapped_column(deferred=True)
    digest: Mapped[str]

    form: Mapped[Form] = relationship()
    signatures: Mapped[list["Signature"]] = relationship(order_by="Signature.entry_number")

    @cached(LRUCache(VALUES_KEPT, lambda read: len(read.values)), attrgetter("digest"), Lock())
    def content(self) -> Content:
        """Shared by all who ask, so leave it as it is."""
        return Content(**json.loads(self.canonical))


class Signature(Base):
    """Points to the log entry that holds the person, the time and the hash of the content."""

    __tablename__ = "signatures"
    __table_args__ = (
        ForeignKeyConstraint(("form_id", "revision"), ("revisions.form_id", "revisions.number")),
    )

    form_id: Mapped[str] = mapped_column(primary_key=True)
    revision: Mapped[int] = mapped_column(primary_key=True, autoincrement=False)
    block: Mapped[str] = mapped_column(primary_key=True)
    entry_number: Mapped[int] = mapped_column(ForeignKey("entries.number"))

    entry: Mapped[Entry] = relationship(lazy="joined")


class Presence(Base):
    __tablename__ = "presences"

    address: Mapped[str] = mapped_column(primary_key=True)
    user_id: Mapped[str] = mapped_column(ForeignKey("users.id"), primary_key=True)
    seen_at: Mapped[str]

    user: Mapped[User] = relationship(lazy="joined")
