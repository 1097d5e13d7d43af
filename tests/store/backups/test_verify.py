import re
import shutil

import pytest
from sqlalchemy import select

from tests.store.backups.stores import Store, on_postgresql, on_sqlite
from tests.store.writing.test_rows_within_rows import removal as removing
from tests.support.team import Team
from webapp.app import create_app
from webapp.settings import Settings, sqlite_url
from webapp.store.db.database import db, engine_for
from webapp.store.db.models import Entry
from webapp.store.writing import drafts, log

SEVENTH = "WHERE number = 7"
CURRENT = "WHERE id = '{form}'"
FIRST = "WHERE form_id = '{form}' AND number = 1"
APPROVAL = "WHERE form_id = '{form}' AND revision = 1 AND block = 'approved_by'"
ALTERATIONS = [
    *(
        (f"UPDATE entries SET {column} = {column} || ' ' {SEVENTH}", "Entry 7 .* was altered")
        for column in {*log.HASHED, "hash"} - {"number", "courier_id"}
    ),
    (f"UPDATE entries SET courier_id = author_id {SEVENTH}", "Entry 7 .* was altered"),
    (f"UPDATE entries SET effect = '[1' {SEVENTH}", "Entry 7 .* cannot be read"),
    (f"UPDATE entries SET edit = x'ff00' {SEVENTH}", "Entry 7 .* cannot be read"),
    (f"DELETE FROM entries {SEVENTH}", "Entry 7 is missing"),
    ("DELETE FROM entries WHERE number < 3", "Entries 1 to 2 are missing"),
    ("DELETE FROM entries WHERE number = {last}", "Entry {last} is missing"),
    (
        "DELETE FROM entries WHERE number = {last}; UPDATE ledger SET length = length - 1",
        "not the one that the ledger records",
    ),
    (
        f"UPDATE entries SET number = 0 {SEVENTH}; UPDATE entries SET number = 7 WHERE number = 8;"
        "UPDATE entries SET number = 8 WHERE number = 0",
        "Entry 7 .* moved",
    ),
    (
        "INSERT INTO entries SELECT {last} + 1, 'made-up-id', address, author_id, position,"
        f"received_at, refusal, hash, courier_id, edit, effect FROM entries {SEVENTH}",
        "(?s)inserted.*beyond the end",
    ),
    ("DELETE FROM ledger", "ledger.* is missing"),
    (
        f"UPDATE revisions SET canonical = replace(canonical, '1', '2') {FIRST}",
        "Revision 1 of {form} was altered: its content",
    ),
    (f"UPDATE revisions SET digest = 'f' {FIRST}", "Revision 1 of {form} was altered: its digest"),
    (
        "UPDATE revisions SET (canonical, digest) = (SELECT canonical, digest FROM revisions"
        f" WHERE number = 2) {FIRST}",
        "Revision 1 of {form} was altered",
    ),
    (f"DELETE FROM revisions {FIRST}", "Revision 1 of {form} is missing"),
    (f"UPDATE revisions SET number = 9 {FIRST}", "Revision 9 of {form} is not in the log"),
    (
        f"UPDATE signatures SET entry_number = 7 {APPROVAL}",
        "revision 1 of {form} points to entry 7",
    ),
    (f"DELETE FROM signatures {APPROVAL}", "approved_by signature on revision 1 of {form} is miss"),
    (
        "INSERT INTO signatures (form_id, revision, block, entry_number)"
        f" SELECT form_id, 2, block, entry_number FROM signatures {APPROVAL}",
        "approved_by signature on revision 2 of {form} is not in the log",
    ),
    *(
        (f"UPDATE forms SET {column} = {value} {CURRENT}", f"Form {{form}}: {column} is")
        for column, value in [
            ("released", 2),
            ("signed", 1),
            ("approval", "''"),
            ("stage", "'approved'"),
            ("state", "'approved'"),
            ("archived", 1),
            ("last_action", 7),
        ]
    ),
    (
        "UPDATE forms SET draft = replace(draft, '6/0001', '6/0009')",
        "Form {form}: tfr.number is '6/0009', but the log gives '6/0001'",
    ),
    (
        "UPDATE forms SET draft = json_remove(draft, '$.order.helicopters[0]')",
        r"Form {form}: the row helicopters\.h1 is missing",
    ),
    (
        "UPDATE forms SET draft = json_insert(draft, '$.order.helicopters[#]', 'h9')",
        r"Form {form}: the row helicopters\.h9 is not in the log",
    ),
    (f"UPDATE forms SET draft = 'null' {CURRENT}", "Form {form}: its draft cannot be read"),
    (f"UPDATE forms SET period_id = 'other' {CURRENT}", "Form {form}: address is"),
    (f"DELETE FROM forms {CURRENT}", "Form {form} is missing"),
    (f"UPDATE forms SET id = char(27) || 'c' {CURRENT}", r"Form \?c is not in the log"),
]


@pytest.fixture(scope="module")
def original(tmp_path_factory):
    """The demo, with a second revision that awaits approval."""
    data = tmp_path_factory.mktemp("original")
    team = Team(create_app(Settings(data, sqlite_url(data), demo=True)))
    assert [team.aobd.set("tfr.number", "6/0001"), team.aobd.act("complete")] == [None, None]
    with team.app.app_context():
        db.engine.dispose()
    store = Store(data, sqlite_url(data))
    store.run("verify")
    return data, {"form": team.current, "last": store.sql("SELECT length FROM ledger")[0]}


@pytest.fixture
def copy(original, spare):
    shutil.copytree(original[0], spare.data)
    return spare


