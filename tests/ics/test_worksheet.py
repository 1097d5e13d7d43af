"""The ICS 215's arithmetic, in Python and on the device."""

from dataclasses import asdict

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.support.files import cases_of
from tests.support.javascript import call_each
from webapp.ics.content import Content
from webapp.ics.worksheet import LINES, moves, orders, totals, with_sums

CASES = cases_of("ics215_sums")

seeded = settings(derandomize=True, database=None, deadline=None, max_examples=60)
counts = st.just("") | st.from_regex(r"[0-9](/[0-3])?", fullmatch=True)
anything = counts | st.text("0123/ ３-.?x\u200b\n", max_size=4)


def columns(cells=counts):
    return st.lists(st.tuples(cells, cells), min_size=1, max_size=6)


def worksheet(*columns):
    """Each column is the Required and Have of assignments `a1`, `a2` and so on."""
    assignments = {}
    for across, column in enumerate(columns, 1):
        for down, cell in enumerate(column, 1):
            row = assignments.setdefault(f"a{down}", {"division": f"Division {down}"})
            row[f"counts.r{across}.required"], row[f"counts.r{across}.have"] = cell
    resources = {f"r{n + 1}": {"name": f"Kind {n + 1}"} for n in range(len(columns))}
    return Content.of({}, resources=resources, assignments=assignments)


def heap(*texts, part):
    """The sum of the singles (0) or of the teams (1)."""
    return sum(int(f"{text or 0}/0".split("/")[part]) for text in texts)


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["name"])
def test_a_column_adds_up_as_the_case_says(case):
    content = worksheet(case["cells"])
    summed = with_sums(content)
    assert [summed[p] for p in summed.expand("assignments.*.counts.r1.need")] == case["needs"]
    assert totals(content) == {"r1": dict(zip(LINES, case["totals"], strict=True))}
    assert [[move.giver, move.taker, move.count] for move in moves(content)] == case["moves"]


@seeded
@given(columns(), st.sampled_from((0, 1)))
def test_totals_and_orders_are_what_counting_by_hand_gives(column, part):
    content = worksheet(column)
    required, have = ([heap(cell[line], part=part) for cell in column] for line in (0, 1))
    need = sum(r - h for r, h in zip(required, have, strict=True) if r > h)
    total = totals(content)["r1"]
    assert [heap(total[line], part=part) for line in LINES] == [sum(required), sum(have), need]
    assert heap(*(order.count for order in orders(content)), part=part) == need


@seeded
@given(columns(anything), columns(anything))
def test_totals_depend_on_neither_the_order_of_rows_nor_other_columns(column, other):
    assert totals(worksheet(column))["r1"] == totals(worksheet(other, column[::-1]))["r2"]


@seeded
@given(columns(), st.sampled_from(("required", "have")), st.sampled_from(("x", "3/", "-1", "1.5")))
def test_an_unreadable_count_is_never_taken_for_zero(column, line, text):
    content = worksheet(column).with_values({f"assignments.a1.counts.r1.{line}": text})
    unknown = {key for key, total in totals(content)["r1"].items() if total == "?"}
    assert unknown == {line, "need"}
    assert (orders(content)[0].where, orders(content)[0].count) == ("Division 1", "?")


@seeded
@given(columns())
def test_making_every_move_leaves_only_what_the_whole_incident_lacks(column):
    content = worksheet(column)
    before = totals(content)["r1"]
    for move in moves(content):
        for assignment, sign in ((move.giver, -1), (move.taker, 1)):
            path = f"assignments.{assignment}.counts.r1.have"
            has = (heap(content[path], part=p) + sign * heap(move.count, part=p) for p in (0, 1))
            content = content.with_values({path: "/".join(map(str, has))})
    after = totals(content)["r1"]
    assert (after["have"], moves(content)) == (before["have"], [])
    for part in (0, 1):
        lacking = heap(before["required"], part=part) - heap(before["have"], part=part)
        assert heap(after["need"], part=part) == max(lacking, 0)


def test_the_device_works_out_the_same():
    contents = [Content(), *(worksheet(case["cells"]) for case in CASES)]

    @seeded
    @given(columns(), columns(anything))
    def gather(readable, any_text):
        contents.append(worksheet(readable, any_text))

    gather()
    calls = [[content.as_json()] for content in contents]
    there = call_each("ics/worksheet.js", "withSums", calls)
    assert there == [with_sums(content).as_json() for content in contents]
    for function in (orders, moves):
        here = [[asdict(found) for found in function(content)] for content in contents]
        assert call_each("ics/worksheet.js", function.__name__, calls) == here
