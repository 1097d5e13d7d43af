"""Aircraft: to the ICS 220 from the ICS 215, 206 and roster, and back to the ICS 206."""

from collections import defaultdict
from functools import partial

from webapp.ics.content import YES, Content
from webapp.ics.forms.ics220 import ICS220
from webapp.ics.forms.ics220.sections import ALL_AIRCRAFT
from webapp.ics.plan import Plan
from webapp.ics.plan.contacts import is_copy_of
from webapp.ics.plan.fleet import (
    AIR_TACTICAL,
    HELICOPTER,
    MEDEVAC,
    Aircraft,
    Fleet,
    Kind,
    air_ambulances,
    kind_in,
    kind_on_roster,
    marks_in,
    needs_of,
    registration_of,
    tail_of,
    tail_on_roster,
    type_for,
    type_on_roster,
)
from webapp.ics.plan.flows.assignments import MOST_ROWS
from webapp.ics.plan.flows.drawing import Drawing, id_from, same_by
from webapp.ics.plan.mentions import checked_in
from webapp.ics.plan.places import Places
from webapp.ics.plan.words import says_nothing
from webapp.ics.readers_copy import written_out

SAME_TAIL = same_by(tail_of)


def needed(plan: Plan, drawing: Drawing) -> None:
    """A row for each aircraft that is lacking, to be identified once it is assigned."""
    worksheet, fleet = plan["ics215"], Fleet(drawing.target)
    # A row that still waits for its aircraft, perhaps "On order", needs no second one.
    waiting = {f"{one.row}.available": "" for one in fleet.aircraft if not one.label}
    fleet = Fleet(drawing.target.with_values(waiting))
    listed = {aircraft.row.partition(".")[2] for aircraft in fleet.aircraft}
    for need, lacking in fleet.shortfalls(needs_of(worksheet)):
        required = (
            (id_from("ics215", row, need.column, str(number)), row)
            for row, count in need.counts.items()
            for number in range(1, min(count, MOST_ROWS) + 1)
        )
        wanted = [(row_id, row) for row_id, row in required if row_id not in listed]
        for path, row in drawing.place(need.kind.list, dict(wanted[-lacking:])).items():
            drawing.put(f"{path}.type", type_for(need.kind))
            drawing.put(f"{path}.assignment", worksheet[f"{row}.division"])
            _role(path, need.kind, drawing)


def medevac(plan: Plan, drawing: Drawing) -> None:
    """Those with no N-number are services outside the incident, unless the list has them."""
    medical, target, fleet = plan["ics206"], drawing.target, Fleet(drawing.target)
    places, in_full = Places(target), written_out(ICS220, target)
    # An ambulance that was drawn from this form says nothing new, and may be behind it.
    echoes = {f"ambulances.{id_from('ics220', aircraft.row)}" for aircraft in fleet.aircraft}
    ambulances = {
        row: words
        for row, words in air_ambulances(medical).items()
        if row not in echoes and (tail_of(medical[f"{row}.n_number"]) or fleet.named_in(words))
        if not fleet.is_for_extraction(words, medical[f"{row}.name"])
    }
    vacant = [one.row for one in fleet.aircraft if not one.label and _is_for_medevac(one, fleet)]
    by_list: dict[str, dict[str, str]] = defaultdict(dict)
    for row, words in ambulances.items():
        listed = fleet.named_in(words)
        by_list[listed[0].kind.list if listed else "helicopters"][id_from("ics206", row)] = row
    for key, rows in by_list.items():
        placed = drawing.place(
            key,
            rows,
            lambda row: (one.row for one in fleet.named_in(ambulances[row])),
            lambda _: (row for row in vacant if row.startswith("helicopters.")),
        )
        for path, row in placed.items():
            drawing.put(registration_of(path), medical[f"{row}.n_number"], SAME_TAIL)
            contact = medical[f"{row}.contact"]
            is_known = is_copy_of(in_full[f"{path}.contact"], contact)
            drawing.put(f"{path}.contact", target[f"{path}.contact"] if is_known else contact)
            drawing.put(f"{path}.assignment", "Medevac", lambda mine, _: bool(MEDEVAC.match(mine)))
            _base(path, medical[f"{row}.location"], places, drawing)
    if ambulances:
        every = air_ambulances(medical).values()
        marks = {mark for words in every for mark in marks_in(words)}
        marks.update(*(one.marks for words in every for one in fleet.named_in(words)))
        first = next(iter(ambulances.values()))
        drawing.put("ready_alert.medevac", first, lambda mine, _: bool(marks & marks_in(mine)))
        drawing.put("conditions.air_medevac", YES)


