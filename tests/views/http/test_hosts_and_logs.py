from dataclasses import replace
from ipaddress import IPv4Address
from types import SimpleNamespace

import pytest

from tests.support.shared_app import on_sqlite
from webapp.settings import CannotStart, Settings
from webapp.views.http import request_log

pytestmark = on_sqlite


def answered(team, *hosts):
    client = team.app.test_client()
    return [h for h in hosts if client.get("/login", headers={"Host": h}).status_code == 200]


def test_only_loopback_s_names_are_answered_unless_more_are_set(team, monkeypatch):
    own = ["localhost:8220", "LOCALHOST.", "127.0.0.1", "[::1]:8220", "camp.localhost"]
    named = ["ops.example:8443", "a.fire.example"]
    others = ["localhost.example", "127.0.0.1.example", "xops.example", "10.0.0.5", "a b"]
    assert answered(team, *own, *named, *others) == own
    refusal = team.aobd.get("/login", headers={"Host": "ops.example"})
    assert (refusal.status_code, "AIRBOSS_HOSTS" in refusal.text) == (400, True)
    health = team.aobd.get("/health", headers={"Host": "10.0.0.5"})
    assert health.json == {"status": "ok", "database": "ok"}

    monkeypatch.setenv("AIRBOSS_HOSTS", "Ops.example, *.fire.example")
    settings = replace(team.app.config["SETTINGS"], hosts=Settings.from_environment().hosts)
    monkeypatch.setitem(team.app.config, "SETTINGS", settings)
    assert answered(team, *own, *named, *others) == own + named
    monkeypatch.setenv("AIRBOSS_HOSTS", "https://ops.example")
    with pytest.raises(CannotStart, match="no scheme or port"):
        Settings.from_environment()


def test_a_camp_answers_to_its_name_and_to_the_addresses_that_it_has_now(team, monkeypatch):
    camp = SimpleNamespace(name="airboss.local", addresses=[IPv4Address("10.0.0.5")])
    monkeypatch.setitem(team.app.extensions, "camp", camp)
    hosts = ["airboss.local:8220", "10.0.0.5:8220", "10.0.0.6:8220", "other.local"]
    assert answered(team, *hosts) == hosts[:2]
    camp.addresses = [IPv4Address("10.0.0.6")]
    assert answered(team, *hosts) == [hosts[0], hosts[2]]


def test_the_log_tells_who_came_and_what_was_refused_and_keeps_no_secret(team, caplog):
    team.app.extensions["logged_at"].clear()
    client = team.app.test_client()
    for username, password in (("my-secret", "secret"), ("aobd", "secret"), ("aobd", "demo")):
        client.post("/login", data={"username": username, "password": password})
    for path in (
        "/setup/secret",
        "/join/secret?secret",
        "/form/secret/form.pdf",
        "/secret",
        "/incidents/a%0Ab%1B",
    ):
        client.get(path)
    client.post("/logout")
    for _ in range(3):
        client.get("/sync/manifest")
    assert [message.removesuffix(" at 127.0.0.1)") for message in caplog.messages] == [
        "Not signed in: unknown username (nobody",
        "Refused with 401: POST /login (nobody",
        "Not signed in: aobd, wrong password (nobody",
        "Signed in: Unknown device (aobd",
        "Refused with 410: GET /setup/<token> (nobody",
        "Refused with 404: GET /join/<token> (nobody",
        "Refused with 404: GET /form/<token>/form.pdf (nobody",
        "Refused with 404: GET /incidents/a?b? (aobd",
        "Signed out (aobd",
        "Refused with 401: GET /sync/manifest (nobody",
    ]


def test_a_failure_is_logged_by_its_place_in_the_code_and_gets_a_page(team, caplog, monkeypatch):
    def fail(incident_id, token):
        raise ValueError(token)

    monkeypatch.setitem(team.app.view_functions, "invitations.show", fail)
    monkeypatch.setattr(request_log, "SLOW_SECONDS", 0)
    answer = team.aobd.get(f"/incidents/{team.incident}/invitations/secret")
    assert (answer.status_code, "Go to the incident" in answer.text) == (500, True)
    for expected in ("ValueError in GET /incidents/", "in fail", "Failed with 500", "Slow, "):
        assert expected in caplog.text
    assert "secret" not in caplog.text + answer.text
