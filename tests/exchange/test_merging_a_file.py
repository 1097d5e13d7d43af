"""Which of a form's rows a file means, and what it may change in them."""

import json

from tests.support.tables import column, methods, read, rows
from webapp.exchange.merging import merge, other_incident
from webapp.ics.content import Content
from webapp.ics.forms import FORMS

AIR = Content.of(
    {"incident.name": "Cedar Gulch", "period.from": "2026-08-14T06:00"}
    | {"personnel.aobd.name": "Al Roy", "personnel.aobd.phone": "541-555-0100"},
    helicopters={"h1": {"n_number": "N205HX", "call_sign": "H-5", "base": "H-1", "start": "0800"}},
    fixed_wing={"w1": {"n_number": "N690AT"}},
    frequencies={"f1": {"function": "Air/Ground", "fm": "166.6"}, "f2": {"function": "Deck"}},
)


def merged(text, present=AIR, kind="ics220", **options):
    return merge(read(text, kind), present, **options)


def form_file(**keys):
    return json.dumps({"form": "ics220", **keys})


def test_a_row_is_found_by_its_tail_and_an_empty_cell_erases_nothing():
    content = merged("Tail,Base,Start\nn-205hx,,0900\n690at,Redmond,").content
    assert content.rows == AIR.rows
    changes = {"helicopters.h1.start": "0900", "fixed_wing.w1.base": "Redmond"}
    assert content.values == AIR.values | changes


def test_another_tail_with_the_same_call_sign_is_another_aircraft():
    content = merged("Tail,Call sign\nN212AB,H-5").content
    assert column(content, "helicopters.*.n_number") == ["N205HX", "N212AB"]


def test_a_frequency_that_says_the_same_is_no_change_and_a_blank_row_is_filled():
    result = merged("Use,FM\nAir to Ground,166.6000\ndeck,163.1")
    assert (result.unchanged, result.content.rows) == (1, AIR.rows)
    assert result.content.values == AIR.values | {"frequencies.f2.fm": "163.1000"}


def test_the_forms_values_can_be_kept():
    result = merged("Tail,Start,Type\nN205HX,0900,Type 2", overwrite=False)
    assert result.content.values == AIR.values | {"helicopters.h1.type": "Type 2"}
    assert result.skipped == [
        "Helicopter N205HX: Start: '0900' was not taken, as the form has '0800'."
    ]


def test_a_person_is_found_under_another_spelling_and_a_cell_phone_stays_one():
    present = merged("Name,Cell\nAna Reyes,541-555-0160", Content(), "ics205a").content
    text = 'Name,Phone,Email\n"REYES, Ana Maria",5415550160,ana@example.org\nAl Reyes,5415550161,'
    assert methods(merged(text, present, "ics205a").content) == {
        "Ana Reyes": [("cell", "541-555-0160"), ("email", "ana@example.org")],
        "Al Reyes": [("phone", "541-555-0161")],
    }


def test_a_request_that_someone_else_has_filled_is_another_row():
    heading = "Request #,Name,Phone\n"
    present = merged(f"{heading}O-1,Al Roy,5415550100\nO-2,Bo Li,", Content(), "ics211").content
    content = merged(f'{heading}O-1,Ana Reyes,\nO-2,"Li, B.",5415550102', present, "ics211").content
    assert column(content, "resources.*.phone") == ["541-555-0100", "541-555-0102", ""]


def test_counts_and_branches_follow_the_rows_that_they_belong_to():
    present = Content.of(
        {},
        resources={"r1": {"name": "Crew"}, "r2": {"name": "Engine"}},
        assignments={"a1": {"division": "Division A"}},
    )
    content = merged("Division,ENGINE Req\nDiv. A,3", present, "ics215").content
    assert rows(content, "assignments") == [{"division": "Division A", "counts.r2.required": "3"}]
    present = Content.of({}, branches={"b7": {"name": "Branch I"}})
    content = merged("Division,Supervisor,Branch\nA,Al Roy,Branch 1", present, "ics203").content
    assert (column(content, "divisions.*.branch"), content.rows["branches"]) == (["b7"], ["b7"])


