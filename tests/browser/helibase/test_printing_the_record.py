from playwright.sync_api import expect


def test_the_record_prints_with_no_signal_and_with_what_is_unsent(new_device, team, flown):
    page = f"/incidents/{team.incident}/helibase/record"
    tablet = new_device().sign_in("abro", page).lose_signal()
    tablet.page.evaluate(
        """async (id) => {
          const frame = document.querySelector("script[src$='/frame.js']").src;
          const { logEvent } = await import(new URL("log.js", frame));
          logEvent(id, { kind: "off", aircraft: "H-5HX", to: "Lookout Rock" });
        }""",
        team.incident,
    )
    tablet.expect_pending(1)
    tablet.page.reload()
    sheets = tablet.page.locator("#sheets")
    for words in ("Lookout Rock", "no landing is logged", "1 event not yet sent", "DAILY SUMMARY"):
        expect(sheets).to_contain_text(words)
    tablet.press("PDF")
    expect(tablet.page.locator("#failure")).to_contain_text("choose Save as PDF")
    tablet.page.fill("[name=date]", "2020-01-01")
    expect(tablet.page.locator("#no-sheets")).to_contain_text("only yesterday and today")
    expect(sheets).to_be_empty()
