"""WCAG 2.2 AA on every page, and this product's own rule that a target is 48 px."""

import re
from datetime import UTC, datetime, timedelta
from io import BytesIO
from urllib.parse import urlsplit

import pytest
from flask import template_rendered
from playwright.sync_api import expect

from tests.browser.forms.test_ics215 import PASTE
from tests.store.iap.planning import Planner
from tests.support.browser.sweep import FULL, Sweep
from tests.support.camp import pitch_camp
from tests.support.everywhere import addresses
from tests.support.links import make_link
from tests.support.tables import FIXTURES
from tests.support.tokens import message, position, system_of
from webapp.ics.positions import TITLES
from webapp.resources import TEMPLATES
from webapp.serving.trust_page import create_trust_page
from webapp.settings import sqlite_url
from webapp.store.db.database import db
from webapp.store.db.models import Form
from webapp.store.writing.forms import OpenForm
from webapp.views.iap.sheet_codes import check_url
from webapp.views.team.setup import first_run_path

FOR_THE_TEAM = {
    "team/incidents/period.html": "{period}",
    "forms/read.html": "{period}/ics220",
    "forms/print.html": "{period}/ics220/print",
    "forms/ics220/map.html": "{period}/ics220/map",
    "forms/edit.html": "{period}/ics215/edit",
    "forms/ics215/wall.html": "{period}/ics215/wall",
    "forms/ics215/orders.html": "{period}/ics215/orders",
    "forms/ics203/chart.html": "{period}/ics203/chart",
    "forms/history/show.html": "{period}/ics220/history",
    "forms/history/restore.html": "{period}/ics220/restore?revision=1",
    "forms/distribute.html": "{period}/ics220/distribute",
    "forms/updates/readers.html": "{period}/ics220/readers",
    "forms/form_templates/save.html": "{period}/ics220/template",
    "forms/importing/show.html": "{period}/import",
    "helibase/page.html": "{incident}/helibase",
    "helibase/record.html": "{incident}/helibase/record",
    "helibase/tracking/units.html": "{period}/flight-following",
    "iap/read.html": "{period}/iap",
    "iap/assemble.html": "{period}/iap/assemble",
    "iap/links.html": "{period}/iap/links",
    "iap/archive.html": "{incident}/archive",
    "team/incidents/index.html": "/incidents",
    "team/incidents/show.html": "{incident}",
    "team/new.html": "/incidents/new",
    "team/details.html": "{incident}/details",
    "team/members.html": "{incident}/members",
    "team/member.html": "{incident}/members/aobd",
    "team/period.html": "{incident}/periods/{period_key}",
    "team/invitations/index.html": "{incident}/invitations",
    "team/invitations/show.html": "{incident}/invitations/{invitation}",
    "forms/form_templates/index.html": "/templates",
    "forms/form_templates/incident.html": "{set_up}",
    "team/tokens/index.html": "/tokens",
    "sync/device/show.html": "/device",
    "team/accounts/account.html": "/account",
    "team/accounts/password.html": "/password",
    "team/accounts/people.html": "/admin/people",
    "server/backups/index.html": "/admin/backups",
    "server/camp/devices.html": "/admin/devices",
    "error.html": "/nowhere",
}
FOR_ANYONE = {
    "team/accounts/login.html": "/login",
    "offline.html": "/offline",
    "iap/shared.html": "{shared}",
    "forms/shared.html": "{form_link}",
    "iap/sheet_code.html": "{paper}",
    "team/invitations/join.html": "/join/{invitation}",
}
REACHED_BY_A_STEP = {
    "team/invitations/joined.html",
    "team/accounts/setup.html",
    "server/camp/trust.html",
}
NOT_ON_SCREEN = {"layout.html", "forms/page.html", "iap/page.html", "printing/document.html"}
MAIN = {"team/incidents/period.html", "forms/read.html", "forms/edit.html"}


@pytest.fixture
def device(new_device):
    return new_device(service_workers="block")


@pytest.fixture
def sweep(device):
    sweep = Sweep(device.context)
    yield sweep
    if sweep.complaints:
        pytest.fail("\n".join(sweep.complaints), pytrace=False)


@pytest.fixture
def places(team, flown, tmp_path, monkeypatch):
    """What the addresses need. The administrator holds every position, and no list is empty."""
    admin, incident = team.give("admin", *TITLES), f"/incidents/{team.incident}"
    pitch_camp(team.app, tmp_path, monkeypatch)
    planner = Planner(team)
    planner.correct_hazards("A new tower on Pine Ridge")
    system_of(admin)
    fixes = message(position("1", registration="N205HX"), position("2"))
    admin.submit("", team.form("flight-following"), file=(BytesIO(fixes), "positions.xml"))
    saved = admin.post(f"{incident}/set-up", data={"name": "Type 3"}, follow_redirects=True)
    pilots = {"position": "PILOT", "hours": "12", "places": "50"}
    with team.app.test_request_context():
        paper = check_url(OpenForm(db.session.get(Form, team.current).period, "ics220"), 1)
    return {
        "incident": incident,
        "period": f"/incidents/{team.current}".removesuffix("/ics220"),
        "period_key": team.current.split("/")[1],
        "invitation": admin.post(f"{incident}/invitations", data=pilots).location.split("/")[-1],
        "set_up": re.search(r"/templates/\w+/incident", saved.text)[0],
        "shared": planner.link()[0],
        "form_link": make_link(admin)[0],
        "paper": urlsplit(paper).path,
    }


