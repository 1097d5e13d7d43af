"""Divisions and their work: from the ICS 203 to the ICS 215, and from both to each ICS 204."""

from webapp.ics.content import Content
from webapp.ics.plan import Plan
from webapp.ics.plan.divisions import (
    branch_key_of,
    branch_of,
    key_of,
    keys_within,
    organized,
    planned,
)
from webapp.ics.plan.flows.drawing import Drawing, id_from, same_by
from webapp.ics.plan.flows.personnel import phone_for
from webapp.ics.plan.mentions import assignment_posts, by_person, by_post, holders, mentions_in
from webapp.ics.plan.people import names_of, same_people
from webapp.ics.plan.words import phrase_of, says_nothing, words_of
from webapp.ics.worksheet import NONE, count_of

MOST_ROWS = 50
"""For one count on the worksheet, which may be a slip such as 3000."""
SAME_DIVISION, SAME_BRANCH = same_by(key_of), same_by(branch_key_of)


def divisions(plan: Plan, drawing: Drawing) -> None:
    organization = plan["ics203"]
    listed = drawing.index("assignments.*.division", key_of)
    placed = drawing.place(
        "assignments",
        {id_from("ics203", row): (key, row) for key, row in organized(plan).items()},
        lambda division: listed[division[0]],
        lambda division: (row for key in sorted(keys_within(division[0])) for row in listed[key]),
    )
    for row, (_, source) in placed.items():
        drawing.put(f"{row}.division", organization[f"{source}.name"], SAME_DIVISION)
        drawing.put(f"{row}.branch", branch_of(organization, source), SAME_BRANCH)


def work(plan: Plan, drawing: Drawing) -> None:
    worksheet, rows = plan["ics215"], planned(plan).get(division_of(drawing), [])

    def said(key: str) -> list[str]:
        return list(dict.fromkeys(filter(None, (worksheet[f"{row}.{key}"] for row in rows))))

    for row in rows:
        drawing.put("division", worksheet[f"{row}.division"], SAME_DIVISION)
        drawing.put("branch", worksheet[f"{row}.branch"], SAME_BRANCH)
    drawing.put("work", "\n".join(said("work")))
    equipment = "; ".join(said("equipment"))
    drawing.put("instructions", equipment and f"Special equipment: {equipment}", _includes)
    _resources(worksheet, rows, drawing)


def supervisors(plan: Plan, drawing: Drawing) -> None:
    organization, target = plan["ics203"], drawing.target
    division, branch = division_of(drawing), target["branch"]
    rows = organized(plan)
    combined = (row for key, row in rows.items() if division in keys_within(key))
    if row := rows.get(division) or next(combined, None):
        name = organization[f"{row}.name"]
        drawing.put("division", name, SAME_DIVISION)
        drawing.put("branch", branch_of(organization, row), SAME_BRANCH)
        division, branch = name, branch or branch_of(organization, row)
    posts = by_post(mentions_in("ics203", plan))
    contacts = by_person(mentions_in("ics205a", plan))
    for role, post in assignment_posts(branch, division).items():
        path = f"personnel.{role}"
        named = names_of(holders(posts.get(post, ())))
        drawing.put(f"{path}.name", named, same_people)
        phone_for(named, f"{path}.name", f"{path}.contact", contacts, drawing)


def division_of(drawing: Drawing) -> str:
    """The key of the division that an ICS 204 is for, begun or not."""
    return key_of(drawing.target["division"]) or drawing.key.partition("-")[2]


def _resources(worksheet: Content, rows: list[str], drawing: Drawing) -> None:
    """A row for each resource that is required, to be identified once it is assigned."""
    required = {}
    for row in rows:
        for column in worksheet.rows.get("resources", ()):
            name = worksheet[f"resources.{column}.name"]
            count = count_of(worksheet[f"{row}.counts.{column}.required"]) or NONE
            for mark, total, kind in (
                ("s", count.singles, name),
                ("t", count.teams, f"{name}, strike team"),
            ):
                for number in range(1, min(total, MOST_ROWS) + 1) if name else ():
                    required[id_from("ics215", row, column, f"{mark}{number}")] = (kind, row)
    listed = drawing.index("resources.*.type", _type_of)
    placed = drawing.place("resources", required, lambda resource: listed[_type_of(resource[0])])
    for path, (kind, row) in placed.items():
        drawing.put(f"{path}.identifier", "TBD", lambda mine, _: True)
        drawing.put(f"{path}.type", kind, same_by(_type_of))
        drawing.put(f"{path}.remarks", _reporting(worksheet, row), _includes)


def _type_of(text: str) -> frozenset[str]:
    """ "Type 3 Engine" and "Engines T3" are one type."""
    words = (word.removesuffix("s") for word in words_of(text))
    return frozenset(words) - {"type", "t"}


def _reporting(worksheet: Content, row: str) -> str:
    place, time = worksheet[f"{row}.reporting_location"], worksheet[f"{row}.arrival_time"]
    parts = [
        f"{word} {text}" for word, text in (("to", place), ("at", time)) if not says_nothing(text)
    ]
    return " ".join(("Report", *parts)) if parts else ""


def _includes(mine: str, theirs: str) -> bool:
    return f" {phrase_of(theirs)} " in f" {phrase_of(mine)} "
