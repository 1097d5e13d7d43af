"""The cast of the server's tests. Each person talks to the app over HTTP, as a device does."""

import re
from datetime import datetime, timedelta
from html import unescape

from sqlalchemy import select

from webapp.ics.periods import MOMENT, key_of
from webapp.store.db.database import db
from webapp.store.db.models import Entry, Incident, User, random_id
from webapp.store.demo import LARGE_FIRE_ID, add_large_fire
from webapp.store.team import accounts, incidents, sign_ins
from webapp.store.writing import log
from webapp.store.writing.edits import new_edit
from webapp.store.writing.merge import Draft

WAYS = {
    "approved": [],
    "distributed": [("aobd", "distribute")],
    "included": [("aobd", "distribute"), ("psc", "include")],
    "archived": [("docl", "archive")],
    "updated": [],
    "completed": [("aobd", "complete")],
    "draft": [("aobd", "complete"), ("osc", "send_back")],
}

EDITORS = {
    **dict.fromkeys(("ics203", "ics204", "ics211"), "resl"),
    **dict.fromkeys(("ics205", "ics205a"), "coml"),
    **{"ics202": "psc", "ics206": "medl", "ics208": "sof", "ics215": "osc", "ics220": "aobd"},
}


class Team:
    """The demo's first incident, or another. Its previous and current forms are approved."""

    def __init__(self, app, incident_id=None):
        self.app = app
        with app.app_context():
            first = db.session.query(Incident).order_by(Incident.created_at).first()
            if incident_id == LARGE_FIRE_ID:
                with log.writing() as ledger:
                    add_large_fire(ledger, first)
            incident = db.session.get(Incident, incident_id) if incident_id else first
            period = incident.current_period()
            self.incident, self.ends = incident.id, period.ends
            self.current = f"{period.id}/ics220"
            self.previous = f"{incident.periods[0].id}/ics220"
        self.upcoming = f"{self.incident}/{key_of(self.ends)}/ics220"

    def __getattr__(self, username):
        setattr(self, username, Device(self, username))
        return getattr(self, username)

    def form(self, name, beside=None):
        """The address of another form of the current period, or of the period of `beside`."""
        return f"{(beside or self.current).rpartition('/')[0]}/{name}"

    def add_upcoming_period(self, person=None, **keys):
        until = (datetime.fromisoformat(self.ends) + timedelta(days=1)).strftime(MOMENT)
        period = self.upcoming.removesuffix("/ics220")
        return (person or self.psc).do("period", form=period, until=until, **keys)

    def give(self, username, *positions):
        """Makes these the person's positions, and makes the person if need be."""
        with self.app.app_context(), log.writing():
            user = accounts.find_user(username)
            if user is None:
                user = User(username=username, name=username.title(), password_hash="")
                db.session.add(user)
                db.session.flush()
            if positions != (None,):
                incidents.set_positions(db.session.get(Incident, self.incident), user, positions)
        return getattr(self, username)

    def outsider(self):
        return self.give("visitor", None)

    def bring_to(self, state):
        """Takes the current form on from Approved, where it starts."""
        if state in ("updated", "completed", "draft"):
            assert self.aobd.set("remarks", "Not yet approved") is None
        for username, action in WAYS[state]:
            assert getattr(self, username).act(action) is None
        assert self.aobd.state() == state

    def log(self):
        """Each entry's columns, by its edit's id."""
        with self.app.app_context():
            return {row.edit_id: row for row in db.session.execute(select(Entry.__table__))}


class Device:
    def __init__(self, team, username):
        self.team, self.name = team, f"device-of-{username}"
        self.client = team.app.test_client()
        with team.app.app_context():
            user = accounts.find_user(username)
            self.id = user.id
            with self.client.session_transaction() as session:
                session.update(_user_id=user.session_key, sign_in=random_id())
            sign_ins.note(session["sign_in"], user, self.name, "127.0.0.1")
        self.headers = {"X-Airboss-User": self.id}
        self.get, self.post = self.client.get, self.client.post

    def edit(self, op, form=None, **keys):
        """An edit made now, by someone who knows of the last approval."""
        form = form or self.team.current
        if "approval" not in keys:
            keys["approval"] = (self.snapshot(form) or {}).get("approval", "")
        return new_edit(op, form, **{"author": self.id, "device": self.name} | keys)

    def upload(self, edits, after=""):
        return self.post("/sync/edits", json={"after": after, "edits": edits}, headers=self.headers)

    def send(self, *edits):
        """The code of each edit's refusal, or None where it was applied."""
        response = self.upload(edits)
        assert response.status_code == 200, response.text
        assert [receipt["id"] for receipt in response.json["receipts"]] == [e["id"] for e in edits]
        return [receipt.get("refusal", {}).get("code") for receipt in response.json["receipts"]]

    def do(self, op, form=None, **keys):
        return self.send(self.edit(op, form, **keys))[0]

    def typing(self, path, value, form=None):
        """The edit that typing over the present value makes."""
        snapshot = self.snapshot(form) or {}
        base = snapshot.get("draft", {}).get("values", {}).get(path, "")
        return self.edit("set", form, path=path, value=value, base=base)

    def set(self, path, value, form=None):
        return self.send(self.typing(path, value, form))[0]

    def acting(self, action, form=None, **keys):
        editor = EDITORS[(form or "ics220").rpartition("/")[2].partition("-")[0]]
        seen = getattr(self.team, editor).content(form).as_json()
        usual = {"content": seen, "values": {"signature": "A. Signature"}, "note": "A note."}
        return self.edit("act", form, action=action, **usual | keys)

    def act(self, action, form=None, **keys):
        return self.send(self.acting(action, form, **keys))[0]

    def snapshot(self, form=None):
        response = self.get(f"/sync/forms/{form or self.team.current}", headers=self.headers)
        return response.json if response.status_code == 200 else None

    def content(self, form=None):
        draft = self.snapshot(form)["draft"]
        removed = dict.fromkeys(draft["removed"])
        return Draft(draft["values"], draft["order"], removed, grids=draft["grids"]).content()

    def state(self, form=None):
        return self.snapshot(form)["state"]

    def conflicts(self, form=None):
        """Each conflict's values, the current one first. A removal has none."""
        return {
            conflict["path"]: [side["value"] for side in conflict["sides"] if "value" in side]
            for conflict in self.snapshot(form)["conflicts"]
        }

    def page(self, page="", form=None):
        return self.get(f"/incidents/{form or self.team.current}{page}")

    def submit(self, page, form=None, **fields):
        """Posts to one of a form's pages, and follows where that leads."""
        url = f"/incidents/{form or self.team.current}{page}"
        return self.post(url, data=fields, follow_redirects=True)


def words(response):
    """What a page says, without its markup."""
    return " ".join(unescape(re.sub(r"<[^>]*>", " ", response.text)).split())
