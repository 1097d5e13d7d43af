"""The forms that Airboss knows, one module each."""

from webapp.ics.declaration import Declaration
from webapp.ics.forms.ics220 import ICS220

FORMS: dict[str, Declaration] = {form.kind: form for form in (ICS220,)}
