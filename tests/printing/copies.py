"""Invented forms to print."""

from dataclasses import replace
from functools import cache

from tests.support.files import SAMPLES, read_sample, read_wildfire
from webapp.ics.content import Content
from webapp.ics.copy import Copy
from webapp.ics.forms import FORMS
from webapp.ics.forms.ics220 import ICS220

SAMPLE_FILE = SAMPLES / "ics220.json"
BLANK = Copy(ICS220, ICS220.blank())
VIETNAMESE = "Nguyễn Thị Phượng điều phối trực thăng ở Đắk Lắk"
BY_RADIO = {
    "voice_approval.name": "Cass Ortega",
    "voice_approval.position": "Operations Section Chief",
    "voice_approval.how": "radio",
    "voice_approval.at": "2026-08-13T20:30",
    "voice_approval.recorded_by": "Morgan Vale",
}
UNSIGNED = {f"approved_by.{key}": "" for key in ("name", "position", "signature", "signed_at")}
MARKUP = '<b>x</b> </text></svg><script>1</script> &amp; {{7*7}} <meta name="pdfkit-grayscale">'


@cache
def imported_sample():
    return read_sample("ics220")


def sample_of(kind):
    """The approved sample of a form. Of several, the first."""
    file = min(SAMPLES.glob(f"{kind}[.-]*"))
    return replace(read_sample(file.stem), imported=False, approved=True)


def made_up(kind, values=(), **lists):
    """A draft from loose values, and each list's rows by id."""
    return Copy(FORMS[kind], Content.of({"incident.name": "Ridge"} | dict(values), **lists))


def with_a_row_in_each_list(form, ids=("r",)):
    content = Content()
    for pattern in form.lists:
        content.rows |= {path: list(ids) for path in content.expand(pattern)}
    return content


def is_unprinted(form, path):
    """A setting of the editor, or the period of a form that has none."""
    return path == "organization" or (form.for_whole_incident and path.startswith("period."))


def contacts(count):
    """Listed against the alphabet, each with two methods."""
    numbers = range(count - 1, -1, -1)
    rows = {f"c{n}": {"name": f"Pat Last{n:04}", "position": f"Post{n:04}"} for n in numbers}
    methods = {
        f"contacts.c{n}.methods": {
            "m1": {"kind": "radio", "value": f"Tac{n:04}"},
            "m2": {"kind": "cell", "value": f"541-555-{n:04}"},
        }
        for n in numbers
    }
    return made_up("ics205a", contacts=rows, **methods)


def worksheet(divisions, columns):
    """In column c, each division requires c + 1 singles and a team, and has one single."""
    counts = {f"counts.r{c}.required": f"{c + 1}/1" for c in range(columns)}
    counts |= {f"counts.r{c}.have": "1" for c in range(columns)}
    return made_up(
        "ics215",
        resources={f"r{c}": {"name": f"Engine{c:02}"} for c in range(columns)},
        assignments={f"a{n}": {"division": f"Div{n:02}"} | counts for n in range(divisions)},
    )


def sample(values=(), **lists):
    """The approved sample with other values, and with more rows in the named lists."""
    return _extended(imported_sample(), values, lists)


def large_fire(values=(), layout="wildfire", **lists):
    """The same for the wildfire sample."""
    return replace(_extended(read_wildfire(), values, lists), layout=layout)


def _extended(copy, values, lists):
    content = Content(copy.content.values | dict(values), dict(copy.content.rows))
    for key, rows in lists.items():
        ids = [f"more{number}" for number in range(len(rows))]
        content.rows[key] = content.rows.get(key, []) + ids
        for row_id, row in zip(ids, rows, strict=True):
            content.values |= {f"{key}.{row_id}.{name}": value for name, value in row.items()}
    return replace(copy, content=content, imported=False, approved=True, revision=3)


def aircraft(count, series):
    return [
        {
            "n_number": f"N{series}{number:02}QX",
            "make_model": "Sikorsky S-70i Firehawk",
            "base": "Cedar Helibase",
            "available": "0700",
            "contact": "122.925",
            "remarks": f"Tank{series}{number:02} " + "with snorkel and hoist " * (number % 4),
        }
        for number in range(count)
    ]


def crowded():
    """45 helicopters, 4,000 characters of remarks, Vietnamese and markup, as a draft."""
    values = {
        "remarks": " ".join(f"remark{number:03}" for number in range(400)) + ".",
        "hazards": VIETNAMESE,
        "medevac": MARKUP,
        "missions.m1.instructions": "W" * 150,
        "approved_by.drawing": "M0 0L600 200M0 200L600 0",
    }
    return replace(
        sample(values, helicopters=aircraft(41, 1), fixed_wing=aircraft(8, 2)), approved=False
    )
