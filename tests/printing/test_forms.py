"""What each form's sheets say, and where. No engine is needed for this."""

import re
from dataclasses import replace

import pytest

from tests.printing.copies import (
    contacts,
    is_unprinted,
    made_up,
    sample_of,
    with_a_row_in_each_list,
    worksheet,
)
from tests.printing.pages import in_order, said
from webapp.ics.content import NO, YES
from webapp.ics.copy import Copy
from webapp.ics.forms import FORMS
from webapp.printing import fit_rows, placing
from webapp.printing.sheets import SHEETS, sheet_json
from webapp.printing.views import pages_of

EACH_FORM = pytest.mark.parametrize("form", FORMS.values(), ids=list(FORMS))
SETTINGS = {
    "flag": ("", YES),
    "switch": (NO, YES),
    "drawing": ("", "M1 1L9 9"),
    "reference": ("", "r"),
}


def printed(copy, paper="letter"):
    return said(*pages_of(copy, paper))


def changed(copy, values):
    return replace(copy, content=copy.content.with_values(values))


def test_every_form_has_sheets_and_the_device_learns_its_views():
    assert {kind for kind, sheets in SHEETS.items() if "" in sheets} == FORMS.keys()
    assert sheet_json("ics215")["views"] == {"orders": "Need to order list"}
    assert sheet_json("ics999") == {"sheets": {}, "views": {}}


@pytest.mark.parametrize(
    ("kind", "layout"), [*((kind, "fema") for kind in FORMS), ("ics220", "wildfire")]
)
def test_every_field_of_a_form_reaches_the_paper(kind, layout):
    form = FORMS[kind]
    empty = with_a_row_in_each_list(form)
    fields = {path: field for path, field in form.walk(empty) if not is_unprinted(form, path)}
    settings = {path: SETTINGS.get(field.type, field.choices) for path, field in fields.items()}
    values = {path: f"v{number}z" for number, path in enumerate(fields) if not settings[path]}
    on_paper = printed(Copy(form, empty.with_values(values), layout=layout))
    assert [path for path, value in values.items() if value not in on_paper] == []

    # A row shows where it stands only once it has a value.
    rows = empty.with_values({"incident.name": "A"} | {p: values[p] for p in values if ".r." in p})
    for path, choices in settings.items():
        copies = (Copy(form, rows.with_values({path: one}), layout=layout) for one in choices)
        looks = {repr(pages_of(copy)) for copy in copies}
        assert len(looks) == len(choices), path


@EACH_FORM
def test_a_blank_form_and_the_sample_take_as_few_sheets_as_femas(form):
    sheets = 2 if form.kind == "ics220" else 1
    blank = pages_of(Copy(form, form.blank()))
    assert len(blank) == sheets
    assert "DRAFT" not in said(*blank)
    assert blank[0].paths["ink"] == ""
    if not form.for_whole_incident:
        assert len(pages_of(sample_of(form.kind))) == sheets


def test_an_approval_that_femas_form_lacks_stands_only_where_it_was_given():
    copy = sample_of("ics203")
    assert "Approved by" not in printed(copy)
    approved = changed(copy, {"approved_by.name": "Ari Feld", "approved_by.drawing": "M0 0L9 9"})
    (page,) = pages_of(approved)
    assert in_order(said(page), "9. Prepared by", "Approved by: Name: Ari Feld")


def organization(branches, divisions):
    return made_up(
        "ics203",
        branches={f"b{n}": {"name": f"Br{n}", "director": f"Dir{n}"} for n in range(branches)},
        divisions={f"d{n}": {"name": f"Div{n:02}", "branch": b} for n, b in enumerate(divisions)},
    )


def test_divisions_follow_their_branch_and_those_without_one_come_first():
    on_paper = printed(organization(2, ["b1", "vanished", "b0", "", "b1"]))
    assert in_order(on_paper, "Div01", "Div03", "Br0", "Dir0", "Div02", "Br1", "Div00", "Div04")


def test_five_branches_and_25_divisions_fit_one_sheet_and_more_continue_under_their_branch():
    assert len(pages_of(organization(5, [f"b{n % 5}" for n in range(25)]))) == 1
    first, second = pages_of(organization(1, ["b0"] * 60))
    assert "Blocks 7 and 8 (continued): Branch Br0 Division/Group" in said(second)
    assert in_order(said(first, second), *(f"Div{n:02}" for n in range(60)))


def test_a_very_long_branch_name_is_not_repeated_for_ever():
    copy = changed(organization(1, ["b0"] * 80), {"branches.b0.name": "word " * 600})
    assert printed(copy).count("word") == 600


@pytest.mark.parametrize(
    ("placement", "before", "after"),
    [
        ("command_staff", "Liaison Officer", "4. Agency"),
        ("planning", "Demobilization Unit", "6. Logistics"),
        ("operations", "Staging Area", "Division/Group"),
        ("section", "Intelligence/Investigations Section", "9. Prepared"),
        ("", "Intelligence/Investigations Section", "9. Prepared"),
    ],
)
def test_intelligence_stands_in_its_chosen_place(placement, before, after):
    values = {"intelligence.placement": placement, "intelligence.lead": "Sleuth"}
    on_paper = printed(made_up("ics203", values))
    assert in_order(on_paper, before, "Sleuth", after)
    assert on_paper.count("Sleuth") == 1


