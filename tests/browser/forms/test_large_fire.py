"""A large fire's ICS 220: from an incident begun with no signal, through a change, to tomorrow."""

import json

import pytest
from playwright.sync_api import expect

from tests.support.browser.tablet import PHONE
from tests.support.files import WILDFIRE, read_wildfire
from tests.support.reading import text_of_pdf
from tests.support.team import Team
from webapp.ics.forms import FORMS
from webapp.store.demo import LARGE_FIRE_ID

SAMPLE = json.loads(WILDFIRE.read_text("utf-8"))
TYPE_IT_ALL = """([loose, lists]) => {
  const type = (path, value) => {
    const input = document.querySelector(`[name="${path}"]`);
    if (input.type === "checkbox") return input.checked !== value && input.click();
    input.dispatchEvent(new FocusEvent("focusin", { bubbles: true }));
    input.value = value;
    for (const name of ["input", "change", "focusout"])
      input.dispatchEvent(new Event(name, { bubbles: true }));
  };
  for (const [path, value] of loose) type(path, value);
  for (const [key, rows] of lists) {
    const list = document.querySelector(`[data-list="${key}"]`);
    for (const button of list.querySelectorAll("[data-do=remove]")) button.click();
    for (const { id, ...values } of rows) {
      list.querySelector("[data-do=add]").click();
      const row = list.querySelector("[data-rows]").lastElementChild.dataset.row;
      for (const [name, value] of Object.entries(values)) type(`${row}.${name}`, value);
    }
  }
}"""


def write_the_sample(tablet):
    """Through the editor's own inputs and buttons, but at once: it has some 450 values."""
    form, content = FORMS["ics220"], read_wildfire().content
    loose = [
        (path, content[path] == "yes" if field.type == "flag" else content[path])
        for path, field in form.typed_fields.items()
        if content[path]
    ]
    lists = [(key, SAMPLE[key]) for key in form.lists if key in SAMPLE]
    tablet.page.evaluate(TYPE_IT_ALL, [loose, lists])


def approve_by_voice(tablet):
    tablet.press("Sign and send for approval")
    tablet.page.get_by_label("Type your name to sign").fill("Dana Whitfield")
    tablet.tap(tablet.page.get_by_label("has approved this by voice"))
    tablet.page.get_by_label("Who approved it").fill("Cass Ortega")
    tablet.press("Sign and release")
    tablet.expect_state("Approved")


@pytest.fixture
def fire(app):
    return Team(app, LARGE_FIRE_ID)


@pytest.fixture
def director(new_device, fire):
    tablet = new_device().sign_in("aobd", f"/incidents/{fire.current}/edit")
    expect(
        tablet.button("No problems").or_(tablet.page.locator("[data-level=warning]").first).first
    ).to_be_visible()
    return tablet


def test_a_director_alone_with_no_signal_gets_a_large_fire_out(new_device, network, app):
    tablet = new_device().sign_in("admin", "/incidents").lose_signal()
    network.requests.clear()
    tablet.follow("New incident")
    tablet.field("name").fill("Otter Ridge")
    tablet.field("location").fill("43 12.5 x 122 38.25")
    tablet.press("Use N 43° 12.500' W 122° 38.250'")
    tablet.field("time_zone").fill("America/Los_Angeles")
    for end, time in {"from": "0600", "to": "2200"}.items():
        tablet.field(f"{end}_date").fill("2099-08-14")
        tablet.field(f"{end}_time").fill(time)
    tablet.button("Create the incident").dblclick()

    expect(tablet.field("cutoff")).to_have_attribute("placeholder", "1944")
    write_the_sample(tablet)
    # The page is still storing all those edits, which no person could make at once.
    expect(tablet.button("No problems")).to_be_visible(timeout=120_000)
    approve_by_voice(tablet)
    tablet.follow("Print")
    tablet.page.get_by_label("Layout").select_option("wildfire")
    expect(tablet.button("Print")).to_be_enabled()
    expect(tablet.page.locator("#sheets")).to_contain_text("TOLC")
    first, second = text_of_pdf(tablet.page.pdf(prefer_css_page_size=True))
    assert all(words in first for words in ("HIGH VOLTAGE", "168.6375", "6/4417", "Cass Ortega"))
    assert "voice" in first
    assert "DRAFT" not in first
    assert "H-40" in first + second
    assert network.requests == []

    tablet.regain_signal()
    tablet.wait_until_sent()
    expect(tablet.status).to_have_text("Saved")
    team = Team(app, tablet.page.url.split("/")[4])
    assert team.admin.get("/incidents").text.count("Otter Ridge") == 1
    team.give("pilot", "PILOT")
    phone = new_device(PHONE).sign_in("pilot", f"/incidents/{team.current}")
    expect(phone.page.get_by_text("by Cass Ortega, who has not signed it yet")).to_be_visible()
    expect(phone.page.locator("#helicopters")).to_contain_text("A/A Rotor: 123.975")
    expect(phone.page.locator("#helicopters .stop")).to_contain_text(["Day off", "Maint"])
    for number in ("541-555-0103", "541-555-0104"):
        expect(phone.page.get_by_role("link", name=number)).to_have_attribute(
            "href", f"tel:+1-{number}"
        )


