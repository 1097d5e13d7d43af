"""The ICS 203 and its chart, with no signal and on a phone."""

from playwright.sync_api import expect

from tests.support.browser.tablet import PHONE
from tests.support.reading import text_of_pdf


def under(device, label):
    """The boxes directly in one of the chart's lists."""
    return device.page.get_by_role("list", name=label, exact=True).locator("> li > .position")


def test_an_organization_begun_from_a_template_with_no_signal_is_charted_and_printed(new_device):
    tablet = new_device().sign_in("resl", "/now/ics203")
    tablet.lose_signal()
    tablet.page.locator("#incident-link").click()
    tablet.page.get_by_text("Add the next period").click()
    tablet.press("Add period")
    period = tablet.page.locator("[data-unsent] a").get_attribute("href")
    tablet.page.goto(f"{period}/ics203/edit")
    tablet.page.get_by_role("button", name="Initial attack").click()
    expect(tablet.field("finance.chief")).to_be_hidden()
    tablet.field("organization").select_option("type_3")
    expect(tablet.page.get_by_text("Service Branch", exact=True)).to_be_visible()
    expect(tablet.page.get_by_text("Support Branch", exact=True)).to_be_hidden()
    tablet.field("organization").select_option("initial_attack")

    [commander], divisions = tablet.rows("commanders"), tablet.rows("divisions")
    tablet.type(f"{commander}.name", "Ana <b>Ruiz")
    tablet.type("operations.chief", "Ben Okafor/Cy Tran(t)")
    for row in divisions:
        tablet.type(f"{row}.supervisor", "Dee Yazzie")
    for number in range(6):
        tablet.add_row("division or group", supervisor=f"Supervisor {number}")
    expect(tablet.page.get_by_text("8 report to this position").first).to_be_visible()

    tablet.follow("ICS 207 chart")
    expect(under(tablet, "Incident organization")).to_contain_text("Ana <b>Ruiz")
    chief = under(tablet, "General Staff")
    expect(chief).to_contain_text("Ben Okafor / Cy Tran (trainee)")
    expect(chief).to_contain_text("Span of control: 8")
    boxes = under(tablet, "Under Operations Section Chief")
    expect(boxes).to_have_count(8)
    assert boxes.nth(0).bounding_box()["y"] == boxes.nth(1).bounding_box()["y"]

    tablet.follow("Print the chart")
    expect(tablet.page.locator("#sheets")).to_contain_text("ICS 207, Page 1 of 1")
    [sheet] = text_of_pdf(tablet.page.pdf(prefer_css_page_size=True))
    assert all(words in sheet for words in ("DRAFT", "Cy Tran (T)", "Supervisor 5"))
    tablet.regain_signal()
    tablet.wait_until_sent()


def test_a_readers_phone_has_the_signed_chart_and_not_the_draft(new_device, team):
    form = team.current.replace("ics220", "ics203")
    assert team.resl.set("divisions.d2.supervisor", "W" * 60, form) is None
    signing = {"content": team.resl.content(form).as_json(), "values": {"signature": "N. Rahman"}}
    assert team.resl.do("act", form, action="complete", **signing) is None
    assert team.resl.set("planning.chief", "Not Yet Signed", form) is None

    phone = new_device(PHONE).sign_in("pilot", f"/incidents/{form}/chart")
    expect(under(phone, "Under Branch I")).to_contain_text(["Shay Brandt", "W" * 60])
    expect(under(phone, "Under Liaison Officer")).to_contain_text("Pat Moreau County Sheriff")
    expect(under(phone, "General Staff").nth(1)).to_contain_text("Ari Feld")
    expect(phone.page.locator("#chart-source")).to_contain_text("revision 2")
    assert phone.page.evaluate("document.documentElement.scrollWidth") == PHONE["width"]
