"""Walks the URL map, so a new route is closed to each of these people or is listed here."""

import pytest

from tests.support.shared_app import on_sqlite
from webapp.ics.positions import TITLES

BY_TOKEN = {
    "api.form",
    "api.helibase",
    "api.helibase_record",
    "api.incident",
    "api.incidents",
    "api.period",
    "api.period_list",
    "api.positions",
    "api.roster",
}
PUBLIC = BY_TOKEN | {
    "accounts.login",
    "accounts.logout",
    "assets.file",
    "assets.offline",
    "assets.service_worker",
    "assets.web_manifest",
    "distributing.pdf",
    "distributing.read",
    "health.show",
    "invitations.join",
    "paper.check",
    "setup.first_administrator",
    "sharing.pdf",
    "sharing.read",
}
FOR_ANY_ACCOUNT = PUBLIC | {
    "accounts.password",
    "device.load_file",
    "device.report_errors",
    "device.show",
    "forms.shell",
    "incidents.index",
    "incidents.period_shell",
    "now.form",
    "now.helibase",
    "now.helibase_file",
    "now.home",
    "people.own",
    "restores.made",
    "restores.stranded",
    "saved.index",
    "sync.edits",
    "sync.manifest",
    "tokens.index",
    "tokens.make",
    "tokens.revoke",
}
FOR_ANY_MEMBER = FOR_ANY_ACCOUNT | {
    "exporting.export",
    "forms.derived",
    "forms.edit",
    "forms.form_file",
    "forms.pdf",
    "forms.presence",
    "forms.print_view",
    "forms.read",
    "helibase.show",
    "helibase_record.download",
    "helibase_record.log_file",
    "helibase_record.show",
    "history.compare",
    "history.show",
    "iap.pdf",
    "iap.progress",
    "iap.read",
    "incidents.period",
    "incidents.show",
    "sync.advice",
    "sync.period_advice",
    "sync.events",
    "sync.form",
    "sync.helibase_setting",
    "sync.known",
    "tracking.positions",
    "sync.offered_templates",
    "sync.unread",
}
AIR_EDITORS = "AOBD OSC ASGS HEBM FWBM"
FOR_POSITIONS = {
    "AOBD OSC": {
        "distributing.links",
        "distributing.make",
        "distributing.revoke",
        "history.preview_restore",
        "history.restore",
        "saved.save_form",
    },
    AIR_EDITORS: {
        "history.recover",
        "importing.undo",
        "tracking.assign",
        "tracking.units",
        "tracking.upload",
        "updates.readers",
    },
    f"{AIR_EDITORS} IC SOF PSC RESL SCKN SITL LSC COML COMT MEDL": {
        "importing.preview",
        "importing.show",
    },
    f"{AIR_EDITORS} IC OPBD ATGS HMGB PSC RESL LSC COML": {"invitations.index", "invitations.show"},
    "COML COMT": {"directory.search"},
    "PSC RESL SCKN SITL DOCL": {
        "iap_assembly.attach",
        "iap_assembly.change_cover",
        "iap_assembly.change_line",
        "iap_assembly.publish",
        "iap_assembly.show",
        "sharing.links",
        "sharing.make",
        "sharing.revoke",
    },
    "DOCL": {"iap_archive.change", "iap_archive.download", "iap_archive.show"},
}
"""A form's routes are tried on the ICS 220. Whatever is listed nowhere is an administrator's."""
PRIVATE = ("Cedar Gulch", "N205HX", "541-555")


def routes(team, without=(), **odd):
    incident_id, period_key, kind = team.current.split("/")
    values = {"incident_id": incident_id, "period_key": period_key, "kind": kind}
    values |= {"username": "aobd", "name": kind, "page": "edit", "token": "x", "version": "x"}
    values |= {"code": "x", "template_id": "x", "view": "map", "screen": "day"}
    urls = team.app.url_map.bind("localhost")
    for rule in team.app.url_map.iter_rules():
        if rule.endpoint not in without and rule.arguments >= odd.keys():
            given = {name: (values | odd)[name] for name in rule.arguments}
            for method in sorted(rule.methods - {"HEAD", "OPTIONS"}):
                yield method, urls.build(rule.endpoint, given, method)


def test_each_listed_route_exists(team):
    assert team.app.view_functions.keys() >= FOR_ANY_MEMBER


