"""Every way in which a table can be read. Where two fit alike, the earlier one is proposed."""

from webapp.exchange.tables.shape import Shape
from webapp.exchange.tables.shapes import (
    air,
    air_support,
    contacts,
    organization,
    radio,
    roster,
    worksheet,
)
from webapp.exchange.tables.shapes.declared import list_shape, loose_fields
from webapp.ics.forms import FORMS

_PARTICULAR = (
    *air.SHAPES,
    contacts.SHAPE,
    organization.SHAPE,
    *radio.SHAPES,
    *roster.SHAPES,
    worksheet.SHAPE,
    *air_support.SHAPES,
)
SHAPES: tuple[Shape, ...] = (
    *_PARTICULAR,
    *(
        list_shape(form, key)
        for form in FORMS.values()
        for key, rows in form.lists.items()
        if "." not in key and not any(shape.rows is rows for shape in _PARTICULAR)
    ),
    *map(loose_fields, FORMS.values()),
)
