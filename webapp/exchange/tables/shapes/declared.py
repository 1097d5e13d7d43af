"""The tables that follow from a form's declaration alone."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from webapp.exchange.json_tree import quoted
from webapp.exchange.tables.columns import FIELD, VALUE, list_title
from webapp.exchange.tables.records import Filling, Record
from webapp.exchange.tables.shape import Shape
from webapp.ics.content import Content
from webapp.ics.declaration import Declaration
from webapp.ics.fields import Field, Rows

LOOSE = Rows("fields", "field", (Field("field", FIELD), Field("value", VALUE)), ("field",))
SYNONYMS = {
    "aid_stations": {"name": "aid station, station, station name", "paramedics": "paramedic"},
    "ambulances": {"name": "ambulance, service", "level": "level of service"},
    "hospitals": {
        "name": "hospital name",
        "address": "location",
        "position": "lat/long, lat/lon, coordinates",
        "air_time": "travel time air, air",
        "ground_time": "travel time ground, ground",
    },
    "other_tfrs": {
        "number": "tfr, notam, notam number",
        "altitude": "ceiling, altitudes",
        "frequency": "frequency",
        "area": "area, corners, polygon",
    },
    "objectives": {"text": "objectives"},
    "divisions": {"name": "division, group", "supervisor": "division supervisor, divs"},
    "branches": {"name": "branch name"},
}
TELLING = {
    "aid_stations": ("name", "location|paramedics"),
    "ambulances": ("name", "kind|level|n_number"),
    "hospitals": ("name", "address|air_time|ground_time|trauma_center|helipad"),
    "communications": ("name|function", "contact"),
    "divisions": ("name", "supervisor"),
}


def list_shape(
    form: Declaration,
    key: str,
    settle: Callable[[dict[str, str], Record], dict[str, str]] = lambda values, record: values,
    more: tuple[Field, ...] = (),
    **particular: Any,
) -> Shape:
    """`settle` makes a row's values of its cells, which may include the `more` fields."""
    rows = form.lists[key]

    def fill(filling: Filling, records: list[Record]) -> None:
        for record in records:
            values = record.values() if record.exact else settle(record.values(), record)
            filling.add(key, values, record, record.row_id)

    label = list_title(key)
    telling = TELLING.get(key, rows.summary[:2])
    fields, synonyms = (*rows.fields, *more), SYNONYMS.get(key, {})
    return replace(
        Shape(form, key, label, fields, fill, telling, synonyms, rows=rows), **particular
    )


def loose_fields(form: Declaration) -> Shape:
    paths = {
        name.casefold(): path
        for path in form.fields
        if "*" not in path
        for name in (path, form.describe(path, Content()))
    }

    def fill(filling: Filling, records: list[Record]) -> None:
        for record in records:
            name, value = (record.values().get(one.key, "") for one in LOOSE.fields)
            if path := paths.get(name.strip().casefold()):
                filling.put(path, value, record, "value")
            else:
                filling.skip(record, f"the {form.number} has no field {quoted(name)}.")

    label = "Fields outside the lists"
    return Shape(form, LOOSE.key, label, LOOSE.fields, fill, ("field", "value"), rows=LOOSE)
