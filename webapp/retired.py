"""Public names of an earlier release that Airboss itself no longer uses. `moved` leads here."""

import re

from webapp.ics.forms import FORMS
from webapp.ics.values.spelling import pattern

BETWEEN_UNITS = re.compile(r"[,;/&+]|\band\b")
PLURAL = pattern(r"\b(division|group)s\b")

# Facts that each form now declares for itself.
CHART, ROSTER = "ics207", "ics211"
NEVER_PUBLIC = tuple(kind for kind, form in FORMS.items() if form.never_public)
ALSO_SAFETY = {
    kind: keys
    for kind, form in FORMS.items()
    if (keys := tuple(section.key for section in form.sections if section.vital))
}
