"""The address of an incident, a period or a form: `3f9c01ab77e2/20260814T0600/ics204-a`.

`static/js/ics/addresses.js` is the same thing on the device.
"""

from typing import NamedTuple

HELIBASE = "helibase"
"""In place of a period's key, for the incident's helibase log."""


class Address(NamedTuple):
    incident: str
    period: str = ""
    """The period's key, or `all` for a form of the whole incident."""
    name: str = ""
    """The form's kind, and where a period has several, also its own key."""

    @classmethod
    def parse(cls, text: str) -> "Address":
        """It takes any text. Whether there is such a thing is for the caller to find out."""
        return cls(*text.split("/", 2))

    @property
    def kind(self) -> str:
        return self.name.partition("-")[0]

    @property
    def period_id(self) -> str:
        return f"{self.incident}/{self.period}"

    def __str__(self) -> str:
        return "/".join(filter(None, self))
