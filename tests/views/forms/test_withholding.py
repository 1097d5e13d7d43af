"""Phone numbers for an administrator with no position, and what a download's name gives away."""

import pytest

from tests.support.shared_app import on_sqlite
from tests.support.team import words


def name_of(response):
    return response.headers["Content-Disposition"].partition("filename=")[2]


def test_a_device_gets_the_numbers_once_its_owner_has_a_position(team):
    address = team.form("ics204-a")
    withheld = team.admin.snapshot(address)["released"]
    assert "[withheld]" in withheld["content"]["values"].values()
    assert "Phone numbers are withheld" in words(team.admin.page(form=address))
    team.give("admin", "SOF")
    given = team.admin.get(f"/sync/forms/{address}?have={withheld['digest']}")
    assert "541-555" in str(given.json["released"]["content"])
    assert "withheld" not in words(team.admin.page(form=address))


@on_sqlite
@pytest.mark.parametrize("ending", [".pdf", ".json", "/export/form.xlsx"])
def test_a_download_is_named_after_the_copy_that_it_holds(team, quick_engine, ending):
    address = team.form("ics204-a")
    assert team.resl.set("division", "Division Q", address) is None
    read, drafted = (name_of(who.page(ending, address)) for who in (team.pilot, team.resl))
    stem, extension = "Cedar_Gulch_ICS_204_Division", ending.rpartition(".")[2]
    key = address.split("/")[1]
    assert read == f"{stem}_A_{key}.{extension}"
    assert drafted == f"{stem}_Q_{key}.DRAFT.{extension}"
