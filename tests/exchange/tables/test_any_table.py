"""Exports come back unchanged, and whatever else comes gives a result or a clear refusal."""

import csv
import io
import struct
from contextlib import suppress
from zipfile import ZIP_DEFLATED, ZipFile

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.support.files import SAMPLES
from tests.support.tables import fixture, read, workbook
from webapp.exchange import UnreadableFile
from webapp.exchange.archives import open_zip
from webapp.exchange.form_file import read_form_file, respelled
from webapp.exchange.importing import OpenFile
from webapp.exchange.merging import merge
from webapp.exchange.tables.columns import ID, columns_of, guarded
from webapp.exchange.tables.shapes import SHAPES
from webapp.ics import limits
from webapp.ics.content import Content
from webapp.ics.forms import FORMS

SAMPLE_FILES = sorted(SAMPLES.glob("ics*.json"))
TRICKY = ("=1+1", "'=x", "-", "@a", "122.9", "0.5", "Total", "Prepared by", "#REF!", " a ", "3.0")
TEXTS = st.sampled_from(TRICKY) | st.text("aé1 ,;|\t\n\"'=.", max_size=8).map("x{}".format)
CELLS = st.sampled_from(
    [
        *TRICKY,
        "",
        "",
        "N205HX",
        "46248.5",
        "1-Mar",
        "9E+99",
        "14/08/2026",
        "Have",
        "split",
        "٣",
        "²",
    ]
) | st.text(max_size=6)


def exported(form, key, content, ids=True):
    columns = columns_of(form.lists[key], content)
    table = [[ID] * ids + [one.heading for one in columns]]
    for row in content.expand(f"{key}.*"):
        paths = (one.path_in(row, content) for one in columns)
        cells = [form.shown(path, content) if path else "" for path in paths]
        table.append([row.partition(".")[2]] * ids + cells)
    text = io.StringIO()
    csv.writer(text).writerows([map(guarded, row) for row in table])
    return text.getvalue()


@pytest.mark.parametrize("sample", SAMPLE_FILES, ids=lambda path: path.stem)
def test_each_list_of_each_sample_comes_back_unchanged(sample):
    copy, _ = read_form_file(sample.read_bytes())
    form, content = copy.form, copy.content
    for key in (key for key in form.lists if content.rows.get(key)):
        for ids in (True, False):
            text = exported(form, key, content, ids)
            back = read(text, form.kind)
            assert exported(form, key, back.content, ids) == text, key
            assert merge(back, content).content == content, key


@settings(derandomize=True, max_examples=60, deadline=None)
@given(st.data())
def test_any_text_in_an_export_comes_back_as_it_was(data):
    form = data.draw(st.sampled_from([form for form in FORMS.values() if form.lists]))
    key = data.draw(st.sampled_from([key for key in form.lists if "." not in key]))
    keys = [one.key for one in form.lists[key].fields if not (one.refers_to or one.choices)]
    row = st.dictionaries(st.sampled_from(keys), TEXTS, max_size=4)
    drawn = data.draw(st.lists(row, min_size=1, max_size=3))
    content = respelled(
        form, Content.of({}, **{key: {f"r{n}": r for n, r in enumerate(drawn)}}), []
    )
    assert read(exported(form, key, content), form.kind).content == content


def test_fields_outside_the_lists_come_as_a_table_of_two_columns():
    text = "Field,Value\nTFR number,6/0243\nHelibase Manager: Phone,'+44 20 7946 0000"
    assert read(text, "ics220").content.values == {
        "tfr.number": "6/0243",
        "personnel.hebm.phone": "+44 20 7946 0000",
    }


@settings(derandomize=True, max_examples=100, deadline=None)
@given(st.data())
def test_any_table_gives_a_refusal_or_a_form_that_a_second_import_leaves_alone(data):
    shape = data.draw(st.sampled_from(SHAPES))
    fields = data.draw(st.lists(st.sampled_from(shape.fields), min_size=1, max_size=7))
    table = data.draw(st.lists(st.lists(CELLS, max_size=7), max_size=5))
    text = io.StringIO()
    csv.writer(text).writerows([[one.label for one in fields], *table])
    with suppress(UnreadableFile):
        kind = shape.form.kind
        incoming = read(text.getvalue(), kind, {f"table0-{kind}": shape.key})
        once = merge(incoming, shape.form.blank()).content
        assert merge(incoming, once).content == once


@settings(derandomize=True, max_examples=100, deadline=None)
@given(st.integers(0, 250), st.integers(0, 9), st.binary(max_size=6))
def test_a_damaged_file_gives_a_form_or_a_refusal_in_words(place, cut, junk):
    clean = fixture("channels.csv")
    try:
        assert read(clean[:place] + junk + clean[place + cut :], "ics205").form.kind == "ics205"
    except UnreadableFile as refusal:
        assert len(str(refusal).split()) > 3


def zipped(size, declared=None):
    packed = io.BytesIO()
    with ZipFile(packed, "w", ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("content.xml", bytes(size))
    data = bytearray(packed.getvalue())
    if declared:
        struct.pack_into("<I", data, data.rindex(b"PK\x01\x02") + 24, declared)
    return bytes(data)


CELL = '<row r="{1}"><c r="{0}{1}"><v>1</v></c></row>'
REFUSALS = {
    "larger than 25 MB": lambda: bytes(limits.UPLOAD_BYTES + 1),
    "more than 20,000 rows": lambda: b"Name,Cell\n" + b"Al Roy,5415550100\n" * 30_000,
    "Cell B2 has 10,001 characters": lambda: b"Name,Cell\nAl," + b"5" * 10_001,
    "more than 2,500,000 cells": lambda: b"Name,Cell\n" + b"," * 3_000_000,
    "unpacks to more than 100 MB": lambda: zipped(10, declared=limits.UNPACKED_BYTES + 1),
    "cells very far apart": lambda: workbook(CELL.format("A", 1) + CELL.format("XFD", 2**20)),
    "XML entities": lambda: workbook("", '<!DOCTYPE worksheet [<!ENTITY a "aa">]>'),
    "32 levels deep": lambda: workbook("<a>" * 40 + "</a>" * 40),
    "cut short": lambda: fixture("damaged.xlsx")[:3000],
    "no spreadsheet, or it is damaged": lambda: fixture("damaged.xls")[:700],
    "XML or a web page": lambda: b"<html><table></table></html>",
    "Flight Following": lambda: b"<data><posList/></data>",
    "is empty": lambda: b" \n,,\n",
}


@pytest.mark.parametrize("cause", REFUSALS)
def test_a_file_beyond_a_limit_is_refused_with_the_cause(cause):
    with pytest.raises(UnreadableFile, match=cause):
        OpenFile(REFUSALS[cause]())


def test_a_zip_that_understates_its_size_is_refused():
    assert open_zip(zipped(5000)).read("content.xml") == bytes(5000)
    with pytest.raises(UnreadableFile, match="damaged"):
        open_zip(zipped(5000, declared=10))
