"""Public names of an earlier release that Airboss itself no longer uses. `moved` leads here."""

import re

from webapp.ics.values.spelling import pattern

BETWEEN_UNITS = re.compile(r"[,;/&+]|\band\b")
PLURAL = pattern(r"\b(division|group)s\b")
