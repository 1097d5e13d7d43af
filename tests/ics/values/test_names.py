"""How a list of people is alphabetized, on the server and on the device."""

from tests.support.javascript import call_each
from webapp.ics.values.names import last_name_first

KEYS = {
    "Dana Whitfield": "whitfield dana",
    "O'Neil, Pat": "oneil pat",
    "Kit O’Neil / Mai Nguyễn (T)": "oneil kit",
    "Luis Peña Jr.": "pena luis",
    "Anna van der Berg": "van der berg anna",
    "Đặng (T)": "dang",
    "Engine 311": "engine 311",
    "": "",
}


def test_a_name_sorts_by_its_first_persons_last_name_in_both_languages():
    on_device = call_each("ics/values/names.js", "lastNameFirst", [[name] for name in KEYS])
    assert [last_name_first(name) for name in KEYS] == on_device == list(KEYS.values())
