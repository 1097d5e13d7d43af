"""A large fire's ICS 220 in other programs, and back."""

import csv
import json
from io import BytesIO, StringIO
from xml.etree.ElementTree import fromstring

import pytest
from docx import Document

from tests.exchange.test_exports import export, memories, parts_of, sheets_of
from tests.support.files import read_wildfire
from tests.support.tables import read, rows
from webapp.exchange.merging import merge
from webapp.ics.content import Content
from webapp.ics.copy import Copy, stamp_of
from webapp.ics.forms.ics220 import ICS220
from webapp.ics.values import coordinates_of

FIRE = read_wildfire().content
RETUNED = FIRE.with_values({"frequencies.f2.am": "122.850"})
SPOKEN = {"name": "Cass Ortega", "how": "By radio", "at": "2026-08-13T20:40"}
BY_VOICE = FIRE.with_values(
    {path: "" for path in FIRE.values if path.startswith("approved_by.")}
    | {f"voice_approval.{key}": text for key, text in SPOKEN.items()}
)


def written(name, content=FIRE):
    return export("ics220", content, name)


def paragraphs(content):
    body = Document(BytesIO(written("form.docx", content))).element.body
    return [paragraph.text for paragraph in body.xpath(".//w:p")]


@pytest.mark.parametrize("name", ["form.json", "form.xlsx"])
@pytest.mark.parametrize("content", [FIRE, BY_VOICE], ids=["signed", "by voice"])
def test_the_whole_form_comes_back_with_its_references(name, content):
    back = read(written(name, content), "ics220")
    assert (back.content.as_json(), back.notes) == (content.as_json(), [])
    assert back.content["helicopters.h1.contact"] == "A/A Rotor"


@pytest.mark.parametrize("key", FIRE.rows)
def test_each_list_comes_back_from_csv(key):
    back = read(written(f"{key}.csv"), "ics220")
    assert back.content.rows == {key: FIRE.rows[key]}
    assert (rows(back.content, key), back.notes) == (rows(FIRE, key), [])


def test_a_list_that_the_first_release_exported_keeps_its_row_ids():
    text = (
        "FAA N#,Call sign,Make/model,Category/kind/type,Base,Available,Start,Contact,Assignment,"
        "Departure,Arrival,Remarks,ID\nN1AB,,,Type 3,,,,,,,,,h7"
    )
    back = read(text, "ics220")
    assert back.content.values == {
        "helicopters.h7.n_number": "N1AB",
        "helicopters.h7.type": "Type 3",
    }
    assert back.notes == []


def test_every_file_shows_a_contacts_present_frequency_and_an_aircrafts_missions():
    contact, missions = "A/A Rotor: 122.850", "0830: Type 2, crew shuttle; 1100: Type 2, cargo"
    computed = json.loads(written("form.json", RETUNED))["computed"]
    assert computed["helicopters"]["h5"] == {"contact": contact, "missions": missions}
    table = csv.DictReader(StringIO(written("helicopters.csv", RETUNED).decode("utf-8-sig")))
    headings, *lines = sheets_of(written("form.xlsx", RETUNED))["Helicopters"][3:]
    for row in (list(table)[4], dict(zip(headings, lines[4], strict=True))):
        assert row["Contact"] == "A/A Rotor"
        assert (row["Contact in full (computed)"], row["Missions (computed)"]) == (
            contact,
            missions,
        )
    assert {contact, f"Missions: {missions}"} <= set(paragraphs(RETUNED))


def test_a_word_document_has_every_value_and_the_computed_times():
    text = "\n".join(paragraphs(FIRE))
    paths = (path for path, _ in ICS220.walk(FIRE) if FIRE[path])
    assert [path for path in paths if ICS220.shown(path, FIRE) not in text] == []
    assert f"Cutoff: {ICS220.computed(FIRE)['cutoff']}" in text
    assert text.index("Morgan Vale / Sam Ito") < text.index("Noa Pike")


def test_an_approval_by_voice_is_written_as_that_and_only_where_there_was_one():
    assert "voice_approval" not in json.loads(written("form.json"))
    assert json.loads(written("form.json", BY_VOICE))["voice_approval"] == SPOKEN
    for name in ("form.docx", "form.xlsx"):
        assert "by voice" not in "".join(parts_of(written(name)).values())
    said = paragraphs(BY_VOICE)
    start, end = said.index("Approved by"), said.index("Approved by voice")
    assert "Ortega" not in "".join(said[start:end])
    assert {"Name: Cass Ortega", "How: By radio"} <= set(said[end:])
    lines = sheets_of(written("form.xlsx", BY_VOICE))["ICS 220"]
    assert [line[1] for line in lines if line[2] == "Cass Ortega"] == ["Approved by voice: name"]


