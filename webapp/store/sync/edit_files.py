"""Unsent edits that reach the server in a file, because their own device cannot."""

from dataclasses import dataclass

from webapp.ics.addresses import Address
from webapp.ics.forms import FORMS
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


class NoAccount(Unreadable):
    def __init__(self, name: str) -> None:
        super().__init__(
            "The person who made these changes has no account on this server. "
            "An administrator can load the file, and adopt them under that person's new account."
        )
        self.name = name


def deliver(data: bytes, courier: User, adopter: str = "") -> Delivery:
    """The record names the author and the device that made each edit, and who brought it.

    Anyone can write such a file, so it does no more than its courier could do: they must be
    allowed to make each edit themselves, and it carries no signature or action but their own.
    Where a restore has taken its author's account, an administrator names their new one, `adopter`.
    """
    file = read_batch(data)
    if file.get("airboss") != "unsent-edits":
        raise Unreadable("This is not a file of unsent changes from Airboss.")
    if file.get("format") != FORMAT:
        raise Unreadable("A newer Airboss wrote this file. Upgrade the server.")
    edits, writer = file["edits"], _user(file.get("author"))
    author = writer or (_user(adopter) if courier.is_admin else None)
    if author is None:
        raise NoAccount(str(file.get("name", ""))[:100])
    if any(edit.get("author") != file.get("author") for edit in edits):
        raise Unreadable("This file mixes the changes of several people.")
    if writer is None:
        edits = [edit | {"author": author.id, "adopted_from": edit["author"]} for edit in edits]
    if writer is not courier:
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


def _user(user_id: object) -> User | None:
    is_id = isinstance(user_id, str) and user_id.isalnum()
    return db.session.get(User, user_id) if is_id else None


def _may_bring(edit: RawEdit, courier: User, held: dict[str, list[str]]) -> bool:
    address = Address.parse(str(edit.get("form")))
    positions = held.get(address.incident, [])
    if courier.is_admin or operation_of(edit.get("op")).scope == "period":
        return may_plan(courier, positions)
    form = FORMS.get(address.kind)
    return bool(form and position_for(form, str(edit.get("op")), str(edit.get("path")), positions))
