"""Where forms disagree. Each case changes the demo's plan, in which they all agree."""

from itertools import combinations

import pytest

from tests.ics.plan.cedar_gulch import PLAN, changed
from webapp.ics.forms import FORMS
from webapp.ics.plan import kind_of
from webapp.ics.plan.checks import disagreements
from webapp.ics.plan.flows import SOURCES, offers_for

AOBD, HEBM = "ics220 personnel.aobd", "ics220 personnel.hebm"
COMMAND, RADIO = "ics220 frequencies.f4.fm", "ics205a contacts.c1.methods.m2.value"
TACTICAL = "ics204-a communications.c2.contact"
MEDEVAC, BASE = "ics220 ready_alert.medevac", "ics220 helicopters.h1.base"
MISSION, HELICOPTERS = "ics220 missions.m3", "ics215 assignments.a2.counts.r4.required"
REPEATER = "Rx 170.0125 Tx 165.2500 tone 123.0"
FAR = {"ics220 bases.b2.location": "N 44° 28.400' W 121° 45.250'"}
"""6.9 NM north of the TFR's center."""
NIGHT = {f"{key} period.from": "2026-08-14T18:00" for key in PLAN} | {
    f"{key} period.to": "2026-08-15T06:00" for key in PLAN
}

# The changes, and each finding as "rule form path", with " = fix" where it has one.
FIRING = [
    (
        {"ics204-b resources.r1.contact": "TAC 1"},
        ["X-CHANNEL-ELSEWHERE ics204-b resources.r1.contact"],
    ),
    (
        {
            "ics220 other_personnel.p1.name": "Dana Whitfield",
            "ics220 other_personnel.p1.phone": "541-555-0999",
        },
        ["X-PHONE ics220 other_personnel.p1.phone = 541-555-0101"],
    ),
    ({"ics205 incident.name": "Pine Creek"}, ["X-INCIDENT ics205 incident.name"]),
    ({"ics205 period.to": "2026-08-14T18:00"}, ["X-PERIOD ics205 period.to"]),
    (
        {"ics205 period.from": "2026-08-13T06:00", "ics205 channels.c1.tx_tone": "110.9"},
        ["X-PERIOD ics205 period.from"],
    ),
    ({f"{AOBD}.name": "Dana Whitford"}, [f"X-NAME {AOBD}.name = Dana Whitfield"]),
    ({f"{AOBD}.name": "Pat Whitfield"}, [f"X-NAME {AOBD}.name = Dana Whitfield"]),
    (
        {"ics203 operations.air_operations_director": "Pat Doe"},
        [f"X-NAME {AOBD}.name = Pat Doe", "X-NAME ics205a contacts.c1.name = Pat Doe"],
    ),
    (
        {f"{HEBM}.name": "Pat Doe / Mai Nguyễn (T)", "ics205a contacts.c4.position": "HEB1"},
        [f"X-NAME {HEBM}.name", "X-NAME ics205a contacts.c4.name"],
    ),
    (
        {"ics204-a personnel.supervisor.name": "Pat Doe / Remy Cole (T)"},
        ["X-NAME ics204-a personnel.supervisor.name = Shay Brandt / Remy Cole (T)"],
    ),
    (
        {"ics204-b personnel.director.name": "Pat Doe", "ics204-b branch": "1"},
        ["X-NAME ics204-b personnel.director.name = Cam Yazzie"],
    ),
    (
        {"ics205a contacts.c9.name": "Pat Doe", "ics205a contacts.c9.position": "DIVS B"},
        ["X-NAME ics205a contacts.c9.name = Toni Marsh"],
    ),
    ({"ics205a contacts.c6.name": "Pat Doe"}, ["X-NAME ics205a contacts.c6.name"]),
    ({f"{AOBD}.phone": "541-555-0199"}, [f"X-PHONE {AOBD}.phone = 541-555-0101"]),
    ({f"{HEBM}.phone": "503-555-0105"}, [f"X-PHONE {HEBM}.phone = 541-555-0105"]),
    (
        {"ics204-a personnel.director.contact": "541-555-0199"},
        [f"X-PHONE ics204-{key} personnel.director.contact" for key in "ab"],
    ),
    (
        {
            "ics205 channels.c1.tx_tone": "T1",
            "ics204-a": None,
            "ics204-b": None,
            "ics204-structure": None,
        },
        [f"X-CHANNEL {COMMAND} = Rx 170.0125 Tx 165.2500 tone 110.9"],
    ),
    ({COMMAND: "Rx 165.2500 Tx 170.0125"}, [f"X-CHANNEL {COMMAND} = {REPEATER}"]),
    ({COMMAND: "Rx 170.0125 Tx 170.0125"}, [f"X-CHANNEL {COMMAND} = {REPEATER}"]),
    ({COMMAND: "166.6125"}, [f"X-CHANNEL {COMMAND} = {REPEATER}"]),
    ({COMMAND: "CMD 102", "ics205 channels.c6.name": "CMD 101"}, [f"X-CHANNEL {COMMAND}"]),
    ({COMMAND: "CMD 9"}, [f"X-CHANNEL {COMMAND}"]),
    ({"ics220 frequencies.f6.am": "123.050"}, ["X-CHANNEL ics220 frequencies.f6.am = 123.025"]),
    ({"ics205 channels.c10": None}, ["X-CHANNEL ics220 frequencies.f7.fm"]),
    ({"ics220 tfr.frequency": "119.975"}, ["X-CHANNEL ics220 tfr.frequency"]),
    ({TACTICAL: "168.2000"}, [f"X-CHANNEL {TACTICAL} = 168.0500"]),
    ({"ics204-a resources.r1.contact": "Tac 7"}, ["X-CHANNEL ics204-a resources.r1.contact"]),
    ({RADIO: "151.2200"}, [f"C-ICS205A-04 {RADIO}"]),
    ({RADIO: "CMD 4 170.0250"}, [f"C-ICS205A-04 {RADIO} = {REPEATER}"]),
    (
        {"ics205 channels.c6": None},
        ["C-ICS205A-04 ics205a contacts.c4.methods.m2.value", "X-CHANNEL ics220 frequencies.f5.fm"],
    ),
    ({"ics206 ambulances.a1": None}, [f"X-MEDEVAC {MEDEVAC}", "X-MEDEVAC ics206 ambulances"]),
    (
        {"ics220 helicopters.h3": None},
        [
            f"X-MEDEVAC {MEDEVAC}",
            "X-MEDEVAC ics220 helicopters",
            "X-MEDEVAC ics206 ambulances.a1.n_number",
        ],
    ),
    (
        {"ics220 helicopters.h2.assignment": "Medivac backup"},
        ["X-MEDEVAC ics220 helicopters.h2.assignment", "X-MEDEVAC ics206 ambulances"],
    ),
    ({MEDEVAC: "N512MV", "ics206": None}, [f"X-MEDEVAC {MEDEVAC}"]),
    (
        {"ics220 ready_alert.new_incident": "H-9ZZ"},
        ["X-READY-ALERT ics220 ready_alert.new_incident"],
    ),
    (
        {"ics203 divisions.d2": None},
        [
            "X-DIVISION ics203 divisions",
            "X-DIVISION ics204-b division",
            "X-DIVISION ics215 assignments.a2.division",
        ],
    ),
    ({"ics204-b": None}, ["X-ASSIGNMENT-LIST ics215 assignments.a2.division"]),
    ({HELICOPTERS: "2"}, ["X-AIRCRAFT ics215 resources.r4.name", "X-AIRCRAFT ics220 helicopters"]),
    (
        {"ics215 resources.r4.name": "Airtankers", HELICOPTERS: "1"},
        ["X-AIRCRAFT ics215 resources.r4.name", "X-AIRCRAFT ics220 fixed_wing"],
    ),
    (
        {"ics220 helicopters.h1.n_number": "n802-fb"},
        ["X-TAIL-NUMBER ics220 fixed_wing.w2.n_number"],
    ),
    ({BASE: "Juniper Helibase"}, [f"X-BASE {BASE}"]),
    *(({BASE: name}, [f"X-BASE {BASE}"]) for name in ("Cedra", "Ceder", "Ceda", "Cedar Helibse")),
    ({f"{MISSION}.to": "H-2"}, [f"X-BASE {MISSION}.to"]),
    ({f"{MISSION}.to": "H-1, H-4"}, [f"X-BASE {MISSION}.to"]),
    ({f"{MISSION}.to": "H-4 to DIV A"}, [f"X-BASE {MISSION}.to"]),
    ({f"{MISSION}.start": "0745"}, [f"X-AVAILABLE {MISSION}.start"]),
    (
        {f"{MISSION}.function": "N802FB", f"{MISSION}.start": "0830"},
        [f"X-AVAILABLE {MISSION}.start"],
    ),
    ({f"{MISSION}.function": "Scoopers"}, [f"X-AVAILABLE {MISSION}.function"]),
    (FAR | {"ics220 tfr.radius": "7 mi"}, ["X-TFR ics220 bases.b2.location"]),
    (FAR | {"ics220 tfr.radius": "12 km"}, ["X-TFR ics220 bases.b2.location"]),
]

