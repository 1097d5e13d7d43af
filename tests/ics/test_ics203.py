"""The ICS 203's rules, in Python and on the device. Each case changes the sample."""

from dataclasses import asdict

import pytest

from tests.ics.organizations import SAMPLE, changed, full
from tests.support.files import cases_of
from tests.support.javascript import call_each
from webapp.ics.findings import findings_of
from webapp.ics.forms.ics203 import ICS203
from webapp.ics.rules.kinds import holds

CASES = cases_of("rules/ics203")


@pytest.mark.parametrize("case", CASES, ids=lambda case: f"{case['rule']}: {case['name']}")
def test_a_rule_finds_what_the_case_says(case):
    found = findings_of(ICS203, changed(case))
    of_the_rule = [(f.path, f.level) for f in found if f.rule == case["rule"]]
    assert sorted(of_the_rule) == sorted(case["finds"].items())


def test_the_device_finds_the_same_in_every_case():
    contents = [SAMPLE, ICS203.blank(), full(), *map(changed, CASES)]
    form = ICS203.as_json()
    here = [[asdict(finding) for finding in findings_of(ICS203, c)] for c in contents]
    calls = [(form, content.as_json(), None) for content in contents]
    assert call_each("ics/findings.js", "findingsOf", calls) == here


def test_every_rule_has_a_firing_and_a_silent_case():
    wanted = {(rule.code, fires) for rule in ICS203.rules for fires in (True, False)}
    assert {(case["rule"], bool(case["finds"])) for case in CASES} == wanted


def test_the_sample_and_a_full_organization_of_five_branches_raise_no_finding():
    assert findings_of(ICS203, SAMPLE) == findings_of(ICS203, full()) == []


def test_a_span_that_is_too_wide_is_counted_out():
    [finding] = findings_of(ICS203, full(branches=0, divisions=9))
    assert finding.message.startswith("11 report to this position")


def test_a_template_shows_more_positions_as_the_incident_grows():
    def shown(content):
        fields = ICS203.typed_fields.items()
        return {path for path, field in fields if not field.shown or holds(field.shown, content)}

    initial, type_3, complex_, unified = (shown(preset.content) for preset in ICS203.presets)
    assert {"command.safety_officer", "operations.chief"} < initial < type_3 < complex_
    assert complex_ == unified == shown(ICS203.blank()) == set(ICS203.typed_fields)


@pytest.mark.parametrize("preset", ICS203.presets, ids=lambda preset: preset.name)
def test_a_template_lacks_only_its_commander(preset):
    typed = ICS203.typed_fields
    assert all(ICS203.pattern_of(path) in typed for path in preset.content.values)
    header = {p: text for p, text in SAMPLE.values.items() if ICS203.pattern_of(p) not in typed}
    found = findings_of(ICS203, preset.content.with_values(header))
    assert [finding.rule for finding in found] == ["R-ICS203-03"]
