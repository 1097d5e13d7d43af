from concurrent.futures import ThreadPoolExecutor

import pytest

from tests.support.camp import pitch_camp
from tests.support.team import words
from webapp.ics.positions import TITLES
from webapp.store.db.models import User
from webapp.store.team import accounts, invitations
from webapp.store.team.incidents import incidents_of

NEWCOMER = {"name": "Sam <Hale>", "username": "Sam ", "password": "long enough"}


def invite(person, **choices):
    usual = {"position": "PILOT", "hours": "12", "places": "50"}
    return person.post(f"/incidents/{person.team.incident}/invitations", data=usual | choices)


def link_in(invited):
    return f"/join/{invited.location.rpartition('/')[2]}"


def join(person, link):
    return person.post(link, data={"as": person.id}, follow_redirects=True)


def held_by(team, username):
    with team.app.app_context():
        user = accounts.find_user(username)
        return user and [code for held in incidents_of(user).values() for code in held]


def test_a_newcomer_and_someone_with_an_account_join_by_one_code_and_get_no_more(team):
    invited = invite(team.aobd)
    phone, more = team.app.test_client(), {"position": "IC", "positions": "IC", "is_admin": "on"}
    assert "Dana Whitfield invites you as Pilot" in words(phone.get(link_in(invited)))
    welcome = phone.post(link_in(invited), data=NEWCOMER | more, follow_redirects=True)
    assert "You are on Cedar Gulch" in words(welcome)
    assert phone.get(f"/incidents/{team.current}").status_code == 200
    assert phone.get("/incidents/new").status_code == 403
    for person in (team.sof, team.sof, team.pilot):
        assert "You are on Cedar Gulch" in words(join(person, link_in(invited)))
    assert (held_by(team, "sam"), held_by(team, "sof")) == (["PILOT"], ["PILOT", "SOF"])
    assert "2 of 50 joined Sam <Hale> sam" in words(team.aobd.get(invited.location))


def test_people_invite_only_for_positions_below_their_own():
    def offered(*held):
        return invitations.invitable(User(is_admin=False), list(held))

    helibase = ["HMGB", "ABRO", "DECK", "TOLC", "PILOT"]
    assert offered("AOBD") == ["ASGS", "ATGS", "HLCO", "HEBM", "FWBM", *helibase]
    assert offered("HEBM", "COML") == [*helibase, "COMT"]
    assert offered("PILOT", "SOF") == []
    assert set(offered("IC")) == TITLES.keys() - {"IC"}
    assert invitations.invitable(User(is_admin=True), []) == list(TITLES)


def test_a_bad_invitation_is_refused_and_a_higher_one_is_not_shown(team):
    for bad, said in (
        ({"position": "OSC"}, "positions that you can invite for"),
        ({"hours": "9999"}, "how long"),
        *(({"places": places}, "from 1 to 200") for places in ("0", "201", "²", "")),
    ):
        page = invite(team.aobd, **bad)
        assert (page.status_code, said in words(page)) == (422, True)
    higher = invite(team.admin, position="IC").location
    assert higher not in team.aobd.get(higher.rpartition("/")[0]).text
    assert team.aobd.get(higher).status_code == 404
    assert team.aobd.post(higher, data={"revoke": ""}).status_code == 404


@pytest.mark.parametrize("why", ["revoked", "expired", "used it", "no longer invite"])
def test_a_closed_invitation_says_why_and_makes_no_account(team, monkeypatch, why):
    invited = invite(team.aobd, places="1")
    {
        "revoked": lambda: team.osc.post(invited.location, data={"revoke": ""}),
        "expired": lambda: monkeypatch.setattr(invitations, "utc_now", lambda: "2999"),
        "used it": lambda: join(team.outsider(), link_in(invited)),
        "no longer invite": lambda: team.give("aobd", "PILOT"),
    }[why]()
    page = team.app.test_client().post(link_in(invited), data=NEWCOMER)
    assert (page.status_code, why in words(page), "Cedar" in page.text) == (410, True, False)
    assert held_by(team, "sam") is None
    assert "/join/" not in team.osc.get(invited.location).text


def test_closing_an_account_closes_its_invitations(team):
    link = link_in(invite(team.aobd))
    with team.app.app_context():
        accounts.close(accounts.find_user("aobd"))
    assert join(team.sof, link).status_code == 410


def test_two_people_cannot_both_take_the_last_place(team):
    link, people = link_in(invite(team.aobd, places="1")), [team.sof, team.medl, team.coml]
    with ThreadPoolExecutor() as pool:
        statuses = pool.map(lambda person: join(person, link).status_code, people)
    assert sorted(statuses) == [200, 410, 410]


def test_a_taken_username_keeps_what_was_typed_and_opens_no_account(team):
    link = link_in(invite(team.aobd))
    page = team.app.test_client().post(link, data=NEWCOMER | {"username": "osc"})
    assert (page.status_code, "has this username already" in words(page)) == (422, True)
    assert 'value="Sam &lt;Hale&gt;"' in page.text
    # The form was opened before someone else signed in on the same tablet.
    assert team.osc.post(link, data=NEWCOMER).status_code == 422
    assert held_by(team, "osc") == ["OSC"]


def test_someone_who_is_removed_loses_only_that_position_and_cannot_come_back(team):
    invited = invite(team.aobd)
    assert "your own" in words(join(team.aobd, link_in(invited)))
    join(team.sof, link_in(invited))
    for person in (team.sof, team.pilot):
        team.aobd.post(invited.location, data={"withdraw": person.id})
    assert join(team.sof, link_in(invited)).status_code == 410
    assert (held_by(team, "sof"), held_by(team, "pilot")) == (["SOF"], ["PILOT"])


def test_in_a_camp_the_code_names_the_server_and_not_the_inviter_s_loopback(
    team, tmp_path, monkeypatch
):
    invited = invite(team.admin)
    assert "Other devices cannot reach" in words(team.admin.get(invited.location))
    pitch_camp(team.app, tmp_path, monkeypatch)
    said = words(team.admin.get(invited.location))
    assert f"https://airboss.local:8443{link_in(invited)}" in said
    assert ("http://10.0.0.2:8443/" in said, "localhost" in said) == (True, False)


def test_the_administrator_s_tick_outlives_a_password_that_is_too_short(team):
    typed = {"positions": "PILOT", "is_admin": "on", "password": "short"}
    page = team.admin.post(f"/incidents/{team.incident}/members/pilot", data=typed)
    assert page.status_code == 422
    assert "checked" in page.text.partition('name="is_admin"')[2].partition(">")[0]