def test_ids_count_only_in_a_file_of_the_same_incident():
    renamed = [{"id": "h1", "n_number": "N205HZ"}]
    ours = merged(form_file(incident={"name": "Cedar Gulch Fire"}, helicopters=renamed)).content
    theirs = form_file(incident={"name": "Pine Ridge"}, helicopters=renamed)
    assert column(ours, "helicopters.*.n_number") == ["N205HZ"]
    assert column(merged(theirs).content, "helicopters.*.n_number") == ["N205HX", "N205HZ"]
    assert other_incident(read(theirs, "ics220").content, AIR) == "Pine Ridge"


def test_the_header_the_signatures_and_another_days_sunrise_are_not_taken():
    result = merged(
        form_file(
            incident={"number": "OR-1"},
            period={"from": "2026-08-13T06:00"},
            prepared_by={"name": "Bo Li", "signature": "Bo Li"},
            sunrise="0608",
            personnel={"aobd": {"name": "Bo Li"}},
        )
    )
    assert result.content.values == AIR.values | {"personnel.aobd.name": "Bo Li"}
    assert "belongs to another operational period" in result.skipped[0]
    assert "Phone stays 541-555-0100, although the name changes" in result.skipped[1]


def test_what_a_position_may_not_edit_is_left_out():
    text = form_file(
        hazards="Wires", bases=[{"id": "b1", "name": "H-2"}], frequencies=[{"am": "1"}]
    )
    result = merged(text, may_edit=lambda path: FORMS["ics220"].editor_position(["HEBM"], path))
    assert result.content.values == AIR.values | {"bases.b1.name": "H-2"}
    assert result.skipped == [
        "Your position may not edit: Hazards to personnel or aircraft; Frequency list."
    ]


CLOSED = Content.of(
    {"period.from": "2026-08-14T06:00", "conditions.air_medevac": "yes"},
    bases={"b1": {"kind": "helispot", "name": "H-1", "closed": "yes"}},
)


def point(**said):
    place = {"type": "Point", "coordinates": [-121.7, 44.3]}
    return json.dumps({"type": "Feature", "geometry": place, "properties": {"name": "H-1", **said}})


def test_a_file_that_says_so_reopens_a_helispot_and_a_silent_one_does_not():
    def closed(text, **options):
        content = merged(text, CLOSED, **options).content
        assert content.rows == CLOSED.rows
        return content["bases.b1.closed"]

    base = {"kind": "helispot", "name": "H-1"}
    for text in (
        "Helispot,Latitude,Longitude,Closed\nH-1,44.3,-121.7,No",
        "Helispot,Latitude,Longitude,Status\nH-1,44.3,-121.7,Open",
        "Helispot,Latitude,Longitude,Usable\nH-1,44.3,-121.7,yes",
        form_file(bases=[base | {"closed": False}]),
        point(status="Open"),
        point(closed="no"),
    ):
        assert (closed(text), closed(text, overwrite=False)) == ("", "yes"), text
    for text in (
        "Helispot,Latitude,Longitude\nH-1,44.3,-121.7",
        "Helispot,Latitude,Longitude,Closed\nH-1,44.3,-121.7,",
        "Helispot,Latitude,Longitude,Closed\nH-1,44.3,-121.7,-",
        "Helispot,Latitude,Longitude,Status\nH-1,44.3,-121.7,Open after 1400",
        "Helispot,Latitude,Longitude,Status,Remarks\nH-1,44.3,-121.7,Open,Do not land",
        form_file(bases=[base]),
        form_file(bases=[base | {"closed": False}], period={"from": "2026-08-13T06:00"}),
        point(),
    ):
        assert closed(text) == "yes", text


def test_a_box_outside_the_lists_is_unticked_too():
    content = merged(form_file(conditions={"air_medevac": False}), CLOSED).content
    assert content["conditions.air_medevac"] == ""
