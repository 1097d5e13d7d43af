"""Requests from the line, and what the plan hears of the helibase's log."""

from datetime import UTC, datetime

from playwright.sync_api import expect

from tests.support.browser.tablet import PHONE


def log(team, kind, **keys):
    at = datetime.now(UTC).isoformat(timespec="milliseconds")
    values = {"kind": kind, "at": at, **keys}
    assert team.abro.do("event", f"{team.incident}/helibase", values=values, approval="") is None


def test_a_request_made_with_no_signal_says_so_and_is_then_assigned(new_device, team, flown):
    screen = f"/incidents/{team.incident}/helibase/requests"
    phone = new_device(PHONE).sign_in("divs", screen).lose_signal()
    phone.page.get_by_text("New request").click()
    phone.press("Cargo")
    phone.page.keyboard.type("<b>3 saws</b>")
    phone.type("needed", "2560")
    phone.press("Send request")
    expect(phone.page.locator(".asking [role=alert]")).to_be_visible()
    phone.type("needed", "9:30")
    phone.press("Send request")
    asked = phone.page.locator("article", has_text="Cargo: <b>3 saws</b>")
    expect(asked).to_contain_text("Not sent. The helibase does not have this request.")
    expect(asked).to_contain_text("0930")

    tablet = new_device().sign_in("abro", screen)
    expect(tablet.page.locator("article", has_text="Ridge Crew")).to_contain_text("On the ICS 220")
    tablet.field("what").press_sequentially("Half typ")
    phone.regain_signal()
    heard = tablet.page.locator("article", has_text="3 saws")
    expect(heard).to_contain_text("Not assigned yet")
    expect(tablet.field("what")).to_be_focused()
    expect(tablet.field("what")).to_have_value("Half typ")

    heard.get_by_role("button", name="Assign").click()
    tablet.page.get_by_role("button", name="H-5HX").click()
    expect(asked).to_contain_text("Assigned: H-5HX")
    expect(asked).not_to_contain_text("does not have")
    tablet.press("Undo")
    heard.get_by_role("button", name="Decline").click()
    tablet.press("Smoke or weather")
    tablet.page.locator("dialog.desk").get_by_role("button", name="Decline").click()
    expect(asked).to_contain_text("Declined")
    expect(asked).to_contain_text("Helibase: Smoke or weather")

    tablet.press("Send request")
    second = tablet.page.locator("article", has_text="Half typ")
    second.get_by_role("button", name="Withdraw").click()
    expect(phone.page.locator("article", has_text="Half typ")).to_contain_text("Withdrawn")


def test_a_medevac_aircraft_that_is_down_warns_and_the_log_writes_tomorrow(new_device, team, flown):
    assert team.add_upcoming_period() is None
    date, start = team.ends.split("T")
    log(team, "request", what="Backhaul from H-1", date=date, needed=start.replace(":", ""))
    log(team, "day_off", pilot="Riley Stone", date=date)
    log(team, "aircraft", aircraft="N777ZZ", call_sign="H-7ZZ")
    log(team, "status", aircraft="N412MV", status="maintenance", note="Chip light")

    tablet = new_device().sign_in("aobd", f"/incidents/{team.current}")
    page, words = tablet.page, "Medevac aircraft H-2MV is not available: Maintenance since"
    ship = page.locator('[data-item="helicopters.h3"]')
    expect(page.locator("#aircraft-down")).to_contain_text(words)
    expect(page.locator("#down")).to_contain_text(words)
    expect(ship.locator(".live-status")).to_contain_text("LiveMaintenance · Chip light")
    log(team, "off", aircraft="N412MV")
    expect(ship.locator(".live-status")).to_contain_text("Flying")
    expect(page.locator("#aircraft-down")).to_be_empty()
    expect(page.locator("#down")).to_be_hidden()
    log(team, "landed", aircraft="N412MV")

    page.goto(f"/incidents/{team.upcoming}/edit")
    tablet.press("Seen")
    expect(page.locator("#from-helibase")).to_contain_text("Riley Stone has a day off")
    tablet.press("Start from the previous period")
    tablet.press("Mark H-5HX Day off")
    tablet.press("Add as a mission")
    page.locator(".entry", has_text="H-7ZZ").get_by_role("button", name="Dismiss").click()
    expect(page.locator("#from-helibase")).to_be_hidden()
    expect(page.locator("#down")).to_be_hidden()
    tablet.press("Undo")
    tablet.press("Add the aircraft")
    tablet.wait_until_sent()
    values = team.aobd.content(team.upcoming).values
    assert values["helicopters.h2.available"] == "Day off"
    assert {"Backhaul from H-1", "N777ZZ", "H-7ZZ"} <= set(values.values())
    assert team.aobd.state() == "approved"
