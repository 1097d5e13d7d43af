"""Typing, rows, undo, findings and fast entry."""

from playwright.sync_api import expect

from tests.support.browser.tablet import PHONE

MARKUP = '<img src=x onerror="document.title=1">'


def open_blank_form(tablet, team):
    team.add_upcoming_period()
    tablet.page.goto(f"/incidents/{team.upcoming}/edit")
    tablet.field("tfr.number").wait_for()


def test_rows_are_duplicated_moved_and_removed_and_each_step_is_undone(tablet, team):
    before = team.aobd.content()
    tablet.row_menu("helicopters.h2", "Duplicate")
    twin = tablet.rows("helicopters")[2]
    expect(tablet.field(f"{twin}.make_model")).to_have_value("Bell 205A-1")
    expect(tablet.field(f"{twin}.n_number")).to_be_focused()
    expect(tablet.field(f"{twin}.n_number")).to_have_value("")
    tablet.page.keyboard.type("n1x")
    tablet.row_menu("helicopters.h4", "Move up")
    tablet.row_menu("helicopters.h4", "Move up")
    tablet.page.keyboard.press("Escape")
    tablet.row_menu("helicopters.h1", "Remove")
    order = ["helicopters.h2", "helicopters.h4", twin, "helicopters.h3"]
    assert tablet.rows("helicopters") == order
    tablet.wait_until_sent()
    assert list(team.aobd.content().expand("helicopters.*")) == order

    for _ in range(5):
        tablet.press("Undo")
    expect(tablet.button("Undo")).to_be_disabled()
    tablet.expect_state("Approved")
    tablet.wait_until_sent()
    assert (team.aobd.content(), team.aobd.conflicts()) == (before, {})


def test_a_value_is_respelled_on_leaving_it_and_enter_moves_on(tablet, team):
    tablet.field("helicopters.h1.available").select_text()
    tablet.page.keyboard.type("2:30 pm")
    tablet.wait_until_sent()
    expect(tablet.field("helicopters.h1.available")).to_have_value("2:30 pm")
    assert team.aobd.content()["helicopters.h1.available"] == "1430"
    tablet.page.keyboard.press("Enter")
    expect(tablet.field("helicopters.h1.available")).to_have_value("1430")
    expect(tablet.field("helicopters.h1.start")).to_be_focused()


def test_a_finding_stands_at_its_field_and_offers_its_fix(tablet):
    tablet.type("frequencies.f2.am", "122.93")
    tablet.page.locator('[data-rule="V-FREQUENCY"]').get_by_role(
        "button", name="Use 122.925"
    ).click()
    expect(tablet.field("frequencies.f2.am")).to_have_value("122.925")
    tablet.field("conditions.special_transportation").check()
    expect(tablet.page.locator('#safety [data-rule="C-ICS220-03"]')).to_be_visible()


def test_a_blank_form_is_not_red_until_the_summary_is_asked_for(new_device, team):
    phone = new_device(PHONE).sign_in("aobd")
    open_blank_form(phone, team)
    phone.press("Add helicopter")
    phone.page.keyboard.type("N1")
    expect(phone.page.locator("#show-findings")).to_have_text("5 to fill in")
    expect(phone.page.locator(".note.error:visible")).to_have_count(0)
    phone.page.locator("#helicopters .fold").click()
    phone.page.locator("#show-findings").click()
    phone.page.locator("#findings").get_by_role("button", name="Helicopter N1: Type").click()
    expect(phone.field(f"{phone.rows('helicopters')[0]}.type")).to_be_focused()
    expect(phone.page.locator('[data-rule="R-ICS220-05"]')).to_be_visible()


def test_the_catalogue_the_incident_and_air_guard_fill_things_in(tablet, team):
    open_blank_form(tablet, team)
    tablet.wait_until_ready()
    known = tablet.add_row("helicopter", n_number="205hx")
    expect(tablet.field(f"{known}.make_model")).to_have_value("Bell 205A-1")
    expect(tablet.field(f"{known}.base")).to_have_value("Cedar Helibase")
    tablet.type(f"{known}.make_model", "Bell 407")
    expect(tablet.field(f"{known}.type")).to_have_value("Type 3")
    tablet.type(f"{known}.type", "Type 3, no seats")
    tablet.type(f"{known}.make_model", "Bell 212")
    expect(tablet.field(f"{known}.type")).to_have_value("Type 3, no seats")

    tablet.press("Add helicopter")
    offered = tablet.page.locator("#suggestions option").evaluate_all(
        "all => all.map(o => o.value)"
    )
    assert offered == ["N164SK", "N350KT", "N412MV"]
    tablet.page.keyboard.type("N350KTX\t")
    expect(tablet.field(f"{tablet.rows('helicopters')[1]}.make_model")).to_have_value("")

    tablet.press("Use Air Guard, 168.6250")
    expect(tablet.field("frequencies.f7.fm")).to_have_value("168.6250 Tx 110.9")
    expect(tablet.button("Use Air Guard, 168.6250")).to_be_hidden()


def test_a_helibase_manager_can_type_only_in_their_parts(new_device, team):
    tablet = new_device().sign_in("hebm")
    expect(tablet.field("hazards")).not_to_be_editable()
    expect(tablet.button("Add frequency")).to_be_hidden()
    tablet.type("helicopters.h1.base", "H-1")
    expect(tablet.page.locator("#next-step button")).to_have_count(0)
    tablet.wait_until_sent()
    assert team.aobd.content()["helicopters.h1.base"] == "H-1"


def test_text_beyond_the_limit_stays_in_its_field_until_it_is_cut_down(tablet, team):
    tablet.type("remarks", "x" * 10_001)
    expect(tablet.page.locator("#refused")).to_contain_text("10,000 characters at most")
    expect(tablet.field("remarks")).to_have_value("x" * 10_001)
    tablet.field("remarks").press("Backspace")
    tablet.wait_until_sent()
    assert (team.aobd.content()["remarks"], team.aobd.conflicts()) == ("x" * 10_000, {})


def test_a_long_value_widens_its_field_and_the_page_never_scrolls_sideways(tablet):
    channel = "Rx 170.0125 Tone 123.0 Tx 165.2500 Tone 110.9"
    tablet.type("helicopters.h1.contact", channel)
    tablet.type("helicopters.h2.base", "W" * 400)
    assert tablet.field("helicopters.h1.contact").evaluate("i => i.scrollWidth <= i.clientWidth")
    for width in (1180, 820, 360):
        tablet.page.set_viewport_size({"width": width, "height": 800})
        assert tablet.page.evaluate("document.documentElement.scrollWidth") == width


def test_markup_stays_text_wherever_the_device_draws_it(tablet, team):
    tablet.lose_signal()
    tablet.type("helicopters.h1.n_number", MARKUP)
    assert team.hebm.set("helicopters.h1.n_number", f"</script>{MARKUP}") is None
    tablet.regain_signal()
    expect(tablet.page.locator("div.conflict")).to_contain_text(MARKUP)
    for page in ("/edit", "/print", "/history"):
        tablet.page.goto(f"/incidents/{team.current}{page}")
        expect(tablet.page.locator("main")).to_contain_text("<img")
        expect(tablet.page.locator("main img")).to_have_count(0)
