"""The ICS 215's needs and totals, as fields that only an exported copy has."""

from dataclasses import replace

from webapp.ics import worksheet
from webapp.ics.copy import Copy
from webapp.ics.fields import Field, Group, Rows
from webapp.ics.forms.ics215 import ASSIGNMENTS, COUNTS, ICS215, RESOURCES

NEED = Field("need", "Need", "count")
TOTALS = (
    Field("required", "11. Total required", "count"),
    Field("have", "12. Total have on hand", "count"),
    Field("need", "13. Total need to order", "count"),
)


def with_sums(copy: Copy) -> Copy:
    """Each total stands in its resource's row. Any other form stays as it is."""
    if copy.form is not ICS215:
        return copy
    totals = {
        f"resources.{resource}.{line}": total
        for resource, lines in worksheet.totals(copy.content).items()
        for line, total in lines.items()
    }
    sections = (replace(one, parts=tuple(map(_widened, one.parts))) for one in ICS215.sections)
    return replace(
        copy,
        form=replace(ICS215, sections=tuple(sections)),
        content=worksheet.with_sums(copy.content).with_values(totals),
    )


def _widened(part: Group | Rows) -> Group | Rows:
    if part is RESOURCES:
        return replace(RESOURCES, fields=(*RESOURCES.fields, *TOTALS))
    if part is ASSIGNMENTS:
        return replace(ASSIGNMENTS, across=(replace(COUNTS, fields=(*COUNTS.fields, NEED)),))
    return part
