import os
from dataclasses import replace
from datetime import UTC, datetime, timedelta
from pathlib import Path

import pytest

from tests.store.backups.stores import on_sqlite
from tests.support.process import at_once, until
from webapp.settings import CannotStart, Settings
from webapp.store.backups import backup_timer
from webapp.store.backups.backup import STAMP, TIMER, Kept
from webapp.store.backups.backup_timer import back_up_if_due, surplus


def test_a_backup_is_due_when_time_has_passed_and_something_has_changed(team, store):
    eager = replace(store.settings, backup_every=timedelta(microseconds=1))
    signed_in = team.aobd
    assert back_up_if_due(store.settings)
    store.sql(f"INSERT INTO presences VALUES ('{team.current}', '{signed_in.id}', '')")
    assert not back_up_if_due(eager)
    team.aobd.set("tfr.number", "6/0001")
    assert not back_up_if_due(store.settings)
    assert back_up_if_due(eager)
    team.give("pilot", "HEBM")
    assert back_up_if_due(eager)
    assert len(store.backups()) == 3


def test_timers_that_fire_together_make_one_backup(filled, store):
    made = [path for path in at_once(back_up_if_due, [store.settings] * 4) if path]
    assert len(made) == 1 and store.backups() == made


def test_thinning_keeps_the_last_hours_closely_and_earlier_days_once():
    last = datetime(2026, 8, 14, 23, 45, tzinfo=UTC)
    made = [Kept(last - timedelta(minutes=15 * n), TIMER, Path(str(n)), 0) for n in range(96 * 70)]
    left = sorted({*made} - {*surplus(made)}, reverse=True)
    ages = [(last - one.made_at) / timedelta(hours=1) for one in left]
    assert ages == [*(n / 4 for n in range(8)), *range(2, 24), *range(24, 60 * 24, 24)]


@on_sqlite
def test_thinning_spares_other_files_and_the_new_backup_whatever_the_clock_said(filled, store):
    (folder := store.settings.backups).mkdir()
    future = datetime(2999, 1, 1)
    for minute in range(20):
        (folder / f"{future + timedelta(minutes=minute):{STAMP}}-timer-0.airboss").touch()
    others = [folder / "20200101T000000Z-before-upgrade-0.airboss", folder / "mine.airboss"]
    being_written, abandoned = (folder / f".airboss-{n}.partial" for n in (1, 2))
    for file in (*others, being_written, abandoned):
        file.touch()
    os.utime(abandoned, (0, 0))
    made = back_up_if_due(store.settings)
    assert len(store.backups(TIMER)) == backup_timer.NEWEST + 1
    assert all(file.exists() for file in (made, being_written, *others)) and not abandoned.exists()


@on_sqlite
def test_a_failing_timer_tells_the_administrator_and_recovers(team, store, out):
    folder = out.parent / "unplugged" / "backups"
    team.app.config["SETTINGS"] = replace(
        team.app.config["SETTINGS"], backups_elsewhere=folder, backup_every=timedelta(seconds=0.05)
    )
    stop = backup_timer.start(team.app)
    try:
        until(lambda: "unplugged/backups cannot be used" in team.admin.get("/admin/backups").text)
        folder.parent.mkdir()
        until(lambda: "are failing" not in team.admin.get("/admin/backups").text)
    finally:
        stop()
    assert len(list(folder.glob("*.airboss"))) == 1


@pytest.mark.parametrize("typed", ["often", "-1", "inf", "nan"])
def test_an_interval_that_is_no_time_is_refused(typed, monkeypatch, tmp_path):
    monkeypatch.setenv("AIRBOSS_BACKUP_MINUTES", typed)
    with pytest.raises(CannotStart, match="AIRBOSS_BACKUP_MINUTES"):
        Settings.from_environment(tmp_path)


def test_the_demo_keeps_out_of_the_real_backup_folder(monkeypatch, tmp_path):
    monkeypatch.setenv("AIRBOSS_BACKUPS", str(tmp_path / "stick"))
    assert Settings.from_environment(tmp_path).backups == tmp_path / "stick"
    assert Settings.from_environment(tmp_path, demo=True).backups == tmp_path / "backups"
