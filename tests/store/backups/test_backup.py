import json
import os
import stat
from zipfile import ZipFile

import pytest
from sqlalchemy import Engine, event

from tests.store.backups.stores import on_sqlite


def test_a_backup_is_one_moment_though_edits_arrive_between_its_tables(team, store, spare, out):
    edits, before = [team.aobd.typing("tfr.number", "6/0001")], store.rows()

    def edit_meanwhile(_connection, _cursor, statement, *_):
        if edits and "FROM entries ORDER BY" in statement:
            assert team.aobd.send(edits.pop()) == [None]

    event.listen(Engine, "before_cursor_execute", edit_meanwhile)
    try:
        store.run("backup", out)
    finally:
        event.remove(Engine, "before_cursor_execute", edit_meanwhile)
    spare.run("restore", out)
    assert spare.rows() == before != store.rows()


@pytest.mark.parametrize("command", ["backup", "verify"])
def test_without_a_database_the_command_says_so_and_creates_nothing(command, store, spare, out):
    for empty in (store, spare):
        assert "no Airboss data" in empty.run(command, *[out] * (command == "backup"), exits=2)
    assert [*store.data.iterdir(), *spare.data.parent.iterdir(), *out.parent.iterdir()] == []


@on_sqlite
@pytest.mark.skipif(os.name == "nt", reason="Windows has no such modes")
def test_only_its_owner_can_read_a_backup(filled, store, out):
    store.run("backup", out)
    assert stat.S_IMODE(out.stat().st_mode) == 0o600


@on_sqlite
def test_a_backup_replaces_an_earlier_one_and_no_other_file(team, store, out):
    store.run("backup", out)
    first = out.read_bytes()
    team.aobd.set("tfr.number", "6/0001")
    store.run("backup", out)
    assert out.read_bytes() != first
    with ZipFile(photos := out.with_name("photos.zip"), "w") as archive:
        archive.writestr("helibase.jpg", "picture")
    for other in (photos, store.data / "secret-key"):
        content = other.read_bytes()
        assert "is not an Airboss backup" in store.run("backup", other, exits=2)
        assert other.read_bytes() == content


@on_sqlite
def test_a_folder_gets_a_dated_file_and_a_missing_folder_is_named(filled, store, out):
    printed = store.run("backup", out.parent)
    [made] = out.parent.iterdir()
    assert str(made) in printed and made.name.startswith("20")
    assert "unplugged: No such" in store.run("backup", out.parent / "unplugged" / "b", exits=2)


@on_sqlite
def test_a_backup_that_fails_halfway_leaves_the_earlier_one_and_nothing_else(filled, store, out):
    store.run("backup", out)
    earlier = out.read_bytes()
    store.sql("DROP TABLE signatures")
    assert "signatures" in store.run("backup", out, exits=2)
    assert list(out.parent.iterdir()) == [out] and out.read_bytes() == earlier


@on_sqlite
def test_keys_can_be_left_out(filled, store, spare, out):
    store.run("backup", out, "--no-keys")
    with ZipFile(out) as archive:
        assert not [name for name in archive.namelist() if name.startswith("keys")]
        assert json.loads(archive.read("airboss-backup.json"))["format"] == 1
    assert "sign in anew" in spare.run("restore", out)


@on_sqlite
def test_an_administrator_downloads_a_fresh_backup_that_restores(team, store, spare, out):
    assert "/admin/backups" in team.admin.get("/incidents").text
    response = team.admin.get("/admin/backups/now")
    assert "attachment" in response.headers["Content-Disposition"]
    assert response.headers["Cache-Control"] == "no-store"
    out.write_bytes(response.data)
    spare.run("restore", out)
    assert spare.rows() == store.rows()
    assert b"keys/secret-key" in response.data
    assert b"keys/" not in team.admin.get("/admin/backups/now?keys=no").data


@on_sqlite
def test_the_servers_backups_are_listed_for_administrators_alone(team, store):
    assert "none yet" in team.admin.get("/admin/backups").text
    store.settings.backups.mkdir()
    store.run("backup", store.settings.backups)
    [kept] = store.backups()
    (store.settings.backups / "notes.txt").write_text("private")
    assert kept.name in team.admin.get("/admin/backups").text
    assert team.admin.get(f"/admin/backups/{kept.name}").data == kept.read_bytes()
    assert team.admin.get("/admin/backups/notes.txt").status_code == 404
    for page in ("", "/now", f"/{kept.name}"):
        assert team.aobd.get(f"/admin/backups{page}").status_code == 403
        assert team.app.test_client().get(f"/admin/backups{page}").status_code == 302
