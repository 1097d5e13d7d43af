"""What a person's device should hold, and the version of each part. Each poll asks for it."""

import hashlib
from collections.abc import Collection
from dataclasses import asdict, dataclass
from datetime import date, timedelta
from functools import cached_property, lru_cache
from typing import Any

from sqlalchemy import select

from webapp.ics import periods
from webapp.ics.forms import FORMS
from webapp.ics.positions import PERIOD_PLANNERS, acting_as
from webapp.ics.sun import sun_on
from webapp.store.database import db
from webapp.store.forms import unstarted
from webapp.store.models import Form, Incident, Period, User, to_json

PERIODS_AHEAD = 3
DAYS_OF_SUN = 21


def version_of(*parts: Any) -> str:
    return hashlib.sha256(to_json(parts).encode()).hexdigest()[:12]


def reader_version(form: Form, period: Period) -> str:
    """It stays the same while people type, so that a pilot's phone fetches nothing."""
    standing = form.version and (form.state, form.stage)
    return version_of(standing, form.released, form.approval, period.header())


def snapshot_version(form: Form, period: Period, held: list[str]) -> str:
    editor = FORMS[form.kind].has_editor(held)
    return version_of(reader_version(form, period), form.version if editor else None)


def may_plan(user: User, held: list[str]) -> bool:
    return user.is_admin or acting_as(held, PERIOD_PLANNERS) is not None


def forms_of(wanted: list[Period]) -> list[tuple[Period, Form]]:
    """Each form of each period, started or not."""
    query = select(Form).where(Form.period_id.in_([period.id for period in wanted]))
    stored = {form.id: form for form in db.session.scalars(query)}
    return [
        (period, stored.get(f"{period.id}/{kind}") or unstarted(period, kind))
        for period in wanted
        for kind in FORMS
    ]


@dataclass
class Holding:
    """Of one incident: the previous, the current and the next few periods."""

    incident: Incident
    held: list[str]
    watched: Collection[str] = ()
    """Forms that the device has open or has edits for. Their periods are held as well."""

    @cached_property
    def _bounds(self) -> tuple[int, int]:
        current = periods.current_index(self.incident.periods, self.incident.now())
        return max(current - 1, 0), current + PERIODS_AHEAD + 1

    @property
    def earlier(self) -> list[Period]:
        return self.incident.periods[: self._bounds[0]]

    @property
    def editing(self) -> list[str]:
        return [kind for kind, form in FORMS.items() if form.has_editor(self.held)]

    def keeps(self, period: Period) -> bool:
        return period in self.incident.periods[slice(*self._bounds)]

    @cached_property
    def forms(self) -> list[tuple[Period, Form]]:
        watched = {"/".join(address.split("/")[:2]) for address in self.watched}
        return forms_of([p for p in self.incident.periods if self.keeps(p) or p.id in watched])

    def known_version(self) -> str:
        return version_of(len(self.earlier), self.held)

    def documents(self) -> dict[str, str]:
        versions = {
            f"forms/{form.id}": snapshot_version(form, period, self.held)
            for period, form in self.forms
        }
        if self.earlier and self.editing:
            versions[f"known/{self.incident.id}"] = self.known_version()
        return versions

    def as_json(self) -> dict[str, Any]:
        incident = self.incident
        today = date.fromisoformat(incident.now()[:10])
        return {
            "id": incident.id,
            "header": incident.header(),
            "positions": self.held,
            "editing": self.editing,
            "periods": [{"starts": p.starts, "ends": p.ends} for p in incident.periods],
            "sun": _days_of_sun(incident.location, incident.time_zone, today),
        }


@lru_cache(maxsize=64)
def _days_of_sun(location: str, time_zone: str, today: date) -> dict[str, Any]:
    """For the periods that a device may add while it is out of range."""
    days = (today + timedelta(days=n) for n in range(-1, DAYS_OF_SUN))
    suns = ((day, sun_on(location, time_zone, day)) for day in days)
    return {day.isoformat(): asdict(sun) for day, sun in suns if sun}
