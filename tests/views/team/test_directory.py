"""Contacts from a real OpenLDAP, through the import page."""

import html
import re
import socket
from dataclasses import replace

import pytest

from tests.support.openldap import openldap
from tests.support.reading import contacts
from tests.support.team import words
from webapp.exchange.directory import SearchFailed, search
from webapp.settings import CannotStart, Settings


@pytest.fixture(scope="module")
def server():
    with openldap() as running:
        yield running


@pytest.fixture
def directory(server):
    return server[0]


@pytest.fixture
def page(team, directory, monkeypatch):
    settings = replace(team.app.config["SETTINGS"], directory=directory)
    monkeypatch.setitem(team.app.config, "SETTINGS", settings)
    return f"/incidents/{team.current.rpartition('/')[0]}/import"


def names(directory, typed):
    return [re.search("FN:(.*)", card)[1] for card in search(directory, typed).cards]


def values(response, name):
    found = re.findall(rf'name="{name}"\s+value="([^"]*)"', response.text)
    # A browser sends each line break as CR LF.
    return [html.unescape(value).replace("\n", "\r\n") for value in found]


def test_people_from_two_searches_are_previewed_and_imported(team, page):
    assert "Or search the directory" in team.coml.get(page).text
    first = team.coml.post(f"{page}/directory", data={"words": "peña"})
    assert "Luis Peña Air Support; nights, 541-555-0102, luis@example.org" in words(first)
    second = team.coml.post(
        f"{page}/directory", data={"words": "okafor", "card": values(first, "card")}
    )
    assert second.text.count("checked") == 1
    chosen = {"card": values(second, "card")}
    preview = team.coml.post(page, data=chosen)
    assert "Rae Okafor" in words(preview)
    team.coml.post(page, data=chosen | {key: values(preview, key) for key in ("about", "seal")})
    content = team.coml.content(team.form("ics205a"))
    imported = {name: methods for name, _, methods in contacts(content)}
    assert imported["Rae Okafor"] == [("phone", "541-555-0177"), ("pager", "541-555-0178")]
    assert imported["Luis Peña"] == [("cell", "541-555-0102"), ("email", "luis@example.org")]


def test_the_search_is_for_the_205a_s_editors_and_says_what_it_found(team, page):
    def answer(typed):
        return team.coml.post(f"{page}/directory", data={"words": typed}).text

    assert "directory" not in team.aobd.get(page).text
    assert team.aobd.post(f"{page}/directory", data={"words": "luis"}).status_code == 403
    assert "Type 2 to 100 letters" in answer(" , ")
    assert "Nobody in the directory matches" in answer("nobody")
    assert "only some of those" in answer("crew")
    assert "<b>" not in answer("dispatch")


def test_each_word_must_match_over_either_kind_of_tls(server):
    directory, ldaps = server
    assert names(directory, "Okafor, Rae") == ["Rae Okafor"]
    assert names(replace(directory, url=ldaps), "luis nights") == ["Luis Peña"]
    assert names(replace(directory, user="", password=""), "luis okafor") == []


def test_what_is_typed_is_text_and_never_part_of_the_filter(directory):
    for typed in ("*", "(east*)", "\\2a"):
        assert names(directory, typed) == ["Dispatch (east*) <b>"]
    assert names(directory, "x)(cn=*") == []


@pytest.mark.parametrize(
    ("wrong", "cause"),
    [
        ({"password": "wrong"}, "refused Airboss's sign-in"),
        ({"base": "dc=elsewhere"}, "Check AIRBOSS_LDAP_BASE"),
        ({"filter": "(cn"}, "AIRBOSS_LDAP_FILTER"),
        ({"authorities": None}, "certificate is not trusted"),
        ({"authorities": "absent.pem"}, "AIRBOSS_LDAP_CA_FILE is no readable file"),
    ],
)
def test_a_wrong_setting_is_named(directory, wrong, cause):
    with pytest.raises(SearchFailed, match=cause):
        search(replace(directory, **wrong), "luis")


def test_a_certificate_for_another_name_and_a_server_without_tls_are_refused(server):
    directory, ldaps = server
    with pytest.raises(SearchFailed, match="Hostname mismatch"):
        search(replace(directory, url=ldaps.replace("127.0.0.1", "localhost")), "luis")
    with openldap(tls=False) as (bare, _), pytest.raises(SearchFailed, match="offers no TLS"):
        search(bare, "luis")


def test_a_silent_or_absent_directory_is_given_up_on(directory):
    with socket.create_server(("127.0.0.1", 0)) as silent:
        there = replace(directory, url=f"ldap://127.0.0.1:{silent.getsockname()[1]}", seconds=1)
        with pytest.raises(SearchFailed, match="did not answer within 1 s"):
            search(there, "luis")
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        with pytest.raises(SearchFailed, match="cannot be reached"):
            search(replace(directory, url=f"ldap://127.0.0.1:{closed.getsockname()[1]}"), "luis")


def test_the_settings_are_checked_at_the_start_and_the_demo_has_no_directory(monkeypatch):
    for name, value, lacking in (
        ("URL", "example.org", "URL must be"),
        ("URL", "ldaps://example.org", "BASE"),
        ("USER", "cn=airboss", "BASE"),
        ("BASE", "dc=example,dc=org", "PASSWORD"),
    ):
        monkeypatch.setenv(f"AIRBOSS_LDAP_{name}", value)
        with pytest.raises(CannotStart, match=lacking):
            Settings.from_environment()
    monkeypatch.setenv("AIRBOSS_LDAP_PASSWORD", "sésame")
    assert Settings.from_environment().directory.password == "sésame"
    assert "sésame" not in repr(Settings.from_environment())
    assert Settings.from_environment(demo=True).directory is None
