"""Makes the pictures in docs/pictures again, from the demo. Run it with the tests' Python."""

import io
import sys
import tempfile
from pathlib import Path

from environment import ROOT
from PIL import Image
from playwright.sync_api import Browser, Page, ViewportSize, expect, sync_playwright

from webapp.app import create_app
from webapp.serving.server import listening
from webapp.settings import Settings, sqlite_url

PICTURES = ROOT / "docs" / "pictures"
TABLET = ViewportSize(width=1180, height=820)
PHONE = ViewportSize(width=390, height=844)


def save(page: Page, name: str) -> None:
    """A palette makes the file a third of the size, and looks the same."""
    page.wait_for_timeout(1000)
    picture = Image.open(io.BytesIO(page.screenshot(animations="disabled"))).convert("RGB")
    picture.quantize(256, Image.Quantize.FASTOCTREE).save(PICTURES / f"{name}.png", optimize=True)


def signed_in(browser: Browser, origin: str, username: str, path: str, size: ViewportSize) -> Page:
    page = browser.new_page(base_url=origin, viewport=size)
    page.goto(f"/login?next={path}")
    page.fill("[name=username]", username)
    page.fill("[name=password]", "demo")
    page.get_by_role("button", name="Sign in").click()
    expect(page.locator("#sync-status")).to_have_attribute("data-offline-ready", "true")
    return page


def type_into(page: Page, values: dict[str, str]) -> None:
    for path, text in values.items():
        page.fill(f'[name="{path}"]', text)
        page.locator(f'[name="{path}"]').blur()


def sign(page: Page, step: str, name: str) -> None:
    page.get_by_role("button", name=step).click()
    page.get_by_label("Type your name to sign").fill(name)
    page.get_by_role("button", name="Sign", exact=True).click()
    expect(page.get_by_role("button", name=step)).to_be_hidden()


def photograph(browser: Browser, origin: str) -> None:
    director = signed_in(browser, origin, "aobd", "/now/ics220", TABLET)
    director.context.set_offline(True)
    changes = {
        "helicopters.h2.departure": "0915",
        "helicopters.h4.remarks": "Mapping flight at 1300",
        "hazards": "Unmarked power lines cross the Pine Creek drainage. Drone seen near H-1.",
    }
    type_into(director, changes)
    expect(director.locator("#sync-status")).to_have_attribute("data-pending", str(len(changes)))
    expect(director.locator("#sync-status")).to_have_attribute("data-tone", "offline")
    director.locator("#helicopters").evaluate("section => section.scrollIntoView()")
    save(director, "editor")
    director.context.set_offline(False)
    sign(director, "Sign and send for approval", "Dana Whitfield")

    chief = signed_in(browser, origin, "osc", "/", TABLET)
    chief.get_by_role("button", name="Not now").click()
    task = chief.locator("#waiting").get_by_role("link", name="ICS 220")
    expect(task).to_be_visible()
    save(chief, "period")
    task.click()
    sign(chief, "Sign and approve", "Jo Lindqvist")
    expect(director.locator("#state")).to_have_text("Approved")
    director.close()
    chief.goto("/now/ics215")
    chief.locator("#assignments").evaluate("section => section.scrollIntoView()")
    save(chief, "worksheet")
    chief.goto("/now/ics203")
    chief.get_by_role("link", name="ICS 207 chart").click()
    save(chief, "chart")
    chief.close()

    pilot = signed_in(browser, origin, "pilot", "/now/ics220", PHONE)
    expect(pilot.locator("#changes")).to_be_visible()
    save(pilot, "update")


def main() -> None:
    sys.path.append(str(ROOT))
    from tests.support.tools import QUIET_CHROMIUM, chromium

    PICTURES.mkdir(exist_ok=True)
    expect.set_options(timeout=30_000)
    with (
        tempfile.TemporaryDirectory() as folder,
        listening("127.0.0.1", 0) as server,
        sync_playwright() as playwright,
    ):
        server.answer(create_app(Settings(Path(folder), sqlite_url(Path(folder)), demo=True)))
        browser = playwright.chromium.launch(executable_path=chromium(), args=QUIET_CHROMIUM)
        photograph(browser, f"http://127.0.0.1:{server.port}")


if __name__ == "__main__":
    main()
