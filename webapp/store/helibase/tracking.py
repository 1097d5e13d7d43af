"""Flight following: where each aircraft was last.

Positions stand apart from the forms and their log, so that a new one changes no version that
devices poll.
"""

import json
import re
from dataclasses import asdict, dataclass
from datetime import UTC, datetime

from sqlalchemy import ForeignKey, select
from sqlalchemy.orm import Mapped, mapped_column

from webapp.exchange.aff import Report, newer, read_reports
from webapp.ics.content import Content
from webapp.ics.forms.ics220.sections import ALL_AIRCRAFT
from webapp.ics.plan.fleet import registration_of
from webapp.ics.values.spelling import plain
from webapp.store.db.database import Base, db
from webapp.store.db.models import to_json
from webapp.store.writing import log

MOST_UNITS = 500


class Tracker(Base):
    """A tracking unit that has reported."""

    __tablename__ = "trackers"

    incident_id: Mapped[str] = mapped_column(ForeignKey("incidents.id"), primary_key=True)
    unit: Mapped[str] = mapped_column(primary_key=True)
    aircraft: Mapped[str]
    """The tail number or call sign of what an editor says it is in, whatever it reports."""
    report: Mapped[str]

    def last(self) -> Report:
        return Report(**json.loads(self.report))


@dataclass(frozen=True)
class Aircraft:
    tail_number: str
    call_sign: str

    @property
    def name(self) -> str:
        return self.tail_number or self.call_sign

    @property
    def label(self) -> str:
        both = self.tail_number and self.call_sign
        return f"{self.tail_number} ({self.call_sign})" if both else self.name


@dataclass(frozen=True)
class Sighting:
    report: Report
    aircraft: Aircraft | None
    """None for a unit that is in no aircraft of the ICS 220."""
    assigned: str

    @property
    def reported_as(self) -> str:
        named = Aircraft(self.report.tail_number, self.report.call_sign)
        return named.label or f"Unit {self.report.unit}"


@dataclass(frozen=True)
class Intake:
    units: int
    updated: int
    """The others had a position already that is as new."""
    notes: list[str]


def take_positions(incident_id: str, data: bytes) -> Intake:
    """From an AFF message. Raises `UnreadableFile`."""
    notes: list[str] = []
    reports = read_reports(data, datetime.now(UTC), notes)
    with log.writing(is_news=False):
        trackers = {tracker.unit: tracker for tracker in _trackers(incident_id)}
        before = {unit: tracker.last() for unit, tracker in trackers.items()}
        after = before | {r.unit: newer(before.get(r.unit, r), r) for r in reports}
        assigned = {unit for unit, tracker in trackers.items() if tracker.aircraft}
        ranked = sorted(after.values(), key=lambda r: (r.unit in assigned, r.at), reverse=True)
        kept, dropped = ranked[:MOST_UNITS], {report.unit for report in ranked[MOST_UNITS:]}
        changed = [report for report in kept if report != before.get(report.unit)]
        for report in changed:
            new = Tracker(incident_id=incident_id, unit=report.unit, aircraft="")
            tracker = trackers.get(report.unit, new)
            tracker.report = to_json(asdict(report))
            db.session.add(tracker)
        for unit in dropped & trackers.keys():
            db.session.delete(trackers[unit])
    if dropped:
        notes.append(f"An incident keeps {MOST_UNITS} units. Those silent longest were dropped.")
    return Intake(len(reports), len(changed), notes)


def assign(incident_id: str, unit: str, aircraft: str) -> bool:
    """With no aircraft, the unit goes by what it reports again. False if there is no such unit."""
    with log.writing(is_news=False):
        tracker = next((one for one in _trackers(incident_id) if one.unit == unit), None)
        if tracker:
            tracker.aircraft = aircraft
    return tracker is not None


def aircraft_of(ics220: Content) -> list[Aircraft]:
    rows = (row for key in ALL_AIRCRAFT for row in ics220.expand(f"{key}.*"))
    listed = (
        Aircraft(_one_line(ics220[registration_of(row)]), _one_line(ics220[f"{row}.call_sign"]))
        for row in rows
    )
    return [aircraft for aircraft in dict.fromkeys(listed) if aircraft.name]


def sightings(incident_id: str, fleet: list[Aircraft]) -> list[Sighting]:
    """One for each unit, newest first."""
    found = []
    for tracker in _trackers(incident_id):
        report = tracker.last()
        says = Aircraft(report.tail_number, report.call_sign)
        named = Aircraft(tracker.aircraft, "") if tracker.aircraft else says
        found.append(Sighting(report, _match(named, fleet), tracker.aircraft))
    return sorted(found, key=lambda sighting: sighting.report.at, reverse=True)


def _match(named: Aircraft, fleet: list[Aircraft]) -> Aircraft | None:
    """The one aircraft that fits. A position is never shown under a name that is a guess."""
    tail, call = _mark(named.tail_number), _letters(named.call_sign)
    by_tail = [one for one in fleet if tail and _mark(one.tail_number) == tail]
    # Some vendors have a call sign where the tail number belongs.
    calls = {call, _letters(named.tail_number)} - {""}
    by_call = [
        one
        for one in fleet
        if _letters(one.call_sign) in calls
        # A call sign passes from one aircraft to another, and a tail number does not.
        and not (tail and one.tail_number and _letters(one.call_sign) == call)
    ]
    fits = by_tail or by_call
    return fits[0] if len({one.name for one in fits}) == 1 else None


def _trackers(incident_id: str) -> list[Tracker]:
    return list(db.session.scalars(select(Tracker).filter_by(incident_id=incident_id)))


def _one_line(text: str) -> str:
    return "".join(filter(str.isprintable, plain(text)))


def _letters(text: str) -> str:
    return re.sub(r"[\W_]", "", text).upper()


def _mark(tail_number: str) -> str:
    return re.sub(r"^N(?=\d)", "", _letters(tail_number))
