"""Safari's engine. Only `scripts/test.py --webkit` runs the tests that need it."""

import re

import pytest

from tests.support.browser.webkit import webkit
from tests.support.everywhere import addresses
from webapp.ics.forms import FORMS
from webapp.ics.positions import TITLES
from webapp.serving.server import listening
from webapp.views.http.assets import imports_of

MODULE = re.compile(r'<script src="/assets/\w+/static/([^"]+)" type="module">')


@pytest.fixture
def ipad(tmp_path):
    with webkit(tmp_path) as browser:
        yield browser


def sign_in(ipad, origin):
    ipad.open(f"{origin}/login?next=/now/ics220")
    ipad.type("username", "osc")
    ipad.type("password", "demo")
    ipad.press("Sign in")
    ipad.find("#offers button")


@pytest.mark.webkit
def test_a_form_is_written_printed_and_signed_while_the_server_is_stopped(ipad, team):
    with listening("127.0.0.1", 0) as server:
        server.answer(team.app)
        port = server.port
        origin = f"http://127.0.0.1:{port}"
        sign_in(ipad, origin)
        ipad.find("[data-offline-ready=true]")

    for page, drawn in (("ics215/edit", "#grid .cell input"), ("ics220/map", "#map .name")):
        ipad.open(f"{origin}/incidents/{team.form(page)}")
        ipad.find(drawn)
    ipad.open(f"{origin}/now/ics220")
    ipad.find("#offers button")
    ipad.type("tfr.altitude", "11,500 ft MSL")
    ipad.press("Add mission")
    mission = ipad.read(":focus", "name").rpartition(".")[0]
    for key, text in {"function": "Sling load", "start": "9:30", "to": "H-1"}.items():
        ipad.type(f"{mission}.{key}", text)
    ipad.find("//*[@id='sync-status'][contains(., '5 changes on this device, waiting')]")

    ipad.reopen(f"{origin}/now/ics220")
    assert ipad.read(f'[name="{mission}.start"]', "value") == "0930"
    # WebKit freezes each page that is left, which now and then catches its storage at work.
    for _ in range(10):
        ipad.press("Print")
        ipad.find("//*[@id='sheets'][contains(., '11,500 ft MSL')][contains(., 'Sling load')]")
        ipad.press("Edit")
        ipad.find(f'[name="{mission}.start"]')
    ipad.press("Sign and send for approval")
    ipad.type("prepared_by.signature", "Jo Lindqvist")
    ipad.press("Sign")
    ipad.find("#state[data-state=completed]")
    assert team.aobd.state() == "approved"

    with listening("127.0.0.1", port) as server:
        server.answer(team.app)
        ipad.find("#sync-status[data-tone=good][data-pending='0']")
    content = team.aobd.content()
    assert (content["tfr.altitude"], content[f"{mission}.to"]) == ("11,500 ft MSL", "H-1")
    assert team.aobd.state() == "completed"


@pytest.mark.webkit
def test_a_field_stays_under_the_finger_when_a_colleague_adds_lines_above_it(ipad, team):
    top = "Math.round(document.activeElement.getBoundingClientRect().top)"
    with listening("127.0.0.1", 0) as server:
        server.answer(team.app)
        sign_in(ipad, f"http://127.0.0.1:{server.port}")
        ipad.type("helicopters.h2.base", "Pine Lake")
        ipad.evaluate("document.querySelector('[name=\"helicopters.h2.base\"]').focus()")
        before = ipad.evaluate(f"new Promise((done) => setTimeout(() => done({top}), 500))")
        team.aobd.set("hazards", "Wires\nSmoke\nDrones\nTowers")
        ipad.find("[data-text$=Towers]")
        after = ipad.evaluate(f"new Promise((done) => setTimeout(() => done({top}), 500))")
    assert abs(after - before) <= 1


def test_no_page_starts_a_script_that_another_of_its_scripts_imports(team):
    """WebKit would run the second while the first still awaits its form (its bug 242740)."""
    person = team.give("everyone", *TITLES)
    for kind, address in addresses(team).items():
        for page in ("", "/edit", "/print", *(f"/{view}" for view in FORMS[kind].views)):
            scripts = MODULE.findall(person.page(page, address).text)
            imported = {name for script in scripts for name in imports_of(script)}
            assert scripts
            assert not imported.intersection(scripts), (kind, page)
