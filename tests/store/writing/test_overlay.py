"""An offline signature counts only if the device lays its edits over a form as the server does."""

from collections import Counter
from pathlib import Path
from random import Random

from tests.store.writing.simulated_device import YESTERDAY, SimulatedDevice, mark
from tests.support.javascript import call_each
from tests.support.shared_app import on_sqlite
from webapp.ics.content import Content
from webapp.ics.forms import FORMS
from webapp.store.backups.verification import verify

OVERLAY = Path(__file__).with_name("overlay_of.js")
FORM = FORMS["ics220"]
STEPS = 45


def standing(snapshot, content):
    return {
        "content": content.as_json(),
        "state": snapshot["state"],
        "carried": sorted(snapshot["draft"]["carried"]),
        "approval": snapshot["approval"],
        "note": (snapshot["note"] or {}).get("text", ""),
        "released": (snapshot["released"] or {}).get("content"),
    }


def tidied(shown):
    contents = {
        key: Content(**shown[key]).as_json() for key in ("content", "released") if shown[key]
    }
    return shown | contents


def work_alone(person, form, random, yesterday, carry_at):
    """Each edit that the server took, and how the form stood there after it."""
    device = SimulatedDevice(
        f"{random.getrandbits(32)}d", form, random, person.snapshot(form), yesterday
    )
    for step in range(STEPS):
        state, screen = device.snapshot["state"], device.screen()
        if step == carry_at and state != "archived":
            device.carry(screen)
        elif state == "archived" or random.random() < (0.8 if state == "completed" else 0.3):
            possible = [one for one in FORM.actions if state in one.sources and not one.after]
            action = random.choices(possible, [5 if one.main else 1 for one in possible])[0]
            signed = {"content": screen.content().as_json(), "values": {"signature": "Jo"}}
            device.make(op="act", action=action.name, note=" Why? ", **signed)
        else:
            device.work()
        made = device.with_status("waiting")
        mark(made, "settled")
        for kept in made:
            edit = kept.edit | {"approval": device.snapshot["approval"], "made_at": "2026-08-14"}
            [refusal] = person.send(edit)
            # The editor offers no signature while there are errors.
            if refusal != "errors":
                assert refusal is None
                device.snapshot = person.snapshot(form)
                assert device.snapshot["conflicts"] == []
                yield edit, standing(device.snapshot, device.screen().content())


@on_sqlite
def test_the_device_shows_what_the_server_makes_of_one_device_s_edits(team):
    person = team.give("solo", "AOBD", "OSC", "PSC", "DOCL")
    sample = person.content().as_json()
    typed = {p: v for p, v in sample["values"].items() if FORM.pattern_of(p) in FORM.typed_fields}
    team.add_upcoming_period()
    calls, expected = [], []
    for seed, (form, carry_at) in enumerate(
        [(team.current, None), (team.previous, 20), (team.upcoming, 10)]
    ):
        start = person.snapshot(form)
        run = work_alone(person, form, Random(seed), sample | {"values": typed}, carry_at)
        edits, standings = zip(*run, strict=True)
        calls.append([FORM.as_json(), start, edits])
        expected.append(standings)

    for (*_, edits), on_server, on_device in zip(
        calls, expected, call_each(OVERLAY, "standings", calls), strict=True
    ):
        for edit, stood, (apart, joined) in zip(edits, on_server, on_device, strict=True):
            assert tidied(apart) == tidied(joined) == stood, edit
    made = Counter(edit.get("action", edit["op"]) for *_, edits in calls for edit in edits)
    assert made.keys() >= {"set", "add", "move", "remove", "carry", "complete", "approve"}, made
    assert verify(team.app.config["SETTINGS"].database_url).problems == []


def test_carrying_over_leaves_out_what_its_author_sees_typed(team):
    team.add_upcoming_period()
    team.aobd.set("hazards", "Typed today", team.upcoming)
    team.aobd.set("missions.m2.to", "x", team.upcoming)
    team.aobd.set("missions.m2.to", "", team.upcoming)
    stored = team.aobd.snapshot(team.upcoming)["draft"]
    [content] = call_each(OVERLAY, "withoutTyped", [[stored, YESTERDAY]])
    assert team.aobd.do("carry", team.upcoming, content=content) is None
    now = team.aobd.content(team.upcoming)
    assert (now["hazards"], now["missions.m2.to"]) == ("Typed today", "H-1")
    assert team.aobd.conflicts(team.upcoming) == {}
