"""Makes the pictures in docs/pictures again, from the demo. Run it with the tests' Python."""

import io
import re
import sys
import tempfile
from pathlib import Path

import pypdfium2
from environment import ROOT
from PIL import Image, ImageOps
from playwright.sync_api import Browser, Page, ViewportSize, expect, sync_playwright

from webapp.app import create_app
from webapp.serving.server import listening
from webapp.settings import Settings, sqlite_url
from webapp.store.demo import LARGE_FIRE_ID

PICTURES = ROOT / "docs" / "pictures"
TABLET = ViewportSize(width=1180, height=820)
PHONE = ViewportSize(width=390, height=844)
OVERVIEW_HEIGHT, GAP = 640, 20
PATIENCE = 120_000
"""In milliseconds. Each device first stores both incidents for use with no signal."""


def save(picture: Image.Image, name: str) -> Image.Image:
    """A palette makes the file a third of the size, and looks the same."""
    picture.quantize(256, Image.Quantize.FASTOCTREE).save(PICTURES / f"{name}.png", optimize=True)
    return picture


def screen(page: Page) -> Image.Image:
    expect(page.locator("#sync-status")).to_have_text(re.compile("Saved|waiting for signal"))
    page.wait_for_timeout(1500)
    return Image.open(io.BytesIO(page.screenshot(animations="disabled"))).convert("RGB")


def first_sheet(page: Page, url: str) -> Image.Image:
    document = pypdfium2.PdfDocument(page.request.get(url).body())
    sheet: Image.Image = document[0].render(scale=1.4).to_pil()
    return sheet.convert("RGB")


def side_by_side(*pictures: Image.Image) -> Image.Image:
    fitted = [ImageOps.contain(one, (2 * OVERVIEW_HEIGHT, OVERVIEW_HEIGHT)) for one in pictures]
    framed = [ImageOps.expand(one, 2, "dimgray") for one in fitted]
    width = sum(one.width + GAP for one in framed) - GAP
    whole, left = Image.new("RGB", (width, framed[0].height), "white"), 0
    for one in framed:
        whole.paste(one, (left, 0))
        left += one.width + GAP
    return whole


def signed_in(browser: Browser, origin: str, username: str, path: str, size: ViewportSize) -> Page:
    page = browser.new_page(base_url=origin, viewport=size)
    page.set_default_timeout(PATIENCE)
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


def scroll_to(page: Page, section: str) -> Page:
    page.locator(section).evaluate("section => section.scrollIntoView()")
    return page


def photograph_the_plan(browser: Browser, origin: str) -> None:
    chief = signed_in(browser, origin, "osc", "/", TABLET)
    chief.get_by_role("button", name="Not now").click()
    save(screen(chief), "period")
    chief.goto("/now/ics215")
    save(screen(scroll_to(chief, "#assignments")), "worksheet")
    chief.goto("/now/ics203")
    chief.get_by_role("link", name="ICS 207 chart").click()
    chief.wait_for_url("**/chart")
    save(screen(chief), "chart")
    chief.close()


def photograph_the_large_fire(browser: Browser, origin: str) -> None:
    pilot = signed_in(browser, origin, "pilot", f"/incidents/{LARGE_FIRE_ID}", PHONE)
    form = f"{pilot.locator('#periods h2 a').first.get_attribute('href')}/ics220"
    pilot.goto(form)
    phone = screen(pilot)
    paper = save(first_sheet(pilot, f"{form}.pdf?layout=wildfire"), "paper")

    director = signed_in(browser, origin, "aobd", f"{form}/map", TABLET)
    save(screen(director), "map")
    director.goto(f"{form}/edit")
    status = director.locator("#sync-status")
    expect(director.locator("#show-findings")).to_be_enabled()
    director.context.set_offline(True)
    changes = {"helicopters.h2.start": "0915", "helicopters.h3.start": "0900"}
    type_into(director, changes)
    expect(status).to_have_attribute("data-pending", str(len(changes)))
    expect(status).to_have_attribute("data-tone", "offline")
    tablet = save(screen(scroll_to(director, "#helicopters")), "editor")
    save(side_by_side(tablet, phone, paper), "overview")

    type_into(director, {"frequencies.f2.am": "122.925"})
    director.get_by_role("button", name="Sign and send for approval").click()
    director.get_by_label("Type your name to sign").fill("Dana Whitfield")
    director.get_by_label("has approved this by voice").check()
    director.get_by_label("Who approved it").fill("Jo Lindqvist")
    director.set_viewport_size(ViewportSize(width=820, height=1180))
    dialog = director.locator("#signing").screenshot(animations="disabled")
    save(Image.open(io.BytesIO(dialog)).convert("RGB"), "signing")
    director.get_by_role("button", name="Sign and release").click()
    director.context.set_offline(False)
    expect(pilot.locator("#changes")).to_be_visible()
    save(screen(pilot), "update")


def main() -> None:
    sys.path.append(str(ROOT))
    from tests.support.tools import QUIET_CHROMIUM, chromium

    PICTURES.mkdir(exist_ok=True)
    expect.set_options(timeout=PATIENCE)
    with (
        tempfile.TemporaryDirectory() as folder,
        listening("127.0.0.1", 0) as server,
        sync_playwright() as playwright,
    ):
        server.answer(create_app(Settings(Path(folder), sqlite_url(Path(folder)), demo=True)))
        browser = playwright.chromium.launch(executable_path=chromium(), args=QUIET_CHROMIUM)
        origin = f"http://127.0.0.1:{server.port}"
        photograph_the_plan(browser, origin)
        photograph_the_large_fire(browser, origin)


if __name__ == "__main__":
    main()
