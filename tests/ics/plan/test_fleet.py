"""A large fire's aircraft, against the medical plan, the planning worksheet and the roster."""

import pytest

from tests.ics.plan.cedar_gulch import changed
from tests.ics.plan.test_flows import table, taken
from tests.support.files import read_wildfire
from webapp.ics.content import Content
from webapp.ics.plan.checks import disagreements
from webapp.ics.plan.fleet import Kind, kind_in

FIRE = {"ics220": read_wildfire().content, "ics206": Content()}
FIRE = taken(FIRE, "ics206")
HOIST = "ics206 ambulances.220-helicopters-h12"


def said(plan, rule):
    return [
        one.message for some in disagreements(plan).values() for one in some if one.rule == rule
    ]


def requiring(name, count):
    cells = {"a": {"counts.r.required": str(count)}}
    worksheet = Content.of({}, resources={"r": {"name": name}}, assignments=cells)
    return {"ics220": FIRE["ics220"], "ics215": worksheet}


def test_the_grid_goes_to_the_medical_plan_with_present_frequencies_and_does_not_come_back():
    assert table(FIRE["ics206"], "ambulances", "name", "location", "contact") == [
        ("H-7GC", "Marmot HB", "541-555-0150; A/A Rotor: 123.975"),
        ("H-3SH", "Marmot HB", "541-555-0151; A/A Rotor: 123.975"),
        ("Guard 61", "Salem", "541-555-0152"),
    ]
    assert said(FIRE, "X-MEDEVAC") == []
    assert taken(FIRE, "ics220")["ics220"] == FIRE["ics220"]


def test_only_the_grids_medevac_aircraft_must_be_an_air_ambulance():
    plan = changed({HOIST: None}, FIRE)
    assert said(plan, "X-MEDEVAC") == []
    plan = changed({"ics220 extraction.e3.kind": "medevac"}, plan)
    assert "The ICS 206 has no air ambulance 20-21061." in said(plan, "X-MEDEVAC")


def test_a_service_from_outside_needs_no_row_among_the_helicopters():
    plan = changed({"ics220 extraction.e9.aircraft": "Life Flight 7"}, FIRE)
    assert table(taken(plan, "ics206")["ics206"], "ambulances", "name")[-1] == ("Life Flight 7",)
    typed = {"ics206 ambulances.x.name": "Life Flight 7", "ics206 ambulances.x.n_number": "N407LF"}
    plan = changed(typed, plan)
    assert said(plan, "X-MEDEVAC") == []
    assert taken(plan, "ics220")["ics220"] == plan["ics220"]
    assert taken(plan, "ics206")["ics206"].rows == plan["ics206"].rows


def test_the_medical_plan_hears_that_its_air_ambulance_cannot_fly():
    plan = changed({"ics220 helicopters.h9.available": "Maint"}, FIRE)
    assert said(plan, "X-MEDEVAC") == ["N407GC cannot fly: the ICS 220 says Maint. Name another."]


@pytest.mark.parametrize(
    ("name", "able"),
    [("Type 1 helicopter", 4), ("Helicopter, Type 2", 3), ("UAS Type 3", 1)],
)
def test_only_aircraft_that_can_fly_meet_what_is_required(name, able):
    assert said(requiring(name, able), "X-AIRCRAFT") == []
    assert f"has {able}" in said(requiring(name, able + 1), "X-AIRCRAFT")[0]


@pytest.mark.parametrize("name", ["Airtanker", "UAS pilot"])
def test_airtankers_ordered_as_needed_and_people_are_not_lacking(name):
    assert said(requiring(name, 3), "X-AIRCRAFT") == []


def test_a_row_that_is_on_order_is_not_offered_again():
    plan = taken(requiring("Type 3 helicopter", 5), "ics220")
    last = plan["ics220"].rows["helicopters"][-1]
    plan = changed({f"ics220 helicopters.{last}.available": "On order"}, plan)
    assert "has 4 that can fly" in said(plan, "X-AIRCRAFT")[0]
    assert taken(plan, "ics220") == plan


@pytest.mark.parametrize("text", ["2S helicopter", "Type 2S helicopter", "Helicopter 2R", "HEL2S"])
def test_a_types_letter_does_not_hide_it(text):
    assert kind_in(text) == Kind("helicopter", "2")


def test_a_rosters_drone_is_offered_as_an_unmanned_aircraft():
    drones = {
        "a": {"kind": "aircraft", "name": "FA3X7KMN9P", "call_sign": "UR-42"},
        "b": {"kind": "aircraft", "n_number": "N77UA", "position": "Fixed wing UAS", "type": "1"},
    }
    plan = {"ics220": FIRE["ics220"], "ics211": Content.of({}, resources=drones)}
    summary = taken(plan, "ics220")["ics220"]
    assert table(summary, "uas", "identifier", "type") == [
        ("FA3X7KMN9P", "Type 3"),
        ("N77UA", "Type 1"),
    ]
    assert summary.rows["fixed_wing"] == FIRE["ics220"].rows["fixed_wing"]
