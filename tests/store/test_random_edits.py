from collections import Counter

from tests.store.simulation import Simulation
from webapp.store.verification import verify


def test_devices_converge_with_nothing_lost_or_applied_twice(team):
    happened = Counter()
    with team.app.app_context():
        for seed, edits in enumerate((40, 40, 40, 150, 150)):
            happened += Simulation(seed).run(edits)
    faults = ("batches delayed", "batches repeated", "batches unanswered", "restores", "rewinds")
    assert all(happened[fault] for fault in (*faults, "conflict receipts")), happened
    assert verify(team.app.config["SETTINGS"].database_url).problems == []
