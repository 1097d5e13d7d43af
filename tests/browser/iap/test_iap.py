from playwright.sync_api import expect

from tests.store.iap.planning import Planner, pages_in, picture
from tests.support.browser.tablet import PHONE


def downloaded(device, step):
    with device.page.expect_download() as download:
        step()
    return " ".join(pages_in(download.value.path().read_bytes()))


def test_a_correction_is_assembled_published_and_kept_on_a_phone(new_device, team):
    planner = Planner(team)
    planner.keep_only("ics202", "ics203", "ics220")
    planner.correct_hazards("A new tower on Pine Ridge")
    phone = new_device(PHONE, stocks_at_once=True).sign_in("pilot", "/now/iap")
    expect(phone.page.get_by_role("heading", name="Edition 1", exact=True)).to_be_visible()

    tablet = new_device().sign_in("psc", "/")
    page = tablet.page
    expect(page.locator("#plan")).to_contain_text("Needs a new edition. Approved since: ICS 220")
    tablet.follow("Incident Action Plan Publish a new edition")
    tablet.button("Move ICS 202 Incident Objectives down").press("Enter")
    expect(page.locator("#said")).to_contain_text("is number 2 of")
    # htmx binds the new buttons only once they have settled.
    expect(page.locator(".htmx-settling")).to_have_count(0)
    page.keyboard.press("Enter")
    expect(page.locator("#lineup > li").nth(2)).to_contain_text("ICS 202")
    file = {"name": "Air map.png", "mimeType": "image/png"}
    page.get_by_label("Add a PDF").set_input_files(file | {"buffer": picture()[:60]})
    expect(page.get_by_text("This picture is damaged")).to_be_visible()
    page.get_by_label("Add a PDF").set_input_files(file | {"buffer": picture()})
    expect(page.locator("#lineup")).to_contain_text("Air map")
    page.get_by_label("Words on the cover").fill("Briefing at 0600")
    preview = downloaded(tablet, lambda: tablet.follow("Preview"))
    assert all(said in preview for said in ("NOT YET PUBLISHED", "Briefing at 0600", "Air map"))
    page.get_by_label("Words on the cover").fill("Briefing at 0630")
    tablet.press("Publish edition 2")
    expect(page.get_by_role("heading", name="Edition 2", exact=True)).to_be_visible()

    expect(phone.page.get_by_role("heading", name="Edition 2", exact=True)).to_be_visible()
    expect(phone.page.locator("#kept")).to_have_text("The PDF is on this device.")
    phone.lose_signal().reopen("/")
    expect(phone.page.locator("#plan")).to_contain_text("Edition 2")
    expect(phone.page.locator("#plan")).not_to_contain_text("Needs a new edition")
    phone.reopen("/now/iap")
    expect(phone.page.locator("ins")).to_contain_text("A new tower on Pine Ridge")
    phone.page.get_by_text("ICS 220 Air Operations Summary", exact=True).click()
    expect(phone.page.locator("details[open] .safety")).to_contain_text("A new tower")
    assert phone.page.evaluate("document.documentElement.scrollWidth") == PHONE["width"]
    assert "Briefing at 0630" in downloaded(phone, lambda: phone.follow("PDF"))
    phone.follow("Public edition")
    expect(phone.page.locator("#making")).to_contain_text("cannot be reached")
    by_address = downloaded(phone, lambda: phone.page.evaluate("location.assign('/now/iap.pdf')"))
    assert "EDITION 2" in by_address


def test_the_documentation_unit_is_asked_to_archive_a_period_that_is_over(new_device):
    device = new_device().sign_in("docl", "/")
    device.page.locator("#waiting").get_by_text("Archive it").click()
    device.page.get_by_role("group").filter(has_text="To archive").get_by_role("button").click()
    expect(device.page.get_by_text("forms were archived")).to_be_visible()
    device.page.goto("/")
    expect(device.page.locator("#forms")).to_contain_text("ICS 220")
    expect(device.page.locator("#waiting")).not_to_contain_text("Archive it")