SILENT = [
    {"ics205 incident.name": "CEDAR  GULCH", "ics205 incident.number": ""},
    *(
        {f"{AOBD}.name": name}
        for name in (
            *("Whitfield, Dana", "WHITFIELD DANA", "D. Whitfield", "Dana M. Whitfield", "Dana W."),
            *("Whitfield", "Dana Whitfield Jr.", "Dana Whitfield (USFS)", "TBD", "N/A", ""),
            *("Pat Doe (T) / Dana Whitfield", "Pat Doe and Dana Whitfield", "Pat Doe (T)"),
        )
    ),
    {"ics220 personnel.asgs.name": "Luis Pena", f"{HEBM}.name": "K. O’Neil"},
    {"ics203 command.deputy": "Robert Roe", "ics205a contacts.c6.name": "Bob Roe"},
    {"ics205a contacts.c9.name": "Pat Doe", "ics205a contacts.c9.position": "AOBD"},
    {"ics205a contacts.c1.name": "Pat Doe", "ics205a contacts.c1.position": "AOBD(T)"},
    {"ics205a contacts.c3.name": "Pat Doe", "ics205a contacts.c3.position": "Night Ops Chief"},
    {"ics205a contacts.c9.name": "Pat Doe", "ics205a contacts.c9.position": "Division Supervisor"},
    *(
        {f"{AOBD}.phone": phone}
        for phone in ("(541) 555 0101", "+1 541.555.0101 x2", "555-0101", "via dispatch")
    ),
    {f"{AOBD}.phone": "541-555-0199 or 541-555-0101"},
    {
        "ics205a contacts.c9.name": "Nguyen, Mai",
        "ics205a contacts.c9.methods.m1.value": "541-555-0106",
        f"{HEBM}.phone": "541-555-0106",
    },
    *(
        {COMMAND: text}
        for text in ("170.0125", "170.0125 165.25 Tone 2", "Tx 165.25 MHz Rx 170.0125", "See 205")
    ),
    *({RADIO: text} for text in ("cmd4", "Command 4", "Ch 1", "A/G", "Air Ops", "Engine 31")),
    {"ics220 frequencies.f1.am": "125.3", "ics220 frequencies.f7.fm": "168.625"},
    {f"ics205 channels.c{n}": None for n in (7, 8, 9)},
    {"ics205 channels.c5.function": "Ground-to-Air", "ics205 channels.c8.function": "Air-to-Air"},
    {"ics220 bases.b4.contact": "123.975", "ics204-a resources.r1.contact": "541.555.0177"},
    *({MEDEVAC: text} for text in ("H-2MV", "412mv", "Helicopter 2MV (hoist)", "Life Flight")),
    {"ics204-a resources.r1.leader": "Whitfield", "ics204-a resources.r1.contact": "541-555-0177"},
    {"ics220 helicopters.h3.n_number": ""},
    {"ics206 ambulances.a1.n_number": ""},
    {"ics206 ambulances.a3.kind": "air", "ics206 ambulances.a3.name": "Life Flight 3"},
    {"ics215 assignments.a1.division": "Div A", "ics203 divisions.d3.name": "Structure"},
    {"ics215 assignments.a4.division": "Staging Area", "ics215 assignments.a5.division": "Air Ops"},
    {"ics203 divisions.d1.name": "Division A/B", "ics203 divisions.d2": None},
    {HELICOPTERS: "1"},
    {HELICOPTERS: "3", "ics215 resources.r4.name": "Helicopters"},
    {HELICOPTERS: "9", "ics215 resources.r4.name": "Helicopter Crewmember"},
    {"ics220 helicopters.h2.type": "II", "ics220 helicopters.h3.type": "Medium", HELICOPTERS: "1"},
    {"ics220 helicopters.h1.n_number": "TBD", "ics220 helicopters.h2.n_number": "TBD"},
    *({BASE: name} for name in ("cedar", "Cedar HB", "Helispot 1", "Cedar Helibase, pad 3", "TBD")),
    *({BASE: name} for name in ("MFR", "KRDM", "Salem", "Roseburg airport", "Medford Tanker Base")),
    *({BASE: name} for name in ("DIV M", "DP-3", "ICP", "Cedar airport", "H-1 or Cedar HB")),
    {BASE: "Salt and Pepper HB", "ics220 bases.b3.name": "Salt and Pepper Helibase"},
    {f"ics220 bases.b{n}": None for n in (1, 2, 3, 4)},
    {f"{MISSION}.start": "0800"},
    {f"{MISSION}.start": "0715", f"{MISSION}.function": "Helicopter, Type 1 crew shuttle"},
    {f"{MISSION}.start": "0715", "ics220 helicopters.h1.available": "O/R"},
    NIGHT | {f"{MISSION}.start": "0200", "ics220 helicopters.h1.available": "2000"},
    *(FAR | {"ics220 tfr.radius": radius} for radius in ("7 NM", "8.05 mi", "7", "Polygon")),
]


