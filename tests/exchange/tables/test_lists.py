"""Each kind of table, with the values that it must give."""

import pytest

from tests.support.files import outside_file
from tests.support.tables import column, fixture, methods, read, rows
from webapp.exchange import UnreadableFile
from webapp.exchange.importing import OpenFile

TUNING = ("rx_frequency", "rx_tone", "tx_frequency", "tx_tone")


def public(name):
    return outside_file(f"public-files/{name}")


def tunings(content):
    found = rows(content, "channels")
    return {row["name"]: tuple(row.get(key, "") for key in TUNING) for row in found}


@pytest.mark.parametrize(
    ("name", "kind"),
    [
        *[("aircraft.csv", "ics220"), ("bases.csv", "ics220"), ("channels.csv", "ics205")],
        *[("contacts.csv", "ics205a"), ("isuite.csv", "ics211"), ("positions.csv", "ics203")],
        ("assignments.csv", "ics215"),
    ],
)
def test_the_headings_say_which_form_a_table_is_for(name, kind):
    assert OpenFile(fixture(name)).kinds[0] == kind


def test_aircraft_go_to_the_list_of_their_kind():
    incoming = read(fixture("aircraft.csv"), "ics220")
    assert rows(incoming.content, "helicopters")[0] == {
        **{"n_number": "N205HX", "call_sign": "H-5HX", "make_model": "Bell 205A-1"},
        **{"type": "Type 2", "base": "Cedar Helibase", "available": "0800", "start": "0830"},
        **{"contact": "541-555-0142", "remarks": "Pilot Muñoz, long line"},
    }
    assert column(incoming.content, "fixed_wing.*.role") == ["air_tactical"]
    assert not incoming.notes


def test_a_section_row_says_what_kind_follows_and_otherwise_a_note_does():
    incoming = read("Tail,Base\nN1AB,H-1\nFIXED WING,\nN2AB,Redmond\nN3AB,", "ics220")
    assert column(incoming.content, "fixed_wing.*.n_number") == ["N2AB", "N3AB"]
    assert "Row 2 does not say what kind of aircraft it is" in " ".join(incoming.notes)


def test_one_sheet_may_hold_several_lists():
    content = read(
        "Missions\nMission,Start,From,To\nCrew shuttle,7:30 AM,Helibase,H-1\n\n"
        "Frequencies\nUse,Frequency,Tone\nAir/Air,122.925,\nAir/Ground,166.6125,110.9\n",
        "ics220",
    ).content
    assert rows(content, "missions") == [
        {"function": "Crew shuttle", "start": "0730", "from": "Helibase", "to": "H-1"}
    ]
    assert rows(content, "frequencies") == [
        {"function": "Air/Air", "am": "122.925"},
        {"function": "Air/Ground", "fm": "166.6125 Tone 110.9"},
    ]


def test_bases_take_their_position_from_two_columns():
    content = read(fixture("bases.csv"), "ics220").content
    assert column(content, "bases.*.kind") == ["helibase", "helispot", "dip_site"]
    assert content["bases.row1.location"] == "N 44° 21.498' W 121° 45.252'"
    half = read("Name,Lat,Lon\nH-1,44.3,n/a", "ics220")
    assert half.notes == ["Row 2: '44.3, n/a' is no latitude and longitude. Check it."]


def test_a_phone_list_gives_a_method_for_each_column():
    assert methods(read(fixture("contacts.csv"), "ics205a").content)["José Muñoz"] == [
        ("cell", "541-555-0142"),
        ("radio", "168.6250"),
        ("email", "jose@example.org"),
    ]


def test_googles_own_export_is_read():
    content = read(public("contacts-google.csv"), "ics205a").content
    found = methods(content)["Firstname Middle Lastname Suffix"]
    assert column(content, "contacts.*.position") == ["jobtitle"]
    assert {("cell", "mobile"), ("pager", "pager"), ("email", "work@email.pl")} < set(found)
    with pytest.raises(UnreadableFile, match="It can become: ICS 205A"):
        read(public("contacts-google.csv"), "ics220")


