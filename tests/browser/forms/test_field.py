import re
from dataclasses import replace

from playwright.sync_api import expect
from werkzeug import Response

from tests.support.browser.network import serving
from tests.support.browser.tablet import PHONE
from webapp.resources import STATIC
from webapp.settings import Tiles


def test_a_pilot_joins_by_a_code_and_acknowledges_an_update_with_no_signal(new_device, team):
    briefing = {"position": "PILOT", "hours": "1", "places": "5"}
    invited = team.aobd.post(f"/incidents/{team.incident}/invitations", data=briefing)
    phone = new_device(PHONE)
    phone.page.goto(f"/join/{invited.location.rpartition('/')[2]}")
    for name, text in {"name": "Sam Hale", "username": "sam", "password": "long enough"}.items():
        phone.type(name, text)
    phone.press("Create my account and join")
    phone.follow("Open the plan")

    team.aobd.set("bases.b2.name", "<img src=x>")
    team.aobd.set("bases.b3.location", "Below the dam")
    team.aobd.set("frequencies.f1.am", "122.750")
    assert (team.aobd.act("complete"), team.osc.act("approve")) == (None, None)
    updated = phone.page.locator("#updated a")
    expect(updated).to_have_text("ICS 220 has 3 unread changes, 1 about safety")
    phone.lose_signal()
    updated.click()
    expect(phone.page.locator("#changes ins").first).to_have_text("Now: 122.750")
    phone.press("Acknowledge revision 2")
    phone.expect_pending(1)
    phone.reopen()
    expect(phone.page.get_by_text("You have acknowledged")).to_be_visible()
    expect(phone.page.locator("#changes")).to_be_hidden()

    phone.follow("Map")
    rows = phone.page.locator("#places tbody tr")
    figures = rows.filter(has_text="<img src=x>").locator("td")
    expect(figures).to_have_text(["11.1 NM", re.compile(r"27[5-7]°M"), "290°T"])
    expect(rows.filter(has_text="Below the dam")).to_contain_text("No coordinates")
    expect(phone.page.locator(".pin .name", has_text="<img src=x>")).to_be_visible()
    for part in (".tfr-ring", ".grid-label span", ".scale"):
        expect(phone.page.locator(part).first).to_be_visible()
    assert phone.page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"]

    phone.regain_signal()
    phone.wait_until_sent()
    assert "Sam Hale" in team.aobd.page("/readers").text.partition("Have read it")[2]
    phone.follow("Read")
    team.aobd.set("hazards", "A drone")
    assert (team.aobd.act("complete"), team.osc.act("approve")) == (None, None)
    expect(phone.page.locator("#changes ins")).to_have_text("Now: A drone")
    expect(phone.page.locator("#changes")).to_be_focused()


def test_a_template_and_the_tablet_s_position_fill_a_form_that_a_tiled_map_shows(
    new_device, team, app
):
    team.aobd.set("frequencies.f3.function", "Air/Ground North")
    team.aobd.submit("/template", name="Our usual")
    team.add_upcoming_period()
    tile = Response((STATIC / "icons/icon-192.png").read_bytes(), mimetype="image/png")
    with serving(tile) as server:
        tiles = Tiles(server.origin + "/{z}/{x}/{y}.png", server.origin, "© <b>Mock</b>")
        app.config["SETTINGS"] = replace(app.config["SETTINGS"], tiles=tiles)
        tablet = new_device(permissions=[]).sign_in("aobd", f"/incidents/{team.upcoming}/edit")
        tablet.page.get_by_role("button", name="Our usual").click()
        expect(tablet.field("frequencies.f3.function")).to_have_value("Air/Ground North")

        place, note = tablet.field("bases.b2.location"), tablet.page.locator(".located")
        was = place.input_value()
        locate = tablet.page.locator('[data-row="bases.b2"]').get_by_label("Use my position")
        locate.click()
        expect(note).to_contain_text("may not use your position")
        tablet.context.grant_permissions(["geolocation"])
        tablet.context.set_geolocation({"latitude": 44.5, "longitude": -121.75, "accuracy": 6})
        locate.click()
        expect(place).to_have_value("N 44° 30.000' W 121° 45.000'")
        expect(note).to_contain_text("within 20 ft")
        tablet.press("Undo")
        expect(place).to_have_value(was)

        tablet.follow("Map")
        expect(tablet.page.locator("#showing")).to_contain_text("This is the draft")
        expect(tablet.page.locator(".leaflet-tile-loaded").first).to_be_visible()
        expect(tablet.page.get_by_text("© <b>Mock</b>")).to_be_visible()
