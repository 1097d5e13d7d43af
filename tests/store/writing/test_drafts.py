"""A draft is the same whether it comes from memory, or from its stored text and the log."""

from types import SimpleNamespace

import pytest
from sqlalchemy import select

from webapp.store.backups.verification import verify
from webapp.store.db.database import db
from webapp.store.db.models import Form
from webapp.store.writing import drafts


@pytest.fixture
def stored(team):
    def read():
        with team.app.app_context():
            query = select(Form.id, Form.version, Form.draft).filter_by(id=team.current)
            return db.session.execute(query).one()

    return read


def assert_a_new_process_reads_the_same(team, stored):
    row = stored()
    with team.app.app_context():
        assert drafts.caught_up(db.session, row) == (drafts.read_draft(row.id, row.version), True)


def test_typing_leaves_the_stored_text_alone_until_it_lags_too_far(team, stored, monkeypatch):
    monkeypatch.setattr(drafts, "MOST_BEHIND", 4)
    team.aobd.do("add", path="missions.new", values={"to": "H-9"})
    before = stored().draft
    team.aobd.set("hazards", "Wires")
    team.pilot.set("hazards", "Refused")
    team.hebm.set("missions.new.to", "")
    team.aobd.set("hazards", "Wires at H-2")
    assert stored().draft == before
    assert_a_new_process_reads_the_same(team, stored)
    assert verify(team.app.config["SETTINGS"].database_url).problems == []
    team.aobd.set("remarks", "Smoke")
    assert "Wires at H-2" in stored().draft
    assert_a_new_process_reads_the_same(team, stored)


def test_whatever_is_more_than_typing_is_stored_at_once(team, stored):
    team.aobd.do("add", path="missions.new", values={"to": "H-9"})
    typing = {"path": "missions.new.to", "base": "H-9"}
    for person, op, keys in (
        (team.aobd, "set", typing | {"value": "H-1"}),
        (team.hebm, "set", typing | {"value": "H-2"}),
        (team.hebm, "set", typing | {"value": "H-3", "base": "H-1", "drops": ["H-2"]}),
        (team.aobd, "mark", {"values": {"accepted:V-1:remarks": "Checked"}}),
        (team.aobd, "remove", {"path": "missions.new", "values": {"to": "H-3"}}),
        (team.hebm, "set", {"path": "missions.new.from", "value": "Helibase"}),
        (team.aobd, "move", {"path": "missions.new", "before": "m1"}),
    ):
        assert person.do(op, **keys) is None
        assert_a_new_process_reads_the_same(team, stored)


def test_a_reader_takes_nothing_that_was_committed_after_its_row_was_read(team, stored):
    team.aobd.do("add", path="missions.first", values={"to": "H-1"})
    team.aobd.set("hazards", "Wires")
    row = stored()
    team.aobd.do("add", path="missions.later", values={"to": "H-9"})
    with team.app.app_context():
        draft, is_whole = drafts.caught_up(db.session, row)
        restored_away = SimpleNamespace(id=row.id, draft=row.draft, version="gone")
        assert not drafts.caught_up(db.session, restored_away)[1]
    assert is_whole
    assert draft.values["hazards"] == "Wires"
    assert "missions.later.to" not in draft.values
