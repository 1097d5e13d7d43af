"""Day and night periods, undoing the next period, and the end of someone's part in an incident."""

from datetime import datetime, timedelta

from playwright.sync_api import expect

from tests.support.browser.tablet import PHONE


def test_a_planner_adds_a_night_shift_and_starts_and_undoes_the_next_day(new_device, team):
    phone = new_device(PHONE).sign_in("psc", then=f"/incidents/{team.incident}")
    page, today = phone.page, f"/incidents/{team.current.removesuffix('/ics220')}"
    # Long enough to be under way at whatever hour this runs.
    ends = datetime.fromisoformat(team.ends)
    phone.tap(page.get_by_text("Add the next period"))
    for end, moment in {"from": ends - timedelta(hours=35), "to": ends}.items():
        phone.field(f"{end}_date").fill(f"{moment:%Y-%m-%d}")
        phone.field(f"{end}_time").fill(f"{moment:%H%M}")
    expect(page.locator("#add-period")).to_contain_text("This overlaps")
    phone.press("Add period")
    expect(page.locator(".period").first).to_contain_text("Overlaps")
    phone.wait_until_sent()
    page.goto("/now/ics220")
    expect(page.locator("#other-periods")).to_contain_text("Also under way")
    assert team.current in page.url

    team.add_upcoming_period()
    team.aobd.set("remarks", "Typed ahead", team.upcoming)
    page.goto(today)
    expect(page.locator("#other-shifts")).to_contain_text("Also under way")
    expect(page.locator("#remove-period")).to_be_hidden()
    for _ in range(2):
        phone.press("Start next period")
        expect(page.locator("[data-when]")).to_have_text("To come")
        phone.wait_until_sent()
        carried = team.aobd.content(team.upcoming)
        assert (carried["remarks"], bool(carried.rows["helicopters"])) == ("Typed ahead", True)
        assert team.medl.snapshot(team.form("ics206", team.upcoming))["is_carried"]

        phone.tap(page.get_by_text("Remove this period"))
        phone.press("Remove the period")
        page.wait_for_url(today)
        phone.wait_until_sent()
        assert team.aobd.snapshot(team.upcoming) is None

    team.admin.post(f"/incidents/{team.incident}/closed")
    page.goto(today)
    expect(page.locator("#closed")).to_be_visible()
    expect(page.locator("#forms")).to_contain_text("ICS 220")
    expect(phone.button("Start next period")).to_be_hidden()


def test_an_editor_is_told_of_their_own_update_offline_and_of_being_removed(tablet, team):
    tablet.type("transportation", "By road")
    tablet.wait_until_sent()
    assert (team.aobd.act("complete"), team.osc.act("approve")) == (None, None)
    tablet.expect_state("Approved")
    tablet.lose_signal()
    tablet.type("remarks", "Wires on the ridge")
    tablet.expect_pending(1)
    tablet.follow("Read")
    expect(tablet.page.locator("#newer-here")).to_contain_text("An update is being written")

    tablet.follow("Edit")
    expect(tablet.field("remarks")).to_be_editable()
    team.give("aobd")
    tablet.regain_signal()
    expect(tablet.page.locator("#cut-off")).to_contain_text("You have been removed")
    expect(tablet.page.locator("#cut-off")).to_be_in_viewport()
    expect(tablet.page.locator("#refused")).to_contain_text("Wires on the ridge")
    expect(tablet.field("transportation")).to_have_value("By road")
    expect(tablet.field("remarks")).not_to_be_editable()


def test_after_a_change_of_zone_the_approved_print_keeps_its_sun_times(new_device, team):
    for path in ("sunrise", "sunset"):
        team.aobd.set(path, "")
    team.aobd.set("transportation", "By road")
    assert (team.aobd.act("complete"), team.osc.act("approve")) == (None, None)
    approved, content = team.aobd.snapshot()["sun"], team.aobd.content()
    details = {key: content[f"incident.{key}"] for key in ("name", "number", "location")}
    team.admin.post(
        f"/incidents/{team.incident}/details", data=details | {"time_zone": "Pacific/Honolulu"}
    )
    assert team.aobd.snapshot()["sun"] != approved
    phone = new_device(PHONE).sign_in("pilot", then=f"/incidents/{team.current}/print")
    for time in (approved["sunrise"], approved["sunset"]):
        expect(phone.page.locator("#sheets")).to_contain_text(time.replace(":", ""))
