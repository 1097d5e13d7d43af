"""Several devices edit one form over a bad network, against the real server code.

It needs the context of an app that holds the demo. `bench/merging.py` runs it at length.
"""

import json
from collections import Counter
from random import Random
from typing import Any

from sqlalchemy import delete, select, update

from tests.store.writing.simulated_device import Kept, Places, SimulatedDevice, mark
from webapp.ics.forms import FORMS
from webapp.ics.periods import WHOLE_INCIDENT
from webapp.store.db.database import db
from webapp.store.db.models import Entry, Form, Incident, Ledger, Period, User
from webapp.store.sync.manifest import snapshot_version
from webapp.store.sync.snapshots import snapshot
from webapp.store.team.incidents import set_positions
from webapp.store.writing import log
from webapp.store.writing.drafts import caught_up
from webapp.store.writing.edits import RawEdit, new_edit, read_edit
from webapp.store.writing.forms import OpenForm, blank_draft
from webapp.store.writing.merge import Draft
from webapp.store.writing.receiving import MissingEdits, receive

FATES = ("answered", "answered", "answered", "unanswered", "delayed", "repeated")
# Two people have two devices each.
USERNAMES = ("aobd", "osc", "aobd", "osc")


class Simulation:
    def __init__(self, seed: int, kind: str = "ics220") -> None:
        self.random = Random(seed)
        self.happened: Counter[str] = Counter()
        self.declaration = form = FORMS[kind]
        self.positions = sorted({"PSC", form.grants[0].positions[0]})
        incident_id = _add_incident(self.positions)
        whole = f"{incident_id}/{WHOLE_INCIDENT}"
        self.period_id = whole if form.for_whole_incident else _add_period(incident_id)
        self.name = f"{kind}-a" if form.one_for_each else kind
        self.address = f"{self.period_id}/{self.name}"
        places = Places.of(form, self.random)
        self.authors = {
            SimulatedDevice(
                f"{kind}-{seed}{letter}",
                self.address,
                self.random,
                self._snapshot(self._form()),
                places.yesterday(),
                places,
            ): username
            for letter, username in zip("abcd", USERNAMES, strict=True)
        }
        self.devices = list(self.authors)
        self.cut_off: set[SimulatedDevice] = set()
        self.delayed: list[tuple[SimulatedDevice, list[RawEdit], str]] = []
        self.backups = [self._backup()]

    def run(self, edits: int) -> Counter[str]:
        """Until the devices hold so many edits. Then the network heals, and all is checked."""
        events = {
            self._work: 40,
            self._send: 20,
            self._poll: 20,
            self._deliver_late: 5,
            self._lose_or_find_signal: 4,
            self._back_up: 1.5,
            self._restore: 0.7,
        }
        while sum(len(device.outbox) for device in self.devices) < edits:
            event = self.random.choices(list(events), list(events.values()))[0]
            event(self.random.choice(self.devices))
        self._heal()
        self._check()
        self.happened["edits"] = sum(len(device.outbox) for device in self.devices)
        self._settle_all()
        return self.happened

    def sign(self) -> None:
        """As the first device shows the form. The form's rules must be out of the way."""
        device = self.devices[0]
        content, values = device.screen().content().as_json(), {"signature": "Jo"}
        device.make(op="act", action="complete", content=content, values=values)
        self._send(device, reliably=True)

    def _work(self, device: SimulatedDevice) -> None:
        device.work()

    def _lose_or_find_signal(self, device: SimulatedDevice) -> None:
        self.cut_off ^= {device}

    def _send(self, device: SimulatedDevice, reliably: bool = False) -> None:
        batch = device.take(1000 if reliably else self.random.choice((1, 3, 1000, 1000)))
        if not batch or device in self.cut_off:
            return
        request = (device, [dict(kept.edit) for kept in batch], device.after)
        fate = "answered" if reliably else self.random.choice(FATES)
        self.happened[f"batches {fate}"] += 1
        if fate in ("delayed", "repeated"):
            self.delayed.append(request)
        if fate == "delayed":
            return
        taken = self._receive(*request)
        if fate == "unanswered":
            return
        if taken:
            mark(batch, "sent")
            device.after = batch[-1].edit["id"]
        else:
            self._rewind(device)

    def _deliver_late(self, _device: SimulatedDevice) -> None:
        """Its sender has long stopped waiting for the answer."""
        if self.delayed:
            self._receive(*self.delayed.pop(self.random.randrange(len(self.delayed))))

    def _receive(self, device: SimulatedDevice, edits: list[RawEdit], after: str) -> bool:
        try:
            receipts = receive(edits, _user(self.authors[device]), after)
        except MissingEdits:
            return False
        assert [receipt["id"] for receipt in receipts] == [edit["id"] for edit in edits]
        assert not any("refusal" in receipt for receipt in receipts), receipts
        self.happened["conflict receipts"] += sum("conflict" in receipt for receipt in receipts)
        return True

    def _poll(self, device: SimulatedDevice) -> None:
        if device in self.cut_off:
            return
        if device.after and not log.has_edit(device.after):
            self._rewind(device)
            return
        form = self._form()
        if snapshot_version(form.row, form.period, self.positions) != device.snapshot["version"]:
            device.snapshot = self._snapshot(form)
        mark(device.with_status("sent"), "settled")

    def _rewind(self, device: SimulatedDevice) -> None:
        self.happened["rewinds"] += 1
        device.rewind()

    def _form(self) -> OpenForm:
        form = OpenForm(db.session.get_one(Period, self.period_id), self.name)
        if form.started:
            assert caught_up(db.session, form.row) == (form.draft, True), "A restart would differ"
        return form

    def _snapshot(self, form: OpenForm) -> dict[str, Any]:
        return dict(json.loads(json.dumps(snapshot(form, self.positions))))

    def _backup(self) -> tuple[dict[str, Any], dict[str, Any] | None]:
        ledger = db.session.execute(select(Ledger.length, Ledger.hash)).mappings().one()
        form = db.session.execute(select(Form.__table__).where(Form.id == self.address)).mappings()
        return dict(ledger), next(map(dict, form), None)

    def _back_up(self, _device: SimulatedDevice) -> None:
        self.backups.append(self._backup())

    def _restore(self, _device: SimulatedDevice) -> None:
        """Puts back the rows of one of the last backups."""
        self.happened["restores"] += 1
        ledger, form = self.random.choice(self.backups[-2:])
        self.backups = [one for one in self.backups if one[0]["length"] <= ledger["length"]]
        with log.writing():
            db.session.execute(delete(Entry).where(Entry.number > ledger["length"]))
            db.session.execute(update(Ledger).values(ledger))
            change = update(Form).values(form) if form else delete(Form)
            db.session.execute(change.where(Form.id == self.address))
        db.session.remove()

    def _heal(self) -> None:
        self.cut_off.clear()
        for device in self.devices:
            self._poll(device)
            while device.with_status("waiting", "taken"):
                self._send(device, reliably=True)
        while self.delayed:
            self._deliver_late(self.devices[0])
        for device in self.devices:
            self._poll(device)

    def _check(self) -> None:
        form = self._form()
        draft, content = form.draft, form.draft.content()
        for device in self.devices:
            assert device.screen().content() == content, f"{device.name} has not converged"
        assert all(len(set(ids)) == len(ids) for ids in draft.order.values()), "A row is doubled"
        for path in (*draft.rivals, *draft.disputed):
            assert self.declaration.row_of(path) not in draft.removed, f"{path}: a hidden conflict"

        query = select(Entry.number, Entry.edit_id).filter_by(address=self.address)
        numbers = {edit_id: number for number, edit_id in db.session.execute(query)}
        for device in self.devices:
            own = [numbers.get(kept.edit["id"], 0) for kept in device.outbox]
            assert own == sorted(set(own) - {0}), f"{device.name}: edits missing or out of order"
        logged = [kept for device in self.devices for kept in device.outbox]
        logged.sort(key=lambda kept: numbers[kept.edit["id"]])
        once = blank_draft(form.period, form.declaration)
        once.grids = draft.grids
        for kept in logged:
            once.apply(read_edit(kept.edit), numbers[kept.edit["id"]])
        assert once == draft, "The draft is not what applying each edit once gives"
        _check_nothing_is_lost(draft, logged)

    def _settle_all(self) -> None:
        """Each conflict takes one tap."""
        device = self.devices[0]
        for _ in device.snapshot["conflicts"][:]:
            device.settle(device.screen())
            self._send(device, reliably=True)
            self._poll(device)
        assert not device.snapshot["conflicts"], "A conflict cannot be settled"


