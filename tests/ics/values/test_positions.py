"""Where a typed position lies. The grid figures in the cases come from PROJ and from GEOTRANS."""

import pytest

from tests.support.files import cases_of
from tests.support.javascript import call_each
from webapp.ics.values.positions import coordinates_of, read_position

CASES = cases_of("coordinates")


def test_a_position_lies_within_two_meters_of_its_reference_on_both_sides():
    there = call_each("ics/values/positions.js", "coordinatesOf", [[c["typed"]] for c in CASES])
    for case, on_the_device in zip(CASES, there, strict=True):
        expected = case["at"] and pytest.approx(case["at"], abs=2e-5)
        assert coordinates_of(case["typed"]) == expected, case
        assert on_the_device == expected, case


@pytest.mark.parametrize(
    ("text", "incident", "fix"),
    [
        ("18S 323400 4306500", "38.9, -77.5", None),
        ("18S 323400 4306500", "", "N 38° 53.378' W 77° 02.172'"),
        ("UTM 55 260600 1486900", "N 13.4 E 144.8", None),
        ("H-1 56S 334900 6252300", "-33.8, 151.2", "H-1 S 33° 51.402' E 151° 12.918'"),
        ("H-1 13.4400, 144.7900", "N 13.4 E 144.8", "H-1 N 13° 26.400' E 144° 47.400'"),
    ],
)
def test_an_open_hemisphere_is_settled_by_the_incident_or_asked_for(text, incident, fix):
    problem = read_position(text, incident).problem
    (there,) = call_each("ics/values/positions.js", "readPosition", [[text, incident]])
    assert (problem and problem.fix) == (there["problem"] and there["problem"]["fix"]) == fix


def test_a_position_in_too_long_a_text_does_not_drop_off_the_map_in_silence():
    remark = " Dusty." * 100
    assert "Shorten" in read_position(f"N43 14.112 W122 40.031{remark}").problem.message
    assert read_position(f"The meadow.{remark}").problem is None
