"""Signing, sending back, and what a signature is worth when the form has moved on."""

import re

from playwright.sync_api import expect


def test_a_signature_is_required_and_can_be_drawn(tablet, team):
    tablet.type("tfr.radius", "9 NM")
    tablet.press("Sign and send for approval")
    tablet.press("Sign")
    expect(tablet.page.locator("#signing [role=alert]")).to_have_text("Enter your signature.")
    pad = tablet.page.locator("#signing canvas").bounding_box()
    tablet.page.mouse.move(pad["x"] + 20, pad["y"] + 20)
    tablet.page.mouse.down()
    for x, y in ((200, 120), (300, 30), (pad["width"] + 50, pad["height"] + 50)):
        tablet.page.mouse.move(pad["x"] + x, pad["y"] + y, steps=8)
        tablet.page.wait_for_timeout(30)
    tablet.page.mouse.up()
    tablet.press("Sign")
    tablet.wait_until_sent()
    signatures = team.aobd.snapshot()["signed"]["signatures"]
    assert re.fullmatch(r"M3\d 3\d(L\d+ \d+){3,}", signatures["prepared_by.drawing"])
    assert signatures["prepared_by.name"] == "Dana Whitfield"


def test_the_approver_sends_the_form_back_with_a_note(tablet, new_device, team):
    team.aobd.set("tfr.radius", "9 NM")
    team.aobd.act("complete")
    chief = new_device().sign_in("osc")
    chief.press("Send back")
    chief.page.get_by_label("What needs to change?").fill("The radius is 7.")
    chief.page.locator("#noting [type=submit]").click()
    expect(tablet.page.locator("#sent-back")).to_contain_text("Sent back by Jo Lindqvist")
    expect(tablet.page.locator("#sent-back")).to_contain_text("The radius is 7.")
    tablet.expect_state("Draft")


def test_an_offline_signature_on_stale_content_shows_what_differs_and_is_asked_again(tablet, team):
    tablet.lose_signal()
    tablet.type("tfr.radius", "9 NM")
    tablet.sign("Sign and send for approval")
    tablet.expect_state("Completed")
    team.hebm.set("helicopters.h2.base", "H-1")
    tablet.regain_signal()

    refused = tablet.page.locator("#refused")
    expect(refused).to_contain_text("Helicopter N205HX: Base")
    expect(refused.locator("ins")).to_contain_text("H-1")
    tablet.expect_state("Updated")
    tablet.sign("Sign and send for approval")
    tablet.wait_until_sent()
    assert team.aobd.state() == "completed"
    expect(refused).to_be_empty()


def test_planning_and_documentation_move_the_form_on_from_the_reading_view(new_device, team):
    team.aobd.act("distribute")
    tablet = new_device().sign_in("psc")
    tablet.press("Include in IAP")
    tablet.wait_until_sent()
    assert team.pilot.state() == "included"
    for username, name, step, warning, state in (
        ("docl", "ics220", "Archive", "Nobody can change", "archived"),
        ("resl", "ics204-a", "Mark as superseded", "Readers are told", "superseded"),
    ):
        tablet = new_device().sign_in(username, then=f"/incidents/{team.form(name)}")
        more = tablet.page.locator("#next-step summary")
        expect(more).to_have_text("More")
        expect(tablet.button(step)).to_be_hidden()
        more.click()
        tablet.press(step)
        expect(tablet.page.locator("#confirming")).to_contain_text(warning)
        assert team.pilot.state(team.form(name)) != state
        tablet.page.locator("#confirming [type=submit]").click()
        tablet.wait_until_sent()
        assert team.pilot.state(team.form(name)) == state
