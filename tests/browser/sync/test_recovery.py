"""Edits that are refused, or whose device never reaches the server again."""

from playwright.sync_api import expect


def test_an_edit_that_waited_through_an_approval_is_held_and_can_be_applied(tablet, team):
    tablet.lose_signal()
    row = tablet.add_row("mission", to="H-1")
    tablet.page.goto(f"/incidents/{team.previous}/edit")
    tablet.type("tfr.radius", "6 NM")
    team.osc.set("tfr.radius", "9 NM")
    assert not (team.osc.act("complete") or team.osc.act("approve"))
    tablet.regain_signal()
    expect(tablet.status).to_have_text("2 changes to review")
    assert (team.aobd.state(), team.aobd.content(team.previous)["tfr.radius"]) == (
        "approved",
        "6 NM",
    )

    tablet.status.click()
    expect(tablet.page.locator("#refused")).to_contain_text("approved before this change")
    expect(tablet.page.locator("#refused")).to_contain_text("H-1")
    tablet.press("Apply as an update")
    expect(tablet.status).to_have_text("Saved")
    assert (team.aobd.state(), team.aobd.content()[f"{row}.to"]) == ("updated", "H-1")


def test_an_edit_to_a_form_that_was_archived_is_kept_until_it_can_be_applied(tablet, team):
    tablet.lose_signal()
    tablet.type("tfr.radius", "9 NM")
    team.docl.act("archive")
    tablet.regain_signal()
    expect(tablet.page.locator("#refused")).to_contain_text("9 NM")
    expect(tablet.field("tfr.radius")).not_to_be_editable()
    expect(tablet.button("Apply now")).to_be_hidden()
    team.docl.act("reopen")
    tablet.press("Apply now")
    expect(tablet.status).to_have_text("Saved")
    assert team.aobd.content()["tfr.radius"] == "9 NM"


def test_an_edit_by_someone_who_lost_the_position_is_recovered_by_an_editor(
    tablet, new_device, team
):
    former = new_device().sign_in("hebm").lose_signal()
    former.type("helicopters.h1.base", "H-1")
    team.give("hebm", "PILOT")
    former.regain_signal()
    expect(former.page.locator("#refused")).to_contain_text("H-1")
    expect(former.field("helicopters.h2.base")).not_to_be_editable()
    tablet.follow("History")
    tablet.press("Apply these changes now")
    expect(tablet.field("helicopters.h1.base")).to_have_value("H-1")


def test_unsent_edits_travel_in_a_file_and_keep_their_origin(tablet, new_device, logged):
    tablet.lose_signal()
    tablet.type("tfr.radius", "9 NM")
    tablet.status.click()
    expect(tablet.page.locator("#waiting")).to_contain_text("9 NM")
    with tablet.page.expect_download() as download:
        tablet.press("Save unsent changes to a file")

    laptop = new_device().sign_in("osc", then="/device")
    laptop.page.get_by_label("File of unsent changes").set_input_files(download.value.path())
    laptop.press("Load the file")
    expect(laptop.page.locator("#delivery")).to_contain_text("1 change by Dana Whitfield")
    laptop.page.goto("/now/ics220")
    laptop.follow("History")
    step = laptop.page.locator(".steps > li").first
    expect(step).to_contain_text("Dana Whitfield edited the form")
    expect(step).to_contain_text("loaded from a file by Jo Lindqvist")

    tablet.regain_signal()
    tablet.wait_until_sent()
    assert logged() == [("aobd", "tfr.radius", "9 NM")]