def visit(device, address):
    """Gives the templates that the server drew for it, once the device has drawn its part."""
    drawn = []
    with template_rendered.connected_to(lambda app, template, **_: drawn.append(template.name)):
        device.page.goto(address)
    device.page.wait_for_function("() => audit.isDrawn()")
    if FULL:
        device.page.locator("details:not(.menu)").evaluate_all("all => all.map(d => d.open = true)")
    return drawn


def test_each_page_is_swept_or_listed():
    texts = {
        file.relative_to(TEMPLATES).as_posix(): file.read_text("utf-8")
        for file in TEMPLATES.rglob("*.html")
    }
    pages = {name for name, text in texts.items() if re.search(r"{% extends|<html", text)}
    assert pages == {*FOR_THE_TEAM, *FOR_ANYONE, *REACHED_BY_A_STEP, *NOT_ON_SCREEN}


def test_the_team_s_pages_are_accessible(device, sweep, places):
    device.sign_in("admin", then="/device")
    for template, address in FOR_THE_TEAM.items():
        assert template in visit(device, address.format(**places))
        sweep.check(device.page, address, main=template in MAIN)


def test_the_pages_that_need_no_account_are_accessible(
    device, sweep, places, network, start_app, tmp_path
):
    page = device.page
    for template, address in FOR_ANYONE.items():
        assert template in visit(device, address.format(**places))
        sweep.check(page, address)
    for name, text in {"name": "Sam Hale", "username": "sam", "password": "long enough"}.items():
        device.field(name).fill(text)
    device.press("Create my account and join")
    expect(device.status).to_have_text("Saved")
    sweep.check(page, "joined")

    page.goto("about:blank")
    network.app = create_trust_page(network.app.extensions["camp"])
    # It would try the camp's name and address, which are not this test's.
    page.route(re.compile("^https:"), lambda route: route.abort())
    assert "server/camp/trust.html" in visit(device, "/")
    sweep.check(page, "trust")
    (empty := tmp_path / "empty").mkdir()
    network.app = start_app(demo=False, data=empty, url=sqlite_url(empty))
    assert "team/accounts/setup.html" in visit(device, first_run_path(network.app))
    sweep.check(page, "setup")


def test_the_editor_s_findings_conflicts_alerts_and_dialogs_are_accessible(device, sweep, team):
    page = device.sign_in("aobd").page

    def check_dialog(name):
        expect(page.locator(f"#{name}")).to_be_visible()
        sweep.check(page, name)
        page.keyboard.press("Escape")

    device.type("personnel.asgs.phone", "")
    device.press("Sign and send for approval")
    device.press("Sign")
    check_dialog("signing")
    page.locator("#offers button").first.click()
    check_dialog("preview")
    device.context.set_offline(True)
    device.type("helicopters.h2.base", "Pine Lake")
    device.type("helicopters.h1.start", "2560")
    device.type("frequencies.f2.am", "122.93")
    device.type("remarks", "x " * 5001 + "x")
    team.hebm.set("helicopters.h2.base", "H-1")
    device.regain_signal()
    expect(page.locator("#refused")).to_contain_text("10,000 characters")
    expect(page.locator("div.conflict")).to_be_visible()
    device.type("remarks", "Briefing at 0600")
    page.locator(".note.warning").get_by_role("button", name="Accept").first.click()
    check_dialog("noting")
    page.locator("#show-findings").click()
    check_dialog("findings")
    device.wait_until_sent()
    device.context.clear_cookies()
    device.type("tfr.radius", "9 NM")
    expect(page.locator("#alerts")).to_contain_text("You are signed out")
    page.locator("#helicopters .fold").first.dispatch_event("click")
    sweep.check(page, "editor", main=True)
    device.sign_out()
    check_dialog("sign-out-warning")


def test_the_board_s_alarm_and_panels_are_accessible(device, sweep, team):
    off = {"kind": "off", "aircraft": "N205HX", "aboard": "three"}
    off["at"] = (datetime.now(UTC) - timedelta(minutes=20)).isoformat(timespec="seconds")
    team.abro.do("event", form=f"{team.incident}/helibase", approval="", values=off)
    page = device.sign_in("abro", then=f"/incidents/{team.incident}/helibase").page
    page.locator("[data-overdue] .name").click()
    sweep.check(page, "alarm")
    device.press("Acknowledge")
    device.button("Correct").nth(1).click()
    device.press("Settings")
    page.evaluate("scrollTo(0, 0)")
    sweep.check(page, "board's panels")


def test_each_form_s_pages_are_accessible(device, sweep, team):
    """All forms share these templates, so without the full sweep one stands for the rest."""
    team.give("admin", *TITLES)
    device.sign_in("admin", then="/device")
    for address in addresses(team).values() if FULL else [team.form("ics206")]:
        for page in ("", "/edit", "/print"):
            visit(device, f"/incidents/{address}{page}")
            sweep.check(device.page, address.rpartition("/")[2] + page)


def test_an_import_s_preview_and_the_other_forms_dialogs_are_accessible(device, sweep, team):
    page = device.sign_in("osc", then=f"/incidents/{team.current}/import").page
    page.get_by_label("Choose a file").set_input_files(FIXTURES / "damaged.xlsx")
    expect(page.get_by_label("Tail #")).to_be_visible()
    sweep.check(page, "import preview")
    page.goto("/now/ics203")
    device.press("Suggest an update")
    sweep.check(page, "suggesting")
    page.keyboard.press("Escape")
    page.get_by_label("Menu for").click()
    sweep.check(page, "menu")
    page.goto("/now/ics215")
    page.locator("#grid [data-line=required]").first.evaluate(PASTE, "1\n2\n3")
    expect(page.locator("#pasting")).to_be_visible()
    sweep.check(page, "pasting")
