"""The print view's choices and files."""

import re
from pathlib import Path

from playwright.sync_api import expect

from tests.printing.test_choosing import choose


def test_the_draft_the_approved_revision_a_blank_form_and_copies_can_be_printed(tablet):
    tablet.type("tfr.radius", "9 NM")
    tablet.follow("Print")
    sheets = tablet.page.locator("#sheets")
    expect(sheets).to_contain_text("9 NM")
    tablet.field("which").select_option("The last approved revision")
    expect(sheets).to_contain_text("7 NM")
    expect(sheets).not_to_contain_text("DRAFT")
    tablet.field("which").select_option("A blank form")
    tablet.field("copies").fill("3")
    expect(sheets.locator("svg")).to_have_count(6)
    expect(sheets).not_to_contain_text("Cedar")
    with tablet.page.expect_download() as download:
        tablet.press("PDF")
    assert download.value.suggested_filename.startswith("Cedar_Gulch_ICS_220_")
    assert Path(download.value.path()).read_bytes().startswith(b"%PDF")


def test_a_failing_engine_gives_its_message_and_the_sheets(tablet, monkeypatch):
    monkeypatch.setenv("AIRBOSS_PDF_ENGINE", "typewriter")
    tablet.page.goto("/now/ics220.pdf")
    expect(tablet.page.locator("#failure")).to_contain_text("typewriter")
    expect(tablet.page.locator("#sheets")).to_contain_text("N164SK")
    tablet.press("PDF")
    expect(tablet.page.locator("#failure")).to_contain_text("choose Save as PDF.")


def test_with_no_signal_the_sheets_follow_the_incident_and_say_what_is_wrong(team, new_device):
    choose(team, "wildfire")
    theirs = team.osc.typing("tfr.radius", "8 NM")
    team.aobd.set("tfr.radius", "9 NM")
    team.osc.send(theirs)
    tablet = new_device(stocks_at_once=True).sign_in("aobd")
    tablet.wait_until_ready()
    tablet.page.context.set_offline(True)
    tablet.follow("Print")
    page, sheets = tablet.page, tablet.page.locator("#sheets")
    expect(sheets).to_contain_text("wildfire layout")
    expect(sheets).to_contain_text("Open conflict")
    expect(page.locator("#in-conflict")).to_be_visible()
    tablet.field("layout").select_option("FEMA")
    expect(sheets).to_contain_text(re.compile("Time Zone: P[DS]T"))

    tablet.follow("Read")
    tablet.follow("Kneeboard card")
    expect(sheets).to_contain_text("7 NM")
    expect(sheets).not_to_contain_text("DRAFT")
    expect(page.locator("#in-conflict")).to_be_hidden()
    expect(page.locator("#period-over")).to_be_hidden()
    page.goto(f"/incidents/{team.previous}/print?view=kneeboard")
    expect(page.locator("#period-over")).to_be_visible()


def test_a_pilot_who_prints_an_unapproved_form_is_told_why_it_is_blank(team, new_device):
    team.add_upcoming_period()
    phone = new_device().sign_in("pilot")
    phone.page.goto(f"/incidents/{team.upcoming}/print")
    expect(phone.page.locator("#only-blank")).to_contain_text("has not been approved yet")
