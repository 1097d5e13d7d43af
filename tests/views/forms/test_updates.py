import json
from io import BytesIO

from tests.support.team import words
from webapp.store.backups.verification import verify


def release(team, **values):
    for path, value in values.items():
        assert team.aobd.set(path, value) is None
    assert (team.aobd.act("complete"), team.osc.act("approve")) == (None, None)


def acknowledging(person, form=None):
    return person.edit("acknowledge", form, value=person.snapshot(form)["approval"])


def changes(person, form=None):
    return words(person.page(form=form)).partition("What changed ")[2].partition(" Acknowledge")[0]


def unread(person):
    forms = person.get(f"/sync/unread/{person.team.incident}").json["forms"]
    return {k: (v["changes"], v["safety"]) for k, v in forms.items()}


def manifest(person):
    return person.get("/sync/manifest").json


def test_safety_changes_come_first_until_they_are_acknowledged(team):
    assert (changes(team.pilot), unread(team.pilot)) == ("", {})
    release(team, **{"personnel.asgs.name": "<b>Lee</b>", "tfr.radius": "9 NM"})
    team.aobd.set("hazards", "Only in the draft")
    assert changes(team.pilot) == (
        "since revision 1 Safety changes "
        "Temporary flight restriction: Radius Was: 7 NM Now: 9 NM Other changes "
        "Air Support Group Supervisor: Name Was: Luis Peña Now: <b>Lee</b>"
    )
    assert unread(team.pilot) == {team.current: (2, 1)}
    assert unread(team.aobd) == unread(team.osc) == unread(team.admin) == {}
    assert team.pilot.send(acknowledging(team.pilot), acknowledging(team.pilot)) == [None, None]
    assert (changes(team.pilot), unread(team.pilot)) == ("", {})
    assert changes(team.hebm)
    assert verify(team.app.config["SETTINGS"].database_url).problems == []


def test_a_frequency_that_was_changed_and_changed_back_is_still_pointed_out(team):
    team.pilot.send(acknowledging(team.pilot))
    release(team, **{"frequencies.f1.am": "122.750"})
    release(team, **{"frequencies.f1.am": "125.300"})
    assert changes(team.pilot).endswith("AM Was: 122.750 Now: 125.300")


def test_an_acknowledgement_that_arrives_late_counts_for_the_revision_that_was_read(team):
    release(team, hazards="Wires")
    late = acknowledging(team.pilot)
    release(team, hazards="Wires and a drone")
    assert team.pilot.send(late, team.pilot.edit("acknowledge", value="lost-in-a-restore")) == [
        None,
        None,
    ]
    assert changes(team.pilot).startswith("since revision 2")
    team.sof.send(acknowledging(team.sof))
    behind, _, current = words(team.hebm.page("/readers")).partition("Have read it: 3")
    assert "Riley Stone Pilot or air crew Acknowledged revision 2" in behind
    assert "Terry Blum Safety Officer Acknowledged revision 3" in current
    assert "Dana Whitfield Air Operations Branch Director Signed revision 3" in current


def test_acknowledging_is_news_only_to_that_person_s_devices(team):
    others = [team.aobd, team.give("wingman", "PILOT")]
    release(team, hazards="Wires")
    before, own = [manifest(person) for person in others], manifest(team.pilot)
    team.pilot.send(acknowledging(team.pilot))
    assert [manifest(person) for person in others] == before
    now, key = manifest(team.pilot), f"unread/{team.incident}"
    assert now["version"] != own["version"]
    assert {k for k, v in now["documents"].items() if v != own["documents"][k]} == {key}
    document = team.pilot.get(f"/sync/{key}").json
    assert document["version"] == now["documents"][key]
    assert document["acknowledged"] == [team.pilot.snapshot()["approval"]]
    assert "Riley" not in words(team.aobd.page("/history"))


def test_a_newer_contact_list_is_pointed_out_to_members_alone(team):
    contacts = team.form("ics205a")
    row = team.coml.content(contacts).rows["contacts"][0]
    team.coml.set(f"contacts.{row}.name", "New Name", contacts)
    assert team.coml.act("complete", contacts) is None
    assert unread(team.pilot) == {contacts: (1, 0)}
    assert "Now: New Name" in changes(team.pilot, contacts)
    assert "New Name" not in team.admin.page(form=contacts).text


def test_what_cannot_be_an_acknowledgement_is_refused(team):
    team.add_upcoming_period()
    assert team.admin.send(acknowledging(team.admin)) == ["not_allowed"]
    assert team.pilot.do("acknowledge", value="\0") == "malformed"
    assert team.pilot.do("acknowledge", team.upcoming, value="12345678") == "wrong_state"


def test_nobody_acknowledges_for_another_by_loading_a_file(team):
    release(team, hazards="Wires")
    edits = [acknowledging(team.pilot)]
    file = {"airboss": "unsent-edits", "format": 1, "author": team.pilot.id, "edits": edits}
    upload = {"file": (BytesIO(json.dumps(file).encode()), "edits.json")}
    assert team.aobd.post("/device/file", data=upload).status_code == 200
    assert unread(team.pilot) == {team.current: (1, 1)}
