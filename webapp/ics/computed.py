"""Values that a form works out for as long as nobody has typed over them.

`static/js/ics/computed.js` is the same thing on the device.
"""

from collections.abc import Callable

from webapp.ics.content import Content
from webapp.ics.sun import sun_times
from webapp.ics.values.spelling import plain
from webapp.ics.values.times import DAY, minutes_of, spell_time
from webapp.ics.worksheet import with_sums

CUTOFF, SHUTDOWN = -30, 30
"""In minutes from sunset."""


def _from_sunset(content: Content, minutes: int) -> str:
    sunset = minutes_of(plain(content["sunset"]) or sun_times(content)["sunset"])
    return "" if sunset is None else spell_time((sunset + minutes) % DAY)


COMPUTED: dict[str, Callable[[Content], str]] = {
    "sunrise": lambda content: sun_times(content)["sunrise"],
    "sunset": lambda content: sun_times(content)["sunset"],
    "cutoff": lambda content: _from_sunset(content, CUTOFF),
    "shutdown": lambda content: _from_sunset(content, SHUTDOWN),
}
"""By the key of a field that is declared as `computed`."""


def flying_day(content: Content) -> dict[str, str]:
    return {key: compute(content) for key, compute in COMPUTED.items()}


SUMS: dict[str, Callable[[Content], Content]] = {"worksheet": with_sums}
"""By the name that a form gives as its `sums`. Each adds values to the content."""
