"""Files that earlier versions wrote, with invented data. They are never made anew."""

import shutil

from tests.store.backups.stores import FIXTURES, on_sqlite
from tests.support.team import Team

FIRST, SECOND = "invented/20260814T0600/ics220", "invented/20260814T2200/ics220"
DRAWING = "M20 150L120 40L220 150L320 40"


def assert_is_the_invented_incident(app, store):
    assert "Signatures: 3" in store.run("verify")
    team = Team(app)
    aobd, draft = team.aobd, team.aobd.content(FIRST)
    assert aobd.content(SECOND)["tfr.number"] == "6/0005"
    assert draft["missions.fixture.instructions"] == "Meet Nguyễn at H-2 🚁"
    assert "h2" not in draft.rows["helicopters"]
    assert aobd.conflicts(FIRST) == {"tfr.number": ["6/0003", "6/0004"]}
    assert aobd.state(FIRST) == "updated"
    assert aobd.snapshot(FIRST)["signed"]["content"]["values"]["tfr.number"] == "6/0002"
    assert "6/0404" in aobd.page("/history", FIRST).text

    pilot = app.test_client()
    pilot.post("/login", data={"username": "pilot", "password": "invented"})
    released = pilot.get(f"/incidents/{FIRST}.json").json
    assert released["tfr"]["number"] == "6/0001"
    assert released["prepared_by"]["drawing"] == DRAWING
    assert released["approved_by"]["name"] == "Jo Lindqvist"

    assert aobd.do("add", FIRST, path="helicopters.h2") is None
    assert aobd.content(FIRST)["helicopters.h2.n_number"] == "N205HX"
    store.run("verify")


@on_sqlite
def test_the_first_database_opens(start_app, store):
    shutil.copy(FIXTURES / "database-0001.sqlite", store.data / "airboss.sqlite3")
    assert_is_the_invented_incident(start_app(demo=False), store)


def test_the_first_backup_restores(start_app, store):
    store.run("restore", FIXTURES / "backup-0001.airboss")
    assert (store.data / "secret-key").read_text() == "invented-for-a-fixture"
    assert_is_the_invented_incident(start_app(demo=False), store)
