"""The sub-audible tones that open a radio's squelch, in hertz."""

from webapp.ics.values.twin_data import RADIO

CTCSS: tuple[float, ...] = RADIO["CTCSS"]
CALIFORNIA: tuple[float, ...] = RADIO["CALIFORNIA"]
