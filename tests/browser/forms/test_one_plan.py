"""Facts that flow between forms, forms that disagree, suggestions, and the next period."""

from playwright.sync_api import expect

from tests.support.tablet import PHONE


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
