"""Which divisions a channel of the ICS 205 reaches, and the warnings where it misses."""

import pytest

from tests.ics.plan.cedar_gulch import PLAN, changed, without
from webapp.ics.plan.checks import disagreements
from webapp.ics.plan.divisions import Division, key_of
from webapp.ics.plan.flows import offers_for
from webapp.ics.plan.notes import notes_for
from webapp.ics.plan.radio import Line, functions_of
from webapp.ics.plan.reach import Organization

FIRE = {
    **{"Division A": "Branch I", "Div. B": "Branch 1", "Charlie": "Branch II"},
    **{"Division D": "Branch II", "Division Z": "Branch III", "Structure Group": ""},
}
ALL = "a b c d z structure"
TACTICAL = {
    ALL: (
        *("All", "All Div", "All Div/Groups", "ALL DIVS & GRPS", "All line personnel", "Everyone"),
        *("Incident-wide", "Operations", "All ground resources", "All aircraft and divisions"),
        *("All divisions, Structure Grp", "Div A-Z, Structure", "All (primary)", "Fireline"),
        *("All divisions via Cedar Butte", "All (Cedar Butte repeater)", "Line and camp"),
    ),
    "a": (
        *("Division A Tactical", "Div A (primary)", "A", "Alpha", "DIV-A", "DivA", "Div. A only"),
        *("Tactical for Div A", "A Division", "Branch I, Div A", "All Div A resources"),
        *("Div A to ICP", "Div A - night shift", "Tac: A", "Div A and helicopters", "Div A crews"),
        *("Branch I except B", "Div A (not Div B)", "Div A, A/G"),
    ),
    "b": ("Div B as a backup", "Div B, a spare for others", "Division Bravo"),
    "a b": (
        *("Divs A/B", "Div A & B", "Divisions: A, B", "A and B", "Branch I", "Br. 1", "Div A B"),
        *("Div A (day), Div B (night)", "All divisions in Branch I", "Branch I, all divisions"),
        *("Div A\nDiv B", "Div A; Div B", "Div A + Div B", "A & B Divs"),
    ),
    "a b c": (
        *("Div A-C", "Div A thru C", "Div A through Div C", "Divisions A to C", "A – C"),
        *("Alpha through Charlie", "Div A - Div C", "Div A-C - tactical", "Div A-D except D"),
    ),
    "a b c z": ("A-C, Z", "Div A-C & Z", "Div A-C; Div Z"),
    "a b c d": ("Branches I & II", "Branch I-II", "Branch 1/2", "Branch I and Branch II"),
    "a b c d z": ("Div A-Z", "Branches I thru III", "All but Structure Group"),
    "a b d z structure": ("All except Div C", "All divisions (excl. C)", "All other than Charlie"),
    "c d z structure": ("All except Branch I", "All Div except A and B"),
    "a b z": ("Branch I, Div Z", "Branch I & Z"),
    "a z": ("Div Z-A", "Div A/Z"),
    "a c z": ("A-C-Z",),
    "structure": (
        *("Structure Grp", "Structure", "Struct. Group", "Structure Protection Group"),
        *("Structures", "All groups", "Group: Structure", "Structure Group, all engines"),
    ),
    "a structure": ("Div A / Structure Grp", "Structure Group and Div A"),
    "": (
        *("", "Div Q", "Branch IV", "Camp A", "All helicopters", "Air operations", "H-1", "A/G"),
        *("Strike Team B", "Delta Group", "Spare", "Tac 2", "A spare", "Ground Support"),
    ),
}


def reached(assignment, function="Tactical", divisions=FIRE, name="NIFC 1"):
    line = Line("channels.c1", name, function, assignment, functions_of(function), None)
    organization = Organization(Division(key_of(n), n, branch) for n, branch in divisions.items())
    return organization.reach_of([line])[line].keys


def found(changes, plan=PLAN):
    by_form = disagreements(changed(changes, plan))
    return [(key, one.rule, one.path) for key, some in by_form.items() for one in some]


@pytest.mark.parametrize("keys", TACTICAL)
def test_an_assignment_is_read_in_peoples_own_wording(keys):
    assert {text: reached(text) for text in TACTICAL[keys]} == {
        text: set(keys.split()) for text in TACTICAL[keys]
    }


@pytest.mark.parametrize(
    ("function", "assignment", "keys"),
    [
        *(("Command", text, ALL) for text in ("", "Command Net", "All Div", "Primary", "TBD")),
        ("Command", "Cedar Butte repeater", ALL),
        *(("Air/Ground", text, ALL) for text in ("Air operations", "Air to ground", "A/G")),
        ("Command", "Except Div Z", "a b c d structure"),
        ("Command", "Branch II", "c d"),
        ("Air/Ground", "Air operations, Div A", "a"),
        *(("Command", text, "") for text in ("Logistics", "Div Q", "North end", "Not used")),
        ("Deck", "Air operations", ""),
        ("Tactical, Div B", "", "b"),
    ],
)
def test_command_and_air_to_ground_serve_all_unless_they_are_assigned(function, assignment, keys):
    assert reached(assignment, function) == set(keys.split())


