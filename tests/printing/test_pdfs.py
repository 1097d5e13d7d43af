"""PDFs from both engines and from Chromium, read back."""

import re
from collections import Counter
from dataclasses import replace
from io import BytesIO

import pdfplumber
import pypdfium2
import pytest
import segno
from pypdf import PdfReader

from tests.printing.copies import (
    BLANK,
    MARKUP,
    VIETNAMESE,
    contacts,
    crowded,
    large_fire,
    sample,
    sample_of,
    worksheet,
)
from tests.printing.pages import assert_clear, box_of, ink_box, job_for
from webapp.printing import check_code
from webapp.printing.pdf import render_pdf
from webapp.printing.views import pages_of

ON_EVERY_SHEET = (
    *("1. Incident Name:", "Cedar Gulch", "2. Operational Period:", "Date From: 08/14/2026"),
    *("3. Sunrise: 0609", "11. Prepared by:", "Dana Whitfield", "Approved by:", "Revision 3"),
)
IN_NO_FONT = "\U0010fff0"
DRAW = """async (job) => {
  const { countSheets, drawSheets } = await import("/static/v1/js/printing/sheets.js");
  return [await drawSheets(document.querySelector("#sheets"), job), await countSheets(job)];
}"""


@pytest.fixture(scope="module")
def from_chromium(print_page):
    def printed(copy, paper="letter", copies=1):
        counts = print_page.evaluate(DRAW, job_for(copy, paper) | {"copies": copies})
        assert counts == [len(pages_of(copy, paper))] * 2
        return print_page.pdf(prefer_css_page_size=True)

    return printed


def read_back(pdf, copy, paper="letter", followed_by=()):
    """Holds a PDF to the laid-out pages, and so to the other engines. Gives each page's text."""
    with pdfplumber.open(BytesIO(pdf)) as document:
        pages = [page for each in (copy, *followed_by) for page in pages_of(each, paper)]
        pairs = list(zip(document.pages, pages, strict=True))
        for printed, page in pairs:
            assert (printed.width * 10, printed.height * 10) == (page.width, page.height)
            assert_letters_stand_as_laid_out(printed, page)
        return [" ".join(printed.extract_text(x_tolerance=1.5).split()) for printed, _ in pairs]


def assert_letters_stand_as_laid_out(printed, page):
    letters = iter(letter for letter in printed.chars if letter["text"].strip())
    boxes = []
    for text in page.texts:
        wanted = text.text.replace(" ", "")
        found = [next(letters) for _ in wanted]
        assert "".join(letter["text"] for letter in found) == wanted
        _, upwards, _, _, x, y = found[0]["matrix"]
        x, y = x * 10, page.height - y * 10
        size = found[0]["width" if text.turned else "height"] * 10
        assert (x, y) == pytest.approx((text.x, text.y), abs=2), text
        assert (upwards > 0.001) == text.turned, text
        assert size == pytest.approx(text.size, abs=0.2), text
        assert found[0]["fontname"].endswith("Arimo-Bold" if text.bold else "Arimo-Regular")
        assert round(size) >= 70
        box = box_of(text) if text.turned else ink_box(x, found[-1]["x1"] * 10, y, text.size)
        boxes.append((box, text.text))
    assert next(letters, None) is None
    assert_clear(page, boxes)


def assert_sample(pdf):
    first, second = read_back(pdf, sample())
    assert "Mai Nguyễn" in first
    assert "Luis Peña" in first
    assert "ICS 220, Page 2 of 2" in second
    assert "DRAFT" not in first + second


def assert_crowded(pdf):
    copy = crowded()
    sheets = read_back(pdf, copy)
    assert len(copy.content.rows["helicopters"]) == 45
    assert len(copy.content["remarks"]) == 4000
    for number, sheet in enumerate(sheets, 1):
        wanted = (*ON_EVERY_SHEET, "DRAFT", f"ICS 220, Page {number} of {len(sheets)}")
        assert [words for words in wanted if words not in sheet] == []
    found = Counter(" ".join(sheets).split())
    for pattern in ("remarks", "helicopters.*.n_number", "helicopters.*.remarks"):
        typed = " ".join(copy.content[path] for path in copy.content.expand(pattern))
        assert not Counter(typed.split()) - found
    assert VIETNAMESE in sheets[0]
    assert set(MARKUP.split()) <= found.keys()


def test_an_engine_prints_the_sample(engine):
    assert_sample(render_pdf([sample()], engine))


def test_chromium_prints_the_sample(from_chromium):
    assert_sample(from_chromium(sample()))


def test_an_engine_prints_a_crowded_form_whole(engine):
    assert_crowded(render_pdf([crowded()], engine))


def test_chromium_prints_a_crowded_form_whole(from_chromium):
    assert_crowded(from_chromium(crowded()))


def test_an_engine_prints_a_large_fire_in_both_layouts(engine):
    wildfire, fema = large_fire(), large_fire(layout="fema")
    first, _, femas_first, *_ = read_back(
        render_pdf([wildfire, fema], engine), wildfire, followed_by=[fema]
    )
    assert "Command 170.0125 131.8 165.2500 131.8 FM CMD 9" in first
    assert "168.6375" in femas_first


def test_chromium_prints_the_wildfire_layout(from_chromium):
    assert len(read_back(from_chromium(large_fire()), large_fire())) == 2


