"""The ICS 220's sheets, and with them what all sheets share."""

import re
from dataclasses import replace

import pytest

from tests.printing.copies import BLANK, aircraft, crowded, imported_sample, sample
from tests.printing.pages import box_of, in_order, said, strokes
from webapp.ics.forms.ics220.sections import FREQUENCY_FUNCTIONS
from webapp.printing.views import pages_of


def lines(copy):
    return [text.text for page in pages_of(copy) for text in page.texts]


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
    for lead in range(45, 62, 2):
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


def test_a_superseded_copy_says_so_where_a_draft_would():
    draft, old = (pages_of(replace(sample(), approved=False, superseded=s)) for s in (False, True))
    for was, page in zip(draft, old, strict=True):
        assert said(page).count("SUPERSEDED") == said(was).count("DRAFT") == 3
        assert "DRAFT" not in said(page)


def test_a_typed_iap_page_runs_on_only_if_it_is_a_number():
    def iap_pages(typed):
        pages = pages_of(sample({"iap_page": typed}))
        return [re.search(r"IAP Page (\S+)", said(page))[1] for page in pages]

    assert iap_pages("9") == iap_pages("IAP Page 9") == iap_pages("page 9") == ["9", "10"]
    assert iap_pages("9a") == ["9a", "9a"]


def test_the_kneeboard_card_is_one_sheet_in_large_type_with_nothing_on_the_fold():
    (page,) = pages_of(replace(sample(), view="kneeboard"), "tabloid")
    assert (page.width, page.height) == (7920, 6120)
    for fact in ("power lines", "Hoist", "N412MV", "6/0417", "122.925", "H-1", "0609", "2013"):
        assert min(text.size for text in page.texts if fact in text.text) >= 120, fact
    assert not [box for box in map(box_of, page.texts) if box[0] < 4100 and box[2] > 3820]


def test_a_kneeboard_card_drops_unused_frequencies_and_continues_what_cannot_fit():
    spots = [{"kind": "helispot", "name": f"Spot{number:02}"} for number in range(30)]
    copy = sample({"frequencies.f5.fm": ""}, bases=spots)
    first, *more = pages_of(replace(copy, view="kneeboard"))
    assert "Deck Coordinator" not in said(first)
    assert "Continued on page 2" in said(first)
    assert in_order(said(first, *more), *(spot["name"] for spot in spots))
