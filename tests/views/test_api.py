"""What another system can read with a token."""

import re
from pathlib import Path

from tests.support.team import words
from tests.support.tokens import message, system_of
from webapp.store.db.database import db
from webapp.store.team.tokens import Token

DOCS = Path(__file__).parents[2] / "docs/running/api.md"


def form_url(team, name="ics220"):
    return f"/api/v1/incidents/{team.incident}/periods/current/forms/{name}"


def revoke(person, owner):
    token_id = re.search(r'name="id" value="(\w+)"', owner.get("/tokens").text)[1]
    return person.post("/tokens/revoke", data={"id": token_id})


def test_links_lead_from_the_incidents_to_each_form_file_and_the_roster(team):
    system = system_of(team.resl)
    [incident] = system.get("/api/v1/incidents").json["incidents"]
    assert system.get(f"/api/v1/incidents/{team.incident}").json == incident
    assert incident["name"] == "Cedar Gulch"
    periods = {period["key"]: period for period in system.get(incident["periods"]).json["periods"]}
    period = system.get(periods[incident["current_period"]]["url"]).json
    assert period["to"] == team.ends
    assert {"ics220", "ics205a"} < {form["name"] for form in period["forms"]}
    for form in period["forms"]:
        page = team.resl.page(".json", team.form(form["name"]))
        assert system.get(form["url"]).json == page.json
    assert system.get(incident["roster"]).json["resources"][0]["name"]


def test_only_an_editor_s_token_gets_the_draft_and_is_told_that_it_is_one(team):
    editor, reader = system_of(team.aobd), system_of(team.pilot)
    team.bring_to("updated")
    draft = editor.get(form_url(team))
    assert draft.json["remarks"] == "Not yet approved"
    assert draft.headers["X-Airboss-Standing"] == "draft"
    for approved in (reader.get(form_url(team)), editor.get(f"{form_url(team)}?revision=approved")):
        assert "Not yet approved" not in approved.text
        assert approved.headers["X-Airboss-Standing"] == "approved"
        assert approved.headers["X-Airboss-Revision"] == "1"
    assert team.aobd.act("complete") is None
    assert editor.get(f"{form_url(team)}?revision=2").status_code == 200
    assert reader.get(f"{form_url(team)}?revision=2").status_code == 404


def test_a_token_follows_its_maker_off_the_incident(team):
    system = system_of(team.aobd)
    team.give("aobd")
    assert system.get("/api/v1/incidents").json == {"incidents": []}
    assert system.get(form_url(team)).status_code == 404


def test_a_sensitive_list_needs_a_position_on_the_incident(team):
    admin = team.give("admin")
    system = system_of(admin)
    for query in ("", "?revision=1", "?revision=approved"):
        assert system.get(form_url(team, "ics205a") + query).status_code == 404
    assert system.get(form_url(team)).status_code == 200
    team.give("admin", "DOCL")
    assert system.get(form_url(team, "ics205a")).json["sensitive"] is True


def test_a_token_opens_no_page_and_changes_nothing(team):
    system = system_of(team.admin)
    assert system.get(f"/incidents/{team.current}.json").location.startswith("/login")
    assert system.post("/tokens", data={"name": "More"}).location.startswith("/login")
    assert system.get("/sync/manifest").status_code == 401
    assert system.put(form_url(team), json={}).status_code == 405
    assert system.post("/api/v1/positions", data=message()).status_code == 403
    assert "Set-Cookie" not in system.get("/api/v1/incidents").headers


def test_a_token_is_shown_once_stored_hashed_and_dead_once_revoked(team):
    system = system_of(team.aobd, "Wall <b>display</b>")
    assert "Wall <b>display</b> Reads" in words(team.aobd.get("/tokens"))
    assert "Never used" in team.aobd.get("/tokens").text
    assert system.get("/api/v1/incidents").status_code == 200
    page = team.aobd.get("/tokens").text
    assert "Last used" in page
    with team.app.app_context():
        assert system.secret not in page + str(db.session.execute(Token.__table__.select()).one())
    assert "Wall" not in team.pilot.get("/tokens").text
    assert revoke(team.pilot, team.aobd).status_code == 404
    assert revoke(team.aobd, team.aobd).status_code == 303
    assert "revoked" in system.get("/api/v1/incidents").json["error"]


def test_an_administrator_revokes_anyone_s_token(team):
    system = system_of(team.aobd)
    revoke(team.admin, team.aobd)
    assert system.get("/api/v1/incidents").status_code == 401


def test_mistakes_are_answered_in_words(team):
    assert "Enter the name" in team.aobd.post("/tokens", data={"name": " "}).text
    system = system_of(team.aobd)
    for header in ("", "Bearer", "Bearer é", "Bearer a=b", f"Token {system.secret}"):
        answer = system.get("/api/v1/incidents", environ_base={"HTTP_AUTHORIZATION": header})
        assert (answer.status_code, "token" in answer.json["error"]) == (401, True)
    names = ("ics999", "ics211", "ics204-zz", "%00", "ics220?revision=x", "ics220/more")
    for url in (*(form_url(team, name) for name in names), "/api/v1/incidents/%00"):
        assert (system.get(url).status_code, list(system.get(url).json)) == (404, ["error"]), url


def test_each_route_is_documented(team):
    described = set(re.findall(r"`(?:GET|POST) (/api/[^`]+)`", DOCS.read_text(encoding="utf-8")))
    rules = (rule.rule for rule in team.app.url_map.iter_rules() if rule.rule.startswith("/api/"))
    assert {re.sub(r"<\w+>", "*", rule) for rule in rules} == {
        re.sub("[A-Z]+", "*", route) for route in described
    }
