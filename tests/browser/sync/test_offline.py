"""What a device can do with no signal, after one sign-in."""

from dataclasses import replace

from playwright.sync_api import expect

from tests.support.browser.tablet import PHONE, Tablet
from tests.support.tools import QUIET_CHROMIUM, chromium


def test_the_next_period_is_added_carried_over_and_signed_with_no_signal(tablet, network, team):
    tablet.lose_signal()
    network.requests.clear()
    tablet.type("sunrise", "0500")
    tablet.type("tfr.radius", "9 NM")
    tablet.follow("Cedar Gulch")
    tablet.page.get_by_text("Add the next period").click()
    tablet.press("Add period")
    tablet.page.locator(".period", has_text="To come").get_by_role("link").click()
    tablet.page.locator("#forms").get_by_role("link", name="ICS 220").click()
    tablet.expect_state("Not started")
    tablet.press("Start from the previous period")

    expect(tablet.field("tfr.radius")).to_have_value("9 NM")
    expect(tablet.field("sunrise")).to_have_value("")
    sunrise = tablet.field("sunrise").get_attribute("placeholder")
    expect(tablet.page.locator("#signatures dd")).to_have_text(["Not signed", "Not signed"])
    expect(tablet.page.locator("#tfr .carried")).to_have_count(5)
    tablet.field("tfr.number").focus()
    tablet.field("tfr.number").blur()
    expect(tablet.page.locator("#tfr .carried")).to_have_count(4)
    tablet.page.locator("#tfr").get_by_role("button", name="Still right").click()
    expect(tablet.page.locator("#tfr .carried")).to_have_count(0)
    tablet.row_menu("helicopters.h1", "Remove")
    tablet.sign("Sign and send for approval")
    tablet.expect_state("Completed")
    assert network.requests == []

    tablet.regain_signal()
    tablet.wait_until_sent()
    snapshot = team.aobd.snapshot(team.upcoming)
    assert (snapshot["state"], snapshot["sun"]["sunrise"]) == ("completed", sunrise)
    assert snapshot["signed"]["content"]["rows"]["helicopters"] == ["h2", "h3", "h4"]
    assert "helicopters.h2.base" in snapshot["draft"]["carried"]


def test_a_phone_holds_forms_that_were_never_opened(new_device, team):
    team.add_upcoming_period()
    content = team.aobd.content()
    values = {"personnel.aobd.name": "Dana", "hazards": "Tomorrow's smoke"}
    values |= {p: v for p, v in content.values.items() if p.startswith(("heli", "freq"))}
    rows = {key: content.rows[key] for key in ("helicopters", "frequencies")}
    team.aobd.do("carry", team.upcoming, content={"values": values, "rows": rows})
    assert not (team.aobd.act("complete", team.upcoming) or team.osc.act("approve", team.upcoming))

    phone = new_device(PHONE, stocks_at_once=True).sign_in("pilot", then="/incidents").lose_signal()
    phone.reopen("/now/ics220")
    expect(phone.page.locator(".safety")).to_contain_text("Unmarked power lines")
    phone.reopen("/")
    phone.follow("Next")
    phone.page.locator("#forms").get_by_role("link", name="ICS 220").click()
    expect(phone.page.locator(".safety")).to_contain_text("Tomorrow's smoke")
    phone.page.goto("/now/ics220.pdf")
    expect(phone.page.locator("#sheets")).to_contain_text("N164SK")
    phone.follow("History")
    expect(phone.page.get_by_role("heading", name="No signal")).to_be_visible()


def test_missing_and_misspelled_values_are_found_with_no_signal(tablet):
    tablet.lose_signal().reopen()
    tablet.type("personnel.aobd.name", "")
    tablet.type("helicopters.h1.start", "2560")
    expect(tablet.page.locator('.note[data-path="personnel.aobd.name"]')).to_be_visible()
    expect(tablet.field("helicopters.h1.start")).to_have_attribute("aria-invalid", "true")
    tablet.press("Sign and send for approval")
    expect(tablet.page.locator("#findings .error")).to_have_count(2)
    expect(tablet.page.locator("#signing")).to_be_hidden()


def test_the_browser_finds_the_app_installable(playwright, network, tmp_path):
    # Nothing is installable in a private window, which is what the other tests use.
    with playwright.chromium.launch_persistent_context(
        tmp_path / "profile", executable_path=chromium(), args=QUIET_CHROMIUM
    ) as context:
        page = context.new_page()
        page.goto(f"{network.origin}/login")
        page.evaluate("navigator.serviceWorker.ready.then(() => true)")
        tools = context.new_cdp_session(page)
        assert tools.send("Page.getInstallabilityErrors") == {"installabilityErrors": []}
        assert tools.send("Page.getAppManifest")["errors"] == []
        manifest = page.request.get(f"{network.origin}/manifest.webmanifest").json()
        assert "/now/ics220" in [shortcut["url"] for shortcut in manifest["shortcuts"]]
        assert "maskable" in [icon.get("purpose") for icon in manifest["icons"]]
        apple = page.locator("[rel=apple-touch-icon]").get_attribute("href")
        for source in (apple, *(icon["src"] for icon in manifest["icons"])):
            assert page.request.get(network.origin + source).body().startswith(b"\x89PNG")


def test_an_insecure_address_says_that_offline_mode_is_off(playwright, network, team):
    team.app.config["SETTINGS"] = replace(team.app.config["SETTINGS"], hosts=("camp.test",))
    mapping = "--host-resolver-rules=MAP camp.test 127.0.0.1"
    options = {"executable_path": chromium(), "args": [*QUIET_CHROMIUM, mapping]}
    with playwright.chromium.launch(**options) as browser:
        faults = []
        origin = network.origin.replace("127.0.0.1", "camp.test")
        tablet = Tablet(browser.new_context(base_url=origin), faults).sign_in("aobd")
        expect(tablet.page.get_by_text("Offline mode is off")).to_be_visible()
        tablet.type("tfr.radius", "9 NM")
        tablet.wait_until_sent()
        expect(tablet.status).to_have_attribute("data-offline-ready", "false")
    assert (team.aobd.content()["tfr.radius"], faults) == ("9 NM", [])
