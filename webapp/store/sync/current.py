"""Which period is meant by "now", when a day and a night period are both under way."""

from collections.abc import Iterable

from webapp.ics import periods
from webapp.ics.lifecycle import SUPERSEDED
from webapp.store.db.models import Form, Incident, Period
from webapp.store.iap.editions import newest_editions
from webapp.store.writing.forms import forms_of


def period_for(incident: Incident, kind: str = periods.PLAN) -> Period | None:
    every, now = incident.periods, incident.now()
    rivals = periods.under_way(every, now)
    if len(rivals) < 2:
        return incident.current_period()
    released = released_in(forms_of(rivals), newest_editions([period.id for period in rivals]))
    return periods.preferred(every, now, released, kind)


def released_in(forms: list[tuple[Period, Form]], published: Iterable[str]) -> dict[str, list[str]]:
    """The kinds of form in force, and the plan, by period key. `published` has ids of periods."""
    found = {period_id.partition("/")[2]: {periods.PLAN} for period_id in published}
    for period, form in forms:
        if period.starts and form.released and form.stage != SUPERSEDED:
            found.setdefault(period.key, set()).add(form.kind)
    return {key: sorted(kinds) for key, kinds in found.items()}
