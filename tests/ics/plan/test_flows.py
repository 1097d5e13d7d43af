"""What each form is offered from the others."""

import random

import pytest

from tests.ics.plan.cedar_gulch import PLAN, changed, without
from webapp.ics.content import ROW_ID
from webapp.ics.forms import FORMS
from webapp.ics.plan import kind_of
from webapp.ics.plan.checks import disagreements
from webapp.ics.plan.directory import known_from
from webapp.ics.plan.flows import FLOWS, filled, missing_forms, offers_for

TARGETS = sorted(key for key in PLAN if kind_of(key) in FLOWS)


def offer(plan, key, name):
    [found] = [one for one in offers_for(key, plan) if one.name == name]
    return found.content


def taken(plan, key, *names):
    """The plan once the form has taken the named offers, or all of them."""
    form = plan.get(key) or FORMS[kind_of(key)].blank()
    for one in offers_for(key, plan):
        if not names or one.name in names:
            form = filled(form, one.content)
    return plan | {key: form}


def table(form, rows, *keys):
    return [tuple(form[f"{row}.{key}"] for key in keys) for row in form.expand(f"{rows}.*")]


def news(plan, key, name):
    """What an offer says that the form does not."""
    return {p: value for p, value in offer(plan, key, name).values.items() if plan[key][p] != value}


@pytest.mark.parametrize("key", TARGETS)
@pytest.mark.parametrize("begun", [False, True])
def test_each_flow_taken_twice_changes_nothing_more(key, begun):
    plan = PLAN if begun else without(key)
    names = [one.name for one in offers_for(key, plan)]
    assert names
    for name in names:
        once = taken(plan, key, name)
        assert taken(once, key, name)[key] == once[key]
    whole = taken(plan, key)
    assert taken(whole, key)[key] == whole[key]
    # The roster knows people, and not which divisions there are.
    left = {"X-DIVISION"} if key == "ics203" and not begun else set()
    assert {finding.rule for found in disagreements(whole).values() for finding in found} == left


@pytest.mark.parametrize("key", TARGETS)
def test_an_offer_has_only_the_forms_fields_and_lists_each_of_its_rows(key):
    form = FORMS[kind_of(key)]
    for one in offers_for(key, without(key)):
        assert set(one.sources) <= set(PLAN)
        listed = {f"{rows}.{row_id}" for rows, ids in one.content.rows.items() for row_id in ids}
        assert all(form.pattern_of(path) in form.typed_fields for path in one.content.values)
        assert {row for path in one.content.values for row in form.rows_of(path)} == listed


def test_a_form_with_no_sources_is_offered_nothing():
    assert [offers_for(key, {key: PLAN[key]}) for key in PLAN] == [[]] * len(PLAN)


def test_a_blank_ics220_gets_its_people_frequencies_and_aircraft():
    form = taken(without("ics220"), "ics220")["ics220"]
    assert (form["personnel.aobd.name"], form["personnel.hebm.phone"]) == (
        "Dana Whitfield",
        "541-555-0105",
    )
    assert table(form, "frequencies", "am", "fm") == [
        ("125.300", ""),
        ("122.925", ""),
        ("", "166.6125"),
        ("", "Rx 170.0125 Tx 165.2500 tone 123.0"),
        ("", "163.1000"),
        ("123.025", ""),
        ("", "168.6250 Tx tone 110.9"),
    ]
    assert table(form, "helicopters", "n_number", "type", "assignment") == [
        ("N205HX", "Type 2", "Division A"),
        ("N412MV", "Type 2", "Medevac"),
        ("N164SK", "Type 1", ""),
        ("N350KT", "Type 3", ""),
    ]
    assert table(form, "fixed_wing", "n_number", "role") == [
        ("N690AX", "air_tactical"),
        ("N802FB", "other"),
    ]
    assert form["ready_alert.medevac"] == "N412MV"


def test_a_division_with_no_ics204_gets_a_whole_draft():
    plan = without("ics204-structure")
    assert missing_forms(plan) == {"ics204-structure": "Structure Group"}
    form = taken(plan, "ics204-structure")["ics204-structure"]
    assert (form["division"], form["work"]) == (
        "Structure Group",
        "Prepare the cabins along Pine Lake.",
    )
    people = ("supervisor.name", "director.name", "chief.contact")
    assert [form[f"personnel.{path}"] for path in people] == ["Ash Delacroix", "", "541-555-0120"]
    assert table(form, "resources", "identifier", "type", "remarks") == [
        ("TBD", kind, "Report to Staging Area at 0730")
        for kind in (*["Type 3 Engine, strike team"] * 2, "Type 1 Crew")
    ]
    assert table(form, "communications", "name") == [("CMD 4",), ("TAC 3",), ("A/G 1",)]


