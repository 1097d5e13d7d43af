"""What people type into FEMA's forms, and what viewers make of the files."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pypdf import PdfWriter
from pypdf.generic import ByteStringObject, NameObject, StreamObject

from tests.support.fillable import box_at, fillable, pdf_dictionary, saved
from tests.support.reading import contacts, read, refusal, rows
from webapp.exchange.contact_methods import methods_in
from webapp.exchange.pdf import ics203, ics205, ics215, ics220
from webapp.ics.worksheet import totals

AIR, MISSIONS = ics220.SHEETS
CONTACTS, RADIO = ics205.SHEETS


def read_pages(*pages):
    return read(saved(fillable(*pages)), pages[0][0].kind)


@pytest.mark.parametrize(
    ("text", "aircraft"),
    [
        ("Air tactical, Commander 690B, N690AX, Juniper", [("N690AX", "Commander 690B", "")]),
        ("N690AX", [("N690AX", "", "")]),
        ("T-10 N471NA at Juniper", [("N471NA", "", "T-10 N471NA at Juniper")]),
        ("BAe-146, Type 1, N471NA, RDM", [("N471NA", "BAe-146", "BAe-146, Type 1, N471NA, RDM")]),
        ("N471NA\rC-GABC", [("N471NA", "", ""), ("C-GABC", "", "")]),
        ("N471NA or N472NA", [("", "", "N471NA or N472NA")]),
        ("Two SEATs\non order", [("", "", "Two SEATs\non order")]),
    ],
)
def test_a_fixed_wing_line_is_split_only_where_that_is_certain(text, aircraft):
    content, _ = read_pages((AIR, {"other.0.text": text}))
    assert rows(content, "fixed_wing", "n_number", "make_model", "remarks") == aircraft


@pytest.mark.parametrize(
    ("text", "methods"),
    [
        ("(541) 555-0101", [("phone", "(541) 555-0101")]),
        ("Cell: 541-555-0101; radio Command", [("cell", "541-555-0101"), ("radio", "Command")]),
        (
            "541-555-0101 (cell), a@example.org",
            [("cell", "541-555-0101"), ("email", "a@example.org")],
        ),
        ("C: 5415550101 Pager 5415550102", [("cell", "5415550101"), ("pager", "5415550102")]),
        (
            "Sat phone +8816 5550 0123 / 168.050",
            [("satellite", "+8816 5550 0123"), ("radio", "168.050")],
        ),
        ("Office 541-555-0101", [("phone", "541-555-0101 (office)")]),
        ("541-555-0101, ext. 4", [("phone", "541-555-0101, ext. 4")]),
        ("Radio 168.050, tone 110.9", [("radio", "168.050, tone 110.9")]),
        ("541-555-0101, nights only", [("other", "541-555-0101, nights only")]),
        ("Ask at the ICP", [("other", "Ask at the ICP")]),
    ],
)
def test_contact_methods_are_told_apart_only_where_that_is_certain(text, methods):
    assert methods_in(text) == methods


@settings(derandomize=True, max_examples=150, deadline=None)
@given(
    st.lists(
        st.sampled_from(
            ("cell", "Radio", "c", "home", "541-555-0101", "168.050", "a@b.org", "Pat", *" ,;/:()-")
        )
    ).map("".join)
)
def test_no_digit_or_unknown_word_of_a_contact_method_is_dropped(text):
    kept = "".join(value for _, value in methods_in(text))
    assert [*filter(str.isdigit, kept)] == [*filter(str.isdigit, text)]
    assert kept.count("Pat") == text.count("Pat")


def test_further_pages_add_rows_and_a_repeated_page_or_another_period_does_not():
    today = {"date_from": "8/14/2026", "time_from": "0600"}
    first = {
        **today,
        "helicopters.6.n_number": "N205HX",
        "remarks": "TFR # 6/0243",
        "sunset": "2013",
    }
    content, notes = read_pages(
        (AIR, first),
        (MISSIONS, {"missions.3.to": "H-1"}),
        (AIR, {**today, "helicopters.0.n_number": "N64SK", "remarks": "Wires", "sunset": "2014"}),
        (AIR, first),
        (AIR, {**today, "date_from": "8/15/2026", "helicopters.0.n_number": "N1"}),
    )
    assert rows(content, "helicopters", "n_number") == [("N205HX",), ("N64SK",)]
    assert rows(content, "missions", "to") == [("H-1",)]
    assert (content["remarks"], content["tfr.number"]) == ("TFR # 6/0243\nWires", "6/0243")
    assert "Page 3: Sunset is '2014' here. The earlier '2013' was kept." in notes
    assert "Page 4: This repeats" in notes
    assert "Page 5: This is for another period" in notes


def test_the_203_s_open_lines_are_read_by_what_they_hold():
    typed = {
        **{"commanders.0.label": "BLM", "commanders.0.name": "R. Achebe"},
        **{"commanders.1.label": "Assistant Safety Officer", "commanders.1.name": "T. Blum"},
        **{"branch0.2.left": "A", "branch0.2.right": "K. Oduya"},
        **{"branch1.0.left": "II", "branch1.0.right": "M. Ruiz", "branch1.2.left": "D"},
        **{"section.0.right": "J. Lindqvist", "section.2.left": "S. Noor"},
    }
    content, notes = read_pages((ics203.SHEET, typed))
    assert rows(content, "commanders", "name", "agency") == [("R. Achebe", "BLM")]
    assert rows(content, "technical_specialists", "name") == [("T. Blum",)]
    assert rows(content, "branches", "name", "director") == [("II", "M. Ruiz")]
    assert rows(content, "divisions", "name", "branch") == [("A", ""), ("D", "b1")]
    assert [content[f"operations.{k}"] for k in ("chief", "deputy")] == ["J. Lindqvist", "S. Noor"]
    assert "'Assistant Safety Officer' has no line of its own" in notes


def test_the_215_s_pages_share_resources_and_only_wrong_sums_are_noted():
    first = {"resources.0.0": "Engine", "required.0.0": "3/1", "have.0.0": "1", "need.0.0": "2/1"}
    second = {"resources.0.4": "engine", "required.2.4": "2", "need.2.4": "1", "singles.0.4": "5"}
    content, notes = read_pages(
        (ics215.SHEET, first | {"singles.0.0": "3", "teams.0.0": "1"}),
        (ics215.SHEET, second | {"teams.0.4": "1"}),
    )
    assert totals(content) == {"r1": {"required": "5/1", "have": "1", "need": "4/1"}}
    assert notes == (
        "Page 2: Need in line 3, column 5 is '1', but Required less Have is 2. Airboss shows 2."
    )


def test_values_are_found_wherever_a_viewer_keeps_them():
    writer = fillable((RADIO, {}))
    long_text = StreamObject()
    long_text.set_data("\ufeffRepeater on Peña Ridge".encode("utf-16-be"))
    stale = pdf_dictionary(V="Stale")
    for key, members in {
        "channels.0.name": {"Parent": pdf_dictionary(V="On the field")},
        "channels.1.name": {"Parent": stale, "V": "On the widget"},
        "channels.2.name": {"V": ByteStringObject("\ufeffPeña".encode())},
        "instructions": {"V": writer._add_object(long_text)},
        "prepared_by.signature": {"FT": "/Sig", "V": pdf_dictionary(Name="Sam Ito")},
    }.items():
        writer.add_annotation(0, box_at(*RADIO.spots[key], **members))
    writer.add_annotation(0, box_at(20, 20, V="Our own box"))
    writer.add_annotation(0, box_at(40, 20, Subtype="/FreeText", Contents="Typed over"))
    content, notes = read(saved(writer), "ics205")
    assert rows(content, "channels", "name") == [("On the field",), ("On the widget",), ("Peña",)]
    assert content["instructions"] == "Repeater on Peña Ridge"
    assert content["prepared_by.signature"] == "Sam Ito"
    assert "left out: 'Our own box', 'Typed over'" in notes


@pytest.mark.parametrize("algorithm", ["RC4-128", "AES-256"])
def test_an_owner_s_password_is_no_obstacle_and_one_to_open_it_is_named(algorithm):
    def locked(password):
        writer = fillable(
            (CONTACTS, {"contacts.0.name": "Peña", "contacts.1.methods": "c 5550101"})
        )
        writer.encrypt(password, "owner", algorithm=algorithm)
        return saved(writer)

    assert contacts(read(locked(""), "ics205a")[0]) == [
        ("Peña", "", []),
        ("", "", [("other", "c 5550101")]),
    ]
    assert "needs a password" in refusal(locked("secret"), "ics205a")


def test_a_pdf_that_cannot_be_read_says_what_it_is():
    writer = PdfWriter()
    page = writer.add_blank_page(612, 792)
    assert "is a scan" in refusal(saved(writer), "ics220")
    page[NameObject("/Resources")] = pdf_dictionary(Font=pdf_dictionary(F1=pdf_dictionary()))
    assert "flattened" in refusal(saved(writer), "ics220")
    blank = saved(fillable((RADIO, {})))
    assert "ICS 205 is blank" in refusal(blank, "ics205")
    assert "can be read as an ICS 205, but not as an ICS 220" in refusal(blank, "ics220")
    assert "cut short" in refusal(blank[:5000], "ics205")
