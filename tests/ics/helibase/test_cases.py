"""The helibase log's cases, in Python and on the device.

A case's event is `[at, kind, keys]`, and its id is `e1`, `e2` and so on. A bare time is on
14 August. The aircraft is N205GC and the pilot Riley Stone, unless the keys say otherwise.
"""

import json

import pytest

from tests.ics.helibase.twins import PLANS, SAMPLES, ZONE, on_device, results_of
from tests.support.files import ROOT
from webapp.ics.helibase.clock import Clock
from webapp.ics.helibase.declaration import KINDS

CASES = json.loads((ROOT / "tests" / "cases" / "helibase.json").read_text("utf-8"))
USUAL = {"aircraft": "N205GC", "pilot": "Riley Stone"}


def moment(at):
    return at if "T" in at else f"2026-08-14T{at}"


def call_of(case):
    events = []
    for number, (at, kind, *keys) in enumerate(case["events"], 1):
        usual = {key: USUAL[key] for key in KINDS.get(kind, {}).get("needs", ()) if key in USUAL}
        events.append({"id": f"e{number}", "at": moment(at), "kind": kind} | usual | dict(*keys))
    return events, PLANS, ZONE, Clock(ZONE).instant(moment(case.get("now", "21:00"))), []


def value_at(value, path):
    """In a list, a step is an index, or the aircraft or id of an item. `*` is every item."""
    step, _, rest = path.partition("|")
    if step == "*":
        return [value_at(item, rest) for item in value]
    if isinstance(value, list) and not step.isdigit():
        value = next(item for item in value if step == item.get("id", item.get("aircraft")))
    else:
        value = value[int(step) if isinstance(value, list) else step]
    return value_at(value, rest) if rest else value


@pytest.fixture(scope="module")
def from_device():
    return on_device([call_of(case) for case in CASES])


@pytest.mark.parametrize("index", range(len(CASES)), ids=[case["name"] for case in CASES])
def test_a_case(index, from_device):
    result, expected = results_of(*call_of(CASES[index])), CASES[index]["expect"]
    assert {path: value_at(result, path) for path in expected} == expected
    assert from_device[index] == result


def test_the_sample_adds_up_and_has_no_finding():
    events = json.loads((SAMPLES / "helibase" / "log.json").read_text("utf-8"))["events"]
    call = (events, [], ZONE, Clock(ZONE).instant("2026-08-14T21:00"), [])
    flown = {"flight_minutes": "95", "passengers": "6", "cargo_lb": "600", "water_gal": "2700"}
    for result in (results_of(*call), *on_device([call])):
        assert result["findings"] == []
        assert set(result["refusals"]) == {""}
        assert result["computed"] == {
            "aircraft": {"N205HX": {"2026-08-14": flown}},
            "pilots": {
                "Riley Stone": {"2026-08-14": {"flight_minutes": "95", "duty_minutes": "810"}}
            },
        }
