"""Incidents, their members and their periods, as an administrator sets them up."""

from collections.abc import Iterable
from contextlib import suppress

from sqlalchemy import bindparam, select
from sqlalchemy.exc import OperationalError
from sqlalchemy.orm import contains_eager

from webapp.ics import periods
from webapp.ics.copy import FEMA
from webapp.ics.positions import TITLES
from webapp.ics.sun import time_zone_at
from webapp.store.db.database import db
from webapp.store.db.models import Incident, Member, Period, User, utc_now
from webapp.store.invalid import Invalid
from webapp.store.team.accounts import administrators
from webapp.store.writing import log
from webapp.store.writing.edits import new_edit
from webapp.store.writing.receiving import intake, receive
from webapp.store.writing.starting import checked_details

_EVERY = (
    select(Incident, Member.positions)
    .outerjoin(Member, (Member.incident_id == Incident.id) & (Member.user_id == bindparam("user")))
    .order_by(Incident.created_at.desc())
)
_JOINED = _EVERY.where(Member.positions != "")


def incidents_of(user: User) -> dict[Incident, list[str]]:
    """The incidents that a person may open, newest first, with the positions that they hold."""
    found = db.session.execute(_EVERY if user.is_admin else _JOINED, {"user": user.id})
    return {incident: (positions or "").split() for incident, positions in found}


def last_incident(user: User) -> tuple[Incident | None, list[str]]:
    mine = [pair for pair in incidents_of(user).items() if not pair[0].closed_at]
    last = [pair for pair in mine if pair[0].id == user.last_incident_id]
    return (last or mine)[0] if mine else (None, [])


def note_visit(user: User, incident_id: str) -> None:
    if user.last_incident_id != incident_id:
        # On a full disk, people can still read.
        with suppress(OperationalError), log.writing(is_news=False):
            user.last_incident_id = incident_id


def members_of(incident: Incident) -> list[Member]:
    """Those who work on it. A closed account keeps its positions, in case it is reopened."""
    return [member for member in _holders(incident) if not member.user.closed_at]


def closed_members_of(incident: Incident) -> list[Member]:
    return [member for member in _holders(incident) if member.user.closed_at]


def _holders(incident: Incident) -> list[Member]:
    query = select(Member).join(User).where(Member.incident == incident, Member.positions != "")
    return list(db.session.scalars(query.options(contains_eager(Member.user)).order_by(User.name)))


def add_incident(
    name: str, number: str, location: str, time_zone: str, *, layout: str = FEMA
) -> Incident:
    incident = Incident(**checked_details(name, number, location, time_zone, layout))
    with log.writing():
        incident.add_to(db.session)
    return incident


def change_incident(
    incident: Incident,
    admin: User,
    name: str,
    number: str,
    location: str,
    time_zone: str,
    *,
    layout: str = "",
) -> None:
    """Forms of periods that are over keep what they said at the time."""
    # A zone that was worked out for the old position is worked out again for the new one.
    if time_zone.strip() == incident.time_zone == time_zone_at(incident.location):
        time_zone = time_zone_at(location) or time_zone
    details = checked_details(name, number, location, time_zone, layout or incident.layout)
    with intake(admin) as batch:
        for column, value in details.items():
            setattr(incident, column, value)
        for period in (incident.whole, *incident.periods):
            if not period.is_over():
                batch.refresh_headers(period)


def change_period_end(period: Period, admin: User, ends: str) -> None:
    if not periods.is_moment(ends) or ends <= period.starts:
        raise Invalid({"ends": "Enter a date and time after the period's start."})
    with intake(admin) as batch:
        period.ends = ends
        batch.refresh_headers(period)


def remove_period(period: Period, planner: User | None = None) -> None:
    """The log names who did it: the planner, or else the first administrator."""
    edit = new_edit("remove_period", period.id, until=period.ends)
    if refusal := receive([edit], planner or administrators()[0])[0].get("refusal"):
        raise Invalid({"ends": refusal["message"]})


def set_closed(incident: Incident, closed: bool) -> None:
    with log.writing():
        incident.closed_at = (incident.closed_at or utc_now()) if closed else ""


def set_positions(incident: Incident, user: User, positions: Iterable[str]) -> None:
    """Call it while `log.writing`. With no positions, the person leaves the incident."""
    chosen = set(positions)
    codes = " ".join(code for code in TITLES if code in chosen)
    db.session.merge(Member(user_id=user.id, incident_id=incident.id, positions=codes))