def test_a_stranger_is_asked_to_sign_in(team):
    stranger = team.app.test_client()
    for method, url in routes(team, without=PUBLIC):
        response = stranger.open(url, method=method)
        if url.startswith("/sync/"):
            assert (response.status_code, response.json) == (401, {"error": "Sign in again."}), url
        else:
            assert response.location.startswith("/login"), url
        assert stranger.open(url, method=method, headers={"HX-Request": "true"}).status_code == 401


def test_no_cookie_opens_the_api(team):
    for method, url in routes(team):
        if url.startswith("/api/"):
            response = team.admin.client.open(url, method=method)
            assert (response.status_code, response.headers["WWW-Authenticate"]) == (401, "Bearer")


def test_a_member_of_another_incident_learns_nothing(team):
    outsider = team.outsider()
    other = team.admin.post("/incidents/new", data={"name": "Other", "time_zone": "UTC"}).location
    team.admin.post(f"{other}/members", data={"username": "visitor", "positions": "AOBD"})
    for method, url in routes(team, without=FOR_ANY_ACCOUNT):
        assert outsider.client.open(url, method=method).status_code in (403, 404), url
    for method, url in routes(team, without={"accounts.logout"}):
        response = outsider.client.open(f"{url}?watch={team.current}", method=method)
        assert not any(text in response.text for text in PRIVATE), url


@on_sqlite
def test_each_position_opens_what_is_listed_for_it_and_no_more(team):
    endpoints = team.app.view_functions.keys()
    tried = {name: list(routes(team, endpoints - {name})) for name in endpoints - FOR_ANY_MEMBER}
    unproven = set().union(*FOR_POSITIONS.values())
    for position in TITLES:
        holder = team.give("holder", position)
        listed = (names for codes, names in FOR_POSITIONS.items() if position in codes.split())
        allowed = set().union(*listed)
        # A refusal is quick. That a route opens is shown for its first position only.
        for name in tried.keys() - (allowed - unproven):
            for method, url in tried[name]:
                status = holder.client.open(url, method=method, headers=holder.headers).status_code
                assert (status != 403) == (name in allowed), (position, method, url)
        unproven -= allowed


def test_a_page_of_the_last_person_on_the_device_gets_nothing_of_the_next(team):
    for method, url in routes(team, without=PUBLIC):
        response = team.admin.client.open(url, method=method, headers=team.pilot.headers)
        assert response.status_code == 401, url


@pytest.mark.parametrize(
    "headers",
    [
        {"Sec-Fetch-Site": "cross-site"},
        {"Sec-Fetch-Site": "same-site", "Origin": "http://localhost"},
        *({"Origin": origin} for origin in ("https://example.com", "http://localhost:81", "null")),
        {"Origin": "http://["},
    ],
    ids=str,
)
def test_another_site_s_page_can_post_nothing(team, headers):
    for method, url in routes(team):
        if method != "GET":
            response = team.admin.client.open(url, method=method, headers=headers)
            assert (response.status_code, "another site" in response.text) == (403, True), url


def test_the_app_s_own_pages_can_post(team):
    for headers in ({"Sec-Fetch-Site": "same-origin"}, {"Origin": "http://localhost"}):
        sent = team.aobd.post(
            "/sync/edits", json={"edits": []}, headers=team.aobd.headers | headers
        )
        assert sent.json == {"receipts": []}
    assert team.aobd.post("/sync/edits", json={"edits": []}).status_code == 400


def test_a_garbled_address_is_not_found(team):
    admin = team.give("admin", "AOBD")
    for name in ("incident_id", "period_key", "kind", "username", "name"):
        for odd in ("\0", "é" * 300):
            for method, url in routes(team, without=BY_TOKEN, **{name: odd}):
                assert admin.client.open(url, method=method).status_code == 404, url


def test_a_page_answers_head_as_it_does_get(team):
    for method, url in routes(team):
        if method == "GET" and not url.startswith("/admin"):
            assert team.admin.client.head(url).status_code == team.admin.get(url).status_code, url


def test_each_answer_is_marked_as_the_app_s_and_is_not_kept(team):
    for url in ("/login", "/nowhere", "/sync/manifest", f"/incidents/{team.current}.json"):
        headers = team.aobd.get(url).headers
        assert headers["X-Airboss"]
        assert headers["Cache-Control"] == "no-store"
        assert "default-src 'self'" in headers["Content-Security-Policy"]
