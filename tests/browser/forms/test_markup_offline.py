from playwright.sync_api import expect

from tests.support.everywhere import MARKUP, addresses, type_everywhere
from webapp.ics.forms import FORMS

STOLEN_LOCK = """async () => {
  const { inTurn } = await import(new URL("../sync/sender.js", document.querySelector(
    "script[src$='page/page.js']").src));
  return inTurn("test", () => navigator.locks.request("test", { steal: true }, () => "done"));
}"""


def test_markup_stays_text_in_what_a_device_draws_with_no_signal(new_device, team):
    type_everywhere(team, MARKUP)
    team.give("aobd", "AOBD", "OSC", "RESL")
    tablet = new_device().sign_in("aobd", then="/").lose_signal()
    pages = [(kind, view) for kind, form in FORMS.items() for view in form.views]
    for kind, page in (*pages, ("ics220", "edit"), ("ics220", "print")):
        tablet.page.goto(f"/incidents/{addresses(team)[kind]}/{page}")
        expect(tablet.page.locator("main")).to_contain_text("<x-typed")
        assert tablet.page.locator("x-typed, [x-typed]").count() == 0, (kind, page)
    # Another tab may take over the lock of a slow upload, which is then no failure.
    assert tablet.page.evaluate(STOLEN_LOCK) == "done"
