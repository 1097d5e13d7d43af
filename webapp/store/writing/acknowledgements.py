"""A member's word that they have read an approved revision."""

from sqlalchemy import ForeignKey, Index
from sqlalchemy.orm import Mapped, mapped_column, relationship

from webapp.store.db.database import Base, db
from webapp.store.db.models import Entry, User
from webapp.store.writing.edits import Edit, is_edit_id, malformed
from webapp.store.writing.forms import OpenForm
from webapp.store.writing.refusals import Refusal


class Acknowledgement(Base):
    """Points to its log entry, so that nobody has to search the log for it."""

    __tablename__ = "acknowledgements"
    __table_args__ = (Index(None, "form_id", "user_id"),)

    entry_number: Mapped[int] = mapped_column(
        ForeignKey("entries.number"), primary_key=True, autoincrement=False
    )
    form_id: Mapped[str]
    user_id: Mapped[str] = mapped_column(ForeignKey("users.id"))
    approval: Mapped[str]
    """The id of the edit that released the revision. A number could repeat after a restore."""

    entry: Mapped[Entry] = relationship()


def acknowledge(form: OpenForm, edit: Edit, entry: Entry, author: User, held: list[str]) -> None:
    """An approval that the log lacks is taken too: after a restore it may be on its way back."""
    if not held:
        raise Refusal("not_allowed")
    if not is_edit_id(edit.value):
        raise malformed("an acknowledgement names the approval that was read")
    if not form.started:
        raise Refusal("wrong_state", state="not started")
    entry.position = held[0]
    author.last_acknowledgement = edit.id
    db.session.add(
        Acknowledgement(entry=entry, form_id=form.row.id, user_id=author.id, approval=edit.value)
    )
