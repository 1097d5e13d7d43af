"""A division's key, in Python and on the device."""

from tests.support.files import cases_of
from tests.support.javascript import call_each
from webapp.ics.plan.divisions import key_of

CASES = cases_of("divisions")
KEYS = {name: key for key, names in CASES.items() for name in names}


def test_every_spelling_of_a_division_has_its_key():
    assert {name: key_of(name) for name in KEYS} == KEYS


def test_the_device_gives_the_same_keys():
    assert call_each("ics/divisions.js", "keyOf", [[name] for name in KEYS]) == list(KEYS.values())
