import gc
from importlib.util import find_spec

import pytest
from jinja2 import FileSystemBytecodeCache

from tests.support.team import Team
from tests.support.tools import FEW_PROCESSES, QUIET_CHROMIUM, quickest_chromium
from webapp.app import create_app
from webapp.settings import Settings, sqlite_url
from webapp.store.db.database import db
from webapp.store.team import accounts

pytest_plugins = ["tests.support.postgres", "tests.support.demos"]

# At Python's usual threshold, looking for cycles takes a twentieth of the tests' time.
gc.set_threshold(50_000)


@pytest.fixture(params=["sqlite", "postgresql"])
def database_url(request, tmp_path):
    """Whatever uses a database runs on both."""
    if request.param == "sqlite":
        return sqlite_url(tmp_path)
    return request.getfixturevalue("postgres_url")


@pytest.fixture(scope="session")
def compiled_templates(tmp_path_factory):
    return FileSystemBytecodeCache(tmp_path_factory.mktemp("templates"))


@pytest.fixture
def start_app(tmp_path, database_url, compiled_templates):
    """Starts an app on this test's database, as often as the test needs one."""
    apps = []

    def start(demo=True, data=tmp_path, url=database_url):
        apps.append(create_app(Settings(data, url, demo=demo)))
        apps[-1].jinja_env.bytecode_cache = compiled_templates
        return apps[-1]

    yield start
    for app in apps:
        with app.app_context():
            db.engine.dispose()


@pytest.fixture
def app(start_app, database_url, tmp_path, copy_demo):
    copy_demo(tmp_path, database_url)
    return start_app()


@pytest.fixture
def team(app):
    """The demo's people, each on a device: `team.aobd`, `team.pilot`."""
    return Team(app)


@pytest.fixture
def quick_engine(monkeypatch):
    if find_spec("plutoprint"):
        monkeypatch.setenv("AIRBOSS_PDF_ENGINE", "plutoprint")


@pytest.fixture
def quick_passwords(monkeypatch):
    """Everyone's is "demo", without a hash that is slow on purpose."""
    monkeypatch.setattr(accounts, "check_password_hash", lambda _hash, typed: typed == "demo")


@pytest.fixture(scope="session")
def playwright():
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        yield playwright


@pytest.fixture(scope="session")
def browser(playwright):
    flags = [*QUIET_CHROMIUM, *FEW_PROCESSES]
    browser = playwright.chromium.launch(executable_path=quickest_chromium(), args=flags)
    yield browser
    browser.close()
