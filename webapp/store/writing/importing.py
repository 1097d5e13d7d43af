"""An import or a restore as ordinary edits that share a `source`, and undoing them together."""

import hashlib
import json
import secrets
from collections.abc import Callable
from dataclasses import dataclass

from sqlalchemy import ColumnElement, select

from webapp.ics.content import Content, within
from webapp.store.db.database import db
from webapp.store.db.models import Entry, Period, User, to_json
from webapp.store.writing.edits import RawEdit
from webapp.store.writing.forms import OpenForm
from webapp.store.writing.merge import Draft
from webapp.store.writing.receiving import Batch, intake
from webapp.store.writing.server_edits import edits_to_reach

IMPORT, UNDO = "import-", "undo-"
"""What the `source` of their edits begins with. The rest is the import's id."""
RESTORE = "restore-"
"""A restore's `source` begins with this, and is its id."""


class FormChanged(Exception):
    """The import would now do something other than its preview showed."""


class Refused(Exception):
    """One of its edits was refused, so none is kept."""


@dataclass(frozen=True)
class Undone:
    edits: int
    kept: list[str]
    """What someone has changed since, in words."""


def seal_of(form: OpenForm, target: Content) -> str:
    """Stands for the changes, with the values that they replace, and for nothing else."""
    changes = [{k: v for k, v in raw.items() if k != "id"} for raw in edits_to_reach(form, target)]
    return hashlib.sha256(to_json(changes).encode()).hexdigest()


def take_in(
    period: Period,
    name: str,
    target_of: Callable[[OpenForm], Content],
    seal: str,
    file_name: str,
    author: User,
) -> str:
    """Gives the import's id. The target is worked out again, now that nobody else can write."""
    import_id = secrets.token_hex(8)
    with intake(author) as batch:
        form = OpenForm(period, name)
        target = target_of(form)
        if seal_of(form, target) != seal:
            raise FormChanged
        edits = edits_to_reach(form, target, IMPORT + import_id)
        _take_all(batch, [raw | {"note": file_name} for raw in edits])
    return import_id


def restore(period: Period, name: str, number: int, seal: str, author: User) -> int:
    """Gives the number of edits. Without a seal, it replaces whatever is there."""
    with intake(author) as batch:
        form = OpenForm(period, name)
        revision = form.revision(number)
        if revision is None or (seal and seal_of(form, revision.content()) != seal):
            raise FormChanged
        edits = edits_to_reach(form, revision.content(), RESTORE + secrets.token_hex(8))
        # A move leaves no trace of where its row was, so a list's first one notes the order.
        moves = (raw for raw in reversed(edits) if raw["op"] == "move")
        for key, raw in {raw["path"].rpartition(".")[0]: raw for raw in moves}.items():
            raw["content"] = {"rows": {key: form.draft.content().rows.get(key, [])}}
        _take_all(batch, [raw | {"note": str(number)} for raw in edits])
        return len(edits)


def is_undone(form: OpenForm, import_id: str) -> bool:
    query = select(Entry.number).where(*_made_by(form, UNDO + import_id))
    return db.session.scalar(query.limit(1)) is not None


def undo(period: Period, name: str, import_id: str, author: User) -> Undone:
    """A value that has been changed since stays, and so does a new row with such a value in it."""
    with intake(author) as batch:
        form = OpenForm(period, name)
        source = import_id if import_id.startswith(RESTORE) else IMPORT + import_id
        query = select(Entry.number, Entry.edit, Entry.effect).where(*_made_by(form, source))
        entries = db.session.execute(query.order_by(Entry.number)).all()
        if not entries or is_undone(form, import_id):
            return Undone(0, [])
        effects = [json.loads(entry.effect) for entry in entries]
        written = {path: pair for one in effects for path, pair in one.get("values", {}).items()}
        added = {row for one in effects for row in one.get("added", ())}
        draft = form.draft.copy()
        for row in (row for one in effects for row in one.get("removed", ())):
            draft.removed.pop(row, None)
        target, kept = _without(form, draft, added, written, entries[-1].number)
        _put_in_order(target, [json.loads(entry.edit) for entry in entries])
        edits = edits_to_reach(form, target, UNDO + import_id)
        _take_all(batch, edits)
        now = form.draft.content()
        return Undone(len(edits), [form.declaration.describe(path, now) for path in kept])


def _without(
    form: OpenForm, draft: Draft, added: set[str], written: dict[str, list[str]], last: int
) -> tuple[Content, list[str]]:
    now = draft.content()
    typed = {path for path in now.values if draft.written.get(path, 0) > last}
    changed = {path for path, (_, after) in written.items() if now[path] != after}
    touched = changed | draft.rivals.keys() | (typed - written.keys())
    staying = added & {
        row for path in touched if draft.is_live(path) for row in draft.rows_of(path)
    }
    # A row that stays is kept whole, with the rows inside it and the columns of its cells.
    whole = {path for path in written if staying.intersection(draft.rows_of(path)[:1])}
    spared = staying.union(*map(draft.rows_of, whole))
    for pattern, found in form.declaration.typed_fields.items():
        if found.refers_to:
            paths = (path for path in now.expand(pattern) if path in touched or path in whole)
            spared.update(f"{found.refers_to}.{now[path]}" for path in paths)
    before = {
        path: old
        for path, (old, _) in written.items()
        if path not in touched and path not in whole
        if staying.isdisjoint(row for row in draft.rows_of(path) if within(path, row))
    }
    going = added - spared
    rows = {key: [i for i in ids if f"{key}.{i}" not in going] for key, ids in now.rows.items()}
    loose = (p for p in touched & written.keys() if added.isdisjoint(draft.rows_of(p)))
    kept = [row for row in staying if staying.isdisjoint(draft.rows_of(row)[:-1])]
    return Content(now.values | before, rows), sorted([*kept, *filter(draft.is_live, loose)])


def _put_in_order(target: Content, edits: list[RawEdit]) -> None:
    """As each list was before these edits moved its rows, unless someone has moved one since."""
    moves = [raw for raw in edits if raw["op"] == "move"]
    for key, before in (
        one for raw in moves for one in raw.get("content", {}).get("rows", {}).items()
    ):
        rows = (raw["path"].rpartition(".") for raw in moves)
        left = dict.fromkeys(row_id for owner, _, row_id in rows if owner == key)
        ids, places = target.rows.get(key, []), {row_id: at for at, row_id in enumerate(before)}
        present = set(ids)
        if [i for i in ids if i in left] == [i for i in left if i in present]:
            ids.sort(key=lambda row_id: places.get(row_id, len(places)))


def _made_by(form: OpenForm, source: str) -> tuple[ColumnElement[bool], ...]:
    said = Entry.edit.contains(f'"source":{to_json(source)}', autoescape=True)
    return Entry.address == form.row.id, Entry.refusal == "", said


def _take_all(batch: Batch, edits: list[RawEdit]) -> None:
    for receipt in batch.take(edits):
        if "refusal" in receipt:
            raise Refused(receipt["refusal"]["message"])
