"""What can happen to real server processes, with nothing lost and nothing applied twice."""

import itertools
import os
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from http.client import HTTPException
from pathlib import Path

import pytest

from tests.serving.console import fetch, started
from tests.store.backups.stores import on_postgresql, on_sqlite
from tests.support.process import Remote, at_once, environment, until
from tests.support.tools import unavailable

_serial = itertools.count()
ANOTHER_WSGI_SERVER = """
from wsgiref.simple_server import make_server
from wsgi import app
server = make_server("127.0.0.1", 0, app)
print(f"running at http://127.0.0.1:{server.server_port} Press Ctrl-C", flush=True)
server.serve_forever()
"""


def new_rows(device, count, text="Invented"):
    rows = (f"missions.new{next(_serial)}" for _ in range(count))
    return [device.edit("add", path=row, values={"instructions": text}) for row in rows]


def assert_each_is_there_once(edits, device, store):
    rows = [f"missions.{row_id}" for row_id in device.snapshot()["draft"]["order"]["missions"]]
    assert sorted(row for row in rows if ".new" in row) == sorted(edit["path"] for edit in edits)
    logged = store.sql("SELECT edit_id FROM entries WHERE edit LIKE '%missions.new%'")
    assert sorted(logged) == sorted(edit["id"] for edit in edits)
    store.run("verify")


def test_servers_that_start_together_on_an_empty_database_agree(servers):
    def link_of(_):
        return servers.start(demo=False).wait_for(r"/setup/\w+")

    assert len(set(at_once(link_of, range(3)))) == 1


def test_two_servers_take_edits_to_one_form_as_one_server_would(servers, store, spare, out):
    both = at_once(lambda _: servers.start(), range(2))
    assert len(store.sql("SELECT id FROM incidents")) == 2
    assert len(store.sql("SELECT number FROM revisions WHERE form_id LIKE '%220'")) == 3
    devices = [Remote(both[0], "aobd"), Remote(both[1], "aobd")]
    first, second = devices

    batch = new_rows(first, 20)
    receipts = at_once(lambda device: device.send(batch), (devices * 3)[:5])
    assert receipts == [receipts[0]] * 5

    base = first.snapshot()["draft"]["values"]["tfr.number"]
    rivals = [first.edit("set", path="tfr.number", value=f"6/000{n}", base=base) for n in range(4)]
    at_once(lambda n: devices[n % 2].send([rivals[n]]), range(4))
    [conflict] = second.snapshot()["conflicts"]
    assert sorted(side["value"] for side in conflict["sides"]) == [e["value"] for e in rivals]

    def type_on(device):
        while not checked:
            device.send(edits := new_rows(device, 2))
            batch.extend(edits)

    checked = False
    with ThreadPoolExecutor(4) as pool:
        typists = [pool.submit(type_on, device) for device in devices * 2]
        try:
            heads = {store.run("verify") for _ in range(5)}
            store.run("backup", out)
        finally:
            checked = True
    assert [typist.exception() for typist in typists] == [None] * 4 and len(heads) > 1
    assert_each_is_there_once(batch, first, store)
    assert first.snapshot() == second.snapshot()
    assert "Warning" not in spare.run("restore", out)


def test_a_server_killed_in_mid_write_keeps_each_edit_that_it_gave_a_receipt(servers, store):
    device, receipted, unanswered = Remote(servers.start(), "aobd"), [], []

    def upload_until_it_dies():
        with suppress(OSError, HTTPException):
            while True:
                device.send(batch := new_rows(device, 10))
                receipted.append(batch)
        return batch

    for delay in (0, 0.007):
        with ThreadPoolExecutor(4) as pool:
            goal, uploads = (
                len(receipted) + 6,
                [pool.submit(upload_until_it_dies) for _ in range(4)],
            )
            try:
                until(lambda goal=goal: len(receipted) >= goal)
                time.sleep(delay)
            finally:
                device.server.process.kill()
        unanswered += [upload.result() for upload in uploads]
        device.server = servers.start()
        logged = set(store.sql("SELECT edit_id FROM entries"))
        assert all(edit["id"] in logged for batch in receipted for edit in batch)
        assert all(len({edit["id"] in logged for edit in batch}) == 1 for batch in unanswered)
        store.run("verify")
    device.send(everything := [edit for batch in unanswered + receipted for edit in batch])
    assert_each_is_there_once(everything, device, store)


