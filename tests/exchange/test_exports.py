"""What other programs find in the exported files."""

import csv
import json
from contextlib import suppress
from io import BytesIO, StringIO
from xml.etree.ElementTree import fromstring
from zipfile import ZipFile

import pytest
from docx import Document
from hypothesis import given, settings
from hypothesis import strategies as st
from python_calamine import CalamineWorkbook
from xlsxwriter import Workbook

from tests.support.files import outside_file, read_sample
from webapp.exchange import UnreadableFile
from webapp.exchange.exports import CannotExport, exports_of
from webapp.exchange.importing import OpenFile
from webapp.ics.content import Content
from webapp.ics.copy import Copy
from webapp.ics.forms import FORMS
from webapp.ics.forms.ics220.sections import PERSONNEL

FORMULAS = ["=1+1", "+1", "-1", "@SUM(A1)", "{=1}", "http://example.org"]


def sample(kind):
    return read_sample(kind).content


def export(kind, content, name, notes=None, **standing):
    copy = Copy(FORMS[kind], content, **standing)
    return exports_of(copy.form)[name].write(copy, [] if notes is None else notes)


def parts_of(data):
    archive = ZipFile(BytesIO(data))
    return {name: archive.read(name).decode() for name in archive.namelist() if ".xml" in name}


def sheets_of(data):
    book = CalamineWorkbook.from_filelike(BytesIO(data))
    return {name: book.get_sheet_by_name(name).to_python() for name in book.sheet_names}


def saved_again(sheets):
    stream = BytesIO()
    with Workbook(stream, {"in_memory": True}) as book:
        for name, lines in sheets.items():
            sheet = book.add_worksheet(name)
            for number, line in enumerate(lines):
                sheet.write_row(number, 0, line)
    return stream.getvalue()


def memories(*channels, notes=None):
    content = Content.of({}, channels={f"c{n}": row for n, row in enumerate(channels)})
    return list(csv.DictReader(StringIO(export("ics205", content, "chirp.csv", notes).decode())))


def test_formulas_and_figures_stay_text_in_a_workbook():
    texts = [*FORMULAS, "0800", "122.900", "3/1"]
    content = Content.of({}, missions={f"m{n}": {"function": t} for n, t in enumerate(texts)})
    data = export("ics220", content, "form.xlsx")
    assert [line[1] for line in sheets_of(data)["Missions"][4:]] == texts
    assert not any(
        "<f" in xml.replace("<fi", "") for n, xml in parts_of(data).items() if "sheet" in n
    )


def test_no_cell_of_a_csv_file_begins_a_formula():
    content = Content.of({}, resources={f"r{n}": {"name": t} for n, t in enumerate(FORMULAS)})
    for name in ("resources.csv", "assignments.csv"):
        lines = csv.reader(StringIO(export("ics215", content, name).decode("utf-8-sig")))
        cells = [cell for line in lines for cell in line]
        assert any(cell.startswith("'=1+1") for cell in cells)
        assert not any(cell.startswith(tuple("=+-@")) for cell in cells)


@pytest.mark.parametrize("kind", ["ics205a", "ics215", "ics220"])
def test_control_characters_break_no_format(kind):
    content = sample(kind)
    odd = "\0\x0b\x1b\r\ufffe<&]]>END:VCARD"
    places = {path: text for path, text in content.values.items() if path.endswith("location")}
    content = content.with_values({path: odd for path, _ in FORMS[kind].walk(content)} | places)
    for name in exports_of(FORMS[kind]):
        data, extension = export(kind, content, name), name.partition(".")[2]
        if extension in ("xlsx", "docx"):
            assert all(fromstring(xml).tag for xml in parts_of(data).values())
        elif extension in ("gpx", "kml"):
            assert "<&]]>" in "".join(fromstring(data).itertext())
        elif extension.endswith("json"):
            assert json.loads(data)
        else:
            assert b"\0" not in data
        if extension == "vcf":
            assert data.count(b"\nEND:VCARD") == len(content.rows.get("contacts", PERSONNEL))
            assert max(map(len, data.split(b"\r\n"))) <= 75


