"""The forms that Airboss knows, one module each."""

import re

from webapp.ics.declaration import Declaration
from webapp.ics.forms.ics202 import ICS202
from webapp.ics.forms.ics203 import ICS203
from webapp.ics.forms.ics204 import ICS204
from webapp.ics.forms.ics205 import ICS205
from webapp.ics.forms.ics205a import ICS205A
from webapp.ics.forms.ics206 import ICS206
from webapp.ics.forms.ics208 import ICS208
from webapp.ics.forms.ics211 import ICS211
from webapp.ics.forms.ics215 import ICS215
from webapp.ics.forms.ics220 import ICS220

FORMS: dict[str, Declaration] = {
    form.kind: form
    for form in (ICS202, ICS203, ICS204, ICS205, ICS205A, ICS206, ICS208, ICS220, ICS215, ICS211)
}
"""In the order in which a period lists them."""

NAME = re.compile(r"([a-z0-9]+)(-[a-z0-9-]{1,40})?")


def form_named(name: str, of_whole_incident: bool = False) -> Declaration | None:
    """A form's name is its kind, and where a period has several, also its own key: `ics204-a`."""
    parts = NAME.fullmatch(name)
    form = parts and FORMS.get(parts[1])
    fits = parts and form and bool(parts[2]) == bool(form.one_for_each)
    return form if form and fits and form.for_whole_incident == of_whole_incident else None
