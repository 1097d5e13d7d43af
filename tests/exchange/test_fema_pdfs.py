"""FEMA's own PDFs, filled in. The reader goes by place, and these tests by the fields' names."""

from io import BytesIO

from pypdf import PdfWriter
from pypdf.generic import NameObject, TextStringObject

from tests.support.files import outside_file
from tests.support.fillable import saved
from tests.support.reading import contacts, read, refusal, rows
from webapp.exchange import pdf


def full_name(field):
    parent = full_name(field["/Parent"]) if "/Parent" in field else ""
    return ".".join(filter(None, (parent, field.get("/T"))))


def filled(kind, text_for=lambda name: name):
    """By default each field holds its own name, which is a distinct value."""
    writer = PdfWriter(clone_from=BytesIO(outside_file(f"official-forms/{kind}.pdf")))
    typed = set()
    for page in writer.pages:
        for widget in (annotation.get_object() for annotation in page.get("/Annots", ())):
            field = widget if "/T" in widget else widget["/Parent"]
            if text := field.get("/FT") != "/Sig" and text_for(full_name(widget)):
                field[NameObject("/V")] = TextStringObject(text)
                typed.add(text)
    return saved(writer), typed


def read_filled(kind):
    data, typed = filled(kind)
    content, notes = read(data, kind)
    assert content["period.from"] == "Date From Time From"
    assert content["period.to"] == "Date To Time To"
    arrived = "\n".join(content.values.values())
    return (
        content,
        notes,
        {text for text in typed if " ".join(text.split()) not in squeezed(arrived)},
    )


def squeezed(text):
    return " ".join(text.split())


def assert_holds(content, expected):
    assert {path: content[path] for path in expected} == expected


def test_every_field_of_the_220_arrives_in_its_place():
    content, notes, absent = read_filled("ics220")
    titles = {
        "aobd": "Air Operations Branch Director",
        "asgs": "Air Support Group Supervisor",
        "atgs": "Air Tactical Group Supervisor",
        "hlco": "Helicopter Coordinator",
        "hebm": "Helibase Manager",
    }
    assert_holds(
        content,
        {
            "incident.name": "1 Incident Name_23",
            "sunrise": "3 Sunrise",
            "sunset": "3 Sunset",
            "remarks": "4 Remarks safety notes hazards air operations special equipment etc",
            "ready_alert.medevac": "5 Ready Alert Aircraft Medivac",
            "ready_alert.new_incident": "5 Ready Alert Aircraft New Incident",
            "tfr.altitude": "6 Temporary Flight Restriction Number: Altitude",
            "tfr.center": "6 Temporary Flight Restriction Number: Center Point",
            **{f"personnel.{code}.name": f"Name{title}" for code, title in titles.items()},
            **{f"personnel.{code}.phone": f"Phone Number{title}" for code, title in titles.items()},
            "prepared_by.name": "11 Prepared by Name",
            "prepared_by.position": "PositionTitle_21",
            "prepared_by.signed_at": "DateTime_18",
        },
    )
    functions = {
        "Air/Air Fixed-Wing": "AirAir FixedWing",
        "Air/Air Rotary-Wing – Flight Following": "AirAir RotaryWing  Flight Following",
        "Air/Ground": "AirGround",
        "Command": "Command",
        "Deck Coordinator": "Deck Coordinator",
        "Take-Off & Landing Coordinator": "TakeOff  Landing Coordinator",
        "Air Guard": "Air Guard",
    }
    assert rows(content, "frequencies", "function", "am", "fm") == [
        (function, f"AM{name}", f"FM{name}") for function, name in functions.items()
    ]
    assert rows(content, "fixed_wing", "role", "remarks") == [
        *(("air_tactical", f"Air Tactical Group Supervisor Aircraft {n}") for n in (1, 2)),
        *(("other", f"Other Fixed Wing Aircraft {n}") for n in (1, 2, 3)),
    ]
    keys = ("n_number", "type", "make_model", "base", "available", "start", "remarks")
    names = ("FAA N", "CategoryKindType", "MakeModel", "Base", "Available", "Start")
    assert rows(content, "helicopters", *keys) == [
        (*(f"{name}Row{n}" for name in names), f"RemarksRow{n}_2") for n in range(1, 8)
    ]
    cargo = "Name of Personnel or Cargo if applicable or Instructions for Tactical Aircraft"
    names = ("CategoryKindType and Function", cargo, "Mission Start", "Fly From", "Fly To")
    assert rows(content, "missions", "function", "instructions", "start", "from", "to") == [
        tuple(f"{name}Row{n}" for name in names) for n in range(1, 24)
    ]
    assert absent == {"11 Prepared by Name_2", "PositionTitle_22", "DateTime_19"}
    assert all(second_signer in notes for second_signer in absent)


