from playwright.sync_api import expect

from tests.support.files import cases_of

NOTAM = cases_of("notams")["two areas, each with its ceiling"]
PASTE = """(field, text) => {
  const clipboardData = new DataTransfer();
  clipboardData.setData("text/plain", text);
  field.focus();
  const options = { clipboardData, bubbles: true, cancelable: true };
  field.dispatchEvent(new ClipboardEvent("paste", options));
}"""


def test_a_notam_pasted_with_no_signal_is_one_step_and_the_map_measures_from_oneself(tablet):
    page = tablet.lose_signal().page
    number = tablet.field("tfr.number").input_value()
    expect(tablet.button("Paste a NOTAM")).to_be_enabled()
    tablet.field("tfr.hours").evaluate(PASTE, NOTAM["text"])
    tablet.press(f"Replace TFR {number}")
    expect(tablet.field("tfr.radius")).to_have_value("3 NM")
    (row,) = tablet.rows("other_tfrs")
    expect(tablet.field(f"{row}.area")).to_have_value(NOTAM["tfrs"][1]["area"])
    tablet.press("Undo")
    expect(tablet.field("tfr.number")).to_have_value(number)
    assert tablet.rows("other_tfrs") == []

    tablet.press("Paste a NOTAM")
    page.get_by_label("The NOTAM's text").fill(NOTAM["text"])
    tablet.press("Fill in the TFR")
    tablet.press("Add as a further TFR")
    expect(page.locator('[data-list="other_tfrs"] [data-row]')).to_have_count(2)
    expect(tablet.status).not_to_have_attribute("data-storing", "")

    tablet.follow("Map")
    expect(page.locator(".tfr-ring")).to_have_count(3)
    expect(page.locator("#variation")).to_contain_text("World Magnetic Model")
    tablet.context.grant_permissions(["geolocation"])
    tablet.context.set_geolocation({"latitude": 43.2, "longitude": -122.75, "accuracy": 6})
    tablet.press("My position")
    expect(page.locator("#own-position")).to_contain_text("within 20 ft")
    expect(page.locator("#origin")).to_have_text("From your position")
    to_the_center = page.locator("#places tr", has_text="TFR 6/5120").first
    expect(to_the_center.locator("td").first).to_have_text("6.0 NM")
