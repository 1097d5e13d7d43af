"""An invented incident as the release with schema 0008 stored it. Its files are never made anew.

They are of one moment: the server's database and a backup of it, and the storage of a tablet
with no signal and the file of its unsent changes. On that tablet the director, who also holds
the positions of both chiefs, started the next period and edited, signed and approved its ICS 220.
"""

import gzip
import json
from pathlib import Path

FIXTURES = Path(__file__).parents[1] / "fixtures"
BACKUP = FIXTURES / "backup-0008.airboss"
UNSENT_EDITS = FIXTURES / "unsent-edits-0008.json"

INCIDENT = "c0c577e7d1c9"
YESTERDAY, TODAY, TOMORROW = (f"{INCIDENT}/202612{day}T0600" for day in (23, 24, 25))
ENTRIES, HEAD = 490, "f44c12ac81db6e6c11655a718a6d41d49d75a9deff5b6d66fbc7c736d02b841f"
SHARE_LINK = "/plan/bljtZi7mxIovjy8PETHIJg"


def put_database_in(data):
    packed = (FIXTURES / "database-0008.sqlite.gz").read_bytes()
    (data / "airboss.sqlite3").write_bytes(gzip.decompress(packed))


def device_storage():
    """The tablet's IndexedDB, by store."""
    return json.loads(gzip.decompress((FIXTURES / "device-0008.json.gz").read_bytes()))


def assert_has_the_tablets_work(team):
    queued = [kept["edit"] for kept in device_storage()["edits"]]
    assert {"carry", "act"} <= {edit["op"] for edit in queued}
    log = team.log()
    refusals = [log[edit["id"]].refusal for edit in queued]
    assert refusals == [""] * 23, refusals

    form = f"{TOMORROW}/ics220"
    assert team.pilot.state(form) == "approved"
    released = team.pilot.get(f"/incidents/{form}.json").json
    assert released["tfr"]["radius"] == "9 NM"
    assert released["approved_by"]["name"] == "Dana Whitfield"
    assert released["missions"][-1]["function"] == "Sling load"
    numbers = [helicopter["n_number"] for helicopter in released["helicopters"]]
    assert "N16NS" in numbers
    assert "N205HX" not in numbers
    assert team.resl.content(f"{TOMORROW}/ics204-a")["division"] == "Division A"