def ambulances(plan: Plan, drawing: Drawing) -> None:
    """The medevac aircraft and the whole extraction grid, less any that cannot fly."""
    summary, medical = written_out(ICS220, plan["ics220"]), drawing.target
    fleet = Fleet(summary)
    grid = _extraction(summary, fleet)
    listed: dict[Aircraft | str, list[str]] = defaultdict(list)
    for row, words in air_ambulances(medical).items():
        for aircraft in fleet.named_in(words):
            listed[aircraft].append(row)
        for mark in {*marks_in(words), tail_of(medical[f"{row}.name"])}:
            listed[mark].append(row)
    echoes = {id_from("ics206", row) for row in medical.expand("ambulances.*")}
    wanted = {
        id_from("ics220", aircraft.row): aircraft
        for aircraft in (*fleet.for_medevac(), *grid)
        if aircraft.can_fly and aircraft.row.partition(".")[2] not in echoes
    }

    def rows_for(one: Aircraft) -> list[str]:
        return listed[tail_of(one.label) if one.row.startswith("extraction.") else one]

    for row, aircraft in drawing.place("ambulances", wanted, rows_for).items():
        entry = grid.get(aircraft, "")
        location = summary[f"{entry}.location"] or summary[f"{aircraft.row}.base"]
        phone, contact = summary[f"{entry}.phone"], summary[f"{aircraft.row}.contact"]
        drawing.put(f"{row}.kind", "air")
        drawing.put(f"{row}.name", aircraft.call_sign or aircraft.n_number)
        drawing.put(f"{row}.n_number", aircraft.n_number, SAME_TAIL)
        drawing.put(f"{row}.location", location)
        drawing.put(
            f"{row}.contact", contact if phone in contact else f"{phone}; {contact}".strip("; ")
        )
        drawing.put("aviation_rescue", YES)


def _extraction(summary: Content, fleet: Fleet) -> dict[Aircraft, str]:
    """Each aircraft of the grid with its first row there. One from outside has only that row."""
    found: dict[Aircraft, str] = {}
    outside: dict[str, Aircraft] = {}
    for row in summary.expand("extraction.*"):
        if not says_nothing(name := summary[f"{row}.aircraft"]):
            itself = outside.setdefault(tail_of(name), Aircraft(row, "", name, Kind(HELICOPTER)))
            for aircraft in fleet.named_in(name) or [itself]:
                found.setdefault(aircraft, row)
    return found


def on_the_roster(plan: Plan, drawing: Drawing) -> None:
    """A row of the right kind that has no aircraft yet is filled before one is added."""
    roster, fleet, places = plan["ics211"], Fleet(drawing.target), Places(drawing.target)
    arrived: dict[str, Aircraft] = {}
    for row in checked_in(roster, "aircraft"):
        tail, call_sign = tail_on_roster(roster, row), roster[f"{row}.call_sign"]
        listed = fleet.named_in(tail)
        kind = listed[0].kind if listed else kind_on_roster(roster, row)
        if kind and (mark := tail_of(tail) or tail_of(call_sign)):
            arrived.setdefault(mark, Aircraft(row, tail, call_sign, kind))
    for key in ALL_AIRCRAFT:
        in_list = [one for one in fleet.aircraft if one.kind.list == key]
        vacant = [one for one in in_list if not one.label and not _is_for_medevac(one, fleet)]
        placed = drawing.place(
            key,
            {id_from("ics211", one.row): one for one in arrived.values() if one.kind.list == key},
            lambda one: _rows_like(one, fleet.named_in(one.n_number)),
            lambda one: _rows_like(one, fleet.named_in(one.call_sign), by_call_sign=True),
            partial(_rows_for, vacant),
        )
        for path, one in placed.items():
            drawing.put(registration_of(path), one.n_number, SAME_TAIL)
            drawing.put(f"{path}.call_sign", one.call_sign)
            drawing.put(f"{path}.make_model", roster[f"{one.row}.make_model"])
            drawing.put(f"{path}.type", type_on_roster(roster, one.row), _same_type)
            _base(path, roster[f"{one.row}.base"], places, drawing)
            _role(path, one.kind, drawing)


def _rows_like(one: Aircraft, named: list[Aircraft], by_call_sign: bool = False) -> list[str]:
    """H-5HX and T-5HX share their last characters, and are two aircraft."""
    return [
        other.row
        for other in named
        if other.kind.list == one.kind.list
        and not (by_call_sign and other.n_number and not SAME_TAIL(one.call_sign, other.call_sign))
    ]


def _rows_for(vacant: list[Aircraft], one: Aircraft) -> list[str]:
    fitting = (other for other in vacant if other.kind.may_be(one.kind))
    return [other.row for other in sorted(fitting, key=lambda other: other.kind != one.kind)]


def _is_for_medevac(aircraft: Aircraft, fleet: Fleet) -> bool:
    return MEDEVAC.match(fleet.summary[f"{aircraft.row}.assignment"]) is not None


def _same_type(mine: str, theirs: str) -> bool:
    """The helicopters' list writes "Type 2" for a Type 2 helicopter."""
    return kind_in(f"{mine} {HELICOPTER}") == kind_in(f"{theirs} {HELICOPTER}")


def _base(row: str, base: str, places: Places, drawing: Drawing) -> None:
    """An aircraft's home airport is not the base from which it works at this incident."""
    if not places.lack(base):
        drawing.put(f"{row}.base", base)


def _role(row: str, kind: Kind, drawing: Drawing) -> None:
    if kind.list == "fixed_wing":
        drawing.put(f"{row}.role", "air_tactical" if kind.name == AIR_TACTICAL else "other")
