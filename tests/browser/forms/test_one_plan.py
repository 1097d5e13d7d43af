"""Facts that flow between forms, forms that disagree, suggestions, and the next period."""

from playwright.sync_api import expect

from tests.support.browser.tablet import PHONE


def release(person, form, path, value):
    assert (person.set(path, value, form), person.act("complete", form)) == (None, None)


def test_a_fact_is_offered_never_overwrites_and_is_offered_again_when_its_source_changes(
    tablet, team
):
    def offer(words):
        tablet.page.locator("#offers").get_by_role("button", name=words).first.click()
        return tablet.page.locator("#preview")

    tablet.type("personnel.asgs.phone", "")
    tablet.type("personnel.aobd.phone", "541-555-0177")
    expect(offer("1 value to fill in")).to_contain_text("541-555-0102")
    tablet.press("Use what is ticked")
    expect(tablet.field("personnel.asgs.phone")).to_have_value("541-555-0102")
    expect(tablet.field("personnel.aobd.phone")).to_have_value("541-555-0177")

    disagreement = tablet.page.locator('.note[data-path="personnel.aobd.phone"]')
    expect(disagreement).to_contain_text("541-555-0101")
    disagreement.get_by_role("button", name="Accept").click()
    tablet.page.get_by_label("Why is it right").fill("A borrowed phone today")
    tablet.press("Accept the warning")
    expect(disagreement).to_contain_text("Accepted: A borrowed phone today")

    release(team.coml, team.form("ics205a"), "contacts.c2.methods.m1.value", "541-555-0188")
    expect(offer("the source has changed").locator("del")).to_contain_text("541-555-0102")
    tablet.press("Use what is ticked")
    expect(tablet.field("personnel.asgs.phone")).to_have_value("541-555-0188")
    tablet.press("Undo")
    expect(tablet.field("personnel.asgs.phone")).to_have_value("541-555-0102")

    tablet.page.locator("#period-label").click()
    entry = tablet.page.locator("#disagreements .entry", has_text="ICS 220")
    expect(entry).to_have_count(1)
    entry.get_by_role("button", name="Use 541-555-0188").click()
    expect(tablet.page.locator("#disagreements")).to_be_hidden()
    expect(tablet.page.locator("#waiting")).to_contain_text("ICS 220 Sign and send for approval")


def test_the_next_period_starts_in_one_action_and_a_new_division_gets_its_204(new_device, team):
    worksheet = team.form("ics215")
    work = {"division": "Division Z", "work": "Hold the ridge", "counts.r1.required": "2"}
    team.osc.do("add", worksheet, path="assignments.z", values=work)
    team.osc.act("complete", worksheet)
    tablet = new_device().sign_in("resl", then="/")
    tablet.button("Draft 1 ICS 204 from the plan").dblclick(delay=60)
    expect(tablet.page.locator("#forms")).to_contain_text("ICS 204 Division Z")
    tablet.wait_until_sent()
    assert tablet.page.url.endswith(team.current.removesuffix("/ics220"))

    tablet.lose_signal()
    tablet.press("Start next period")
    states = tablet.page.locator("#forms .entry")
    expect(tablet.page.locator("[data-when]")).to_have_text("To come")
    expect(states.filter(has_text="ICS 203")).to_contain_text("Draft")
    expect(states.filter(has_text="ICS 220")).to_contain_text("Not started")
    tablet.regain_signal()
    expect(states.filter(has_text="ICS 220")).to_contain_text("Draft")
    assert "Hold the ridge" in str(team.resl.content(team.form("ics204-z", team.upcoming)).values)


def test_a_chief_suggests_an_update_from_a_phone_and_resources_accepts_it(new_device, team):
    phone = new_device(PHONE).sign_in("osc", then="/now/ics203")
    phone.press("Suggest an update")
    phone.page.locator("#suggesting select").select_option("divisions.d2.supervisor")
    phone.page.get_by_label("New name").fill("Sam Ito(t)")
    phone.press("Send the suggestion")
    expect(phone.page.locator("#suggested")).to_contain_text("waiting for a decision")

    tablet = new_device().sign_in("resl", then="/")
    tablet.page.get_by_role("link", name="Decide on 1 suggestion").click()
    tablet.page.locator("#suggested").get_by_role("button", name="Accept").click()
    expect(tablet.field("divisions.d2.supervisor")).to_have_value("Sam Ito (T)")
    expect(phone.page.locator("#suggested")).to_contain_text("It was accepted.")
    tablet.sign("Sign and release")
    expect(phone.page.locator("#operations")).to_contain_text("Sam Ito (T)")


