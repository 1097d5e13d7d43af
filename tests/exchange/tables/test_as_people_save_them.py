"""Files as editors and spreadsheets save them give what a clean one gives, or say why not."""

import csv
import io
import re

import pytest

from tests.support.tables import column, fixture, read, workbook
from webapp.exchange import UnreadableFile
from webapp.exchange.tables.damage import mended

CLEAN = {"aircraft.csv": "ics220", "bases.csv": "ics220", "channels.csv": "ics205"}
CLEAN |= {"contacts.csv": "ics205a", "isuite.csv": "ics211", "assignments.csv": "ics215"}


def written(table, **dialect):
    text = io.StringIO()
    csv.writer(text, **dialect).writerows(table)
    return text.getvalue()


def decimal_commas(table):
    return [[re.sub(r"^(-?\d+)\.(\d+)$", r"\1,\2", cell) for cell in row] for row in table]


WAYS = {
    "byte order mark": lambda t: written(t).encode("utf-8-sig"),
    "Excel's Unicode text": lambda t: written(t, delimiter="\t").encode("utf-16"),
    "UTF-16 unmarked": lambda t: written(t).encode("utf-16-be"),
    "Windows": lambda t: written(t).encode("cp1252"),
    "old Mac": lambda t: written(t, lineterminator="\r").encode("mac_roman"),
    "DOS": lambda t: written(t).encode("cp850") + b"\x1a",
    "European": lambda t: written(decimal_commas(t), delimiter=";"),
    "declared separator": lambda t: "sep=|\n" + written(t, delimiter="|"),
    "all quoted": lambda t: written(t, quoting=csv.QUOTE_ALL, lineterminator="\r\r\n"),
    "padded": lambda t: "\n".join(", ".join(f'"{cell}"' for cell in row) for row in t),
    "titles": lambda t: written([["Cedar Gulch, day shift"], ["Printed", "8/14/2026"], [], *t]),
    "gaps": lambda t: written([t[0], ["Day shift:"], t[1], [""] * 5, t[0], *t[2:], ["Total", "3"]]),
    "headings": lambda t: written([[f" {h.replace(' ', '  ')} " for h in t[0]], *t[1:]]),
    "moved over": lambda t: written([["", *row, ""] for row in t]),
}


@pytest.mark.parametrize("way", WAYS)
def test_a_file_saved_another_way_gives_the_same(way):
    for name, kind in CLEAN.items():
        table = list(csv.reader(io.StringIO(fixture(name).decode())))
        assert read(WAYS[way](table), kind).content == read(fixture(name), kind).content, name


@pytest.mark.parametrize("name", ["damaged.xlsx", "damaged.xls", "damaged.ods"])
def test_a_workbooks_numbers_dates_and_times_are_put_back(name):
    assert read(fixture(name), "ics220").content == read(fixture("aircraft.csv"), "ics220").content
    plan = read(fixture(name), "ics215")
    assert plan.content == read(fixture("assignments.csv"), "ics215").content
    assert plan.notes[1].startswith("Cell D2 of Plan: '2026-03-01' was made a date")


@pytest.mark.parametrize(
    ("value_type", "meant", "cells"),
    [
        ("time", "0800", ["0.333333333", "0,3333", '="0800"', "'0800"]),
        ("time", "0030", ["30", "30.0"]),
        ("time", "1430", ["1,430", "1430.00"]),
        ("time", "8:00", ["1/0/1900 8:00"]),
        ("phone", "5415550142", ["5415550142.0", "5.415550142E+09", "5,415,550,142"]),
        ("am", "122.900", ["122.9", "122,9", "1.229E+02", "122.900000000001"]),
        ("fm", "168.0500 N", ["168.05 n", "168,05N"]),
        ("contact", "168.6250", ["168.625", "168,625"]),
        ("tone", "123.0", ["123", "123,0", "123.00"]),
        ("date", "2026-08-14", ["46248", "2026-08-14 00:00"]),
        ("position", "-121.7542", ["(121.7542)", "121.7542-"]),
    ],
)
def test_damage_that_has_one_meaning_is_mended_without_a_word(value_type, meant, cells):
    assert {mended(cell, value_type) for cell in cells} == {(meant, "")}


@pytest.mark.parametrize("cell", ["1-Mar", "Mar-01", "3/1/2026", "2026-03-01", "46082"])
def test_a_count_that_became_a_date_is_put_back_with_a_note(cell):
    text, doubt = mended(cell, "count")
    assert (text, "read as 3/1" in doubt) == ("3/1", True)


def test_what_is_ambiguous_is_named_by_its_cell():
    incoming = read("Tail,Model,Start,Phone,Base\nN1AB,Bell 407,8,5.41556E+09,#REF!", "ics220")
    assert incoming.content.values == {
        f"helicopters.row1.{key}": text
        for key, text in {"n_number": "N1AB", "make_model": "Bell 407", "start": "8"}.items()
    }
    assert [note[:40] for note in sorted(incoming.notes)] == [
        "Cell C2: '8' stays as typed. Enter a tim",
        "Cell D2: '5.41556E+09' has lost its last",
        "Cell E2: '#REF!' is a spreadsheet's erro",
    ]


def test_a_columns_dates_say_whether_the_day_comes_first():
    heading = "Name;Check-in date\n"
    told = read(f"{heading}Al Roy;03/08/2026 07:15\nBo Li;14/08/2026", "ics211")
    assert column(told.content, "resources.*.check_in_date") == ["2026-08-03", "2026-08-14"]
    assert (told.content["resources.row1.check_in_time"], told.notes) == ("0715", [])
    assert read(f"{heading}Al Roy;03/08/2026", "ics211").notes == [
        "Cell B2: '03/08/2026' could have the day or the month first. Check it."
    ]


def test_a_row_that_an_unquoted_comma_has_shifted_is_not_guessed_at():
    incoming = read("Use,AM,Users\nAir/Air,122,925,All\nDeck,123.025,Crew", "ics220")
    assert column(incoming.content, "frequencies.*.am") == ["123.025"]
    assert incoming.notes[-1].startswith("Row 2 was left out: it has more cells than")


def test_an_open_quotation_mark_does_not_swallow_the_rows_below():
    with pytest.raises(UnreadableFile, match="Row 2 opens a quotation mark"):
        read('Name,Cell\n"Al Roy,5415550100\n"Li, Bo",5415550101', "ics205a")
    pasted = read('Name\tCell\n"Bud" Roy\t5415550100', "ics205a")
    assert column(pasted.content, "contacts.*.name") == ['"Bud" Roy']


def test_a_workbooks_error_cells_are_named():
    broken = workbook('<row r="1"><c r="B1" t="e"><v>#REF!</v></c></row>')
    assert "an error such as #REF!: B1" in read(broken, "ics215").notes[0]
