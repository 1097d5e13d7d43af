"""What the plan makes of a value, to be shown beside it. A note asks for nothing."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

from webapp.ics.plan import Plan, kind_of
from webapp.ics.plan.divisions import divisions_of
from webapp.ics.plan.radio import RadioPlan
from webapp.ics.plan.reach import Organization
from webapp.ics.plan.words import listed

MOST_NAMED = 30


@dataclass(frozen=True)
class Note:
    path: str
    text: str
    values: dict[str, str]
    """What it was worked out from, by path. It lapses when one of them changes."""


def notes_for(key: str, plan: Plan) -> list[Note]:
    write = WRITERS.get(kind_of(key))
    return list(write(plan)) if write else []


def _reach_of_channels(plan: Plan) -> Iterator[Note]:
    form, divisions = plan["ics205"], divisions_of(plan)
    lines = RadioPlan(form).lines if divisions else []
    for line, reach in Organization(divisions).reach_of(lines).items():
        names = [division.name for division in divisions if division.key in reach.keys]
        if len(names) == len(divisions) > 1:
            text = "Reaches every division and group."
        else:
            text = f"Reaches {listed(names, MOST_NAMED) or 'no division or group'}."
        paths = (f"{line.row}.{key}" for key in ("assignment", "function", "name", "rx_frequency"))
        yield Note(f"{line.row}.assignment", text, {path: form[path] for path in paths})


WRITERS: dict[str, Callable[[Plan], Iterator[Note]]] = {"ics205": _reach_of_channels}