def test_a_change_in_mid_shift_reaches_every_reference_and_is_one_dialog(
    director, fire, new_device
):
    page = director.page
    director.type("helicopters.h5.call_sign", "H-205")
    expect(director.field("missions.m2.aircraft")).to_have_value("H-205, H-2GC")
    director.press("Undo")
    expect(director.field("missions.m2.aircraft")).to_have_value("H-5GC, H-2GC")

    row = director.add_row("helicopter", n_number="6GC")
    expect(director.field(f"{row}.contact")).to_have_value("A/A Rotor")
    director.press("Use 6GC as the call sign")
    expect(director.field(f"{row}.call_sign")).to_have_value("6GC")
    director.row_menu(row, "Remove")

    director.type("fixed_wing.w1.contact", "125.3")
    director.type("frequencies.f1.am", "126.025")
    director.press("Change to 126.025 there too")
    expect(director.field("tfr.frequency")).to_have_value("126.025")
    expect(director.field("fixed_wing.w1.contact")).to_have_value("A/A (TFR)")
    assert fire.hebm.set("bases.b3.closed", "yes") is None
    expect(page.locator('[data-rule="X-CLOSED"]')).to_contain_text("H-1 is closed")

    director.press("Sign and send for approval")
    listed = page.locator("#signing .changes > div")
    expect(listed).to_contain_text(
        ["126.025Changed by Dana", "126.025", "YesChanged by Kit O'Neil"]
    )
    director.press("Cancel")
    approve_by_voice(director)
    director.wait_until_sent()

    chief = new_device().sign_in("osc", f"/incidents/{fire.current.rpartition('/')[0]}")
    chief.page.locator("#waiting").get_by_text("Sign what you approved by voice").click()
    chief.sign("Sign what you approved by voice", "Jo Lindqvist")
    expect(page.locator("#signatures")).to_contain_text("Approved byJo Lindqvist")


def test_tomorrow_takes_few_taps_and_hears_of_what_is_approved_today(director, fire, new_device):
    page = director.page
    page.goto(f"/incidents/{fire.current.rpartition('/')[0]}")
    director.taps = 0
    director.press("Start next period")
    page.wait_for_url(f"**/{fire.upcoming.rpartition('/')[0]}")
    director.tap(page.locator("#waiting").get_by_role("link", name="ICS 220").first)
    expect(page.locator("#statuses")).to_contain_text("H-0UH was: Day off")
    director.tap(director.button("Available 0800").first)
    director.press("Still Maint")
    assert director.rows("missions") == [f"missions.m{n}" for n in (1, 4, 7, 8)]
    director.wait_until_sent()

    fire.aobd.set("hazards", "New: a cable at H-2.")
    fire.aobd.set("frequencies.f2.am", "122.925")
    assert [fire.aobd.act("complete"), fire.osc.act("approve")] == [None, None]
    expect(page.locator("#source-changes .danger")).to_contain_text("a cable at H-2")
    counted = director.taps
    director.press("Sign and send for approval")
    expect(page.locator("#signing .danger")).to_contain_text("122.925")
    director.press("Cancel")
    director.taps = counted
    director.press("Take these changes")
    expect(director.field("frequencies.f2.am")).to_have_value("122.925")
    expect(page.locator("#source-changes")).to_be_empty()
    director.sign("Sign and send for approval")
    director.wait_until_sent()

    chief = new_device().sign_in("osc", f"/incidents/{fire.current.rpartition('/')[0]}")
    chief.taps = 0
    chief.tap(chief.page.get_by_role("link", name="Next period's ICS 220"))
    chief.sign("Sign and approve")
    director.expect_state("Approved")
    assert director.taps + chief.taps == 10


def test_twelve_aircraft_fit_a_tablet_and_a_helibase_manager_lands_on_them(new_device, fire):
    tablet = new_device().sign_in("hebm", f"/incidents/{fire.current}/edit")
    expect(tablet.field("fixed_wing.w1.n_number")).to_be_in_viewport()
    tablet.page.locator('[data-row="helicopters.h6"]').evaluate(
        "row => row.nextElementSibling.scrollIntoView({block: 'center'})"
    )
    free = [tablet.page.locator(part).bounding_box() for part in (".index", ".bar")]
    rows = [tablet.field(f"helicopters.h{n}.start").bounding_box() for n in (1, 12)]
    height = rows[1]["y"] + rows[1]["height"] - rows[0]["y"]
    assert height <= free[1]["y"] - free[0]["y"] - free[0]["height"]
    expect(tablet.field("helicopters.h5.remarks")).to_be_hidden()
    tablet.page.locator('[data-row="helicopters.h5"] > .fold').click()
    expect(tablet.page.get_by_text("Missions: 0830: Type 2, crew shuttle; 1100")).to_be_visible()
