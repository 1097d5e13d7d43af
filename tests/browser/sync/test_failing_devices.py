"""Pages that die, storage that fails, clocks that are wrong, and upgrades."""

import json
from contextlib import suppress
from pathlib import Path

import pytest
from playwright.sync_api import Error, expect

from webapp.views.http import assets, guards
from webapp.views.sync import manifests

KEEP_CONNECTIONS = """
  window.connections = new Set();
  const { transaction } = IDBDatabase.prototype;
  IDBDatabase.prototype.transaction = function (...parts) {
    connections.add(this);
    return transaction.apply(this, parts);
  };
"""
HOLD_STORAGE = """(name) => new Promise((resolve) => {
  indexedDB.open("airboss").onsuccess = ({ target }) => {
    const store = target.result.transaction(name, "readwrite").objectStore(name);
    const keepBusy = () => { if (!window.letGo) store.count().onsuccess = keepBusy; };
    keepBusy();
    resolve();
  };
})"""
WORK_WITHOUT_END = """async () => {
  const icon = document.querySelector("[rel=icon]").href;
  const { writing } = await import(new URL("../js/sync/database.js", icon));
  window.work = writing(["edits"], async (tx) => {
    while (!window.letGo) await tx.objectStore("edits").count();
    return "done";
  });
}"""
FILL_STORAGE = """async () => {
  const icon = document.querySelector("[rel=icon]").href;
  const { openDB } = await import(new URL("../vendor/idb.js", icon));
  window.junk = await openDB("junk", 1, { upgrade: (made) => made.createObjectStore("junk") });
  const noise = (size) => Uint8Array.from({ length: size }, () => Math.random() * 256);
  for (let size = 2 ** 20, key = 0; size >= 1; key++) {
    await junk.put("junk", noise(size), key).catch(() => { size /= 4; });
  }
}"""


def test_a_page_killed_in_mid_word_keeps_every_letter(tablet, team):
    tablet.lose_signal()
    tablet.field("hazards").fill("")
    tablet.page.keyboard.type("Cable across Pine Cre")
    tablet.expect_pending(1)
    with suppress(Error), tablet.page.expect_event("crash"):
        tablet.page.goto("chrome://crash")
    tablet.reopen()
    expect(tablet.field("hazards")).to_have_value("Cable across Pine Cre")
    tablet.field("hazards").press("End")
    tablet.page.keyboard.type("ek")
    tablet.reopen()
    expect(tablet.field("hazards")).to_have_value("Cable across Pine Creek")


def test_a_storage_connection_that_is_closed_under_the_app_is_opened_again(tablet):
    tablet.context.add_init_script(KEEP_CONNECTIONS)
    tablet.lose_signal().reopen()
    tablet.type("tfr.radius", "9 NM")
    assert tablet.page.evaluate("[...connections].map((one) => one.close()).length") > 0
    tablet.type("tfr.altitude", "9,000 ft")
    tablet.expect_pending(2)
    expect(tablet.page.locator("#alerts")).to_be_empty()
    tablet.reopen()
    expect(tablet.field("tfr.altitude")).to_have_value("9,000 ft")


def test_full_storage_is_said_loudly_and_the_edits_still_reach_the_server(
    new_device, network, team, logged
):
    tablet = new_device()
    tools = tablet.context.new_cdp_session(tablet.page)
    tools.send("Storage.overrideQuotaForOrigin", {"origin": network.origin, "quotaSize": 2**23})
    tablet.sign_in("aobd").lose_signal()
    # Chromium looks at its quota again only once the room that it knew of is used up.
    tools.send("Storage.overrideQuotaForOrigin", {"origin": network.origin, "quotaSize": 1})
    tablet.page.evaluate(FILL_STORAGE)
    tablet.type("tfr.radius", "9 NM")
    expect(tablet.page.locator("#alerts")).to_contain_text("storage is full. Do not close")
    expect(tablet.status).to_have_text("Not stored yet")
    tablet.type("tfr.altitude", "9,000 ft")
    with tablet.page.expect_download() as download:
        tablet.press("Save them to a file")
    assert len(json.loads(Path(download.value.path()).read_text())["edits"]) == 2

    tablet.regain_signal()
    tablet.expect_pending(0)
    expect(tablet.status).not_to_contain_text("Saved")
    tools.send("Storage.overrideQuotaForOrigin", {"origin": network.origin})
    expect(tablet.status).to_have_text("Saved")
    assert logged() == [("aobd", "tfr.radius", "9 NM"), ("aobd", "tfr.altitude", "9,000 ft")]