def test_contacts_are_alphabetized_by_last_name_with_the_nameless_last():
    names = ["", "Al Zeta", "Zoe Ávila", "Moss, Bea"]
    rows = {f"c{n}": {"name": name, "position": f"Post{n}"} for n, name in enumerate(names)}
    assert in_order(printed(made_up("ics205a", contacts=rows)), "Post2", "Post3", "Post1", "Post0")


def test_a_contacts_methods_are_grouped_by_kind():
    typed = [("radio", "Deck"), ("cell", "111"), ("fax", "333"), ("cell", "222")]
    methods = {f"m{n}": {"kind": kind, "value": value} for n, (kind, value) in enumerate(typed)}
    copy = made_up("ics205a", contacts={"c": {}}, **{"contacts.c.methods": methods})
    assert "Cell: 111, 222 · Radio: Deck · Other: fax 333" in printed(copy)


def test_a_list_that_is_marked_as_not_sensitive_does_not_say_that_it_is():
    assert "Sensitive" in printed(contacts(1))
    assert "Sensitive" not in printed(changed(contacts(1), {"sensitive": NO}))


def test_each_of_1500_contacts_is_broken_into_lines_about_once(monkeypatch):
    rows = []
    set_row = fit_rows.set_row
    for module in (fit_rows, placing):
        monkeypatch.setattr(module, "set_row", lambda *row: rows.append(1) or set_row(*row))
    assert printed(contacts(1500)).count("Cell:") == 1500
    assert 1500 < len(rows) < 1800


def test_totals_stand_once_on_the_last_sheet_of_their_columns():
    sheets = [said(page) for page in pages_of(worksheet(10, 13))]
    assert [re.findall(r"See page (\d)", sheet)[:1] for sheet in sheets] == [["2"], [], ["4"], []]
    assert ["Required 10 10" in sheet for sheet in sheets] == [False, True, False, False]
    assert "Required 130 10 Single ST or TF" in sheets[3]


def test_singles_stand_above_teams_in_their_resources_column():
    (page,) = pages_of(worksheet(7, 3))
    heading, singles = (next(t for t in page.texts if t.text == s) for s in ("Engine02", "21"))
    teams = page.texts[page.texts.index(singles) + 1]
    assert heading.turned
    assert (teams.text, teams.y > singles.y) == ("7", True)
    assert all(abs(text.x - heading.x) < 110 for text in (singles, teams))


def test_what_a_narrow_cell_cannot_hold_goes_to_a_note():
    name = "Type 6 engine with a compressed air foam system and a crew of three"
    values = {"resources.r0.name": name, "assignments.a0.counts.r0.have": "ask Dispatch"}
    grid, notes = map(said, pages_of(changed(worksheet(1, 1), values)))
    assert in_order(grid, "*1", "1/1 *2 ?")
    assert f"*1 {name} *2 ask Dispatch" in notes


def test_the_orders_list_has_each_need_with_its_place_and_time():
    on_paper = printed(replace(sample_of("ics215"), view="orders"))
    assert "Type 3 Engine 0/1 Structure Group, Staging Area 0730" in on_paper
    assert "Helicopter" not in on_paper


def test_a_sheet_keeps_its_rows_under_a_second_view(monkeypatch):
    monkeypatch.setitem(SHEETS["ics215"], "wall", SHEETS["ics215"][""])
    copy = sample_of("ics215")
    assert pages_of(replace(copy, view="wall")) == pages_of(copy)


def test_objectives_are_numbered():
    copy = made_up("ics202", objectives={"b": {"text": "Hold"}, "a": {"text": "Mop up"}})
    assert "1. Hold 2. Mop up" in printed(copy)


def test_the_box_before_the_chosen_word_is_ticked_and_an_odd_choice_is_spelled_out():
    def words_after_ticks(choice):
        (page,) = pages_of(made_up("ics208", {"site_safety_plan.required": choice}))
        corners = re.findall(r"L(\d+) (\d+)M", page.paths["ink"])[:1]
        near = ((t, t.x - int(x), t.y - int(y)) for t in page.texts for x, y in corners)
        return [text.text for text, right, down in near if 0 < right < 60 and abs(down) < 30]

    assert [words_after_ticks(choice) for choice in ("yes", "no", "")] == [["Yes"], ["No"], []]
    assert "No pending" in printed(made_up("ics208", {"site_safety_plan.required": "pending"}))


def test_a_long_block_borrows_room_from_its_empty_neighbours_before_its_type_shrinks():
    (page,) = pages_of(made_up("ics204", {"instructions": "xyz\n" * 25}))
    assert [text.size for text in page.texts if text.text == "xyz"] == [90] * 25


def test_every_sheet_of_an_assignment_list_names_its_division():
    pages = pages_of(made_up("ics204", {"division": "Zulu", "work": "xyz\n" * 150}))
    assert len(pages) > 1
    assert all("Division/Group: Zulu" in said(page) for page in pages)


def test_the_roster_spells_dates_puts_remarks_last_and_grows_its_type_with_the_paper():
    rows = {
        "a": {"name": "Ana", "check_in_date": "2026-08-12", "remarks": "Late"},
        "b": {"name": "Bo"},
    }
    copy = made_up("ics211", resources=rows)
    assert in_order(printed(copy), "08/12/2026", "Bo", "Remarks: Ana Late")
    sheets = (pages_of(copy, paper)[0] for paper in ("letter", "tabloid"))
    assert [text.size for page in sheets for text in page.texts if text.text == "Bo"] == [70, 90]
