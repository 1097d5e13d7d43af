"""A large fire's ICS 220 in the wildfire layout, in FEMA's, and on the kneeboard card."""

import re
from dataclasses import replace

import pytest

from tests.printing.copies import BLANK, BY_RADIO, UNSIGNED, large_fire, made_up, sample_of
from tests.printing.pages import in_order, said
from webapp.ics.forms.ics220.sections import FREQUENCY_FUNCTIONS
from webapp.ics.values.channels import frequencies_in
from webapp.printing.views import pages_of

BOTH_LAYOUTS = pytest.mark.parametrize("layout", ["fema", "wildfire"])
FURTHER_TFR = {"number": "6/4420", "center": "N43 30.0 W122 10.0", "radius": "3 NM"}


def shaded(pages):
    """The words that stand on a grey ground."""
    return " ".join(
        text.text
        for page in pages
        for top, bottom in re.findall(r"M\d+ (\d+)H\d+V(\d+)", page.paths["shade"])
        for text in page.texts
        if int(top) < text.y < int(bottom)
    )


def assert_vital_facts_on(page, copy):
    content, first = copy.content, said(page)
    paths = ("hazards", "medevac", "extraction_request", "extraction.*.phone", "tfr.area")
    wanted = [content[path] for some in paths for path in content.expand(some)]
    wanted += [content[path] for path in content.expand("other_tfrs.*.center")]
    for row in content.expand("frequencies.*"):
        wanted += frequencies_in(content[f"{row}.am"] or content[f"{row}.fm"]).values()
    assert [words for words in wanted if words not in first] == []


@pytest.mark.parametrize("values", [{}, BY_RADIO, BY_RADIO | UNSIGNED])
def test_the_sample_takes_two_sheets_with_what_a_crew_needs_on_the_first(values):
    copy = large_fire(values)
    first, second = pages_of(copy)
    assert_vital_facts_on(first, copy)
    assert min(text.size for text in first.texts + second.texts) >= 80
    assert [text.size for text in first.texts if text.text == "170.0125"] == [90]
    assert all("built from a description" in said(page) for page in (first, second))
    assert "NWCG" not in said(first, second)


def test_more_frequencies_and_tfrs_push_the_remarks_overleaf_and_stay_on_the_first_sheet():
    more = [{"function": f"Tac {n}", "fm": f"151.{n}25"} for n in range(10, 28)]
    copy = large_fire(frequencies=more, other_tfrs=[FURTHER_TFR])
    first, *later = pages_of(copy)
    assert_vital_facts_on(first, copy)
    assert "Noa Pike" in said(*later)


def test_a_blank_wildfire_form_takes_two_sheets_and_other_forms_keep_femas_layout():
    assert len(pages_of(replace(BLANK, layout="wildfire"))) == 2
    other = sample_of("ics205")
    assert pages_of(replace(other, layout="wildfire")) == pages_of(other)


@BOTH_LAYOUTS
def test_closed_places_and_aircraft_that_cannot_fly_stand_out(layout):
    pages = pages_of(large_fire(layout=layout))
    assert (said(*pages).count("UNAVAILABLE"), said(*pages).count("CLOSED")) == (2, 1)
    assert all(words in shaded(pages) for words in ("N260UH", "Day off", "N412RK", "H-5 · CLOSED"))
    assert "N718HT" not in shaded(pages)


@pytest.mark.parametrize("sheet", [{}, {"layout": "fema"}, {"view": "kneeboard"}])
def test_a_medevac_aircraft_that_cannot_fly_is_marked_where_it_is_named(sheet):
    copy = replace(large_fire({"helicopters.h9.available": "OOS"}), **sheet)
    assert "UNAVAILABLE: H-7GC (OOS)" in said(pages_of(copy)[0])


def femas_frequencies(*names):
    """Block 8 on the first sheet, where the names follow FEMA's own seven, left unused."""
    rows = {f"f{n}": {"function": name} for n, name in enumerate(FREQUENCY_FUNCTIONS)}
    rows |= {f"x{n}": {"function": name, "am": f"12{n % 10}.025"} for n, name in enumerate(names)}
    first = said(pages_of(made_up("ics220", frequencies=rows))[0])
    return first.partition("8. Frequencies")[2].partition("7. Personnel")[0]


@pytest.mark.parametrize(
    ("slot", "names"),
    [
        (0, ["A/A (TFR)", "Air to air, fixed wing", "A/A FW", "Air Tactics"]),
        (1, ["A/A Rotor", "Rotor Victor", "A/A R/W", "Air-to-air helicopters"]),
        (2, ["A/G Primary", "AG 1", "A2G", "Air to Ground", "A/G Command"]),
        (3, ["CMD 9", "Command Net"]),
        (4, ["DECK", "Helibase deck"]),
        (5, ["TOLC", "Takeoff and landing"]),
        (6, ["Guard"]),
    ],
)
def test_a_frequency_lands_in_femas_row_under_its_own_name_too(slot, names):
    for name in names:
        block = femas_frequencies(name)
        assert f"{FREQUENCY_FUNCTIONS[slot]} · {name} 120.025" in block


def test_the_primary_takes_femas_row_and_a_name_that_says_no_wing_takes_none():
    block = femas_frequencies(
        "A/G Secondary", "A/G Primary", "A/A Briefing", "National Flight Following"
    )
    assert in_order(
        block, "Air/Ground · A/G Primary", "Air Guard", "A/G Secondary", "A/A Briefing", "National"
    )


def test_femas_blank_rows_give_way_before_a_frequency_goes_overleaf():
    block = femas_frequencies(*(f"Tac {n}" for n in range(15)))
    assert block.count(".025") == 15
    assert "Deck Coordinator" not in block


@pytest.mark.parametrize("sheet", [{}, {"layout": "fema"}, {"view": "kneeboard"}])
@pytest.mark.parametrize("key", ["area", "center"])
def test_a_polygon_is_never_a_center_point(sheet, key):
    corners = "N43 18.0 W122 46.0, N43 18.0 W122 30.0, N43 06.0 W122 32.0"
    first = said(pages_of(replace(large_fire({"tfr.area": "", f"tfr.{key}": corners}), **sheet))[0])
    assert re.search(f"Area:? {corners}", first)
    assert "Center" not in first


def test_the_card_of_a_large_fire_is_one_sheet_with_what_a_pilot_needs():
    copy = replace(large_fire(), view="kneeboard")
    (page,) = pages_of(copy)
    assert_vital_facts_on(page, copy)
    wanted = ("Cutoff 1944 Shutdown 2044", "24 hours", "3,900 ft", "H-5 · CLOSED", "Guy wires")
    assert [words for words in (*wanted, copy.content["remarks"]) if words not in said(page)] == []


@BOTH_LAYOUTS
def test_an_approval_by_voice_says_just_that_on_every_sheet(layout):
    spoken = (
        "Given by: Cass Ortega · Operations Section Chief",
        "How: radio · 08/13/2026 2030 · Recorded by: Morgan Vale",
    )
    unsigned = large_fire(BY_RADIO | UNSIGNED, layout)
    for sheet in map(said, pages_of(unsigned)):
        assert in_order(sheet, "Approved by voice · Not yet signed", *spoken)
        assert sheet.count("Signature:") == 1
        assert "Approved by:" not in sheet
    for sheet in map(said, pages_of(large_fire(BY_RADIO, layout))):
        assert in_order(sheet, "Approved by voice", *spoken, "Signature: Cass Ortega")
        assert "Not yet signed" not in sheet
    assert "Approved by voice (imported)" in said(*pages_of(replace(unsigned, imported=True)))
