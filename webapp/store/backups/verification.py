"""Checks the log's chain, and then the forms, revisions and signatures against the log."""

import hashlib
import json
import reprlib
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from sqlalchemy import Connection, Row, select

from webapp.ics import lifecycle
from webapp.ics.addresses import Address
from webapp.ics.forms import FORMS
from webapp.settings import CannotStart
from webapp.store.backups.replay import Replay, rows_in, summary_of
from webapp.store.db.database import ROWS_AT_ONCE, Base, one_moment
from webapp.store.db.migrate import existing, schema_of, schemas
from webapp.store.db.models import Entry, Form, Ledger, Revision, Signature
from webapp.store.writing.drafts import caught_up
from webapp.store.writing.log import hash_of

FROM_THE_LOG = ("stage", "archived", "signed", "released", "approval", "last_action")
# What reading JSON raises when someone has put something else in its place.
MISSHAPEN = (ValueError, LookupError, TypeError, AttributeError, RecursionError)


@dataclass
class Report:
    problems: list[str] = field(default_factory=list)
    length: int = 0
    head: str = ""
    """The hash of the last entry."""
    forms: dict[str, Replay] = field(default_factory=dict)


def verify(database_url: str, earlier_head: str = "") -> Report:
    """`earlier_head` is a hash, or its start, that the log must still hold."""
    report = Report()
    with one_moment(existing(database_url)) as connection:
        if schema_of(connection) != schemas()[-1]:
            raise CannotStart("An older Airboss wrote this database. Serve it once to upgrade it.")
        _follow_log(connection, report)
        for check in (_ledger, _forms, _revisions, _signatures):
            report.problems += check(connection, report)
        holding_it = select(Entry.number).where(
            Entry.hash.startswith(earlier_head, autoescape=True)
        )
        if earlier_head and connection.scalar(holding_it.limit(1)) is None:
            report.problems.append(
                f"No entry has the hash {earlier_head}: the log was rewritten or cut short since, "
                "or an older backup was restored."
            )
    return report


def _each(connection: Connection, model: type[Base]) -> Iterator[Row[Any]]:
    table = model.__table__
    query = select(table).order_by(*table.primary_key)
    yield from connection.execute(query.execution_options(yield_per=ROWS_AT_ONCE))


def _follow_log(connection: Connection, report: Report) -> None:
    for entry in _each(connection, Entry):
        name = f"Entry {entry.number} ({entry.address or 'of no form'})"
        try:
            if entry.number > report.length + 1:
                report.problems.append(_missing(report.length + 1, entry.number - 1))
            elif entry.hash != hash_of(entry, report.head):
                report.problems.append(f"{name} was altered, moved or inserted: its hash is wrong.")
            if not entry.refusal and (kind := Address.parse(entry.address).kind):
                declaration = FORMS[kind]
                report.forms.setdefault(entry.address, Replay(declaration)).follow(entry)
        except MISSHAPEN:
            report.problems.append(f"{name} cannot be read.")
        report.length, report.head = entry.number, entry.hash


def _missing(first: int, last: int) -> str:
    which = f"Entry {first} is" if first == last else f"Entries {first} to {last} are"
    return f"{which} missing from the log."


def _ledger(connection: Connection, report: Report) -> Iterator[str]:
    ledgers = list(_each(connection, Ledger))
    if [(ledger.id, type(ledger.length)) for ledger in ledgers] != [(1, int)]:
        yield "The ledger, which records where the log ends, is missing or cannot be read."
    elif (length := ledgers[0].length) > report.length:
        yield _missing(report.length + 1, length)
    elif length < report.length:
        yield f"Entry {length + 1} and any after it lie beyond the end that the ledger records."
    elif ledgers[0].hash != report.head:
        yield f"Entry {length} is not the one that the ledger records as the last."


def _forms(connection: Connection, report: Report) -> Iterator[str]:
    unseen = dict(report.forms)
    for form in _each(connection, Form):
        if replay := unseen.pop(form.id, None):
            try:
                for found in _differences(connection, form, replay):
                    yield f"Form {form.id}: {found}"
            except MISSHAPEN:
                yield f"Form {form.id}: its draft cannot be read."
        else:
            yield f"Form {form.id} is not in the log."
    yield from (f"Form {address} is missing." for address in unseen)


def _differences(connection: Connection, form: Row[Any], replay: Replay) -> Iterator[str]:
    yield from _compared(
        {column: getattr(form, column) for column in FROM_THE_LOG}
        | {"address": f"{form.period_id}/{form.kind}"},
        {column: getattr(replay, column) for column in FROM_THE_LOG}
        | {"address": form.id.partition("-")[0]},
    )
    draft, _ = caught_up(connection, form)
    yield from _compared(draft.values, replay.values)
    content = draft.content()
    rows = rows_in(draft.order) - draft.removed.keys()
    yield from (f"the row {row} is missing." for row in sorted(replay.rows - rows))
    yield from (f"the row {row} is not in the log." for row in sorted(rows - replay.rows))
    states = _states(replay, content.digest())
    if form.state not in states:
        yield from _compared({"state": form.state}, {"state": states[0]})


def _states(replay: Replay, digest: str) -> list[str]:
    """The form's state, and the one that the first release would have stored for it."""

    def is_as(number: int) -> bool:
        return number not in replay.revisions or replay.revisions[number].digest == digest

    if replay.archived:
        return [lifecycle.ARCHIVED]
    actions, last = replay.declaration.actions, (replay.stage, replay.signed)
    standings = (lifecycle.standing_of(actions, *last, replay.released, is_as), last)
    return [lifecycle.state_of(stage, not is_as(number)) for stage, number in standings]


def _compared(stored: dict[str, Any], logged: dict[str, Any]) -> Iterator[str]:
    for key in sorted(stored.keys() | logged.keys()):
        has, should = stored.get(key, ""), logged.get(key, "")
        if has != should:
            yield f"{key} is {reprlib.repr(has)}, but the log gives {reprlib.repr(should)}."


def _revisions(connection: Connection, report: Report) -> Iterator[str]:
    unseen = {
        (address, number): signed
        for address, replay in report.forms.items()
        for number, signed in replay.revisions.items()
    }
    for revision in _each(connection, Revision):
        name = f"Revision {revision.number} of {revision.form_id}"
        signed = unseen.pop((revision.form_id, revision.number), None)
        if signed is None:
            yield f"{name} is not in the log."
        elif hashlib.sha256(str(revision.canonical).encode()).hexdigest() != signed.digest:
            yield f"{name} was altered: its content is not what was signed."
        elif revision.digest != signed.digest:
            yield f"{name} was altered: its digest is not the one that was signed."
        elif _summary(revision.canonical) != signed.summary:
            yield f"{name} holds what the entries before its signature do not account for."
    yield from (f"Revision {number} of {address} is missing." for address, number in unseen)


def _summary(canonical: str) -> str | None:
    try:
        content = json.loads(canonical)
        return summary_of(content["values"], rows_in(content["rows"]))
    except MISSHAPEN:
        return None


def _signatures(connection: Connection, report: Report) -> Iterator[str]:
    logged = {
        f"The {block} signature on revision {revision} of {address}": entry
        for address, replay in report.forms.items()
        for (revision, block), entry in replay.signatures.items()
    }
    for row in _each(connection, Signature):
        name = f"The {row.block} signature on revision {row.revision} of {row.form_id}"
        entry = logged.pop(name, None)
        if entry is None:
            yield f"{name} is not in the log."
        elif entry != row.entry_number:
            yield f"{name} points to entry {row.entry_number}, but entry {entry} made it."
    yield from (f"{name} is missing." for name in logged)
