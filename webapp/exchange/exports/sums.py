"""A form's sums, as fields that only an exported copy has."""

from dataclasses import replace

from webapp.ics.copy import Copy
from webapp.ics.fields import Group, Rows


def with_sums(copy: Copy) -> Copy:
    """A form that has no sums stays as it is."""
    form = copy.form
    if not form.sums:
        return copy
    sections = (replace(one, parts=tuple(map(_widened, one.parts))) for one in form.sections)
    widened = replace(form, sections=tuple(sections))
    return replace(copy, form=widened, content=form.with_computed(copy.content))


def _widened(part: Group | Rows) -> Group | Rows:
    if isinstance(part, Group):
        return part
    across = tuple(replace(grid, fields=(*grid.fields, *grid.summed)) for grid in part.across)
    return replace(part, fields=(*part.fields, *part.summed), across=across)