def test_every_field_of_the_203_arrives_in_its_place():
    content, _, absent = read_filled("ics203")
    assert absent == set()
    units = {
        "planning": ("Planning Section", "Chief,Deputy,Resources Unit,Situation Unit"),
        "finance": ("Finance/Adminsitration Section", "Chief,Deputy,Time Unit,Procurement Unit"),
        "logistics": ("Logistics Section", "Chief,Deputy"),
    }
    assert_holds(
        content,
        {
            **{
                f"{section}.{unit.lower().replace(' ', '_')}": f"{name} {unit}"
                for section, (name, listed) in units.items()
                for unit in listed.split(",")
            },
            "incident.name": "1 Incident Name",
            "command.deputy": "Deputy_2",
            "command.safety_officer": "Safety Officer_3",
            "command.information_officer": "Public Info Officer",
            "command.liaison_officer": "Liaison Officer_2",
            "planning.documentation_unit": "Planning Section Documentation Unit",
            "planning.demobilization_unit": "Planning Section Demobilization Unit",
            "logistics.support_director": "Support Branch Director",
            "logistics.supply_unit": "Support Branch Supply Unit",
            "logistics.facilities_unit": "Support Branch Facilities Unit",
            "logistics.ground_support_unit": "Support Branch Ground Support Unit",
            "logistics.service_director": "Service Branch Director",
            "logistics.communications_unit": "Service Branch Communications Unit",
            "logistics.medical_unit": "Service Branch Medical Unit",
            "logistics.food_unit": "Service Branch Food Unit",
            "operations.chief": both("Operations Section Chief"),
            "operations.deputy": both("Operations Section Deputy"),
            "operations.staging_area": both("Operations Section Staging Area"),
            "operations.air_operations_director": "Air Ops Branch Dir",
            "finance.claims_unit": "Finance/Adminsitration Section CompClaims Unit",
            "finance.cost_unit": "Finance/Adminsitration Section Cost Unit",
            "prepared_by.name": "9 Prepared by Name",
            "prepared_by.position": "PositionTitle_6",
            "prepared_by.signed_at": "DateTime_6",
            "iap_page": "IAP Page_2",
        },
    )
    assert rows(content, "commanders", "agency", "name") == [
        ("", "ICUCs"),
        *((f"ICUCsRow{n}", f"3 Incident Commanders and Command StaffRow{n + 1}") for n in (1, 2)),
    ]
    assert rows(content, "agency_representatives", "agency", "name") == [
        (f"AgencyOrganizationRow{n}", f"NameRow{n}") for n in range(1, 7)
    ]
    assert rows(content, "technical_specialists", "specialty", "name") == [
        ("", "Planning Section Technical Specialists"),
        *((f"Technical SpecialistsRow{n}", f"5 Planning SectionRow{n + 7}") for n in (1, 2, 3)),
        ("Operations Section Alternate", both("Operations Section Alternate")),
        ("Air Ops Branch Director 2", "Air Operations BranchDirector 2"),
        ("Air Ops Branch Director 3", "Air Operations Branch Director 3"),
    ]
    assert rows(content, "branches", "director", "deputy") == [
        (both("Branch Director", n), both("Branch Director Deputy", n)) for n in (1, 3, 5)
    ]
    odd = {1: "Division/Group", 2: "DivisionGroup ", 3: "DivisionGroup "}
    assert rows(content, "divisions", "name", "supervisor", "branch") == [
        (f"{odd.get(n, 'DivisionGroup')} Identifier {n}", f"DivisionGroup Name {n}", branch)
        for n, branch in enumerate((b for b in content.rows["branches"] for _ in range(5)), 1)
    ]


def both(name, first=1):
    return f"{name} {first} / {name} {first + 1}"


