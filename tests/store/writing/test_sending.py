import json

from webapp.ics import limits
from webapp.ics.forms import FORMS
from webapp.store.db.database import db
from webapp.store.db.models import Form


def test_a_batch_that_comes_again_gets_the_same_receipts_and_changes_nothing(team):
    rival = team.osc.typing("remarks", "Theirs")
    team.aobd.set("remarks", "Mine")
    edits = [rival, team.osc.typing("hazards", "First"), team.osc.edit("set", path="nowhere")]
    first = team.osc.upload([*edits, edits[1]]).json["receipts"]
    assert [sorted(r) for r in first] == [["conflict", "id"], ["id"], ["id", "refusal"], ["id"]]
    team.aobd.set("hazards", "Second")
    before = team.log()
    assert team.osc.upload(edits).json["receipts"] == first[:3]
    assert team.log() == before
    assert team.aobd.content()["hazards"] == "Second"


def test_a_batch_waits_for_the_one_before_it(team):
    first = team.aobd.typing("remarks", "One")
    second = team.aobd.edit("set", path="remarks", value="Two", base="One")
    assert team.aobd.upload([second], after=first["id"]).status_code == 409
    assert second["id"] not in team.log()
    team.aobd.send(first)
    assert team.aobd.upload([second], after=first["id"]).status_code == 200
    assert (team.aobd.content()["remarks"], team.aobd.conflicts()) == ("Two", {})


def test_a_conflict_names_both_people_and_ends_with_one_edit(team):
    late = team.osc.typing("remarks", "Theirs")
    team.aobd.set("remarks", "Mine")
    team.osc.send(late)
    [conflict] = team.hebm.snapshot()["conflicts"]
    sides = [(side["value"], side["who"]) for side in conflict["sides"] if side["when"]]
    assert sides == [("Mine", "Dana Whitfield"), ("Theirs", "Jo Lindqvist")]
    team.aobd.do("set", path="remarks", value="Theirs", base="Mine", drops=["Theirs"])
    assert (team.osc.content()["remarks"], team.osc.conflicts()) == ("Theirs", {})


def test_a_device_s_clock_decides_nothing(team):
    early = team.osc.typing("remarks", "Made first") | {"made_at": "1999-01-01T00:00:00Z"}
    team.aobd.send(team.aobd.typing("remarks", "Came first") | {"made_at": "2999-01-01T00:00:00Z"})
    team.osc.send(early)
    assert team.aobd.conflicts() == {"remarks": ["Came first", "Made first"]}


def test_nothing_is_taken_from_a_batch_with_someone_else_s_edit(team):
    theirs = team.osc.typing("hazards", "Theirs")
    for _sent_before in range(2):
        mine = team.aobd.typing("remarks", "Mine")
        assert team.aobd.upload([mine, theirs]).status_code == 401
        assert mine["id"] not in team.log()
        team.osc.send(theirs)


def test_an_id_that_someone_else_has_used_is_refused(team):
    theirs = team.osc.typing("hazards", "Theirs")
    team.osc.send(theirs)
    assert team.aobd.send(team.aobd.typing("remarks", "x") | {"id": theirs["id"]}) == ["malformed"]


def test_two_devices_add_one_period_and_write_one_form(team):
    assert [team.add_upcoming_period(person) for person in (team.aobd, team.osc)] == [None, None]
    team.aobd.set("remarks", "One", team.upcoming)
    team.osc.set("hazards", "Two", team.upcoming)
    content = team.hebm.content(team.upcoming)
    assert [content[path] for path in ("remarks", "hazards", "period.from")] == [
        "One",
        "Two",
        team.ends,
    ]


def test_a_period_is_refused_with_its_reason(team):
    period = team.upcoming.removesuffix("/ics220")
    assert team.add_upcoming_period(team.hebm) == "not_allowed"
    for until in ("", "soon", team.ends):
        assert team.psc.do("period", period, until=until) == "malformed"
    assert team.add_upcoming_period(team.admin) is None
    assert team.psc.do("period", period, until="2190-01-01T00:00") == "other_period"


def test_a_planner_s_edit_brings_back_a_period_that_the_server_has_lost(team):
    keys = {"path": "missions.m1.to", "value": "H-9", "until": "2190-01-01T00:00"}
    assert team.hebm.do("set", team.upcoming, **keys) == "no_period"
    assert team.aobd.do("set", team.upcoming, **keys | {"path": "nowhere"}) == "malformed"
    assert team.aobd.snapshot(team.upcoming) is None
    assert team.aobd.do("set", team.upcoming, **keys) is None
    assert team.hebm.content(team.upcoming)["period.to"] == keys["until"]


def test_a_form_that_was_stored_before_it_had_a_list_takes_rows_in_it(team):
    with team.app.app_context():
        form = db.session.get(Form, team.current)
        draft = json.loads(form.draft)
        del draft["order"]["missions"]
        form.draft, form.version = json.dumps(draft | {"through": 0}), "as it was"
        db.session.commit()
    assert team.aobd.do("add", path="missions.new", values={"to": "H-9"}) is None
    assert team.aobd.content().rows["missions"] == ["new"]


def nested(depth):
    return [nested(depth - 1)] if depth else []


