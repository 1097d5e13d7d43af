"""`--lan` as a new device meets it, under a name that only the browser maps to loopback."""

import hashlib
import os
import ssl
import subprocess
from contextlib import contextmanager
from datetime import UTC, datetime
from urllib.parse import urlsplit

import pytest
from flask import Flask
from playwright.sync_api import Error, expect

from tests.serving.console import SERVE, fetch, started
from tests.support.tools import QUIET_CHROMIUM, certutil, chromium
from webapp.serving.authority import open_authority
from webapp.serving.server import listening
from webapp.serving.tls import CertificateFiles

ANDROID = "Mozilla/5.0 (Linux; Android 14; SM-X210) AppleWebKit/537.36 Chrome/140.0 Safari/537.36"
IPAD = "Mozilla/5.0 (iPad; CPU OS 18_0 like Mac OS X) AppleWebKit/605.1.15 Safari/604.1"


@pytest.fixture(scope="module")
def camp(tmp_path_factory):
    data = tmp_path_factory.mktemp("camp")
    options = ["--data", data, "--demo", "--lan", "--host=127.0.0.1", "--port=0"]
    with started([*SERVE, *options]) as console:
        console.data = data
        console.port = urlsplit(console.origin).port
        console.trust_page = console.wait_for(r"Set-up page +(\S+)")
        yield console


@pytest.fixture(scope="module")
def device(playwright, camp, tmp_path_factory):
    """Starts a Chromium that checks certificates as any does, against its own user's store."""

    @contextmanager
    def device(*, trusting, names=("airboss.local", "bank.example")):
        home = tmp_path_factory.mktemp("home")
        (store := home / ".pki" / "nssdb").mkdir(parents=True)
        nss = [certutil(), "-d", f"sql:{store}"]
        subprocess.run([*nss, "-N", "--empty-password"], check=True)
        if trusting:
            download = fetch(f"{camp.trust_page}airboss.crt").body
            subprocess.run(
                [*nss, "-A", "-a", "-n", "camp", "-t", "C,,"], input=download, check=True
            )
        rules = [*(f"MAP {name} 127.0.0.1" for name in names), "MAP * ~NOTFOUND"]
        with playwright.chromium.launch(
            executable_path=chromium(),
            args=[
                *QUIET_CHROMIUM,
                "--no-proxy-server",
                f"--host-resolver-rules={', '.join(rules)}, EXCLUDE 127.0.0.1",
            ],
            env={**os.environ, "HOME": str(home), "XDG_DATA_HOME": str(home)},
        ) as browser:
            yield browser

    return device


@pytest.fixture(scope="module")
def trusting(device):
    with device(trusting=True) as browser:
        yield browser


def test_plain_http_serves_the_trust_page_and_nothing_of_the_app(camp):
    for path in ("login", "health", "service-worker.js", "now/ics220.json", "../authority.pem"):
        response = fetch(camp.trust_page + path)
        assert (response.status, response.headers["Location"]) == (302, "/")
    sign_in = fetch(f"{camp.trust_page}login", method="POST", body="username=aobd&password=demo")
    assert (sign_in.status, sign_in.headers["Set-Cookie"]) == (403, None)


def test_the_console_and_the_page_show_the_fingerprint_of_the_download(camp):
    download = fetch(f"{camp.trust_page}airboss.crt").body.decode()
    assert "PRIVATE" not in download
    fingerprint = hashlib.sha256(ssl.PEM_cert_to_DER_cert(download)).digest().hex(" ").upper()
    assert fingerprint in camp.text
    assert fingerprint in fetch(camp.trust_page).body.decode()


def test_a_new_device_is_shown_its_own_steps_and_cannot_open_the_app_yet(camp, device):
    with device(trusting=False) as browser:
        for agent, shown, hidden in [
            (IPAD, "Certificate Trust Settings", "Install anyway"),
            (ANDROID, "Install anyway", "Certificate Trust Settings"),
        ]:
            page = browser.new_page(user_agent=agent)
            with page.expect_event("requestfailed") as probe:
                page.goto(camp.trust_page)
            assert probe.value.failure == "net::ERR_CERT_AUTHORITY_INVALID"
            expect(page.get_by_text(shown)).to_be_visible()
            expect(page.get_by_text(hidden)).to_be_hidden()
            expect(page.get_by_role("status")).to_contain_text("not trust", use_inner_text=True)


def test_a_trusting_device_is_led_to_the_name_where_the_service_worker_runs(camp, trusting):
    page = trusting.new_page()
    page.goto(camp.trust_page)
    expect(page.get_by_text("This device trusts")).to_be_visible()
    expect(page.get_by_text("cannot reach the server by its name")).to_be_hidden()
    page.get_by_role("link", name="Open Airboss").click()
    page.fill("[name=username]", "admin")
    page.fill("[name=password]", "demo")
    with page.expect_navigation():
        page.keyboard.press("Enter")

    origin = f"https://airboss.local:{camp.port}"
    worker = page.evaluate("""Promise.race([
        navigator.serviceWorker.ready.then((registration) => registration.active.scriptURL),
        new Promise((resolve) => setTimeout(resolve, 30000, "no service worker")),
    ])""")
    assert worker == f"{origin}/service-worker.js"

    page.goto(f"{origin}/admin/devices")
    expect(page.get_by_role("img", name=f"QR code for {camp.trust_page}")).to_be_visible()
    expect(page.get_by_text(camp.wait_for(r"SHA-256 +(.+\w)"))).to_be_visible()


def test_a_device_that_cannot_look_up_the_name_is_led_to_the_address(camp, device):
    with device(trusting=True, names=()) as browser:
        page = browser.new_page()
        page.goto(camp.trust_page)
        expect(page.get_by_text("cannot reach the server by its name")).to_be_visible()
        page.get_by_role("link", name="Open Airboss").click()
        expect(page.locator("[name=username]")).to_be_visible()
        assert page.url.startswith(f"https://127.0.0.1:{camp.port}/")


def test_the_authoritys_key_cannot_vouch_for_another_site(camp, trusting, tmp_path):
    now, file = datetime.now(UTC), tmp_path / "server.pem"
    authority = open_authority(next(camp.data.rglob("authority.pem")), "airboss.local", now)

    def visit(name):
        authority.keep_current(file, [name], now)
        with listening("127.0.0.1", 0) as server, trusting.new_page() as page:
            server.answer(Flask(__name__), CertificateFiles(file).context)
            return page.goto(f"https://{name}:{server.port}/").status

    assert visit("airboss.local") == 404
    with pytest.raises(Error, match="ERR_CERT"):
        visit("bank.example")