@pytest.mark.parametrize("name", ["form.xlsx", "form.docx", "contacts.vcf"])
def test_a_draft_and_a_sensitive_list_say_so(name):
    def text(content, **standing):
        data = export("ics205a", content, name, **standing)
        return "".join(parts_of(data).values()) if data[:2] == b"PK" else data.decode()

    draft = text(sample("ics205a")).replace("\r\n ", "")
    assert ("DRAFT" in draft, "not for public release" in draft) == (True, True)
    public = text(sample("ics205a").with_values({"sensitive": "no"}), revision=1, approved=True)
    assert "DRAFT" not in public
    assert public.count("not for public release") < draft.count("not for public release")


@pytest.mark.parametrize("kind", ["ics203", "ics205a", "ics206", "ics211", "ics215", "ics220"])
def test_a_word_document_has_every_value(kind):
    form, content = FORMS[kind], sample(kind)
    body = Document(BytesIO(export(kind, content, "form.docx"))).element.body
    text = "\n".join(paragraph.text for paragraph in body.xpath(".//w:p"))
    paths = (path for path, _ in form.walk(content) if content[path])
    assert [path for path in paths if form.shown(path, content) not in text] == []


def test_a_workbook_that_was_sorted_and_added_to_is_read_as_it_now_stands():
    content = sample("ics220")
    sheets = sheets_of(export("ics220", content, "form.xlsx"))
    lines = sheets["Helicopters"]
    added = {"n_number": "n7ab", "available": 1 / 3, "contact": 122.9}
    lines[4:] = [*lines[:3:-1], lines[4], [*(added.get(key, "") for key in lines[0]), "Stray"]]
    back = OpenFile(saved_again(sheets | {"Mine": [["Lunch"]]})).read("ics220")
    assert back.content.rows["helicopters"] == [*content.rows["helicopters"][::-1], "new1", "new2"]
    assert [back.content[f"helicopters.new2.{key}"] for key in added] == ["N7AB", "0800", "122.900"]
    assert ["'Mine'" in back.notes[0], "'Stray'" in back.notes[-1]] == [True, True]


def test_a_method_typed_into_a_workbook_joins_its_contact():
    sheets = sheets_of(export("ics205a", FORMS["ics205a"].blank(), "form.xlsx"))
    sheets["Contacts"].append(["", "Ana Reyes", "", "Cell", 5415550142])
    back = OpenFile(saved_again(sheets)).read("ics205a").content
    assert list(back.values.values()) == ["Ana Reyes", "cell", "541-555-0142"]


@settings(derandomize=True, deadline=None, database=None, max_examples=4)
@given(st.randoms(use_true_random=True), st.sampled_from(["ics203", "ics205a", "ics215"]))
def test_a_workbook_with_jumbled_hidden_cells_gives_a_form_or_a_clear_error(chance, kind):
    sheets = sheets_of(export(kind, sample(kind), "form.xlsx"))
    lines = [line for sheet in sheets.values() for line in sheet]
    texts = [cell for sheet in sheets.values() for cell in sheet[0]] + [line[0] for line in lines]
    for sheet in sheets.values():
        sheet[0][chance.randrange(len(sheet[0]))] = chance.choice([*texts, "*", "a.b.c.d", 5])
    for line in chance.sample(lines, 8):
        line[0] = chance.choice(texts)
    with suppress(UnreadableFile):
        back = OpenFile(saved_again(sheets)).read(kind)
        assert back.content.values.keys() <= dict(back.form.walk(back.content)).keys()


def test_a_workbook_is_read_only_as_its_own_form():
    file = OpenFile(export("ics205a", sample("ics205a"), "form.xlsx"))
    assert file.kinds == ("ics205a",)
    with pytest.raises(UnreadableFile, match="as an ICS 205A, but not as an ICS 220"):
        file.read("ics220")


def test_what_excel_would_cut_short_is_refused():
    with pytest.raises(CannotExport, match="32,767"):
        export("ics220", Content({"remarks": "x" * 40_000}), "form.xlsx")


