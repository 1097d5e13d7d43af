"""A TFR's shape, in Python and on the device, and the check that uses it."""

import json
from dataclasses import asdict

import pytest

from tests.support.files import cases_of, read_wildfire
from tests.support.javascript import call_each
from webapp.ics.air.tfr import miles_outside, outline_of, tfrs_of
from webapp.ics.content import Content
from webapp.ics.plan.checks.air import within_the_summary
from webapp.ics.values.areas import Circle, Polygon, read_area, shape_of
from webapp.ics.values.distances import distance

CASES = cases_of("areas")
AROUND_H40 = {"center": "N43 21 W122 54", "radius": "2 NM"}


def rounded(data):
    return json.loads(json.dumps(data), parse_float=lambda figure: round(float(figure), 4))


def wildfire(changes=None, **further):
    summary = read_wildfire().content
    summary.values.update(changes or {})
    if further:
        summary.rows["other_tfrs"] = ["t1"]
        summary.values.update({f"other_tfrs.t1.{key}": text for key, text in further.items()})
    return summary


def warnings_on(summary):
    found = within_the_summary({"ics220": summary}, [])
    return [one.message for _, one in found if one.rule.startswith("X-TFR")]


def test_each_area_has_its_shape_or_a_warning_that_says_why_not():
    typed = [[case["typed"]] for case in CASES]
    shapes = [(shape := shape_of(text)) and asdict(shape) for (text,) in typed]
    readings = [asdict(read_area(text)) for (text,) in typed]
    for case, shape, reading in zip(CASES, shapes, readings, strict=True):
        assert rounded(shape) == case.get("shape"), (case, reading)
        assert bool(reading["problem"]) == ("warns" in case), case
        assert shape or case["warns"] in reading["problem"]["message"]
    assert rounded(call_each("ics/values/areas.js", "shapeOf", typed)) == rounded(shapes)
    assert call_each("ics/values/areas.js", "readArea", typed) == readings


def test_an_area_counts_before_a_center_and_a_blank_tfr_is_none():
    summaries = [
        Content({}, {"other_tfrs": ["t1"]}),
        wildfire({"tfr.center": "N43 12 W122 38", "tfr.radius": "5"}, **AROUND_H40, area="N/A"),
        wildfire(**AROUND_H40, area="See the map"),
    ]
    found = [tfrs_of(summary) for summary in summaries]
    kinds = [[tfr.shape and type(tfr.shape) for tfr in tfrs] for tfrs in found]
    assert kinds == [[], [Polygon, Circle], [Polygon, None]]
    on_device = call_each("ics/air/tfr.js", "tfrsOf", [[asdict(summary)] for summary in summaries])
    assert rounded(on_device) == rounded([list(map(asdict, tfrs)) for tfrs in found])


def test_the_distance_outside_is_to_the_nearest_edge():
    notched = Polygon(((0, 0), (0, 0.3), (0.3, 0.3), (0.3, 0.2), (0.1, 0.2), (0.1, 0)))
    places = {(0.05, 0.1): 0, (0.1, 0.25): 0, (0.15, 0.05): 3, (-0.1, 0.15): 6, (0.35, 0.35): 4.25}
    found = {place: miles_outside(notched, place) for place in places}
    assert found == pytest.approx(places, abs=0.01)
    across_the_date_line = Polygon(((52, 179.9), (52, -179.9), (51.9, -179.9), (51.9, 179.9)))
    assert miles_outside(across_the_date_line, (51.95, 180)) == 0
    assert miles_outside(across_the_date_line, (51.95, 0)) > 4000


def test_an_outline_is_closed_and_keeps_to_the_circle():
    ring = outline_of(Circle((43, -122), 5))
    assert ring[0] == ring[-1]
    assert [distance((43, -122), point) for point in ring] == pytest.approx([5] * 73)


def test_a_helispot_outside_every_tfr_is_named_with_its_distance():
    assert warnings_on(wildfire()) == ["H-40 is 7.2 NM outside the TFR. Check its position."]
    assert warnings_on(wildfire(number="6/4420", center="N43 24 W122 55", radius="2 NM")) == [
        "H-40 is 1.0 NM outside the nearest TFR, 6/4420. Check its position."
    ]


@pytest.mark.parametrize(
    "further", [AROUND_H40, {"number": "6/4420"}, {"area": "432100N1225400W TO 4321"}]
)
def test_no_helispot_is_doubted_that_is_or_may_be_in_a_further_tfr(further):
    assert warnings_on(wildfire(**further)) == []


@pytest.mark.parametrize(
    ("ending", "said"),
    [
        ("2608141300", ["ends on 08/14/2026 0600, before this period begins"]),
        ("2608150200", ["ends on 08/14/2026 1900, within this period"]),
        *((ending, []) for ending in ("2608150500", "PERM", "2613450000")),
    ],
)
def test_a_notam_that_does_not_last_through_the_period_is_pointed_out(ending, said):
    summary = wildfire(**AROUND_H40, hours=f"24 hours (2608011500-{ending} UTC)")
    assert warnings_on(summary) == [f"This TFR's NOTAM {one}. Paste the next." for one in said]
    summary.values["incident.time_zone"] = "Nowhere"
    assert warnings_on(summary) == []
