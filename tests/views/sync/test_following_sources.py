"""What a form drew from the rest of its plan, once it has been carried over."""

from datetime import datetime, timedelta

import pytest

from tests.support.javascript import call_each
from tests.support.team import words
from webapp.ics.periods import MOMENT, key_of
from webapp.store.sync.advice import _unaccepted

WORK = "Build and hold line from H-1 to the Pine Creek road."
ENGINES = "assignments.a1.counts.r1.required"


def start(team, days=1):
    """Has the server carry the plan into that period, and gives the period's address."""
    starts = [datetime.fromisoformat(team.ends) + timedelta(days=days + n) for n in (-2, -1, 0)]
    source, key = (key_of(one.strftime(MOMENT)) for one in starts[:2])
    period = f"{team.incident}/{key}"
    assert team.psc.do("period", period, until=starts[2].strftime(MOMENT), source=source) is None
    return period


@pytest.fixture
def tomorrow(team):
    return start(team)


def advice(person, address):
    return person.get(f"/sync/advice/{address}").json


def behind(person, address):
    found = advice(person, address)["findings"]
    return {one["path"]: one for one in found if one["rule"] == "X-BEHIND"}


def offer(person, address, name):
    return next(one for one in advice(person, address)["offers"] if one["name"] == name)


def release(person, form, **changes):
    for path, value in changes.items():
        assert person.set(path, value, form) is None
    assert person.act("complete", form) is None


def test_a_plan_that_was_only_carried_is_behind_nothing_whatever_a_person_may_see(team, tomorrow):
    everyone = team.give("everyone", "AOBD", "OSC", "PSC", "RESL", "COML", "MEDL", "SOF")
    for person in (everyone, team.resl, team.aobd, team.coml, team.medl, team.sof):
        assert advice(person, tomorrow)["findings"] == {}


def test_work_place_and_engines_follow_the_new_215(team, tomorrow):
    changes = {
        "assignments.a1.work": "Mop up.",
        "assignments.a1.reporting_location": "Drop Point 9",
        "assignments.a1.equipment": "",
        ENGINES: "0",
    }
    release(team.osc, f"{tomorrow}/ics215", **changes)
    form = f"{tomorrow}/ics204-a"
    offered = offer(team.resl, form, "assignment-from-215")
    assert offered["drawn"] == {
        "work": WORK,
        "instructions": "Special equipment: 2,000 ft of hose",
        "resources.r6.remarks": "Report to Drop Point 1 at 0700",
    }
    values = offered["content"]["values"]
    assert (values["work"], values["instructions"]) == ("Mop up.", "")
    assert offered["gone"] == {f"resources.r{n}.type": True for n in (1, 2, 3, 4)}
    assert behind(team.resl, form).keys() == {*offered["drawn"], *offered["gone"]}
    found = advice(team.resl, tomorrow)["findings"]
    assert {name: len(some) for name, some in found.items()} == {"ics204-a": 7}
    team.resl.act("complete", form)
    page = words(team.psc.get(f"/incidents/{tomorrow}/iap/assemble"))
    assert "Assignment List, Division A: 7 warnings about other forms" in page


def test_more_engines_are_news_and_fewer_do_not_say_which_goes(team, tomorrow):
    form = f"{tomorrow}/ics204-a"
    release(team.osc, f"{tomorrow}/ics215", **{ENGINES: "4/1"})
    assert "has added Type 3 Engine." in behind(team.resl, form)["resources"]["message"]
    release(team.osc, f"{tomorrow}/ics215", **{ENGINES: "2/1"})
    assert offer(team.resl, form, "assignment-from-215")["gone"] == {"resources.r3.type": False}


def test_a_channel_that_moves_leaves_one_204_and_is_offered_to_the_other(team, tomorrow):
    release(team.coml, f"{tomorrow}/ics205", **{"channels.c2.assignment": "Div B"})
    form, path = f"{tomorrow}/ics204-a", "communications.c2.contact"
    assert offer(team.resl, form, "channels-from-205")["gone"] == {path: True}
    [warning] = [one for one in advice(team.resl, form)["findings"] if one["path"] == path]
    assert warning["message"] == 'The ICS 205 assigns TAC 1 to "Div B", and not here.'
    [added] = behind(team.resl, f"{tomorrow}/ics204-b").values()
    assert "has added TAC 1." in added["message"]


