"""What a person's device should hold, and the version of each part. Each poll asks for it."""

from collections.abc import Collection
from dataclasses import asdict, dataclass
from datetime import date, datetime, timedelta
from functools import cached_property, lru_cache
from typing import Any

from webapp.ics import periods
from webapp.ics.addresses import Address
from webapp.ics.forms import FORMS, form_named
from webapp.ics.lifecycle import SUPERSEDED
from webapp.ics.positions import PERIOD_PLANNERS, acting_as
from webapp.ics.rights import kinds_edited_by, rights_of, shortcuts_for
from webapp.ics.sun import sun_on
from webapp.store.db.models import Form, Incident, Period, User
from webapp.store.iap.editions import Newest, newest_editions
from webapp.store.sync.current import released_in
from webapp.store.sync.shapes import HeldIncident
from webapp.store.writing.forms import forms_of
from webapp.store.writing.versions import version_of

PERIODS_AHEAD = 3
DIRECTORIES = tuple(kind for kind, form in FORMS.items() if form.is_directory)
"""The forms whose names and numbers are suggested in other forms, besides the roster."""
DAYS_OF_SUN = 21


def reader_version(form: Form, period: Period) -> str:
    """It stays the same while people type, so that a pilot's phone fetches nothing."""
    standing = form.version and (form.state, form.stage, form.carried)
    return version_of(standing, form.released, form.approval, form.last_action, period.header())


def snapshot_version(form: Form, period: Period, held: list[str]) -> str:
    declaration = FORMS[form.kind]
    follows = [declaration.has_editor(held), bool(acting_as(held, declaration.suggesters))]
    return version_of(
        reader_version(form, period), bool(held), follows, any(follows) and form.version
    )


def follows_drafts(held: list[str]) -> bool:
    """Whether typing in any form can change what this person's device should hold."""
    return any(f.has_editor(held) or acting_as(held, f.suggesters) for f in FORMS.values())


def may_plan(user: User, held: list[str]) -> bool:
    return user.is_admin or acting_as(held, PERIOD_PLANNERS) is not None


@dataclass
class Holding:
    """Of one incident: every period under way, the one before each, and the next few."""

    incident: Incident
    held: list[str]
    watched: Collection[str] = ()
    """Forms that the device has open or has edits for. Their periods are held as well."""

    @cached_property
    def _current(self) -> int:
        return periods.current_index(self.incident.periods, self.incident.now())

    @cached_property
    def _kept(self) -> set[Period]:
        every, now = self.incident.periods, self.incident.now()
        if self.incident.closed_at or not every:
            return set()
        to_come = [period for period in every[self._current + 1 :] if period.starts > now]
        kept = set(to_come[:PERIODS_AHEAD])
        for period in periods.under_way(every, now) or [every[self._current]]:
            # The last period of the same shift may lie behind one of another shift.
            day_before = datetime.fromisoformat(period.starts) - timedelta(days=1)
            since, index = day_before.strftime(periods.MOMENT), every.index(period)
            kept.update(every[max(index - 1, 0) : index + 2])
            kept.update(one for one in every[:index] if one.ends > since)
        return kept

    @property
    def earlier(self) -> list[Period]:
        return [one for one in self.incident.periods[: self._current] if not self.keeps(one)]

    @cached_property
    def editing(self) -> list[str]:
        return kinds_edited_by(self.held)

    def keeps(self, period: Period) -> bool:
        return period in self._kept

    @cached_property
    def periods(self) -> list[Period]:
        watched = {Address.parse(address).period_id for address in self.watched}
        return [p for p in self.incident.periods if self.keeps(p) or p.id in watched]

    @cached_property
    def forms(self) -> list[tuple[Period, Form]]:
        return forms_of([*self.periods, self.incident.whole])

    @cached_property
    def editions(self) -> dict[str, Newest]:
        return newest_editions([period.id for period in self.periods])

    def superseded_in(self, period_id: str) -> list[str]:
        """Its newest edition marks these, so a device fetches that again when they change."""
        rows = (form for period, form in self.forms if period.id == period_id or not period.starts)
        return [form.name for form in rows if form.stage == SUPERSEDED]

    @cached_property
    def _versions(self) -> dict[str, str]:
        return {form.id: snapshot_version(form, period, self.held) for period, form in self.forms}

    def plan_version(self, period_id: str) -> str:
        """It changes with anything that this person can see of a period, or of the roster."""
        versions = [self._versions[form.id] for p, form in self.forms if p.id == period_id]
        return version_of(versions, self.held, self._roster_version)

    @property
    def _roster_version(self) -> list[str]:
        return [form.version for period, form in self.forms if not period.starts]

    def _is_advised(self, address: str) -> bool:
        """For someone who writes: a period, or one of its forms that they edit."""
        parts = Address.parse(address)
        form = form_named(parts.name)
        is_there = any(period.id == parts.period_id for period in self.periods)
        editing = self.editing if is_there else []
        return form.kind in editing if form else bool(editing) and address == parts.period_id

    def known_version(self) -> str:
        listed = [
            (f.id, f.released) for p, f in self.forms if f.kind in DIRECTORIES and self.keeps(p)
        ]
        return version_of(len(self.earlier), self.held, listed, self._roster_version)

    def documents(self) -> dict[str, str]:
        """A form that nobody has started is not listed. A device makes a blank one itself."""
        versions = {f"forms/{f.id}": self._versions[f.id] for _, f in self.forms if f.version}
        for address in filter(self._is_advised, self.watched):
            versions[f"advice/{address}"] = self.plan_version(Address.parse(address).period_id)
        if self.editing:
            versions[f"known/{self.incident.id}"] = self.known_version()
        return versions

    def shortcuts(self) -> dict[str, str]:
        return shortcuts_for(self.held)

    def as_seed(self, period: Period) -> dict[str, Any]:
        """What a form's page needs of it until the device has synced, without the other periods."""
        return {
            "id": self.incident.id,
            "header": self.incident.header(),
            "layout": self.incident.layout,
            "positions": self.held,
            "editing": self.editing,
            "closed": bool(self.incident.closed_at),
            "periods": [{"starts": period.starts, "ends": period.ends}] if period.starts else [],
        }

    def as_json(self) -> HeldIncident:
        incident = self.incident
        today = date.fromisoformat(incident.now()[:10])
        return {
            "id": incident.id,
            "header": incident.header(),
            "layout": incident.layout,
            **rights_of([] if incident.closed_at else self.held),
            "positions": self.held,
            "closed": bool(incident.closed_at),
            "removed": {period.key: period.removal for period in incident.removed_periods},
            "released": released_in(self.forms, self.editions),
            "periods": [
                {"starts": p.starts, "ends": p.ends, "held": p in self.periods}
                for p in incident.periods
            ],
            "editions": {
                Address.parse(period_id).period: {
                    "number": newest.number,
                    "published": incident.local_time(newest.published_at),
                    "version": " ".join((newest.version, *self.superseded_in(period_id))),
                }
                for period_id, newest in self.editions.items()
            },
            "sun": _days_of_sun(incident.location, incident.time_zone, today),
        }


@lru_cache(maxsize=64)
def _days_of_sun(location: str, time_zone: str, today: date) -> dict[str, Any]:
    """For pages of the first release, which cannot compute the sun."""
    days = (today + timedelta(days=n) for n in range(-1, DAYS_OF_SUN))
    suns = ((day, sun_on(location, time_zone, day)) for day in days)
    return {day.isoformat(): asdict(sun) for day, sun in suns if sun}
