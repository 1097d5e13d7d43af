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


def setting(base, value, device, made_at=""):
    keys = {"base": base, "value": value, "device": device, "made_at": made_at}
    return {"op": "set", "path": "remarks", **keys}


def test_a_change_that_returns_after_its_own_undoing_is_a_conflict():
    change, undoing = setting("old", "A", "a", "10:00"), setting("A", "old", "b", "10:05")
    assert outcome(merged([change, undoing]), "remarks") == "old"
    assert outcome(merged([undoing, change]), "remarks") == ["A", "old"]


def test_two_who_type_the_same_and_one_who_later_undoes_it_make_no_conflict():
    both = [setting("old", "new", device, "10:00") for device in "ab"]
    assert outcome(merged([*both, setting("new", "old", "a", "10:05")]), "remarks") == "old"


def test_typing_over_the_other_side_of_one_s_own_conflict_keeps_that_side():
    edits = [setting("old", "A", "a"), setting("old", "B", "b"), setting("A", "A1", "b")]
    draft = merged([*edits, setting("A1", "A12", "b")])
    assert outcome(draft, "remarks") == ["A", "A12"]
    assert [rival.entry for rival in draft.rivals["remarks"]] == [1]
