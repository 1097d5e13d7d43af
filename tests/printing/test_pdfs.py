"""PDFs from both engines and from Chromium, read back."""

from collections import Counter
from io import BytesIO

import pdfplumber
import pytest
from pypdf import PdfReader

from tests.printing.copies import BLANK, MARKUP, VIETNAMESE, crowded, sample
from tests.printing.pages import assert_clear, ink_box, job_for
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


def read_back(pdf, copy, paper="letter"):
    """Holds a PDF to the laid-out pages, and so to the other engines. Gives each page's text."""
    with pdfplumber.open(BytesIO(pdf)) as document:
        pairs = list(zip(document.pages, pages_of(copy, paper), strict=True))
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
        left, right = found[0]["x0"] * 10, found[-1]["x1"] * 10
        baseline = page.height - found[0]["matrix"][5] * 10
        assert (left, baseline) == pytest.approx((text.x, text.y), abs=2), text
        assert found[0]["size"] == pytest.approx(text.size / 10, abs=0.02), text
        assert found[0]["fontname"].endswith("Arimo-Bold" if text.bold else "Arimo-Regular")
        assert round(found[0]["size"], 1) >= 7
        boxes.append((ink_box(left, right, baseline, text.size), text.text))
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


@pytest.mark.parametrize("paper", ["legal", "tabloid"])
def test_an_engine_prints_on_larger_paper(engine, paper):
    read_back(render_pdf([BLANK], engine, paper), BLANK, paper)


def test_chromium_changes_paper(from_chromium):
    for paper in ("tabloid", "legal"):
        read_back(from_chromium(BLANK, paper), BLANK, paper)


def assert_collated(pdf):
    texts = [" ".join(page.extract_text().split()) for page in PdfReader(BytesIO(pdf)).pages]
    assert [text[text.index("ICS 220, Page") :][14:20] for text in texts] == [
        "1 of 2",
        "2 of 2",
    ] * 3


def test_an_engine_collates_copies(engine):
    assert_collated(render_pdf([BLANK] * 3, engine))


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
