"""The ICS 220's rules, in Python and on the device. Each case changes the sample."""

import re
from dataclasses import asdict

import pytest

from tests.support.files import ROOT, as_the_case_says, cases_of, read_sample
from tests.support.javascript import call_each
from webapp.ics.findings import blocking, findings_of
from webapp.ics.forms import FORMS
from webapp.ics.forms.ics220 import ICS220

CASES = cases_of("ics220_rules")
SAMPLE = read_sample("ics220").content
MISTYPED = SAMPLE.with_values({"helicopters.h1.start": "2560", "frequencies.f1.am": "122.93"})


@pytest.mark.parametrize("case", CASES, ids=lambda case: f"{case['rule']}: {case['name']}")
def test_a_rule_finds_what_the_case_says(case):
    found = [
        (f.path, f.level)
        for f in findings_of(ICS220, as_the_case_says(SAMPLE, case))
        if f.rule == case["rule"]
    ]
    assert sorted(found) == sorted(case["finds"].items())


def test_the_device_finds_the_same_in_every_case():
    contents = [
        SAMPLE,
        MISTYPED,
        ICS220.blank(),
        *(as_the_case_says(SAMPLE, case) for case in CASES),
    ]
    form = ICS220.as_json()
    calls = [(form, c.as_json()) for c in contents]
    here = [[asdict(finding) for finding in findings_of(ICS220, c)] for c in contents]
    assert call_each("ics/findings.js", "findingsOf", calls) == here


def test_every_rule_has_a_firing_and_a_silent_case():
    wanted = {(rule.code, fires) for rule in ICS220.rules for fires in (True, False)}
    assert {(case["rule"], bool(case["finds"])) for case in CASES} == wanted


def test_the_sample_raises_no_finding():
    assert findings_of(ICS220, SAMPLE) == []


def test_only_errors_block_a_signature():
    found = [(f.rule, f.path, f.fix) for f in findings_of(ICS220, MISTYPED)]
    assert found == [
        ("V-FREQUENCY", "frequencies.f1.am", "122.925"),
        ("V-TIME", "helicopters.h1.start", ""),
    ]
    assert [finding.rule for finding in blocking(ICS220, MISTYPED)] == ["V-TIME"]


def test_every_rule_code_is_documented():
    source = "".join(file.read_text("utf-8") for file in (ROOT / "webapp/ics").rglob("*.py"))
    codes = {rule.code for form in FORMS.values() for rule in form.rules}
    codes |= set(re.findall(r'"([VX]-[A-Z][A-Z-]+)"', source))
    page = (ROOT / "docs/rules.md").read_text("utf-8")
    assert {"V-TONE", "X-PERIOD"} < codes
    assert [code for code in sorted(codes) if f"`{code}`" not in page] == []
