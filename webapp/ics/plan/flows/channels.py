"""Channels from the ICS 205, for the ICS 220 and for each ICS 204."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from functools import partial

from webapp.ics.plan import Plan
from webapp.ics.plan.divisions import divisions_of
from webapp.ics.plan.flows.assignments import division_of
from webapp.ics.plan.flows.drawing import Drawing, id_from
from webapp.ics.plan.radio import (
    FUNCTIONS,
    Line,
    RadioPlan,
    channels_in,
    functions_of,
    is_am,
    spell,
)
from webapp.ics.plan.reach import Organization
from webapp.ics.plan.words import words_of

FOR_AIR = FUNCTIONS.keys() - {"tactical", "support"}


def for_air(plan: Plan, drawing: Drawing) -> None:
    radio = RadioPlan(plan["ics205"])
    # A row has a column for each band, so it can hold two lines of the ICS 205.
    for column in ("am", "fm"):
        lines = [
            line
            for line in radio.lines
            if _column_of(line) == column and (column == "am" or line.functions & FOR_AIR)
        ]
        for row, line in _place(lines, "frequencies", column, radio, drawing).items():
            function = line.function or line.name or line.text
            drawing.put(f"{row}.function", function, partial(_serves, line))
            drawing.put(f"{row}.assignment", line.assignment)


def of_a_division(plan: Plan, drawing: Drawing) -> None:
    radio = RadioPlan(plan["ics205"])
    organization = Organization(divisions_of({**plan, drawing.key: drawing.target}))
    division, reach = division_of(drawing), organization.reach_of(radio.lines)
    lines = [line for line in radio.lines if line.text and division in reach[line].keys]
    for row, line in _place(lines, "communications", "contact", radio, drawing).items():
        drawing.put(f"{row}.name", line.name, partial(_calls, radio, line))
        drawing.put(f"{row}.function", line.function, partial(_serves, line))


def _place(
    lines: Iterable[Line], rows: str, column: str, radio: RadioPlan, drawing: Drawing
) -> dict[str, Line]:
    """Puts each line's frequencies in the row that names it, has them or has its function."""
    target = drawing.target
    named, tuned, serving = (defaultdict[Line, list[str]](list) for _ in range(3))
    for row in target.expand(f"{rows}.*"):
        text, name, function = (target[f"{row}.{key}"] for key in (column, "name", "function"))
        functions = functions_of(function) or functions_of(name)
        called = radio.called(text) or radio.called(name) or radio.called(function)
        for line in called:
            named[line].append(row)
        for channel in channels_in(text):
            for line in radio.receiving.get(channel.receive, ()):
                if line.functions & functions or not (line.functions and functions):
                    tuned[line].append(row)
        # A row that has the name of one channel is not to be given another's frequency.
        for line in radio.serving(functions) if not name else ():
            serving[line].append(row)
    finders: Iterable[Callable[[Line], list[str]]] = (
        found.__getitem__ for found in (tuned, named, serving)
    )
    placed = drawing.place(rows, {id_from("ics205", line.row): line for line in lines}, *finders)
    for row, line in placed.items():
        drawing.put(f"{row}.{column}", line.text, partial(_says, radio, line))
    return placed


def _says(radio: RadioPlan, line: Line, mine: str, theirs: str) -> bool:
    """It gives the channel's name alone, or its frequencies with each of their tones."""
    channels = channels_in(mine)
    return theirs in map(spell, channels) if channels else line in radio.called(mine)


def _calls(radio: RadioPlan, line: Line, mine: str, theirs: str) -> bool:
    return line in radio.called(mine)


def _serves(line: Line, mine: str, theirs: str) -> bool:
    return bool(line.functions & functions_of(mine)) or words_of(mine) == words_of(theirs)


def _column_of(line: Line) -> str:
    """A talkgroup goes by its name. A line with neither name nor frequency goes nowhere."""
    if line.channel:
        return "am" if is_am(line.channel.receive) else "fm"
    return "fm" if line.name else ""
