"""What happens to the incident after an edition is out, and what the plan then says."""

import re
from datetime import datetime, timedelta

from tests.store.iap.planning import pages_in, picture, text_of
from tests.support.shared_app import on_sqlite
from tests.support.team import words
from webapp.ics.periods import MOMENT, spell_period


def test_a_superseded_form_is_marked_in_the_plan_and_calls_for_a_new_edition(team, planner):
    planner.keep_only("ics208", "ics204-b")
    planner.publish()
    division, key = team.form("ics204-b"), team.current.split("/")[1]
    link, stranger = planner.link()[0], team.app.test_client()

    def held_versions():
        manifest = team.pilot.get("/sync/manifest").json
        incident = next(one for one in manifest["incidents"] if one["id"] == team.incident)
        return {manifest["pages"][planner.url], incident["editions"][key]["version"]}

    def overtaken():
        return team.psc.get(f"/sync/unread/{team.incident}").json["plans"]

    before = held_versions()
    assert "superseded" not in text_of(team.pilot.get(f"{planner.url}.pdf")).lower()
    assert team.resl.act("supersede", division) is None
    assert overtaken() == {key: {"edition": 2, "forms": [division]}}
    assert held_versions().isdisjoint(before)
    for page in (team.pilot.get(planner.url), stranger.get(link)):
        assert "no longer in force ICS 204 Assignment List, Division B" in words(page)
    cover, _, assignment, safety = pages_in(team.pilot.get(f"{planner.url}.pdf").data)
    assert "no longer in force: ICS 204" in cover
    assert ("SUPERSEDED" in assignment, "SUPERSEDED" in safety) == (True, False)
    planner.publish()
    assert overtaken() == {}
    assert "no longer in force" not in words(team.pilot.get(planner.url))


@on_sqlite
def test_a_link_says_that_a_form_has_been_approved_since_its_edition(team, planner):
    link, stranger = planner.link()[0], team.app.test_client()
    assert "approved since" not in words(stranger.get(link))
    planner.correct_hazards("A new tower")
    assert "approved since" in words(stranger.get(link))


@on_sqlite
def test_a_map_leaves_every_public_edition_as_soon_as_it_is_ticked(team, planner):
    planner.keep_only("ics208")
    planner.attach(picture(), title="Owl nests")
    planner.publish()
    key, link, stranger = planner.keys()[-1], planner.link()[0], team.app.test_client()

    def served():
        pdfs = (stranger.get(f"{link}/iap.pdf"), team.admin.get(f"{planner.url}.pdf?edition=2"))
        return {"Owl nests" in text for text in (words(stranger.get(link)), *map(text_of, pdfs))}

    assert served() == {True}
    planner.post("line", key=key, do="withhold", on="on")
    assert served() == {False}
    assert "Owl nests" in text_of(team.pilot.get(f"{planner.url}.pdf"))
    planner.post("line", key=key, do="remove")
    assert served() == {False}
    planner.publish()
    assert served() == {False}


@on_sqlite
def test_a_map_that_is_only_removed_is_named_as_public_until_the_next_edition(planner):
    planner.attach(picture(), title="Owl nests")
    planner.publish()
    warning = "In the public edition until you publish again Owl nests"
    assert warning in words(planner.post("line", key=planner.keys()[-1], do="remove"))
    planner.publish()
    assert warning not in words(planner.page())


@on_sqlite
def test_the_cover_names_the_forms_that_were_signed_before_the_period_s_end_moved(team, planner):
    planner.keep_only("ics208", "ics220")
    assert "still show" not in words(planner.page())
    key = team.current.split("/")[1]
    old = spell_period(team.aobd.content()["period.from"], team.ends)
    ends = (datetime.fromisoformat(team.ends) + timedelta(hours=2)).strftime(MOMENT)
    team.admin.post(f"/incidents/{team.incident}/periods/{key}", data={"ends": ends})
    assert f"still show {old}: ICS 208, ICS 220." in words(planner.page())
    assert (team.aobd.act("complete"), team.osc.act("approve")) == (None, None)
    planner.publish()
    cover = pages_in(team.pilot.get(f"{planner.url}.pdf").data)[0]
    for text in (cover, words(team.pilot.get(planner.url))):
        assert f"still show {old}: ICS 208." in text
    assert team.sof.act("complete", team.form("ics208")) is None
    planner.publish()
    assert "still show" not in text_of(team.pilot.get(f"{planner.url}.pdf"))


@on_sqlite
def test_the_plan_s_page_marks_a_sensitive_list(team, planner):
    page = team.pilot.get(planner.url).text
    marked = [
        part for part in page.split("<details>") if "Sensitive: not for public release" in part
    ]
    assert ["ICS 205A Communications List" in part for part in marked] == [True]


@on_sqlite
def test_the_plan_s_page_gives_the_frequency_that_a_contact_names(team, planner):
    content = team.aobd.content()
    channel, helicopter = (
        next(content.expand(f"{key}.*")) for key in ("frequencies", "helicopters")
    )
    team.aobd.set(f"{channel}.function", "Rotor net")
    team.aobd.set(f"{helicopter}.contact", "Rotor net")
    planner.correct_hazards("Wires")
    planner.publish()
    assert re.search(r"Rotor net: \d", words(team.pilot.get(planner.url)))
