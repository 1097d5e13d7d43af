from tests.support.files import outside_file
from tests.support.reading import FIXTURES, read, refusal, rows

REQUESTS = (FIXTURES / "requests.xml").read_bytes()


def test_a_real_export_becomes_the_roster_the_220_and_the_203():
    data = outside_file("public-files/iroc-requests.xml")
    roster, notes = read(data, "ics211")
    keys = ("request_number", "kind", "name", "position", "n_number", "home_unit", "remarks")
    resources = rows(roster, "resources", *keys)
    assert (roster["incident.name"], roster["incident.number"]) == ("Starry", "AK-FAS-611234")
    assert len(resources) == 15
    assert resources[0][2:] == (
        "Pat Q Samplea",
        "Helicopter Crewmember",
        "",
        "AK-MSS",
        "Member of C-1",
    )
    assert resources[12][:5] == (
        "A-11",
        "aircraft",
        "HE3S - N16NS",
        "Helicopter, Type 3 Standard",
        "N16NS",
    )
    assert roster["resources.r2.departure"] == "FAIRBANKS INTL (FAI), 06/20/2026 1800"
    assert "'A-18 6/0243'" in notes

    air, _ = read(data, "ics220")
    assert rows(air, "helicopters", "n_number", "type") == [("N16NS", "Type 3 Standard")]
    assert (air["tfr.number"], air["personnel.hebm.name"]) == ("6/0243", "Pat Q Sampleh")

    organization, notes = read(data, "ics203")
    assert rows(organization, "commanders", "name") == [("Pat Sampleb",)]
    assert organization["planning.chief"] == "Pat Samplec / Pat Q Samplel"
    assert organization["command.safety_officer"] == "Pat Q Sampled"
    assert organization["command.information_officer"] == "Pat Q Samplek"
    assert organization["logistics.chief"] == "Pat Q Sampleg"
    assert organization["finance.chief"] == "Pat Q Samplej"
    assert "Several people were ordered as PSC" in notes


def test_the_roster_has_people_crews_and_aircraft_but_no_services():
    roster, notes = read(REQUESTS, "ics211")
    assert rows(roster, "resources", "kind", "name") == [
        ("person", "Luis Peña"),
        ("person", "Sam Ito (T)"),
        ("person", "Kim A Oduya"),
        ("other", "Juniper IHC"),
        ("person", "Mo Ruiz"),
        ("aircraft", "HE2S - N205HX"),
        ("aircraft", "FWAA - N690AX"),
        ("aircraft", "T-10"),
    ]
    assert all(left_out in notes for left_out in ("'O-9'", "'A-4 6/0417'", "'A-5 125.300'"))


def test_the_220_has_each_aircraft_in_its_list():
    air, notes = read(REQUESTS, "ics220")
    assert rows(air, "helicopters", "n_number") == [("N205HX",)]
    assert rows(air, "fixed_wing", "n_number", "call_sign", "type", "role") == [
        ("N690AX", "", "Air Tactical", "air_tactical"),
        ("", "T-10", "Airtanker, Type 1", "other"),
    ]
    assert (air["tfr.number"], air["personnel.asgs.name"]) == ("6/0417", "Luis Peña")
    assert "left out: 'A-5 125.300'" in notes


def test_a_crew_member_with_a_commander_s_card_does_not_command_the_incident():
    organization, notes = read(REQUESTS, "ics203")
    assert "commanders" not in organization.rows
    assert organization["operations.chief"] == "Sam Ito (T)"
    assert rows(organization, "divisions", "supervisor") == [("Kim A Oduya",)]
    assert "'C-1.1 Mo Ruiz (ICT4)'" in notes


def test_another_report_or_another_form_is_refused():
    assert "IncidentRequests" in refusal(REQUESTS.replace(b"IncidentRequests", b"Costs"), "ics211")
    assert "ICS 211 or ICS 220 or ICS 203, but not as an ICS 205" in refusal(REQUESTS, "ics205")
