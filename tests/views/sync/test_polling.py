from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta
from threading import Event, Semaphore

from tests.support.team import words
from webapp.store.sync import presence
from webapp.views.http import background_limit
from webapp.views.sync import routes


def manifest(person, **query):
    return person.get("/sync/manifest", query_string=query, headers=person.headers)


def changed(before, after):
    old, new = (one["documents"] | one["pages"] for one in (before, after))
    return {key for key in new if new[key] != old.get(key)}


def test_a_poll_with_no_news_has_no_body(team):
    version = manifest(team.aobd).json["version"]
    again = manifest(team.aobd, known=version)
    assert (again.status_code, again.data) == (204, b"")
    team.pilot.set("remarks", "Refused")
    assert manifest(team.aobd, known=version).status_code == 204


def test_after_a_change_only_that_form_is_fetched_again(team):
    team.bring_to("updated")
    before = manifest(team.osc).json
    team.aobd.set("hazards", "More")
    after = manifest(team.osc, known=before["version"]).json
    assert changed(before, after) == {f"forms/{team.current}"}
    for key, version in after["documents"].items():
        assert team.osc.get(f"/sync/{key}").json["version"] == version


def test_a_reader_s_phone_hears_of_each_state_and_of_no_keystroke(team):
    version = manifest(team.pilot).json["version"]
    for step, is_news in (
        (lambda: team.aobd.set("remarks", "O"), True),
        (lambda: team.aobd.set("remarks", "On"), False),
        (lambda: team.hebm.set("bases.b1.name", "One"), False),
        (lambda: team.aobd.act("complete"), True),
        (lambda: team.osc.act("approve"), True),
    ):
        step()
        answer = manifest(team.pilot, known=version)
        assert (answer.status_code == 200) == is_news
        version = answer.json["version"] if is_news else version


def test_each_page_is_there_in_the_version_that_is_listed(team):
    team.add_upcoming_period()
    for person in (team.aobd, team.pilot):
        pages = manifest(person).json["pages"]
        assert ("/shell/ics220/edit" in pages) == (person is team.aobd)
        for url, version in pages.items():
            page = person.get(url, headers=person.headers)
            assert page.status_code == 200, url
            assert 'id="live"' not in page.text or f'data-version="{version}"' in page.text, url


def test_a_new_position_brings_the_draft_and_losing_it_takes_the_draft_away(team):
    reading = manifest(team.pilot).json
    team.give("pilot", "HEBM")
    editing = manifest(team.pilot).json
    assert f"forms/{team.current}" in changed(reading, editing)
    team.give("pilot", "PILOT")
    assert manifest(team.pilot).json == reading


def test_a_device_holds_the_nearby_periods_and_those_that_it_watches(team):
    old = f"{team.incident}/20000101T0600/ics220"
    aircraft = {"n_number": "N1OLD", "make_model": "Bell 47"}
    team.aobd.do("add", old, until="2000-01-02T06:00", path="helicopters.h", values=aircraft)
    team.add_upcoming_period()
    team.aobd.set("remarks", "Started", team.upcoming)

    def forms(**query):
        keys = manifest(team.hebm, **query).json["documents"]
        return {key[6:] for key in keys if key.startswith("forms/") and key.endswith("/ics220")}

    nearby = {team.previous, team.current, team.upcoming}
    assert forms() == nearby
    assert forms(watch=[old, "", "\0/\0", f"{team.incident}/x/y"]) == nearby | {old}
    known = team.hebm.get(f"/sync/known/{team.incident}").json
    assert known["version"] == manifest(team.hebm).json["documents"][f"known/{team.incident}"]
    assert known["rows"]["helicopters.*.n_number"]["N1OLD"]["make_model"] == "Bell 47"


def test_a_poll_tells_a_device_that_the_server_lacks_its_last_edit(team):
    edit = team.aobd.typing("remarks", "x")
    assert manifest(team.aobd, after=edit["id"]).status_code == 409
    team.aobd.send(edit)
    assert manifest(team.aobd, after=edit["id"]).status_code == 200


def test_editors_see_who_else_has_the_form_open_until_they_go(team, monkeypatch):
    def sees(person, form=None):
        return words(person.submit("/presence", form))

    assert [sees(team.aobd), sees(team.pilot), sees(team.osc, team.previous)] == [""] * 3
    assert sees(team.hebm) == "Also here: Dana Whitfield"
    assert sees(team.osc) == "Also here: Dana Whitfield, Kit O'Neil"
    monkeypatch.setattr(presence, "GONE_AFTER", timedelta(0))
    assert sees(team.osc) == ""


def test_a_device_is_not_sent_a_signed_revision_that_it_has(team):
    whole = team.aobd.snapshot()
    have = {"have": ["another", whole["signed"]["digest"]]}
    lean = team.aobd.get(f"/sync/forms/{team.current}", query_string=have).json
    assert whole["signed"]["content"]["values"]["incident.name"]
    assert lean == whole | {key: whole[key] | {"content": None} for key in ("signed", "released")}


def test_an_edit_passes_the_devices_that_wait_for_their_forms(team, monkeypatch):
    inside, go_on = Semaphore(0), Event()

    def slow_manifest(*_):
        inside.release()
        assert go_on.wait(30)
        return {"version": "", "documents": {}, "incidents": []}

    readers = [team.pilot, team.docl, team.coml, team.resl]
    edit = team.aobd.typing("hazards", "Wires")
    monkeypatch.setattr(routes, "manifest_for", slow_manifest)
    with ThreadPoolExecutor() as pool:
        polls = pool.map(manifest, readers)
        assert all(inside.acquire(timeout=30) for _ in range(background_limit.AT_ONCE))
        answer = team.aobd.upload([edit])
        crowded_in = inside.acquire(blocking=False)
        go_on.set()
        assert [poll.status_code for poll in polls] == [200] * len(readers)
    assert answer.json == {"receipts": [{"id": edit["id"]}]}
    assert not crowded_in
