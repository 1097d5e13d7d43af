"""What holds whatever people type, on the server and on the device."""

from collections import Counter
from dataclasses import asdict
from pathlib import Path
from random import Random

import pytest

from tests.printing.copies import BLANK, crowded, imported_sample, sample
from tests.printing.pages import assert_clear, ink_box, job_for, said
from tests.support.javascript import call_each
from webapp.ics.content import Content
from webapp.ics.copy import Copy
from webapp.ics.forms.ics220 import FREQUENCY_FUNCTIONS, ICS220
from webapp.printing.lines import advance
from webapp.printing.pdf import PAPERS
from webapp.printing.views import pages_of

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
)
# No label has these letters, so each one on paper came from a value.
TRACERS = "αβγδεζηθικλμνξοπρστυφχψω"


def random_copy(seed):
    random = Random(seed)
    rows = {key: [f"r{n}" for n in range(random.choice((0, 1, 4, 14)))] for key in ICS220.lists}
    content = Content(rows=rows)
    long_share = random.choice((0, 0.01, 0.05))
    for path, field in ICS220.walk(content):
        count = random.randint(30, 400) if random.random() < long_share else random.randint(0, 2)
        words = random.choices(WORDS + tuple(TRACERS), k=count)
        usual = {
            "choice": list(field.choices),
            "datetime": ["2026-08-14T06:00"],
            "drawing": ["", "M0 0L600 200 300 0"],
        }.get(field.type, FREQUENCY_FUNCTIONS if path.endswith("function") else ())
        typed = random.choice((" ", " ", "")).join(words)
        if field.type in ("flag", "drawing") or path.endswith(".role"):
            typed = random.choice(("", "yes"))
        content.values[path] = random.choice(usual) if usual and random.random() < 0.7 else typed
    flags = (random.random() < 0.5 for _ in range(2))
    return Copy(ICS220, content, random.choice((None, 1)), *flags), random.choice(list(PAPERS))


@pytest.fixture(scope="module")
def cases():
    known = [(copy, "letter") for copy in (BLANK, sample(), imported_sample(), crowded())]
    copies = known + [random_copy(seed) for seed in range(40)]
    return [(copy, paper, pages_of(copy, paper)) for copy, paper in copies]


def test_the_device_lays_out_exactly_as_the_server(cases):
    jobs = [[job_for(copy, paper)] for copy, paper, _ in cases]
    on_device = call_each(Path(__file__).with_name("lay_out.js"), "pagesOf", jobs)
    for number, ((_, _, pages), device_pages) in enumerate(zip(cases, on_device, strict=True)):
        assert device_pages == [asdict(page) for page in pages], f"case {number}"


def test_no_text_is_lost(cases):
    for number, (copy, _, pages) in enumerate(cases):
        # What every sheet repeats is counted once, or it could hide a loss elsewhere.
        on_sheets = [Counter(said(page)) for page in pages[:1]] + [
            Counter("".join(t.text for t in page.texts if 1010 < t.y < page.height - 930))
            for page in pages[1:]
        ]
        lost = Counter("".join(copy.content.values.values())) - sum(on_sheets, Counter())
        assert not lost.keys() & set(TRACERS), f"case {number}"


def test_nothing_overlaps_crosses_a_rule_or_is_under_seven_points(cases):
    for _, _, pages in cases:
        for page in pages[:4] + pages[4:][-1:]:
            assert min(text.size for text in page.texts) >= 70
            assert_clear(page, [(box_of(text), text.text) for text in page.texts])


def box_of(text):
    right = text.x + advance(text.text, text.bold) * text.size // 1000
    return ink_box(text.x, right, text.y, text.size)