def test_an_imported_approval_by_voice_approves_nothing():
    incoming = read(written("form.json", BY_VOICE), "ics220")
    assert stamp_of(Copy(ICS220, incoming.content, imported=True)) == "DRAFT"
    taken = merge(incoming, ICS220.blank()).content
    assert [path for path in taken.values if "approv" in path] == []


def test_the_personnel_go_out_as_cards_with_each_phone_number():
    cards = written("personnel.vcf").decode().split("BEGIN:VCARD")[1:]
    assert len(cards) == 7
    assert "TEL;TYPE=VOICE:541-555-0103\r\nTEL;TYPE=VOICE:541-555-0104\r\n" in cards[2]
    assert {"FN:Noa Pike", "TITLE:UAS leader"} <= set(cards[6].split("\r\n"))


def test_words_between_a_contacts_two_numbers_stay_in_its_note():
    both = "541-555-0103 days, 541-555-0104 nights"
    methods = {"contacts.c.methods": {"m": {"kind": "cell", "value": both}}}
    card = export("ics205a", Content.of({}, contacts={"c": {}}, **methods), "contacts.vcf").decode()
    assert "TEL;TYPE=CELL:541-555-0103\r\nTEL;TYPE=CELL:541-555-0104\r\n" in card
    assert "NOTE:541-555-0103 days" in card


def test_chirp_gets_its_own_spelling_of_a_receive_tone_and_users_text_stays_guarded():
    [memory] = memories({"name": "->Tone", "rx_frequency": "154.4150 N", "rx_tone": "146.2"})
    assert [memory[key] for key in ("Tone", "CrossMode", "Name")] == ["Cross", "->Tone", "'->Tone"]


@pytest.mark.parametrize("name", ["bases.gpx", "bases.kml", "bases.geojson"])
def test_places_come_back_with_all_that_is_known_of_them(name):
    def placed(content):
        return [
            row | {"location": tuple(round(angle, 4) for angle in at)}
            for row in rows(content, "bases")
            if (at := coordinates_of(row["location"]))
        ]

    data = written(name)
    assert b"A/G Primary: A/G 24 168.6375" in data
    back = placed(read(data, "ics220").content)
    # H-2 has its elevation beside its coordinates.
    assert (back, len(back)) == (placed(FIRE.with_values({"bases.b4.elevation": "4,250"})), 13)


def test_a_hazard_and_a_closed_helispot_say_so_first_in_their_names():
    gpx, kml = (fromstring(written(f"bases.{end}")) for end in ("gpx", "kml"))
    features = json.loads(written("bases.geojson"))["features"]
    for names in (
        [name.text for name in gpx.iterfind("*/{*}name")],
        [name.text for name in kml.iterfind(".//{*}Placemark/{*}name")],
        [feature["properties"]["title"] for feature in features],
    ):
        assert {"H-4", "CLOSED H-5", "HAZARD Bald Butte tower", "TFR 6/4417"} <= set(names)
    closed = gpx.findall("{*}wpt")[6]
    assert [closed.findtext(f"{{*}}{tag}") for tag in ("ele", "sym", "cmt")] == [
        "908.3",
        "Restricted Area",
        "CLOSED, Helispot, 2,980 ft, largest Type 1, A/G Primary: A/G 24 168.6375, Snags falling",
    ]


def test_each_tfr_goes_out_as_its_shape_or_is_named():
    circle = {"number": "6/1", "center": "43.5, -122.5", "radius": "5 NM"}
    more = Content.of({}, other_tfrs={"a": circle, "b": {"number": "6/2"}})
    content, notes = Content(FIRE.values | more.values, FIRE.rows | more.rows), []
    features = json.loads(export("ics220", content, "bases.geojson", notes))["features"]
    polygon, ring = (feature["geometry"]["coordinates"][0] for feature in features[-2:])
    assert polygon[:2] == [[-122.766667, 43.3], [-122.783333, 43.116667]]
    assert (len(polygon), ring[0] == ring[-1]) == (6, True)
    assert ring[0] == pytest.approx([-122.5, 43.5 + 5 / 60], abs=0.001)
    assert notes[-1] == "'TFR 6/2' has no shape that can be read, and was left out."
