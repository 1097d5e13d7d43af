"""A stored form: its draft, its state and its signed revisions."""

import json
from collections import defaultdict
from collections.abc import Mapping
from functools import cached_property
from typing import Any

from sqlalchemy import bindparam, select, update
from sqlalchemy.orm import joinedload
from sqlalchemy.orm.attributes import set_committed_value

from webapp.ics import lifecycle
from webapp.ics.copy import Copy
from webapp.ics.declaration import Declaration
from webapp.ics.forms import FORMS
from webapp.ics.plan import kind_of
from webapp.ics.values.spelling import plain
from webapp.printing.iap.public import public_copy
from webapp.store.db.database import db, run
from webapp.store.db.models import Entry, Form, Period, Revision
from webapp.store.writing.drafts import read_draft, write_draft
from webapp.store.writing.edits import Edit
from webapp.store.writing.merge import Draft
from webapp.store.writing.operations import OPERATIONS

VERSION_CHARACTERS = 12
LABEL_CHARACTERS = 60

_NEW_VERSION = update(Form).where(Form.id == bindparam("form"))
_STARTED = (
    select(Form, Period, Revision)
    .join(Form.period)
    .outerjoin(Revision, (Revision.form_id == Form.id) & (Revision.number == Form.signed))
    .where(Form.id == bindparam("id"))
    .options(joinedload(Period.incident))
)


def unstarted(period: Period, name: str) -> Form:
    """Every period has each form. It gets a row in the table with its first edit."""
    return Form(
        id=f"{period.id}/{name}",
        period_id=period.id,
        kind=kind_of(name),
        label="",
        carried=False,
        stage=lifecycle.DRAFT,
        archived=False,
        state=lifecycle.DRAFT,
        version="",
        signed=0,
        released=0,
        approval="",
        last_action=0,
    )


def forms_of(wanted: list[Period]) -> list[tuple[Period, Form]]:
    """Each form of each period, started or not, in the order of `FORMS`."""
    query = select(Form).where(Form.period_id.in_([period.id for period in wanted]))
    stored = defaultdict(list)
    for form in db.session.scalars(query.order_by(Form.id)):
        stored[form.period_id, form.kind].append(form)
    return [
        (period, form)
        for period in wanted
        for kind, declaration in FORMS.items()
        if declaration.for_whole_incident != bool(period.starts)
        for form in stored[period.id, kind]
        or ([] if declaration.one_for_each else [unstarted(period, kind)])
    ]


def is_archived(period: Period) -> bool:
    """All of its started forms are. One archived form does not close a period that is to come."""
    states = db.session.scalars(select(Form.archived).filter_by(period_id=period.id)).all()
    return bool(states) and all(states) and (len(states) > 1 or period.is_over())


def blank_draft(period: Period, declaration: Declaration) -> Draft:
    blank = declaration.blank().with_values(period.header())
    return Draft(blank.as_json()["values"], blank.rows)


