"""Removing a period, and closing an incident."""

import pytest

from tests.support.team import words
from webapp.store.backups.verification import verify


@pytest.fixture(autouse=True)
def with_the_history_verified(app):
    yield
    assert verify(app.config["SETTINGS"].database_url).problems == []


def start_next(team, **keys):
    return team.add_upcoming_period(source=team.current.split("/")[1], **keys)


def removal(team, person=None, form=None):
    period = (form or team.upcoming).removesuffix("/ics220")
    return (person or team.psc).edit("remove_period", period, until="2190-01-01T00:00")


def manifest(person, *watch):
    return person.get("/sync/manifest", query_string={"watch": watch}).json


def test_only_a_planner_removes_a_period_and_only_one_with_nothing_signed(team):
    start_next(team)
    assert team.pilot.send(removal(team, team.pilot)) == ["not_allowed"]
    assert team.psc.send(removal(team, form=team.current), removal(team)) == ["signed", None]
    assert team.aobd.page(form=team.upcoming).status_code == 404
    assert not [
        key for key in manifest(team.aobd, team.upcoming)["documents"] if team.upcoming in key
    ]


def test_a_late_device_does_not_bring_it_back_and_its_edits_can_be_applied_later(team):
    start_next(team)
    team.aobd.set("transportation", "By road", team.upcoming)
    late = team.aobd.typing("remarks", "Wires on the ridge", team.upcoming)
    team.psc.send(gone := removal(team))
    assert start_next(team) == "removed"
    assert team.aobd.send(late | {"until": "2190-01-01T00:00"}) == ["removed"]

    team.aobd.set("tfr.number", "6/9999")
    assert start_next(team, base=gone["id"]) is None
    again = team.aobd.content(team.upcoming)
    assert (again["transportation"], again["tfr.number"]) == ("By road", "6/9999")
    assert "Wires on the ridge" in words(team.aobd.page("/history", team.upcoming))
    team.aobd.submit("/recover", team.upcoming, first=1, last=10**6)
    assert "Wires on the ridge" in str(team.aobd.snapshot(team.upcoming))


def test_it_can_be_added_again_with_another_end(team):
    start_next(team)
    team.psc.send(gone := removal(team))
    assert team.psc.do("period", gone["form"], until=gone["until"], base=gone["id"]) is None
    assert team.aobd.content(team.upcoming)["period.to"] == gone["until"]


def test_after_a_restore_its_removal_may_come_back_before_the_edit_that_added_it(team):
    assert team.psc.send(removal(team)) == [None]
    assert (start_next(team), team.aobd.snapshot(team.upcoming)) == ("removed", None)


def test_after_a_restore_its_removal_may_come_back_after_it_was_added_again(team):
    gone = removal(team)
    assert (start_next(team, base=gone["id"]), team.psc.send(gone)) == (None, [None])
    assert team.aobd.snapshot(team.upcoming)["is_carried"]


def test_a_planner_s_device_learns_that_a_form_which_it_cannot_edit_has_been_carried(team):
    team.add_upcoming_period()
    form = team.form("ics206", team.upcoming)
    team.medl.do("mark", form, values={"seen": "yes"})
    before = manifest(team.psc)["documents"][f"forms/{form}"]
    start_next(team)
    assert manifest(team.psc)["documents"][f"forms/{form}"] != before
    assert team.psc.snapshot(form)["is_carried"]


def test_a_closed_incident_refuses_edits_until_it_is_reopened(team):
    closing = f"/incidents/{team.incident}/closed"
    assert team.psc.post(closing).status_code == 403
    team.admin.post(closing)
    assert (team.aobd.set("transportation", "By road"), start_next(team)) == ("closed", "closed")
    assert team.incident not in team.pilot.get("/now/ics220").location
    assert team.pilot.page().status_code == 200

    team.admin.post(closing, data={"reopen": ""})
    team.aobd.submit("/recover", first=1, last=10**6)
    assert team.aobd.content()["transportation"] == "By road"
    assert team.aobd.snapshot(team.upcoming) is None


def test_a_closed_incident_leaves_devices_and_is_listed_apart(team):
    team.admin.post(f"/incidents/{team.incident}/closed")
    held = manifest(team.pilot)
    assert held.pop("closed") == [team.incident]
    assert team.incident not in str(held | {"last_incident": ""})
    assert f"forms/{team.current}" in manifest(team.pilot, team.current)["documents"]
    assert "Closed incidents (need signal) Cedar Gulch" in words(team.pilot.get("/incidents"))
