from webapp.store.backups.verification import verify


def refusal_of(person, edit):
    return person.upload([edit]).json["receipts"][0]["refusal"]


def test_a_day_s_work_offline_arrives_in_one_batch(team):
    solo, sample = team.give("solo", "AOBD", "OSC"), team.aobd.content()
    typed = {p: v for p, v in sample.values.items() if not p.startswith(("incident.", "period."))}
    until, period = "2190-01-01T00:00", team.upcoming.removesuffix("/ics220")
    seen = sample.with_values({"period.from": team.ends, "period.to": until})
    signed = {"content": seen.as_json(), "values": {"signature": "Solo"}}
    approve = solo.edit("act", team.upcoming, action="approve", **signed)
    edits = [
        solo.edit("period", period, until=until),
        solo.edit("carry", team.upcoming, content={"values": typed, "rows": sample.rows}),
        solo.edit("act", team.upcoming, action="complete", **signed),
        approve,
        solo.edit("act", team.upcoming, action="distribute", approval=approve["id"]),
        solo.edit("set", team.upcoming, path="iap_page", value="7", approval=approve["id"]),
    ]
    assert solo.send(*edits) == solo.send(*edits) == [None] * len(edits)
    snapshot = team.pilot.snapshot(team.upcoming)
    assert (snapshot["state"], snapshot["released"]["content"]) == ("updated", seen.as_json())
    assert verify(team.app.config["SETTINGS"].database_url).problems == []


def test_a_signature_for_other_content_is_refused_with_what_differs(team):
    team.bring_to("updated")
    signature = team.aobd.acting("complete")
    team.hebm.set("helicopters.h2.base", "H-1")
    team.hebm.do("add", path="missions.new", values={"function": "Sling load"})
    team.hebm.do("remove", path="bases.b3", values=row_of(team, "bases.b3"))
    team.hebm.do("move", path="fixed_wing.w1")
    refusal = refusal_of(team.aobd, signature)
    assert refusal["code"] == "changed"
    assert [(one["label"], one["after"]) for one in refusal["differences"]] == [
        (
            "Fixed-wing aircraft list: order",
            "Fixed-wing aircraft N802FB, Fixed-wing aircraft N690AX",
        ),
        ("Helicopter N205HX: Base", "H-1"),
        ("Mission Sling load added", "Sling load"),
        ("Place Pine Lake removed", ""),
    ]
    assert team.aobd.state() == "updated"
    assert team.aobd.act("complete") is None


def row_of(team, row):
    values = team.aobd.content().values.items()
    return {path.removeprefix(f"{row}."): v for path, v in values if path.startswith(f"{row}.")}


def test_an_approval_does_not_pass_to_a_revision_that_the_approver_has_not_seen(team):
    team.bring_to("completed")
    approval = team.osc.acting("approve")
    team.aobd.set("frequencies.f1.am", "123.050")
    assert team.osc.act("approve") == "wrong_state"
    team.aobd.act("complete")
    assert team.osc.send(approval) == ["changed"]
    assert team.pilot.snapshot()["released"]["number"] == 1


def test_an_action_on_an_earlier_approval_is_refused(team):
    stale = team.aobd.acting("distribute")
    team.bring_to("completed")
    team.osc.act("approve")
    assert team.aobd.send(stale) == ["changed"]


def test_a_conflict_blocks_signing_until_it_is_settled(team):
    removal = team.hebm.edit("remove", path="missions.m1", values=row_of(team, "missions.m1"))
    team.aobd.set("missions.m1.to", "H-1")
    team.hebm.send(removal)
    [conflict] = team.aobd.snapshot()["conflicts"]
    assert [side["who"] for side in conflict["sides"]] == ["Dana Whitfield", "Kit O'Neil"]
    assert team.aobd.act("complete") == "conflicts"
    team.aobd.do("add", path="missions.m1")
    assert team.aobd.act("complete") is None


def test_an_error_blocks_signing_and_a_warning_does_not(team):
    team.aobd.set("helicopters.h1.type", "")
    refusal = refusal_of(team.aobd, team.aobd.acting("complete"))
    assert [finding["rule"] for finding in refusal["findings"]] == ["R-ICS220-04"]
    assert "Helicopter N164SK" in refusal["message"]
    team.aobd.set("helicopters.h1.type", "Type 1")
    team.aobd.set("helicopters.h1.n_number", "")
    assert team.aobd.act("complete") is None


def test_each_signature_block_must_be_whole(team):
    def rules(person, action, **values):
        refusal = refusal_of(person, person.acting(action, values=values))
        return [(finding["rule"], finding["path"]) for finding in refusal["findings"]]

    team.bring_to("updated")
    assert rules(team.aobd, "complete", signature=" ", position="") == [
        ("R-ICS220-09", "prepared_by.position"),
        ("R-ICS220-09", "prepared_by.signature"),
    ]
    assert rules(team.aobd, "complete", drawing='M1 1"/><b') == [
        ("V-DRAWING", "prepared_by.drawing")
    ]
    assert team.aobd.act("complete") is None
    assert rules(team.osc, "approve") == [("R-ICS220-10", "approved_by.signature")]


def test_a_drawn_signature_stands_under_the_signed_in_name_and_the_server_s_time(team):
    team.bring_to("updated")
    values = {"drawing": "M10 10L590 190", "name": "Someone Else", "signed_at": "2001-01-01T00:00"}
    assert team.aobd.act("complete", values=values, made_at="2001-01-01T00:00:00Z") is None
    block = team.aobd.page(".json").json["prepared_by"]
    assert block["name"] == block["signature"] == "Dana Whitfield"
    assert block["drawing"] == values["drawing"]
    assert team.aobd.content()["period.from"] <= block["signed_at"] <= team.ends


def test_a_signed_revision_never_changes(team):
    first = team.pilot.page(".json?revision=1").text
    team.bring_to("completed")
    team.osc.act("approve")
    details = {"name": "Renamed", "time_zone": "UTC"}
    assert team.admin.post(f"/incidents/{team.incident}/details", data=details).status_code == 302
    assert team.pilot.page(".json?revision=1").text == first
    assert team.pilot.page(".json").json["remarks"] == "Not yet approved"


def test_an_edit_takes_the_signatures_off_and_undoing_it_puts_them_back(team):
    team.bring_to("distributed")
    before = team.aobd.content()["remarks"]
    team.aobd.set("remarks", "Changed")
    assert (team.aobd.state(), team.aobd.page(".json").json["approved_by"]["name"]) == (
        "updated",
        "",
    )
    team.aobd.set("remarks", before)
    assert team.aobd.state() == "distributed"
    assert team.aobd.page(".json").json["approved_by"]["name"] == "Jo Lindqvist"


def test_sending_back_needs_a_note_which_stays_until_the_next_signature(team):
    team.bring_to("completed")
    assert team.osc.act("send_back", note=" \n") == "note"
    assert team.osc.act("send_back", note=" Add the dip site. ") is None
    team.aobd.set("remarks", "Working on it")
    note = team.aobd.snapshot()["note"]
    assert (note["text"], note["who"]) == ("Add the dip site.", "Jo Lindqvist")
    team.aobd.act("complete")
    snapshot = team.aobd.snapshot()
    assert (snapshot["note"], snapshot["signed"]["number"]) == (None, 3)
    assert snapshot["released"]["number"] == 1


def test_a_form_leaves_the_archive_as_it_went_in(team):
    team.bring_to("completed")
    team.docl.act("archive")
    assert team.aobd.set("remarks", "x") == "archived"
    team.docl.act("reopen")
    assert team.aobd.state() == "completed"
    assert team.osc.act("approve") is None
