"""Approval by voice, and when a signature was made."""

from datetime import UTC, datetime, timedelta

from tests.support.team import words
from webapp.store.backups.verification import verify

SPOKEN = {"name": "Cass Ortega", "position": "OSC", "how": "radio", "at": "2026-08-13T20:40"}


def approve_by_voice(team):
    team.bring_to("completed")
    assert team.aobd.act("approve_by_voice", values=SPOKEN) is None


def test_it_releases_the_form_and_nothing_says_that_the_chief_signed(team):
    approve_by_voice(team)
    file = team.pilot.page(".json").json
    assert (file["remarks"], file["approved_by"]["name"]) == ("Not yet approved", "")
    assert file["voice_approval"] == SPOKEN | {"recorded_by": "Dana Whitfield"}
    said = "Approved by voice Cass Ortega, OSC, radio, 08/13/2026 2040. Recorded by Dana Whitfield."
    assert f"{said} Not yet signed by them." in words(team.pilot.page())
    history = words(team.aobd.page("/history"))
    assert "Dana Whitfield recorded an approval by voice, revision 2" in history
    assert "Cass Ortega approved it by voice (radio), 08/13/2026 2040." in history


def test_the_chief_signs_afterwards_and_it_stays_the_same_revision(team):
    approve_by_voice(team)
    assert team.aobd.act("distribute") is None
    approval = team.pilot.snapshot()["approval"]
    assert team.aobd.act("confirm") == "not_allowed"
    assert team.osc.act("confirm") is None
    assert team.osc.act("confirm") == "wrong_state"
    now = team.pilot.snapshot()
    assert (now["state"], now["approval"], now["released"]["number"]) == (
        "distributed",
        approval,
        2,
    )
    assert now["released"]["signatures"]["approved_by.name"] == "Jo Lindqvist"
    assert "Not yet signed" not in words(team.pilot.page())


def test_a_chief_who_signed_out_of_range_meanwhile_has_signed_that_approval(team):
    team.bring_to("completed")
    queued = team.osc.acting("approve")
    assert team.aobd.act("approve_by_voice", values=SPOKEN) is None
    assert team.osc.send(queued) == [None]
    assert team.pilot.snapshot()["released"]["signatures"]["approved_by.name"] == "Jo Lindqvist"
    assert verify(team.app.config["SETTINGS"].database_url).problems == []


def test_it_needs_a_preparer_a_signed_form_and_who_how_and_when(team):
    assert team.osc.act("confirm") == "wrong_state"
    assert team.aobd.act("approve_by_voice", values=SPOKEN) == "wrong_state"
    team.bring_to("completed")
    assert team.hebm.act("approve_by_voice", values=SPOKEN) == "not_allowed"
    for fault in ({"name": " "}, {"how": ""}, {"at": ""}, {"at": "yesterday"}):
        assert team.aobd.act("approve_by_voice", values=SPOKEN | fault) == "errors"
    assert team.pilot.snapshot()["released"]["number"] == 1


def test_one_person_in_both_blocks_is_pointed_out(team):
    team.aobd.set("remarks", "Alone")
    assert [team.osc.act("complete"), team.osc.act("approve")] == [None, None]
    assert "The same person prepared it." in words(team.pilot.page())


def test_a_signature_made_out_of_range_shows_when_it_was_made_and_when_received(team):
    def signed(hours_ago):
        team.aobd.set("remarks", f"{hours_ago} hours ago")
        made = (datetime.now(UTC) - timedelta(hours=hours_ago)).isoformat()
        assert team.aobd.act("complete", made_at=made) is None
        block = team.aobd.snapshot()["signed"]["signatures"]
        return [block.get(f"prepared_by.{key}") for key in ("signed_at", "received_at")]

    made, received = map(datetime.fromisoformat, signed(0.5))
    assert timedelta(minutes=29) <= (received - made) % timedelta(hours=1) <= timedelta(minutes=31)
    assert "(received " in words(team.aobd.page("/history"))
    # A clock that is ahead, or years behind, is wrong.
    assert [signed(hours)[1] for hours in (0, -3, 50_000)] == [None] * 3
