"""A device starts tomorrow's form with the same edit as the server does."""

import json
from pathlib import Path

from tests.support.javascript import call_each
from tests.support.team import EDITORS
from webapp.ics.content import Content
from webapp.ics.forms import FORMS

SCRIPT = Path(__file__).with_name("overlay_of.js")
NAMES = ("ics220", "ics203", "ics205", "ics205a", "ics215", "ics204-a", "ics204-b")


def essence(edit):
    return edit and (edit["source"], edit["value"], Content(**edit["content"]).as_json())


def test_both_carry_what_is_not_typed_already_and_no_superseded_form(team):
    today = team.current.split("/")[1]
    team.add_upcoming_period()
    team.aobd.set("hazards", "Typed before the plan was carried", team.upcoming)
    assert team.resl.act("supersede", team.form("ics204-b")) is None
    calls = []
    for name in NAMES:
        kind = name.partition("-")[0]
        editor = getattr(team, EDITORS[kind])
        pair = (editor.snapshot(team.form(name, day)) for day in (team.current, team.upcoming))
        calls.append((FORMS[kind].as_json(), today, *pair))
    assert team.add_upcoming_period(source=today) is None
    made = [json.loads(entry.edit) for entry in team.log().values()]
    by_server = {edit["form"]: edit for edit in made if edit["op"] == "carry"}
    expected = [essence(by_server.get(team.form(name, team.upcoming))) for name in NAMES]
    assert [bool(one) for one in expected] == [True] * 6 + [False]
    assert list(map(essence, call_each(SCRIPT, "carriedOver", calls))) == expected