def test_an_engine_prints_on_11_by_17(engine):
    copy = sample_of("ics215")
    read_back(render_pdf([copy], engine, "tabloid"), copy, "tabloid")


def test_an_engine_prints_upright_and_landscape_forms_in_one_pdf(engine):
    first, *more = sample_of("ics206"), sample_of("ics215"), replace(sample(), view="kneeboard")
    read_back(render_pdf([first, *more], engine, "legal"), first, "legal", followed_by=more)


def test_chromium_changes_paper_and_turns_headings(from_chromium):
    for copy, paper in ((sample_of("ics203"), "legal"), (sample_of("ics215"), "tabloid")):
        read_back(from_chromium(copy, paper), copy, paper)


def texts_in(pdf):
    """Quicker than `read_back`, for many sheets."""
    with pypdfium2.PdfDocument(pdf) as document:
        return [" ".join(page.get_textpage().get_text_range().split()) for page in document]


def test_300_contacts_read_back_in_order_and_every_sheet_says_that_they_are_sensitive(engine):
    sheets = texts_in(render_pdf([contacts(300)], engine))
    assert all("Sensitive: not for public release" in sheet for sheet in sheets)
    row = r"Post(\d+) Pat Last(\d+) Cell: 541-555-(\d+) · Radio: Tac(\d+)"
    assert re.findall(row, " ".join(sheets)) == [(f"{n:04}",) * 4 for n in range(300)]


def test_40_divisions_by_24_resources_read_back_with_their_totals(engine):
    sheets = texts_in(render_pdf([worksheet(40, 24)], engine))
    half = len(sheets) // 2
    for columns, part in ((range(12), sheets[:half]), (range(12, 24), sheets[half:])):
        for sheet in part:
            assert re.findall(r"Engine ?(\d\d)", sheet) == [f"{c:02}" for c in columns]
        assert re.findall(r"Div(\d+)", " ".join(part)) == [f"{n:02}" for n in range(40)]
        cells = " ".join(f"{c + 1}/1 1 {c}/1" for c in columns)
        assert " ".join(part).count(cells) == 40
        assert "Required " + " ".join(f"{40 * (c + 1)} 40" for c in columns) in part[-1]
        assert "on Hand " + " ".join("40" for _ in columns) in part[-1]
        assert "To Order " + " ".join(f"{40 * c} 40" for c in columns) in part[-1]


def test_each_sheet_carries_the_check_code_square_for_square(engine):
    url = "https://airboss.local:8443/check/3q2-7wE9rT1yU5iO0pAsDf"
    copy = replace(sample(), check_url=url, superseded=True)
    pdf = render_pdf([copy], engine)
    wanted = [list(row) for row in segno.make_qr(url).matrix]
    middles = [check_code.SIDE * (n + 0.5) / len(wanted) for n in range(len(wanted))]
    left, top = 7920 - check_code.MARGIN - check_code.SIDE, check_code.TOP
    with pypdfium2.PdfDocument(pdf) as document:
        for page in document:
            # At 300 dots an inch, as an office printer has it.
            picture = page.render(scale=300 / 72, grayscale=True).to_pil()
            dots = [[((left + x) / 2.4, (top + y) / 2.4) for x in middles] for y in middles]
            assert [[picture.getpixel(dot) < 128 for dot in row] for row in dots] == wanted
    for page in pages_of(copy):
        square = (left - 40, top, left + check_code.SIDE, top + check_code.SIDE)
        assert_clear(page, [(square, "code"), *((box_of(t), t.text) for t in page.texts)])


def assert_collated(pdf):
    texts = [" ".join(page.extract_text().split()) for page in PdfReader(BytesIO(pdf)).pages]
    assert [text[text.index("ICS 220, Page") :][14:20] for text in texts] == [
        "1 of 2",
        "2 of 2",
    ] * 3


def test_chromium_collates_copies(from_chromium):
    assert_collated(from_chromium(BLANK, copies=3))


def test_sheets_fit_a_phone_and_stay_black_on_white_in_a_dark_theme(print_page):
    print_page.evaluate(DRAW, job_for(crowded()))
    seen = print_page.evaluate("""() => [
      document.documentElement.scrollWidth,
      getComputedStyle(document.querySelector(".sheet")).backgroundColor,
      getComputedStyle(document.querySelector(".sheet text")).fill,
      document.querySelectorAll("#sheets :not(svg, path, text)").length,
    ]""")
    assert seen == [390, "rgb(255, 255, 255)", "rgb(0, 0, 0)", 0]


def assert_marked(print_as_pdf):
    copy = sample({"remarks": IN_NO_FONT})
    text = next(text for text in pages_of(copy)[0].texts if text.text == IN_NO_FONT)
    place = [at / 10 for at in ink_box(text.x, text.x + text.size, text.y, text.size)]
    with pdfplumber.open(BytesIO(print_as_pdf(copy))) as document:
        picture = document.pages[0].crop(place).to_image(resolution=144).original
    assert picture.convert("L").getextrema()[0] < 128


def test_an_engine_marks_a_letter_that_no_font_has(engine):
    assert_marked(lambda copy: render_pdf([copy], engine))


def test_chromium_marks_a_letter_that_no_font_has(from_chromium):
    assert_marked(from_chromium)
