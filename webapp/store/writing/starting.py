"""The edits that add an incident or a period, which a device can make with no signal."""

import re
from functools import cache
from zoneinfo import available_timezones

from webapp.ics import limits, periods, values
from webapp.ics.addresses import Address
from webapp.ics.copy import FEMA, LAYOUTS
from webapp.ics.fields import Field
from webapp.ics.positions import TITLES
from webapp.ics.sun import time_zone_at
from webapp.store.db.database import db
from webapp.store.db.models import Incident, Member, Period, User
from webapp.store.invalid import Invalid, line_problem, refuse_if_any
from webapp.store.writing.edits import Edit, malformed
from webapp.store.writing.refusals import Refusal

INCIDENT_ID = re.compile(r"[0-9a-f]{12}")
DETAILS = ("name", "number", "location", "time_zone")
LINE_CHARACTERS = 200


def start_incident(edit: Edit, author: User) -> list[str] | None:
    """Gives its author's positions, or nothing if the incident is there already."""
    if not author.is_admin:
        raise Refusal("not_allowed")
    if not INCIDENT_ID.fullmatch(edit.form):
        raise malformed("an incident's id is twelve hexadecimal digits")
    if db.session.get(Incident, edit.form):
        return None
    try:
        details = checked_details(*(edit.values.get(key, "") for key in (*DETAILS, "layout")))
    except Invalid as invalid:
        raise malformed(" ".join(invalid.problems.values()).removesuffix(".")) from None
    positions = [code for code in TITLES if code in edit.values.get("positions", "").split()]
    Incident(id=edit.form, **details).add_to(db.session)
    if positions:
        db.session.add(Member(user=author, incident_id=edit.form, positions=" ".join(positions)))
    author.last_incident_id = edit.form
    db.session.flush()
    return positions


def start_period(address: Address, ends: str) -> Period:
    starts = periods.start_of(address.period)
    period = Period(id=address.period_id, incident_id=address.incident, starts=starts, ends=ends)
    db.session.add(period)
    db.session.flush()
    return period


@cache
def time_zones() -> list[str]:
    # A system's folder of zones has these too, and no browser knows them.
    return sorted(available_timezones() - {"Factory", "localtime", "posixrules"})


def checked_details(
    name: str, number: str, location: str, time_zone: str, layout: str = ""
) -> dict[str, str]:
    name, number, time_zone = name.strip(), number.strip(), time_zone.strip()
    place = values.read(Field("location", "Position", "position"), location.strip())
    time_zone = time_zone or time_zone_at(place.stored) or ""
    layout = layout or FEMA
    refuse_if_any(
        name=line_problem(name, "the incident's name", limits.INCIDENT_NAME_CHARACTERS),
        number=line_problem(number, "its number", LINE_CHARACTERS, required=False),
        location=line_problem(place.stored, "its position", LINE_CHARACTERS, required=False)
        or (place.problem.message if place.problem else ""),
        # A position that is put right brings its zone.
        time_zone="" if place.problem and not time_zone else _time_zone_problem(time_zone),
        layout="" if layout in LAYOUTS else f"Choose the layout {' or '.join(LAYOUTS)}.",
    )
    return {
        "name": name,
        "number": number,
        "location": place.stored,
        "time_zone": time_zone,
        "layout": layout,
    }


def _time_zone_problem(time_zone: str) -> str:
    if not time_zone:
        return "Enter the position as latitude and longitude, or choose a time zone."
    known = time_zone in time_zones()
    return "" if known else "Choose a time zone from the list, such as America/Denver."
