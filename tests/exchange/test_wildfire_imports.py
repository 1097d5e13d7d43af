"""A large fire's lists as people keep them, and what they do to a form that refers to its rows."""

import pytest

from tests.exchange.test_exports import export
from tests.support.files import WILDFIRE, read_wildfire
from tests.support.tables import column, read, rows
from webapp.exchange.exports import exports_of
from webapp.exchange.merging import merge
from webapp.ics.content import Content
from webapp.ics.forms.ics220 import ICS220

FIRE = read_wildfire().content
TYPED = {
    path: text
    for path, text in FIRE.values.items()
    if ICS220.pattern_of(path) in ICS220.typed_fields
}

# A table, the list that it fills, and the rows that it gives.
TABLES = [
    (
        "Tail,Type,Avail,Status,PIC,NVG\nN1AB,Type 2 helicopter,0800,Day off,Al Roy,Day only\n"
        "N2AB,Type 2 helicopter,0800,IA only,,X\nN3AB,Type 2 helicopter,0.33333,Available,,",
        "helicopters",
        [
            {"n_number": "N1AB", "available": "Day off", "pilot": "Al Roy"},
            {"n_number": "N2AB", "available": "0800, IA only", "night": "yes"},
            {"n_number": "N3AB", "available": "0800"},
        ],
    ),
    (
        "Registration,Call sign,Model\nFA3X7KMN9P,UR-42,Alta X\nUAS\n,UR-43,M600",
        "uas",
        [{"identifier": "FA3X7KMN9P", "call_sign": "UR-42"}, {"call_sign": "UR-43"}],
    ),
    (
        "Type,Call sign,Phone,Base\nMedivac,H-7GC,5415550150,Marmot HB\nShort haul / hoist,G 61,,",
        "extraction",
        [
            {"kind": "medevac", "aircraft": "H-7GC", "phone": "541-555-0150"},
            {"kind": "short_haul", "aircraft": "G 61"},
            {"kind": "hoist", "aircraft": "G 61"},
        ],
    ),
    (
        "Aircraft,Medevac,Short-haul,Hoist\nH-7GC,X,no,\nH-3SH,,250' line,N/A",
        "extraction",
        [
            {"kind": "medevac", "aircraft": "H-7GC"},
            {"kind": "short_haul", "aircraft": "H-3SH", "capabilities": "250' line"},
        ],
    ),
    (
        "Title,Name,Cell\nASGS,Lee Brandt,5415550102\nUAS leader,Noa Pike,5415550160",
        "other_personnel",
        [{"position": "UAS leader", "name": "Noa Pike", "phone": "541-555-0160"}],
    ),
    (
        "Name,Lat,Long,Elev (m),Type,Status\nH-1,43.2,-122.6,1000,2,Open\n"
        "H-5,43.1,-122.7,,,Closed - snags\nSling 4,43.3,-122.5,,,\nRidge tower,43.4,-122.4,,,\n"
        "H-9,43.5,-122.3,,,Proposed\nKnob,43.6,-122.2,,,",
        "bases",
        [
            {"kind": "helispot", "name": "H-1", "elevation": "3,281", "largest_type": "2"},
            {"kind": "helispot", "name": "H-5", "closed": "yes", "remarks": "Closed - snags"},
            {"kind": "sling_site", "name": "Sling 4"},
            {"kind": "hazard", "name": "Ridge tower"},
        ],
    ),
    (
        "Mission,Assigned aircraft,Time,Daily\nRecon,H-8HL,As needed,Standing\nCargo,H-5GC,1100,",
        "missions",
        [
            {"aircraft": "H-8HL", "start": "As needed", "standing": "yes"},
            {"aircraft": "H-5GC", "start": "1100"},
        ],
    ),
]


@pytest.mark.parametrize(("text", "key", "expected"), TABLES, ids=[key for _, key, _ in TABLES])
def test_a_table_is_read_by_the_headings_that_people_use(text, key, expected):
    incoming, asked = read(text, "ics220"), set().union(*expected)
    assert list(incoming.content.rows) == [key]
    found = [{k: v for k, v in row.items() if k in asked} for row in rows(incoming.content, key)]
    assert found == expected
    once = merge(incoming, FIRE).content
    assert merge(incoming, once).content == once


@pytest.mark.parametrize(
    ("text", "key"),
    [
        ("Call sign,Type,Base,Phone\nH-1AB,Medevac,Quill,\nH-2AB,Type 2,Quill,", "helicopters"),
        ("Tail,Model,Type,Base,Hoist\nN1AB,Bell 412,Type 2,Quill,X", "helicopters"),
        ("Type,Call sign,Base\nHoist,G 61,Salem\nNote: call dispatch first", "extraction"),
    ],
)
def test_a_fleet_and_an_extraction_grid_are_told_apart(text, key):
    assert list(read(text, "ics220").content.rows) == [key]


