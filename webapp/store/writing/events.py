"""An event of the helibase log, as an edit. It is kept in the log alone, and cannot conflict."""

from sqlalchemy import select

from webapp.ics import limits
from webapp.ics.positions import HELIBASE_STAFF, acting_as
from webapp.ics.references import gist
from webapp.store.db.database import db
from webapp.store.db.models import Entry, User
from webapp.store.writing.edits import Edit, is_edit_id, malformed
from webapp.store.writing.refusals import Refusal

MOST_KEYS = 40
KEY_CHARACTERS = 40
OWN_DUTY = ("duty_on", "duty_off", "prior_hours", "day_off")
CORRECTIONS = ("void", "amend")


def record(edit: Edit, entry: Entry, author: User, positions: list[str]) -> None:
    """A mistyped value is taken, as is a kind that only a later version knows."""
    event = edit.values
    if not event.get("kind") or not event.get("at"):
        raise malformed("an event needs its kind and its moment")
    if len(event) > MOST_KEYS or max(map(len, event)) > KEY_CHARACTERS:
        raise malformed("an event has too many keys, or too long a key")
    if (length := sum(map(len, event.values()))) > limits.FIELD_CHARACTERS:
        raise Refusal("too_long", limit=limits.FIELD_CHARACTERS, length=length)
    entry.position = acting_as(positions, HELIBASE_STAFF) or ""
    if not entry.position and positions and _is_own(event, entry.address, author, positions):
        entry.position = positions[0]
    if not entry.position:
        raise Refusal("not_allowed")


def _is_own(event: dict[str, str], address: str, author: User, positions: list[str]) -> bool:
    """Anyone makes a request, a pilot logs their own duty, and each corrects what they logged."""
    if event["kind"] in CORRECTIONS:
        named = event.get("event", "")
        query = select(Entry.number).filter_by(edit_id=named, address=address, author_id=author.id)
        earlier = db.session.scalar(query.filter_by(refusal="")) if is_edit_id(named) else None
        is_same_pilot = gist(event.get("pilot", author.name)) == gist(author.name)
        return bool(earlier) and is_same_pilot
    if event["kind"] in OWN_DUTY:
        return "PILOT" in positions and gist(event.get("pilot", "")) == gist(author.name)
    return event["kind"] == "request"
