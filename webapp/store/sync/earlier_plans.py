"""What a form's sources used to say, in its own period and in those that it was carried through."""

import threading
from collections.abc import Callable, Hashable, Iterator
from functools import cache
from itertools import islice

from cachetools import LRUCache

from webapp.ics.content import Content
from webapp.ics.forms import FORMS
from webapp.ics.plan import Plan, kind_of
from webapp.ics.plan.flows import FLOWS
from webapp.ics.plan.flows.tracing import Day, Offers, Traced, offers_by_flow, traced
from webapp.store.db.models import Form, Period
from webapp.store.writing.forms import OpenForm, forms_of
from webapp.store.writing.history import content_at

MOST_PERIODS = 14
"""A team's whole assignment. Values that still agree with their source need no more than one."""
MOST_REVISIONS = 5
DAYS_KEPT = 1000
FORMS_KEPT = 100

_kept: LRUCache[Hashable, list[Offers]] = LRUCache(DAYS_KEPT)
_present: LRUCache[Hashable, tuple[list[Content], Offers]] = LRUCache(FORMS_KEPT)
_turn = threading.Lock()


def _present_offers(name: str, plan: Plan) -> Offers:
    """A form that has not changed is the same object. Each is kept, so no id is used again."""
    kinds = {kind for flow in FLOWS[kind_of(name)] for kind in flow.sources}
    read = {one: content for one, content in plan.items() if one == name or kind_of(one) in kinds}
    key = (name, *map(id, read.values()))
    with _turn:
        found = _present.get(key)
    if found is None:
        found = list(read.values()), offers_by_flow(name, read)
        with _turn:
            _present[key] = found
    return found[1]


class EarlierPlans:
    """For one request, and as far as one person may see them. Each form is read once."""

    def __init__(self, held: list[str], plan_of: Callable[[Period], Plan]) -> None:
        self.held = held
        self._plan_of = cache(plan_of)
        self._open = cache(OpenForm)
        self._rows_of = cache(self._started_in)
        self._revisions = cache(self._revisions_of)
        self._roster = cache(self._roster_at)

    def trace(self, form: OpenForm, plan: Plan) -> list[Traced]:
        """What the plan offers the form, and how much of that is a change to what it drew."""
        if form.row.kind not in FLOWS:
            return []
        offers = [_present_offers(form.name, plan), *self._offers(form)]
        read = [Day(plan[form.name], form.draft.marks, offers)]
        unread = islice(self._days_before(form), MOST_PERIODS)

        def days() -> Iterator[Day]:
            yield from read
            for day in unread:
                read.append(day)
                yield day

        return traced(form.name, plan, days)

    def _days_before(self, form: OpenForm) -> Iterator[Day]:
        periods = {period.key: period for period in form.period.incident.periods}
        while period := periods.pop(form.draft.carried_from, None):
            form = self._open(period, form.name)
            yield Day(form.draft.content(), form.draft.marks, self._offers(form))

    def _offers(self, form: OpenForm) -> list[Offers]:
        """Kept by the versions that they come from, as they take long and rarely change."""
        kinds = {kind for flow in FLOWS[form.row.kind] for kind in flow.sources}
        sources = [row for row in self._rows_of(form.period) if row.name in kinds]
        key = (form.row.id, form.row.version, *self.held, *(row.version for row in sources))
        with _turn:
            offers = _kept.get(key)
        if offers is None:
            offers = [offers_by_flow(form.name, one) for one in self._plans(form, kinds, sources)]
            with _turn:
                _kept[key] = offers
        return offers

    def _plans(self, form: OpenForm, kinds: set[str], sources: list[Form]) -> Iterator[Plan]:
        """The period's plan as it stands, and then with each earlier revision of a source."""
        seen = self._plan_of(form.period).items()
        plan = {name: content for name, content in seen if kind_of(name) in kinds}
        draft = form.draft
        plan[form.name] = draft.content()
        for name in (name for name in plan if FORMS[kind_of(name)].for_whole_incident):
            # The roster has no periods, so it is taken as it was when this form was made.
            made = (
                form.row.last_action or draft.carried_at or max(draft.written.values(), default=0)
            )
            plan[name] = self._roster(form.period.incident.whole, name, made)
        yield plan
        for name in (row.name for row in sources if row.name in plan):
            yield from (plan | {name: one} for one in self._revisions(form.period, name))

    def _started_in(self, period: Period) -> list[Form]:
        return [row for _, row in forms_of([period]) if row.version]

    def _revisions_of(self, period: Period, name: str) -> list[Content]:
        """Those that differ from the form as this person sees it."""
        form = self._open(period, name)
        numbers = range(form.row.signed, 0, -1)[:MOST_REVISIONS]
        copies = filter(None, (form.copy_for(self.held, number) for number in numbers))
        typed = form.declaration.carried
        last = typed(self._plan_of(period)[name]).as_json()
        return [copy.content for copy in copies if typed(copy.content).as_json() != last]

    def _roster_at(self, whole: Period, name: str, entry: int) -> Content:
        return content_at(self._open(whole, name), entry)
