"""Automatic backups store an attachment once, and keep within their limit and their disk."""

import random
import shutil
from dataclasses import replace
from datetime import UTC, datetime, timedelta
from types import SimpleNamespace

import pytest

from tests.store.backups.stores import on_sqlite
from tests.store.backups.test_restore import altered
from tests.store.iap.planning import Planner, picture
from tests.support.team import words
from webapp.settings import CannotStart, Settings
from webapp.store.backups import backup_timer
from webapp.store.backups.backup import STAMP
from webapp.store.backups.backup_file import BackupError
from webapp.store.db.database import db
from webapp.store.db.models import Period
from webapp.store.iap import attachments

MAP_BYTES = 600_000


class Camp:
    """A server whose backups are a day apart."""

    def __init__(self, team, store):
        self.team, self.store, self.days = team, store, 0
        self.folder = store.settings.backups
        self.set(backup_every=timedelta(microseconds=1))

    def set(self, **settings):
        self.team.app.config["SETTINGS"] = replace(self.team.app.config["SETTINGS"], **settings)

    def attach(self, seed):
        with self.team.app.app_context():
            period = db.session.get(Period, self.team.current.rpartition("/")[0])
            return attachments.store(period, random.Random(seed).randbytes(MAP_BYTES))[0]

    def look(self):
        return backup_timer.back_up_if_due(self.team.app.config["SETTINGS"])

    def back_up(self):
        self.days += 1
        assert self.team.aobd.set("remarks", f"Day {self.days}") is None
        day = datetime(2020, 1, 1, tzinfo=UTC) + timedelta(days=self.days)
        return self.look().rename(self.folder / f"{day:{STAMP}}-timer-0.airboss")

    def shared(self):
        return sorted(self.folder.glob("attachments/*"))

    def size(self):
        return sum(file.stat().st_size for file in (*self.store.backups(), *self.shared()))

    def page(self):
        return words(self.team.admin.get("/admin/backups"))


@pytest.fixture
def camp(team, store):
    return Camp(team, store)


@pytest.fixture
def disk(camp, monkeypatch):
    """Set its `size`: the backups are all that is on it."""
    disk = SimpleNamespace(size=10**12)
    monkeypatch.setattr(
        shutil, "disk_usage", lambda _: SimpleNamespace(free=disk.size - camp.size())
    )
    return disk


def test_an_attachment_is_stored_once_and_each_backup_restores_whole(camp, store, spare):
    made = {}
    for seed in (1, 2, 1):
        camp.attach(seed)
        backup = camp.back_up()
        made[backup] = store.rows()
    assert len(camp.shared()) == 2
    assert all(backup.stat().st_size < MAP_BYTES / 2 for backup in made)
    assert all(file.stat().st_size < MAP_BYTES * 1.1 for file in camp.shared())
    for backup, rows in made.items():
        spare.run("restore", backup, "--replace")
        assert spare.rows() == rows


@on_sqlite
def test_a_download_and_the_command_each_give_one_whole_file(camp, team, store, spare, out):
    camp.attach(1)
    backup = camp.back_up()
    rows = store.rows()
    out.write_bytes(team.admin.get(f"/admin/backups/{backup.name}").data)
    spare.run("restore", out)
    assert spare.rows()["attachment_pieces"] == rows["attachment_pieces"] != set()
    assert spare.rows()["entries"] == rows["entries"]
    assert (spare.data / "secret-key").read_bytes() == (store.data / "secret-key").read_bytes()

    store.run("backup", camp.folder)
    shutil.copy(*store.backups("manual"), out)
    spare.run("restore", out, "--replace")
    assert spare.rows() == store.rows()


@on_sqlite
def test_a_lost_attachment_is_named_and_the_next_backup_writes_it_again(camp, team, spare):
    camp.attach(1)
    backup = camp.back_up()
    [file] = camp.shared()
    file.write_bytes(file.read_bytes()[:-100])
    assert f"{file} is damaged" in spare.run("restore", backup, exits=2)
    camp.back_up()

    assert team.admin.get(f"/admin/backups/{backup.name}").status_code == 200
    file.unlink()
    assert f"{file} is missing" in spare.run("restore", backup, exits=2)
    assert not spare.data.exists()
    assert "An attachment is missing" in camp.page()
    refused = team.admin.get(f"/admin/backups/{backup.name}")
    assert (refused.status_code, "is missing" in refused.text) == (409, True)
    assert camp.look() and not camp.look()
    spare.run("restore", backup)

    assert "damaged" in spare.run("restore", altered(backup, attachments={"a": "../x"}), exits=2)


