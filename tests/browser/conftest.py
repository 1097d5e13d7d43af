import json

import pytest

from tests.support.browser.network import serving
from tests.support.browser.tablet import NO_WORKER_YET, PUT_OFF_THE_WORKER, TABLET, Tablet
from webapp.settings import sqlite_url
from webapp.store.backups.verification import verify
from webapp.store.db.database import db
from webapp.store.db.models import Entry


@pytest.fixture(autouse=True)
def with_the_quick_engine(quick_engine):
    """Each device that opens a period's page fetches the plan's PDF."""


@pytest.fixture
def database_url(tmp_path):
    """A browser cannot tell the databases apart, and the server's own tests use both."""
    return sqlite_url(tmp_path)


@pytest.fixture(autouse=True)
def with_the_history_verified(app, request):
    """Whatever people did, `airboss verify` finds nothing wrong with it afterwards."""
    yield
    if not request.node.get_closest_marker("alters_history"):
        assert verify(app.config["SETTINGS"].database_url).problems == []


@pytest.fixture
def network(app):
    with serving(app) as network:
        yield network


@pytest.fixture
def faults():
    """An unexpected error on any page or in a service worker fails the test, caught or not."""
    met = []
    yield met
    assert not met


@pytest.fixture
def new_device(browser, network, faults):
    """A device with storage of its own."""
    contexts = []

    def new(viewport=TABLET, stocks_at_once=False, **options):
        contexts.append(browser.new_context(base_url=network.origin, viewport=viewport, **options))
        if not stocks_at_once:
            contexts[-1].add_cookies([{"name": NO_WORKER_YET, "value": "1", "url": network.origin}])
            contexts[-1].add_init_script(PUT_OFF_THE_WORKER)
        return Tablet(contexts[-1], faults)

    yield new
    for context in contexts:
        context.close()


@pytest.fixture
def tablet(new_device):
    """The Air Operations Branch Director's, open on today's approved ICS 220."""
    tablet = new_device().sign_in("aobd")
    tablet.field("tfr.number").wait_for()
    return tablet


@pytest.fixture
def logged(app):
    """The edits in the log that were made in a browser: who, the path and the value."""

    def entries():
        with app.app_context():
            found = db.session.query(Entry).order_by(Entry.number)
            edits = [(entry.author.username, json.loads(entry.edit)) for entry in found]
        return [
            (who, edit.get("path"), edit.get("value")) for who, edit in edits if "made_at" in edit
        ]

    return entries