class OpenForm:
    def __init__(self, period: Period, name: str) -> None:
        self.period, self.name = period, name
        stored = db.session.get(Form, f"{period.id}/{name}")
        self.row = stored or unstarted(period, name)
        self.declaration = FORMS[self.row.kind]
        if stored is None:
            self.row.draft = blank_draft(period, self.declaration).dumps()
        self._stored_as = self.row.version
        self._last_entry, self._only_typed = 0, True
        # The session forgets what nothing refers to, and a batch asks for these with each edit.
        self._revisions: dict[int, Revision] = {}

    @classmethod
    def started_at(cls, address: str) -> "OpenForm | None":
        """With all that an edit needs of it, in one query."""
        found = db.session.execute(_STARTED, {"id": address}).first()
        if found is None:
            return None
        form = cls(found.Period, found.Form.name)
        form._revisions = {found.Revision.number: found.Revision} if found.Revision else {}
        return form

    @cached_property
    def draft(self) -> Draft:
        version = self._stored_as
        draft = read_draft(self.row.id, version) if version else Draft.loads(self.row.draft)
        # A later version may give the form a list that its stored drafts lack.
        lists = self.declaration.lists
        draft.order = {key: [] for key in lists if "." not in key} | draft.order
        draft.grids = {grid.key: grid.list for rows in lists.values() for grid in rows.across}
        return draft

    @property
    def started(self) -> bool:
        return bool(self.row.version)

    def standing(self) -> tuple[str, int]:
        """Its stage, and the number of the revision that it refers to."""
        row, actions = self.row, self.declaration.actions
        return lifecycle.standing_of(actions, row.stage, row.signed, row.released, self._is_as)

    def state(self) -> str:
        if self.row.archived:
            return lifecycle.ARCHIVED
        stage, number = self.standing()
        return lifecycle.state_of(stage, not self._is_as(number))

    def is_as_signed(self) -> bool:
        stage, number = self.standing()
        return stage != lifecycle.DRAFT and self._is_as(number)

    def is_as_released(self) -> bool:
        return self.row.released == self.standing()[1] and self.is_as_signed()

    def _is_as(self, number: int) -> bool:
        revision = self.revision(number)
        return revision is None or self.draft.holds(revision.content())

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
        approved = self.is_approved(revision)
        replaced = number < self.row.released or self.row.stage == lifecycle.SUPERSEDED
        return Copy(self.declaration, content, number, approved, superseded=approved and replaced)

    def is_approved(self, revision: Revision) -> bool:
        releasing = {action.signs for action in self.declaration.actions if action.releases}
        return any(signature.block in releasing for signature in revision.signatures)

    def latest_copy(self) -> Copy:
        """The draft, with its signatures for as long as it is what they signed."""
        signed = self.signed_copy(self.standing()[1]) if self.is_as_signed() else None
        return signed or Copy(self.declaration, self.draft.content())

    def copy_for(self, held: list[str], number: int | None = None) -> Copy | None:
        """What a member may see: a given revision, or else the newest content."""
        editor = self.declaration.has_editor(held)
        if number is None and editor:
            return self.latest_copy()
        copy = self.signed_copy(self.row.released if number is None else number)
        if copy is None or not (editor or copy.approved):
            return None
        if held:
            return copy
        # An administrator with no position is not on the incident. Other forms draw their phone
        # numbers from its sensitive list, so those are withheld as well.
        return None if self.declaration.is_sensitive(copy.content) else public_copy(copy)

    def released_copy(self, held: list[str]) -> Copy | None:
        return self.copy_for(held, self.row.released)

    def last_released_before(self) -> Period | None:
        query = (
            select(Period)
            .join(Form)
            .where(
                Period.incident_id == self.period.incident_id,
                Period.starts < self.period.starts,
                Period.removal == "",
                Form.id == Period.id + f"/{self.name}",
                Form.released > 0,
            )
        )
        return db.session.scalar(query.order_by(Period.starts.desc()).limit(1))

    def apply(self, edit: Edit, entry: int) -> Mapping[str, Any]:
        """The one way to change its draft. Gives the effect."""
        is_settled = edit.path not in self.draft.rivals and edit.path not in self.draft.overruled
        was_typing = self._only_typed and edit.op == "set" and is_settled
        self._only_typed = False
        change = OPERATIONS[edit.op].apply
        assert change
        effect = change(self.declaration, self.draft, edit, entry)
        # Then the effect says all that has happened to the draft.
        self._only_typed = was_typing and effect.keys() == {"values"}
        return effect

    def follow(self, entry: Entry) -> None:
        """Gives it that entry's version, which `save` stores."""
        set_committed_value(self.row, "version", entry.hash[:VERSION_CHARACTERS])
        self._last_entry = entry.number

    def save(self) -> None:
        """Typing changes only the version, and so leaves the ORM nothing to flush."""
        row, state = self.row, self.state()
        label = plain(self.draft.values.get(self.declaration.one_for_each, ""))
        label = label[:LABEL_CHARACTERS].replace("\0", "")
        carried = bool(self.draft.carried_from)
        if (row.state, row.label, row.carried) != (state, label, carried):
            row.state, row.label, row.carried = state, label, carried
        write_draft(row, self.draft, self._last_entry, self._only_typed)
        run(_NEW_VERSION, form=row.id, version=row.version)


def signature_values(revision: Revision) -> dict[str, str]:
    return {
        path: value
        for signature in revision.signatures
        for path, value in json.loads(signature.entry.effect)["signature"].items()
    }
