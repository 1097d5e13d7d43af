"""A pytest plugin: the demo is filled once for each database, and tests get copies of it.

Its second incident and its flying would double what each device fetches. A test asks for them with
`Team(app, LARGE_FIRE_ID)` and the fixture `flown`. A server in a process of its own has both.
"""

import shutil
from unittest.mock import patch

import pytest

from webapp.app import create_app
from webapp.settings import Settings, sqlite_url
from webapp.store import demo, demo_flying
from webapp.store.db.database import db
from webapp.store.db.models import Incident
from webapp.store.demo import fly
from webapp.store.writing import log


@pytest.fixture(scope="session", autouse=True)
def with_a_small_demo():
    with patch.object(demo, "add_large_fire"), patch.object(demo, "fly"):
        yield


@pytest.fixture
def flown(team):
    with team.app.app_context(), log.writing() as ledger:
        fly(ledger, db.session.get(Incident, team.incident), demo_flying.cedar_gulch, days=7)


def _fill(data, url):
    with create_app(Settings(data, url, demo=True)).app_context():
        db.engine.dispose()
    return data


@pytest.fixture(scope="session")
def demo_folder(tmp_path_factory):
    data = tmp_path_factory.mktemp("demo")
    return _fill(data, sqlite_url(data))


@pytest.fixture(scope="session")
def postgres_demo(tmp_path_factory, postgres_server, postgres_admin):
    """The data folder that goes with the database `demo`."""
    postgres_admin.execute("CREATE DATABASE demo")
    return _fill(tmp_path_factory.mktemp("postgres-demo"), f"{postgres_server}/demo")


@pytest.fixture(scope="session")
def copy_demo(request):
    def copy(data, url):
        """Into a data folder, and in place of the database at `url`."""
        is_sqlite = url == sqlite_url(data)
        source = request.getfixturevalue("demo_folder" if is_sqlite else "postgres_demo")
        shutil.copytree(source, data, dirs_exist_ok=True)
        if not is_sqlite:
            admin, name = request.getfixturevalue("postgres_admin"), url.rpartition("/")[2]
            admin.execute(f"DROP DATABASE IF EXISTS {name}")
            admin.execute(f"CREATE DATABASE {name} TEMPLATE demo")

    return copy
