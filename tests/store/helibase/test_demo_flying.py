import pytest

from webapp.ics.helibase.context import context_of
from webapp.ics.helibase.events import refusal
from webapp.ics.helibase.findings import findings
from webapp.ics.helibase.fold import fold
from webapp.store import demo_flying
from webapp.store.helibase.events import events_of

CONTEXT = context_of([], "America/Los_Angeles")
CLOCK, HOUR = CONTEXT.clock, 3600


def assert_is_quiet(events, now):
    log = fold(CONTEXT, events)
    assert {refusal(event) for event in events} == {""}
    assert len({event["id"] for event in events}) == len(events)
    assert max(CLOCK.instant(event["at"]) for event in events) <= now
    assert findings(CONTEXT, log, now) == []
    for aircraft in log["aircraft"].values():
        assert aircraft["flight"] is None
        assert (aircraft["status"] or {"status": "available"})["status"] == "available"


@pytest.mark.parametrize("script", [demo_flying.cedar_gulch, demo_flying.granite_creek])
@pytest.mark.parametrize("start", ["01T00:05", "02T09:17", "03T11:05", "04T13:00", "05T23:59"])
def test_nothing_is_in_the_air_or_amiss_whenever_the_demo_starts_and_starts_again(script, start):
    now = CLOCK.instant(f"2026-11-{start}")
    events = list(demo_flying.flying(script, "0123456789ab", CLOCK, 7, None, now))
    assert 100 < len(events) < 300
    assert_is_quiet(events, now)
    since = max(CLOCK.instant(event["at"]) for event in events)
    for later in (now + 26 * HOUR, now + 500 * HOUR):
        more = demo_flying.flying(script, "0123456789ab", CLOCK, 7, since, later)
        assert_is_quiet([*events, *more], later)


def test_the_demo_s_people_have_logged_a_week(team, flown):
    with team.app.app_context():
        events = list(events_of(team.incident))
    assert len({event["at"][:10] for event in events}) in (6, 7)
    assert {event["by"] for event in events} == {"Sasha Imani", "Toni Vega", "Gale Prescott"}
    assert not any(entry.refusal for entry in team.log().values())
