"""The code on a printed sheet, and whether that paper is still current.

A code is the start of a log entry's hash: for a revision the entry that signed it, and for a draft
the form's first. So printing stores nothing, a code says nothing by itself, and a revision that a
restore took away is never mistaken for a later one with its number.
"""

import json
import re
from base64 import urlsafe_b64decode, urlsafe_b64encode
from typing import Literal

from sqlalchemy import select

from webapp.ics import lifecycle
from webapp.store.db.database import db
from webapp.store.db.models import Entry, Form
from webapp.store.iap.editions import Record
from webapp.store.writing.forms import OpenForm

Standing = Literal["current", "updating", "superseded", "draft", "over"]
CODE_BYTES = 12
CODE = re.compile(r"[A-Za-z0-9_-]{16}")


def code_for(form: OpenForm, revision: int | None) -> str:
    """Empty for a form that nobody has started."""
    if signed := form.revision(revision or 0):
        digest = signed.signatures[0].entry.hash
    else:
        applied = select(Entry.hash).filter_by(address=form.row.id, refusal="")
        digest = db.session.scalar(applied.order_by(Entry.number).limit(1)) or ""
    return urlsafe_b64encode(bytes.fromhex(digest)[:CODE_BYTES]).decode()


def forms_in(record: Record) -> dict[str, OpenForm]:
    """The forms whose sheets a plan holds, by the keys of its parts."""
    rows = {item.key: db.session.get_one(Form, item.form) for item in record.items if item.form}
    return {key: OpenForm(row.period, row.name) for key, row in rows.items()}


def paper_with(code: str) -> tuple[OpenForm, int | None] | None:
    """The form and the revision that were printed."""
    if not CODE.fullmatch(code):
        return None
    start = urlsafe_b64decode(code).hex()
    # A range, because neither database uses its index for LIKE.
    within = Entry.hash.between(start.ljust(64, "0"), start.ljust(64, "f"))
    query = select(Form, Entry.effect).join(Entry, Entry.address == Form.id).where(within)
    if found := db.session.execute(query).first():
        row, effect = found
        return OpenForm(row.period, row.name), json.loads(effect).get("revision")
    return None


def standing_of(form: OpenForm, revision: int | None) -> Standing:
    row = form.row
    if revision and (revision < row.released or row.stage == lifecycle.SUPERSEDED):
        return "superseded"
    if revision != row.released:
        return "draft"
    if row.archived or form.period.is_over():
        return "over"
    return "current" if form.is_as_released() else "updating"
