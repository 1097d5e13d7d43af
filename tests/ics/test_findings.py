"""The ICS 220's rules, in Python and on the device. Each case changes a sample."""

import re
from dataclasses import asdict

import pytest

from tests.support.files import ROOT, as_the_case_says, cases_of, read_sample, read_wildfire
from tests.support.javascript import call_each
from webapp.ics.findings import blocking, findings_of
from webapp.ics.forms import FORMS
from webapp.ics.forms.ics220 import ICS220

SAMPLE, WILDFIRE = read_sample("ics220").content, read_wildfire().content
CASES = [
    *(case | {"of": SAMPLE} for case in cases_of("rules/ics220")),
    *(case | {"of": WILDFIRE} for case in cases_of("rules/ics220_wildfire")),
]
MISTYPED = SAMPLE.with_values({"helicopters.h1.start": "2560", "frequencies.f6.am": "122.93"})


@pytest.mark.parametrize("case", CASES, ids=lambda case: f"{case['rule']}: {case['name']}")
def test_a_rule_finds_what_the_case_says(case):
    found = [
        (f.path, f.level)
        for f in findings_of(ICS220, as_the_case_says(case["of"], case))
        if f.rule == case["rule"]
    ]
    assert sorted(found) == sorted(case["finds"].items())


def test_the_device_finds_the_same_in_every_case():
    contents = [
        SAMPLE,
        MISTYPED,
        ICS220.blank(),
        *(as_the_case_says(case["of"], case) for case in CASES),
    ]
    form = ICS220.as_json()
    calls = [(form, c.as_json()) for c in contents]
    here = [[asdict(finding) for finding in findings_of(ICS220, c)] for c in contents]
    assert call_each("ics/findings.js", "findingsOf", calls) == here


def test_every_rule_has_a_firing_and_a_silent_case():
    wanted = {(rule.code, fires) for rule in ICS220.rules for fires in (True, False)}
    assert {(case["rule"], bool(case["finds"])) for case in CASES} == wanted


def test_the_sample_raises_no_finding():
    assert findings_of(ICS220, SAMPLE) == findings_of(ICS220, WILDFIRE) == []


def test_a_call_sign_is_offered_as_one_and_not_as_an_n_number():
    [found] = findings_of(ICS220, WILDFIRE.with_values({"helicopters.h5.n_number": "5GC"}))
    assert (found.fix, found.move_to) == ("", "helicopters.h5.call_sign")


def test_only_errors_block_a_signature():
    found = [(f.rule, f.path, f.fix) for f in findings_of(ICS220, MISTYPED)]
    assert found == [
        ("V-FREQUENCY", "frequencies.f6.am", "122.925"),
        ("V-TIME", "helicopters.h1.start", ""),
    ]
    assert [finding.rule for finding in blocking(ICS220, MISTYPED)] == ["V-TIME"]


def test_every_rule_code_is_documented():
    source = "".join(file.read_text("utf-8") for file in (ROOT / "webapp/ics").rglob("*.py"))
    codes = {rule.code for form in FORMS.values() for rule in form.rules}
    codes |= set(re.findall(r'"([VX]-[A-Z][A-Z-]+)"', source))
    page = (ROOT / "docs/using/rules.md").read_text("utf-8")
    assert {"V-TONE", "X-PERIOD"} < codes
    assert [code for code in sorted(codes) if f"`{code}`" not in page] == []
