"""A division that is planned, and has no place in the organization or no assignment list."""

from collections.abc import Iterator

from webapp.ics.plan import Plan, kind_of
from webapp.ics.plan.checks.found import Found, found
from webapp.ics.plan.divisions import (
    covered,
    is_division,
    key_of,
    keys_within,
    organized,
    planned_divisions,
    with_assignment_list,
)
from webapp.ics.plan.words import quoted


def divisions(plan: Plan, wanted: list[str]) -> Iterator[Found]:
    staffed = {within for key in organized(plan) for within in keys_within(key)}
    assigned = with_assignment_list(plan)
    for key, path in planned_divisions(plan).items():
        name = quoted(plan["ics215"][path])
        if "ics203" in plan and not covered(key, staffed):
            yield found("ics215", "X-DIVISION", path, f"The ICS 203 has no {name}.")
            message = f"The ICS 215 plans work for {name}, which is not listed here."
            yield found("ics203", "X-DIVISION", "divisions", message)
        # The ICS 204s are written after the ICS 215. Until the first one is, none is missing.
        if assigned and not covered(key, assigned):
            yield found("ics215", "X-ASSIGNMENT-LIST", path, f"There is no ICS 204 for {name}.")
    for key in wanted if "ics203" in plan else ():
        name = plan[key]["division"]
        if kind_of(key) == "ics204" and is_division(name) and not covered(key_of(name), staffed):
            yield found(key, "X-DIVISION", "division", f"The ICS 203 has no {quoted(name)}.")
