"""A day and a night period that are both under way."""

from datetime import datetime, timedelta

import pytest

from tests.support.files import cases_of
from tests.support.javascript import call_each
from webapp.ics.periods import MOMENT, key_of, start_of
from webapp.store import demo
from webapp.store.db.database import db
from webapp.store.db.models import Incident, Period
from webapp.store.team import accounts, tokens
from webapp.store.writing import log


def hours_in(team, hours):
    starts = datetime.fromisoformat(start_of(team.current.split("/")[1]))
    return (starts + timedelta(hours=hours)).strftime(MOMENT)


@pytest.fixture(autouse=True)
def in_the_evening(team, monkeypatch):
    monkeypatch.setattr(Incident, "now", lambda _: hours_in(team, 13))


def add(team, starts, ends, **keys):
    period = f"{team.incident}/{key_of(hours_in(team, starts))}"
    assert team.psc.do("period", period, until=hours_in(team, ends), **keys) is None
    return period


def release(team, night, kind):
    if kind == "iap":
        with team.app.app_context(), log.writing() as ledger:
            demo._publish(ledger, db.session.get(Period, night))
    else:
        assert team.resl.act("complete", f"{night}/{kind}") is None


def listed(person):
    incidents = person.get("/sync/manifest").json["incidents"]
    return next(one for one in incidents if one["id"] == person.team.incident)


def test_the_server_and_the_service_worker_lead_to_the_same_places(team):
    day = team.current.split("/")[1]
    night, released = add(team, 12, 26, source=day), []
    expected, served, calls = [], [], []
    for case in cases_of("now")["cases"]:
        for kind in case["night"][len(released) :]:
            released.append(release(team, night, kind))
        person, place = getattr(team, case.get("who", "pilot")), case["leads"]
        place = place and place.replace("DAY", day).replace("NIGHT", night.split("/")[1])
        expected.append(place and f"/incidents/{team.incident}/{place}")
        served.append(person.get(case["path"]).location)
        calls.append([case["path"], listed(person), [], hours_in(team, 13)])
    assert served == expected
    # With no server to make a PDF, the device leads to the print view or to the plan that it keeps.
    for name, place in {
        "ics220.pdf": f"{team.current}/print?view=",
        "iap.pdf": f"{night}/iap.pdf",
    }.items():
        calls.append([f"/now/{name}", *calls[-1][1:]])
        expected.append(f"/incidents/{place}")
    assert call_each("ics/now.js", "placeFor", calls) == expected


def test_files_and_the_api_come_from_the_period_that_has_them(team, quick_engine):
    day, night = team.current.split("/")[1], add(team, 12, 26).split("/")[1]
    for name in ("ics220.json", "ics206.pdf", "iap.pdf"):
        assert team.pilot.get(f"/now/{name}").status_code == 200
    with team.app.app_context():
        secret = tokens.make_token(accounts.find_user("pilot"), "A board", None)
    bearer, api = {"Authorization": f"Bearer {secret}"}, f"/api/v1/incidents/{team.incident}"
    found = team.pilot.get(api, headers=bearer).json
    assert (found["current_period"], found["periods_under_way"]) == (day, [day, night])
    assert team.pilot.get(f"{api}/periods/current/forms/ics220", headers=bearer).status_code == 200


def test_devices_hold_every_period_under_way_with_the_one_before_and_the_next_few(team):
    for hours in (
        (-36, -24),
        (-12, 0),
        (11, 20),
        (12, 26),
        *((24 * n, 24 * n + 9) for n in (1, 2, 3, 4)),
    ):
        add(team, *hours)
    incident = listed(team.pilot)
    assert [period["held"] for period in incident["periods"]] == [False, *[True] * 8, False]
    assert team.current.split("/")[1] in incident["editions"]
