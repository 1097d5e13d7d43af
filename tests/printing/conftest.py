from urllib.parse import urlsplit

import pytest

from tests.support import tools
from webapp.printing.pdf import ENGINES
from webapp.resources import STATIC

PRINT_PAGE = """<!doctype html><meta charset="utf-8">
<meta name="viewport" content="width=device-width">
<link rel="stylesheet" href="/static/v1/css/sheet.css"><link rel="stylesheet" href="/app.css">
<main><div id="sheets"></div></main>"""
# What an app's own styles might do to the sheets if they could.
APP_STYLES = """:root { color-scheme: dark; background: #111; color: #eee }
body { margin: 8px; font: italic 700 20px serif; letter-spacing: 2px; text-transform: uppercase }
main { display: grid; max-width: 40rem; min-height: 100vh; padding: 1rem }"""


@pytest.fixture(scope="session", params=list(ENGINES))
def engine(request):
    if request.param == "pdfkit":
        tools.wkhtmltopdf()
    else:
        pytest.importorskip("plutoprint", reason="plutoprint has no wheel for this system")
    return request.param


@pytest.fixture(scope="module")
def print_page(browser):
    """A phone's page with the print modules, under the app's kind of security policy."""

    def answer(route):
        path = urlsplit(route.request.url).path
        if path.startswith("/static/v1/"):
            route.fulfill(path=STATIC / path.removeprefix("/static/v1/"))
        elif path == "/app.css":
            route.fulfill(body=APP_STYLES, content_type="text/css")
        else:
            policy = {"Content-Security-Policy": "default-src 'self'"}
            route.fulfill(body=PRINT_PAGE, content_type="text/html", headers=policy)

    with browser.new_context(viewport={"width": 390, "height": 844}) as context:
        context.route("**/*", answer)
        page = context.new_page()
        page.goto("http://localhost/print")
        yield page
