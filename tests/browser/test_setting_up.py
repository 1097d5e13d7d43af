"""From an empty data folder to a member's first keystroke."""

import pytest
from playwright.sync_api import expect

from webapp.views.team.setup import first_run_path


@pytest.fixture
def app(start_app):
    return start_app(demo=False)


def test_the_first_administrator_sets_up_an_incident_a_period_and_a_member(app, new_device):
    laptop = new_device()
    page = laptop.page
    screens = []
    page.on("framenavigated", lambda frame: screens.append(frame.url))
    page.goto(first_run_path(app))
    for name, text in {"name": "Pat Lane", "username": "pat", "password": "a long one"}.items():
        laptop.field(name).fill(text)
    laptop.press("Create and sign in")
    laptop.field("name").fill("Brooks Range")
    laptop.field("location").fill("71.29, -156.79")
    expect(page.locator("#found-zone")).to_contain_text("America/Anchorage")
    expect(laptop.field("from_time")).to_have_value("0600")
    for end, time in {"from": "6:00", "to": "0500"}.items():
        laptop.field(f"{end}_date").fill("2099-06-21")
        laptop.field(f"{end}_time").fill(time)
    laptop.press("Create the incident")
    expect(page.locator("#new-incident [role=alert]")).to_contain_text("must end after it starts")
    laptop.field("to_time").fill("2400")
    page.get_by_label("ICS 220 on paper").select_option("wildfire")
    laptop.press("Create the incident")
    expect(laptop.field("hazards")).to_be_editable()
    assert len(set(screens)) == 3

    laptop.follow("Brooks Range")
    expect(page.locator(".period h2")).to_have_text("Sun Jun 21, 0600 – Mon Jun 22, 0000")
    laptop.tap(page.get_by_text("Add the next period"))
    laptop.press("Add period")
    expect(page.locator(".period h2")).to_have_count(2)
    laptop.wait_until_sent()

    assert page.request.get("/sync/manifest").json()["incidents"][0]["layout"] == "wildfire"

    laptop.follow("Members")
    for name, text in {"username": "Lee", "name": "Lee Park", "password": "another one"}.items():
        laptop.field(name).fill(text)
    page.get_by_label("Air Operations Branch Director").check()
    laptop.press("Add to the incident")
    expect(page.get_by_text("Lee Park is on the incident")).to_be_visible()

    tablet = new_device()
    tablet.page.goto("/now/ics220")
    tablet.enter_password("Lee ", "another one")
    expect(tablet.field("sunset")).to_have_attribute("placeholder", "No sunset")
    tablet.type("hazards", "Fog")
    tablet.expect_state("Draft")
