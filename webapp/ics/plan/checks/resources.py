"""Aircraft that the medical plan or the planning worksheet counts on, against the ICS 220."""

from collections.abc import Iterator

from webapp.ics.plan import Plan
from webapp.ics.plan.checks.found import Found, found
from webapp.ics.plan.fleet import Fleet, air_ambulances, needs_of, tail_of
from webapp.ics.plan.words import quoted


def medevac(plan: Plan, wanted: list[str]) -> Iterator[Found]:
    if "ics206" not in plan or "ics220" not in plan:
        return
    medical, fleet = plan["ics206"], Fleet(plan["ics220"])
    ambulances = set()
    for row, words in air_ambulances(medical).items():
        listed = fleet.named_in(words)
        ambulances.update(listed)
        if listed and not any(one.can_fly for one in listed):
            status = quoted(fleet.summary[f"{listed[0].row}.available"])
            message = f"{quoted(words)} cannot fly: the ICS 220 says {status}. Name another."
            yield found("ics206", "X-MEDEVAC", f"{row}.name", message)
        # Without an N-number it is a service that is called from outside the incident.
        tail = tail_of(medical[f"{row}.n_number"])
        if tail and not listed and not fleet.is_for_extraction(words, medical[f"{row}.name"]):
            message = f"The ICS 220 does not list {quoted(words)}."
            yield found("ics206", "X-MEDEVAC", f"{row}.n_number", message)
            message = (
                f"The ICS 206 has the air ambulance {quoted(words)}, which is not listed here."
            )
            yield found("ics220", "X-MEDEVAC", "helicopters", message)
    for aircraft, path in fleet.for_medevac().items():
        # The ICS 220 itself warns of one that cannot fly.
        if aircraft.can_fly and aircraft not in ambulances:
            name = quoted(aircraft.label)
            yield found("ics220", "X-MEDEVAC", path, f"The ICS 206 has no air ambulance {name}.")
            message = f"The ICS 220 has {name} for medevac. List it as an air ambulance."
            yield found("ics206", "X-MEDEVAC", "ambulances", message)


def aircraft_required(plan: Plan, wanted: list[str]) -> Iterator[Found]:
    if "ics215" not in plan or "ics220" not in plan:
        return
    fleet = Fleet(plan["ics220"])
    grounded = {one.kind for one in fleet.aircraft if not one.can_fly}
    for need, lacking in fleet.shortfalls(needs_of(plan["ics215"])):
        required, listed = f"{need.total} × {need.kind}", need.total - lacking or "none"
        if any(map(need.kind.may_be, grounded)):
            listed = f"{listed} that can fly"
        message = f"The ICS 215 requires {required}, and this form has {listed} for it."
        yield found("ics220", "X-AIRCRAFT", need.kind.list, message)
        message = f"This requires {required}, and the ICS 220 has {listed} for it."
        yield found("ics215", "X-AIRCRAFT", f"{need.column}.name", message)
