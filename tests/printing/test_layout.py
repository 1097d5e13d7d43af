import re
from dataclasses import replace

import pytest

from tests.printing.copies import BLANK, aircraft, crowded, imported_sample, sample
from tests.printing.pages import in_order, said, strokes
from webapp.ics.content import YES, Content
from webapp.ics.copy import Copy
from webapp.ics.forms import FORMS
from webapp.ics.forms.ics220 import FREQUENCY_FUNCTIONS
from webapp.printing.sheets import SHEETS
from webapp.printing.views import pages_of


def lines(copy):
    return [text.text for page in pages_of(copy) for text in page.texts]


@pytest.mark.parametrize("form", FORMS.values(), ids=list(FORMS))
def test_every_field_of_a_form_reaches_the_paper(form):
    empty = Content(rows={key: ["r"] for key in form.lists})
    fields = list(form.walk(empty))
    texts = [path for path, field in fields if field.type not in ("flag", "choice", "drawing")]
    values = {path: f"v{number}z" for number, path in enumerate(texts)}
    printed = said(*pages_of(Copy(form, empty.with_values(values))))
    assert [path for path, value in values.items() if value not in printed] == []

    for path, field in fields:
        settings = {"flag": ["", YES], "drawing": ["", "M1 1L9 9"]}.get(field.type, field.choices)
        each = [empty.with_values({"incident.name": "A", path: value}) for value in settings]
        # A row shows where it stands only once it has a value.
        each = [one.with_values({p: v for p, v in values.items() if ".r." in p}) for one in each]
        assert len({repr(pages_of(Copy(form, one))) for one in each}) == len(settings), path


def test_the_sample_takes_two_sheets_with_missions_and_bases_on_the_second():
    first, second = pages_of(sample())
    assert "Continued" not in said(first, second)
    assert in_order(said(first), "4. Remarks", "HAZARDS:", "MEDEVAC:", "Morning briefing")
    assert in_order(said(second), "12. Task", "Ridge Crew", "Bases and Helispots", "11. Prepared")


def test_a_blank_form_is_ruled_like_femas_and_is_no_draft():
    first, second = pages_of(BLANK)
    assert "DRAFT" not in said(first, second)

    def rules_across(page, top, bottom):
        wide = {s[1] for s in strokes(page) if s[2] - s[0] == 7200}
        return len([y for y in wide if top * 10 < y <= bottom * 10])

    assert rules_across(first, 410, 519) == 7
    assert rules_across(second, 150, 519) == 23


def test_only_an_approved_copy_lacks_the_draft_mark():
    assert "DRAFT" not in said(*pages_of(sample()))
    assert "Revision 3" in said(pages_of(sample())[1])
    assert all("DRAFT" in said(page) for page in pages_of(replace(sample(), approved=False)))


def test_an_imported_signature_approves_nothing():
    printed = said(*pages_of(replace(imported_sample(), approved=True)))
    assert "DRAFT" in printed
    assert "Signature: Jo Lindqvist (imported)" in printed


def test_a_typed_sunrise_overrides_the_computed_one():
    assert "3. Sunrise: 0609 Sunset: 2013" in said(*pages_of(sample()))
    assert "3. Sunrise: 0630 Sunset: 2013" in said(*pages_of(sample({"sunrise": "0630"})))


def test_femas_frequencies_keep_their_slots_and_others_follow():
    copy = sample({"frequencies.f3.function": "air-ground"}, frequencies=[{"function": "Tac 9"}])
    copy.content.rows["frequencies"] = ["more0", "f7", "f3", "f1"]
    functions = [name[:18] for name in FREQUENCY_FUNCTIONS]
    functions[2] = "air-ground"
    printed = said(pages_of(copy)[0]).partition("8. Frequencies")[2]
    assert in_order(printed, *functions, "Tac 9")


def test_bases_are_grouped_by_kind_and_one_of_no_known_kind_is_kept():
    bases = [{"kind": "barge", "name": "Odd"}, {"kind": "helibase", "name": "Second"}]
    printed = said(pages_of(sample(bases=bases))[1]).partition("Bases and")[2]
    assert in_order(printed, "Cedar Helibase", "Second", "H-1", "Pine Lake", "Juniper", "barge Odd")


def test_type_shrinks_before_a_block_continues():
    def size_of_remarks(words):
        pages = pages_of(sample({"remarks": "xyz " * words}))
        assert "Continued" not in said(*pages)
        return {text.size for text in pages[0].texts if "xyz" in text.text}

    assert [size_of_remarks(words) for words in (10, 70, 130)] == [{90}, {80}, {70}]


def test_each_continued_note_names_the_page_that_continues_its_block():
    pages = pages_of(crowded())
    printed = [said(page) for page in pages]
    for name in ("4. Remarks", "9. Fixed-Wing", "10. Helicopters"):
        number = int(re.search(r"Continued on page (\d+)", printed[0].partition(name)[2])[1])
        continuing = [n for n, text in enumerate(printed, 1) if f"{name} (continued)" in text]
        assert number == continuing[0]


def test_a_continued_list_repeats_its_headings_and_keeps_its_order():
    pages = pages_of(sample(helicopters=aircraft(60, 1), fixed_wing=aircraft(9, 2)))
    assert "9. Fixed-Wing (continued): Other Fixed-Wing Aircraft:" in said(pages[1])
    assert "10. Helicopters (continued): FAA N#" in said(pages[2])
    assert in_order(said(*pages), *(f"N1{number:02}QX" for number in range(60)))


def test_a_split_text_or_row_says_whose_rest_it_is():
    long = "words " * 1600
    assert "HAZARDS: (continued) words" in said(pages_of(sample({"hazards": long}))[1])
    assert "N164SK (continued)" in said(pages_of(sample({"helicopters.h1.remarks": long}))[1])


@pytest.mark.parametrize(
    "number", ["541-555-0101", "(541) 555-0101", "+1 541 555 0101", "Tx 165.2500", "N 44° 21.500'"]
)
def test_a_number_keeps_to_one_line_wherever_it_falls(number):
    for lead in range(45, 62):
        assert any(number in line for line in lines(sample({"remarks": f"{'x' * lead} {number}"})))


def test_a_pair_of_frequencies_too_wide_for_its_cell_breaks_between_them():
    assert {"151.1375/", "159.2250"} <= set(
        lines(sample({"frequencies.f3.fm": "151.1375/159.2250"}))
    )


def test_accents_are_composed_controls_show_and_nothing_reverses_a_frequency():
    typed = "Nguye\u0302\u0303n a\x00b \u202e123.025"
    assert "Nguyễn a\ufffdb 123.025" in lines(sample({"remarks": typed}))


def test_a_drawn_signature_stays_in_its_block():
    ink = pages_of(sample({"prepared_by.drawing": "M0 0L600 200"}))[0].paths["ink"]
    left, top, right, bottom = map(int, re.findall(r"\d+", ink))
    assert 360 < left < right < 3960
    assert 5190 < top < bottom < 5610
    assert right - left == 3 * (bottom - top)


@pytest.mark.parametrize("drawing", ['M0 0"/><image href="x', "M0 0L601 5", "L1 1", "M1 1C2 2 3 3"])
def test_a_damaged_drawing_is_named_and_not_drawn(drawing):
    page = pages_of(sample({"prepared_by.drawing": drawing}))[0]
    assert page.paths["ink"] == ""
    assert "(unreadable drawing)" in said(page)


def test_larger_paper_holds_more():
    assert len(pages_of(crowded(), "tabloid")) < len(pages_of(crowded(), "letter"))


def test_every_form_has_sheets():
    assert SHEETS.keys() == FORMS.keys()
