"""The demo's plan, and small changes to it."""

from tests.support.files import SAMPLES, read_sample
from webapp.ics.content import Content
from webapp.ics.forms import FORMS
from webapp.ics.plan import kind_of

PLAN = {file.stem: read_sample(file.stem).content for file in SAMPLES.glob("*.json")}


def changed(changes, plan=PLAN):
    """Keyed "ics220 tfr.radius". A value in a new row adds it; None removes a row or a form."""
    plan = dict(plan)
    for place, value in changes.items():
        key, _, path = place.partition(" ")
        if not path:
            del plan[key]
            continue
        content = plan[key] = Content(dict(plan[key].values), dict(plan[key].rows))
        if value is None:
            rows, _, row_id = path.rpartition(".")
            content.rows[rows] = [other for other in content.rows[rows] if other != row_id]
            continue
        content.values[path] = value
        for row in FORMS[kind_of(key)].rows_of(path):
            rows, _, row_id = row.rpartition(".")
            content.rows[rows] = list(dict.fromkeys((*content.rows.get(rows, ()), row_id)))
    return plan


def without(*keys):
    return {key: content for key, content in PLAN.items() if key not in keys}
