"""Several people, or several tabs, on one form."""

from playwright.sync_api import expect


def test_a_colleagues_edits_appear_without_disturbing_typing(tablet, new_device, team):
    tablet.page.locator('[data-row="helicopters.h3"] > .fold').click()
    tablet.field("helicopters.h3.remarks").fill("Hoist aboard")
    for _ in "aboard":
        tablet.page.keyboard.press("ArrowLeft")
    tablet.page.keyboard.type("and ")
    colleague = new_device().sign_in("hebm")
    colleague.type("helicopters.h3.base", "H-1")
    colleague.row_menu("helicopters.h3", "Move up")
    expect(tablet.field("helicopters.h3.base")).to_have_value("H-1")
    expect(tablet.page.locator("#helicopters .row").nth(1)).to_have_attribute(
        "data-row", "helicopters.h3"
    )
    tablet.page.keyboard.type("medic ")
    expect(colleague.field("helicopters.h3.remarks")).to_have_value("Hoist and medic aboard")
    expect(tablet.page.locator("#presence")).to_have_text("Also here: Kit O'Neil")
    assert team.aobd.conflicts() == {}


def test_a_conflict_shows_both_sides_blocks_signing_and_is_settled_in_one_tap(tablet, team):
    tablet.lose_signal()
    tablet.type("helicopters.h2.base", "Pine Lake")
    tablet.type("helicopters.h4.start", "0900")
    team.hebm.set("helicopters.h2.base", "H-1")
    seen = {p.split(".")[2]: v for p, v in team.hebm.content().values.items() if ".h4." in p}
    team.hebm.do("remove", path="helicopters.h4", values=seen)
    tablet.regain_signal()
    expect(tablet.status).to_have_attribute("data-conflicts", "2")

    value, removal = (tablet.page.locator("div.conflict").nth(n) for n in (0, 1))
    expect(value.get_by_role("button")).to_contain_text(["H-1Kit O'Neil, ", "Pine LakeDana"])
    expect(removal).to_contain_text("Removed by Kit O'Neil")
    tablet.press("Sign and send for approval")
    expect(tablet.page.locator("#findings .conflict")).to_have_count(2)
    tablet.press("Close")
    removal.get_by_role("button", name="Keep it").click()
    value.get_by_role("button", name="Pine Lake").click()
    expect(tablet.status).to_have_attribute("data-conflicts", "0")
    tablet.wait_until_sent()
    content = team.aobd.content()
    assert (content["helicopters.h2.base"], content["helicopters.h4.start"]) == (
        "Pine Lake",
        "0900",
    )
    assert team.aobd.conflicts() == {}


def test_two_tabs_share_their_unsent_edits_and_send_each_once(tablet, team, logged):
    tablet.lose_signal()
    other = tablet.context.new_page()
    other.goto("/now/ics220")
    tablet.type("tfr.radius", "9 NM")
    expect(other.locator('[name="tfr.radius"]')).to_have_value("9 NM")
    other.fill('[name="tfr.radius"]', "10 NM")
    other.fill('[name="tfr.altitude"]', "9,000 ft")
    expect(tablet.field("tfr.altitude")).to_have_value("9,000 ft")
    tablet.regain_signal()
    tablet.wait_until_sent()
    assert logged() == [("aobd", "tfr.radius", "10 NM"), ("aobd", "tfr.altitude", "9,000 ft")]
    assert team.aobd.conflicts() == {}


def test_the_history_tells_compares_prints_and_restores(tablet, team):
    tablet.type("tfr.radius", "9 NM")
    tablet.wait_until_sent()
    tablet.follow("History")
    step = tablet.page.locator(".steps > li").first
    expect(step).to_contain_text("Dana Whitfield edited the form")
    expect(step.locator("del, ins")).to_have_text(["Was: 7 NM", "Now: 9 NM"])
    expect(tablet.page.locator("#comparison ins")).to_have_text("Now: 9 NM")
    tablet.follow("Print revision 1")
    expect(tablet.page.locator("#sheets")).to_contain_text("7 NM")
    tablet.follow("History")
    tablet.follow("Restore revision 1")
    tablet.press("Restore revision 1")
    expect(tablet.field("tfr.radius")).to_have_value("7 NM")
