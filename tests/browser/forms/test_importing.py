from playwright.sync_api import expect

from tests.support.tables import FIXTURES


def test_a_workbook_is_mapped_imported_seen_in_the_editor_and_undone(tablet):
    page = tablet.page
    before = tablet.field("helicopters.h2.start").input_value()
    tablet.follow("Import (needs signal)")
    page.get_by_label("Choose a file").set_input_files(FIXTURES / "damaged.xlsx")
    expect(page.get_by_label("Tail #")).to_have_value("n_number")
    page.get_by_label("Notes").select_option("assignment")
    expect(page.locator(".changes").first).to_contain_text("N205HX: Assignment")

    tablet.lose_signal()
    tablet.press("Import into the ICS 220")
    expect(page.locator("#preview")).to_contain_text("This needs the server")
    tablet.regain_signal()
    tablet.press("Preview")
    tablet.press("Import into the ICS 220")
    tablet.follow("Open the form")
    expect(tablet.field("helicopters.h2.start")).to_have_value("0830")

    tablet.follow("History")
    expect(page.locator(".steps h3").first).to_contain_text("imported damaged.xlsx")
    tablet.press("Undo this import")
    tablet.follow("Edit")
    expect(tablet.field("helicopters.h2.start")).to_have_value(before)
