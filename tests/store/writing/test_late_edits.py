"""The form was approved or archived, or the position was lost, while an edit waited."""

import re

from tests.support.team import words


def offers(person, form=None):
    """What each of the history's "Apply these changes now" buttons would post."""
    numbers = re.findall(r'name="(?:first|last)" value="(\d+)"', person.page("/history", form).text)
    return [{"first": a, "last": b} for a, b in zip(numbers[::2], numbers[1::2], strict=True)]


def waiting(person):
    return [
        person.typing("helicopters.h1.base", "H-7"),
        person.edit("add", path="missions.new", values={"to": "H-8"}),
    ]


def has_them(team):
    content = team.aobd.content()
    return (content["helicopters.h1.base"], content["missions.new.to"]) == ("H-7", "H-8")


def test_an_edit_that_an_approval_overtook_is_kept_and_later_ones_flow(team):
    late, elsewhere = waiting(team.hebm), team.hebm.typing("bases.b1.name", "x", team.previous)
    team.bring_to("completed")
    team.osc.act("approve")
    assert team.hebm.send(*late, elsewhere) == ["approved", "approved", None]
    assert team.aobd.state() == "approved"
    history = words(team.aobd.page("/history"))
    assert "Kit O'Neil sent changes that were not applied" in history
    assert "H-7" in history
    assert team.hebm.set("bases.b1.name", "Knowing of the approval") is None
    [offer] = offers(team.aobd)
    team.aobd.submit("/recover", **offer)
    assert has_them(team)


def test_a_late_edit_joins_an_update_that_is_under_way(team):
    late = waiting(team.hebm)
    team.bring_to("completed")
    team.osc.act("approve")
    assert team.hebm.send(late[0], team.hebm.typing("bases.b1.name", "x"), late[1]) == [
        "approved",
        None,
        None,
    ]


def test_an_edit_that_knows_of_an_approval_which_a_restore_took_away_applies(team):
    assert team.aobd.send(team.aobd.typing("remarks", "x") | {"approval": "not-in-the-log"}) == [
        None
    ]


def test_an_edit_to_an_archived_form_is_recovered_once_the_form_is_out_again(team):
    late = waiting(team.hebm)
    team.docl.act("archive")
    assert team.hebm.send(*late) == ["archived"] * 2
    [offer] = offers(team.aobd)
    assert "The form was archived" in words(team.aobd.submit("/recover", **offer))
    team.docl.act("reopen")
    team.aobd.submit("/recover", **offer)
    assert has_them(team)
    assert offers(team.aobd) == []


def test_an_editor_recovers_the_edits_of_someone_who_lost_the_position(team):
    late = waiting(team.hebm)
    team.give("hebm", "PILOT")
    assert team.hebm.send(*late) == ["not_allowed"] * 2
    [offer] = offers(team.aobd)
    assert team.outsider().submit("/recover", **offer).status_code == 404
    assert team.pilot.submit("/recover", **offer).status_code == 403
    team.aobd.submit("/recover", **offer)
    assert has_them(team)
    assert "Dana Whitfield applied changes that had been refused" in words(
        team.osc.page("/history")
    )


def test_recovering_overwrites_nothing_and_happens_once(team):
    team.pilot.send(*(edit | {"author": team.pilot.id} for edit in waiting(team.hebm)))
    team.osc.set("helicopters.h1.base", "Newer")
    [offer] = offers(team.aobd)
    team.aobd.submit("/recover", **offer)
    team.aobd.do("remove", path="missions.new", values={"to": "H-8"})
    assert "already says" in words(team.aobd.submit("/recover", **offer))
    assert team.aobd.conflicts() == {"helicopters.h1.base": ["Newer", "H-7"]}
    assert "new" not in team.aobd.content().rows["missions"]


def test_recovering_makes_no_signature_and_nothing_beyond_one_s_position(team):
    team.bring_to("completed")
    team.pilot.send(
        team.pilot.acting("approve"), team.pilot.edit("set", path="iap_page", value="9")
    )
    page = team.hebm.submit("/recover", first=0, last=10**30)
    assert "Your position on the incident does not allow this." in words(page)
    assert (team.aobd.state(), team.aobd.content()["iap_page"]) == ("completed", "")
    team.osc.submit("/recover", first=0, last=10**30)
    assert (team.aobd.state(), team.aobd.content()["iap_page"]) == ("updated", "9")
    assert team.pilot.snapshot()["released"]["number"] == 1


def test_an_edit_whose_period_was_missing_is_recovered_once_it_is_there(team):
    assert (
        team.hebm.do("add", team.upcoming, path="bases.b9", values={"name": "H-9"}) == "no_period"
    )
    team.add_upcoming_period()
    team.hebm.submit("/recover", team.upcoming, **offers(team.hebm, team.upcoming)[0])
    assert team.aobd.content(team.upcoming)["bases.b9.name"] == "H-9"
