"""The print view's choices and files."""

from pathlib import Path

from playwright.sync_api import expect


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