@pytest.fixture
def small_disk(store):
    """Put before a command, it gives that process alone a data folder of 4 MB."""
    if sys.platform != "linux":
        unavailable("Only Linux has mount namespaces")
    mount = f'mount -t tmpfs -o size=4m small "{store.data}" && exec "$@"'
    root = [] if os.geteuid() == 0 else ["--map-root-user"]
    inside = ["unshare", "--mount", *root, "sh", "-c", mount, "sh"]
    if subprocess.call([*inside, "true"]):
        unavailable("This account may not make a mount namespace")
    return inside


@on_sqlite
def test_a_full_disk_gives_no_receipt_and_loses_nothing(servers, store, small_disk, spare, out):
    server = servers.start(inside=small_disk, AIRBOSS_BACKUP_MINUTES="0.002")
    device, admin = Remote(server, "aobd"), Remote(server, "admin")
    device.send(early := new_rows(device, 3))
    filler = Path(f"/proc/{server.process.pid}/root{store.data}/filler")
    with pytest.raises(OSError, match="No space"):
        filler.write_bytes(bytes(5 * 2**20))

    late, before = new_rows(device, 20, "x" * 5000), device.snapshot()
    full = (503, {"error": "The server's disk is full. Tell whoever runs it."})
    assert at_once(device.upload, [late] * 3) == [full] * 3
    assert at_once(lambda _: device.snapshot(), range(8)) == [before] * 8
    pilot = Remote(server, "pilot")
    for page in (f"/incidents/{device.form}", f"/incidents/{device.form}/edit", "/sync/manifest"):
        assert device.ask(page).status == 200
    assert pilot.ask(f"/incidents/{device.form}").status == 200
    server.wait_for("automatic backup failed")
    assert admin.ask("/admin/backups/now").status == 200

    filler.unlink()
    device.send(late)
    out.write_bytes(admin.ask("/admin/backups/now").body)
    spare.run("restore", out)
    assert_each_is_there_once(early + late, device, spare)


@on_postgresql
def test_a_database_that_goes_away_and_returns_needs_no_restart(servers, store, postgres_admin):
    name = store.url.rpartition("/")[2]
    device = Remote(servers.start(), "aobd")
    edits = new_rows(device, 3)
    postgres_admin.execute(f"ALTER DATABASE {name} ALLOW_CONNECTIONS false")
    cut_off = "SELECT pg_terminate_backend(pid, 5000) FROM pg_stat_activity WHERE datname = %s"
    postgres_admin.execute(cut_off, [name])
    gone = "The server cannot use its database. Tell whoever runs it."
    assert device.upload(edits) == (503, {"error": gone})
    for page in (f"/incidents/{device.form}", "/login"):
        answer = device.ask(page)
        assert (answer.status, f"<p>{gone}</p>" in answer.body.decode()) == (503, True)
    assert (device.ask("/nowhere").status, device.ask("/health").status) == (404, 503)

    postgres_admin.execute(f"ALTER DATABASE {name} ALLOW_CONNECTIONS true")
    assert device.ask("/health").status == 200
    device.send(edits)
    assert_each_is_there_once(edits, device, store)


def test_another_wsgi_server_shows_the_first_link_and_makes_backups(spare):
    settings = environment(AIRBOSS_DATA=str(spare.data), AIRBOSS_BACKUP_MINUTES="0.002")
    root = Path(__file__).parents[3]
    with started([sys.executable, "-c", ANOTHER_WSGI_SERVER], env=settings, cwd=root) as server:
        assert fetch(server.origin + server.wait_for(r"/setup/\w+")).status == 200
        until(spare.backups)
