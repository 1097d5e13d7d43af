"""Who may log what at the helibase."""

from webapp.store.backups.verification import verify
from webapp.store.helibase.events import events_of


def event(person, kind, **keys):
    values = {"kind": kind, "at": "2026-08-14T09:00:00-07:00", **keys}
    return person.edit("event", f"{person.team.incident}/helibase", approval="", values=values)


def test_an_event_is_an_entry_of_the_log_and_touches_no_form(team):
    before, off = team.aobd.snapshot(), event(team.hebm, "off", aircraft="N205HX", by="Someone")
    assert team.hebm.send(off, off) == [None, None]
    with team.app.app_context():
        [kept] = (one for one in events_of(team.incident) if one["id"] == off["id"])
    assert (kept["aircraft"], kept["by"]) == ("N205HX", "Kit O'Neil")
    assert team.aobd.snapshot() == before
    assert verify(team.app.config["SETTINGS"].database_url).problems == []


def test_others_than_the_helibase_log_only_their_own_requests_and_duty(team):
    theirs, own = event(team.hebm, "off"), event(team.pilot, "duty_on", pilot="riley stone")
    team.hebm.send(theirs)
    allowed = [own, event(team.pilot, "request"), event(team.pilot, "void", event=own["id"])]
    refused = [
        event(team.pilot, "off"),
        event(team.pilot, "duty_on", pilot="Sam Ito"),
        event(team.pilot, "void", event=theirs["id"]),
        event(team.pilot, "amend", event=own["id"], pilot="Sam Ito"),
    ]
    assert team.pilot.send(*allowed, *refused) == [None] * 3 + ["not_allowed"] * 4
    assert team.medl.send(event(team.medl, "duty_on", pilot="Bo Kealoha")) == ["not_allowed"]
    assert team.admin.send(event(team.admin, "request")) == ["not_allowed"]
    assert team.outsider().send(event(team.visitor, "request")) == ["not_member"]


def test_an_event_needs_its_log_a_kind_a_moment_and_a_bounded_size(team):
    hebm = team.hebm
    faulty = [
        event(hebm, ""),
        event(hebm, "off", at=""),
        event(hebm, "off") | {"form": team.current},
    ]
    assert hebm.send(*faulty) == ["malformed"] * 3
    assert hebm.send(event(hebm, "off", note="x" * 10_001)) == ["too_long"]
