"""The radio operator at the board."""

from playwright.sync_api import expect

from tests.support.browser.tablet import PHONE

COUNT_TONES = """window.tones = 0;
const start = OscillatorNode.prototype.start;
OscillatorNode.prototype.start = function (at) { tones += 1; start.call(this, at); };"""


def line_of(device, aircraft="N205HX"):
    return device.page.locator(f'[data-aircraft="{aircraft}"]')


def button(device, name):
    return line_of(device).get_by_role("button", name=name)


def test_an_aircraft_goes_overdue_with_no_signal_and_others_hear_of_it_later(
    new_device, team, flown
):
    board = f"/incidents/{team.incident}/helibase"
    tablet = new_device()
    tablet.context.clock.install()
    tablet.context.add_init_script(COUNT_TONES)
    tablet.sign_in("abro", then=board)
    expect(line_of(tablet)).to_have_attribute("data-status", "available")
    tablet.lose_signal()
    button(tablet, "Off").click()
    for name, text in {"aboard": "4", "fuel": "1:30", "from": "Pine Lake"}.items():
        tablet.type(name, text)
    tablet.expect_pending(4)

    tablet.reopen("/now/helibase")
    page, alarm = tablet.page, tablet.page.locator("#alarm")
    expect(line_of(tablet)).to_have_attribute("data-status", "flying")
    expect(page.locator("#helibase > .doubt")).to_contain_text("Server not heard since")
    page.clock.fast_forward("13:00")
    expect(line_of(tablet)).to_have_attribute("data-soon", "true")
    expect(alarm).to_be_empty()
    tablet.follow("Pilots")
    tablet.press("Test alarm")
    page.wait_for_function("() => tones > 0")
    expect(page.locator("#alarm-readiness")).not_to_contain_text("No sound")
    page.evaluate("() => { tones = 0 }")
    page.clock.fast_forward("03:00")
    for words in ("N205HX", "is overdue", "Pine Lake at", "People aboard4", "541-555-"):
        expect(alarm).to_contain_text(words)
    expect(alarm).not_to_contain_text("Fuel endsUnknown")
    page.wait_for_function("() => tones > 0")

    page.goto("/now/ics220")
    expect(page.locator("#overdue-elsewhere")).to_contain_text("H-5HX is overdue")
    tablet.follow("Open the board")
    expect(page.locator("[data-aircraft]").first).to_have_attribute("data-overdue", "true")
    tablet.press("Acknowledge")
    expect(alarm).to_be_empty()
    expect(page.locator("#acknowledged")).to_contain_text("541-555-")
    expect(line_of(tablet)).to_have_attribute("data-overdue", "true")
    page.evaluate("() => { tones = 0 }")
    page.clock.run_for(2000)
    assert page.evaluate("() => tones") == 0
    button(tablet, "Landed").click()
    tablet.type("place", "Helispot Nine")
    expect(page.locator("[data-overdue]")).to_have_count(0)
    tablet.regain_signal()
    tablet.wait_until_sent()

    phone = new_device(PHONE).sign_in("pilot", then=board)
    expect(line_of(phone)).to_contain_text("Helispot Nine")
    expect(line_of(phone)).to_have_attribute("data-status", "available")
    expect(phone.page.locator("#helibase").get_by_role("button")).to_have_count(0)


def test_taps_are_detailed_corrected_and_undone(new_device, team, flown):
    tablet = new_device().sign_in("abro", then=f"/incidents/{team.incident}/helibase")
    page, line = tablet.page, line_of(tablet)
    button(tablet, "Off").dblclick()
    tablet.press("Undo")
    expect(line).to_have_attribute("data-status", "available")

    button(tablet, "Off").click()
    tablet.field("at").fill("2575")
    tablet.press("Done")
    expect(page.locator(".panel")).to_contain_text("The time is not changed")
    tablet.press("Time: 3 min ago")
    expect(line.locator(".timer")).to_contain_text("12 min")
    tablet.type("aboard", "three")
    expect(line).to_contain_text("Mistyped: People aboard")
    expect(tablet.field("aboard")).to_have_value("three")
    tablet.type("aboard", "3")
    tablet.field("mission").fill("Crew sh")
    added = {"kind": "aircraft", "aircraft": "N1ZZ", "at": page.evaluate("new Date().toJSON()")}
    team.hebm.do("event", form=f"{team.incident}/helibase", approval="", values=added)
    expect(line_of(tablet, "N1ZZ")).to_be_visible()
    page.keyboard.type("uttle")
    button(tablet, "Landed").click()
    expect(line).to_have_attribute("data-status", "available")

    button(tablet, "Off").click()
    expect(line).to_contain_text("aboard unknown")
    tablet.press("People aboard: 3")
    tablet.press("Mission: Crew shuttle")
    expect(line).to_contain_text("3 aboard · Crew shuttle")
    line.locator(".name").click()
    tablet.press("Hand off")
    tablet.press("Handed to: Air attack")
    expect(line.locator(".timer")).to_have_text("Hand-off to Air attack")
    button(tablet, "Landed").click()

    line.locator(".name").click()
    tablet.press("Maintenance")
    tablet.type("note", "Chip light")
    expect(line.locator(".status")).to_contain_text("Chip light")
    line.locator(".name").click()
    tablet.button("Undo").first.click()
    expect(line).to_have_attribute("data-status", "available")
    tablet.button("Put back").first.click()
    expect(line).to_have_attribute("data-status", "maintenance")

    tablet.press("Settings")
    tablet.type("check_in_minutes", "ten")
    tablet.press("Change the settings")
    expect(page.locator("form.panel")).to_contain_text("Enter a whole number")
    tablet.type("check_in_minutes", "10")
    tablet.press("Change the settings")
    tablet.press("Add an aircraft")
    tablet.type("call_sign", "Guard 7")
    tablet.press("Add to the board")
    guard = line_of(tablet, "Guard 7")
    guard.get_by_role("button", name="Off").click()
    expect(guard.locator(".timer")).to_contain_text("10 min")
    tablet.wait_until_sent()

    tablet.context.set_offline(True)
    guard.get_by_role("button", name="Landed").click()
    team.give("abro", "PILOT")
    tablet.regain_signal()
    expect(page.locator("#refused")).to_contain_text("landed, Guard 7")
    expect(guard).to_have_attribute("data-status", "flying")
    expect(guard.get_by_role("button")).to_have_count(0)
