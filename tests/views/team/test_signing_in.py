from concurrent.futures import ThreadPoolExecutor
from functools import partial

from tests.support.team import words
from webapp.views.http import throttle
from webapp.views.http.sessions import SIGNED_OUT_COOKIE
from webapp.views.http.throttle import Throttle, TooManyTries


def sign_in(client, username="aobd", password="demo", address="10.0.0.1", **query):
    typed = {"username": username, "password": password}
    return client.post(
        "/login", data=typed, query_string=query, environ_base={"REMOTE_ADDR": address}
    )


def is_signed_in(client):
    return client.get("/sync/manifest").status_code == 200


def test_signing_in_leads_back_to_the_page_that_was_asked_for(team):
    client = team.app.test_client()
    login = client.get("/now/ics220.pdf?copies=2").location
    wrong = client.post(login, data={"username": "aobd", "password": "Demo"})
    assert (wrong.status_code, 'value="aobd"' in wrong.text) == (401, True)
    assert not is_signed_in(client)
    right = client.post(login, data={"username": "Aobd ", "password": "demo"})
    assert right.location == "/now/ics220.pdf?copies=2"
    cookie = client.get_cookie("airboss_session")
    assert (cookie.http_only, cookie.same_site, bool(cookie.expires)) == (True, "Lax", True)
    client.post("/logout")
    assert not is_signed_in(client)


def test_an_unknown_name_gets_the_answer_of_a_wrong_password(team, quick_passwords):
    for username in ("aobd", "nobody", "", "\0", "x" * 5000):
        response = sign_in(team.app.test_client(), username, "wrong")
        assert (response.status_code, "do not match" in response.text) == (401, True)


def test_signing_in_never_leads_to_another_site(team, quick_passwords):
    host = "example.com"
    for target in (f"https://{host}", f"//{host}", f"/\\{host}", f"/\t/{host}", host, "/a\r\nb: c"):
        assert sign_in(team.app.test_client(), next=target).location == "/", target


def test_signing_out_with_no_signal_ends_the_session_at_the_next_request(team, quick_passwords):
    client = team.aobd.client
    client.set_cookie(SIGNED_OUT_COOKIE, "1")
    assert not is_signed_in(client)
    assert client.get_cookie("airboss_session") is None
    sign_in(client, "osc")
    assert client.get("/sync/manifest", headers=team.osc.headers).status_code == 200


def test_a_new_password_signs_out_the_other_devices(team):
    other = team.app.test_client()
    sign_in(other)
    change = partial(team.aobd.post, "/password", follow_redirects=True)
    assert "not your password" in change(data={"current": "x", "password": "long enough"}).text
    assert "8 characters or more." in change(data={"current": "demo", "password": "short"}).text
    assert is_signed_in(other)
    assert "is changed" in change(data={"current": "demo", "password": "long enough"}).text
    assert (is_signed_in(team.aobd.client), is_signed_in(other)) == (True, False)
    assert sign_in(other, password="long enough").status_code == 302


def test_guessing_holds_up_one_name_at_one_address_and_nobody_else(
    team, quick_passwords, monkeypatch
):
    now, client = [0], team.app.test_client()
    monkeypatch.setattr(team.app.extensions["throttle"], "clock", lambda: now[0])
    for username in ("aobd", "AOBD", " aobd", "Aobd", "aobd "):
        assert sign_in(client, username, "guess").status_code == 401
    held_up = sign_in(client)
    assert (held_up.status_code, held_up.headers["Retry-After"]) == (429, "5")
    assert "Wait 5 seconds" in words(held_up)
    assert not is_signed_in(client)
    assert is_signed_in(team.aobd.client)
    assert sign_in(team.app.test_client(), "osc").status_code == 302
    assert sign_in(team.app.test_client(), address="10.0.0.2").status_code == 302
    now[0] = 5
    assert sign_in(client).status_code == 302
    assert sign_in(client, password="slip").status_code == 401


def test_the_password_page_is_no_way_round_it(team, quick_passwords):
    tries = [team.aobd.post("/password", data={"current": "guess"}) for _ in range(6)]
    assert [response.status_code for response in tries] == [422] * 5 + [429]


def wait_for(limit, asker="asker"):
    try:
        limit.count_try(asker)
    except TooManyTries as error:
        return error.seconds
    return 0


def test_the_wait_doubles_up_to_a_minute_and_is_forgotten():
    now, waits = [0], []
    limit = Throttle(lambda: now[0])
    while len(waits) < 7:
        if seconds := wait_for(limit):
            assert wait_for(limit) == seconds
            waits.append(seconds)
            now[0] += seconds
    assert waits == [5, 10, 20, 40, 60, 60, 60]
    now[0] += throttle.FORGOTTEN_AFTER
    wait_for(limit, "someone else")
    assert list(limit.tries) == ["someone else"]


def test_guesses_that_are_sent_all_at_once_count_too():
    with ThreadPoolExecutor(8) as pool:
        waits = list(pool.map(wait_for, [Throttle(lambda: 0)] * 40))
    assert waits.count(0) == throttle.FREE_TRIES
