"""A whole log with its incident, as a file holds it or the server gives it."""

from dataclasses import dataclass
from functools import cached_property

from webapp.ics.helibase.context import Context, context_of
from webapp.ics.helibase.declaration import Event, Json
from webapp.ics.helibase.fold import fold
from webapp.ics.helibase.record.tables import Tables, dates_of, tables_of


@dataclass(frozen=True)
class Logbook:
    incident: dict[str, str]
    """Its `name`, `number`, `location` and `time_zone`."""
    events: list[Event]
    plans: list[Json]
    """As `context_of` takes them."""
    assumed_zone: str = ""
    """It stands in where the incident has no time zone that is known."""

    @cached_property
    def context(self) -> Context:
        return context_of(self.plans, self.assumed_zone or self.incident.get("time_zone", ""))

    @cached_property
    def log(self) -> Json:
        return fold(self.context, self.events)

    def days(self, date: str = "") -> dict[str, Tables]:
        """The tables of that date, or with none, of every day."""
        return tables_of(
            self.context, self.log, self.events, [date] if date else dates_of(self.log)
        )