def found_in(plan, only=None):
    return sorted(
        f"{finding.rule} {key} {finding.path}" + (finding.fix and f" = {finding.fix}")
        for key, findings in disagreements(plan, only).items()
        for finding in findings
    )


def in_order(changes):
    return changed(changes, dict(sorted(PLAN.items())))


@pytest.mark.parametrize(("changes", "findings"), FIRING, ids=str)
def test_a_disagreement_stands_where_it_is_put_right(changes, findings):
    assert found_in(in_order(changes)) == sorted(findings)


@pytest.mark.parametrize("changes", SILENT, ids=str)
def test_the_same_thing_said_another_way_raises_nothing(changes):
    assert found_in(changed(changes)) == []


def test_no_choice_of_the_demos_forms_disagrees():
    compared = [kind for kind, sources in SOURCES.items() if sources]
    for size in range(1, len(compared) + 1):
        for kinds in combinations(compared, size):
            assert found_in({k: form for k, form in PLAN.items() if kind_of(k) in kinds}) == []
    assert found_in(PLAN) == []


@pytest.mark.parametrize("kind", ["ics203", "ics205", "ics205a", "ics206", "ics215", "ics220"])
def test_a_blank_form_is_as_unknown_as_an_absent_one(kind):
    blank = FORMS[kind].blank().with_values({"incident.name": "Cedar Gulch"})
    assert found_in(PLAN | {kind: blank}) == []