def test_the_planning_chief_reviews_the_communications_list_from_its_reading_view(new_device, team):
    form = team.form("ics205a")
    release(team.coml, form, "contacts.c1.position", "AOBD")
    tablet = new_device().sign_in("psc", then="/now/ics205a")
    tablet.sign("Sign and review", "Ari Feld")
    expect(tablet.page.locator("#live")).to_contain_text("Reviewed by")
    expect(tablet.button("Sign and review")).to_be_hidden()


def test_a_channel_says_whom_it_reaches_until_its_assignment_changes(new_device, team):
    device = new_device().sign_in("coml", then="/now/ics205")
    note = device.field("channels.c2.assignment").locator("xpath=../../../p")
    expect(note).to_have_text("Reaches Division A.")
    device.type("channels.c2.assignment", "Div A thru C")
    expect(note).to_have_text("Reaches Division A and Division B.")
    device.page.route("**/sync/advice/**", lambda route: route.abort())
    device.type("channels.c2.assignment", "Div B")
    expect(note).to_have_text("")


def test_a_204_that_a_device_carried_takes_what_changed_in_the_new_215(new_device, team):
    phone = new_device(PHONE).sign_in("resl", then="/")
    phone.press("Start next period")
    expect(phone.page.locator("[data-when]")).to_have_text("To come")
    phone.wait_until_sent()
    worksheet, form = (team.form(name, team.upcoming) for name in ("ics215", "ics204-a"))
    team.osc.set("assignments.a1.equipment", "Two pumps", worksheet)
    release(team.osc, worksheet, "assignments.a1.counts.r1.required", "0")
    phone.page.goto(f"/incidents/{form}/edit")
    expect(phone.page.locator("#show-findings")).to_have_text("5 warnings")
    phone.page.route("**/sync/advice/**", lambda route: route.abort())
    phone.page.get_by_role("button", name="the source has changed").click()
    phone.press("Use what is ticked")
    expect(phone.page.locator("#show-findings")).to_have_text("No problems")
    assert phone.rows("resources") == ["resources.r5", "resources.r6", "resources.r7"]
    said = phone.field("instructions").input_value()
    assert said.endswith("Clear the line before each drop.\nSpecial equipment: Two pumps")
    phone.page.set_viewport_size(PHONE | {"height": 500})
    phone.press("Sign and release")
    expect(phone.page.locator("#signing .marked ins")).to_have_text("[added: Two pumps, end]")
    expect(phone.button("Sign")).to_be_in_viewport(ratio=1)


def test_tomorrows_215_takes_a_new_column_with_its_counts_and_keeps_what_was_typed(
    new_device, team
):
    team.add_upcoming_period(source=team.current.split("/")[1])
    today, tomorrow = team.form("ics215"), team.form("ics215", team.upcoming)
    for form, row in ((today, "z1"), (tomorrow, "z2")):
        team.osc.do("add", form, path=f"assignments.{row}", values={"division": "Division Z"})
    team.osc.set("assignments.a2.work", "Typed for tomorrow", tomorrow)
    seen = {p: v for p, v in team.osc.content(today).values.items() if "assignments.a2." in p}
    team.osc.do("remove", today, path="assignments.a2", content={"values": seen})
    team.osc.do("add", today, path="resources.new", values={"name": "Water Tender"})
    release(team.osc, today, "assignments.a1.counts.new.required", "2")
    tablet = new_device().sign_in("osc", then=f"/incidents/{tomorrow}/edit")
    tablet.press("Take these changes")
    tablet.wait_until_sent()
    content = team.osc.content(tomorrow)
    assert content["assignments.a1.counts.new.required"] == "2"
    assert {"a2", "z1", "z2"} & {*content.rows["assignments"]} == {"a2", "z2"}
    expect(tablet.page.locator("#source-changes h2")).to_contain_text("Changed here, and also")


A_LINK_TAKES_ITS_PLACE = """() => {
  const link = Object.assign(document.createElement("a"), { href: "#stray" });
  Object.assign(link.style, { position: "fixed", inset: 0, zIndex: 99 });
  const button = Object.assign(document.createElement("button"), { textContent: "Move the page" });
  button.onclick = () => document.body.append(link);
  document.querySelector("main").prepend(button);
}"""


def test_a_second_tap_that_lands_on_something_new_is_dropped(new_device):
    tablet = new_device().sign_in("resl", then="/")
    page = tablet.page
    expect(tablet.status).to_have_text("Saved")
    page.evaluate(A_LINK_TAKES_ITS_PLACE)
    tablet.button("Move the page").dblclick()
    assert not page.url.endswith("#stray")
    page.locator('[href="#stray"]').click()
    assert page.url.endswith("#stray")
