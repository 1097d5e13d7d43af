from dataclasses import replace

import pytest

from tests.support.files import cases_of
from tests.support.javascript import call_each
from tests.support.shared_app import on_sqlite
from webapp.ics.plan.places import distance, radius_of
from webapp.settings import CannotStart, Settings

CASES = cases_of("places")


def test_the_device_and_the_server_measure_alike():
    legs, miles = [leg[:2] for leg in CASES["legs"]], [leg[2] for leg in CASES["legs"]]
    assert call_each("forms/ics220/map/geodesy.js", "bearing", legs) == [
        leg[3] for leg in CASES["legs"]
    ]
    for found in (
        call_each("ics/values/distances.js", "distance", legs),
        [distance(*leg) for leg in legs],
    ):
        assert found == pytest.approx(miles, abs=0.01)
    typed, radii = list(CASES["radii"]), list(CASES["radii"].values())
    on_device = call_each("ics/values/distances.js", "radiusOf", [[text] for text in typed])
    for found in (on_device, list(map(radius_of, typed))):
        assert found == pytest.approx(radii, abs=0.01)


@on_sqlite
def test_only_the_map_may_show_the_tile_server_s_images(team, monkeypatch, tmp_path):
    def shell_version():
        team.give("pilot", "PILOT")
        return team.pilot.get("/sync/manifest").json["pages"]["/shell/ics220/map"]

    without = shell_version()
    monkeypatch.setenv("AIRBOSS_TILES", "https://tiles.example.org:8443/{z}/{x}/{-y}.png?key=1")
    tiles = Settings.from_environment(tmp_path).tiles
    settings = replace(team.app.config["SETTINGS"], tiles=tiles)
    monkeypatch.setitem(team.app.config, "SETTINGS", settings)
    for page in (team.pilot.page("/map"), team.pilot.get("/shell/ics220/map")):
        assert (
            "img-src https://tiles.example.org:8443 'self'"
            in page.headers["Content-Security-Policy"]
        )
    reading = team.pilot.page()
    assert "example.org" not in reading.headers["Content-Security-Policy"]
    assert "leaflet" not in reading.text
    assert shell_version() != without


@pytest.mark.parametrize(
    "address",
    [
        "tiles.example.org/{z}/{x}/{y}.png",
        "https://{s}.example.org/{z}/{x}/{y}.png",
        "https://example.org; script-src */{z}/{x}/{y}",
        "https://example.org/{z}/{x}/{y}.png?key={key}",
        "https://example.org/map.png",
    ],
)
def test_a_tile_address_that_cannot_work_stops_the_start(monkeypatch, tmp_path, address):
    monkeypatch.setenv("AIRBOSS_TILES", address)
    with pytest.raises(CannotStart, match="AIRBOSS_TILES must look like"):
        Settings.from_environment(tmp_path)


def test_variation_is_the_world_magnetic_model_s_and_doubted_outside_its_years():
    days = ["2025-01-01", "2030-01-01", "2024-12-31"]
    first, *outside = call_each(
        "forms/ics220/map/variation.js", "variationAt", [[[80, 0], d] for d in days]
    )
    # The first of NOAA's test values for the model.
    assert first["east"] == pytest.approx(1.28, abs=0.01)
    assert first["words"] == "Variation 1.3° E on 2025-01-01, by the World Magnetic Model 2025."
    assert all("outside the model's years, 2025 to 2029" in one["words"] for one in outside)
    due_north = [[[0, 0], [1, 0], variation] for variation in (14.2, -10)]
    assert call_each("forms/ics220/map/geodesy.js", "bearing", due_north) == [346, 10]
