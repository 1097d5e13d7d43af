"""Aircraft positions: who may bring them, which is kept, and whose it is."""

from io import BytesIO

from tests.support.javascript import call_each
from tests.support.team import words
from tests.support.tokens import message, position, system_of
from webapp.store.db.database import db
from webapp.store.db.models import Ledger
from webapp.store.helibase import tracking


def page(team):
    return f"/incidents/{team.form('flight-following')}"


def load(person, *positions, data=None):
    file = (BytesIO(data or message(*positions)), "positions.xml")
    return person.post(page(person.team), data={"file": file}, follow_redirects=True)


def latitudes(person):
    """By the first word of each label. Those of units that are not on the form have a `?`."""
    shown = person.get(f"{page(person.team)}.json", headers=person.headers).json
    return {
        mark + one["label"].partition(" (")[0]: one["fix"]["latitude"]
        for mark, key in (("", "aircraft"), ("?", "others"))
        for one in shown[key]
        if one["fix"]
    }


def test_an_older_position_never_replaces_a_newer_one(team):
    load(team.hebm, position("1", 2, "44.2", registration="N205HX"), position("1", 9, "44.9"))
    assert "With a newer position: 0" in words(load(team.hebm, position("1", 5, "44.5")))
    assert latitudes(team.pilot) == {"N205HX": 44.2}
    assert "future" in words(load(team.hebm, position("1", -60, "45"), position("1", 1, "44.1")))
    load(team.hebm, position("second unit", 30, "43", registration="N205HX"))
    assert latitudes(team.pilot) == {"N205HX": 44.1}


def test_units_are_matched_by_tail_number_or_call_sign_but_never_by_a_guess(team):
    for path, value in {
        "h1.call_sign": "H-51",
        "h2.call_sign": "5HX",
        "h3.call_sign": "h51",
    }.items():
        team.aobd.set(f"helicopters.{path}", value)
    cases = (
        ({"registration": "n-205hx"}, True),
        ({"Tail Number": "205HX"}, True),
        ({"callsign": "5 hx"}, True),
        ({"registration": "5HX"}, True),
        ({"callsign": "H51"}, False),
        ({"registration": "N999ZZ", "callsign": "5HX"}, False),
    )
    for number, (names, matched) in enumerate(cases):
        load(team.aobd, position("1", minutes_ago=20 - number, **names))
        assert ("N205HX" in latitudes(team.aobd)) == matched, names
        assert any(label[0] == "?" for label in latitudes(team.aobd)) != matched, names


def test_an_unmanned_aircraft_is_matched_by_its_registration(team):
    team.aobd.send(team.aobd.edit("add", path="uas.u1", values={"identifier": "FA3X7KMN9P"}))
    load(team.hebm, position("1", registration="fa3x7kmn9p"))
    assert latitudes(team.aobd) == {"FA3X7KMN9P": 44.35}


def test_an_editor_says_which_aircraft_a_unit_is_in(team):
    assert "Not on the ICS 220" in words(load(team.aobd, position("300", 3)))
    assert latitudes(team.pilot) == {"?Unit 300": 44.35}

    def assign(unit, aircraft):
        chosen = {"unit": unit, "aircraft": aircraft}
        return team.aobd.post(f"{page(team)}/unit", data=chosen).status_code

    assert [assign("300", "N1"), assign("\0", "N205HX"), assign("300", "N205HX")] == [422, 404, 303]
    load(team.aobd, position("300", 1, "44.4", registration="N164SK"))
    assert latitudes(team.pilot) == {"N205HX": 44.4}
    assign("300", "")
    assert latitudes(team.pilot) == {"N164SK": 44.4}


def test_a_reader_learns_nothing_of_the_draft_s_aircraft(team):
    team.aobd.set("helicopters.h2.n_number", "N777AB")
    assert "N777AB" in team.aobd.get(f"{page(team)}.json").text
    assert "N777AB" not in team.pilot.get(f"{page(team)}.json").text


def test_a_feed_s_token_only_posts_and_only_while_its_maker_edits(team):
    assert (
        team.pilot.post("/tokens", data={"name": "A", "incident": team.incident}).status_code == 403
    )
    feed = system_of(team.hebm, incident=team.incident)
    before = team.pilot.get("/sync/manifest").json, team.log()
    sent = feed.post("/api/v1/positions", data=message(position("1", registration="N205HX")))
    assert sent.json == {"units": 1, "updated": 1, "notes": []}
    assert latitudes(team.pilot) == {"N205HX": 44.35}
    assert (team.pilot.get("/sync/manifest").json, team.log()) == before
    assert feed.get("/api/v1/incidents").status_code == 403
    assert feed.get(f"/api/v1/incidents/{team.incident}/roster").status_code == 403
    assert feed.post("/api/v1/positions", data=b"<gpx/>").status_code == 422
    assert feed.post("/api/v1/positions", data=bytes(25 * 2**20 + 1)).status_code == 413
    team.give("hebm", "DOCL")
    assert feed.post("/api/v1/positions", data=message()).status_code == 403


def test_a_feed_is_no_news_for_the_polls_of_devices(team):
    def news():
        with team.app.app_context():
            return db.session.get(Ledger, 1).news

    feed = system_of(team.aobd, incident=team.incident)
    before = news()
    assert feed.post("/api/v1/positions", data=message(position("1"))).json["updated"] == 1
    assert news() == before


def test_another_kind_of_file_is_refused_in_words(team):
    assert "no Automated Flight Following file" in words(load(team.aobd, data=b"a,b"))


def test_the_units_silent_longest_make_room_unless_an_editor_has_named_them(team, monkeypatch):
    monkeypatch.setattr(tracking, "MOST_UNITS", 2)
    load(team.aobd, position("1", 50), position("2", 40))
    team.aobd.post(f"{page(team)}/unit", data={"unit": "1", "aircraft": "N205HX"})
    assert "dropped" in words(load(team.aobd, position("3", 1), position("4", 2)))
    assert latitudes(team.aobd).keys() == {"N205HX", "?Unit 3"}


def test_a_position_is_stale_after_ten_minutes():
    ages = {-2: "Under 1 min", 9.9: "9 min", 10: "Stale: 10 min", 61: "Stale: 1 h 1 min"}
    ages[3 * 24 * 60] = "Stale: 3 days"
    calls = [[{"at": "1970-01-01T00:00:00+00:00"}, minutes * 60_000] for minutes in ages]
    assert call_each("helibase/tracking/wording.js", "ageOf", calls) == [
        {"stale": "Stale" in age, "words": f"{age} ago"} for age in ages.values()
    ]
