"""Rates and costs are for those who write the helibase log, and for Finance."""

from webapp.ics.helibase.declaration import RATES, Event
from webapp.ics.positions import HELIBASE_STAFF, acting_as


def sees_money(positions: list[str]) -> bool:
    return acting_as(positions, (*HELIBASE_STAFF, "FSC")) is not None


def without_money(event: Event) -> Event:
    """The keys stay, or an event that gave only rates would read as one that adds an aircraft."""
    return event | {key: "" for key in RATES if key in event}
