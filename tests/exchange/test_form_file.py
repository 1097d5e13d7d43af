"""Form files, as Airboss writes them and as people save them."""

import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.support.files import SAMPLES
from webapp.exchange import UnreadableFile
from webapp.exchange.form_file import read_form_file, write_form_file
from webapp.ics import limits, values
from webapp.ics.content import Content
from webapp.ics.copy import Copy
from webapp.ics.forms.ics220 import ICS220

SAMPLE = (SAMPLES / "ics220.json").read_text("utf-8")
WESTERN = SAMPLE.replace("ễ", "e").replace("–", "-")


def form_file(members):
    return f'{{"format": 1, "form": "ics220", {members}}}'.encode()


def content_of(data):
    return read_form_file(data)[0].content


@st.composite
def contents(draw):
    ids = st.lists(st.text("aZ09_-", min_size=1, max_size=3), max_size=3, unique=True)
    content = Content(rows={key: draw(ids) for key in ICS220.lists})
    fields = dict(ICS220.walk(content))
    texts = st.text() | st.sampled_from(["yes", "8 am", "5415550142", "44.5 -121.7", "M1 1", "0"])
    for path, text in draw(st.dictionaries(st.sampled_from(list(fields)), texts)).items():
        content.values[path] = values.read(fields[path], text).stored
    return content


def as_far_as(older, node):
    """Without the empty keys that an older file lacks."""
    if isinstance(node, list):
        return [as_far_as(*pair) for pair in zip(older, node, strict=True)]
    if isinstance(node, dict):
        return {k: as_far_as(older.get(k), v) for k, v in node.items() if v or k in older}
    return node


def test_the_sample_comes_back_with_the_same_keys_and_values():
    copy, notes = read_form_file(SAMPLE.encode())
    written = json.loads(write_form_file(copy))
    assert written.pop("computed") == {
        "sunrise": "0609",
        "sunset": "2013",
        "cutoff": "1943",
        "shutdown": "2043",
    }
    assert as_far_as(json.loads(SAMPLE), written) == json.loads(SAMPLE)
    assert (notes, copy.imported, copy.approved) == ([], True, False)


@settings(derandomize=True, deadline=None, max_examples=100, database=None)
@given(contents())
def test_any_content_survives_writing_and_reading(content):
    copy, notes = read_form_file(write_form_file(Copy(ICS220, content)).encode())
    assert (copy.content.as_json(), notes) == (content.as_json(), [])


def test_computed_times_are_not_read_as_typed_ones():
    assert content_of(form_file('"computed": {"sunrise": "0100"}')) == Content()


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
def test_every_unicode_encoding_reads_the_same(encoding):
    saved = SAMPLE.replace("\n", "\r\n").encode(encoding)
    assert read_form_file(saved) == read_form_file(SAMPLE.encode())


@pytest.mark.parametrize("code_page", ["cp1252", "mac_roman", "cp437"])
def test_a_code_page_is_read_with_a_note_of_the_words_to_check(code_page):
    copy, [note] = read_form_file(WESTERN.encode(code_page))
    assert copy.content == content_of(WESTERN.encode())
    assert "not UTF-8" in note
    assert "Peña" in note


def test_numbers_and_nulls_are_read_as_the_text_that_they_stand_for():
    members = """"sunrise": 600, "sunset": 20.10, "remarks": null, "personnel": null, "bases": null,
        "tfr": {"frequency": 122.900}, "conditions": {"air_medevac": 1, "known_hazards": "false"},
        "Fixed-Wing": [{"ID": 7, "Call Sign": 802}, null]"""
    assert content_of(form_file(members)) == Content(
        {
            "sunrise": "0600",
            "sunset": "2010",
            "tfr.frequency": "122.900",
            "conditions.air_medevac": "yes",
            "fixed_wing.7.call_sign": "802",
        },
        {"fixed_wing": ["7"]},
    )


