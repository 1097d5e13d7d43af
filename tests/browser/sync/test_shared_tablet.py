"""Sessions that end, and tablets that change hands."""

from playwright.sync_api import expect

from tests.support.process import until

HELD_PAGES = "caches.open('pages').then((cache) => cache.keys()).then((keys) => keys.length)"
HELD_FORMS = """new Promise((resolve) => {
  indexedDB.open("airboss").onsuccess = ({ target }) => {
    const count = target.result.transaction("documents").objectStore("documents").count();
    count.onsuccess = () => resolve(count.result);
  };
})"""


def refuse_uploads(network):
    network.fault = lambda environ: (
        environ["PATH_INFO"] == "/sync/edits" and network.portal(environ)
    )


def test_an_expired_sign_in_is_asked_for_and_the_queue_then_drains(tablet, team):
    tablet.lose_signal()
    tablet.type("tfr.radius", "9 NM")
    tablet.context.clear_cookies()
    tablet.reopen()
    tablet.type("tfr.altitude", "9,000 ft")
    tablet.regain_signal()
    expect(tablet.status).to_have_text("2 changes on this device. Sign in")
    tablet.follow("Sign in")
    expect(tablet.page.locator("#others-edits")).to_contain_text("2 unsent changes")
    tablet.enter_password("aobd")
    expect(tablet.field("tfr.radius")).to_have_value("9 NM")
    tablet.wait_until_sent()
    assert team.aobd.content()["tfr.altitude"] == "9,000 ft"


def test_unsent_edits_wait_for_their_author_while_someone_else_uses_the_tablet(
    tablet, network, logged
):
    tablet.wait_until_ready()
    refuse_uploads(network)
    tablet.type("helicopters.h1.base", "Dana's base")
    tablet.expect_pending(1)
    first_tab = tablet.page
    tablet.page = tablet.context.new_page()
    tablet.sign_in("hebm")
    expect(first_tab.locator("body")).to_have_attribute("data-user-name", "Kit O'Neil")
    network.heal()
    expect(tablet.field("helicopters.h1.base")).to_have_value("Cedar Helibase")
    tablet.expect_pending(0)
    tablet.type("helicopters.h2.base", "Kit's base")
    tablet.wait_until_sent()
    assert logged() == [("hebm", "helicopters.h2.base", "Kit's base")]

    tablet.sign_out()
    expect(tablet.page.locator("#others-edits")).to_contain_text("Dana Whitfield has 1 unsent")
    tablet.enter_password("aobd")
    tablet.wait_until_sent()
    assert logged()[1:] == [("aobd", "helicopters.h1.base", "Dana's base")]


def test_a_tab_whose_session_has_become_someone_elses_sends_nothing(tablet, logged):
    tablet.page.request.post("/login", form={"username": "osc", "password": "demo"})
    tablet.type("tfr.radius", "9 NM")
    expect(tablet.status).to_have_text("1 change on this device. Sign in")
    assert logged() == []


def test_signing_out_with_no_signal_warns_clears_the_pages_and_ends_the_session(tablet, team):
    tablet.lose_signal()
    tablet.type("tfr.radius", "9 NM")
    assert tablet.page.evaluate(HELD_PAGES) > 0
    tablet.sign_out()
    expect(tablet.page.locator("#sign-out-warning")).to_contain_text("1 change will wait")
    tablet.press("Sign out anyway")
    expect(tablet.page.get_by_role("heading", name="No signal")).to_be_visible()
    assert tablet.page.evaluate(HELD_PAGES) == 0
    tablet.reopen()
    expect(tablet.page.get_by_role("heading", name="No signal")).to_be_visible()

    tablet.regain_signal()
    tablet.reopen()
    tablet.enter_password("aobd")
    tablet.wait_until_sent()
    assert team.aobd.content()["tfr.radius"] == "9 NM"


def test_a_revoked_tablet_gives_up_its_forms_and_keeps_its_unsent_edits(tablet, team):
    tablet.lose_signal()
    tablet.type("tfr.radius", "9 NM")
    tablet.expect_pending(1)
    team.admin.post("/admin/people/aobd", data={"do": "revoke-all"})
    tablet.regain_signal()
    expect(tablet.page.locator("#revoked")).to_be_visible()
    expect(tablet.page.locator("#others-edits")).to_contain_text("1 unsent change")
    assert (tablet.page.evaluate(HELD_PAGES), tablet.page.evaluate(HELD_FORMS)) == (0, 0)
    tablet.enter_password("aobd")
    tablet.wait_until_sent()
    assert team.aobd.content()["tfr.radius"] == "9 NM"

    # This time the app is closed, so it learns from the sign-in page and not from a poll.
    tablet.wait_until_ready().page.goto("/health")
    team.admin.post("/admin/people/aobd", data={"do": "revoke-all"})
    tablet.reopen("/incidents")
    expect(tablet.page.locator("#revoked")).to_be_visible()
    until(lambda: tablet.page.evaluate(HELD_PAGES) == 0)
    assert tablet.page.evaluate(HELD_FORMS) == 0