@pytest.mark.parametrize(("statements", "finding"), sorted(ALTERATIONS))
def test_an_alteration_is_found_and_named(original, copy, statements, finding):
    copy.sql(statements.format(**original[1]))
    assert re.search(finding.format(**original[1]), copy.run("verify", exits=1))


@on_postgresql
def test_an_alteration_is_found_on_postgresql(filled, store):
    store.sql(f"UPDATE entries SET position = 'DOCL' {SEVENTH}")
    assert "Entry 7 " in store.run("verify", exits=1)


@on_sqlite
def test_a_value_slipped_into_a_draft_while_it_was_signed_is_found(copy, start_app, monkeypatch):
    monkeypatch.setattr(drafts, "MOST_BEHIND", 0)
    team = Team(start_app(data=copy.data, url=copy.url))
    team.aobd.set("tfr.number", "6/0002")
    copy.sql("UPDATE forms SET draft = replace(draft, '6/0002', '6/0666')")
    drafts._kept.clear()  # As a restart does.
    assert team.aobd.act("complete") is None
    team.aobd.set("tfr.number", "6/0003")
    assert f"Revision 3 of {team.current} holds what" in copy.run("verify", exits=1)


@on_sqlite
def test_a_log_that_was_hashed_anew_is_found_only_by_a_head_written_down(copy, start_app):
    head = re.search(r"Head: (\w{64})", copy.run("verify"))[1]
    Team(start_app(data=copy.data, url=copy.url)).aobd.set("tfr.number", "6/0002")
    copy.run("verify", "--head", head[:16].upper())
    copy.sql(f"UPDATE entries SET position = 'OSC' {SEVENTH}")
    with engine_for(copy.url).begin() as connection:
        last = ""
        for entry in connection.execute(select(Entry.__table__).order_by(Entry.number)).all():
            last = log.hash_of(entry, last)
            connection.execute(
                Entry.__table__.update().filter_by(number=entry.number), {"hash": last}
            )
    copy.sql(f"UPDATE ledger SET hash = '{last}'")
    copy.run("verify")
    assert "rewritten" in copy.run("verify", "--head", head, exits=1)


def test_every_kind_of_edit_and_action_checks_out(team, store):
    aobd, osc, tomorrow = team.aobd, team.osc, team.upcoming
    seen = aobd.content()

    def removal(row):
        values = {
            p.rpartition(".")[2]: v for p, v in seen.values.items() if p.startswith(f"{row}.")
        }
        return aobd.do("remove", path=row, values=values)

    assert team.pilot.do("set", path="tfr.number", value="refused")
    assert aobd.do("nonsense", form="no/such/form")
    header = {
        path: text for path, text in seen.values.items() if path.startswith(("incident", "period"))
    }
    carried = {"values": dict(seen.values.items() - header.items()), "rows": seen.rows}
    outcomes = [
        removal("helicopters.h1"),
        aobd.do("add", path="helicopters.h1"),
        removal("helicopters.h2"),
        removal("helicopters.never-added"),
        aobd.do("move", path="helicopters.h1"),
        aobd.set("tfr.number", ""),
        aobd.set("tfr.number", "6/0001"),
        *(aobd.act("complete"), osc.act("send_back"), aobd.act("complete"), osc.act("approve")),
        *(aobd.act("distribute"), team.psc.act("include")),
        *(
            team.docl.act("archive"),
            team.docl.act("reopen"),
            team.docl.act("archive", team.previous),
        ),
        osc.do("set", path="tfr.number", value="a rival", base="stale"),
        osc.do("set", path="helicopters.h2.base", value="in a removed row", base="stale"),
        team.add_upcoming_period(),
        aobd.do("carry", tomorrow, content=carried, source=team.current),
        aobd.do("review", tomorrow, path="tfr"),
    ]
    assert set(outcomes) == {None} and len(aobd.conflicts()) == 3
    details = {"name": "Renamed", "number": "", "location": "", "time_zone": "UTC"}
    team.admin.post(f"/incidents/{team.incident}/details", data=details)
    assert aobd.content(tomorrow)["incident.name"] == "Renamed"
    forms, signatures = (len(store.sql(f"SELECT 1 FROM {t}")) for t in ("forms", "signatures"))
    assert f"Forms: {forms}  Signatures: {signatures}" in store.run("verify")


@on_sqlite
@pytest.mark.parametrize(
    ("name", "row", "inside"),
    [
        ("ics205a", "contacts.c6", "contacts.c6.methods.m2.value"),
        ("ics205a", "contacts.c6.methods.m2", "contacts.c6.methods.m2.value"),
        ("ics215", "resources.r1", "assignments.a1.counts.r1.required"),
    ],
)
def test_what_a_removal_hides_is_not_missed_in_a_revision(team, store, name, row, inside):
    person, form = team.give("one", "COML", "OSC"), team.form(name)
    value = person.content(form)[inside]
    assert person.send(removing(person, form, row)) == [None]
    assert person.act("complete", form) is None
    store.run("verify")

    assert [person.do("add", form, path=row), person.act("complete", form)] == [None, None]
    assert person.content(form)[inside] == value != ""
    store.run("verify")

    # The same removal, made behind the log's back, and then signed.
    hidden = f"json_set(draft, '$.removed', json_object('{row}', 1))"
    store.sql(f"UPDATE forms SET draft = {hidden}, state = 'updated' WHERE id = '{form}'")
    drafts._kept.clear()
    assert person.act("complete", form) is None
    assert f"Revision 4 of {form} holds what" in store.run("verify", exits=1)
