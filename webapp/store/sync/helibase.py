"""What a device fetches of the helibase log. `static/js/sync/events.js` stores it."""

from webapp.ics.helibase.declaration import Json
from webapp.ics.positions import HELIBASE_STAFF, acting_as
from webapp.store.db.models import Incident
from webapp.store.helibase.events import events_of, number_at
from webapp.store.helibase.money import sees_money, without_money
from webapp.store.helibase.plans import plans_for_device, plans_version
from webapp.store.helibase.tally import tally_of
from webapp.store.writing.versions import version_of


def setting_version(incident: Incident, held: list[str]) -> str:
    return version_of(plans_version(incident), held, bool(incident.closed_at))


def setting(incident: Incident, held: list[str]) -> Json:
    """All that the board needs besides the events."""
    return {
        "version": setting_version(incident, held),
        "plans": plans_for_device(incident, held),
        "time_zone": incident.time_zone,
        "writes": bool(acting_as(held, HELIBASE_STAFF)) and not incident.closed_at,
        "sees_money": sees_money(held),
    }


def events_after(incident: Incident, held: list[str], mark: str, have: str) -> Json:
    """Only what is new, unless the device needs another summary than the one that it `have`s."""
    tally, is_paid = tally_of(incident), sees_money(held)
    version = version_of(tally.version, is_paid)
    answer: Json = {"mark": tally.mark}
    if have == version and (after := number_at(mark)) is not None:
        events = list(events_of(incident.id, after, number_at(tally.mark) or 0))
    else:
        events = tally.events
        summary = tally.summary if is_paid else tally.summary | {"rates": {}}
        answer["summary"] = summary | {"version": version}
    return answer | {"events": events if is_paid else list(map(without_money, events))}
