"""What typed text means, for each type of field.

A value is respelled only when its meaning is certain, and is otherwise kept as typed.
`static/js/ics/values/` mirrors this, and `tests/cases/values.json` holds both to the same cases.
"""

from collections.abc import Callable

from webapp.ics import limits
from webapp.ics.fields import Field
from webapp.ics.values.areas import read_area
from webapp.ics.values.channels import Channel, channels_of
from webapp.ics.values.dates import read_date
from webapp.ics.values.frequencies import AM, EITHER, FM, read_frequency, read_tone
from webapp.ics.values.identifiers import read_n_number, read_tfr_number
from webapp.ics.values.phones import read_contact, read_phone
from webapp.ics.values.positions import coordinates_of, read_position
from webapp.ics.values.reading import ERROR, WARNING, Level, Problem, Reading, error
from webapp.ics.values.simple import (
    read_choice,
    read_count,
    read_drawing,
    read_email,
    read_flag,
    read_name,
    read_switch,
)
from webapp.ics.values.spelling import plain
from webapp.ics.values.times import read_datetime, read_time
from webapp.ics.values.twin_data import ENTRIES

__all__ = [
    "ERROR",
    "TYPES",
    "WARNING",
    "Channel",
    "Level",
    "Problem",
    "Reading",
    "channels_of",
    "coordinates_of",
    "read",
]

Reader = Callable[[str, Field, str], Reading]
"""Takes the text, its field and the incident's position."""


def _alone(reader: Callable[[str], Reading]) -> Reader:
    return lambda text, field, near: reader(text)


TYPES: dict[str, Reader] = {
    "text": _alone(Reading),
    "paragraph": _alone(Reading),
    "flag": _alone(read_flag),
    "switch": _alone(read_switch),
    "reference": _alone(Reading),
    "email": _alone(read_email),
    "choice": lambda text, field, near: read_choice(text, field.choices),
    "time": _alone(read_time),
    "time_or_words": _alone(read_time),
    "date": _alone(read_date),
    "datetime": _alone(read_datetime),
    "n_number": _alone(read_n_number),
    "tfr_number": _alone(read_tfr_number),
    "phone": _alone(read_phone),
    "contact": _alone(read_contact),
    "am": lambda text, field, near: read_frequency(text, AM),
    "fm": lambda text, field, near: read_frequency(text, FM),
    "frequency": lambda text, field, near: read_frequency(text, EITHER),
    "tone": _alone(read_tone),
    "position": lambda text, field, near: read_position(text, near),
    "area": _alone(read_area),
    "name": _alone(read_name),
    "count": _alone(read_count),
    "drawing": _alone(read_drawing),
}


def read(field: Field, text: str, near: str = "") -> Reading:
    """`near` is the incident's position, which settles a missing hemisphere."""
    is_incident_name = field.key == "incident.name"
    limit = limits.INCIDENT_NAME_CHARACTERS if is_incident_name else limits.FIELD_CHARACTERS
    if len(text) > limit:
        most, has = f"{limit:,}", f"{len(text):,}"
        message = ENTRIES.message("tooLong", most=most, has=has)
        return error(text, "V-LENGTH", message)
    if field.type in ("text", "paragraph", "reference"):
        return Reading(text)
    if not plain(text):
        return Reading("")
    reading = TYPES[field.type](text, field, near)
    return reading if len(reading.stored) <= limit else Reading(text, reading.problem)
