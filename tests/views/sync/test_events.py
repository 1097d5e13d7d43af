"""A device fetches only new events, and what it holds gives the same log as all of them."""

from datetime import UTC, datetime, timedelta
from urllib.parse import parse_qs

from webapp.ics.content import Content
from webapp.ics.helibase.board import board
from webapp.ics.helibase.context import context_of
from webapp.ics.helibase.fold import fold
from webapp.ics.helibase.sums import daily_rows
from webapp.store.db.database import db
from webapp.store.db.models import Incident
from webapp.store.helibase import tally
from webapp.store.helibase.events import events_of
from webapp.store.helibase.plans import plans_of

NOW = datetime.now(UTC)
SHIP = "N999ZZ"


def log(person, kind, hours_ago=0, **keys):
    at = (NOW - timedelta(hours=hours_ago)).isoformat(timespec="seconds")
    values = {"kind": kind, "at": at, "aircraft": SHIP, **keys}
    edit = person.edit("event", f"{person.team.incident}/helibase", approval="", values=values)
    assert person.send(edit) == [None]
    return edit["id"]


class Held:
    """What `static/js/sync/events.js` keeps."""

    def __init__(self, person):
        self.person, self.mark, self.summary = person, "", {"version": ""}
        self.fetch()

    def get(self, what, **query):
        url = f"/sync/{what}/{self.person.team.incident}"
        return self.person.get(url, query_string=query, headers=self.person.headers)

    def fetch(self):
        answer = self.get("events", after=self.mark, have=self.summary["version"])
        self.events = answer.json["events"] + ([] if "summary" in answer.json else self.events)
        self.mark, self.summary = answer.json["mark"], answer.json.get("summary", self.summary)
        return answer

    def shown(self):
        setting = self.get("helibase").json
        plans = [plan | {"content": Content(**plan["content"])} for plan in setting["plans"]]
        context = context_of(plans, setting["time_zone"])
        return shown(context, fold(context, self.events, self.summary))


def shown(context, folded):
    return board(context, folded, int(NOW.timestamp())), daily_rows(context, folded)


def from_everything(team):
    with team.app.app_context():
        incident = db.session.get(Incident, team.incident)
        context = context_of(plans_of(incident), incident.time_zone)
        return shown(context, fold(context, list(events_of(team.incident))))


def test_an_event_changes_only_the_polls_header_and_travels_alone(team):
    held, first = Held(team.pilot), team.pilot.get("/sync/manifest")
    off = log(team.hebm, "off", pilot="Riley Stone", to="H-1", aboard="7", fuel="1:45")
    poll = team.pilot.get(f"/sync/manifest?known={first.json['version']}")
    answer = held.fetch()
    assert poll.status_code == 204
    assert parse_qs(poll.headers["X-Airboss-Events"])[team.incident] == [held.mark]
    assert [one["id"] for one in answer.json["events"]] == [off]
    assert len(answer.data) < 1000


def test_late_events_corrections_and_a_new_day_reach_the_summary(team, monkeypatch):
    held = Held(team.hebm)

    def is_summary_sent():
        answer = held.fetch()
        assert held.shown() == from_everything(team)
        return "summary" in answer.json

    log(team.hebm, "off", 100)
    landed = log(team.hebm, "landed", 99, water_gal="300")
    assert is_summary_sent()
    assert landed not in {one["id"] for one in held.events}
    log(team.hebm, "amend", event=landed, water_gal="900")
    assert is_summary_sent()
    off = log(team.hebm, "off", 2)
    log(team.hebm, "void", event=log(team.hebm, "landed", 1))
    assert not is_summary_sent()
    monkeypatch.setattr(tally, "yesterday_of", lambda _: str(NOW.date() + timedelta(days=2)))
    monkeypatch.setattr(tally, "plans_version", lambda _: "of another day")
    held.fetch()
    assert off not in {one["id"] for one in held.events}
    assert held.summary["aircraft"]["n999zz"]["flight"]["id"] == off


def test_a_mark_that_this_log_lacks_gets_everything_again(team):
    off = log(team.hebm, "off")
    held = Held(team.hebm)
    for mark in (f"{held.mark.partition('.')[0]}.00000000", "999999999.00000000", "9" * 30, "\0"):
        held.mark = mark
        answer = held.fetch().json
        assert ("summary" in answer, answer["events"][-1]["id"]) == (True, off)


def test_rates_reach_only_the_helibase_and_finance(team):
    for hours_ago in (100, 0):
        log(team.hebm, "aircraft", hours_ago, hourly_rate="4321")
    readers = {"hebm": True, "money": True, "pilot": False, "psc": False, "admin": False}
    team.give("money", "FSC")
    for name, sees in readers.items():
        held = Held(getattr(team, name))
        assert held.get("helibase").json["sees_money"] is sees
        assert held.events[-1]["hourly_rate"] == ("4321" if sees else "")
        assert ("n999zz" in held.summary["rates"]) is sees
        assert not held.summary["aircraft"]["n999zz"]["added"]
        lines, all_lines = held.shown()[0]["lines"], from_everything(team)[0]["lines"]
        assert [line["aircraft"] for line in lines] == [line["aircraft"] for line in all_lines]


def test_the_board_has_the_approved_plan_and_nothing_of_a_draft(team):
    held = Held(team.pilot)
    before = held.get("helibase").json
    team.aobd.set("helicopters.h1.pilot", "Not yet approved")
    assert "N205HX" in [line["aircraft"] for line in held.shown()[0]["lines"]]
    assert held.get("helibase").json == before
