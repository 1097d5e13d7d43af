"""The one write path: each edit is checked, merged and logged in the same transaction."""

import json
import logging
from collections.abc import Container, Iterator, Mapping
from contextlib import contextmanager, suppress
from typing import Any, NotRequired, TypedDict

from sqlalchemy import Row, bindparam, inspect, select
from sqlalchemy.exc import InterfaceError, OperationalError

from webapp.ics import lifecycle, limits, periods
from webapp.ics.addresses import HELIBASE, Address
from webapp.ics.content import Content
from webapp.ics.forms import FORMS, form_named
from webapp.ics.positions import PERIOD_PLANNERS, acting_as
from webapp.ics.values.times import spell_moment
from webapp.store.db.database import db, run
from webapp.store.db.models import (
    Entry,
    Form,
    Incident,
    Ledger,
    Member,
    Period,
    User,
    random_id,
    to_json,
    utc_now,
)
from webapp.store.writing import events, log, removing
from webapp.store.writing.acknowledgements import acknowledge
from webapp.store.writing.actions import act
from webapp.store.writing.edits import Edit, RawEdit, malformed, new_edit, read_edit, within_nesting
from webapp.store.writing.forms import OpenForm, is_archived
from webapp.store.writing.operations import check_against, operation_of
from webapp.store.writing.refusals import Refusal
from webapp.store.writing.starting import start_incident, start_period

LONGEST_REFUSED = 100_000
"""In characters. Of a longer edit that can never be applied, the log keeps only an outline."""
OUTLINE = ("id", "op", "form", "path", "action", "device", "made_at")

_POSITIONS = select(Member.incident_id, Member.positions).where(Member.user_id == bindparam("id"))


class Receipt(TypedDict):
    id: str
    refusal: NotRequired[dict[str, Any]]
    """Its `code` and `message`, and whatever else helps to put it right."""
    conflict: NotRequired[bool]


class MissingEdits(Exception):
    """The device's earlier edits are not here: they are late, or the server was restored."""


class WrongAuthor(Exception):
    """An edit names someone else as its author. Nothing of the batch is taken."""


class EditFailed(Exception):
    """Applying the edit of this id met a fault of Airboss's own."""


def receive(
    edits: list[RawEdit], author: User, after: str = "", courier: User | None = None
) -> list[Receipt]:
    """One receipt an edit. An edit that was received before gets its first receipt again."""
    if any(raw.get("author", author.id) != author.id for raw in edits):
        raise WrongAuthor
    is_news = any(operation_of(raw.get("op")).is_news for raw in edits)
    failed: set[str] = set()
    # An edit that fails halfway may have changed anything, so its batch begins again without it.
    while True:
        try:
            with intake(author, courier, is_news) as batch:
                return batch.take(edits, after, failed)
        except EditFailed as failure:
            logging.getLogger(__name__).exception("Edit %s failed, and is refused", failure)
            failed.add(str(failure))


@contextmanager
def intake(author: User, courier: User | None = None, is_news: bool = True) -> Iterator["Batch"]:
    with log.writing(is_news) as ledger:
        batch = Batch(ledger, author, courier)
        yield batch
        batch.save()


