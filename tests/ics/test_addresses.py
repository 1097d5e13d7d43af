import json

from tests.support.files import ROOT
from tests.support.javascript import call_each
from webapp.ics.addresses import Address

CASES = json.loads((ROOT / "tests" / "cases" / "addresses.json").read_text("utf-8"))
PARTS = ("incident", "period", "name", "kind")


def test_an_address_has_the_same_parts_on_the_server_and_on_the_device():
    wanted = [dict(zip(PARTS, parts, strict=True)) for parts in CASES.values()]
    here = [{part: getattr(Address.parse(text), part) for part in PARTS} for text in CASES]
    assert here == wanted
    assert call_each("ics/addresses.js", "parseAddress", [[text] for text in CASES]) == wanted
