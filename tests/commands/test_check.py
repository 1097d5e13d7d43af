"""`airboss check`."""

import json

import pytest
from click.testing import CliRunner

from tests.support.files import SAMPLES, WILDFIRE
from webapp.commands import main

SAMPLE = SAMPLES / "ics220.json"


def check(*files):
    return CliRunner().invoke(main, ["check", *map(str, files)], catch_exceptions=False)


@pytest.fixture
def sample_with(tmp_path):
    def write(old, new):
        file = tmp_path / "changed.json"
        file.write_text(SAMPLE.read_text("utf-8").replace(old, new, 1), "utf-8")
        return file

    return write


def test_the_sample_has_no_findings():
    done = check(SAMPLE)
    assert (done.exit_code, done.stdout, done.stderr) == (0, "[]\n", "")


def test_an_error_exits_with_1(sample_with):
    done = check(sample_with("Cedar Gulch", ""))
    assert done.exit_code == 1
    assert json.loads(done.stdout) == [
        {
            "rule": "R-ICS220-01",
            "level": "error",
            "path": "incident.name",
            "message": "Enter the incident's name.",
        }
    ]


def test_a_warning_exits_with_0_and_offers_its_fix(sample_with):
    done = check(sample_with("N205HX", "N2O5HX"))
    [finding] = json.loads(done.stdout)
    assert (done.exit_code, finding["path"]) == (0, "helicopters.h2.n_number")
    assert finding["message"].endswith("Did you mean N205HX?")


def test_several_files_are_checked_against_each_other(sample_with):
    other = sample_with("Cedar Gulch", "Pine Creek")
    [finding] = json.loads(check(SAMPLE, other).stdout)
    assert (finding["rule"], finding["path"]) == ("X-INCIDENT", "incident.name")
    assert finding["message"].startswith(f"{other}: ")
    [finding] = json.loads(check(SAMPLE, sample_with("T22:00", "T18:00")).stdout)
    assert (finding["rule"], finding["path"]) == ("X-PERIOD", "period.to")


@pytest.mark.parametrize("change", [("Cedar Gulch", "CEDAR  GULCH"), ("OR-XXX-000417", "")])
def test_another_spelling_or_an_empty_value_is_no_disagreement(sample_with, change):
    assert check(SAMPLE, sample_with(*change)).stdout == "[]\n"


def test_an_unreadable_file_exits_with_2_and_is_named(sample_with, tmp_path):
    for file in (sample_with("{", ""), tmp_path / "absent.json", tmp_path):
        done = check(SAMPLE, file)
        assert (done.exit_code, done.stdout) == (2, "")
        assert done.stderr.startswith(f"Error: {file}: ")


def test_the_demos_whole_plan_has_no_findings():
    assert check(*SAMPLES.glob("*.json")).stdout == "[]\n"


def test_one_file_is_checked_against_itself(sample_with):
    [finding] = json.loads(check(sample_with("N164SK", "N205HX")).stdout)
    assert (finding["rule"], finding["path"]) == ("X-TAIL-NUMBER", "helicopters.h2.n_number")


def test_a_disagreement_names_its_file_and_offers_the_sources_value(sample_with):
    other = sample_with("Dana Whitfield", "Pat Doe")
    done = check(SAMPLE, other, SAMPLE.with_name("ics203.json"))
    assert done.exit_code == 0
    assert json.loads(done.stdout) == [
        {
            "rule": "X-NAME",
            "level": "warning",
            "path": "personnel.aobd.name",
            "message": f"{other}: The ICS 203 has Dana Whitfield as Air Operations Branch "
            "Director. Did you mean Dana Whitfield?",
        }
    ]


def test_files_of_different_periods_are_not_compared(sample_with):
    other = sample_with("Dana Whitfield", "Pat Doe")
    other.write_text(other.read_text("utf-8").replace("08-14T", "08-15T"), "utf-8")
    found = json.loads(check(SAMPLE.with_name("ics203.json"), other).stdout)
    assert {finding["rule"] for finding in found} == {"X-PERIOD"}


def test_the_wildfire_sample_s_one_finding_is_a_helispot_outside_the_tfr():
    done = check(WILDFIRE)
    assert done.exit_code == 0
    assert json.loads(done.stdout) == [
        {
            "rule": "X-TFR",
            "level": "warning",
            "path": "bases.b9.location",
            "message": "H-40 is 7.2 NM outside the TFR. Check its position.",
        }
    ]
