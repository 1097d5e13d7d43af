"""An outbox that an earlier version left on a tablet. The fixture is never written again."""

import json
from pathlib import Path

OUTBOX = Path(__file__).parents[1] / "fixtures" / "outbox-1.json"
LEAVE_AS_VERSION_1_DID = """(records) => new Promise((resolve) => {
  const opening = indexedDB.open("airboss", 1);
  opening.onupgradeneeded = () => {
    const keys = { keyPath: "key", autoIncrement: true };
    const edits = opening.result.createObjectStore("edits", keys);
    edits.createIndex("status", ["author", "status"]);
    opening.result.createObjectStore("documents");
    opening.result.createObjectStore("device");
    for (const record of records) edits.add(record);
  };
  opening.onsuccess = () => resolve(opening.result.close());
})"""


def test_an_outbox_of_format_1_drains_with_every_kind_of_edit_applied(new_device, team):
    text = OUTBOX.read_text("utf-8").replace("INCIDENT", team.incident)
    tablet = new_device()
    tablet.page.goto("/health")
    tablet.page.evaluate(LEAVE_AS_VERSION_1_DID, json.loads(text.replace("AUTHOR", team.aobd.id)))
    tablet.sign_in("aobd").wait_until_sent()

    form = f"{team.incident}/20990814T0600/ics220"
    content = team.aobd.content(form)
    assert (content["hazards"], content.rows["helicopters"]) == ("Fog", ["h2", "h4", "h3"])
    assert content[f"missions.{content.rows['missions'][-1]}.to"] == "H-1"
    assert "tfr.number" not in team.aobd.snapshot(form)["draft"]["carried"]
    assert team.aobd.state(form) == "completed"
