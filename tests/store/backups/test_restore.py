import hashlib
import json
import random
from contextlib import suppress
from datetime import UTC, datetime
from zipfile import ZipFile

from tests.store.backups.stores import on_sqlite
from tests.support.team import Team
from webapp.serving.authority import open_authority
from webapp.store.backups import backup_file
from webapp.store.db.migrate import tables_at

AWKWARD = "Nguyễn 🚁 'x' \"y\" \\ % \x00 \u2028\r\nnext line"
AUTHORITY = "camp/airboss.local/authority.pem"


def authority_of(store):
    return open_authority(store.data / AUTHORITY, "airboss.local", datetime.now(UTC)).fingerprint


def altered(backup, parts=(), mend_checksums=False, **keys):
    """A copy with other parts, or other keys in its manifest."""
    with ZipFile(backup) as archive:
        content = {name: archive.read(name) for name in archive.namelist()}
    manifest = json.loads(content[backup_file.MANIFEST]) | keys
    for name, change in dict(parts).items():
        content[name] = change(content.get(name, b""))
        if mend_checksums:
            manifest["sha256"][name] = hashlib.sha256(content[name]).hexdigest()
    with ZipFile(copy := backup.with_name("altered"), "w") as archive:
        for name, data in (content | {backup_file.MANIFEST: json.dumps(manifest)}).items():
            archive.writestr(name, data)
    return copy


def test_every_row_moves_to_sqlite_and_back_unchanged(team, store, spare, out, start_app):
    assert team.aobd.set("tfr.number", AWKWARD) is None
    original = store.rows()
    store.run("backup", out)
    assert "--demo" in spare.run("restore", out)
    assert spare.rows() == original

    elsewhere = Team(start_app(data=spare.data, url=spare.url))
    assert elsewhere.aobd.content()["tfr.number"] == AWKWARD
    assert elsewhere.aobd.set("tfr.number", "6/0002") is None
    spare.run("backup", out)
    store.run("restore", out, "--replace")
    assert store.rows() == spare.rows()
    assert team.aobd.content()["tfr.number"] == "6/0002"
    assert team.aobd.set("tfr.number", "6/0003") is None
    store.run("verify")


def test_data_is_replaced_only_when_asked_and_is_then_kept(team, store, spare, out):
    store.run("backup", out)
    earlier = store.rows()
    team.aobd.set("tfr.number", "6/0001")
    later = store.rows()
    assert "--replace" in store.run("restore", out, exits=2)
    assert store.rows() == later and not store.backups()

    printed = store.run("restore", out, "--replace")
    [kept] = store.backups("before-restore")
    spare.run("restore", kept)
    assert (store.rows(), spare.rows()) == (earlier, later) and str(kept) in printed


def test_a_server_never_set_up_takes_a_backup_and_other_tables_stay(start_app, store, spare, out):
    start_app(data=spare.data, url=spare.url)
    spare.run("backup", out)
    start_app(demo=False)
    store.sql("CREATE TABLE guests (name text); INSERT INTO guests VALUES ('kept')")
    store.run("restore", out)
    assert store.rows() == spare.rows() | {"guests": {frozenset({("name", "kept")})}}


@on_sqlite
def test_a_new_laptop_takes_the_old_ones_sessions_and_authority(team, store, spare, out, start_app):
    trusted = authority_of(store)
    (store.data / "camp" / "name").write_text("airboss")
    store.run("backup", out)
    spare.run("restore", out)
    device = start_app(data=spare.data, url=spare.url).test_client()
    device.set_cookie("airboss_session", team.aobd.client.get_cookie("airboss_session").value)
    assert device.get("/sync/manifest").status_code == 200
    assert authority_of(spare) == trusted
    assert (spare.data / "camp" / "name").read_text() == "airboss"


@on_sqlite
def test_another_authority_is_replaced_only_when_asked_and_is_then_kept(filled, store, spare, out):
    old, new = authority_of(store), authority_of(spare)
    key = (spare.data / AUTHORITY).read_bytes()
    store.run("backup", out)
    assert "authority.pem is not the one" in spare.run("restore", out, exits=2)
    assert authority_of(spare) == new
    spare.run("restore", out, "--replace")
    with backup_file.opened(*spare.backups("before-restore")) as kept:
        assert (authority_of(spare), kept.keys[AUTHORITY]) == (old, key)


def test_a_restore_that_fails_at_its_last_table_changes_nothing(team, store, out):
    store.run("backup", out)
    team.aobd.set("tfr.number", "6/0001")
    before, key = store.rows(), (store.data / "secret-key").read_bytes()
    parts = {"tables/signatures.jsonl": lambda rows: rows * 2, "keys/secret-key": bytes.upper}
    broken = altered(out, parts, mend_checksums=True)
    printed = store.run("restore", broken, "--replace", exits=2)
    assert "The signatures of" in printed and "Nothing was restored" in printed
    assert (store.rows(), (store.data / "secret-key").read_bytes()) == (before, key)


@on_sqlite
def test_damaged_foreign_and_newer_files_are_refused_before_anything_is_made(
    filled, store, spare, out
):
    def refusal(file):
        return spare.run("restore", file, exits=2)

    store.run("backup", out)
    assert "newer Airboss" in refusal(altered(out, format=2))
    assert "newer Airboss" in refusal(altered(out, schema="9999"))
    assert "damaged" in refusal(altered(out, sha256={}))
    assert "users.jsonl does not match" in refusal(
        altered(out, {"tables/users.jsonl": bytes.upper})
    )
    stray = {"keys/../outside": lambda _: b"x"}
    assert "no Airboss backup holds" in refusal(altered(out, stray, mend_checksums=True))
    assert "not an Airboss backup" in refusal(store.data / "airboss.sqlite3")
    assert "No such file" in refusal(out.with_name("absent"))
    out.write_bytes(out.read_bytes()[:-100])
    assert "cut short" in refusal(out)
    out.write_bytes(b"")
    assert "not an Airboss backup" in refusal(out)
    assert list(spare.data.parent.iterdir()) == []


@on_sqlite
def test_a_wrong_bit_anywhere_is_refused_or_changes_no_row(start_app, store, out):
    def content():
        with backup_file.opened(out) as backup:
            tables = tables_at(backup.schema).sorted_tables
            return backup.keys, [list(backup.rows(table)) for table in tables]

    start_app(demo=False)
    store.run("backup", out)
    whole, expected, chance, harmless = out.read_bytes(), content(), random.Random(220), 0
    for at in chance.sample(range(len(whole)), 300):
        out.write_bytes(
            whole[:at] + bytes([whole[at] ^ 1 << chance.randrange(8)]) + whole[at + 1 :]
        )
        with suppress(backup_file.BackupError):
            assert content() == expected
            harmless += 1
    assert harmless < 200


@on_sqlite
def test_an_altered_history_is_restored_with_a_warning(filled, store, spare, out):
    store.sql("UPDATE entries SET position = 'DOCL' WHERE number = 7")
    store.run("backup", out)
    assert "does not check out.\nEntry 7 " in spare.run("restore", out)


@on_sqlite
def test_a_database_that_cannot_be_read_is_never_overwritten(filled, store, spare, out):
    store.run("backup", out)
    spare.data.mkdir()
    (file := spare.data / "airboss.sqlite3").write_bytes(wreck := b"what is left of it" * 100)
    assert "into a new data folder" in spare.run("restore", out, "--replace", exits=2)
    assert file.read_bytes() == wreck
