import re
from datetime import UTC, datetime, timedelta

import pytest
from sqlalchemy import delete, event, update

from tests.support.team import Device, words
from webapp.store.db.database import db
from webapp.store.team import accounts, tokens
from webapp.store.team.sign_ins import SignIn
from webapp.views.http.sessions import SIGNED_OUT_COOKIE

IPAD = "Mozilla/5.0 (iPad; CPU OS 17_4 like Mac OS X) Version/17.4 Mobile/15E148 Safari/604.1"


pytestmark = pytest.mark.usefixtures("quick_passwords")


def signed_in(team, username="aobd"):
    client = team.app.test_client()
    client.environ_base |= {"HTTP_USER_AGENT": IPAD, "REMOTE_ADDR": "10.0.0.7"}
    client.post("/login", data={"username": username, "password": "demo"})
    return client


def standing(client):
    answer = client.get("/sync/manifest")
    if answer.status_code == 200:
        return "signed in"
    return "revoked" if "X-Airboss-Revoked" in answer.headers else "signed out"


def listed(person, page):
    return re.findall(r'name="device" value="(\w+)"', person.get(page).text)


def behind_the_app(team, statement):
    with team.app.app_context():
        db.session.execute(statement)
        db.session.commit()


def test_a_person_revokes_one_lost_device_and_their_others_go_on(team):
    lost = signed_in(team)
    said = words(team.aobd.get("/account"))
    assert "iPad, Safari Last seen within the last half hour, at 10.0.0.7" in said
    [device] = listed(team.aobd, "/account")
    revoke = {"do": "revoke", "device": device}
    assert team.osc.post("/account", data=revoke).status_code == 404
    assert standing(lost) == "signed in"
    team.aobd.post("/account", data=revoke)
    assert (standing(lost), standing(team.aobd.client)) == ("revoked", "signed in")
    assert 'id="revoked"' in lost.get("/incidents", follow_redirects=True).text
    lost.post("/login", data={"username": "aobd", "password": "demo"})
    assert standing(lost) == "signed in"


def test_revoking_all_of_one_s_own_spares_the_device_in_hand(team):
    lost, in_hand = signed_in(team), signed_in(team)
    page = in_hand.post("/account", data={"do": "revoke-all"}, follow_redirects=True)
    assert "are revoked" in page.text
    assert (standing(lost), standing(in_hand)) == ("revoked", "signed in")
    assert standing(team.osc.client) == "signed in"


def test_a_new_password_leaves_a_device_its_forms_until_it_is_revoked(team):
    lost = signed_in(team)
    member = f"/incidents/{team.incident}/members/aobd"
    team.admin.post(member, data={"positions": "AOBD", "password": "long enough"})
    assert standing(lost) == "signed out"
    assert "still holds its forms" in team.admin.get("/admin/people/aobd").text
    [device] = listed(team.admin, "/admin/people/aobd")
    team.admin.post("/admin/people/aobd", data={"do": "revoke", "device": device})
    assert standing(lost) == "revoked"


@pytest.mark.parametrize("how", ["with signal", "without signal", "by signing in as another"])
def test_signing_out_ends_a_copy_of_the_cookie_too(team, how):
    client, copy = signed_in(team), team.app.test_client()
    copy.set_cookie("airboss_session", client.get_cookie("airboss_session").value)
    assert standing(copy) == "signed in"
    if how == "with signal":
        client.post("/logout")
    elif how == "without signal":
        client.set_cookie(SIGNED_OUT_COOKIE, "1")
        client.get("/login")
    else:
        client.post("/login", data={"username": "osc", "password": "demo"})
    assert (standing(copy), listed(team.admin, "/admin/people/aobd")) == ("signed out", [])


def test_a_closed_account_opens_nothing_until_it_is_reopened(team):
    with team.app.app_context():
        bearer = {"Authorization": f"Bearer {tokens.make_token(accounts.find_user('aobd'), 'T')}"}
    invite = {"position": "PILOT", "hours": "1", "places": "1"}
    made = team.aobd.post(f"/incidents/{team.incident}/invitations", data=invite)
    stranger, join = team.app.test_client(), f"/join/{made.location.rpartition('/')[2]}"

    def ways_in():
        api = stranger.get("/api/v1/incidents", headers=bearer)
        return standing(signed_in(team)), api.status_code, stranger.get(join).status_code

    team.admin.post("/admin/people/aobd", data={"do": "close"})
    assert (standing(team.aobd.client), ways_in()) == ("revoked", ("signed out", 401, 410))
    assert "Dana Whitfield aobd Closed" in words(team.admin.get("/admin/people"))
    team.admin.post("/admin/people/aobd", data={"do": "reopen"})
    assert (standing(team.aobd.client), ways_in()) == ("revoked", ("signed in", 200, 200))


def test_anyone_can_close_their_own_account_but_the_last_administrator(team):
    assert team.pilot.post("/account", data={"do": "close"}).location == "/login"
    assert "someone else an administrator" in team.admin.post("/account", data={"do": "close"}).text
    assert (standing(team.pilot.client), standing(team.admin.client)) == ("revoked", "signed in")


def test_a_sign_in_that_a_restore_has_lost_holds_and_is_listed_again(team):
    client = signed_in(team)
    behind_the_app(team, delete(SignIn))
    assert standing(client) == "signed in"
    assert len(listed(Device(team, "aobd"), "/account")) == 1


def test_a_poll_asks_once_who_it_is_and_rarely_notes_the_time(team):
    client, statements = signed_in(team), []

    def poll():
        statements.clear()
        standing(client)
        return [text.split()[0] for text in statements if re.search("sign_ins|FROM users", text)]

    def note(_connection, _cursor, statement, *_):
        statements.append(statement)

    standing(client)
    with team.app.app_context():
        engine = db.engine
    event.listen(engine, "before_cursor_execute", note)
    try:
        assert poll() == ["SELECT"]
        earlier = datetime.now(UTC) - timedelta(hours=2)
        behind_the_app(team, update(SignIn).values(seen_at=earlier.isoformat()))
        assert "about 2 hours ago" in team.admin.get("/admin/people/aobd").text
        assert (poll().count("UPDATE"), poll()) == (1, ["SELECT"])
    finally:
        event.remove(engine, "before_cursor_execute", note)


def test_a_browser_keeps_the_app_s_files_whoever_signs_in(team):
    script = re.search(r'src="(/assets/[^"]+\.js)"', team.aobd.get("/account").text)[1]
    assert "Cookie" not in team.aobd.get(script).vary
    assert "Cookie" in team.aobd.get("/account").vary