def test_googles_newer_export_and_outlooks_are_read():
    google = "First Name,Last Name,Phone 1 - Label,Phone 1 - Value\n"
    google += "Ana,Reyes,* Mobile,+1 541-555-0160 ::: (541) 555-0161"
    outlook = "Title,First Name,Last Name,Company,Job Title,Business Phone,Mobile Phone,Pager\n"
    outlook += "Ms.,Ana,Reyes,BLM,Pilot,,5415550160,\n,,,Dispatch,,541 555 0190,,"
    assert methods(read(google, "ics205a").content) == {
        "Ana Reyes": [("cell", "541-555-0160"), ("cell", "541-555-0161")]
    }
    content = read(outlook, "ics205a").content
    assert column(content, "contacts.*.position") == ["Pilot", ""]
    assert methods(content) == {
        "Ana Reyes": [("cell", "541-555-0160")],
        "Dispatch": [("phone", "541-555-0190")],
    }


def test_positions_find_their_place_by_title_or_code():
    incoming = read(fixture("positions.csv") + b"Camp Cook,Bo Li,\n", "ics203")
    content = incoming.content
    assert content["operations.chief"] == "Ana Reyes / José Muñoz (T)"
    assert rows(content, "commanders") == [{"name": "Alex Tallchief", "agency": "USFS"}]
    assert rows(content, "branches") == [{"name": "Branch I", "director": "Lee Park"}]
    assert rows(content, "divisions") == [{"name": "Division A", "supervisor": "Dana Wu"}]
    assert column(content, "technical_specialists.*.name") == ["Noor Aziz"]
    assert incoming.notes == ["Row 9 was left out: the ICS 203 has no position 'Camp Cook'."]


def test_a_chief_belongs_to_the_section_row_above():
    content = read("Position,Name\nPlanning Section,\nChief,Al Roy\nDeputy,Bo Li", "ics203").content
    assert content.values == {"planning.chief": "Al Roy", "planning.deputy": "Bo Li"}


@pytest.mark.parametrize(
    "text",
    [
        "Division,Work,Engine Req.,Engine Have,Engine Need\nDivision A,Hold,3/1,2,1/1",
        "Division,Work,Engine,,\n,,Req.,Have,Need\nDivision A,Hold,3/1,2,1/1\nTotal,,3/1,2,1/1",
        ",,Engine,,Crew,\nDivision,Work,Req,Have,Req,Have\nDivision A,Hold,3/1,2,,",
        "Division,Work,Resources,Engine\nDivision A,Hold,Req.,3/1\n,,Have,2\n,,Need,1/1",
    ],
)
def test_counts_are_read_however_the_worksheet_is_laid_out(text):
    content = read(text, "ics215").content
    assert content["resources.row1.name"] == "Engine"
    counts = {"counts.row1.required": "3/1", "counts.row1.have": "2"}
    assert rows(content, "assignments") == [{"division": "Division A", "work": "Hold", **counts}]


def test_e_isuite_gives_the_roster_and_goes_on_to_the_220_and_203():
    roster, air, organization = (
        read(fixture("isuite.csv"), kind).content for kind in ("ics211", "ics220", "ics203")
    )
    assert column(roster, "resources.*.status")[1:4] == ["checked_in", "resting", "demobilized"]
    assert column(roster, "resources.*.kind")[3:] == ["person", "aircraft", "other", "other"]
    assert column(roster, "resources.*.check_in_date")[2] == "2026-08-03"
    assert rows(air, "helicopters") == [{"n_number": "N205HX", "type": "Type 2"}]
    assert (air["tfr.number"], air["personnel.aobd.phone"]) == ("6/0243", "541-555-0142")
    assert organization["operations.air_operations_director"] == "Muñoz, José / Reyes, Ana (T)"
    assert column(organization, "commanders.*.name") == ["Tallchief, Alex"]
    assert not organization["command.safety_officer"]


