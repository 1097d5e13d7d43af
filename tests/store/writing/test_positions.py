"""Who may do what. The expectations are written out here, and not read from the declaration."""

import pytest

from tests.support.team import WAYS
from webapp.ics.forms import FORMS
from webapp.ics.positions import SECTIONS, TITLES
from webapp.store.db.database import db
from webapp.store.db.models import Form, Incident, Ledger
from webapp.store.team.accounts import find_user
from webapp.store.team.incidents import set_positions
from webapp.store.writing.edits import new_edit
from webapp.store.writing.receiving import Batch

WHO = {
    "complete": {"AOBD", "OSC"},
    "approve": {"OSC"},
    "send_back": {"OSC"},
    "approve_by_voice": {"AOBD", "OSC"},
    "confirm": {"OSC"},
    "distribute": {"AOBD", "OSC"},
    "include": set(SECTIONS["Planning"]),
    "archive": {"DOCL"},
    "reopen": {"DOCL"},
}
TRANSITIONS = {
    "draft": {"complete": "completed", "archive": "archived"},
    "completed": {
        "approve": "approved",
        "approve_by_voice": "approved",
        "send_back": "draft",
        "archive": "archived",
    },
    "approved": {"distribute": "distributed", "archive": "archived"},
    "distributed": {"include": "included", "archive": "archived"},
    "included": {"archive": "archived"},
    "updated": {"complete": "completed", "archive": "archived"},
    "archived": {"reopen": "approved"},
}
SAID = {"signature": "A. Signature", "name": "Jo", "how": "radio", "at": "2026-08-13T20:40"}
WHOLE_FORM = {"AOBD", "OSC"}
AIRCRAFT_ONLY = {"ASGS", "HEBM", "FWBM"}
THEIR_LISTS = ("helicopters", "fixed_wing", "uas", "bases", "missions")


def test_these_tables_cover_the_form():
    form = FORMS["ics220"]
    assert set(WHO) == {action.name for action in form.actions}
    assert set(TRANSITIONS) == set(form.states) == set(WAYS)


def tried(team, position, edits):
    """The refusals, and the state that they leave. It is rolled back, so each try starts alike."""
    user = find_user("pilot")
    set_positions(db.session.get(Incident, team.incident), user, [position])
    batch = Batch(db.session.get(Ledger, 1), user, None)
    receipts = batch.take(edits)
    batch.save()
    state = db.session.get(Form, team.current).state
    db.session.rollback()
    return [receipt.get("refusal", {}).get("code") for receipt in receipts], state


@pytest.mark.parametrize("state", TRANSITIONS)
def test_each_position_against_each_action(team, state):
    team.bring_to(state)
    edits = {action: team.pilot.acting(action, values=SAID) for action in WHO}
    with team.app.app_context():
        for position in TITLES:
            allowed = [action for action in WHO if position in WHO[action]]
            others = [edits[action] for action in WHO if action not in allowed]
            assert tried(team, position, others) == (["not_allowed"] * len(others), state), position
            for action in allowed:
                after = TRANSITIONS[state].get(action)
                expected = ([None], after) if after else (["wrong_state"], state)
                assert tried(team, position, [edits[action]]) == expected, (position, action)


def test_each_position_against_each_part_of_the_form(team):
    form = FORMS["ics220"]
    changes = [
        *({"op": "set", "path": p.replace("*", "y"), "value": "x"} for p in form.typed_fields),
        *({"op": op, "path": f"{key}.x"} for key in form.lists for op in ("add", "move", "remove")),
        *({"op": "review", "path": path} for path in ("hazards", "missions")),
        {"op": "carry", "path": "missions"},
    ]
    approval = team.aobd.snapshot()["approval"]
    edits = [new_edit(form=team.current, approval=approval, **change) for change in changes]
    with team.app.app_context():
        for position in TITLES:
            for edit, refusal in zip(edits, tried(team, position, edits)[0], strict=True):
                theirs = edit["op"] != "carry" and edit["path"].startswith(THEIR_LISTS)
                allowed = position in WHOLE_FORM or (position in AIRCRAFT_ONLY and theirs)
                assert refusal == (None if allowed else "not_allowed"), (position, edit)


def test_an_administrator_needs_a_position_to_write_and_an_outsider_is_no_member(team):
    for person, refusal in ((team.admin, "not_allowed"), (team.outsider(), "not_member")):
        assert person.send(person.typing("remarks", "x"), person.acting("archive")) == [refusal] * 2
    assert team.aobd.state() == "approved"


def test_the_record_shows_the_position_that_acted(team):
    solo = team.give("solo", "HEBM", "DOCL", "OSC", "AOBD")
    edits = [solo.typing("missions.m1.to", "H-1")]
    solo.send(*edits)
    for action in ("complete", "approve", "archive"):
        edits.append(solo.acting(action))
        solo.send(edits[-1])
    log = team.log()
    assert [log[edit["id"]].position for edit in edits] == ["AOBD", "AOBD", "OSC", "DOCL"]
    signatures = solo.snapshot()["released"]["signatures"]
    assert signatures["prepared_by.position"] == "Air Operations Branch Director"
    assert signatures["approved_by.position"] == "Operations Section Chief"
