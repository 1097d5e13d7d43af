"""Unsent edits that reach the server in a file, because their own device cannot."""

from dataclasses import dataclass

from webapp.ics.forms import FORMS
from webapp.ics.plan import kind_of
from webapp.store.db.database import db
from webapp.store.db.models import User
from webapp.store.sync.manifest import may_plan
from webapp.store.team.incidents import incidents_of
from webapp.store.writing.edits import RawEdit, Unreadable, read_batch
from webapp.store.writing.operations import operation_of, position_for
from webapp.store.writing.receiving import Receipt, receive

FORMAT = 1
EDITS_A_TURN = 1000


@dataclass(frozen=True)
class Delivery:
    author: User
    receipts: list[Receipt]
    signatures_left_out: int


def deliver(data: bytes, courier: User) -> Delivery:
    """The record names the author and the device that made each edit, and who brought it.

    Anyone can write such a file, so it does no more than its courier could do: they must be
    allowed to make each edit themselves, and it carries no signature or action but their own.
    """
    file = read_batch(data)
    if file.get("airboss") != "unsent-edits":
        raise Unreadable("This is not a file of unsent changes from Airboss.")
    if file.get("format") != FORMAT:
        raise Unreadable("A newer Airboss wrote this file. Upgrade the server.")
    author_id = file.get("author")
    author = (
        db.session.get(User, author_id)
        if isinstance(author_id, str) and author_id.isalnum()
        else None
    )
    if author is None:
        raise Unreadable("The person who made these changes has no account on this server.")
    edits = file["edits"]
    if any(edit.get("author") != author.id for edit in edits):
        raise Unreadable("This file mixes the changes of several people.")
    if author.id != courier.id:
        edits = [edit for edit in edits if not operation_of(edit.get("op")).is_personal]
        held = {incident.id: positions for incident, positions in incidents_of(courier).items()}
        if not all(_may_bring(edit, courier, held) for edit in edits):
            raise Unreadable(
                "Your position does not allow all of these changes. Ask an administrator, or "
                "someone who may edit the whole form, to load the file."
            )
    receipts = []
    # A file can hold weeks of typing, and nobody else can write while a batch is taken.
    for start in range(0, len(edits), EDITS_A_TURN):
        receipts += receive(edits[start : start + EDITS_A_TURN], author, courier=courier)
    return Delivery(author, receipts, len(file["edits"]) - len(edits))


def _may_bring(edit: RawEdit, courier: User, held: dict[str, list[str]]) -> bool:
    address = str(edit.get("form")).split("/")
    positions = held.get(address[0], [])
    if courier.is_admin or operation_of(edit.get("op")).scope == "period":
        return may_plan(courier, positions)
    form = FORMS.get(kind_of(address[-1]))
    return bool(form and position_for(form, str(edit.get("op")), str(edit.get("path")), positions))