def test_a_malformed_edit_is_refused_alone_and_breaks_no_page(team):
    period = team.current.removesuffix("/ics220")
    fine = {"op": "set", "path": "remarks", "value": "x"}
    signing = {"op": "act", "action": "complete"}
    texts = ("op", "path", "value", "base", "device", "made_at", "until", "retries")
    paths = ("", "\0", "incident.name", "approved_by.name", "missions", "missions.m1")
    cells = ("*.to", ".to", "m1.to.x", f"{'x' * 65}.to")
    forms = ("", "\0", 7, period, f"{period}/x", f"{team.current}/", f"{team.incident}/\0/ics220")
    no_rows = ("remarks", "missions", "missions.a.b")
    odd_rows = ({"missions": ["*"]}, {"x": []}, {"missions": "m1"})
    changes = [
        *(fine | {key: odd} for key in texts for odd in (None, 1, [], {})),
        *(
            fine | {key: odd}
            for key in ("drops", "values", "content")
            for odd in (None, "x", [1], {"values": 1})
        ),
        *(fine | {"path": path} for path in (*paths, *(f"missions.{cell}" for cell in cells))),
        *(fine | {"form": form} for form in forms),
        *({"op": op, "path": path} for op in ("add", "move", "remove") for path in no_rows),
        {"op": "add", "path": "nothing.x", "values": {"to": "x"}, "form": team.upcoming},
        {"op": "add", "path": "missions.new", "values": {"colour": "red"}},
        {"op": "header", "values": {"incident.name": "Renamed"}},
        {"op": "act", "action": "launch"},
        {"op": "carry", "content": {"values": {"prepared_by.name": "Me"}}},
        *(op | {"content": {"rows": r}} for op in ({"op": "carry"}, signing) for r in odd_rows),
        fine | {"unknown": nested(limits.NESTING)},
        fine | {"value": nested(300)},
    ]
    before, good = team.aobd.content(), team.aobd.typing("hazards", "Still flows")
    edits = [team.aobd.edit("", approval=good["approval"]) | change for change in changes]
    assert team.aobd.send(*edits, good) == [*["malformed"] * len(edits), None]
    assert team.aobd.content() == before.with_values({"hazards": "Still flows"})
    team.add_upcoming_period()
    for form in (team.current, team.upcoming):
        assert team.aobd.page("/history", form).status_code == 200


def test_what_is_no_batch_is_refused_with_the_cause(team):
    for body, cause in {
        b"": "not JSON",
        b'{"edits": [{"id": "abcdefgh"': "cut short",
        b"\xff\xfe\xfd": "not JSON",
        b"[" * 100_000: "nested more than 32",
        b"[]": "no list of changes",
        b'{"edits": [7]}': "needs an id",
        b'{"edits": [{"id": "abcdefg\\u0000"}]}': "needs an id",
        b" " * (limits.REQUEST_BYTES + 1): "limit of 2 MB",
    }.items():
        response = team.aobd.post("/sync/edits", data=body, headers=team.aobd.headers)
        assert response.status_code in (400, 413)
        assert cause in response.json["error"]
    assert team.aobd.upload([], after="\0").status_code == 409


def test_a_limit_is_named_and_blocks_nothing(team):
    longest, aobd = "é" * limits.FIELD_CHARACTERS, team.aobd
    rows = [f"r{number}" for number in range(limits.ROWS)]
    team.add_upcoming_period()
    receipts = aobd.upload(
        [
            aobd.typing("remarks", f"{longest}!"),
            aobd.edit("add", path="missions.new", values={"to": f"{longest}!"}),
            aobd.acting("complete", values={"drawing": f"{longest}!"}),
            aobd.edit("carry", team.upcoming, content={"rows": {"missions": [*rows, "more"]}}),
            aobd.edit("carry", team.upcoming, content={"rows": {"missions": rows}}),
            aobd.edit("add", team.upcoming, path="missions.more", values={}),
            aobd.typing("remarks", longest),
        ]
    ).json["receipts"]
    too_long = "A field holds 10,000 characters at most. This text has 10,001."
    too_many = "A list holds 20,000 rows at most."
    messages = [receipt.get("refusal", {}).get("message") for receipt in receipts]
    assert messages == [too_long, too_long, too_long, too_many, None, too_many, None]
    assert f"{longest}!" in aobd.page("/history").text


def test_any_text_in_any_field_can_be_stored_shown_and_printed(team):
    odd, aobd = "a\0b\ud83d \u202e\n🚁", team.aobd
    content, approval = aobd.content(), aobd.snapshot()["approval"]
    paths = [
        next(content.expand(pattern), pattern.replace("*", "new"))
        for pattern in FORMS["ics220"].typed_fields
    ]
    beside = dict.fromkeys(("device", "made_at", "note", "source", "before", "until"), odd)
    edits = [
        aobd.edit("set", path=path, value=odd, base=content[path], approval=approval, **beside)
        for path in paths
    ]
    assert set(aobd.send(*edits)) == {None}
    stored = aobd.content()
    assert {stored[path] for path in paths} == {odd.replace("\ud83d", "\ufffd")}
    assert aobd.act("complete") == "errors"
    everywhere = {"values": dict.fromkeys(FORMS["ics220"].fields, odd)}
    assert aobd.act("complete", content=everywhere) == "changed"
    for page in ("/edit", "/print", "/history", ".json", ".pdf"):
        assert aobd.page(page).status_code == 200, page
