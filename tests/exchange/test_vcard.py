import pytest

from tests.support.files import outside_file
from tests.support.reading import FIXTURES, contacts, read, refusal

CARDS = (FIXTURES / "contacts.vcf").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("encoding", "line_end"), [("utf-8", "\n"), ("utf-16", "\r\n"), ("cp1252", "\r")]
)
def test_cards_of_each_version_become_contacts(encoding, line_end):
    content, _ = read(CARDS.replace("\n", line_end).encode(encoding), "ics205a")
    assert contacts(content) == [
        (
            "Luis Peña",
            "Air Support Group Supervisor",
            [("cell", "541-555-0102"), ("other", "Fax 541-555-0190")],
        ),
        (
            "Whitfield, Dana",
            "",
            [
                ("satellite", "+8816 5550 0123"),
                ("cell", "(541) 555-0101"),
                ("email", "dana@example.org"),
            ],
        ),
        (
            "Juniper Dispatch; Café",
            "Dispatch",
            [("phone", "+1-541-555-0111 x4"), ("pager", "541-555-0112")],
        ),
    ]


def test_spaces_after_a_soft_line_break_do_not_cut_a_name_short():
    content, _ = read(CARDS.replace("=\n", "= \t\n").encode(), "ics205a")
    assert content["contacts.c1.name"] == "Luis Peña"


def test_gmail_s_and_outlook_s_cards_are_read():
    gmail, _ = read(outside_file("public-files/contacts-gmail.vcf"), "ics205a")
    methods = [("email", "john.doe@ibm.com"), ("cell", "905-555-1234"), ("phone", "905-666-1234")]
    assert contacts(gmail) == [("Mr. John Richter, James Doe Sr.", "Money Counter", methods)]
    outlook, _ = read(outside_file("public-files/contacts-outlook.vcf"), "ics205a")
    methods = [
        ("phone", "(905) 555-1234"),
        ("phone", "(905) 666-1234"),
        ("email", "john.doe@ibm.cm"),
    ]
    assert contacts(outlook) == [("Mr. John Richter James Doe Sr.", "Money Counter", methods)]


def test_android_s_export_is_read_despite_its_damaged_photo():
    content, notes = read(outside_file("public-files/contacts-android.vcf"), "ics205a")
    read_in = contacts(content)
    assert [name.count("Ñ") for name, _, _ in read_in] == [0, 0, 5, 11, 4, 4]
    assert [len(methods) for _, _, methods in read_in] == [1, 1, 1, 4, 5, 2]
    assert read_in[5] == ("ÑÑÑÑ", "", [("cell", "55556666"), ("email", "henry@company.com")])
    assert "no name: 'john.doe@company.com', 'jane.doe@company.com'" in notes


def test_a_file_that_stops_within_a_phone_number_is_refused():
    assert "middle of a card" in refusal(CARDS[: CARDS.index("0112")].encode(), "ics205a")


def test_empty_cards_and_too_many_cards_are_refused():
    card = b"BEGIN:VCARD\nEND:VCARD\n"
    assert "no contact" in refusal(card, "ics205a")
    assert "over 200 names" in refusal(card.replace(b"END", b"TEL:1\n" * 201 + b"END"), "ics205a")
    assert "more than 20,000 rows" in refusal(card * 20_001, "ics205a")
