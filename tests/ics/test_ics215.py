"""The ICS 215's rules, its files, and what a block from a spreadsheet does to it."""

import csv
import io
from dataclasses import asdict, astuple

import pytest

from tests.support.files import as_the_case_says, cases_of, read_sample
from tests.support.javascript import call_each
from webapp.exchange.form_file import tree_of
from webapp.ics.findings import findings_of
from webapp.ics.forms.ics215 import ICS215
from webapp.ics.worksheet import LINES, orders

CASES = cases_of("rules/ics215")
COPY = read_sample("ics215")
SAMPLE = COPY.content
BLOCKS = "forms/ics215/blocks.js"


@pytest.mark.parametrize("case", CASES, ids=lambda case: f"{case['rule']}: {case['name']}")
def test_the_case_raises_its_errors_and_no_other_finding(case):
    found = [(f.rule, f.level, f.path) for f in findings_of(ICS215, as_the_case_says(SAMPLE, case))]
    assert found == [(case["rule"], "error", path) for path in case["finds"]]


def test_every_rule_has_a_case_and_the_device_finds_the_same():
    assert {rule.code for rule in ICS215.rules} <= {case["rule"] for case in CASES if case["finds"]}
    contents = [SAMPLE, ICS215.blank(), *(as_the_case_says(SAMPLE, case) for case in CASES)]
    calls = [(ICS215.as_json(), content.as_json(), None) for content in contents]
    here = [[asdict(finding) for finding in findings_of(ICS215, c)] for c in contents]
    assert call_each("ics/findings.js", "findingsOf", calls) == here


def test_the_sample_has_no_finding_and_its_file_has_the_totals():
    totals = tree_of(COPY)["computed"]["totals"]
    assert findings_of(ICS215, SAMPLE) == []
    assert totals["r1"] == {"required": "5/3", "have": "5/2", "need": "1/1"}
    assert totals["r4"] == {"required": "1", "have": "1", "need": "0"}


def test_the_order_list_says_what_how_many_where_and_when():
    assert [astuple(order) for order in orders(SAMPLE)] == [
        ("Type 3 Engine", "1", "Division A, Drop Point 1", "0700"),
        ("Type 3 Engine", "0/1", "Structure Group, Staging Area", "0730"),
        ("Type 1 Crew", "1", "Division A, Drop Point 1", "0700"),
        ("Type 2 Dozer", "1", "Division B, Drop Point 2", "0700"),
    ]


def test_a_spreadsheet_finds_no_formula_and_no_date_in_the_order_file():
    typed = {
        "resources.r1.name": '=HYPERLINK("x"),\n1',
        "resources.r2.name": "3/1",
        "assignments.a3.division": "@Ridge",
        "assignments.a3.arrival_time": "-1+1",
        "assignments.a2.counts.r3.have": "some",
    }
    copy = {"content": SAMPLE.with_values(typed).as_json(), "approved": False}
    [text] = call_each("forms/ics215/order-file.js", "orderFile", [[copy]])
    _, *lines = csv.reader(io.StringIO(text.removeprefix("\ufeff")))
    assert [line[:5] for line in lines] == [
        ['\'=HYPERLINK("x"),\n1', "1", "0", "Division A, Drop Point 1", "07:00"],
        ['\'=HYPERLINK("x"),\n1', "0", "1", "'@Ridge, Staging Area", "'-1+1"],
        ["'3/1", "1", "0", "Division A, Drop Point 1", "07:00"],
        ["Type 2 Dozer", "?", "?", "Division B, Drop Point 2", "07:00"],
    ]
    assert (lines[0][5], lines[0][7]) == ("Cedar Gulch", "Draft")


def test_copied_text_is_split_into_cells():
    blocks = {
        "1\t2\r\n\t4\r\n": [["1", "2"], ["", "4"]],
        'A\t"two\nlines, ""quoted"""\nB\t': [["A", 'two\nlines, "quoted"'], ["B", ""]],
        '"Big" Flat\t2" hose': [['"Big" Flat', '2" hose']],
        "": [[""]],
    }
    assert call_each(BLOCKS, "blockOf", [[text] for text in blocks]) == list(blocks.values())


def test_a_count_that_became_a_date_is_a_count_again():
    dates = ["1-Mar", "01-MAR-26", "Mar 1", "3/1/2026", "03/01/26", "2026-03-01"]
    others = ["3/1", "13/1/2026", "2-eng", "Mar-2026", ""]
    found = call_each(BLOCKS, "undated", [[text] for text in dates + others])
    assert found == ["3/1"] * len(dates) + others


def paste(path, block, lines=LINES):
    call = [ICS215.as_json(), SAMPLE.as_json(), path, block, lines]
    return call_each(BLOCKS, "landing", [call])[0]


def test_pasted_needs_are_checked_and_never_stored():
    block = [["2", "1"], ["1/1", "7"], ["2", ""], ["3", ""], ["-1", "0"]]
    landed = paste("assignments.a1.counts.r1.have", block)
    assert [(change["path"], change["value"]) for change in landed["changes"]] == [
        ("assignments.a1.counts.r1.have", "2")
    ]
    assert [remark.split(" did ")[0] for remark in landed["remarks"]] == ["1 pasted Need"]


def test_the_worksheet_grows_to_hold_a_block():
    block = [["4", "5"], ["", ""], ["1-Mar", "many"]]
    landed = paste("assignments.a3.counts.r4.required", block, LINES[:2])
    column, row, *cells = landed["changes"]
    new = column["path"].removeprefix("resources.")
    assert row["values"] == {"counts.r4.required": "3/1", f"counts.{new}.required": "many"}
    assert {cell["path"]: cell["value"] for cell in cells} == {
        "assignments.a3.counts.r4.required": "4",
        f"assignments.a3.counts.{new}.required": "5",
    }
    assert len(landed["remarks"]) == 3


def test_text_lands_in_the_fields_beside_it_or_not_at_all():
    fits = paste("assignments.a3.reporting_location", [["DP 3", "7 am", ""]])
    assert [change["value"] for change in fits["changes"]] == ["DP 3", "0700"]
    too_wide = paste("assignments.a3.division", [["Division C", "Patrol", "3"]])
    assert too_wide["changes"] == []
    assert "room for 2 columns" in too_wide["refusal"]
