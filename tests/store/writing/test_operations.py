"""The edits that the second release added, and edits that the server cannot apply."""

import pytest

from tests.support.files import read_wildfire
from tests.support.javascript import call_each
from tests.support.team import words
from webapp.ics.content import Content
from webapp.store.backups.verification import verify
from webapp.store.writing import operations

NEW = "0123456789ab"
DETAILS = {"name": "Otter Ridge", "location": "45, -120", "time_zone": "America/Boise"}


def is_whole(team):
    return verify(team.app.config["SETTINGS"].database_url).problems == []


def starting(person, form=NEW, **values):
    return person.edit("incident", form, approval="", values=DETAILS | values)


def test_an_incident_its_period_and_its_first_keystroke_come_in_one_batch(team):
    admin, period = team.admin, f"{NEW}/20990814T0600"
    edits = [
        starting(admin, positions="AOBD"),
        starting(admin, name="A second tap"),
        admin.edit("period", period, approval="", until="2099-08-14T22:00"),
        admin.edit("set", f"{period}/ics220", approval="", path="hazards", value="Wires"),
    ]
    assert admin.send(*edits) == [None] * 4
    file = admin.get("/now/ics220.json").json
    assert (file["incident"]["name"], file["hazards"]) == ("Otter Ridge", "Wires")
    assert is_whole(team)


def test_only_an_administrator_starts_an_incident_and_never_takes_over_one(team):
    assert team.aobd.send(starting(team.aobd)) == ["not_allowed"]
    faults = [{"form": "x/y"}, {"name": ""}, {"time_zone": "Mars"}]
    assert team.admin.send(*(starting(team.admin, **one) for one in faults)) == ["malformed"] * 3
    assert team.admin.send(starting(team.admin, team.incident, positions="AOBD")) == [None]
    assert team.admin.set("hazards", "Mine") == "not_allowed"


def test_a_rename_reaches_references_that_its_author_may_not_edit(team):
    path = "helicopters.h3.n_number"
    assert team.hebm.set(path, "N413MV") is None
    assert team.hebm.do("rename", path=path, base="N412MV") is None
    assert team.aobd.content()["ready_alert.medevac"] == "N413MV"
    assert team.hebm.do("rename", path="frequencies.f1.function", base="x") == "not_allowed"
    assert "Medevac aircraft Was: N412MV Now: N413MV" in words(team.aobd.page("/history"))
    assert is_whole(team)


def test_carrying_can_be_undone_and_done_again(team):
    team.add_upcoming_period()
    aobd, form = team.aobd, team.upcoming
    blank = aobd.content(form)
    typed = {p: v for p, v in read_wildfire().content.values.items() if p.startswith("helicop")}
    content = {
        "values": typed,
        "rows": {"helicopters": read_wildfire().content.rows["helicopters"]},
    }
    assert aobd.do("carry", form, source="20260814T0600", content=content) is None
    assert aobd.set("helicopters.h2.base", "H-9", form) is None
    assert aobd.do("uncarry", form) is None
    left = Content(
        blank.values | {"helicopters.h2.base": "H-9"}, blank.rows | {"helicopters": ["h2"]}
    )
    assert aobd.content(form).as_json() == left.as_json()
    assert aobd.do("carry", form, source="20260814T0600", content=content) is None
    assert len(aobd.content(form).rows["helicopters"]) == 12
    assert is_whole(team)


def test_the_device_knows_every_operation_that_it_may_send():
    sendable = {op: one.scope for op, one in operations.OPERATIONS.items() if one.scope != "server"}
    there = call_each("sync/operations.js", "operationOf", [[op] for op in [*sendable, "x"]])
    assert [one.get("scope", "form") for one in there[:-1]] == list(sendable.values())
    assert there[-1]["words"] not in [one["words"] for one in there[:-1]]


def test_an_operation_of_a_later_version_is_held_and_applied_after_an_upgrade(team, monkeypatch):
    edit = team.aobd.typing("hazards", "Wires") | {"op": "dictate"}
    assert team.aobd.send(edit) == ["unknown_op"]
    monkeypatch.setitem(operations.OPERATIONS, "dictate", operations.OPERATIONS["set"])
    monkeypatch.setattr(
        "webapp.store.writing.merge._Merge.dictate", lambda one: one.set(), raising=False
    )
    number = team.log()[edit["id"]].number
    team.aobd.submit("/recover", first=number, last=number)
    assert team.aobd.content()["hazards"] == "Wires"


