"""Which of a form's values came from another form, going by what that form used to say.

A value counts as drawn if it was taken from an offer, which leaves a mark, or if it agreed with
its source, in this period or in one that the form was carried over from.
"""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace

from webapp.ics.content import Content
from webapp.ics.forms import FORMS
from webapp.ics.plan import Plan, kind_of
from webapp.ics.plan.flows import FLOWS, offers_for
from webapp.ics.plan.flows.drawing import Flow, Offer, id_from, same_words

DRAWN = "drawn:"
"""A mark of this name holds what the source said when someone last answered for the path."""
WITHDRAWN = "(withdrawn)"
"""In such a mark: the source had dropped the value, or the row."""

Offers = dict[str, Offer]
"""By the name of each flow whose first source is in the plan."""


@dataclass(frozen=True)
class Day:
    """A form in one period."""

    content: Content
    marks: Mapping[str, str]
    offers: list[Offers]
    """What its sources say last, and then what they said earlier in that period."""


Days = Callable[[], Iterable[Day]]
"""The form's own, and then those that it was carried through. Each is read only when needed."""


@dataclass
class Traced:
    offer: Offer
    drawn: dict[str, str] = field(default_factory=dict)
    """Where the form differs from the offer: what the source said when it was last followed."""
    gone: dict[str, bool] = field(default_factory=dict)
    """By the path that names it, each row that the source has dropped. False where it has only
    fewer of a kind, and so does not tell which one goes."""
    new: list[str] = field(default_factory=list)
    """The gaps that the source has come to fill. A row is there by the path that names it."""


def offers_by_flow(key: str, plan: Plan) -> Offers:
    made = {offer.name: offer for offer in offers_for(key, plan)}
    return {
        flow.name: made.get(flow.name) or Offer(flow.name, flow.title, (), Content())
        for flow in FLOWS.get(kind_of(key), ())
        if flow.name in made or flow.sources[0] in plan
    }


def traced(key: str, plan: Plan, days: Days) -> list[Traced]:
    """A source that is absent from the plan is unknown, and so has dropped nothing."""
    today = next(iter(days()))
    content, offers = today.content, today.offers[0]
    wanted = {
        f"{rows}.{row_id}"
        for offer in offers.values()
        for rows, ids in offer.content.rows.items()
        for row_id in ids
    }
    found = []
    for flow in (flow for flow in FLOWS.get(kind_of(key), ()) if flow.name in offers):
        offer = offers[flow.name]
        # With content of its own, as what has been dropped is added to it.
        one = Traced(replace(offer, content=offer.content.with_values({})))
        if flow.sources[0] in plan:
            one.gone = dict(_gone(flow, content, wanted, days))
            wanted.update(map(row_of, one.gone))
            # People check in all day, and the forms need not list each of them.
            if not FORMS[flow.sources[0]].for_whole_incident:
                one.new = list(_new(flow, today, days))
        unsaid = _unsaid(flow, offer, content) if plan.keys() >= {*flow.sources} else {}
        for path, value in (offer.content.values | unsaid).items():
            if value != content[path] and (drawn := _drawn(key, path, content[path], value, days)):
                one.drawn[path], one.offer.content.values[path] = drawn, value
        if one.offer.content.values or one.gone:
            found.append(one)
    return found


def row_of(path: str) -> str:
    return path.rpartition(".")[0]


def _unsaid(flow: Flow, offer: Offer, content: Content) -> dict[str, str]:
    """Of a list, only the rows that the source still has are its concern."""
    paths = (path for pattern in flow.values for path in offer.content.expand(pattern))
    return {path: "" for path in paths if content[path] and path not in offer.content.values}


def _drawn(key: str, path: str, mine: str, offered: str, days: Days) -> str:
    for day in days():
        held, mark = day.content[path], day.marks.get(DRAWN + path, "")
        if bool(held) != bool(mine):
            break
        last, *earlier = ([*filter(lambda o: path in o.said, one.values())] for one in day.offers)
        every = [offer for some in (last, *earlier) for offer in some]
        # That day's form followed its source only after it had been carried over.
        if held != mine and any(same_words(mine, offer.said[path]) for offer in every):
            return mine
        for offer in last if mark else every:
            if held and offer.content[path] == held:
                return _as_drawn(key, path, held, offer.said[path], offered)
        if mark:
            return mark
    return ""


def _as_drawn(key: str, path: str, held: str, said: str, offered: str) -> str:
    """A paragraph may have held more than its source said, and the rest is the form's own."""
    if said == offered or (offered and same_words(said, offered)):
        return offered
    form = FORMS[kind_of(key)]
    is_paragraph = form.fields[form.pattern_of(path)].type == "paragraph"
    return said if is_paragraph and not same_words(held, said) else held


def _gone(flow: Flow, content: Content, wanted: set[str], days: Days) -> Iterator[tuple[str, bool]]:
    for pattern in flow.rows:
        paths = [path for path in content.expand(pattern) if content[path]]
        staying = {content[path]: row_of(path) for path in paths if row_of(path) in wanted}
        for path in paths:
            if row_of(path) not in wanted and _was_offered(flow, path, content[path], days):
                twin = staying.get(content[path], row_of(path))
                yield path, _cells(content, twin) == _cells(content, row_of(path))


def _cells(content: Content, row: str) -> dict[str, str]:
    inside = (path for path in content.values if path.startswith(f"{row}."))
    return {path.removeprefix(row): content[path] for path in inside}


def _was_offered(flow: Flow, path: str, mine: str, days: Days) -> bool:
    """And nobody has chosen to keep the row since."""
    for day in days():
        if not day.content[path]:
            break
        agreed = [flow.name in one and one[flow.name].content[path] == mine for one in day.offers]
        is_kept = day.marks.get(DRAWN + row_of(path)) == WITHDRAWN and not agreed[0]
        if is_kept or day.content[path] != mine:
            return False
        if any(agreed):
            return True
    return row_of(path).rpartition(".")[2].startswith(id_from(flow.sources[0], ""))


def _new(flow: Flow, today: Day, days: Days) -> Iterator[str]:
    offer = today.offers[0][flow.name]
    for pattern in (*flow.rows, *flow.values):
        is_listed = "*" in pattern and pattern in flow.values
        present = set(today.content.expand(pattern))
        for path in _gaps(offer, pattern, today.content):
            if (path in present or not is_listed) and _is_new(flow, pattern, offer, path, days):
                yield path


def _gaps(offer: Offer, pattern: str, content: Content) -> list[str]:
    paths = offer.content.expand(pattern)
    return [path for path in paths if path in offer.said and not content[path]]


def _is_new(flow: Flow, pattern: str, offer: Offer, path: str, days: Days) -> bool:
    """By counting, as a row that was typed has another id than the one that is offered."""
    said = offer.said[path]

    def has_fewer(then: Offer) -> bool:
        counts = (Counter(map(one.said.get, one.content.expand(pattern))) for one in (then, offer))
        return next(counts)[said] < next(counts)[said]

    for day in days():
        offers = [one[flow.name] for one in day.offers if flow.name in one]
        if not offers:
            break
        gaps = _gaps(offers[0], pattern, day.content)
        if not has_fewer(offers[0]) and said not in map(offers[0].said.get, gaps):
            break
        if any(map(has_fewer, offers)):
            return True
    return False
