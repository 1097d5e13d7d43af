"""Publishing a period's plan: one transaction that freezes it and moves its forms on."""

from dataclasses import asdict, replace
from typing import Any

from webapp.ics.declaration import Declaration
from webapp.ics.lifecycle import ARCHIVED, Action
from webapp.ics.positions import TITLES
from webapp.store.db.database import db
from webapp.store.db.models import Entry, Form, Ledger, Period, User, to_json, utc_now
from webapp.store.iap.contents import next_record
from webapp.store.iap.editions import Edition, Record, editions_of
from webapp.store.writing import log
from webapp.store.writing.edits import RawEdit, new_edit
from webapp.store.writing.forms import OpenForm
from webapp.store.writing.versions import version_of


class CannotPublish(Exception):
    """Its message can be shown to the user."""


def version_seen(record: Record) -> str:
    return version_of(asdict(record))


def obstacle(record: Record, last: Edition | None) -> str:
    forms = [db.session.get_one(Form, item.form) for item in record.items if item.form]
    if not forms:
        return "None of the chosen forms is approved yet."
    if all(form.archived for form in forms):
        return "This period is archived. The Documentation Unit can take it out of the archive."
    if last and replace(last.record, published="", note="") == record:
        return f"Nothing has changed since edition {last.number}."
    return ""


def publish(period: Period, publisher: User, position: str, seen: str, note: str) -> int:
    """`seen` is the `version_seen` of what the publisher had before them."""
    with log.writing() as ledger:
        record = next_record(period)
        if version_seen(record) != seen:
            raise CannotPublish("The plan changed after you saw it. Check it, then publish again.")
        edition = freeze(ledger, period, replace(record, note=note), publisher, position)
        for address in dict.fromkeys(item.form for item in record.items if item.form):
            row = db.session.get_one(Form, address)
            _move_on(ledger, OpenForm(row.period, row.name), edition.number, publisher, position)
        return edition.number


def freeze(
    ledger: Ledger, period: Period, record: Record, publisher: User, position: str
) -> Edition:
    earlier = editions_of(period)
    if why := obstacle(replace(record, note=""), earlier[-1] if earlier else None):
        raise CannotPublish(why)
    when = period.incident.local_time(utc_now())
    record = replace(record, published=f"Published {when} by {publisher.name}, {TITLES[position]}")
    number = len(earlier) + 1
    effect = {"edition": number, "plan": asdict(record)}
    entry = _logged(ledger, new_edit("edition", period.id), effect, publisher, position)
    edition = Edition(period_id=period.id, number=number, entry=entry)
    db.session.add(edition)
    return edition


def _move_on(ledger: Ledger, form: OpenForm, edition: int, publisher: User, position: str) -> None:
    """Publishing the plan distributes each form, whoever could have done that on its own.

    It goes by the stage, so a form that differs from its revision stays Updated.
    """
    row = form.row
    if row.archived or row.signed != row.released:
        return
    for action in _steps(form.declaration, row.stage):
        edit = new_edit("act", row.id, action=action.name, approval=row.approval)
        effect = {"message": f"With edition {edition} of the Incident Action Plan."}
        entry = _logged(ledger, edit, effect, publisher, position)
        row.stage, row.last_action = action.target, entry.number
        form.follow(entry)
        form.save()


def _steps(declaration: Declaration, stage: str) -> list[Action]:
    """The actions that lead from a stage to being published, if there are any."""
    onward = [
        action
        for action in declaration.actions
        if action.target not in ("", ARCHIVED) and not (action.signs or action.needs_note)
    ]
    steps: list[Action] = []
    goal = declaration.published
    while goal != stage:
        step = next((one for one in onward if one.target == goal and one not in steps), None)
        if step is None:
            return []
        steps.insert(0, step)
        goal = stage if stage in step.sources else step.sources[0]
    return steps


def _logged(
    ledger: Ledger, edit: RawEdit, effect: dict[str, Any], by: User, position: str
) -> Entry:
    entry = Entry(
        edit_id=edit["id"],
        address=edit["form"],
        author_id=by.id,
        position=position,
        received_at=utc_now(),
        edit=to_json(edit),
        refusal="",
        effect=to_json(effect),
    )
    log.append(ledger, entry)
    return entry
