"""The main job with no pointer, and what a screen reader is told along the way."""

from playwright.sync_api import expect

LISTEN = """() => {
  window.heard = [];
  const note = ({ addedNodes }) => heard.push(...[...addedNodes].map((one) => one.textContent));
  new MutationObserver((changes) => changes.forEach(note))
    .observe(document.querySelector("[aria-live]#spoken"), { childList: true });
}"""
# Positive while the control comes after the focus, and 0 when it has it.
DIRECTION = """(control) => control === document.activeElement ? 0 :
  document.activeElement.compareDocumentPosition(control) & Node.DOCUMENT_POSITION_FOLLOWING || -1
"""
MOST_TABS = 60


class Keyboard:
    def __init__(self, page):
        self.page, self.type = page, page.keyboard.type

    def tab_to(self, control):
        handle = control.element_handle()
        for _ in range(MOST_TABS):
            if not (direction := handle.evaluate(DIRECTION)):
                return
            self.page.keyboard.press("Tab" if direction > 0 else "Shift+Tab")
        raise AssertionError(f"Tab does not reach {control}")

    def press(self, control):
        self.tab_to(control)
        self.page.keyboard.press("Enter")

    def expect_focus_in(self, selector):
        expect(self.page.locator(f":is({selector}):focus-within")).to_be_visible()

    def heard(self):
        return self.page.evaluate("heard.splice(0)")


def test_a_form_is_edited_put_right_and_signed_by_keyboard_alone(new_device, team):
    tablet = new_device(service_workers="block")
    page, keys = tablet.page, Keyboard(tablet.page)
    page.goto("/login?next=/now/ics220")
    keys.tab_to(tablet.field("username"))
    keys.type("aobd")
    keys.tab_to(tablet.field("password"))
    keys.type("demo\n")
    expect(tablet.status).to_have_text("Saved")
    keys.press(page.locator('.index [href="#missions"]'))
    keys.press(tablet.button("Add mission"))
    added = tablet.rows("missions")[-1]
    row = page.locator(f'[data-row="{added}"]')
    keys.type("Sling load")
    keys.press(row.locator("summary"))
    keys.press(row.get_by_role("button", name="Move up"))
    assert tablet.rows("missions")[-2] == added
    expect(row.get_by_role("button", name="Move up")).to_be_focused()
    keys.press(row.get_by_role("button", name="Remove"))
    expect(page.get_by_role("status").filter(has_text="is removed")).to_be_visible()
    keys.expect_focus_in("#missions .row")
    page.keyboard.press("Control+z")
    expect(tablet.field(f"{added}.function")).to_have_value("Sling load")
    keys.tab_to(tablet.button("Undo"))
    keys.type("\n" * 3)
    expect(row).to_have_count(0)
    expect(tablet.button("Undo")).to_be_disabled()
    keys.expect_focus_in(".bar")
    tablet.wait_until_sent()

    page.evaluate(LISTEN)
    tablet.context.set_offline(True)
    expect(tablet.status).to_have_text("Saved. No signal")
    keys.tab_to(tablet.field("bases.b4.name"))
    keys.type("Juniper Field")
    start = tablet.field(f"{tablet.rows('missions')[-1]}.start")
    keys.tab_to(start)
    keys.type("2560")
    expect(start).to_have_attribute("aria-invalid", "true")
    assert keys.heard() == ["Saved. No signal", "1 change on this device, waiting for signal"]
    page.keyboard.press("Tab")
    expect(page.locator("#spoken")).to_contain_text("New error.")
    assert ["Start" in words for words in keys.heard()] == [True]

    team.hebm.set("bases.b4.name", "Juniper Strip")
    tablet.regain_signal()
    expect(page.locator("div.conflict")).to_be_visible()
    tablet.wait_until_sent()
    conflict, status = sorted(words for words in keys.heard() if "conflict" in words)
    assert (conflict[:13], status) == ("New conflict.", "Saved. 1 conflict to settle")
    keys.press(page.locator("div.conflict").get_by_role("button", name="Juniper Field"))
    expect(page.locator("div.conflict")).to_have_count(0)
    keys.expect_focus_in('[data-row="bases.b4"]')

    keys.press(tablet.button("Sign and send for approval"))
    keys.press(page.locator("#findings .error"))
    expect(start).to_be_focused()
    page.keyboard.press("ControlOrMeta+a")
    keys.type("1100")
    keys.press(tablet.button("Sign and send for approval"))
    # What differs from the approved form is read out first.
    keys.expect_focus_in("#signing-title")
    keys.tab_to(page.get_by_label("Type your name to sign"))
    keys.type("Dana Whitfield\n")
    tablet.expect_state("Completed")
    keys.expect_focus_in(".bar")
    tablet.wait_until_sent()
    assert team.aobd.state() == "completed"
    assert team.aobd.content()["bases.b4.name"] == "Juniper Field"