@pytest.mark.parametrize(
    ("title", "names"), [("Helispots", ["H-1", "Knob"]), ("Helispots and drop points", ["H-1"])]
)
def test_a_title_tells_the_kind_of_its_places_only_if_it_names_one(title, names):
    text = f"{title}\nName,Lat,Long,Elev\nH-1,43.2,-122.6,3 900\nKnob,43.6,-122.2,"
    content = read(text, "ics220").content
    assert column(content, "bases.*.name") == names
    assert column(content, "bases.*.elevation")[0] == "3,900"


def test_the_printed_positions_go_to_their_boxes_and_those_outside_aviation_only_if_chosen():
    text = "Title,Name,Cell\nASGS,Lee Brandt,5415550102\nUAS leader,Noa Pike,\nWeather,Al Roy,"
    for choices, further in (
        (None, ["Noa Pike"]),
        ({"table0-ics220": "ics220-other_personnel"}, ["Noa Pike", "Al Roy"]),
    ):
        content = read(text, "ics220", choices).content
        assert content["personnel.asgs.phone"] == "541-555-0102"
        assert column(content, "other_personnel.*.name") == further


@pytest.mark.parametrize("overwrite", [True, False])
def test_the_form_file_fills_a_blank_form_exactly_and_twice_changes_nothing(overwrite):
    incoming = read(WILDFIRE.read_bytes(), "ics220")
    once = merge(incoming, ICS220.blank(), overwrite=overwrite)
    assert (once.content.as_json(), once.skipped) == (Content(TYPED, FIRE.rows).as_json(), [])
    assert merge(incoming, once.content).content == once.content


def test_another_incidents_blank_form_gets_the_same_rows_and_only_once():
    incoming = read(WILDFIRE.read_bytes(), "ics220")
    once = merge(incoming, ICS220.blank().with_values({"incident.name": "Pine"})).content
    assert [rows(once, key) for key in FIRE.rows] == [rows(FIRE, key) for key in FIRE.rows]
    assert merge(incoming, once).content == once


def test_a_printed_row_that_is_in_use_is_not_taken_for_the_files_row_of_that_id():
    present = ICS220.blank().with_values({"frequencies.f3.fm": "166.6750"})
    present.values["frequencies.f4.fm"] = "170.4500"
    present.rows["bases"], present.values["bases.x.contact"] = ["x"], "Deck Coordinator"
    content = merge(read(WILDFIRE.read_bytes(), "ics220"), present).content
    listed = {
        row["function"]: row.get("am") or row.get("fm") for row in rows(content, "frequencies")
    }
    theirs = {row["function"]: row.get("am") or row.get("fm") for row in rows(FIRE, "frequencies")}
    assert listed == theirs | {"Air/Ground": "166.6750", "Deck Coordinator": None}
    assert content["bases.x.contact"] == "Deck Coordinator"


@pytest.mark.parametrize("name", [n for n in exports_of(ICS220) if n.endswith(("csv", "gpx"))])
def test_the_forms_own_export_adds_no_row_to_it(name):
    content = merge(read(export("ics220", FIRE, name), "ics220"), FIRE).content
    assert content.as_json()["rows"] == FIRE.rows
    assert column(content, "bases.*.contact") == column(FIRE, "bases.*.contact")


def changes_by(data, **options):
    result = merge(read(data, "ics220"), FIRE, **options)
    return {p: v for p, v in result.content.values.items() if v != FIRE[p]}, result.skipped


def test_references_follow_a_call_sign_that_an_import_changes():
    assert changes_by("Tail,Call sign\nN212GC,H-212")[0] == {
        "helicopters.h6.call_sign": "H-212",
        "ready_alert.new_incident": "H-212",
        "missions.m2.aircraft": "H-5GC, H-212",
    }


def test_a_reference_that_the_person_may_not_edit_is_named():
    changes, skipped = changes_by(
        "Tail,Call sign\nN212GC,H-212", may_edit=lambda p: "alert" not in p
    )
    assert "ready_alert.new_incident" not in changes
    assert skipped[0].startswith("New incident aircraft still says 'H-2GC'")


@pytest.mark.parametrize(
    ("path", "name", "reference", "becomes"),
    [
        ("bases.b6.name", "H-44", "missions.m3.to", "H-1, H-44"),
        ("frequencies.f2.function", "Rotor Victor", "helicopters.h1.contact", "Rotor Victor"),
    ],
)
def test_references_follow_a_row_that_was_renamed_in_its_export(path, name, reference, becomes):
    data = export("ics220", FIRE.with_values({path: name}), f"{path.partition('.')[0]}.csv")
    assert changes_by(data)[0][reference] == becomes


def test_a_copy_of_the_present_frequency_does_not_replace_the_reference_to_it():
    changes, _ = changes_by("Tail,Frequency\nN212GC,123.975\nN205GC,122.85")
    assert changes == {"helicopters.h5.contact": "122.850"}
