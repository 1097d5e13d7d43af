"""The server is put back to a backup, and devices return."""

import sqlite3
from contextlib import closing

import pytest
from playwright.sync_api import expect

from webapp.settings import SQLITE_FILE

HELICOPTERS = b"N-number,Call sign,Base\nN711AB,H-1AB,H-1\nN722CD,H-2CD,H-1\n"


@pytest.fixture
def restore(app, tmp_path):
    """Puts the database back to what it is when the test asks for this."""
    with closing(sqlite3.connect(tmp_path / SQLITE_FILE)) as live:
        backup = sqlite3.connect(":memory:")
        live.backup(backup)
        yield lambda: backup.backup(live)


def test_an_import_comes_back_like_typing(tablet, team, restore):
    tablet.follow("Import (needs signal)")
    file = {"name": "helicopters.csv", "mimeType": "text/csv", "buffer": HELICOPTERS}
    tablet.page.get_by_label("Choose a file").set_input_files(file)
    tablet.press("Import into the ICS 220")
    tablet.follow("Open the form")
    expect(tablet.page.locator('[data-list="helicopters"] [data-row]')).to_have_count(6)
    tablet.wait_until_ready()
    tablet.type(f"{tablet.rows('helicopters')[-1]}.start", "0900")
    tablet.wait_until_sent()
    expected = team.aobd.content()
    tablet.lose_signal()
    restore()
    assert len(team.aobd.content().rows["helicopters"]) == 4

    with tablet.page.expect_response("**/sync/edits"):
        tablet.regain_signal()
    tablet.wait_until_sent()
    assert (team.aobd.content(), team.aobd.conflicts()) == (expected, {})


def test_an_administrator_adopts_the_edits_of_an_account_that_the_backup_lacks(
    new_device, team, restore, quick_passwords
):
    team.give("lee", "HEBM")
    tablet = new_device().sign_in("lee")
    tablet.type("helicopters.h1.base", "H-1")
    tablet.wait_until_sent()
    tablet.lose_signal()
    tablet.type("helicopters.h2.base", "Pine Lake")
    tablet.expect_pending(1)
    restore()
    del team.lee
    team.give("lee", "HEBM")
    tablet.regain_signal()
    tablet.sign_in("lee", "/device")
    expect(tablet.status).to_have_text("Earlier changes need rescuing")
    expect(tablet.page.locator("#stranded .changes ins")).to_contain_text(["H-1", "Pine Lake"])
    expect(tablet.page.locator("#waiting")).not_to_contain_text("has everything")
    with tablet.page.expect_download() as download:
        tablet.press("Save these changes to a file")

    laptop = new_device().sign_in("admin", "/device")
    laptop.field("file").set_input_files(download.value.path())
    laptop.press("Load the file")
    laptop.press("Adopt the changes under that name")
    expect(laptop.page.locator("#delivery")).to_contain_text("2 changes by Lee")
    bases = [team.aobd.content()[f"helicopters.{row}.base"] for row in ("h1", "h2")]
    assert bases == ["H-1", "Pine Lake"]
    expect(tablet.status).to_have_text("Saved")


def test_typing_offline_into_a_conflict_is_a_side_of_its_own(tablet, team):
    tablet.lose_signal()
    tablet.type("tfr.radius", "9 NM")
    team.osc.set("tfr.radius", "5 NM")
    tablet.regain_signal()
    sides = tablet.page.locator("div.conflict .button")
    expect(sides).to_have_count(2)
    tablet.context.set_offline(True)
    tablet.type("tfr.radius", "10 NM")
    expect(sides).to_contain_text(["5 NMJo Lindqvist", "10 NMDana Whitfield"])
    sides.first.click()
    tablet.regain_signal()
    tablet.wait_until_sent()
    assert (team.aobd.content()["tfr.radius"], team.aobd.conflicts()) == ("5 NM", {})