class Batch:
    """One author's edits. A form is read once and written once, however many touch it."""

    def __init__(self, ledger: Ledger, author: User, courier: User | None) -> None:
        self.ledger, self.author, self.courier = ledger, author, courier
        self._opened: dict[str, OpenForm] = {}
        self._changed: dict[str, OpenForm] = {}
        self._overtaken: set[tuple[str, str, str]] = set()
        # Taking the lock expired the author's row, and typing needs nothing else of it.
        self._author_id: str = (inspect(author).identity or (author.id,))[0]
        self._members = positions_of(self._author_id)

    def take(
        self, edits: list[RawEdit], after: str = "", failed: Container[str] = ()
    ) -> list[Receipt]:
        ids = [raw["id"] for raw in edits]
        entries = log.outcomes([after, *ids])
        if after and after not in entries:
            raise MissingEdits
        for raw in (raw for raw in edits if raw["id"] not in entries):
            try:
                entries[raw["id"]] = self._record(raw, has_failed=raw["id"] in failed)
            except Exception as error:
                # A database that is down or full is no fault of this edit's.
                if isinstance(error, OperationalError | InterfaceError) or raw["id"] in failed:
                    raise
                raise EditFailed(raw["id"]) from error
        return [_receipt(entries[edit_id], self._author_id) for edit_id in ids]

    def save(self) -> None:
        for form in self._changed.values():
            before = form.row.state
            form.save()
            if form.row.state != before:
                self.ledger.news = random_id()

    def refresh_headers(self, period: Period) -> None:
        """Brings its forms' incident and period up to date. No device can make this edit."""
        for form in self._started_in(period):
            stale = {p: v for p, v in period.header().items() if form.draft.values.get(p, "") != v}
            if stale and not form.row.archived:
                self._make(form, "", new_edit("header", form.row.id, values=stale))

    def start_form(
        self, period: Period, name: str, content: Content, source: str, position: str = ""
    ) -> None:
        """Unless it is started. The author need not be its editor, so no device makes this edit."""
        form = self._open(period, name)
        if not form.started:
            raw = new_edit("carry", form.row.id, source=source, content=content.as_json())
            self._make(form, position, raw)

    def _carry_plan(self, source: Period, target: Period, position: str) -> None:
        """A planner starts the next period's forms for their editors, and sees none of them."""
        for old in self._started_in(source):
            form = self._open(target, old.name)
            is_open = not (form.draft.carried_from or form.row.signed or form.row.archived)
            if is_open and old.row.stage != lifecycle.SUPERSEDED:
                content = form.draft.without_typed(old.declaration.carried(old.draft.content()))
                keys = {"source": source.key, "value": old.row.approval}
                raw = new_edit("carry", form.row.id, content=content.as_json(), **keys)
                # A form that has no room for the rows stays as it is, and the others come along.
                with suppress(Refusal):
                    self._make(form, position, raw)

    def _uncarry_plan(self, period: Period, position: str) -> None:
        """What was typed stays. The rest would be stale by the time the period is added again."""
        for form in self._started_in(period):
            if form.draft.carried_from:
                self._make(form, position, new_edit("uncarry", form.row.id))

    def _started_in(self, period: Period) -> list[OpenForm]:
        ids = db.session.scalars(select(Form.id).filter_by(period_id=period.id).order_by(Form.id))
        return [self._open(period, Address.parse(form_id).name) for form_id in ids.all()]

    def _make(self, form: OpenForm, position: str, raw: RawEdit) -> None:
        entry = self._entry(raw)
        entry.address, entry.position = form.row.id, position
        self._log(entry, form.apply(read_edit(raw), entry.number), form)

    def _record(self, sent: RawEdit, has_failed: bool) -> Entry:
        raw = within_nesting(sent)
        entry = self._entry(raw)
        try:
            if len(raw) < len(sent):
                raise malformed(f"it is nested more than {limits.NESTING} deep")
            # The entry is whole only once its effect is known, and must not be written before.
            with db.session.no_autoflush:
                edit = read_edit(raw)
                address = self._locate(edit, entry)
                if has_failed:
                    raise Refusal("failed")
                form, effect = self._apply(address, edit, entry)
        except Refusal as refusal:
            entry.refusal = refusal.code
            form, effect = None, {"message": str(refusal), **refusal.details}
            is_useless = not refusal.passes and len(entry.edit) > LONGEST_REFUSED
            if is_useless or refusal.code == "not_member":
                entry.edit = to_json({key: str(raw.get(key, ""))[:100] for key in OUTLINE})
        self._log(entry, effect, form)
        if effect.get("removes"):
            self._uncarry_plan(db.session.get_one(Period, entry.address), entry.position)
        if effect.get("adds_again"):
            self.refresh_headers(db.session.get_one(Period, entry.address))
        if source := effect.get("carries"):
            old, new = (db.session.get_one(Period, key) for key in (source, entry.address))
            self._carry_plan(old, new, entry.position)
        return entry

    def _entry(self, raw: RawEdit) -> Entry:
        return Entry(
            number=self.ledger.length + 1,
            edit_id=raw["id"],
            address="",
            author_id=self._author_id,
            position="",
            courier_id=self.courier.id if self.courier else None,
            received_at=utc_now(),
            edit=to_json(raw),
            refusal="",
        )

    def _log(self, entry: Entry, effect: Mapping[str, Any], form: OpenForm | None) -> None:
        if form and not form.started:
            # With what the form began as, the log alone accounts for every value in it.
            effect = {**effect, "began_as": json.loads(form.row.draft)}
            db.session.add(form.row)
            self.ledger.news = random_id()
        entry.effect = to_json(effect)
        log.append(self.ledger, entry)
        if form:
            form.follow(entry)
            self._changed[form.row.id] = form
        if "signature" in effect:
            # Later edits of the batch look the revision up.
            db.session.flush()

    def _locate(self, edit: Edit, entry: Entry) -> Address:
        """Refuses an edit that names nothing, or what its author has no part in."""
        address, scope = Address.parse(edit.form), operation_of(edit.op).scope
        if scope == "incident":
            return address
        if not _names_one(address, scope):
            raise malformed(f"there is no form {edit.form[:80]!r}")
        if not self._members.get(address.incident) and not self._administers(address.incident):
            raise Refusal("not_member")
        entry.address = str(address)
        return address

    def _apply(
        self, address: Address, edit: Edit, entry: Entry
    ) -> tuple[OpenForm | None, Mapping[str, Any]]:
        operation, held = operation_of(edit.op), self._members.get(address.incident, [])
        if operation.scope == "incident":
            return None, self._add_incident(edit, entry)
        if operation.scope == "helibase":
            events.record(edit, entry, self.author, held)
            return None, {}
        if operation.scope == "period":
            return None, self._change_period(address, edit, entry)

        declaration = FORMS[address.kind]
        check_against(declaration, edit)
        form = self._opened[edit.form] = (
            self._opened.get(edit.form)
            or OpenForm.started_at(edit.form)
            or OpenForm(self._period(address, edit.until), address.name)
        )
        removing.check_in_use(form.period)
        if edit.op == "acknowledge":
            acknowledge(form, edit, entry, self.author, held)
            # The form keeps its version, so that no other device fetches it again.
            return None, {}
        if not form.started and is_archived(form.period):
            raise Refusal("archived")
        if edit.op == "act":
            return form, act(form, edit, entry, self.author, held)
        entry.position = operation.who(declaration, edit.path, held) or ""
        if not entry.position:
            raise Refusal("not_allowed")
        if operation.changes_content:
            self._check_still_open(form, edit)
        return form, form.apply(edit, entry.number)

    def _open(self, period: Period, name: str) -> OpenForm:
        address = f"{period.id}/{name}"
        if address not in self._opened:
            self._opened[address] = OpenForm(period, name)
        return self._opened[address]

    def _check_still_open(self, form: OpenForm, edit: Edit) -> None:
        if form.row.archived:
            raise Refusal("archived")
        # A day's queue may have been overtaken, and the answer is the same for all of it.
        case = (form.row.id, form.row.version, edit.approval)
        if case in self._overtaken or _is_overtaken(form, edit):
            self._overtaken.add(case)
            raise Refusal("approved")

    def _administers(self, incident_id: str) -> bool:
        return (
            self.author.is_admin
            and incident_id.isalnum()
            and db.session.get(Incident, incident_id) is not None
        )

    def _planner_position(self, incident_id: str) -> str | None:
        position = acting_as(self._members.get(incident_id, []), PERIOD_PLANNERS)
        return position or ("" if self.author.is_admin else None)

    def _add_incident(self, edit: Edit, entry: Entry) -> dict[str, Any]:
        positions = start_incident(edit, self.author)
        entry.address = edit.form
        if positions:
            self._members[edit.form] = positions
        return {}

    def _change_period(self, address: Address, edit: Edit, entry: Entry) -> dict[str, Any]:
        ends, position = edit.until, self._planner_position(address.incident)
        if position is None:
            raise Refusal("not_allowed")
        if not _ends_later(address, ends):
            raise malformed("a period must end after it starts")
        entry.position = position
        period = self._period(address, ends)
        if period.incident.closed_at:
            raise Refusal("closed")
        if edit.op == "remove_period":
            return {"removes": removing.remove(period, edit)}
        effect: dict[str, Any] = {}
        if period.removal:
            removing.add_again(period, edit)
            effect["adds_again"] = True
        if period.ends != ends:
            raise Refusal("other_period", ends=spell_moment(period.ends))
        source = periods.start_of(edit.source) and db.session.get(
            Period, address._replace(period=edit.source).period_id
        )
        if source and source is not period and not source.removal and position:
            effect["carries"] = source.id
        return effect

    def _period(self, address: Address, ends: str) -> Period:
        """After a restore, a form's edits can come back before the edit that added its period."""
        if period := db.session.get(Period, address.period_id):
            return period
        if db.session.get_one(Incident, address.incident).closed_at:
            raise Refusal("closed")
        if self._planner_position(address.incident) is None or not _ends_later(address, ends):
            raise Refusal("no_period")
        self.ledger.news = random_id()
        return start_period(address, ends)


