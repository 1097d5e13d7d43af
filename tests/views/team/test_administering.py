import re
from html import unescape

import pytest

from tests.support.team import Team, words
from webapp.store.demo import LARGE_FIRE_ID
from webapp.store.team import accounts

INCIDENT = {"name": "Lost Horse", "number": "MT-XXX-1", "location": "46.1, -114.3", "time_zone": ""}
PERSON = {"username": "Lee", "name": "Lee Park", "password": "long enough", "positions": "HEBM"}


def held(person, incident):
    incidents = person.get("/sync/manifest").json["incidents"]
    return {one["id"]: one for one in incidents}.get(incident)


def test_a_new_incident_finds_its_time_zone_from_its_position(team):
    assert "America/Denver" in team.admin.get("/incidents/time-zone?location=46.1,-114.3").text
    page = team.admin.post("/incidents/new", data=INCIDENT).location
    header = held(team.admin, page.split("/")[-1])["header"]
    assert header["incident.time_zone"] == "America/Denver"
    assert header["incident.location"] == "N 46° 06.000' W 114° 18.000'"
    assert "no operational period yet" in words(team.admin.get(page))


def test_a_wrong_detail_is_named_and_what_was_typed_stays(team):
    for wrong, problem in (
        ({"name": " "}, "Enter the incident's name."),
        ({"name": "x" * 101}, "Use 100 characters at most."),
        ({"name": "a\0b"}, "control characters"),
        ({"location": ""}, "or choose a time zone"),
        ({"location": "\0", "time_zone": "UTC"}, "control characters"),
        *(({"time_zone": zone}, "from the list") for zone in ("Mars", "../x", "Factory", "\0")),
    ):
        for url in ("/incidents/new", f"/incidents/{team.incident}/details"):
            page = team.admin.post(url, data=INCIDENT | wrong)
            assert (page.status_code, problem in words(page)) == (422, True), wrong
            assert 'value="MT-XXX-1"' in page.text
    [incident] = team.admin.get("/sync/manifest").json["incidents"]
    assert incident["header"]["incident.name"] == "Cedar Gulch"


def test_a_position_with_no_hemisphere_is_offered_as_west(team):
    typed, meant = "ICP 43 12.5 x 122 38.25", "ICP N 43° 12.500' W 122° 38.250'"
    details = f"/incidents/{team.incident}/details"
    refused = team.admin.post(details, data=INCIDENT | {"location": typed})
    assert refused.status_code == 422
    assert "choose a time zone" not in words(refused)
    while_typing = team.admin.get("/incidents/time-zone", query_string={"location": typed})
    for page in (refused, while_typing):
        assert "no hemisphere" in words(page)
        assert f"Use {meant}" in words(page)
    taken = team.admin.get(unescape(re.search(r'hx-get="([^"]*take=[^"]*)"', refused.text)[1]))
    assert f'value="{meant}"' in unescape(taken.text)
    assert "America/Los_Angeles" in taken.text
    assert team.admin.post(details, data=INCIDENT | {"location": meant}).status_code == 302


def test_new_details_reach_the_forms_of_periods_that_are_not_over(team):
    team.add_upcoming_period()
    details = INCIDENT | {"time_zone": "America/Los_Angeles"}
    team.admin.post(f"/incidents/{team.incident}/details", data=details)
    forms = (team.previous, team.current, team.upcoming)
    assert [(team.aobd.content(f)["incident.name"], team.aobd.state(f)) for f in forms] == [
        ("Cedar Gulch", "approved"),
        ("Lost Horse", "updated"),
        ("Lost Horse", "draft"),
    ]
    assert "Alex Marsh changed the incident or the period" in words(team.aobd.page("/history"))


def period_page(form):
    incident, key, _ = form.split("/")
    return f"/incidents/{incident}/periods/{key}"


def test_a_period_s_end_can_be_changed(team):
    for wrong in ("2001-01-01T00:00", "soon", "2926-01-01T00:00"):
        page = team.admin.post(period_page(team.current), data={"ends": wrong})
        assert (page.status_code, f'value="{wrong}"' in page.text) == (422, True)
    team.admin.post(period_page(team.current), data={"ends": "2190-01-01T00:00"})
    assert (team.aobd.content()["period.to"], team.aobd.state()) == ("2190-01-01T00:00", "updated")


def test_a_period_can_be_removed_until_a_form_is_signed(team):
    team.add_upcoming_period()
    assert "A period stays" in team.admin.post(period_page(team.current), data={"remove": ""}).text
    team.admin.post(period_page(team.upcoming), data={"remove": ""})
    assert (bool(team.aobd.snapshot()), team.aobd.snapshot(team.upcoming)) == (True, None)