def test_a_217a_with_titles_sections_and_footnotes_is_read():
    incoming = read(
        "COMMUNICATIONS RESOURCE AVAILABILITY WORKSHEET,,,,Frequency Band,VHF\n\n"
        ',Channel Configuration,"Channel Name/Trunked\nRadio System Talkgroup",Eligible Users,'
        '"RX Freq\nN or W",RX Tone/NAC,"TX Freq\nN or W",Tx Tone/NAC,"Mode\nA, D or M",Remarks\n'
        "Command channels,,,,,,,,,\n"
        "1,Repeater,CMD 4,Fire,170.0125 N*,123,165.25 N,$293,M,\n"
        "Prepared by,A. Name,Date,8/14/2026\n",
        "ics205",
    )
    assert tunings(incoming.content) == {"CMD 4": ("170.0125 N", "123.0", "165.2500 N", "$293")}
    assert "Cell E5: '170.0125 N*' has a footnote mark" in " ".join(incoming.notes)


def test_repeated_headings_belong_to_the_frequency_beside_them():
    text = fixture("channels.csv").decode()
    mirrored = "\n".join(",".join(line.split(",")[::-1]) for line in text.splitlines())
    for found in (tunings(read(one, "ics205").content) for one in (text, mirrored)):
        assert found["CMD 4"] == ("170.0125 N", "123.0", "165.2500 N", "100.0")


def test_chirps_own_files_are_read():
    generic = tunings(read(public("chirp-generic.csv"), "ics205").content)
    assert len(generic) > 80
    assert generic["H-TAC1"] == ("443.1000 W", "DCS 032", "448.1000 W", "DCS 032")
    assert generic["WAPRIR"] == ("146.9000 W", "", "146.3000 W", "")
    assert generic["WASECR"] == ("440.3500 W", "127.3", "445.3500 W", "127.3")
    aviation = tunings(read(public("chirp-aviation.csv"), "ics205").content)
    assert aviation["MULTICOM 122.9"] == ("122.900", "", "122.900", "")


def test_chirps_duplex_and_tone_modes_decide_which_columns_count():
    text = (
        "LOCATION,NAME,FREQUENCY,DUPLEX,OFFSET,TONE,RTONEFREQ,CTONEFREQ,DTCSCODE,CROSSMODE,MODE\n"
        "1,Split,170.0125,split,165.25,Cross,100,123,23,Tone->Tone,NFM\n"
        "2,Weather,162.55,off,0,,88.5,88.5,23,Tone->Tone,FM\n"
        "3,Guard,168.625,,0.6,Tone,110.9,88.5,23,Tone->Tone,NFM\n"
        "4,Odd,168.625,#NAME?,0.6,,88.5,88.5,23,Tone->Tone,NFM\n"
    )
    incoming = read(text, "ics205")
    assert tunings(incoming.content) == {
        "Split": ("170.0125 N", "123.0", "165.2500 N", "100.0"),
        "Weather": ("162.5500 W", "", "Receive only", ""),
        "Guard": ("168.6250 N", "", "168.6250 N", "110.9"),
    }
    assert "Row 5 was left out: its Duplex" in " ".join(incoming.notes)
    with pytest.raises(UnreadableFile, match="It can become: ICS 205"):
        read(text, "ics220")


def test_the_companion_forms_lists_follow_from_their_declarations():
    content = read("HOSPITAL NAME;Helipad;Phone\nSt. Mary;yes;5415550111", "ics206").content
    assert rows(content, "hospitals") == [
        {"name": "St. Mary", "contact": "541-555-0111", "helipad": "yes"}
    ]


def test_rows_without_headings_wait_for_a_person_to_name_the_columns():
    pasted = "N205HX\tCedar Helibase\t800\nN64EA\tH-1\t730"
    with pytest.raises(UnreadableFile, match="No row has the headings"):
        read(pasted, "ics220")
    (table,) = read(pasted, "ics220", {"table0-ics220": "ics220-helicopters"}).tables
    choices = {table.list_choice: table.match.shape.key, table.column_choice(2): "start"}
    assert rows(read(pasted, "ics220", choices).content, "helicopters") == [
        {"n_number": "N205HX", "start": "0800"},
        {"n_number": "N64EA", "start": "0730"},
    ]
