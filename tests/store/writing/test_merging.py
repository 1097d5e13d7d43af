"""Each example is tried in every order in which its devices' edits can arrive."""

from itertools import permutations

import pytest

from tests.support.files import cases_of
from webapp.ics import limits
from webapp.ics.forms import FORMS
from webapp.store.writing.edits import read_edit
from webapp.store.writing.merge import Draft
from webapp.store.writing.operations import check_against
from webapp.store.writing.refusals import Refusal

CASES = cases_of("merge")


def orders_of(devices):
    """One device's edits keep their order."""
    for turns in sorted({*permutations(name for name, edits in devices.items() for _ in edits)}):
        queues = {name: iter(edits) for name, edits in devices.items()}
        yield [next(queues[name]) | {"device": name} for name in turns]


def merged(edits):
    values = {"remarks": "old", "missions.m1.to": "H-1", "missions.m2.to": "H-2"}
    draft = Draft(values, {"missions": ["m1", "m2"]})
    for number, raw in enumerate(edits, 1):
        edit = read_edit(raw)
        check_against(FORMS["ics220"], edit)
        draft.apply(edit, number)
        draft = Draft.loads(draft.dumps())
    return draft


def outcome(draft, path):
    """A value, or all the values of a conflict."""
    value, rivals = draft.content()[path], draft.rivals.get(path)
    return sorted([value, *(rival.value for rival in rivals)]) if rivals else value


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["name"])
def test_every_order_of_arrival_ends_alike(case):
    for edits in orders_of(case["devices"]):
        draft = merged(case.get("first", []) + edits)
        values, rows = case.get("values", {}), draft.content().rows["missions"]
        assert {path: outcome(draft, path) for path in values} == values, edits
        assert set(draft.rivals) <= set(values), edits
        assert list(draft.disputed) == case.get("disputed", []), edits
        assert rows in case.get("rows", [["m1", "m2"]]), edits
        assert sorted(draft.carried) == case.get("carried", sorted(draft.carried)), edits


def test_a_full_list_takes_a_row_only_once_another_is_removed(monkeypatch):
    monkeypatch.setattr(limits, "ROWS", 2)
    add = {"op": "add", "path": "missions.m3", "values": {}}
    remove = {"op": "remove", "path": "missions.m1", "values": {"to": "H-1"}}
    assert merged([remove, add]).content().rows["missions"] == ["m2", "m3"]
    for edits in (
        [add],
        [{"op": "set", "path": "missions.m3.to", "value": "H-3"}],
        [{"op": "carry", "content": {"rows": {"missions": ["m3"]}}}],
        [remove, add, {"op": "add", "path": "missions.m1"}],
    ):
        with pytest.raises(Refusal, match="2 rows at most"):
            merged(edits)