def _names_one(address: Address, scope: str) -> bool:
    """Whether it is the address of a helibase log, a period or a form, as the edit needs."""
    if scope == "helibase":
        return address[1:] == (HELIBASE, "")
    if scope == "period":
        return not address.name and periods.start_of(address.period) is not None
    form = form_named(address.name, address.period == periods.WHOLE_INCIDENT)
    return bool(form and (form.for_whole_incident or periods.start_of(address.period)))


def _ends_later(address: Address, ends: str) -> bool:
    return periods.is_moment(ends) and ends > (periods.start_of(address.period) or ends)


def positions_of(user_id: str) -> dict[str, list[str]]:
    """By incident. On one that the person has left, they hold none."""
    return {row.incident_id: row.positions.split() for row in run(_POSITIONS, id=user_id)}


def _is_overtaken(form: OpenForm, edit: Edit) -> bool:
    """Whether it would unsettle an approval that its author knew nothing of."""
    if edit.approval == form.row.approval or not form.is_as_released():
        return False
    # An approval that the log lacks is a later one, which a restore took away.
    return not edit.approval or log.has_edit(edit.approval)


def _receipt(entry: Entry | Row[Any], author_id: str) -> Receipt:
    if entry.author_id != author_id:
        refusal = malformed("its id belongs to another person's edit")
        return {"id": entry.edit_id, "refusal": {"code": refusal.code, "message": str(refusal)}}
    if entry.refusal:
        return {"id": entry.edit_id, "refusal": {"code": entry.refusal, **json.loads(entry.effect)}}
    is_conflict = "conflicts" in json.loads(entry.effect)
    return {"id": entry.edit_id, "conflict": True} if is_conflict else {"id": entry.edit_id}
