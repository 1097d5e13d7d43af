"""A first day: from an empty data folder to a published plan, and on to the next period."""

import pytest
from playwright.sync_api import expect

from tests.store.iap.planning import pages_in
from tests.support.browser.tablet import PHONE
from webapp.views.team.setup import first_run_path


@pytest.fixture
def app(start_app):
    return start_app(demo=False)


def fill(device, values):
    for path, text in values.items():
        device.type(path, text)


def open_task(device, words):
    device.page.get_by_role("link", name="Airboss").first.click()
    device.page.locator("#waiting").get_by_role("link", name=words).click()


def sign_and_approve(device):
    device.sign("Sign and send for approval")
    device.sign("Sign and approve")
    device.expect_state("Approved")
    device.wait_until_sent()


def test_an_empty_incident_gets_a_plan_and_the_next_period_s_update_reaches_a_pilot(
    app, new_device
):
    # On a small incident, one person holds several positions.
    tablet = new_device(service_workers="block")
    page = tablet.page
    page.goto(first_run_path(app))
    fill(tablet, {"name": "Pat Lane", "username": "pat", "password": "a long one"})
    tablet.press("Create and sign in")
    fill(tablet, {"name": "Dry Fork", "location": "44.29, -121.55"})
    tablet.press("Create the incident")
    page.wait_for_url("**/ics220/edit")
    incident = page.url.rsplit("/", 3)[0]
    page.goto(f"{incident}/members")
    tablet.type("username", "pat")
    for title in ("Resources Unit Leader", "Operations Section Chief", "Air Operations Branch"):
        page.get_by_label(title).check()
    tablet.press("Add to the incident")

    page.goto(f"{incident}/invitations")
    tablet.press("Invite pilots")
    phone = new_device(PHONE, service_workers="block")
    phone.page.goto(page.get_by_text("/join/").inner_text())
    fill(phone, {"name": "Sam Hale", "username": "sam", "password": "long enough"})
    phone.press("Create my account and join")
    phone.follow("Open the plan")
    expect(phone.page.locator("#plan")).to_contain_text("Not published")

    open_task(tablet, "ICS 203 Start it")
    page.get_by_role("button", name="Initial attack").click()
    tablet.type("commanders.c1.name", "Ida Cruz")
    tablet.field("organization").select_option("Type 3")
    tablet.type("operations.air_operations_director", "Pat Lane")
    tablet.sign("Sign and release")
    tablet.expect_state("Active")
    tablet.wait_until_sent()

    open_task(tablet, "ICS 220 Start it")
    page.get_by_role("button", name="One helicopter").click()
    page.get_by_role("button", name="Personnel from the ICS 203").click()
    tablet.press("Use what is ticked")
    expect(tablet.field("personnel.aobd.name")).to_have_value("Pat Lane")
    helicopter = {"n_number": "n350kt", "available": "800", "contact": "122.925"}
    helibase = {"name": "Dry Fork Helibase", "location": "44.3, -121.55", "contact": "123.025"}
    fill(tablet, {f"helicopters.h1.{key}": text for key, text in helicopter.items()})
    fill(tablet, {f"bases.b1.{key}": text for key, text in helibase.items()})
    tablet.type("hazards", "A power line across the canyon")
    sign_and_approve(tablet)

    page.locator("#period-label").click()
    page.get_by_role("link", name="Incident Action Plan").click()
    tablet.press("Publish edition 1")
    expect(page.get_by_role("heading", name="Edition 1", exact=True)).to_be_visible()
    expect(phone.page.locator("#plan")).to_contain_text("Edition 1")
    paper = " ".join(pages_in(phone.page.request.get("/now/iap.pdf").body()))
    for said in ("EDITION 1", "Dry Fork", "Ida Cruz", "ICS 207", "N350KT", "A power line"):
        assert said in paper

    page.goto("/")
    tablet.press("Start next period")
    expect(page.get_by_role("link", name="Previous")).to_be_visible()
    open_task(tablet, "Next period's ICS 220 Sign and send for approval")
    expect(tablet.field("helicopters.h1.n_number")).to_have_value("N350KT")
    sign_and_approve(tablet)
    phone.follow("Next")
    expect(phone.page.get_by_role("link", name="Previous")).to_be_visible()
    phone.page.locator("#forms").get_by_role("link", name="ICS 220").click()
    expect(phone.page.locator(".safety")).to_contain_text("A power line across the canyon")

    tablet.type("hazards", "A drone over the helibase")
    tablet.expect_state("Updated")
    sign_and_approve(tablet)
    expect(phone.page.locator("#changes del")).to_contain_text("A power line")
    expect(phone.page.locator("#changes ins")).to_have_text("Now: A drone over the helibase")
    phone.press("Acknowledge revision 2")
    expect(phone.page.get_by_text("You have acknowledged")).to_be_visible()
    phone.wait_until_sent()
    tablet.follow("Who has acknowledged")
    expect(page.locator("section", has_text="Have read it")).to_contain_text("Sam Hale")
