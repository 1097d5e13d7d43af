from collections import Counter

import pytest

from tests.store.writing.simulation import Simulation
from tests.support.shared_app import on_sqlite
from webapp.ics.forms import FORMS
from webapp.store.backups.verification import verify
from webapp.store.writing import actions

NESTED = ("ics205a", "ics215")
"""One has rows within rows, and the other a grid."""


@pytest.fixture
def simulate(team, monkeypatch):
    """Each form is signed at the end, whatever its rules make of the random words."""
    monkeypatch.setattr(actions, "blocking", lambda *_, **__: [])

    def run(runs):
        happened = Counter()
        with team.app.app_context():
            for seed, (kind, edits) in enumerate(runs):
                simulation = Simulation(seed, kind)
                happened += simulation.run(edits)
                simulation.sign()
        assert verify(team.app.config["SETTINGS"].database_url).problems == []
        return happened

    return run


def test_devices_converge_with_nothing_lost_or_applied_twice(simulate):
    happened = simulate([("ics220", 40), ("ics220", 150), *((kind, 150) for kind in NESTED)])
    faults = ("batches delayed", "batches repeated", "batches unanswered", "restores", "rewinds")
    assert all(happened[fault] for fault in (*faults, "conflict receipts")), happened


@on_sqlite
def test_they_do_so_on_every_form(simulate):
    assert simulate([(kind, 40) for kind in FORMS])["conflict receipts"]