def _check_nothing_is_lost(draft: Draft, logged: list[Kept]) -> None:
    """Judged by what people saw and meant, newest first, and not by the rules of merging."""
    content = draft.content()
    given_up: set[tuple[str, str]] = set()
    brought_back: set[str] = set()
    for kept in reversed(logged):
        edit, row = kept.edit, kept.edit.get("path", "")
        changed_nothing = edit["op"] == "set" and edit["value"] == edit["base"]
        for path, value in kept.typed.items():
            current = content[path] == value
            in_conflict = value in (rival.value for rival in draft.rivals.get(path, ()))
            accounted_for = current or in_conflict or (path, value) in given_up
            if not changed_nothing or "drops" in edit:
                assert accounted_for, f"{path}: {value!r} is lost ({edit['id']})"
        if edit["op"] == "remove" and row not in brought_back:
            assert row in draft.removed or row in draft.disputed, f"{row}: its removal is lost"
        if edit["op"] == "add" and "values" not in edit:
            brought_back.add(row)
        if not changed_nothing or "drops" in edit:
            given_up |= kept.gave_up - set(kept.typed.items())


def _user(username: str) -> User:
    return db.session.scalars(select(User).filter_by(username=username)).one()


def _add_incident(positions: list[str]) -> str:
    """One for each run, since an incident has only one roster."""
    with log.writing():
        incident = Incident(name="Invented", number="", location="", time_zone="UTC")
        incident.add_to(db.session)
        for username in set(USERNAMES):
            set_positions(incident, _user(username), positions)
    return incident.id


def _add_period(incident_id: str) -> str:
    period_id = f"{incident_id}/21000101T0600"
    receive([new_edit("period", period_id, until="2100-01-01T18:00")], _user("aobd"))
    return period_id
