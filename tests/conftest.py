import shutil

import pytest

from tests.support.team import Team
from tests.support.tools import QUIET_CHROMIUM, chromium
from webapp.app import create_app
from webapp.settings import SQLITE_FILE, Settings, sqlite_url
from webapp.store.database import db

pytest_plugins = ["tests.support.postgres"]


@pytest.fixture(params=["sqlite", "postgresql"])
def database_url(request, tmp_path):
    """Whatever uses a database runs on both."""
    if request.param == "sqlite":
        return sqlite_url(tmp_path)
    return request.getfixturevalue("postgres_url")


@pytest.fixture
def start_app(tmp_path, database_url):
    """Starts an app on this test's database, as often as the test needs one."""
    apps = []

    def start(demo=True, data=tmp_path, url=database_url):
        apps.append(create_app(Settings(data, url, demo=demo)))
        return apps[-1]

    yield start
    for app in apps:
        with app.app_context():
            db.engine.dispose()


@pytest.fixture(scope="session")
def demo_file(tmp_path_factory):
    data = tmp_path_factory.mktemp("demo")
    with create_app(Settings(data, sqlite_url(data), demo=True)).app_context():
        db.engine.dispose()
    return data / SQLITE_FILE


@pytest.fixture
def app(start_app, database_url, tmp_path, request):
    if database_url == sqlite_url(tmp_path):
        # Filling the demo takes longer than most tests.
        shutil.copy(request.getfixturevalue("demo_file"), tmp_path)
    return start_app()


@pytest.fixture
def team(app):
    """The demo's people, each on a device: `team.aobd`, `team.pilot`."""
    return Team(app)


@pytest.fixture(scope="session")
def playwright():
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        yield playwright


@pytest.fixture(scope="session")
def browser(playwright):
    browser = playwright.chromium.launch(executable_path=chromium(), args=QUIET_CHROMIUM)
    yield browser
    browser.close()
