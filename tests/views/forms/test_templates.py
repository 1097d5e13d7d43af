import re

from tests.support.team import words
from webapp.store.backups.verification import verify

FIRST_PERIOD = {"starts": "2031-07-01T06:00", "ends": "2031-07-01T18:00"}
NEW_INCIDENT = {"name": "Next Fire", "time_zone": "UTC"}


def offered(person, incident=None):
    forms = person.get(f"/sync/templates/{incident or person.team.incident}").json["forms"]
    return {one["name"]: one["content"] for saved in forms.values() for one in saved}


def links(person, ending):
    return re.findall(rf'"(/templates/\w+/{ending})"', person.get("/templates").text)


def test_a_form_s_template_reaches_its_editors_without_what_belongs_to_one_day(team):
    team.aobd.set("sunrise", "0555")
    key = f"templates/{team.incident}"
    before = team.osc.get("/sync/manifest").json["documents"][key]
    assert "“<Usual>” is saved" in words(team.aobd.submit("/template", name=" <Usual> "))
    assert team.osc.get("/sync/manifest").json["documents"][key] != before
    values = offered(team.osc)["<Usual>"]["values"]
    assert values["helicopters.h2.n_number"] == team.aobd.content()["helicopters.h2.n_number"]
    assert values.keys().isdisjoint({"sunrise", "incident.name", "prepared_by.name"})
    for person in (team.pilot, team.coml):
        assert (offered(person), "Usual" in person.get("/templates").text) == ({}, False)
    assert team.hebm.submit("/template", name="Part of it").status_code == 403


def test_a_division_s_template_suits_any_division(team):
    division = team.form("ics204-a")
    team.resl.submit("/template", division, name="Line")
    values = offered(team.resl)["Line"]["values"]
    assert values
    assert team.resl.content(division)["division"]
    assert "division" not in values


def test_only_its_author_takes_a_template_elsewhere_and_never_a_sensitive_one(team):
    team.coml.submit("/template", team.form("ics205"), name="Channels")
    team.coml.submit("/template", team.form("ics205a"), name="Cell phones")
    visitor = team.outsider()
    other = team.admin.post("/incidents/new", data=NEW_INCIDENT).location
    for username in ("coml", "visitor"):
        team.admin.post(f"{other}/members", data={"username": username, "positions": "COML"})
    other_id = other.rpartition("/")[2]
    assert offered(team.coml).keys() == {"Channels", "Cell phones"}
    assert offered(team.coml, other_id).keys() == {"Channels"}
    assert offered(visitor, other_id) == offered(team.admin) == {}


def test_a_template_needs_a_name_of_its_own_and_is_deleted_by_its_author(team):
    team.aobd.submit("/template", name="Usual")
    for name, said in (("usual", "this name already"), (" ", "Enter a name"), ("x" * 61, "60")):
        page = team.aobd.submit("/template", name=name)
        assert (page.status_code, said in words(page)) == (422, True)
    [delete] = links(team.aobd, "delete")
    assert (links(team.admin, "delete"), links(team.osc, "delete")) == ([delete], [])
    assert team.osc.post(delete).status_code == 403
    assert "is deleted" in words(team.aobd.post(delete, follow_redirects=True))
    assert offered(team.osc) == {}


def test_a_new_incident_starts_with_a_saved_set_up_s_members_and_drafts(team):
    team.admin.post(f"/incidents/{team.incident}/set-up", data={"name": "Team 4"})
    [start] = links(team.admin, "incident")
    assert start in team.admin.get("/incidents/new").text
    assert "Team 4" not in team.aobd.get("/templates").text
    for bad in ({"ends": "2031-07-01T05:00"}, {"starts": "soon"}, {"time_zone": "Mars"}):
        page = team.admin.post(start, data=NEW_INCIDENT | FIRST_PERIOD | bad)
        assert (page.status_code, 'value="Next Fire"' in page.text) == (422, True)
    assert len(team.admin.get("/sync/manifest").json["incidents"]) == 1

    new = team.admin.post(start, data=NEW_INCIDENT | FIRST_PERIOD).location.rpartition("/")[2]
    form = f"{new}/20310701T0600/ics220"
    content = team.aobd.content(form)
    # None of the demo's missions is a standing one.
    assert content.rows == team.aobd.content().rows | {"missions": []}
    assert (content["incident.name"], content["tfr.number"]) == ("Next Fire", "6/0417")
    assert "tfr.number" in team.aobd.snapshot(form)["draft"]["carried"]
    assert (team.aobd.state(form), team.pilot.snapshot(form)["released"]) == ("draft", None)
    assert team.resl.snapshot(team.form("ics204-a", form))["started"]
    assert not team.resl.snapshot(f"{new}/all/ics211")["started"]
    assert "started from a saved set-up" in words(team.aobd.page("/history", form))
    assert verify(team.app.config["SETTINGS"].database_url).problems == []