def test_places_have_longitude_first_where_the_format_wants_it_and_a_note_names_the_rest():
    bases = {"a": {"name": "H-1", "location": "N 44° 30' W 121° 45'"}, "b": {"name": "Ridge"}}
    content, notes = Content.of({}, bases=bases), []
    [feature] = json.loads(export("ics220", content, "bases.geojson", notes))["features"]
    assert feature["geometry"]["coordinates"] == [-121.75, 44.5]
    assert notes == ["These have no coordinates, and were left out: 'Ridge'."]
    assert b">-121.750000,44.500000<" in export("ics220", content, "bases.kml")
    assert b'lat="44.500000" lon="-121.750000"' in export("ics220", content, "bases.gpx")


def test_air_guard_sends_its_tone_and_listens_with_none():
    [memory] = memories(FORMS["ics205"].lists["channels"].offers[0].values)
    keys = ("Frequency", "Duplex", "Tone", "rToneFreq", "Mode")
    assert [memory[key] for key in keys] == ["168.625000", "", "Tone", "110.9", "NFM"]


@pytest.mark.parametrize(
    ("change", "columns", "note"),
    [
        ({"rx_frequency": "Talkgroup 12"}, None, "left out"),
        ({"rx_frequency": "1686250"}, None, "left out"),
        ({"rx_frequency": "168.0500 or 168.2000"}, None, "left out"),
        ({"tx_frequency": ""}, {"Duplex": "off"}, "receive only"),
        ({"tx_tone": "$293", "mode": "D"}, {"Tone": "", "Mode": "P25"}, "TX tone '$293'"),
        ({"rx_tone": "111.9"}, {"Tone": ""}, "RX tone '111.9'"),
        ({"tx_frequency": "168.0500 W"}, {"Mode": "NFM"}, "narrowband"),
        ({"number": "1a", "rx_tone": "CSQ"}, {"Location": "1", "Tone": ""}, "count from 1"),
    ],
)
def test_what_chirp_cannot_hold_is_named(change, columns, note):
    usual = {"number": "4", "name": "TAC", "rx_frequency": "168.0500 N", "tx_frequency": "168.05 N"}
    notes = []
    found = [{key: one[key] for key in columns} for one in memories(usual | change, notes=notes)]
    assert found == ([columns] if columns else [])
    assert [note in one for one in notes] == [True]


def test_chirp_s_own_file_goes_in_and_out_with_the_same_tuning():
    data = outside_file("public-files/chirp-generic.csv")
    theirs = list(csv.DictReader(StringIO(data.decode())))
    content = OpenFile(data).read("ics205").content
    ours = list(csv.DictReader(StringIO(export("ics205", content, "chirp.csv").decode())))
    assert ours[0].keys() <= theirs[0].keys()
    keys = ("Location", "Frequency", "Mode")
    assert [[one[key] for key in keys] for one in ours] == [
        [o[key] for key in keys] for o in theirs
    ]


def test_a_worksheet_goes_out_with_its_needs_and_totals_and_comes_back_without():
    counts = {"counts.r.required": "5/2", "counts.r.have": "3/2"}
    assignments = {"a": counts, "b": {"counts.r.required": "1", "counts.r.have": "4"}}
    content = Content.of({}, resources={"r": {"name": "Crew"}}, assignments=assignments)
    data = export("ics215", content, "form.xlsx")
    sheets = sheets_of(data)
    needs = [line[-1] for line in sheets["Assignments"][3:]]
    assert needs == ["Crew: Need (computed)", "2", "0"]
    assert sheets["Resources"][4] == ["r", "Crew", "6/2", "7/2", "2"]
    back = OpenFile(data).read("ics215")
    assert (back.content.as_json(), list(back.notes)) == (content.as_json(), [])
    _, resources, listed, *_ = Document(BytesIO(export("ics215", content, "form.docx"))).tables
    assert [cell.text for cell in resources.rows[1].cells] == ["Crew", "6/2", "7/2", "2"]
    assert listed.rows[1].cells[-1].text == "Crew: Required 5/2, Have 3/2, Need 2"