def test_a_change_waits_for_days_until_it_is_answered_and_the_answer_lasts(team, tomorrow):
    release(team.osc, f"{tomorrow}/ics215", **{"assignments.a1.work": "Mop up.", ENGINES: "3"})
    start(team, 2)
    form = f"{start(team, 3)}/ics204-a"
    found = behind(team.osc, form)
    assert found.keys() == {"work", "resources.r4.type"}
    team.osc.do("mark", form, values=dict(one["answer"] for one in found.values()))
    assert advice(team.osc, form.rpartition("/")[0])["findings"] == {}
    last = start(team, 4)
    assert behind(team.osc, f"{last}/ics204-a") == {}
    team.osc.set("assignments.a1.work", "Patrol.", f"{last}/ics215")
    assert behind(team.osc, f"{last}/ics204-a").keys() == {"work"}


def test_own_words_and_own_rows_are_not_behind_an_unchanged_source(team, tomorrow):
    form = f"{tomorrow}/ics204-a"
    team.resl.set("work", "Hold what is built.", form)
    team.resl.do("add", form, path="resources.own", values={"type": "Water tender"})
    row = {p: v for p, v in team.resl.content(form).values.items() if p.startswith("resources.r3.")}
    team.resl.do("remove", form, path="resources.r3", content={"values": row})
    assert behind(team.osc, form) == {}
    assert behind(team.osc, f"{start(team, 2)}/ics204-a") == {}


def test_a_change_within_one_period_is_noticed_too(team):
    release(team.osc, team.form("ics215"), **{"assignments.a1.work": "Mop up."})
    assert behind(team.resl, team.form("ics204-a")).keys() == {"work"}


def test_an_aircraft_that_is_demobilized_is_offered_for_removal(team, tomorrow):
    roster = f"{team.incident}/all/ics211"
    values = team.resl.content(roster).values
    row = next(path for path, text in values.items() if text == "N205HX").rpartition(".")[0]
    team.resl.set(f"{row}.status", "demobilized", roster)
    assert "helicopters.h2.n_number" in behind(team.aobd, f"{tomorrow}/ics220")


def test_assembling_tells_of_what_was_approved_in_the_previous_period_since(team, tomorrow):
    def said():
        return words(team.psc.get(f"/incidents/{tomorrow}/iap/assemble"))

    form = f"{tomorrow}/ics204-a"
    team.resl.act("complete", form)
    assert "previous period" not in said()
    release(team.resl, team.form("ics204-a"), staging_area="Pine Flat")
    assert "Division A: 1 change approved in the previous period" in said()
    team.resl.do("mark", form, values={"since:staging_area": "=Pine Flat"})
    assert "previous period" not in said()


def test_the_device_and_the_server_agree_on_which_findings_are_settled():
    finding = {"rule": "X-A", "level": "warning", "path": "work", "message": "No.", "value": "a\nb"}
    key, about = "accepted:X-A:work", "No.\na\nb\n\n"
    answered = {"answer": ["drawn:work", "New"]}
    cases = [
        ({}, {}, True),
        ({}, {key: f"{about}It is right."}, False),
        ({}, {key: about}, True),
        ({}, {"accepted:X-B:work": f"{about}It is right."}, True),
        ({"value": "a"}, {key: f"{about}It is right."}, True),
        ({"message": "Never."}, {key: f"{about}It is right."}, True),
        ({"level": "error"}, {key: f"{about}It is right."}, True),
        (answered, {"drawn:work": "New"}, False),
        (answered, {"drawn:work": "Old"}, True),
    ]
    made = [(finding | own, marks) for own, marks, _ in cases]
    calls = [[[one], {"values": {"work": one["value"]}, "rows": {}}, marks] for one, marks in made]
    on_the_device = call_each("forms/concerns.js", "withAnswers", calls)
    still_open = [is_open for *_, is_open in cases]
    assert [any(not one.get("reason") for one in some) for some in on_the_device] == still_open
    assert [bool(_unaccepted([one], marks)) for one, marks in made] == still_open
