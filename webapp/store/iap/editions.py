"""The published editions of a period's plan.

An edition's record is the effect of a log entry, so the log's chain shows any change to it.
"""

import json
from collections.abc import Collection
from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import Any, NamedTuple

from sqlalchemy import ForeignKey, select
from sqlalchemy.orm import Mapped, mapped_column, relationship

from webapp.ics.addresses import Address
from webapp.ics.copy import FEMA, Copy
from webapp.ics.forms import FORMS
from webapp.ics.periods import spell_period
from webapp.printing.iap.assembly import Part, Plan
from webapp.printing.pdf import PrintingFailed
from webapp.store.db.database import Base, db
from webapp.store.db.models import Entry, Period, Revision
from webapp.store.iap import attachments
from webapp.store.writing.forms import signature_values


@dataclass(frozen=True)
class Item:
    """A signed revision, or else an attachment. The log keeps these keys, so none is renamed."""

    key: str
    """A form's name, `ics207`, or an attachment's id."""
    title: str
    digest: str = ""
    form: str = ""
    """Its address."""
    revision: int = 0
    approval: str = ""
    """The edit that released it. After a restore, its number can belong to another."""
    signatures: tuple[str, ...] = ()
    """The blocks that were signed by then."""
    view: str = ""
    pages: int = 0
    sensitive: bool = False

    @classmethod
    def of(cls, stored: dict[str, Any]) -> "Item":
        return replace(cls(**stored), signatures=tuple(stored["signatures"]))


@dataclass(frozen=True)
class Record:
    """All that a plan is made from."""

    header: dict[str, str]
    items: tuple[Item, ...]
    paper: str
    words: str
    picture: Item | None
    left_out: tuple[str, ...]
    published: str = ""
    note: str = ""
    layout: str = FEMA

    @classmethod
    def of(cls, stored: dict[str, Any]) -> "Record":
        typed: dict[str, Any] = {
            "items": tuple(map(Item.of, stored["items"])),
            "picture": stored["picture"] and Item.of(stored["picture"]),
            "left_out": tuple(stored["left_out"]),
        }
        return cls(**stored | typed)

    @property
    def uploads(self) -> list[Item]:
        return [item for item in (*self.items, self.picture) if item and not item.form]

    @property
    def public_uploads(self) -> list[Item]:
        return [item for item in self.uploads if not item.sensitive]


class Edition(Base):
    __tablename__ = "editions"

    period_id: Mapped[str] = mapped_column(ForeignKey("periods.id"), primary_key=True)
    number: Mapped[int] = mapped_column(primary_key=True, autoincrement=False)
    entry_number: Mapped[int] = mapped_column(ForeignKey("entries.number"))

    entry: Mapped[Entry] = relationship()

    @cached_property
    def record(self) -> Record:
        return Record.of(json.loads(self.entry.effect)["plan"])


class Newest(NamedTuple):
    number: int
    published_at: str
    version: str


def editions_of(period: Period) -> list[Edition]:
    """The oldest first."""
    query = select(Edition).filter_by(period_id=period.id).order_by(Edition.number)
    return list(db.session.scalars(query))


def newest_editions(period_ids: Collection[str]) -> dict[str, Newest]:
    """By period. Each poll asks, so it reads no record."""
    query = (
        select(Edition.period_id, Edition.number, Entry.received_at, Entry.hash)
        .join(Entry)
        .where(Edition.period_id.in_(period_ids))
        .order_by(Edition.number)
    )
    rows = db.session.execute(query)
    return {period: Newest(number, at, hash_[:12]) for period, number, at, hash_ in rows}


def plan_from(record: Record, number: int, earlier: Plan | None = None) -> Plan:
    header = record.header
    return Plan(
        incident=header["incident.name"],
        incident_number=header["incident.number"],
        period=spell_period(header["period.from"], header["period.to"]),
        parts=tuple(_part(item, record.layout) for item in record.items),
        edition=number,
        published=record.published,
        paper=record.paper,
        words=record.words,
        picture=_part(record.picture) if record.picture else None,
        left_out=record.left_out,
        note=record.note,
        earlier=earlier,
    )


def _part(item: Item, layout: str = FEMA) -> Part:
    if not item.form:
        return Part(item.key, item.title, read=partial(_read, item), sensitive=item.sensitive)
    revision = db.session.get_one(Revision, (item.form, item.revision))
    signed = {
        path: value
        for path, value in signature_values(revision).items()
        if path.partition(".")[0] in item.signatures
    }
    declaration = FORMS[Address.parse(item.form).kind]
    copy = Copy(declaration, revision.content().with_values(signed), item.revision, approved=True)
    return Part(item.key, item.title, replace(copy, view=item.view, layout=layout))


def _read(item: Item) -> bytes:
    try:
        return attachments.read(item.key, item.digest)
    except attachments.Altered:
        raise PrintingFailed("An attachment is damaged or missing in the database.") from None
