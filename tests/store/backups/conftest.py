import shutil

import pytest

from tests.store.backups.stores import FIXTURES, Store
from tests.support.process import Servers
from webapp.settings import sqlite_url
from webapp.store.backups.restore import restore
from webapp.store.db import migrate

LATER = """
import sqlalchemy as sa
from alembic import op

revision = "later"
down_revision = "{head}"


def upgrade():
    with op.batch_alter_table("users", recreate="{recreate}") as users:
        users.add_column(sa.Column("radio", sa.String, nullable=False, server_default="none"))
    op.execute("{then}")
"""


@pytest.fixture
def store(tmp_path, database_url):
    """The folder and database that the `app` and `team` fixtures use."""
    return Store(tmp_path, database_url)


@pytest.fixture
def filled(store):
    """A small incident in `store`, for a test that needs no app. It is quicker than the demo."""
    restore(FIXTURES / "backup-0001.airboss", store.settings)


@pytest.fixture
def spare(tmp_path_factory):
    """A second computer, on SQLite, where not even the data folder exists."""
    data = tmp_path_factory.mktemp("spare") / "data"
    return Store(data, sqlite_url(data))


@pytest.fixture
def out(tmp_path_factory):
    """A name for a backup, in an empty folder."""
    return tmp_path_factory.mktemp("stick") / "camp.airboss"


@pytest.fixture
def servers(store):
    with Servers(store.data, store.url) as servers:
        yield servers


@pytest.fixture
def next_version(tmp_path_factory, monkeypatch, database_url):
    """Call it to give Airboss one more migration, which alters a table that others refer to."""

    def install(then="SELECT 1"):
        scripts = shutil.copytree(migrate.SCRIPTS, tmp_path_factory.mktemp("next") / "migrations")
        recreate = "always" if database_url.startswith("sqlite") else "auto"
        script = LATER.format(head=migrate.schemas()[-1], recreate=recreate, then=then)
        (scripts / "versions" / "later.py").write_text(script)
        monkeypatch.setattr(migrate, "SCRIPTS", scripts)

    return install