@on_sqlite
def test_a_backup_that_was_copied_alone_can_be_restored_without_its_maps(
    camp, team, store, out, quick_engine
):
    planner = Planner(team)
    planner.keep_only("ics208")
    planner.attach(picture(), "Map.png")
    planner.publish()
    shutil.copy(camp.back_up(), out)
    assert "--skip-missing" in store.run("restore", out, "--replace", exits=2)
    assert "attachments left out: 1" in store.run("restore", out, "--replace", "--skip-missing")
    assert team.aobd.content()["remarks"] == "Day 1"

    shutil.rmtree(store.data / "plans", ignore_errors=True)
    assert "An attachment is damaged or missing" in words(team.pilot.get(f"{planner.url}.pdf"))
    planner.post("line", key=planner.keys()[-1], do="remove")
    planner.attach(picture(), "Map.png")
    planner.publish()
    assert team.pilot.get(f"{planner.url}.pdf").status_code == 200


@on_sqlite
def test_the_oldest_go_at_the_limit_with_the_attachments_that_only_they_need(camp, store, caplog):
    camp.attach(1)
    first = camp.back_up()
    store.sql("DELETE FROM attachment_pieces; DELETE FROM attachments")
    second = camp.back_up()
    assert "short of room" not in camp.page()

    camp.set(backup_limit=camp.size() + MAP_BYTES // 2)
    [old_map] = camp.shared()
    camp.attach(2)
    third = camp.back_up()
    assert store.backups() == [second, third] and not first.exists()
    assert len(camp.shared()) == 1 and not old_map.exists()
    for said in (caplog.text, camp.page()):
        assert "The oldest backup was removed early, to stay within" in said

    camp.set(backup_limit=1)
    newest = camp.back_up()
    assert store.backups() == [newest] and len(camp.shared()) == 1
    assert "Only the newest backup is kept" in camp.page()


@on_sqlite
def test_a_backup_that_was_renamed_keeps_its_attachments(camp, store, spare):
    camp.attach(1)
    mine = camp.back_up().rename(camp.folder / "mine.airboss")
    (notes := camp.folder / "attachments" / "notes.jsonl.gz").touch()
    store.sql("DELETE FROM attachment_pieces; DELETE FROM attachments")
    camp.back_up()
    spare.run("restore", mine)
    assert notes.exists()


@on_sqlite
def test_a_full_disk_costs_the_oldest_backups_and_not_the_new_one(camp, store, disk, caplog):
    made = [camp.back_up() for _ in range(3)]
    disk.size = camp.size() + backup_timer.ROOM_FOR_EDITS + 10_000
    made.append(camp.back_up())
    assert store.backups() == made[1:]
    for said in (caplog.text, camp.page()):
        assert "removed early, because the disk" in said


@on_sqlite
def test_a_disk_that_cannot_be_helped_is_thinned_by_age_and_no_further(camp, store, disk):
    backup = camp.back_up()
    for minute in range(10, 30):
        shutil.copy(backup, camp.folder / f"20200102T00{minute}00Z-timer-0.airboss")
    disk.size = 0
    with pytest.raises(BackupError, match="nearly full"):
        camp.back_up()
    assert len(store.backups()) == backup_timer.NEWEST


def test_the_limit_is_given_in_megabytes(monkeypatch, tmp_path):
    for typed, limit in (("", 2 * 10**9), ("0", 0), ("1.5", 1_500_000)):
        monkeypatch.setenv("AIRBOSS_BACKUP_MEGABYTES", typed)
        assert Settings.from_environment(tmp_path).backup_limit == limit
    for typed in ("2 GB", "-1", "inf", "nan"):
        monkeypatch.setenv("AIRBOSS_BACKUP_MEGABYTES", typed)
        with pytest.raises(CannotStart, match="AIRBOSS_BACKUP_MEGABYTES"):
            Settings.from_environment(tmp_path)
