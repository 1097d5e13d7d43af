"""The rules of the ICS 202, 204, 205, 206, 208 and 211, in Python and on the device."""

from dataclasses import asdict

import pytest

from tests.ics.plan.cedar_gulch import PLAN, changed
from tests.support.javascript import call_each
from webapp.ics.findings import findings_of
from webapp.ics.forms import FORMS
from webapp.ics.plan import kind_of
from webapp.ics.plan.flows import filled

KEYS = ("ics202", "ics204-a", "ics205", "ics206", "ics208", "ics211")
PREPARED_BY = dict(zip(KEYS, ("05", "08", "09", "10", "05", "03"), strict=True))


def gone(rows, key):
    return dict.fromkeys(PLAN[key].expand(f"{rows}.*"))


# The form, what is changed on its sample, and the one finding: its number, level and path.
CASES = [
    *((key, {"incident.name": ""}, "01 error incident.name") for key in KEYS),
    *((key, {"period.to": "2026-08-14T05:00"}, "02 error period.to") for key in KEYS[:-1]),
    *((k, {"prepared_by.name": ""}, f"{n} error prepared_by.name") for k, n in PREPARED_BY.items()),
    ("ics202", gone("objectives", "ics202"), "03 error objectives"),
    ("ics202", {"site_safety_plan.required": "yes"}, "04 warning site_safety_plan.location"),
    ("ics202", {"approved_by.signature": ""}, "06 error approved_by.signature"),
    ("ics204-a", {"division": " "}, "03 error division"),
    ("ics204-a", {"personnel.supervisor.name": ""}, "04 warning personnel.supervisor.name"),
    ("ics204-a", gone("resources", "ics204-a"), "05 warning resources"),
    ("ics204-a", {"resources.r1.identifier": ""}, "05 error resources.r1.identifier"),
    ("ics204-a", {"work": ""}, "06 error work"),
    ("ics204-a", gone("communications", "ics204-a"), "07 warning communications"),
    ("ics204-a", {"communications.c1.contact": ""}, "07 warning communications.c1.contact"),
    ("ics205", gone("channels", "ics205"), "03 error channels"),
    (
        "ics205",
        {"channels.c1.name": "", "channels.c1.function": ""},
        "04 error channels.c1.function",
    ),
    ("ics205", {"channels.c1.rx_frequency": ""}, "05 warning channels.c1.rx_frequency"),
    ("ics205", {"channels.c1.tx_frequency": ""}, "05 warning channels.c1.tx_frequency"),
    ("ics205", {"channels.c1.tx_frequency": "165.2500"}, "06 warning channels.c1.tx_frequency"),
    ("ics205", {"channels.c7.rx_tone": "110.9"}, "07 warning channels.c7.rx_tone"),
    ("ics205", {"channels.c1.tx_tone": "$293"}, "08 warning channels.c1.tx_tone"),
    ("ics205", {"channels.c1.mode": "D"}, "08 warning channels.c1.tx_tone"),
    ("ics206", {"aid_stations.s1.location": ""}, "03 error aid_stations.s1.location"),
    ("ics206", {"ambulances.a2.contact": ""}, "04 error ambulances.a2.contact"),
    ("ics206", gone("hospitals", "ics206"), "05 error hospitals"),
    ("ics206", {"hospitals.h1.position": ""}, "06 warning hospitals.h1.position"),
    ("ics206", {"hospitals.h1.trauma_level": ""}, "07 warning hospitals.h1.trauma_level"),
    ("ics206", {"procedures": ""}, "08 warning procedures"),
    ("ics206", {"aviation_rescue": ""}, "09 warning aviation_rescue"),
    ("ics206", {"approved_by.name": ""}, "11 error approved_by.name"),
    ("ics208", {"message": ""}, "03 error message"),
    ("ics208", {"site_safety_plan.required": "yes"}, "04 warning site_safety_plan.location"),
    ("ics211", {"resources.r1.name": ""}, "02 error resources.r1.name"),
]
SILENT = [
    *((key, {}) for key in (*KEYS, "ics204-b", "ics204-structure")),
    ("ics202", {f"approved_by.{key}": "" for key in ("name", "signature", "signed_at")}),
    ("ics205", {"channels.c2.rx_frequency": "State P25", "channels.c2.tx_frequency": ""}),
    ("ics205", {"channels.c1.mode": "M", "channels.c1.rx_tone": "$293"}),
    ("ics205", {"channels.c7.rx_tone": "CSQ", "channels.c1.function": ""}),
    ("ics206", {"hospitals.h1.helipad": "no", "hospitals.h1.position": ""}),
    ("ics206", {"ambulances.a1": None, "aviation_rescue": ""}),
    ("ics211", {"resources.r19.name": ""}),
]


def sample(key, changes):
    content = changed({f"{key} {path}": value for path, value in changes.items()})[key]
    return FORMS[kind_of(key)], content


@pytest.mark.parametrize(("key", "changes", "finding"), CASES, ids=str)
def test_a_rule_finds_what_the_case_says(key, changes, finding):
    found = [f"{f.rule} {f.level} {f.path}" for f in findings_of(*sample(key, changes))]
    assert found == [f"R-{kind_of(key).upper()}-{finding}"]


@pytest.mark.parametrize(("key", "changes"), SILENT, ids=str)
def test_a_sound_form_raises_nothing(key, changes):
    assert findings_of(*sample(key, changes)) == []


def test_every_rule_has_a_case():
    tried = {f"R-{kind_of(key).upper()}-{finding[:2]}" for key, _, finding in CASES}
    assert tried == {rule.code for key in KEYS for rule in FORMS[kind_of(key)].rules}


def test_the_device_finds_the_same():
    samples = [sample(key, changes) for key, changes, *_ in CASES + SILENT]
    declared = {kind: form.as_json() for kind, form in FORMS.items()}
    calls = [(declared[form.kind], content.as_json(), None) for form, content in samples]
    here = [[asdict(finding) for finding in findings_of(*one)] for one in samples]
    assert call_each("ics/findings.js", "findingsOf", calls) == here


@pytest.mark.parametrize(("kind", "approver"), [("ics202", "IC"), ("ics206", "SOF")])
def test_nobody_reads_it_before_it_is_approved(kind, approver):
    [release] = [action for action in FORMS[kind].actions if action.releases]
    assert (release.signs, release.positions) == ("approved_by", (approver,))


@pytest.mark.parametrize("kind", FORMS)
def test_whoever_releases_a_form_can_see_it_beforehand(kind):
    form = FORMS[kind]
    releasers = [one for action in form.actions if action.releases for one in action.positions]
    assert releasers
    assert [one for one in releasers if not form.has_editor([one])] == []


@pytest.mark.parametrize("preset", FORMS["ics220"].presets, ids=lambda preset: preset.name)
def test_an_air_operations_set_up_holds_only_sound_values(preset):
    form = FORMS["ics220"]
    content = filled(form.blank(), preset.content)
    assert all(form.pattern_of(path) in form.typed_fields for path in preset.content.values)
    assert content["frequencies.f7.fm"].startswith("168.6250")
    assert [f for f in findings_of(form, content) if f.rule[0] in "VX"] == []