def test_the_whole_incident_is_no_period_to_end_or_remove(team):
    incident = team.admin.post("/incidents/new", data=INCIDENT).location
    for data in ({"ends": "2001-01-01T00:00"}, {"remove": ""}):
        assert team.admin.post(f"{incident}/periods/all", data=data).status_code == 404
    assert team.admin.get("/sync/manifest").status_code == 200


@pytest.fixture
def members(team):
    return f"/incidents/{team.incident}/members"


def test_a_new_member_can_sign_in_and_write(team, members):
    assert (
        "Lee Park is on the incident"
        in team.admin.post(members, data=PERSON, follow_redirects=True).text
    )
    assert team.app.test_client().post("/login", data=PERSON).status_code == 302
    assert team.lee.set("helicopters.h1.base", "H-1") is None


def test_a_wrong_member_is_not_added_and_what_was_typed_stays(team, members):
    for wrong, problem in (
        ({"username": "aobd"}, "has this username already"),
        *(({"username": name}, "with no spaces") for name in ("lee park", "..", "a/b", "\0")),
        ({"password": "short"}, "Use 8 characters or more."),
        ({"positions": "KING"}, "at least one position"),
    ):
        page = team.admin.post(members, data=PERSON | wrong)
        assert (page.status_code, problem in words(page)) == (422, True), wrong
        assert ('value="Lee Park"' in page.text, "long enough" in page.text) == (True, False)
    assert "Lee Park" not in team.admin.get(members).text


def test_adding_a_member_again_takes_no_position_away(team, members):
    team.admin.post(members, data={"username": "aobd", "positions": "OSC"})
    assert held(team.aobd, team.incident)["positions"] == ["AOBD", "OSC"]


def test_a_member_s_changes_are_made_together_or_not_at_all(team, members):
    changes = {"positions": ["OSC", "KING"], "is_admin": "on"}
    assert team.admin.post(f"{members}/pilot", data=changes | {"password": "x"}).status_code == 422
    assert held(team.pilot, team.incident)["positions"] == ["PILOT"]
    assert team.pilot.get(members).status_code == 403
    team.admin.post(f"{members}/pilot", data=changes)
    assert held(team.pilot, team.incident)["positions"] == ["OSC"]
    assert team.pilot.get(members).status_code == 200


def test_someone_with_no_position_has_left(team, members):
    team.admin.post(f"{members}/aobd")
    assert (held(team.aobd, team.incident), team.aobd.page().status_code) == (None, 404)
    assert "Dana Whitfield signed the form" in words(team.osc.page("/history"))


def test_a_reset_password_signs_its_owner_out_and_an_administrator_stays_one(team, members):
    pilot = team.pilot
    for username in ("pilot", "admin"):
        team.admin.post(
            f"{members}/{username}", data={"positions": "PILOT", "password": "long enough"}
        )
    assert pilot.get("/sync/manifest").status_code == 401
    assert team.admin.get(members).status_code == 200


def test_a_corrected_location_brings_its_zone_unless_the_zone_was_chosen(team):
    def zone_after(**changes):
        team.admin.post(f"/incidents/{team.incident}/details", data=INCIDENT | changes)
        return team.aobd.content()["incident.time_zone"]

    assert zone_after() == "America/Denver"
    assert zone_after(location="44.1, -121.3", time_zone="America/Denver") == "America/Los_Angeles"
    assert zone_after(location="44.1, -121.3", time_zone="UTC") == "UTC"
    assert zone_after(time_zone="UTC") == "UTC"


def test_a_closed_account_is_no_working_member(team, members):
    def places():
        acknowledged = words(team.aobd.page("/readers"))
        return "/members/pilot" in team.admin.get(members).text, "Riley Stone" in acknowledged

    assert places() == (True, True)
    with team.app.app_context():
        accounts.close(accounts.find_user("pilot"))
    assert places() == (False, False)
    added = team.admin.post(members, data={"username": "pilot", "positions": "AOBD"})
    assert (added.status_code, "This account is closed" in added.text) == (422, True)


def test_the_demo_s_large_fire_is_on_the_wildfire_layout(team):
    Team(team.app, LARGE_FIRE_ID)
    layouts = {
        one["id"]: one["layout"] for one in team.pilot.get("/sync/manifest").json["incidents"]
    }
    assert layouts == {team.incident: "fema", LARGE_FIRE_ID: "wildfire"}
