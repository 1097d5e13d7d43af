"""Where the forms of a plan disagree. `docs/using/rules.md` lists the checks."""

from collections import defaultdict
from collections.abc import Iterable

from webapp.ics.content import Content
from webapp.ics.forms import FORMS
from webapp.ics.plan import Plan, kind_of
from webapp.ics.plan.checks import air, channels, organization, personnel, reach, resources
from webapp.ics.plan.checks.found import Check
from webapp.ics.plan.words import quoted, words_of
from webapp.ics.rules.kinds import Finding
from webapp.ics.values import WARNING

CHECKS: dict[Check, tuple[str, ...]] = {
    personnel.names_and_phones: ("ics204", "ics205a", "ics220"),
    channels.against_the_radio_plan: ("ics204", "ics205a", "ics220"),
    reach.assignments: ("ics205",),
    reach.of_other_divisions: ("ics204",),
    reach.command_and_tactical: ("ics204",),
    organization.divisions: ("ics203", "ics204", "ics215"),
    resources.medevac: ("ics206", "ics220"),
    resources.aircraft_required: ("ics215", "ics220"),
    air.within_the_summary: ("ics220",),
}
"""Each with the kinds of form on which its findings stand."""
HEADER_RULES = {
    "incident.name": "X-INCIDENT",
    "incident.number": "X-INCIDENT",
    "period.from": "X-PERIOD",
    "period.to": "X-PERIOD",
}


def disagreements(plan: Plan, only: str | None = None) -> dict[str, list[Finding]]:
    """By the key of the form where each is put right. A form that has none is left out."""
    wanted = [key for key in plan if only in (None, key)]
    header = first_header(plan.values())
    found = between_forms(plan, wanted)
    for key in wanted:
        if in_header := header_disagreements(plan[key], header):
            found[key] = in_header + found[key]
    return found


def between_forms(plan: Plan, wanted: list[str]) -> dict[str, list[Finding]]:
    """All but those of the header. A form is compared only with those of its own period."""
    found: dict[str, list[Finding]] = defaultdict(list)
    begun = {key: content for key, content in plan.items() if _is_begun(key, content)}
    for start in dict.fromkeys(plan[key]["period.from"] for key in wanted):
        keys = [key for key in wanted if key in begun and plan[key]["period.from"] == start]
        period = {key: content for key, content in begun.items() if may_start_at(content, start)}
        for check, kinds in CHECKS.items():
            asked = [key for key in keys if kind_of(key) in kinds]
            for key, finding in check(period, asked) if asked else ():
                if key in asked:
                    found[key].append(finding)
    return found


def may_start_at(content: Content, start: str) -> bool:
    """The roster, which has no period, belongs to each."""
    return not start or content["period.from"] in ("", start)


def first_header(forms: Iterable[Content]) -> Content:
    """Each value of the header, from the first form that has it."""
    stated = ((path, form[path]) for form in reversed(list(forms)) for path in HEADER_RULES)
    return Content({path: value for path, value in stated if value.strip()})


def header_disagreements(content: Content, header: Content) -> list[Finding]:
    return [
        Finding(
            rule, WARNING, path, f'The first form has "{quoted(header[path])}". Make them agree.'
        )
        for path, rule in HEADER_RULES.items()
        if content[path].strip() and words_of(content[path]) != words_of(header[path])
    ]


def _is_begun(key: str, content: Content) -> bool:
    """A form on which nothing is typed yet says no more than one that is absent."""
    blank = FORMS[kind_of(key)].blank()
    return any(
        value and value != blank[path] and not path.startswith(("incident.", "period."))
        for path, value in content.values.items()
    )
