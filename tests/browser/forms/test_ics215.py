"""The ICS 215's grid, wall view and order list."""

from playwright.sync_api import expect

from tests.support.browser.tablet import PHONE

PASTE = """(input, text) => {
  const clipboardData = new DataTransfer();
  clipboardData.setData("text/plain", text);
  const options = {clipboardData, bubbles: true, cancelable: true};
  input.dispatchEvent(new ClipboardEvent("paste", options));
}"""


def count(device, assignment, resource, line):
    return device.field(f"assignments.{assignment}.counts.{resource}.{line}")


def totals(device, resource):
    return device.page.locator(f'[data-sum^="totals.{resource}."]')


def scrolls_sideways(device):
    return device.page.evaluate("document.documentElement.scrollWidth > innerWidth")


def test_a_chief_plans_with_no_signal_and_the_wall_catches_up(new_device):
    wall = new_device().sign_in("resl", "/now/ics215")
    wall.follow("Wall")
    engines_on_the_wall = wall.page.locator("#wall tfoot td:first-of-type")
    expect(engines_on_the_wall).to_have_text(["5/3", "5/2", "1/1"])
    chief = new_device().sign_in("osc", "/now/ics215").lose_signal()
    chief.reopen("/now/ics215")
    keys = chief.page.keyboard

    chief.press("Move 1 to Division A")
    expect(totals(chief, "r1")).to_have_text(["5/3", "5/2", "0/1"])
    count(chief, "a1", "r2", "have").click()
    for key in ("ArrowDown", "ArrowLeft", "x"):
        keys.press(key)
    expect(count(chief, "a2", "r1", "required")).to_have_value("x")
    expect(totals(chief, "r1")).to_have_text(["?", "5/2", "?"])
    expect(chief.page.locator('[data-row="assignments.a2"] [data-rule=V-COUNT]')).to_be_visible()

    count(chief, "a2", "r1", "required").evaluate(PASTE, "1-Apr\n2\n0/2\n0/1\n6\n1\n")
    chief.press("Required and Have")
    expect(chief.page.locator("#pasting")).to_contain_text("grew by 1 assignment. 1 date")
    chief.press("Close")
    expect(totals(chief, "r1")).to_have_text(["13/4", "6/2", "7/2"])
    keys.press("Control+z")
    expect(chief.page.locator("#grid [data-row]")).to_have_count(3)
    expect(count(chief, "a2", "r1", "required")).to_have_value("x")
    chief.type("assignments.a2.counts.r1.required", "4")

    chief.row_menu("resources.r2", "Remove")
    chief.press("Water Tender")
    chief.row_menu("resources.r4", "Move left")
    columns = ["Type 3 Engine", "Type 2 Helicopter", "Type 2 Dozer", "Water Tender"]
    expect(chief.page.locator(".headings .cell")).to_have_text(columns)
    expect(chief.status).not_to_have_attribute("data-storing", "")
    assert not scrolls_sideways(chief)

    chief.follow("Need to order")
    expect(chief.page.locator(".orders tbody tr")).to_have_count(3)
    with chief.page.expect_download() as download:
        chief.press("Export as CSV")
    exported = download.value.path().read_text("utf-8")
    assert '"Type 3 Engine",2,0,"Division B, Drop Point 2","07:00"' in exported

    chief.regain_signal()
    expect(engines_on_the_wall).to_have_text(["7/3", "5/2", "2/1"])
    expect(wall.page.locator("#wall thead th")).to_have_text(["Assignment", *columns])


def test_a_phone_shows_one_assignment_at_a_time_and_steps_its_counts(new_device):
    phone = new_device(PHONE, has_touch=True).sign_in("resl", "/now/ics215")
    for assignment in ("a1", "a2"):
        phone.page.locator(f'[data-row="assignments.{assignment}"] > .fold').tap()
    expect(count(phone, "a1", "r1", "have")).to_be_hidden()

    dozers = count(phone, "a2", "r3", "have")
    dozers.tap()
    expect(phone.button("One single resource fewer")).to_be_disabled()
    for step in ("single resource more", "single resource more", "strike team or task force more"):
        phone.button(f"One {step}").tap()
    expect(dozers).to_have_value("2/1")
    expect(totals(phone, "r3")).to_have_text(["1", "2/1", "0"])
    assert not scrolls_sideways(phone)
    phone.press("Undo")
    expect(dozers).to_have_value("0")

    phone.follow("Read")
    expect(phone.page.locator("#totals tbody tr").first).to_have_text("Type 3 Engine 5/3 5/2 1/1")
    expect(phone.page.locator("#totals")).to_contain_text("Division B can spare 1 for Division A")
    assert not scrolls_sideways(phone)
