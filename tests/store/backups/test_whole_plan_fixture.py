"""A backup of the invented demo, with every kind of form and a published plan, at schema 0007."""

from tests.store.backups.stores import FIXTURES
from tests.support.team import Team, words


def test_it_opens_whole_in_this_version(store, start_app):
    store.run("restore", FIXTURES / "backup-0007.airboss")
    assert "Forms: 23  Signatures: 45" in store.run("verify")
    team = Team(start_app())
    period = f"{team.incident}/20261220T0600"

    assert team.osc.content(f"{period}/ics215")["assignments.a1.counts.r1.required"] == "3/1"
    assert (
        team.coml.content(f"{period}/ics205a")["contacts.c6.methods.m2.value"] == "ic@example.org"
    )
    assert team.resl.content(f"{period}/ics204-a")["division"] == "Division A"
    assert len(team.resl.content(f"{team.incident}/all/ics211").rows["resources"]) == 30
    assert "Edition 1" in words(team.pilot.get(f"/incidents/{period}/iap"))