@pytest.mark.parametrize(
    ("names", "assignment", "keys"),
    [
        ("Div A-C|Div B", "Div A-C", "a-c"),
        ("Div A-C|Div B|Div Z", "Divs A-C, Z", "a-c z"),
        ("Div A-C|Div B", "Div A thru C", "a-c b"),
        ("Div A/C|Div B", "Div A-C", "a-c b"),
        ("Div A/B|Div C", "Div B", "a-b"),
        ("Div A|Div G", "Div A/G", "a g"),
        ("Div Y|Div AA|Div BB|Div CC", "Div X-BB", "y aa bb"),
        ("Division 1|Division 2|Division 12", "Div 1-3", "1 2"),
        ("Division 1|Division 2|Division 12", "Divs 02 and 12", "2 12"),
        ("Division 1|Division 2", "Type 1 crews, Tac 2", ""),
        ("Div A Day|Div A Night|Div B", "Div A", "a-day a-night"),
        ("Div A Day|Div A Night|Div B", "Div A (night)", "a-night"),
        ("Division D|Delta Group", "Delta Grp", "delta"),
        ("Division D|Delta Group", "Div Delta", "d"),
        ("Search and Rescue Group|Road Group", "Search and Rescue Group", "search-and-rescue"),
        ("Search and Rescue Group|Road Group", "Search & Rescue, Roads", "search-and-rescue road"),
        ("North Structure Group|South Structure Group", "Structure Grp North", "north-structure"),
        (
            "Structure Group 1|Structure Group 2|Div 1",
            "Structure Groups 1 & 2",
            "structure-1 structure-2",
        ),
        ("Structure Protection Group|Div A", "Structure Grp", "structure-protection"),
        ("Support Group|Camp Creek Group", "Ground Support, Camp, Air Support Group", ""),
        ("Medical Group|Night Group", "Medical", "medical"),
        ("Medical Group|Night Group", "Night Group", "night"),
    ],
)
def test_an_assignment_is_read_by_the_names_that_the_plan_has(names, assignment, keys):
    divisions = dict.fromkeys(names.split("|"), "")
    assert reached(assignment, divisions=divisions) == set(keys.split())


def test_a_branch_may_have_a_name():
    divisions = {"Div A": "North Branch", "Div B": "South Branch"}
    assert reached("North Branch", divisions=divisions) == {"a"}


def test_each_channel_has_a_note_of_whom_it_reaches():
    changes = {"ics205 channels.c3.assignment": "All others"}
    notes = {note.path: note.text for note in notes_for("ics205", changed(changes))}
    assert [notes[f"channels.c{n}.assignment"] for n in (1, 2, 3, 6)] == [
        "Reaches every division and group.",
        "Reaches Division A.",
        "Reaches Division B.",
        "Reaches no division or group.",
    ]
    assert notes_for("ics205", {"ics205": PLAN["ics205"]}) == notes_for("ics220", PLAN) == []


def test_a_new_ics204_is_offered_what_reaches_it():
    assignments = {"c1": "Command Net", "c2": "Div A thru C", "c3": "Div Z", "c5": "Air operations"}
    changes = {f"ics205 channels.{row}.assignment": text for row, text in assignments.items()}
    offers = offers_for("ics204-b", changed(changes, without("ics204-b")))
    [values] = [one.content.values for one in offers if one.name == "channels-from-205"]
    names = [name for path, name in values.items() if path.endswith(".name")]
    assert names == ["CMD 4", "TAC 1", "A/G 1"]


@pytest.mark.parametrize(
    "assignment", ["Div Q", "Branch IV", "Roads Grp", "East flank", "Tactical"]
)
def test_an_assignment_that_reaches_none_is_a_warning(assignment):
    assert found({"ics205 channels.c4.assignment": assignment}) == [
        ("ics205", "X-CHANNEL-REACH", "channels.c4.assignment")
    ]


def test_a_channel_that_is_plainly_for_others_raises_nothing():
    others = (
        "Logistics",
        "Base camp",
        "Line medics",
        "Medical Unit",
        "All aircraft",
        "Helibase deck",
    )
    for assignment in (*others, "Ground Support", "Spare", "Backup", "TBD", "Initial attack", ""):
        assert found({"ics205 channels.c4.assignment": assignment}) == [], assignment
    for function in ("Support", "Dispatch", "Deck", "Flight Following", "Medical"):
        row = {"function": function, "name": "NET 9", "assignment": "Pine Flat"}
        assert found({f"ics205 channels.new.{key}": text for key, text in row.items()}) == []


def test_one_ics204_does_not_tell_which_divisions_there_are():
    assert found({}, {key: PLAN[key] for key in ("ics205", "ics204-a")}) == []


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        (
            {"ics204-b communications.c2": None},
            "No tactical channel is listed. The ICS 205 assigns TAC 2 here.",
        ),
        (
            {"ics204-b communications.c2": None, "ics205 channels.c3.assignment": "Div A"},
            "No tactical channel is listed. The ICS 205 assigns none here. "
            "Ask the Communications Unit.",
        ),
        (
            {"ics204-b communications.c1": None, "ics204-b communications.c2": None},
            "No command or tactical channel is listed. The ICS 205 assigns CMD 4 and TAC 2 here.",
        ),
        ({"ics204-b communications.c1": None, "ics205": None}, "No command channel is listed."),
    ],
)
def test_an_ics204_with_no_command_or_tactical_channel_is_a_warning(changes, message):
    *moved, finding = disagreements(changed(changes))["ics204-b"]
    # Its resources still answer on a channel that has gone to another division.
    is_moved = "ics205 channels.c3.assignment" in changes
    assert {one.rule for one in moved} == ({"X-CHANNEL-ELSEWHERE"} if is_moved else set())
    assert (finding.rule, finding.path) == ("X-CHANNEL-MISSING", "communications")
    assert finding.message == message


def test_a_channel_counts_however_the_ics204_gives_it():
    bare = {"ics204-b communications.c2.name": "", "ics204-b communications.c2.function": ""}
    assert found(bare) == found(bare | {"ics205": None}) == []
    assert found(bare | {"ics204-b communications.c2.contact": "Ch 3"}) == []
    assert found({"ics204-b communications.c2": None, "ics204-b work": "Unstaffed."}) == []
