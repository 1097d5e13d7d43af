from playwright.sync_api import expect

from tests.support.browser.tablet import PHONE

SHARE_SHEET = """
navigator.canShare = () => true;
navigator.share = async ({ url, files }) => {
  document.body.dataset.shared = url ?? files[0].name;
};
"""


def test_distributing_is_recorded_with_no_signal_and_then_shares_a_link(new_device, team):
    tablet = new_device().sign_in("aobd")
    tablet.page.add_init_script(SHARE_SHEET)
    tablet.wait_until_ready()
    tablet.lose_signal()
    tablet.press("Distribute")
    expect(tablet.page.get_by_role("dialog", name="A link needs signal")).to_contain_text("Print")
    tablet.expect_state("Distributed")
    tablet.press("Close")
    tablet.regain_signal()
    tablet.wait_until_sent()
    assert team.aobd.state() == "distributed"

    tablet.press("Distribute")
    tablet.page.wait_for_url("**/distribute")
    tablet.press("Make a link")
    expect(tablet.page.get_by_alt_text("This link as a QR code")).to_be_visible()
    body = tablet.page.locator("body")
    url = tablet.page.locator("[data-link] a").inner_text()
    tablet.press("Share link")
    expect(body).to_have_attribute("data-shared", url)
    tablet.press("Share PDF")
    name = f"Cedar_Gulch_ICS_220_{team.current.split('/')[1]}.pdf"
    expect(body).to_have_attribute("data-shared", name)

    phone = new_device(PHONE).page
    phone.goto(url)
    expect(phone.get_by_role("heading", name="N205HX")).to_be_visible()
    tablet.press("Revoke")
    expect(tablet.page.get_by_text("Revoked", exact=True)).to_be_visible()
    phone.evaluate("dispatchEvent(new Event('online'))")
    expect(phone.get_by_text("This link is revoked")).to_be_visible()