def test_an_edit_that_meets_a_fault_blocks_none_behind_it(team, monkeypatch):
    def half_done(merge):
        merge.draft.values["remarks"] = "Half done"
        raise KeyError

    monkeypatch.setattr("webapp.store.writing.merge._Merge.move", half_done)
    aobd = team.aobd
    edits = [
        aobd.typing("hazards", "1"),
        aobd.edit("move", path="bases.b1"),
        aobd.typing("medevac", "2"),
    ]
    assert aobd.send(*edits) == aobd.send(*edits) == [None, "failed", None]
    assert [aobd.content()[path] for path in ("hazards", "medevac")] == ["1", "2"]
    assert "Half done" not in aobd.content()["remarks"]
    assert is_whole(team)


def test_a_form_with_no_room_does_not_stop_the_rest_of_a_plan_from_being_carried(team, monkeypatch):
    monkeypatch.setattr("webapp.ics.limits.ROWS", 6)
    period, source = (form.rpartition("/")[0] for form in (team.upcoming, team.current))
    assert team.add_upcoming_period(source=source.partition("/")[2]) is None
    assert team.sof.snapshot(f"{period}/ics208")["draft"]["carried_from"]
    assert not team.aobd.snapshot(team.upcoming)["started"]


def test_the_log_keeps_only_an_outline_of_what_a_removed_member_sends(team):
    edit = team.hebm.typing("bases.b1.name", "Secret") | {"padding": "x" * 1_000_000}
    team.give("hebm")
    assert team.hebm.send(edit) == ["not_member"]
    entry = team.log()[edit["id"]]
    assert (len(entry.edit) < 400, entry.address) == (True, "")
    assert "Secret" not in team.aobd.page("/history").text


@pytest.mark.parametrize(
    "keys",
    [
        {"op": "set", "path": "hazards", "base": "x" * 10_001},
        {"op": "set", "path": "hazards", "drops": ["x" * 200_000]},
        {"op": "mark", "values": {"key": "x" * 30_001}},
        {"op": "mark", "values": {"k" * 501: "x"}},
    ],
    ids=["base", "drops", "mark", "key"],
)
def test_no_part_of_an_edit_is_without_a_limit(team, keys):
    edit = team.aobd.edit(**keys)
    assert team.aobd.send(edit) == ["too_long"]
    assert len(team.log()[edit["id"]].edit) < 100_000


def test_a_long_form_is_signed_by_the_hash_of_what_its_signer_saw(team):
    team.aobd.set("hazards", 'Nguyễn 🚁 "wires"\n\x7f')
    seen = team.aobd.content()
    [digest] = call_each("sync/digests.js", "digestOf", [[vars(seen)]])
    assert team.aobd.act("complete", content={}, digest="0" * 64) == "changed"
    assert team.aobd.act("complete", content={}, digest=digest) is None
    assert team.aobd.snapshot()["signed"]["digest"] == digest


def test_a_form_that_is_sent_back_and_put_back_stands_approved_again(team):
    team.bring_to("draft")
    team.aobd.submit("/restore", revision=1)
    now = team.aobd.snapshot()
    assert (now["state"], now["signed"]["number"], now["note"]) == ("approved", 1, None)
    assert "awaits approval" not in words(team.pilot.page())
    assert team.aobd.act("distribute") is None
    assert (team.aobd.state(), is_whole(team)) == ("distributed", True)
    # The revision that was sent back was never approved.
    team.aobd.set("remarks", "Not yet approved")
    assert (team.aobd.state(), is_whole(team)) == ("updated", True)


def test_an_archived_period_takes_no_form_that_had_not_been_started(team):
    team.docl.post(
        f"/incidents/{team.incident}/archive", data={"period": team.current.split("/")[1]}
    )
    assert team.aobd.state() == "archived"
    assert team.resl.set("division", "Division Z", team.form("ics204-z")) == "archived"
