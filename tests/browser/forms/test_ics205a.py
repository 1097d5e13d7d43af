"""The communications list: written offline, searched, and read on a phone."""

from playwright.sync_api import expect

from tests.support.browser.tablet import PHONE


def test_a_blank_list_becomes_sensitive_with_its_first_cell_number_with_no_signal(new_device, team):
    team.add_upcoming_period()
    form = team.form("ics205a", team.upcoming)
    tablet = new_device().sign_in("coml", then="/").lose_signal()
    tablet.reopen(f"/incidents/{form}/edit")
    expect(tablet.field("sensitive")).not_to_be_checked()
    contact = tablet.add_row("contact", name="Luis Peña")
    expect(tablet.field(f"{contact}.position")).to_have_value("Air Support Group Supervisor")
    values = tablet.page.get_by_label("Number, channel or address")
    values.fill("5550102")
    expect(tablet.page.locator('[data-rule="R-ICS205A-06"]')).to_be_visible()
    values.fill("(541) 555 0102")
    tablet.press("Add method")
    expect(values.last).to_be_focused()
    tablet.page.keyboard.press("Shift+Tab")
    tablet.page.locator(":focus").select_option("Email")
    values.last.fill("luis@example.org")
    expect(values.first).to_have_value("541-555-0102")
    expect(tablet.field("sensitive")).to_be_checked()
    expect(tablet.page.locator("#sensitive")).to_be_visible()
    tablet.sign("Sign and release")
    tablet.follow("Print")
    expect(tablet.page.locator("#sheets")).to_contain_text(
        "not for public release", ignore_case=True
    )

    tablet.regain_signal()
    tablet.wait_until_sent()
    file = team.pilot.page(".json", form).json
    assert file["sensitive"] is True
    assert [method["kind"] for method in file["contacts"][0]["methods"]] == ["cell", "email"]


def test_1500_contacts_are_searched_and_sorted_offline_by_editor_and_reader(new_device, team):
    form = team.form("ics205a")
    base = team.coml.edit("add", form)
    crowd = [
        base
        | {"id": f"contact-{n:04}", "path": f"contacts.x{n}"}
        | {"values": {"name": f"Pat Zed{n}", "position": "Crew", "methods.m.value": f"Tac {n}"}}
        for n in range(1494)
    ]
    assert not any(team.coml.send(*crowd))
    assert team.coml.act("complete", form) is None

    phone = new_device(PHONE).sign_in("pilot", then="/").lose_signal()
    phone.reopen("/now/ics205a")
    names = phone.page.locator("[data-sifted] > :not([hidden]) h3")
    expect(phone.page.locator("[data-tally]")).to_have_text("1500 in all")
    expect(names.first).to_have_text("Robin Achebe")
    phone.page.get_by_label("Sort by").select_option("Position")
    expect(names.first).to_have_text("Dana Whitfield")
    phone.page.get_by_label("Search").fill("ASGS")
    expect(names).to_have_text(["Luis Peña"])
    phone.page.get_by_label("Search").fill("5415550140")
    expect(names).to_have_text(["Robin Achebe"])
    links = phone.page.locator("[data-sifted] > :not([hidden]) a")
    assert links.evaluate_all("all => all.map((a) => a.href)") == [
        "tel:+1-541-555-0140",
        "sms:+1-541-555-0140",
        "mailto:ic@example.org",
    ]

    tablet = new_device().sign_in("coml", then="/now/ics205a")
    tablet.page.get_by_label("Search").fill("pena asgs")
    expect(tablet.page.locator("#contacts .row")).to_have_count(1)
    tablet.type("contacts.c2.name", "Luis Ortega")
    tablet.wait_until_sent()
    assert team.coml.content(form)["contacts.c2.name"] == "Luis Ortega"