def test_values_are_respelled_only_where_they_are_certain():
    row = '{"id": "a", "n_number": "n12o4", "start": "8 am", "remarks": " 8 am"}'
    stored = content_of(form_file(f'"helicopters": [{row}]')).values
    assert list(stored.values()) == ["n12o4", "0800", " 8 am"]


def test_rows_without_a_usable_id_are_kept_under_new_ones():
    rows = [{"to": "A"}, {"id": "m1", "to": "B"}, {"id": "m1", "to": "C"}, {"id": "a.b", "to": "D"}]
    copy, notes = read_form_file(form_file(f'"missions": {json.dumps(rows)}'))
    assert copy.content.rows == {"missions": ["m2", "m1", "m3", "m4"]}
    assert [copy.content[path] for path in copy.content.expand("missions.*.to")] == list("ABCD")
    assert len(notes) == 3
    assert notes[0] == "Row 1 of missions has no id. It is now m2."


def test_each_unknown_key_is_named_once():
    members = '"fuel\\u001b": {"a": 1}, "bases": [{"id": "a", "pad": 1}, {"id": "b", "pad": 2}]'
    assert read_form_file(form_file(members))[1] == [
        "The ICS 220 has no field 'fuel\\x1b'. It was left out.",
        "The ICS 220 has no field 'bases.*.pad'. It was left out.",
    ]


def test_a_file_at_the_limits_is_read_with_few_notes():
    rows = ",".join(["{}"] * limits.ROWS)
    copy, notes = read_form_file(form_file(f'"bases": [{rows}], "a": {"[" * 31}{"]" * 31}'))
    assert len(set(copy.content.rows["bases"])) == limits.ROWS
    assert notes[50:] == ["And 19,951 more notes."]


REFUSED = {
    "is empty": b" \n",
    "not text": b"%PDF-1.7\n\xe2\xe3\xcf\xd3",
    "not text, or it is damaged": SAMPLE.encode("utf-16")[:-1],
    "Line 5 has a damaged character": SAMPLE.encode().replace(b"Gulch", b"G\xfclch"),
    "encoding cannot be told": '{"form": "ics220", "remarks": "Пожар"}'.encode("cp1251"),
    "not valid JSON at line 2, column 8": b'{\n"form" "ics220"}',
    "one JSON object": b"[]",
    '"form" key must name': b'{"format": 1}',
    "holds the form 'ics999'": b'{"format": 1, "form": "ics999"}',
    "format 2, from a newer Airboss": b'{"format": 2, "form": "ics999"}',
    '"format" must be 1': b'{"format": true, "form": "ics220"}',
    "larger than 25 MB": b" " * (limits.UPLOAD_BYTES + 1),
    "more than 32 levels": form_file(f'"a": {"[" * 32}{"]" * 32}'),
    "nested more": b"[" * 100_000,
    "20,001 rows": form_file(f'"bases": [{"{}," * limits.ROWS}{{}}]'),
    "lone surrogate": form_file('"remarks": "\\ud83d"'),
    "NaN": form_file('"sunrise": NaN'),
    "'hazards' has two different values": form_file('"hazards": "Wires", "hazards": ""'),
    "'medevac' has two different values": form_file('"medevac": "Hoist", "Medevac": ""'),
    '"tfr.radius" has two different': form_file('"tfr": {"radius": "5"}, "tfr.radius": "7"'),
    "must stand in a row": form_file('"bases.b1.name": "H-1"'),
    '"tfr" must be an object': form_file('"tfr": "6/0417"'),
    '"bases" must be a list of rows': form_file('"bases": {"name": "H-1"}'),
    '"hazards" must be text in quotes, not a list': form_file('"hazards": ["Wires"]'),
    "not true or false": form_file('"prepared_by": {"signature": false}'),
}


@pytest.mark.parametrize("cause", REFUSED)
def test_an_unreadable_file_is_refused_with_its_cause(cause):
    with pytest.raises(UnreadableFile, match=cause):
        read_form_file(REFUSED[cause])
