"""Who may do what to the ICS 203, 205A and 215, and the states that they go through."""

import pytest

from webapp.ics.positions import TITLES

A_FIELD = {
    "ics203": "planning.deputy",
    "ics205a": "contacts.c1.name",
    "ics215": "assignments.a1.work",
}
MAY_EDIT = {
    "ics203": {"RESL", "PSC"},
    "ics205a": {"COML", "COMT"},
    "ics215": {"OSC", "RESL", "LSC", "SOF"},
}
MAY_ACT = {
    "ics203": {"complete": {"RESL", "PSC"}, "approve": {"PSC"}, "publish": {"RESL", "PSC"}},
    "ics205a": {"complete": {"COML", "COMT"}, "review": {"PSC"}, "publish": {"COML", "COMT"}},
    "ics215": {"complete": {"OSC"}, "publish": {"OSC", "PSC"}},
}
OWNERS = {"ics203": "resl", "ics205a": "coml", "ics215": "osc"}


@pytest.mark.parametrize("name", MAY_EDIT)
def test_each_position_may_do_just_what_is_its_job(team, name):
    form, expected = team.form(name), MAY_ACT[name] | {"archive": {"DOCL"}, "set": MAY_EDIT[name]}
    allowed = {step: set() for step in expected}
    for position in TITLES:
        person = team.give("someone", position)
        # Each is out of date, so that none of them moves the form on for the next position.
        stale = {"approval": "an-older-approval", "content": {}}
        edits = [person.edit("act", form, action=step, **stale) for step in list(expected)[:-1]]
        edits.append(person.edit("set", form, path=A_FIELD[name], approval=""))
        for step, refusal in zip(expected, person.send(*edits), strict=True):
            allowed[step] |= {position} if refusal != "not_allowed" else set()
    assert allowed == expected


@pytest.mark.parametrize("name", OWNERS)
def test_a_form_goes_from_draft_to_archived(team, name):
    owner = getattr(team, OWNERS[name])
    team.add_upcoming_period()
    form = team.form(name, team.upcoming)
    carried = owner.content(team.form(name))
    typed = {p: v for p, v in carried.values.items() if not p.startswith(("incident", "period"))}
    steps = [
        lambda: owner.do("carry", form, content={"values": typed, "rows": carried.rows}),
        lambda: owner.act("complete", form),
        lambda: owner.set(A_FIELD[name], "Changed", form),
        lambda: owner.act("complete", form),
        lambda: owner.act("publish", form),
        lambda: owner.act("supersede", form),
        lambda: team.docl.act("archive", form),
    ]
    states = [step() or owner.state(form) for step in steps]
    assert states == ["draft", "active", "updated", "active", "published", "superseded", "archived"]
    assert "Superseded" in owner.page("/history", form).text


def test_a_reader_countersigns_once_and_is_never_shown_the_draft(team):
    form = team.form("ics205a")
    assert team.psc.act("review", form) == "wrong_state"
    team.coml.set("contacts.c1.name", "A draft name", form)
    released = team.psc.snapshot(form)["released"]["content"]
    answer = team.psc.upload([team.psc.acting("review", form, content=released)])
    assert ("wrong_state" in answer.text, "A draft name" in answer.text) == (True, False)
    team.coml.act("complete", form)
    assert team.psc.act("review", form) is None
    assert team.pilot.snapshot(form)["released"]["signatures"]["reviewed_by.name"] == "Ari Feld"


def test_staff_suggest_and_only_an_editor_decides(team):
    form = team.form("ics203")
    said = {"path": "operations.deputy", "value": "Sam Ito", "note": "From noon"}
    suggestion = team.osc.edit("suggest", form, **said)
    assert team.osc.send(suggestion) == [None]
    assert team.pilot.do("suggest", form, **said) == "not_allowed"
    assert team.resl.state(form) == "active"
    assert "suggestions" not in team.pilot.snapshot(form)

    decisions = [(team.osc, "accepted"), (team.psc, "declined"), (team.resl, "accepted")]
    outcomes = [who.do("decide", form, source=suggestion["id"], value=v) for who, v in decisions]
    assert outcomes == ["not_allowed", None, None]
    [seen] = team.osc.snapshot(form)["suggestions"]
    assert (seen["who"], seen["decision"]) == ("Jo Lindqvist", "declined")
    assert "Jo Lindqvist suggested an update" in team.resl.page("/history", form).text


def test_a_sensitive_list_reaches_nobody_without_a_position(team):
    form = team.form("ics205a")
    key = form.split("/")[1]
    pages = ("", "/print", "/print?revision=1", "/history", ".json", ".json?revision=1", ".pdf")
    urls = [
        *(f"/incidents/{form}{page}" for page in pages),
        f"/incidents/{form}/compare?old={key}:1&new={key}:1",
        f"/sync/forms/{form}",
        f"/sync/known/{team.incident}",
        f"/sync/advice/{team.incident}/{key}",
        "/now/ics205a.json",
    ]
    for person in (team.admin, team.outsider()):
        answers = [person.get(url) for url in urls]
        assert not [a for a in answers if b"555-0140" in a.data or a.data.startswith(b"%PDF")]
    assert "541-555-0140" in team.pilot.page("", form).text


def test_a_planner_carries_the_whole_plan_forward_and_keeps_what_is_typed(team):
    team.add_upcoming_period()
    team.aobd.set("remarks", "Begun already", team.upcoming)
    period = team.upcoming.rpartition("/")[0]
    until = team.aobd.content(team.upcoming)["period.to"]
    carrying = {"until": until, "source": team.current.split("/")[1]}
    assert team.pilot.do("period", period, **carrying) == "not_allowed"
    assert team.psc.do("period", period, **carrying) is None

    begun = team.aobd.content(team.upcoming)
    assert (begun["remarks"], begun.rows["helicopters"]) == (
        "Begun already",
        ["h1", "h2", "h3", "h4"],
    )
    assert team.aobd.conflicts(team.upcoming) == {}
    for person, name in ((team.coml, "ics205a"), (team.osc, "ics215"), (team.resl, "ics204-a")):
        old, new = person.content(team.form(name)), person.content(f"{period}/{name}")
        assert (new.rows, new["period.to"]) == (old.rows, until)
        assert person.state(f"{period}/{name}") == "draft"
    assert "draft" not in team.psc.snapshot(f"{period}/ics205a")


def test_a_superseded_form_does_not_come_back_in_the_next_period(team):
    assert team.resl.act("supersede", team.form("ics204-b")) is None
    team.add_upcoming_period(source=team.current.split("/")[1])
    coming = [team.resl.snapshot(team.form(f"ics204-{key}", team.upcoming)) for key in "ab"]
    assert [form["started"] for form in coming] == [True, False]
