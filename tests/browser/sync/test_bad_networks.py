"""Networks that lie, hang or lose answers, and servers that forget."""

import sqlite3
from contextlib import closing

import pytest
from playwright.sync_api import expect
from werkzeug import Response

from webapp.settings import SQLITE_FILE

CACHED_TEXTS = """async () => {
  const texts = [];
  for (const name of await caches.keys()) {
    for (const response of await (await caches.open(name)).matchAll()) {
      texts.push((await response.text()).slice(0, 200));
    }
  }
  return texts.join();
}"""


def test_an_edit_whose_receipt_is_lost_is_sent_again_and_applied_once(tablet, network, logged):
    network.fault = network.losing_replies
    row = tablet.add_row("mission", to="H-1")
    tablet.wait_for(lambda: network.requests.count("POST /sync/edits") >= 2)
    tablet.field(f"{row}.to").fill("H-12")
    tablet.expect_pending(2)
    network.heal()
    tablet.wait_until_sent()
    to = f"{row}.to"
    assert logged() == [("aobd", row, None), ("aobd", to, "H-1"), ("aobd", to, "H-12")]


@pytest.mark.parametrize("fault", ["portal", "redirecting_portal", "bad_gateway"])
def test_someone_elses_page_is_no_receipt_and_is_never_cached(tablet, network, team, fault):
    tablet.wait_until_ready()
    network.fault = getattr(network, fault)
    tablet.type("tfr.radius", "9 NM")
    expect(tablet.status).to_have_text("1 change on this device, waiting for signal")
    tablet.reopen()
    expect(tablet.field("tfr.radius")).to_have_value("9 NM")
    tablet.follow("Read")
    expect(tablet.page.locator(".safety")).to_contain_text("Unmarked power lines")
    tablet.expect_pending(1)
    cached = tablet.page.evaluate(CACHED_TEXTS)
    assert "<!doctype html>" in cached
    assert "Accept the terms" not in cached
    assert "502 Bad" not in cached
    network.heal()
    tablet.wait_until_sent()
    assert team.aobd.content()["tfr.radius"] == "9 NM"


def test_a_portal_that_appears_while_the_device_stocks_up_is_not_cached(new_device, network):
    def portal_for_some(environ):
        blocked = ("/shell/", "arimo-bold.ttf")
        return network.portal(environ) if any(b in environ["PATH_INFO"] for b in blocked) else None

    network.fault = portal_for_some
    tablet = new_device(stocks_at_once=True).sign_in("aobd")
    tablet.wait_for(lambda: any("arimo-bold" in request for request in network.requests))
    expect(tablet.status).to_have_attribute("data-offline-ready", "false")
    network.heal()
    tablet.wait_until_ready()
    assert "Accept the terms" not in tablet.page.evaluate(CACHED_TEXTS)


def test_a_hanging_network_opens_the_form_from_the_device(tablet, network, team):
    tablet.wait_until_ready()
    network.fault = network.hanging
    tablet.reopen()
    tablet.type("tfr.radius", "9 NM")
    tablet.expect_pending(1)
    # It opened while the network still hung, and asked only once on the way.
    assert not network.released.is_set()
    assert network.requests.count(f"GET /incidents/{team.current}/edit") == 1
    network.heal()
    tablet.wait_until_sent()
    assert team.aobd.content()["tfr.radius"] == "9 NM"


def test_edits_flow_while_the_server_fails_to_give_anything_back(tablet, network, team):
    def failing(environ):
        if environ["REQUEST_METHOD"] == "GET":
            return Response('{"error": "It broke."}', 500, {"X-Airboss": "any"})
        return None

    network.fault = failing
    expect(tablet.page.locator("#alerts")).to_contain_text("It broke.")
    tablet.type("tfr.radius", "9 NM")
    tablet.wait_until_sent()
    assert team.aobd.content()["tfr.radius"] == "9 NM"
    expect(tablet.field("tfr.radius")).to_have_value("9 NM")


def test_a_device_sends_again_what_a_restored_server_lacks(tablet, team, tmp_path, logged):
    tablet.type("tfr.radius", "9 NM")
    tablet.wait_until_sent()
    with closing(sqlite3.connect(tmp_path / SQLITE_FILE)) as live:
        backup = sqlite3.connect(":memory:")
        live.backup(backup)
        row = tablet.add_row("mission", to="H-1")
        tablet.sign("Sign and send for approval")
        tablet.wait_until_sent()
        expected = logged()
        tablet.lose_signal()
        backup.backup(live)
    assert (team.aobd.state(), len(logged())) == ("updated", 1)

    tablet.regain_signal()
    tablet.wait_for(lambda: team.aobd.state() == "completed")
    tablet.wait_until_sent()
    assert logged() == expected
    expect(tablet.field(f"{row}.to")).to_have_value("H-1")
