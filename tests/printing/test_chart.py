"""The ICS 207 on paper: on the server, on the device, and read back from PDFs."""

import re
from collections import Counter
from dataclasses import asdict
from itertools import combinations
from pathlib import Path
from random import Random

import pytest

from tests.ics.organizations import LONG_NAMES, SAMPLE, full
from tests.printing.pages import assert_clear, job_for, said, strokes
from tests.printing.test_any_content import TRACERS, WORDS, box_of
from tests.printing.test_pdfs import DRAW, read_back
from tests.support.javascript import call_each
from webapp.ics.content import Content
from webapp.ics.copy import Copy
from webapp.ics.forms.ics203 import ICS203, PLACEMENTS
from webapp.ics.organization import organization_of
from webapp.printing.chart.layout import arrange
from webapp.printing.marks import Page
from webapp.printing.pdf import PAPERS, render_pdf
from webapp.printing.sheets.parts import Frame
from webapp.printing.views import pages_of

LARGE = full(LONG_NAMES)
ON_EVERY_SHEET = (
    *("INCIDENT ORGANIZATION CHART (ICS 207)", "1. Incident Name:", "Cedar Gulch"),
    *("2. Operational Period:", "3. Organization Chart", "4. Prepared by:", "Noor Rahman"),
)


def chart_of(content, **standing):
    return Copy(ICS203, content, view="chart", **standing)


def random_content(seed):
    random = Random(seed)
    rows = {key: [str(n) for n in range(random.choice((0, 1, 5, 26)))] for key in ICS203.lists}
    content = Content({"intelligence.placement": random.choice(list(PLACEMENTS))}, rows)
    long_share, filled_share = random.choice((0, 0.02, 0.1)), random.choice((0.2, 0.9))
    for pattern, field in ICS203.typed_fields.items():
        for path in content.expand(pattern):
            if field.refers_to:
                content.values[path] = random.choice(("", "0", "1", "4"))
            elif "." in path and not field.choices and random.random() < filled_share:
                count = random.randint(30, 300) if random.random() < long_share else 2
                words = random.choices((*WORDS, *TRACERS, "/", "a-b", "--"), k=count)
                content.values[path] = random.choice((" ", " ", "")).join(words)
    return content


@pytest.fixture(scope="module")
def contents():
    usual = [Content(), SAMPLE, LARGE, full(branches=0), full(branches=1)]
    return usual + [random_content(seed) for seed in range(15)]


@pytest.fixture(scope="module")
def cases(contents):
    pairs = [(LARGE, paper) for paper in PAPERS] + list(zip(contents, [*PAPERS] * 7, strict=False))
    return [(chart_of(c), paper, pages_of(chart_of(c), paper)) for c, paper in pairs]


def test_the_device_lays_out_exactly_as_the_server(cases):
    jobs = [[job_for(copy, paper)] for copy, paper, _ in cases]
    on_device = call_each(Path(__file__).with_name("lay_out.js"), "pagesOf", jobs)
    for number, ((_, _, pages), device_pages) in enumerate(zip(cases, on_device, strict=True)):
        assert device_pages == [asdict(page) for page in pages], f"case {number}"


def test_no_words_overlap_cross_a_line_or_are_under_seven_points(cases):
    for _, _, pages in cases:
        for page in pages[:2] + pages[2:][-1:]:
            assert min(text.size for text in page.texts) >= 70
            assert_clear(page, [(box_of(text), text.text) for text in page.texts])


def test_no_letter_of_a_title_name_or_agency_is_lost(cases):
    for number, (copy, _, pages) in enumerate(cases):
        typed = Counter()
        for position in organization_of(copy.content).walk():
            typed += Counter(position.title)
            typed += Counter("".join("".join(h.names) + h.agency for h in position.holders))
        assert not (typed - Counter(said(*pages))).keys() & set(TRACERS), f"case {number}"


def test_boxes_keep_apart_and_on_the_sheet_and_each_is_connected_to_command(contents):
    def touch(one, other):
        return all(one[axis] <= other[axis + 2] and other[axis] <= one[axis + 2] for axis in (0, 1))

    for content in contents:
        for chart in arrange(organization_of(content), Frame(0, 0, 7100, 4080), blank=False):
            boxes = [(at.left, at.top, at.right, at.bottom) for at, _ in chart.boxes]
            assert not any(touch(*pair) for pair in combinations(boxes, 2))
            assert all(box[0] >= 0 and box[2] <= 7100 and box[3] <= 4080 for box in boxes)
            lines = strokes(Page(0, 0, "", paths={"rule": chart.connectors, "frame": ""}))
            reached, apart = boxes[:1], boxes[1:] + lines
            for part in reached:
                reached += [other for other in apart if touch(part, other)]
                apart = [other for other in apart if not touch(part, other)]
            assert apart == []


@pytest.mark.parametrize("paper", PAPERS)
def test_five_branches_and_25_divisions_keep_each_name_whole_and_say_where_they_go_on(paper):
    pages = pages_of(chart_of(LARGE), paper)
    text = said(*pages).replace("- ", "-")
    for position in organization_of(LARGE).walk():
        for holder in position.holders:
            assert text.count(" / ".join(holder.names)) == 1
    assert len(pages) == {"letter": 2, "legal": 2, "tabloid": 1}[paper]
    for number, page in enumerate(pages, 1):
        onward = set(re.findall(r"Continued on page (\d+)", said(page)))
        assert onward == ({str(number + 1)} if number < len(pages) else set())
        assert (f"(continued from page {number - 1})" in said(page)) == (number > 1)


def test_a_division_on_a_later_sheet_stands_under_its_branch_again():
    *_, last = pages_of(chart_of(full(branches=1, divisions=60)))
    assert re.search(r"Branch 1 \(continued\) Division \d+", said(last))


def test_larger_paper_takes_larger_type():
    def size(paper):
        [page] = pages_of(chart_of(SAMPLE), paper)
        return next(text.size for text in page.texts if text.text == "Jo Lindqvist")

    assert 90 <= size("letter") < size("legal") <= size("tabloid")


def test_a_blank_chart_has_every_position_and_no_mark():
    [page] = pages_of(chart_of(ICS203.blank()))
    assert all(title in said(page) for title in ("Food Unit Leader", "Division/Group", "Liaison"))
    assert not re.search("DRAFT|Not filled", said(page))


def test_a_signed_chart_is_no_draft_and_does_not_take_the_iap_page_of_its_ics_203():
    [page] = pages_of(chart_of(SAMPLE, revision=2, approved=True))
    assert "Revision 2" in said(page)
    assert not re.search("DRAFT|IAP Page 3", said(page))


def assert_every_sheet_is_whole(sheets):
    for number, sheet in enumerate(sheets, 1):
        for words in (*ON_EVERY_SHEET, "DRAFT", f"ICS 207, Page {number} of {len(sheets)}"):
            assert words in sheet


@pytest.mark.parametrize("paper", ["letter", "tabloid"])
def test_each_engine_prints_the_chart_as_laid_out(engine, paper):
    copy = chart_of(LARGE)
    assert_every_sheet_is_whole(read_back(render_pdf([copy], engine, paper), copy, paper))


def test_a_browser_prints_the_chart_as_laid_out(print_page):
    copy = chart_of(LARGE)
    print_page.evaluate(DRAW, job_for(copy, "legal"))
    pdf = print_page.pdf(prefer_css_page_size=True)
    assert_every_sheet_is_whole(read_back(pdf, copy, "legal"))
