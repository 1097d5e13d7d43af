"""A channel that reaches no division, and an ICS 204 that lacks its own or lists another's."""

from collections.abc import Iterator

from webapp.ics.content import Content
from webapp.ics.plan import Plan, kind_of
from webapp.ics.plan.checks.found import Found, found
from webapp.ics.plan.divisions import (
    divisions_of,
    key_of,
    keys_within,
    organized,
    planned_divisions,
)
from webapp.ics.plan.people import phones_in
from webapp.ics.plan.radio import Line, RadioPlan, channels_in, functions_of
from webapp.ics.plan.reach import FOR_THE_LINE, Organization
from webapp.ics.plan.words import listed, quoted, says_nothing, words_of

NEEDED = ("command", "tactical")
ON_THE_LINE = ("communications.*.contact", "resources.*.contact", "personnel.supervisor.contact")


def assignments(plan: Plan, wanted: list[str]) -> Iterator[Found]:
    divisions = divisions_of(plan)
    lines = RadioPlan(plan["ics205"]).lines if divisions else []
    # The ICS 204s are written one by one, so they alone do not tell which divisions there are.
    all_are_known = bool(organized(plan) or planned_divisions(plan))
    names = listed([division.name for division in divisions])
    for line, reach in Organization(divisions).reach_of(lines).items():
        if reach.keys or reach.is_for_the_rest or not line.assignment:
            continue
        is_unclear = reach.is_unclear and not (reach.is_for_others or reach.is_for_aircraft)
        if all_are_known if reach.names_some else is_unclear and line.functions & FOR_THE_LINE:
            message = (
                f'"{quoted(line.assignment)}" reaches no division or group, so no ICS 204 is '
                f'offered this channel. The plan has {names}. Name some, or write "All divisions".'
            )
            yield found("ics205", "X-CHANNEL-REACH", f"{line.row}.assignment", message)


def command_and_tactical(plan: Plan, wanted: list[str]) -> Iterator[Found]:
    radio = RadioPlan(plan.get("ics205", Content()))
    reach = Organization(divisions_of(plan)).reach_of(radio.lines)
    for key in (key for key in wanted if kind_of(key) == "ics204"):
        if not (lacking := _lacking(plan[key], radio)):
            continue
        division = key_of(plan[key]["division"]) or key.partition("-")[2]
        sentences = [f"No {' or '.join(lacking)} channel is listed."]
        serving = radio.serving(frozenset(lacking))
        if assigned := [line.label for line in serving if division in reach[line].keys]:
            sentences.append(f"The ICS 205 assigns {listed(assigned)} here.")
        elif radio.lines:
            sentences.append("The ICS 205 assigns none here. Ask the Communications Unit.")
        yield found(key, "X-CHANNEL-MISSING", "communications", " ".join(sentences))


def of_other_divisions(plan: Plan, wanted: list[str]) -> Iterator[Found]:
    radio, divisions = RadioPlan(plan.get("ics205", Content())), divisions_of(plan)
    reach = Organization(divisions).reach_of(radio.lines)
    for key in wanted:
        form = plan[key]
        own = keys_within(key_of(form["division"]) or key.partition("-")[2])
        for path in (path for paths in ON_THE_LINE for path in form.expand(paths)):
            lines = _lines_at(form, path, radio)
            reaches = [reach[line] for line in lines]
            # Words that are not understood may mean this division.
            if lines and all(
                r.keys and r.keys.isdisjoint(own) and not r.is_unclear for r in reaches
            ):
                message = (
                    f"The ICS 205 assigns {quoted(lines[0].label)} to "
                    f'"{quoted(lines[0].assignment or lines[0].function)}", and not here.'
                )
                yield found(key, "X-CHANNEL-ELSEWHERE", path, message)


def _lines_at(form: Content, path: str, radio: RadioPlan) -> list[Line]:
    """Each that the row may mean, by its frequency or by its name."""
    row, contact = path.rpartition(".")[0], form[path]
    if not _is_channel(form, row):
        return []
    tuned = [line for one in channels_in(contact) for line in radio.receiving.get(one.receive, ())]
    name = form[f"{row}.name"] if row.startswith("communications.") else ""
    return tuned + radio.called(contact) + radio.called(name)


def _lacking(form: Content, radio: RadioPlan) -> list[str]:
    rows = list(form.expand("communications.*"))
    # R-ICS204-07 warns of an empty block. Nobody works a staging area or an unstaffed division.
    is_idle = "staging" in words_of(form["division"]) or "unstaffed" in words_of(form["work"])[:8]
    if is_idle or not any(form[f"{row}.contact"].strip() for row in rows):
        return []
    channels = [_functions(form, row, radio) for row in rows if _is_channel(form, row)]
    # A channel of no known function may be either, and with no ICS 205 there may be no radios.
    if not all(channels) or not (channels or radio.lines):
        return []
    return [needed for needed in NEEDED if not any(needed in some for some in channels)]


def _is_channel(form: Content, row: str) -> bool:
    contact = form[f"{row}.contact"]
    return bool(channels_in(contact)) or not (says_nothing(contact) or phones_in(contact))


def _functions(form: Content, row: str, radio: RadioPlan) -> set[str]:
    """What the row says that its channel is for, and what the ICS 205 does."""
    name, function, contact = (form[f"{row}.{key}"] for key in ("name", "function", "contact"))
    lines = radio.called(name) + radio.called(contact)
    lines += [line for one in channels_in(contact) for line in radio.receiving.get(one.receive, ())]
    functions = set().union(
        *map(functions_of, (name, function, contact)), *(line.functions for line in lines)
    )
    return functions or set(words_of(function))