def test_every_field_of_the_205a_arrives_in_its_place():
    content, _, absent = read_filled("ics205a")
    assert absent == set()
    assert contacts(content) == [
        (
            f"Name AlphabetizedRow{n}",
            f"Incident Assigned PositionRow{n}",
            [("other", f"Methods of Contact phone pager cell etcRow{n}")],
        )
        for n in range(1, 35)
    ]
    assert_holds(
        content,
        {
            "incident.name": "1 Incident Name_9",
            "prepared_by.name": "4 Prepared by Name",
            "prepared_by.position": "PositionTitle_8",
            "prepared_by.signed_at": "DateTime_9",
            "iap_page": "IAP Page_5",
        },
    )


def test_every_field_of_the_205_arrives_in_its_place():
    content, notes, absent = read_filled("ics205")
    columns = {
        "zone": "Zone Grp",
        "number": "Ch ",
        "function": "Function",
        "name": "Channel NameTrunked Radio System Talkgroup",
        "assignment": "Assignment",
        "rx_frequency": "RX Freq N or W",
        "rx_tone": "RX ToneNAC",
        "tx_frequency": "TX Freq N or W",
        "tx_tone": "TX ToneNAC",
        "mode": "Mode A D or M",
        "remarks": "Remarks",
    }
    assert rows(content, "channels", *columns) == [
        tuple(f"{name}Row{n}" for name in columns.values()) for n in range(1, 9)
    ]
    assert_holds(
        content,
        {
            "incident.name": "1 Incident Name_8",
            "instructions": "5 Special Instructions",
            "prepared_by.name": "6 Prepared by Communications Unit Leader Name",
            "prepared_by.signed_at": "DateTime_8",
            "iap_page": "IAP Page_4",
        },
    )
    assert absent == {"2 Date/Time Prepared"}
    assert "2 Date/Time Prepared" in notes


def test_every_field_of_the_215_arrives_in_its_place_and_its_sums_are_checked():
    content, notes, absent = read_filled("ics215")
    assert rows(content, "resources", "name") == [(f"6 Resources {n}",) for n in range(1, 13)]
    keys = ("branch", "division", "work", "overhead", "equipment", "reporting_location")
    assert rows(content, "assignments", *keys, "arrival_time") == [
        (
            *(f"{name} {n}{'.1' * (n == 2)}" for name in ("Branch", "Div, Gp, Other")),
            f"Work Assignment {n}{'.1' * (n == 2)}",
            f"Overhead {n}",
            "Special Equipment & Supplies 1" if n == 1 else f"Special Equip {n}",
            f"Reporting Location {n}",
            f"Requested Arrival Time {n}",
        )
        for n in range(1, 7)
    ]
    for column, resource in enumerate(content.rows["resources"], 1):
        cells = (f"counts.{resource}.required", f"counts.{resource}.have")
        assert rows(content, "assignments", *cells) == [
            (f"Requirement {n}.{column}", f"Have {n}.{column}") for n in range(1, 7)
        ]
        for n in range(1, 7):
            assert f"line {n}, column {column} is 'Need {n}.{column}'" in notes
        for block, total in ((11, "Required 7"), (12, "On-Hand 9"), (13, "to Order 11")):
            stated = f"Total Single Resources {total}.{column}/Total Strike Team"
            assert f"Block {block}, column {column} is '{stated}" in notes
    assert_holds(
        content,
        {
            "incident.name": "Incident Name",
            "prepared_by.name": "Name",
            "prepared_by.position": "Position/Title",
            "prepared_by.signed_at": "Date/Time",
        },
    )
    assert {text.split()[0] for text in absent} == {"Need", "Total"}


def test_joined_copies_with_the_same_field_names_are_one_longer_form():
    writer = PdfWriter()
    for kind, typed in (
        ("ics205a", {"Name AlphabetizedRow34": "Dana Whitfield"}),
        ("ics205", {"FunctionRow1": "Command"}),
        ("ics205a", {"Name AlphabetizedRow1": "Luis Peña"}),
    ):
        writer.append(BytesIO(filled(kind, typed.get)[0]))
    content, notes = read(saved(writer), "ics205a")
    assert rows(content, "contacts", "name") == [("Dana Whitfield",), ("Luis Peña",)]
    assert notes == "Page 3: This is an ICS 205. It was left out."
    assert pdf.kinds_in(saved(writer)) == ("ics205a", "ics205")


def test_a_blank_form_and_another_fema_form_say_what_they_are():
    assert "ICS 205A is blank" in refusal(outside_file("official-forms/ics205a.pdf"), "ics205a")
    assert "has fields, but not those" in refusal(
        outside_file("official-forms/ics208.pdf"), "ics205"
    )
