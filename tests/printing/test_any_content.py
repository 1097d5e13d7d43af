"""What holds whatever people type, on the server and on the device."""

import re
from collections import Counter
from dataclasses import replace
from pathlib import Path
from random import Random

import pytest

from tests.printing.copies import (
    BY_RADIO,
    UNSIGNED,
    crowded,
    imported_sample,
    is_unprinted,
    large_fire,
    sample_of,
)
from tests.printing.pages import assert_clear, box_of, job_for, said
from tests.support.javascript import call_each
from webapp.ics.content import Content
from webapp.ics.copy import Copy
from webapp.ics.forms import FORMS
from webapp.ics.forms.ics220.sections import FREQUENCY_FUNCTIONS, WILDFIRE_FUNCTIONS
from webapp.printing.pdf import PAPERS
from webapp.printing.sheets import SHEETS
from webapp.printing.views import DRAWN, pages_of

WORDS = (
    *("ridge", "Tx 110.9", "(541) 555-0101", "151.1375/159.2250", "N 44° 21.500'", "W" * 70, "·"),
    *(
        "Nguyễn",
        "q\u0323\u0307",
        "直升机",
        "🚁",
        "שלום",
        "\n",
        "\r\n\n",
        "\t",
        "\x00",
        "\u202e",
        "\xa0",
    ),
    "constructor",
    "☒",
)
# No label has these letters, so each one on paper came from a value.
TRACERS = "αβγδεζηθικλμνξοπρστυφχψω"
USUAL = {
    "datetime": ("2026-08-14T06:00",),
    "date": ("2026-08-14",),
    "count": ("", "2", "12/10", "999/999"),
    "drawing": ("", "yes", "M0 0L600 200 300 0"),
    "flag": ("", "yes"),
    "switch": ("", "yes", "no"),
    "reference": ("", "r0", "r1", "gone"),
}
UNSPELLED = ("drawing", "flag", "switch", "reference")
PLACING = (".role", ".placement")
"""These choices show by where something stands, not in words."""


def random_copy(form, seed):
    random = Random(seed)
    content = Content()
    for pattern in form.lists:
        for path in list(content.expand(pattern)):
            count = random.choice((0, 1, 3) if "." in path else (0, 1, 4, 14))
            content.rows[path] = [f"r{n}" for n in range(count)]
    long_share = random.choice((0, 0.01, 0.05)) / (4 if form.kind == "ics215" else 1)
    for path, field in form.walk(content):
        count = random.randint(30, 400) if random.random() < long_share else random.randint(0, 2)
        typed = random.choice((" ", " ", "")).join(random.choices(WORDS + tuple(TRACERS), k=count))
        usual = list(field.choices) or USUAL.get(field.type, ())
        if path.endswith("function"):
            usual = FREQUENCY_FUNCTIONS + WILDFIRE_FUNCTIONS
        only_usual = field.type in UNSPELLED or path.endswith(PLACING) or is_unprinted(form, path)
        if only_usual or (usual and random.random() < 0.7):
            typed = random.choice(usual)
        content.values[path] = typed
    flags = (random.random() < 0.4 for _ in range(3))
    return Copy(form, content, random.choice((None, 1)), *flags), random.choice(list(PAPERS))


def large_fires():
    changed = {
        "helicopters.h9.available": "OOS",
        "tfr.center": "43.1,-122.1 43.2,-122.1 43.2,-122.3",
    }
    for fire in (large_fire(), large_fire(layout="fema"), replace(large_fire(), view="kneeboard")):
        yield replace(fire, superseded=True, content=fire.content.with_values(BY_RADIO))
        spoken = fire.content.with_values(BY_RADIO | UNSIGNED | changed)
        yield replace(fire, content=spoken, imported=True, in_conflict=True)


@pytest.fixture(scope="module", params=list(FORMS))
def cases(request):
    form = FORMS[request.param]
    copies = [(Copy(form, form.blank()), "letter"), (sample_of(form.kind), "letter")]
    copies += [random_copy(form, seed) for seed in range(5)]
    if form.kind == "ics220":
        copies += [(imported_sample(), "letter"), (crowded(), "letter")]
    views = [view for view in SHEETS[form.kind] if view and view not in DRAWN]
    copies += [(replace(copy, view=view), paper) for view in views for copy, paper in copies[:5]]
    if form.kind == "ics220":
        copies += [(replace(copy, layout="wildfire"), paper) for copy, paper in copies[:9]]
        copies += [(copy, "letter") for copy in large_fires()]
    return [(copy, paper, pages_of(copy, paper)) for copy, paper in copies]


def test_the_device_lays_out_exactly_as_the_server(cases):
    jobs = [[job_for(copy, paper)] for copy, paper, _ in cases]
    on_device = call_each(Path(__file__).with_name("lay_out.js"), "pagesOf", jobs)
    for number, ((_, _, pages), device_pages) in enumerate(zip(cases, on_device, strict=True)):
        on_server = [vars(page) | {"texts": list(map(vars, page.texts))} for page in pages]
        assert device_pages == on_server, f"case {number}"


def test_no_text_is_lost(cases):
    for number, (copy, _, (first, *later)) in enumerate(cases):
        if copy.view:
            continue
        # What every sheet repeats is counted once, or it could hide a loss elsewhere.
        repeated = set(first.texts)
        texts = first.texts + [t for page in later for t in page.texts if t not in repeated]
        lost = Counter("".join(copy.content.values.values()))
        lost -= Counter("".join(text.text for text in texts))
        assert not lost.keys() & set(TRACERS), f"case {number}"


def test_whatever_continues_names_a_page_that_exists(cases):
    for _, _, pages in cases:
        named = set(map(int, re.findall(r"Continued on page (\d+)", said(*pages))))
        assert named <= set(range(1, len(pages) + 1))


def test_nothing_overlaps_crosses_a_rule_or_is_under_seven_points(cases):
    for _, _, pages in cases:
        for page in pages[:3] + pages[3:][-1:]:
            assert min(text.size for text in page.texts) >= 70
            assert_clear(page, [(box_of(text), text.text) for text in page.texts])