def test_each_fix_puts_its_disagreement_right():
    for changes, findings in FIRING:
        fixes = dict(found.partition(" ")[2].split(" = ") for found in findings if " = " in found)
        if len(fixes) == len(findings):
            assert found_in(changed(fixes, changed(changes))) == []


def test_a_message_names_the_other_form_and_its_value():
    plan = changed({f"{AOBD}.name": "Pat Doe", COMMAND: "170.0250", HELICOPTERS: "2"})
    assert [finding.message for finding in disagreements(plan)["ics220"]] == [
        "The ICS 203 has Dana Whitfield as Air Operations Branch Director.",
        f"The ICS 205 has {REPEATER} for CMD 4.",
        "The ICS 215 requires 3 × Type 2 helicopter, and this form has 2 for it.",
    ]


def test_a_forms_sources_are_all_that_it_needs():
    for changes, findings in FIRING[3:]:
        plan = changed(changes)
        for key in {found.split()[1] for found in findings}:
            needed = {
                k: c for k, c in plan.items() if k == key or kind_of(k) in SOURCES[kind_of(key)]
            }
            assert found_in(needed, key) == sorted(f for f in findings if f.split()[1] == key)
    for key in PLAN:
        needed = {k: c for k, c in PLAN.items() if k == key or kind_of(k) in SOURCES[kind_of(key)]}
        assert offers_for(key, needed) == offers_for(key, PLAN)
