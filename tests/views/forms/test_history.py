import re
from datetime import timedelta
from html import unescape

from tests.support.team import words
from webapp.store.writing import history


def titles(response):
    return [unescape(title) for title in re.findall(r"<h3>(.*?)</h3>", response.text)]


def test_one_sitting_is_one_step_from_first_value_to_last(team):
    for typed in ("H", "H-", "H-77"):
        team.hebm.set("helicopters.h2.base", typed)
    team.hebm.do("add", path="missions.new", values={"function": "Sling load"})
    team.hebm.do("review", path="missions")
    team.hebm.do("move", path="missions.m1")
    team.aobd.act("complete")
    team.osc.act("send_back", note="Wrong base")
    page = team.aobd.page("/history")
    assert titles(page)[:4] == [
        "Jo Lindqvist sent the form back",
        "Dana Whitfield signed the form, revision 2",
        "Kit O'Neil edited the form",
        "Jo Lindqvist approved the form, revision 1",
    ]
    for said in (
        "Helicopter N205HX: Base Was: Cedar Helibase Now: H-77",
        "Mission Sling load added",
        "reconnaissance moved",
        "as Helibase Manager",
        "Wrong base",
    ):
        assert said in words(page)


def test_a_pause_begins_a_new_step(team, monkeypatch):
    monkeypatch.setattr(history, "PAUSE", timedelta(0))
    for typed in ("H", "H-77"):
        team.hebm.set("helicopters.h2.base", typed)
    assert titles(team.aobd.page("/history"))[:2] == ["Kit O'Neil edited the form"] * 2


def test_an_edit_cannot_pass_itself_off_as_an_approval(team):
    claims = {"action": "approve", "note": "approved the form", "source": "1, and approved it"}
    team.hebm.send(team.hebm.typing("bases.b1.name", "x") | claims)
    assert titles(team.aobd.page("/history"))[0] == "Kit O'Neil edited the form"


def test_a_late_edit_shows_its_device_s_time_and_a_wild_clock_breaks_nothing(team):
    for number, made_at in enumerate(
        ("2020-08-14T13:05:00.000Z", "0001-01-01T00:00:00Z", "9999-12-31T23:59:59-23:00", "2020")
    ):
        team.aobd.send(
            team.aobd.typing("remarks", made_at) | {"made_at": made_at, "device": str(number)}
        )
    assert re.findall("made (.*?) by the device", words(team.aobd.page("/history"))) == [
        "Fri Aug 14, 0605"
    ]


def test_a_value_in_conflict_is_shown(team):
    team.aobd.do("carry", content={"values": {"hazards": "Carried smoke"}})
    team.osc.do("set", path="medevac", value="Typed plan")
    page = words(team.aobd.page("/history"))
    assert "(in conflict) Now: Carried smoke" in page
    assert "(in conflict) Now: Typed plan" in page


def test_paging_shows_each_step_once_and_ends(team, monkeypatch):
    team.add_upcoming_period()
    for number in range(6):
        (team.aobd, team.osc)[number % 2].set("remarks", f"v{number}", team.upcoming)
    monkeypatch.setattr(history, "ENTRIES_A_PAGE", 2)
    pages = [team.aobd.page("/history", team.upcoming)]
    while earlier := re.search(r'hx-get="([^"]*before=\d+)"', pages[-1].text):
        pages.append(team.aobd.get(earlier[1], headers={"HX-Request": "true"}))
    found = [re.findall(r"Now: v(\d)", words(page)) for page in pages]
    assert found == [["5", "4"], ["3", "2"], ["1", "0"]]
    for before in ("x", -1, 10**30):
        assert team.aobd.page(f"/history?before={before}").status_code == 200


def test_revisions_and_periods_compare(team):
    now, previous = (form.split("/")[1] for form in (team.current, team.previous))

    def compared(old, new):
        return words(team.aobd.page(f"/compare?old={old}&new={new}"))

    assert compared(f"{now}:1", f"{now}:") == "They say the same."
    team.aobd.set("conditions.known_hazards", "")
    difference = "There are known hazards Was: Yes Now: No"
    assert compared(f"{now}:1", f"{now}:") == difference
    assert compared(f"{previous}:", f"{now}:").startswith("Operational period from")
    assert compared(f"{previous}:", f"{now}:").endswith(difference)
    for missing in ("", f"{now}:2", f"{now}:0", f"{now}:{'9' * 12}", f"{now}:x", "%00:1"):
        assert team.aobd.page(f"/compare?old={missing}&new={now}:").status_code == 404, missing


