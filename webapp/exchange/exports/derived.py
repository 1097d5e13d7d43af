"""What follows from a form's references, as fields that only an exported copy has.

They stand beside what was typed, so that a file shows a contact's present frequency and still
comes back with the reference.
"""

from dataclasses import replace

from webapp.ics.copy import Copy
from webapp.ics.fields import Field, Group, Rows
from webapp.ics.readers_copy import written_out

IN_FULL = "_in_full"


def with_derived(copy: Copy) -> Copy:
    """With each contact in full, and each aircraft's missions."""
    form, read = copy.form, written_out(copy.form, copy.content)
    sections = (replace(one, parts=tuple(map(_widened, one.parts))) for one in form.sections)
    wide = replace(form, sections=tuple(sections))
    values = {
        path: read[path.removesuffix(IN_FULL)]
        for paths in wide.fields.keys() - form.fields.keys()
        for path in read.expand(paths)
    }
    return replace(copy, form=wide, content=copy.content.with_values(values))


def _widened(part: Group | Rows) -> Group | Rows:
    if isinstance(part, Group):
        return part
    fields = []
    for field in part.fields:
        fields.append(field)
        if field.quotes:
            fields.append(Field(f"{field.key}{IN_FULL}", "Contact in full"))
    if part.named_by:
        fields.append(Field(part.named_by.key, part.named_by.label))
    return replace(part, fields=tuple(fields))
