"""Who chooses the layout, and what the server's PDFs say of conflicts and approvals."""

import re

import pytest

from tests.store.iap.planning import Planner, text_of
from tests.store.writing.test_voice import approve_by_voice

pytestmark = pytest.mark.usefixtures("quick_engine")

WILDFIRE = "wildfire layout"
SELECTED = re.compile(r'value="(fema|wildfire)" selected')


def choose(team, layout):
    header = team.aobd.content()
    keys = ("name", "number", "location", "time_zone")
    details = {key: header[f"incident.{key}"] for key in keys}
    return team.admin.post(f"/incidents/{team.incident}/details", data=details | {"layout": layout})


def layouts_held(person):
    return {one["id"]: one["layout"] for one in person.get("/sync/manifest").json["incidents"]}


def test_an_incidents_layout_reaches_devices_and_pdfs_and_changes_no_form(team):
    before = team.aobd.snapshot()
    assert layouts_held(team.pilot)[team.incident] == "fema"
    assert choose(team, "nwcg").status_code == 422
    assert choose(team, "wildfire").status_code == 302
    assert layouts_held(team.pilot)[team.incident] == "wildfire"
    assert team.aobd.snapshot() == before
    assert WILDFIRE in text_of(team.pilot.page(".pdf"))
    assert WILDFIRE not in text_of(team.pilot.page(".pdf?layout=fema"))
    refused = team.pilot.page(".pdf?layout=nwcg")
    assert (refused.status_code, "fema, wildfire" in refused.text) == (400, True)


def test_a_saved_set_up_brings_its_layout(team):
    choose(team, "wildfire")
    team.admin.post(f"/incidents/{team.incident}/set-up", data={"name": "Team 4"})
    start = re.search(r"/templates/\w+/incident", team.admin.get("/templates").text)[0]
    assert SELECTED.findall(team.admin.get(start).text) == ["wildfire"]
    period = {"starts": "2031-07-01T06:00", "ends": "2031-07-01T18:00"}
    made = team.admin.post(start, data={"name": "Next", "time_zone": "UTC"} | period)
    assert layouts_held(team.admin)[made.location.rpartition("/")[2]] == "wildfire"


def test_a_plan_follows_the_incident_or_its_planner_and_an_edition_keeps_its_layout(team):
    planner = Planner(team, team.previous)
    planner.keep_only("ics220")
    choose(team, "wildfire")
    planner.publish()
    choose(team, "fema")
    assert WILDFIRE in text_of(team.pilot.get(f"{planner.url}.pdf"))
    assert SELECTED.findall(planner.page().text) == ["fema"]
    planner.post("cover", layout="wildfire")
    assert SELECTED.findall(planner.page().text) == ["wildfire"]
    assert planner.post("cover", layout="nwcg").status_code == 400


def test_a_draft_with_an_open_conflict_says_so_and_the_approved_revision_does_not(team):
    theirs = team.osc.typing("tfr.radius", "8 NM")
    team.aobd.set("tfr.radius", "9 NM")
    team.osc.send(theirs)
    assert text_of(team.aobd.page(".pdf")).count("Open conflict") == 2
    assert "Open conflict" not in text_of(team.aobd.page(".pdf?revision=1"))
    assert "Open conflict" not in text_of(team.pilot.page(".pdf"))


def test_an_edition_keeps_saying_that_its_form_was_approved_by_voice_and_not_signed(team):
    approve_by_voice(team)
    planner = Planner(team)
    planner.keep_only("ics220")
    planner.publish(note="Approved by radio")
    assert team.osc.act("confirm") is None
    assert "Approved by voice · Not yet signed" in text_of(team.pilot.get(f"{planner.url}.pdf"))
    signed = text_of(team.pilot.page(".pdf"))
    assert all(words in signed for words in ("Given by: Cass Ortega", "Name: Jo Lindqvist"))
    assert "Not yet signed" not in signed