def test_restoring_a_revision_makes_a_new_one_with_its_content(team):
    aobd, first = team.aobd, team.aobd.content()
    row = {p.split(".")[2]: v for p, v in first.values.items() if p.startswith("missions.m2.")}
    aobd.set("missions.m2.to", "H-9")
    aobd.do("remove", path="missions.m2", values=row | {"to": "H-9"})
    aobd.do("add", path="missions.new", values={"to": "H-8"}, before="m1")
    aobd.do("move", path="helicopters.h1")
    aobd.set("iap_page", "7")
    aobd.act("complete")
    assert team.osc.act("approve") is None
    second = aobd.content()

    assert aobd.submit("/restore?revision=1").request.path.endswith("/edit")
    assert (aobd.content(), aobd.conflicts(), aobd.state()) == (first, {}, "updated")
    assert titles(aobd.page("/history"))[0] == "Dana Whitfield restored revision 1"
    assert "already says" in words(aobd.submit("/restore?revision=1"))
    aobd.act("complete")
    assert aobd.snapshot()["signed"]["number"] == 3
    assert team.pilot.snapshot()["released"]["content"] == second.as_json()


def test_restoring_is_refused_with_the_cause(team):
    team.bring_to("updated")
    assert team.hebm.submit("/restore?revision=1").status_code == 403
    assert team.aobd.submit("/restore?revision=2").status_code == 404
    team.docl.act("archive")
    assert "The form was archived" in words(team.aobd.submit("/restore?revision=1"))


def test_each_step_names_a_row_as_it_was_then_on_every_page(team, monkeypatch):
    team.hebm.set("helicopters.h2.base", "H-77")
    for typed in ("N9", "N999ZZ"):
        team.hebm.set("helicopters.h2.n_number", typed)
    team.hebm.set("helicopters.h2.base", "H-88")
    said = words(team.aobd.page("/history"))
    assert (
        "Helicopter N205HX: Base Was: Cedar Helibase Now: H-77 "
        "Helicopter N205HX: FAA N# Was: N205HX Now: N999ZZ "
        "Helicopter N999ZZ: Base Was: H-77 Now: H-88"
    ) in said
    assert "Helicopter N205HX added" in said
    monkeypatch.setattr(history, "ENTRIES_A_PAGE", 3)
    earlier = re.search(r'hx-get="([^"]*before=\d+)"', team.aobd.page("/history").text)[1]
    second = words(team.aobd.get(earlier, headers={"HX-Request": "true"}))
    assert "Helicopter N205HX: Base" in second
    assert "N999ZZ" not in second


def test_only_the_words_that_changed_are_marked_in_a_paragraph(team):
    team.aobd.set("hazards", team.aobd.content()["hazards"].replace("1000", "<b>1130</b>"))
    page = team.aobd.page("/history")
    assert (
        "drainage. Smoke inversion expected until "
        "[removed: 1000 , end] [added: <b>1130</b> , end] ."
    ) in words(page)
    assert "<b>1130" not in page.text


def value_of(name, page):
    return re.search(rf'name="{name}" value="([\w-]+)"', page.text)[1]


def test_a_restore_says_whose_work_it_replaces_and_stops_if_there_is_more(team):
    team.hebm.set("helicopters.h2.base", "H-77")
    team.osc.do("add", path="missions.new", values={"function": "Sling load"})
    page = team.aobd.page("/restore?revision=1")
    for said in (
        "replaces unsigned work by Kit O'Neil, Jo Lindqvist.",
        "makes 2 changes",
        "Base Was: H-77 Now: Cedar Helibase Changed by Kit O'Neil",
        "Mission Sling load removed Was: Sling load Changed by Jo Lindqvist",
    ):
        assert said in words(page)
    team.hebm.set("helicopters.h1.base", "H-66")
    page = team.aobd.submit("/restore?revision=1", seal=value_of("seal", page))
    assert (page.status_code, team.aobd.state()) == (409, "updated")
    assert "Was: H-66" in words(page)
    team.aobd.submit("/restore?revision=1", seal=value_of("seal", page))
    assert team.aobd.state() == "approved"


def test_a_restore_is_undone_once_and_later_typing_stays(team):
    aobd = team.aobd
    row = {p: text for p, text in aobd.content().values.items() if p.startswith("missions.m2.")}
    aobd.do("remove", path="missions.m2", content={"values": row})
    aobd.do("add", path="missions.new", values={"to": "H-8"}, before="m1")
    aobd.do("move", path="helicopters.h1")
    team.hebm.set("helicopters.h2.base", "H-77")
    aobd.set("remarks", "Unsigned")
    before = aobd.content()
    aobd.submit("/restore?revision=1")
    team.osc.set("remarks", "Typed since")
    page = aobd.page("/history")
    assert "Undo this restore" in words(page)
    page = aobd.submit("/import/undo", **{"import": value_of("import", page)})
    assert aobd.content() == before.with_values({"remarks": "Typed since"})
    assert titles(page)[0] == "Dana Whitfield undid a restore"
    assert "changed since, and stay: Remarks" in words(page)
    assert "Undo this" not in words(page)
