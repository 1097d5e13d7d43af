"""A stored form: its draft, its state and its signed revisions."""

import json
from functools import cached_property

from sqlalchemy import select
from sqlalchemy.orm import undefer

from webapp.ics import lifecycle
from webapp.ics.copy import Copy
from webapp.ics.forms import FORMS
from webapp.store.database import db
from webapp.store.merge import Draft
from webapp.store.models import Form, Period, Revision


def unstarted(period: Period, kind: str) -> Form:
    """Every period has each form. It gets a row in the table with its first edit."""
    blank = FORMS[kind].blank().with_values(period.header())
    draft = Draft(blank.as_json()["values"], blank.rows)
    return Form(
        id=f"{period.id}/{kind}",
        period_id=period.id,
        kind=kind,
        draft=draft.dumps(),
        stage=lifecycle.DRAFT,
        archived=False,
        state=lifecycle.DRAFT,
        version="",
        signed=0,
        released=0,
        approval="",
        last_action=0,
    )


class OpenForm:
    def __init__(self, period: Period, kind: str) -> None:
        self.period = period
        self.declaration = FORMS[kind]
        stored = db.session.get(Form, f"{period.id}/{kind}", options=[undefer(Form.draft)])
        self.row = stored or unstarted(period, kind)
        # The session forgets what nothing refers to, and a batch asks for these with each edit.
        self._revisions: dict[int, Revision] = {}

    @cached_property
    def draft(self) -> Draft:
        draft = Draft.loads(self.row.draft)
        # A later version may give the form a list that its stored drafts lack.
        draft.order = {key: [] for key in self.declaration.lists} | draft.order
        return draft

    @property
    def started(self) -> bool:
        return bool(self.row.version)

    def state(self) -> str:
        if self.row.archived:
            return lifecycle.ARCHIVED
        return lifecycle.state_of(self.row.stage, self._changed_since_signing())

    def is_as_signed(self) -> bool:
        return self.row.stage != lifecycle.DRAFT and not self._changed_since_signing()

    def is_as_released(self) -> bool:
        return self.row.released == self.row.signed and self.is_as_signed()

    def _changed_since_signing(self) -> bool:
        last = self.revision(self.row.signed)
        return last is not None and last.digest != self.draft.content().digest()

    def revision(self, number: int) -> Revision | None:
        if not 0 < number <= self.row.signed:
            return None
        if number not in self._revisions:
            self._revisions[number] = db.session.get_one(Revision, (self.row.id, number))
        return self._revisions[number]

    def signed_copy(self, number: int) -> Copy | None:
        revision = self.revision(number)
        if revision is None:
            return None
        content = revision.content().with_values(signature_values(revision))
        return Copy(self.declaration, content, number, self.is_approved(revision))

    def is_approved(self, revision: Revision) -> bool:
        releasing = {action.signs for action in self.declaration.actions if action.releases}
        return any(signature.block in releasing for signature in revision.signatures)

    def latest_copy(self) -> Copy:
        """The draft, with its signatures for as long as it is what they signed."""
        signed = self.signed_copy(self.row.signed) if self.is_as_signed() else None
        return signed or Copy(self.declaration, self.draft.content())

    def copy_for(self, held: list[str], number: int | None = None) -> Copy | None:
        """What a member may see: a given revision, or else the newest content."""
        editor = self.declaration.has_editor(held)
        if number is None and editor:
            return self.latest_copy()
        copy = self.signed_copy(self.row.released if number is None else number)
        return copy if copy and (editor or copy.approved) else None

    def last_released_before(self) -> Period | None:
        query = (
            select(Period)
            .join(Form)
            .where(
                Period.incident_id == self.period.incident_id,
                Period.starts < self.period.starts,
                Form.kind == self.row.kind,
                Form.released > 0,
            )
        )
        return db.session.scalar(query.order_by(Period.starts.desc()).limit(1))

    def save(self) -> None:
        self.row.draft = self.draft.dumps()
        self.row.state = self.state()


def signature_values(revision: Revision) -> dict[str, str]:
    return {
        path: value
        for signature in revision.signatures
        for path, value in json.loads(signature.entry.effect)["signature"].items()
    }
