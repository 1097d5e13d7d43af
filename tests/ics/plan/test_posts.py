"""Position codes and titles: the roster fills the ICS 203 by them, and a search finds by them."""

from pathlib import Path

import pytest

from tests.ics.plan.cedar_gulch import PLAN, changed
from tests.ics.plan.test_flows import news, table, taken
from tests.support.javascript import call_each
from webapp.ics.forms import FORMS
from webapp.ics.plan.posts import ABBREVIATIONS, post_of, spellings

BLANK = {"ics203": FORMS["ics203"].blank(), "ics211": FORMS["ics211"].blank()}
BRANCH = ("branches", "name", "director", "deputy")


def checked_in(*people, plan=BLANK):
    keys = ("name", "position", "assignment", "agency")
    values = {
        f"ics211 resources.n{number}.{key}": value
        for number, person in enumerate(people)
        for key, value in zip(keys, person, strict=False)
    }
    return changed(values, plan)


@pytest.mark.parametrize(
    ("people", "columns", "rows"),
    [
        ([("Pat Doe", "OPBD", "Branch II")], BRANCH, [("Branch II", "Pat Doe", "")]),
        ([("Pat Doe", "Branch Director")], BRANCH, [("", "Pat Doe", "")]),
        ([("Pat Doe", "OPBD", "Operations")], BRANCH, [("", "Pat Doe", "")]),
        ([("Pat Doe", "OPBD"), ("Kim Roe", "OPBD")], BRANCH, []),
        (
            [("Pat Doe", "Branch 2 Director"), ("Kim Roe", "Deputy OPBD", "Branch II, night")],
            BRANCH,
            [("Branch 2", "Pat Doe", "Kim Roe")],
        ),
        (
            [("Pat Doe", "DIVS", "Div Z"), ("Kim Roe", "DIVS", "Camp")],
            ("divisions", "name", "supervisor"),
            [("Div Z", "Pat Doe")],
        ),
        (
            [("Pat Doe", "FBAN"), ("Kim Roe", "IMET(T)"), ("Al Poe", "REAF"), ("Jo Loe", "FFT1")],
            ("technical_specialists", "specialty", "name"),
            [
                ("Fire Behavior Analyst", "Pat Doe"),
                ("Incident Meteorologist", "Kim Roe (T)"),
                ("Resource Advisor", "Al Poe"),
            ],
        ),
        (
            [("Pat Doe", "AREP", "", "County")],
            ("agency_representatives", "agency", "name"),
            [("County", "Pat Doe")],
        ),
    ],
)
def test_the_roster_adds_the_rows_that_its_people_need(people, columns, rows):
    plan = taken(checked_in(*people), "ics203")
    assert table(plan["ics203"], *columns) == rows
    assert taken(plan, "ics203") == plan


def test_the_roster_fills_the_rows_that_are_waiting():
    waiting = {"branches.b1.director": "", "technical_specialists.t9.specialty": "LTAN"}
    plan = changed({f"ics203 {path}": value for path, value in waiting.items()})
    plan = checked_in(("Pat Doe", "OPBD", "1"), ("Kim Roe", "LTAN"), plan=plan)
    offered = news(plan, "ics203", "positions-from-211")
    assert "Pat Doe" in offered.pop("branches.b1.director")
    assert offered == {"technical_specialists.t9.name": "Kim Roe"}
    assert news(PLAN, "ics203", "positions-from-211") == {}


def test_common_qualification_codes_and_short_titles_are_known():
    posts = {"OPS3": "OSC", "ICT4": "IC", "PSCC": "PSC", "Logs Chief": "LSC", "COMP": "COMP"}
    posts |= {"Demob Unit Leader": "DMOB", "Comp/Claims": "COMP", "Agency Rep": "AREP"}
    assert {title: post_of(title) for title in posts} == posts


def test_codes_and_titles_find_each_other_in_a_search():
    finds = {
        "OSC": ["Operations Section Chief", "Deputy Ops Chief", "OSC2(T)", "OPS3"],
        "ops chief": ["Operations Section Chief", "Deputy Ops Chief", "OSC2(T)", "OPS3"],
        "deputy operations": ["Deputy Ops Chief"],
        "divs": ["Division A Supervisor", "Structure Group Supervisor", "DIVS B"],
        "division supervisor": ["Division A Supervisor", "Structure Group Supervisor", "DIVS B"],
        "OPBD": ["Branch II Director"],
        "AOBD": ["Air Ops Branch Director"],
        "ASGS": ["Air Support Group Supervisor"],
        "incident commander": ["ICT3"],
        "fire behavior": ["FBAN"],
        "planning": ["PSCC"],
    }
    positions = [*dict.fromkeys(one for some in finds.values() for one in some), "Crew Supervisor"]
    posts = {"spellings": list(spellings().values()), "abbreviations": ABBREVIATIONS}
    calls = [(posts, positions, query) for query in finds]
    found = call_each(str(Path(__file__).with_name("search.js")), "search", calls)
    assert dict(zip(finds, found, strict=True)) == finds