def test_a_new_version_never_reloads_over_the_user_and_old_edits_apply(
    tablet, network, team, monkeypatch
):
    tablet.lose_signal()
    tablet.type("tfr.radius", "9 NM")
    tablet.field("hazards").fill("Half a sen")
    tablet.page.evaluate("window.isTheSamePage = true")
    for module in (assets, guards, manifests):
        monkeypatch.setattr(module, "app_version", lambda: "newer")
    tablet.regain_signal()
    expect(tablet.page.locator("#alerts")).to_contain_text("A new version", timeout=30_000)
    tablet.page.keyboard.type("tence")
    tablet.wait_until_sent()
    assert tablet.page.evaluate("window.isTheSamePage")
    content = team.aobd.content()
    assert (content["tfr.radius"], content["hazards"]) == ("9 NM", "Half a sentence")

    tablet.lose_signal().reopen()
    expect(tablet.field("hazards")).to_have_value("Half a sentence")
    assert "/assets/newer/" in tablet.page.locator("[rel=icon]").get_attribute("href")


@pytest.mark.parametrize("days", [-1, 1])
def test_a_clock_that_is_a_day_off_decides_nothing(new_device, team, days):
    team.add_upcoming_period()
    tablet = new_device()
    wrong = f"{{ const now = Date.now; Date.now = () => now() + {days} * 86400000; }}"
    tablet.context.add_init_script(wrong)
    tablet.sign_in("aobd").lose_signal()
    for worker in tablet.context.service_workers:
        worker.evaluate(f"() => {wrong}")
    tablet.reopen()
    assert tablet.page.url.endswith(f"{team.current}/edit")
    tablet.type("tfr.radius", "9 NM")
    team.osc.set("tfr.radius", "8 NM")
    tablet.regain_signal()
    tablet.wait_until_sent()
    assert team.aobd.conflicts() == {"tfr.radius": ["8 NM", "9 NM"]}
    assert "by the device" not in team.aobd.page("/history").text


def test_storage_that_hangs_in_mid_word_is_said_and_the_letters_can_be_saved(tablet, network):
    network.fault = network.bad_gateway
    tablet.field("hazards").press("W")
    expect(tablet.status).to_have_text("1 change on this device, waiting for signal")
    tablet.page.evaluate(HOLD_STORAGE, "edits")
    tablet.field("hazards").press("i")
    expect(tablet.status).to_have_text("Storing…")
    expect(tablet.page.locator("#alerts")).to_contain_text("does not answer. Do not close")
    with tablet.page.expect_download() as download:
        tablet.press("Save them to a file")
    assert "Wi" in json.loads(Path(download.value.path()).read_text())["edits"][-1]["value"]
    tablet.page.evaluate("window.letGo = true")
    expect(tablet.status).to_have_text("1 change on this device, waiting for signal")


def test_a_link_waits_until_the_last_letter_is_stored(tablet):
    tablet.page.evaluate(HOLD_STORAGE, "edits")
    tablet.field("tfr.radius").fill("19 NM")
    tablet.follow("Print")
    assert tablet.page.url.endswith("/edit")
    tablet.page.evaluate("window.letGo = true")
    expect(tablet.page.locator("#sheets")).to_contain_text("19 NM")


def test_a_page_that_is_left_blocks_no_other_and_carries_on_when_it_returns(tablet, team):
    """Chromium would end the transaction itself, so the page is only told that it is left."""
    tablet.page.evaluate(WORK_WITHOUT_END)
    tablet.page.evaluate("dispatchEvent(new Event('pagehide'))")
    left, tablet.page = tablet.page, tablet.context.new_page()
    tablet.page.goto("/now/ics220")
    tablet.type("tfr.radius", "9 NM")
    tablet.wait_until_sent()
    assert team.aobd.content()["tfr.radius"] == "9 NM"
    left.evaluate("window.letGo = dispatchEvent(new Event('pageshow'))")
    assert left.evaluate("work") == "done"


def test_storage_that_another_tab_blocks_does_not_keep_the_server_s_pages_away(tablet):
    tablet.wait_until_ready().page.evaluate(HOLD_STORAGE, "device")
    tablet.page = tablet.context.new_page()
    tablet.page.goto("/account")
    expect(tablet.page.get_by_label("Menu for")).to_be_visible()


def test_an_editor_that_half_arrives_says_so_and_keeps_what_is_typed(new_device, network, team):
    network.fault = lambda asked: "guidance" in asked["PATH_INFO"] and network.bad_gateway(asked)
    tablet = new_device().sign_in("aobd")
    expect(tablet.page.get_by_text("Reload to check and sign it")).to_be_visible()
    tablet.type("tfr.radius", "9 NM")
    tablet.wait_until_sent()
    assert team.aobd.content()["tfr.radius"] == "9 NM"
