"""The commands, on a helibase log's file."""

import csv
import json
from datetime import datetime

import pytest
from click.testing import CliRunner
from python_calamine import CalamineWorkbook

from tests.support.files import SAMPLES
from tests.support.reading import text_of_pdf
from webapp.commands import main

SAMPLE = json.loads((SAMPLES / "helibase" / "log.json").read_text("utf-8"))
EVENTS, DAY = SAMPLE["events"], "2026-08-14"
COMPUTED = {
    "aircraft": {
        "N205HX": {
            DAY: {"flight_minutes": "95", "passengers": "6", "cargo_lb": "600", "water_gal": "2700"}
        }
    },
    "pilots": {"Riley Stone": {DAY: {"flight_minutes": "95", "duty_minutes": "810"}}},
}
CONVERT = ("convert", "--to", "helibase_log")


@pytest.fixture
def run(tmp_path):
    def run(command, *options, **changes):
        (tmp_path / "log.json").write_text(json.dumps(SAMPLE | changes), "utf-8")
        return CliRunner().invoke(main, [command, str(tmp_path / "log.json"), *map(str, options)])

    return run


def changed(id_, **values):
    return [one | values if one["id"] == id_ else one for one in EVENTS]


def test_any_order_or_repeat_gives_the_same_file_and_that_reads_back(run):
    written = run(*CONVERT)
    assert (json.loads(written.stdout), written.stderr) == (SAMPLE | {"computed": COMPUTED}, "")
    turned = [dict(reversed(one.items())) for one in reversed(EVENTS)]
    assert run(*CONVERT, events=turned + EVENTS[3:6]).stdout == written.stdout
    assert run(*CONVERT, **json.loads(written.stdout)).stdout == written.stdout
    assert json.loads(run("check").stdout) == []


def test_findings_are_warnings_that_name_their_event(run):
    events = [one for one in changed("e7", cargo_lb="lots") if one["id"] not in ("e6", "e14")]
    done = run("check", events=events)
    found = {(one["rule"], one["level"], one["path"]) for one in json.loads(done.stdout)}
    assert (done.exit_code, found) == (
        0,
        {
            ("H-CHECK-IN", "warning", "events.e5"),
            ("H-VALUE", "warning", "events.e7"),
            ("H-INCOMPLETE", "warning", "events.e9"),
        },
    )


def test_a_file_is_read_as_people_write_it(run):
    off = {"ID": 5, "At": " 2026-08-14 09:00-07:00", "Kind": "Off", "Aircraft": "H-5HX"}
    landed = {"at": f"{DAY}T09:10-0700", "kind": "landed", "aircraft": "n205hx", "note": None}
    plan = {"from": f"{DAY}T06:00", "to": f"{DAY}T22:00"}
    plan["helicopters"] = [{"id": "h1", "n_number": "N205HX", "call_sign": "H-5HX"}]
    events = [off, landed | {"Cargo lb": 600, "passenger": "3"}]
    done = run(*CONVERT, form="Helibase Log", incident=None, events=events, plans=[plan])
    sums = {"N205HX": {DAY: {"flight_minutes": "10", "cargo_lb": "600"}}}
    assert json.loads(done.stdout)["computed"]["aircraft"] == sums
    for note in ("Event 2 has no id", "unknown key 'passenger'", "shown in UTC-07:00"):
        assert note in done.stderr


@pytest.mark.parametrize(
    ("changes", "says"),
    [
        ({"form": "ics220"}, "This is no helibase log"),
        ({"format": 2}, "from a newer Airboss"),
        ({"events": {"id": "e1"}}, '"events" must be a list'),
        ({"events": ["off"]}, "Event 1 must be an object"),
        ({"events": changed("e5", aboard=[7])}, "Event 5: 'aboard' must be text"),
        ({"events": changed("e5", note="x" * 10_001)}, "more than 10,000 characters"),
        ({"events": changed("e5", id="e4")}, "Two different events have the id 'e4'"),
        ({"incident": "Cedar Gulch"}, '"incident" must be an object'),
        ({"plans": [{"from": "today"}]}, 'Plan 1 needs "from" and "to"'),
    ],
)
def test_a_bad_file_is_refused_with_its_cause(run, changes, says):
    done = run(*CONVERT, **changes)
    assert (done.exit_code, done.stdout) == (2, "")
    assert says in done.stderr


def test_spreadsheets_hold_numbers_as_numbers_and_text_as_text(run, tmp_path):
    events = changed("e5", to="=1+1", aboard="seven")
    for name in ("out.xlsx", "out.csv", "entries.csv"):
        assert run("export", "-o", tmp_path / name, events=events).exit_code == 0
    book = CalamineWorkbook.from_path(tmp_path / "out.xlsx")
    first = dict(zip(*book.get_sheet_by_name("Flight log").to_python()[1:3], strict=True))
    keys = ("To", "Off", "Flight time (minutes)", "Cargo (lb)", "People aboard")
    assert [first[key] for key in keys] == ["=1+1", datetime(2026, 8, 14, 9), 21, 600, "?"]
    assert "“seven” is not counted" in first["Remarks"]
    flights, entries = (
        list(csv.DictReader((tmp_path / name).read_text("utf-8-sig").splitlines()))
        for name in ("out.csv", "entries.csv")
    )
    assert (flights[0]["To"], flights[1]["Water (gal)"]) == ("'=1+1", "2700")
    assert [one["Id"] for one in entries] == [one["id"] for one in EVENTS]
    assert [one["Id"] for one in entries if one["Standing"] == "Voided"] == ["e11"]


def test_a_log_prints_beside_a_form_or_one_sheet_of_one_day(run, tmp_path, quick_engine):
    out = tmp_path / "out.pdf"
    assert run("print", SAMPLES / "ics208.json", "-o", out).exit_code == 0
    text = " ".join(text_of_pdf(out.read_bytes()))
    for words in ("FLIGHT LOG", "REQUEST LOG", "PILOT LOG", "SUMMARY", "Wrong aircraft", "ICS 208"):
        assert words in text
    assert run("print", "-o", out, "--view=pilots", f"--date={DAY}").exit_code == 0
    text = " ".join(text_of_pdf(out.read_bytes()))
    assert ("13:30" in text, "FLIGHT LOG" in text) == (True, False)


@pytest.mark.parametrize(
    ("command", "name", "options", "says"),
    [
        ("export", "out.gpx", [], "can be written as: .xlsx, .csv, .json"),
        ("export", "out.csv", ["--list=bases"], "one of: flights, requests"),
        ("export", "out.xlsx", ["--date=8/14"], "like 2026-08-14"),
        ("print", "out.pdf", ["--view=kneeboard"], "needs an ICS 220, not a helibase log"),
    ],
)
def test_what_a_log_cannot_give_is_said(run, tmp_path, command, name, options, says):
    done = run(command, "-o", tmp_path / name, *options)
    assert (done.exit_code, says in done.stderr) == (2, True)