@pytest.mark.parametrize(
    ("assignment", "offered"),
    [
        *(("Divisions A, B", True), ("Div A/B", True), ("Branch 1", True), ("All", True)),
        *(("Division A", False), ("Branch II", False), ("All helicopters", False), ("", False)),
    ],
)
def test_a_division_gets_the_channels_that_are_assigned_to_it(assignment, offered):
    plan = changed({"ics205 channels.c4.assignment": assignment}, without("ics204-b"))
    assert ("TAC 3" in offer(plan, "ics204-b", "channels-from-205").values.values()) == offered


def test_the_ics203_calls_for_ics204s_where_there_is_no_worksheet():
    assert missing_forms(PLAN) == missing_forms({}) == {}
    assert missing_forms(without("ics215", "ics204-b")) == {"ics204-b": "Division B"}
    assert missing_forms(changed({"ics215 assignments.a4.division": "Staging Area"})) == {}


def test_the_worksheet_gets_the_divisions_of_the_ics203():
    form = taken(without("ics215"), "ics215")["ics215"]
    assert table(form, "assignments", "division", "branch") == table(
        PLAN["ics215"], "assignments", "division", "branch"
    )


def test_the_medical_plan_gets_the_medevac_helicopter():
    form = taken(without("ics206"), "ics206")["ics206"]
    keys = ("kind", "name", "n_number", "location", "contact")
    assert table(form, "ambulances", *keys) == [
        ("air", "H-2MV", "N412MV", "Cedar Helibase", "122.925")
    ]


def test_contacts_come_once_each_with_the_rosters_phone():
    form = taken(PLAN, "ics205a")["ics205a"]
    contacts = {
        form[f"{row}.name"]: (form[f"{row}.position"], *table(form, f"{row}.methods", "value"))
        for row in form.expand("contacts.*")
    }
    assert len(contacts) == len(form.rows["contacts"])
    assert contacts["Dana Whitfield"][1:] == (("541-555-0101",), ("Command",))
    assert contacts["Toni Marsh"] == ("Division B Supervisor", ("541-555-0123",))
    assert contacts["Remy Cole (T)"] == ("Division A Supervisor",)
    assert contacts["Sam Okafor"] == ("Helicopter Coordinator", ("541-555-0104",))


def test_the_roster_fills_a_position_only_where_it_leaves_no_doubt():
    arrivals = {
        "Doe, Pat": "DMOB",
        "Roe, Kim": "DMOB(T)",
        "Gone, Al": "FDUL",
        "Alone, Jay": "DIVS",
        **{f"{name} Supply": "SPUL" for name in ("Ann", "Ben", "Cy")},
    }
    changes = {"ics203 logistics.supply_unit": "", "ics203 divisions.d4.name": "Division C"}
    for number, (name, position) in enumerate(arrivals.items()):
        row = f"ics211 resources.n{number}"
        changes |= {f"{row}.name": name, f"{row}.position": position}
    changes |= {"ics211 resources.n2.status": "demobilized", "ics211 resources.n3.assignment": "C"}
    assert news(changed(changes), "ics203", "positions-from-211") == {
        "planning.demobilization_unit": "Doe, Pat / Roe, Kim (T)",
        "divisions.d4.supervisor": "Alone, Jay",
    }


@pytest.mark.parametrize(
    ("key", "name", "source", "value"),
    [
        ("ics220", "personnel-from-203", "ics205a contacts.c2.methods.m1.value", "541-555-0199"),
        ("ics220", "frequencies-from-205", "ics205 channels.c9.rx_frequency", "123.050"),
        ("ics220", "aircraft-from-211", "ics211 resources.r19.n_number", "N165SK"),
        ("ics220", "medevac-from-206", "ics206 ambulances.a1.n_number", "N413LF"),
        ("ics206", "air-ambulances-from-220", "ics220 helicopters.h3.n_number", "N413LF"),
        ("ics215", "divisions-from-203", "ics203 divisions.d2.name", "Division C"),
        ("ics205a", "contacts-from-203", "ics203 finance.chief", "Pat Doe"),
        ("ics205a", "contacts-from-211", "ics211 resources.r15.name", "Pat Doe"),
        ("ics204-a", "channels-from-205", "ics205 channels.c2.name", "TAC 9"),
        ("ics204-a", "assignment-from-215", "ics215 resources.r2.name", "Type 2 Crew"),
    ],
)
def test_a_changed_source_updates_the_row_that_was_drawn_from_it(key, name, source, value):
    plan = taken(without(key), key)
    later = changed({source: value}, plan)
    assert offer(later, key, name).rows == offer(plan, key, name).rows
    assert any(value in said for said in news(later, key, name).values())


def test_a_medevac_aircraft_does_not_come_back_as_a_second_one():
    plan = taken(without("ics206"), "ics206")
    later = changed({"ics220 helicopters.h3.n_number": "N413LF"}, plan)
    assert "medevac-from-206" not in [one.name for one in offers_for("ics220", later)]


