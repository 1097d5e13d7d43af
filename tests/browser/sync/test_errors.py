"""Bugs in the scripts are seen, and are not taken for anything else."""

from playwright.sync_api import expect

BREAK_SENDING = """() => {
  const { stringify } = JSON;
  JSON.stringify = (value, ...rest) => {
    if (value?.op && !window.isMended) throw new RangeError(`Cannot take ${value.value}`);
    return stringify(value, ...rest);
  };
}"""


def test_a_bug_is_named_kept_and_logged_without_what_was_typed(tablet, team, faults, caplog):
    tablet.lose_signal()
    tablet.type("hazards", "Cable at Pine Creek")
    tablet.expect_pending(1)
    [worker] = tablet.context.service_workers
    worker.evaluate("() => { Promise.reject(new URIError('Pine Creek')); }")
    tablet.page.evaluate("() => { setTimeout(() => document.querySelector('Pine Creek[')); }")
    tablet.page.evaluate(BREAK_SENDING)
    tablet.regain_signal()
    expect(tablet.page.locator("#alerts")).to_contain_text("an error of its own")
    expect(tablet.page.locator("#alerts")).not_to_contain_text("storage")
    tablet.page.evaluate("window.isMended = true")
    tablet.wait_until_sent()
    assert team.aobd.content()["hazards"] == "Cable at Pine Creek"

    tablet.page.goto("/device")
    shown = tablet.page.locator("#app-errors")
    types = ("URIError", "SyntaxError", "RangeError")
    for name in types:
        expect(shown.locator("dd", has_text=name)).to_contain_text("The server has been told")
    assert "URIError in the service worker" in caplog.text
    assert "at sync/outbox.js:" in caplog.text
    assert "Pine Creek" not in caplog.text + shown.inner_text()

    reported = [fault for fault in faults if fault.startswith("Unexpected error")]
    assert all(any(name in fault for fault in reported) for name in types)
    faults[:] = [fault for fault in faults if "Pine Creek" not in fault]
