"""The product's main job, from the first tap to the pilot's phone."""

from playwright.sync_api import expect

from tests.support.browser.tablet import PHONE
from tests.support.reading import text_of_pdf


def test_a_form_written_with_no_signal_is_printed_sent_signed_and_read(
    tablet, new_device, network, team
):
    tablet.lose_signal()
    network.requests.clear()
    tablet.type("tfr.altitude", "11,500 ft MSL")
    tablet.type("hazards", "Cable across Pine Creek. Nguyễn has the map.")
    helicopter = tablet.add_row(
        "helicopter", n_number="n16ns", make_model="Bell 407", available="9:30", contact="122.925"
    )
    mission = tablet.add_row("mission", function="Sling load", start="1100", to="H-1")
    tablet.expect_pending(12)
    expect(tablet.status).to_have_text("12 changes on this device, waiting for signal")

    tablet.reopen()
    expect(tablet.field("tfr.altitude")).to_have_value("11,500 ft MSL")
    expect(tablet.field(f"{helicopter}.n_number")).to_have_value("N16NS")
    expect(tablet.field(f"{helicopter}.type")).to_have_value("Type 3")
    tablet.expect_state("Updated")
    tablet.follow("Print")
    expect(tablet.button("Print")).to_be_enabled()
    first, second = text_of_pdf(tablet.page.pdf(prefer_css_page_size=True))
    assert all(words in first for words in ("N16NS", "11,500 ft MSL", "Nguyễn has", "DRAFT"))
    assert "Sling load" in second
    assert "Copies" not in first
    assert network.requests == []

    tablet.regain_signal()
    tablet.wait_until_sent()
    content = team.aobd.content()
    assert (content[f"{helicopter}.available"], content[f"{mission}.to"]) == ("0930", "H-1")
    tablet.follow("Edit")
    tablet.sign("Sign and send for approval", "Dana Whitfield")
    tablet.wait_until_sent()

    phone = new_device(PHONE).sign_in("pilot")
    expect(phone.page.get_by_text("An update awaits approval")).to_be_visible()
    expect(phone.page.locator("main")).not_to_contain_text("N16NS")
    chief = new_device().sign_in("osc")
    chief.sign("Sign and approve", "Jo Lindqvist")
    chief.wait_until_sent()

    expect(phone.page.get_by_role("heading", name="N16NS")).to_be_visible()
    expect(phone.page.locator(".reading").first).to_contain_text("Cable across Pine Creek")
    dial = phone.page.get_by_role("link", name="541-555-0101")
    expect(dial).to_have_attribute("href", "tel:+1-541-555-0101")
    first, second = text_of_pdf(phone.page.request.get("/now/ics220.pdf").body())
    assert all(words in first for words in ("N16NS", "Jo Lindqvist", "ICS 220, Page 1 of 2"))
    assert "DRAFT" not in first