def test_the_targets_own_spelling_is_kept():
    plan = changed(
        {
            "ics220 personnel.aobd.name": "Whitfield, D.",
            "ics220 personnel.aobd.phone": "(541) 555-0101",
            "ics220 frequencies.f1.am": "125.3",
            "ics220 frequencies.f4.fm": "CMD 4",
            "ics220 frequencies.f7.fm": "168.625 Tone 1",
            "ics220 helicopters.h2.type": "Medium",
            "ics220 ready_alert.medevac": "H-2MV",
        }
    )
    said = (path for one in offers_for("ics220", plan) for path in news(plan, "ics220", one.name))
    assert [path for path in said if plan["ics220"][path]] == []


def test_a_new_tone_on_the_ics205_is_news_though_it_is_no_disagreement():
    plan = changed({"ics205 channels.c5.rx_tone": "$293", "ics205 channels.c5.tx_tone": "16"})
    fm = news(plan, "ics220", "frequencies-from-205")["frequencies.f3.fm"]
    assert fm == "166.6125 Rx NAC 293 Tx tone 192.8"
    assert (
        disagreements(plan) == disagreements(changed({"ics220 frequencies.f3.fm": fm}, plan)) == {}
    )


def test_no_phone_is_left_or_put_beside_another_persons_name():
    typed = changed({"ics220 personnel.aobd.name": "Pat Doe", "ics220 personnel.aobd.phone": ""})
    assert "personnel.aobd.phone" not in offer(typed, "ics220", "personnel-from-203").values
    relieved = changed({"ics203 operations.air_operations_director": "Pat Doe"})
    assert news(relieved, "ics220", "personnel-from-203") == {
        "personnel.aobd.name": "Pat Doe",
        "personnel.aobd.phone": "",
    }
    drawn = changed({"ics203 planning.chief": "Pat Doe"}, taken(PLAN, "ics205a"))
    assert list(news(drawn, "ics205a", "contacts-from-203").values()) == ["Pat Doe", ""]


def test_the_roster_fills_the_rows_of_a_preset():
    large_fire = FORMS["ics220"].presets[-1].content
    plan = PLAN | {"ics220": filled(FORMS["ics220"].blank(), large_fire)}
    tails = table(taken(plan, "ics220")["ics220"], "helicopters", "n_number")
    assert tails == [("N164SK",), ("",), ("N205HX",), ("N412MV",), ("N350KT",)]


def test_an_aircraft_that_checked_in_with_its_tail_number_as_its_name_is_offered():
    arrival = {"kind": "aircraft", "name": "Helicopter n77xy", "position": "Type 2 Helicopter"}
    plan = changed({f"ics211 resources.new.{key}": value for key, value in arrival.items()})
    helicopters = table(taken(plan, "ics220")["ics220"], "helicopters", "n_number", "type")
    assert ("N77XY", "Type 2") in helicopters
    assert "N77XY" in known_from(plan)["aircraft"]


def test_the_longest_row_id_gives_a_usable_one():
    plan = changed({f"ics203 divisions.{'x' * 64}.name": "Division Z"})
    ids = offer(plan, "ics215", "divisions-from-203").rows["assignments"]
    assert len(ids) == 4
    assert all(map(ROW_ID.fullmatch, ids))


def test_devices_know_who_and_what_is_at_the_incident():
    plan = changed(
        {
            "ics211 resources.r13.name": "Whitfield, Dana M",
            "ics211 resources.r13.phone": "541-555-0199",
            "ics211 resources.r15.status": "demobilized",
            "ics211 resources.r19.status": "demobilized",
            "ics211 resources.r20.type": "",
        }
    )
    known = known_from(plan)
    assert [name for name in known["people"] if "Whitfield" in name or "Ito" in name] == [
        "Dana Whitfield"
    ]
    assert known["people"]["Dana Whitfield"]["phone"] == "541-555-0101"
    assert known["people"]["Toni Marsh"] == {
        "position": "Division B Supervisor",
        "phone": "541-555-0123",
    }
    assert "N164SK" not in known["aircraft"]
    assert known["aircraft"]["N205HX"] == {
        "call_sign": "H-5HX",
        "make_model": "Bell 205A-1",
        "type": "Type 2",
        "base": "Cedar Helibase",
    }
    assert known_from({}) == {"people": {}, "aircraft": {}}


def test_any_text_in_any_field_gives_offers_and_findings_of_the_forms_own_paths():
    chance = random.Random(5)
    places = [f"{key} {p}" for key in sorted(PLAN) for p in PLAN[key].values if "period" not in p]
    texts = sorted({value for form in PLAN.values() for value in form.values.values()})
    odd = ["", " ", "/", "(T)", "0", ".", "北", "🚁", "9" * 40, "Tone", "Rx Tx", "-1/", "٨٨٨", "²"]
    for _ in range(10):
        typed = {
            at: chance.choice(chance.choice([texts, odd])) for at in chance.sample(places, 250)
        }
        plan = changed(typed)
        paths = [(key, f.path) for key, found in disagreements(plan).items() for f in found]
        paths += [(k, p) for k in TARGETS for o in offers_for(k, plan) for p in o.content.values]
        for key, path in paths:
            form = FORMS[kind_of(key)]
            assert form.pattern_of(path) in form.fields or path in form.lists
        assert all(known_from(plan)["people"])
