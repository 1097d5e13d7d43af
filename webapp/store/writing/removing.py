"""Removing a period, and adding it again.

Its row and its forms stay, because the log names them. Removing is an edit like any other, so a
device sends it again after a restore. Only an edit that names the removal brings the period back.
"""

from sqlalchemy import select

from webapp.store.db.database import db
from webapp.store.db.models import Entry, Form, Period
from webapp.store.writing.edits import Edit
from webapp.store.writing.refusals import Refusal


def check_in_use(period: Period) -> None:
    if period.incident.closed_at:
        raise Refusal("closed")
    if period.removal:
        raise Refusal("removed")


def remove(period: Period, edit: Edit) -> bool:
    """Whether this edit removed it."""
    # After a restore, the edit that added it again can come back before the removal does.
    if period.removal or _has_logged(period, f'"base":"{edit.id}"'):
        return False
    signed = select(Form.id).where(Form.period_id == period.id, Form.signed > 0)
    if db.session.scalar(signed.limit(1)) or _has_logged(period, '"op":"edition"'):
        raise Refusal("signed")
    period.removal = edit.id
    return True


def add_again(period: Period, edit: Edit) -> None:
    if edit.base != period.removal:
        raise Refusal("removed", {"removal": period.removal})
    period.removal, period.ends = "", edit.until


def _has_logged(period: Period, words: str) -> bool:
    query = select(Entry.number).filter_by(address=period.id, refusal="")
    query = query.where(Entry.edit.contains(words, autoescape=True))
    return db.session.scalar(query.limit(1)) is not None
