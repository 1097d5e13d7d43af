"""Outboxes that earlier versions left on a tablet. The fixtures are never written again."""

import json
from pathlib import Path

import pytest

from tests.support import release

OUTBOX = Path(__file__).parents[2] / "fixtures" / "outbox-1.json"
LEAVE_AS_VERSION_1_DID = """(stores) => new Promise((resolve) => {
  const opening = indexedDB.open("airboss", 1);
  opening.onupgradeneeded = () => {
    const keys = { keyPath: "key", autoIncrement: true };
    const edits = opening.result.createObjectStore("edits", keys);
    edits.createIndex("status", ["author", "status"]);
    for (const record of stores.edits) edits.add(record);
    for (const name of ["documents", "device"]) {
      const store = opening.result.createObjectStore(name);
      for (const [key, value] of Object.entries(stores[name] ?? {})) store.put(value, key);
    }
  };
  opening.onsuccess = () => resolve(opening.result.close());
})"""


def test_an_outbox_of_format_1_drains_with_every_kind_of_edit_applied(new_device, team):
    text = OUTBOX.read_text("utf-8").replace("INCIDENT", team.incident)
    tablet = new_device()
    tablet.page.goto("/health")
    edits = json.loads(text.replace("AUTHOR", team.aobd.id))
    tablet.page.evaluate(LEAVE_AS_VERSION_1_DID, {"edits": edits})
    tablet.sign_in("aobd").wait_until_sent()

    form = f"{team.incident}/20990814T0600/ics220"
    content = team.aobd.content(form)
    assert (content["hazards"], content.rows["helicopters"]) == ("Fog", ["h2", "h4", "h3"])
    assert content[f"missions.{content.rows['missions'][-1]}.to"] == "H-1"
    assert "tfr.number" not in team.aobd.snapshot(form)["draft"]["carried"]
    assert team.aobd.state(form) == "completed"


class TestAfterAnUpgradeFromSchema0008:
    @pytest.fixture
    def app(self, start_app, tmp_path):
        release.put_database_in(tmp_path)
        return start_app(demo=False)

    def test_a_carry_a_signature_and_an_approval_drain_with_nothing_refused(self, new_device, team):
        tablet = new_device()
        tablet.page.goto("/health")
        tablet.page.evaluate(LEAVE_AS_VERSION_1_DID, release.device_storage())
        tablet.sign_in("aobd", then=f"/incidents/{release.TOMORROW}/ics220/edit")
        tablet.expect_state("Approved")
        tablet.wait_until_sent()
        release.assert_has_the_tablets_work(team)
