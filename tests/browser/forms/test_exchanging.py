"""Aircraft positions on a pilot's phone, and the print view's other files."""

from pathlib import Path

from playwright.sync_api import expect

from tests.support.browser.tablet import PHONE
from tests.support.tokens import message, position, system_of


def test_a_pilot_sees_last_positions_with_no_signal_too_and_downloads_the_bases(new_device, team):
    fresh = position("1", 3, registration="N205HX")
    old = position("2", 45, lat="44.4", callsign="&lt;b&gt;T-9")
    system_of(team.aobd, incident=team.incident).post("/api/v1/positions", data=message(fresh, old))
    team.aobd.set("bases.b1.location", "Behind the school")
    assert (team.aobd.act("complete"), team.osc.act("approve")) == (None, None)
    phone = new_device(PHONE).sign_in("pilot")
    page = phone.page
    aircraft = page.locator("#flight-following .entry", has_text="N205HX")
    expect(aircraft).to_contain_text("N 44° 21.000' W 121° 45.000'")
    expect(aircraft).to_contain_text("3 min ago")
    phone.follow("Print")
    page.get_by_text("Download…").click()
    with page.expect_download() as download:
        phone.press("Bases (GPX)")
    assert download.value.suggested_filename.endswith(".bases.gpx")
    assert b"<wpt" in Path(download.value.path()).read_bytes()
    expect(page.locator("#file-notes")).to_contain_text("no coordinates")
    phone.wait_until_ready()
    phone.lose_signal()
    phone.follow("Map")
    expect(page.locator(".aircraft.fresh")).to_contain_text("N205HX")
    expect(page.locator(".aircraft.stale")).to_contain_text("<b>T-9Stale: 45 min ago")
    phone.follow("Read")
    expect(page.locator("[data-cut-off]")).to_be_visible()
    page.clock.set_fixed_time(page.evaluate("Date.now()") / 1000 + 20 * 60)
    page.evaluate("document.dispatchEvent(new Event('visibilitychange'))")
    expect(aircraft).to_contain_text("Stale: 23 min ago")
