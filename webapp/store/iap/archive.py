"""Archiving all forms of a period or an incident, and taking them out again."""

from sqlalchemy import select

from webapp.store.db.database import db
from webapp.store.db.models import Form, Period, User
from webapp.store.writing.edits import new_edit
from webapp.store.writing.receiving import intake


def started_in(periods: list[Period]) -> list[Form]:
    query = select(Form).where(Form.period_id.in_([period.id for period in periods]))
    return list(db.session.scalars(query.order_by(Form.id)))


def set_archived(periods: list[Period], archivist: User, archived: bool) -> int:
    """Returns how many forms it changed. Each period is one turn, so nobody's edit waits long."""
    action, count = "archive" if archived else "reopen", 0
    for period in periods:
        with intake(archivist) as batch:
            edits = [
                new_edit("act", form.id, action=action, approval=form.approval)
                for form in started_in([period])
                if form.archived != archived
            ]
            count += sum("refusal" not in receipt for receipt in batch.take(edits))
    return count
