"""A tablet never reaches the server again, and its unsent edits come in a file."""

import json
from io import BytesIO

from tests.support.team import words
from webapp.ics import limits
from webapp.store.sync import edit_files


def file_of(author, /, *edits, **changes):
    file = {"airboss": "unsent-edits", "format": 1, "author": author.id, "edits": edits}
    return json.dumps(file | changes).encode()


def load(person, data):
    file = {"file": (BytesIO(data), "unsent.json")}
    return person.post("/device/file", data=file, headers={"HX-Request": "true"})


def test_the_record_names_the_author_and_who_brought_the_file(team, monkeypatch):
    monkeypatch.setattr(edit_files, "EDITS_A_TURN", 2)
    edits = [team.hebm.typing(f"helicopters.h{n}.base", "H-7") for n in (1, 2, 3)]
    assert "3 changes by Kit O'Neil" in words(load(team.aobd, file_of(team.hebm, *edits)))
    log = team.log()
    recorded = {(e.author_id, e.courier_id, e.position) for e in (log[x["id"]] for x in edits)}
    assert recorded == {(team.hebm.id, team.aobd.id, "HEBM")}
    assert team.aobd.content()["helicopters.h3.base"] == "H-7"
    assert "loaded from a file by Dana Whitfield" in words(team.osc.page("/history"))


def test_loading_twice_and_the_tablet_turning_up_after_all_apply_nothing_again(team):
    edit = team.hebm.typing("helicopters.h1.base", "H-7")
    load(team.admin, file_of(team.hebm, edit))
    team.aobd.set("helicopters.h1.base", "Newer")
    before = team.log()
    load(team.aobd, file_of(team.hebm, edit))
    assert team.hebm.send(edit) == [None]
    assert (team.log(), team.aobd.content()["helicopters.h1.base"]) == (before, "Newer")


def test_a_signature_travels_only_in_its_signer_s_hands(team):
    team.bring_to("completed")
    file = file_of(team.osc, team.osc.acting("approve"))
    for other in (team.aobd, team.admin):
        assert "needs to sign in and do that again" in words(load(other, file))
    assert team.aobd.state() == "completed"
    load(team.osc, file)
    assert team.aobd.state() == "approved"


def test_a_file_does_no_more_than_both_its_author_and_its_courier_may(team):
    before = team.aobd.content()
    file = file_of(
        team.aobd, *(team.aobd.typing(path, "x") for path in ("bases.b1.name", "remarks"))
    )
    for person in (team.hebm, team.pilot, team.outsider()):
        assert "does not allow all of these" in words(load(person, file))
    beyond = file_of(team.hebm, team.hebm.typing("remarks", "x"))
    assert "1 could not be applied" in words(load(team.aobd, beyond))
    assert team.aobd.content() == before


def test_a_file_that_an_editor_has_saved_again_still_loads(team):
    for encoding in ("utf-8-sig", "utf-16"):
        text = file_of(team.aobd, team.aobd.typing("remarks", encoding)).decode()
        load(team.osc, f"{text}{' ' * limits.REQUEST_BYTES}".encode(encoding))
        assert team.aobd.content()["remarks"] == encoding


def test_a_wrong_file_is_refused_with_the_cause(team):
    edit = team.aobd.typing("remarks", "x")
    for data, cause in (
        (file_of(team.aobd, edit)[:-9], "cut short"),
        (team.aobd.page(".json").data, "no list of changes"),
        (file_of(team.aobd, edit, airboss="other"), "not a file of unsent changes"),
        (file_of(team.aobd, edit, format=2), "A newer Airboss"),
        *((file_of(team.aobd, edit, author=odd), "no account") for odd in ("gone", "\0", [], None)),
        (file_of(team.osc, edit), "several people"),
        (b" " * limits.UPLOAD_BYTES, "limit of 25 MB"),
    ):
        response = load(team.osc, data)
        assert (response.status_code in (413, 422), cause in words(response)) == (True, True), cause
    assert "Choose a file" in team.osc.post("/device/file").text
    assert edit["id"] not in team.log()


def test_only_an_administrator_adopts_changes_and_only_those_of_no_account(team):
    def adopt(person, author):
        edit = team.hebm.typing("bases.b1.name", author) | {"author": author}
        file = BytesIO(file_of(team.hebm, edit, author=author))
        data = {"file": (file, "unsent.json"), "adopter": team.aobd.id}
        person.post("/device/file", data=data, headers={"HX-Request": "true"})
        entry = team.log().get(edit["id"])
        return entry and entry.author_id

    assert adopt(team.osc, "gone") is None
    assert adopt(team.admin, team.hebm.id) == team.hebm.id
    assert adopt(team.admin, "gone") == team.aobd.id
