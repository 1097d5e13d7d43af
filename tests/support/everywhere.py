"""Typing into every field of the current plan, and opening everything that could show it."""

from unittest.mock import patch

from webapp.exchange.exports import exports_of
from webapp.ics.content import Content
from webapp.ics.forms import FORMS
from webapp.ics.positions import TITLES
from webapp.store.db.database import db
from webapp.store.db.models import Form
from webapp.store.writing import actions
from webapp.store.writing.forms import OpenForm
from webapp.store.writing.server_edits import edits_to_reach

MARKUP = """=1+1"'><x-typed x-typed>{{7*7}}&amp;</textarea></script></title>"""
"""A formula, an attribute, an element, a template and an entity, if anything took it for one."""
SAID = ("signature", "position", "name", "how")


def addresses(team):
    """One form of each kind."""
    names = {kind: kind for kind in FORMS} | {"ics204": "ics204-a"}
    whole = {k: f"{team.incident}/all/{k}" for k, form in FORMS.items() if form.for_whole_incident}
    return {kind: team.form(name) for kind, name in names.items()} | whole


def type_everywhere(team, text):
    """Into a row of each list too. Gives the person who did it, who holds every position."""
    person = team.give("everyone", *TITLES)
    for address in addresses(team).values():
        with team.app.app_context():
            row = db.session.get(Form, address)
            form = OpenForm(row.period, row.name)
            edits = edits_to_reach(form, _filled(form.declaration, form.draft.content(), text))
        assert set(person.send(*(edit | {"author": person.id} for edit in edits))) == {None}
    return person


def _filled(declaration, content, text):
    rows = {}
    for pattern in declaration.lists:
        for key in Content({}, rows).expand(pattern):
            rows[key] = content.rows.get(key, [])[:2] or ["typed"]
    shape, patterns = Content({}, rows), declaration.typed_fields
    values = {path: text for pattern in patterns for path in shape.expand(pattern)}
    # The first of two rows keeps what places it on the chart or the map.
    firsts = tuple(f"{key}.{ids[0]}." for key, ids in rows.items() if len(ids) > 1)
    for path in (path for path in values if path.startswith(firsts)):
        field = patterns[declaration.pattern_of(path)]
        if field.choices or field.type in ("position", "reference"):
            values[path] = content[path]
    return Content(values, rows)


def sign_everything(team, person, text):
    """Errors would keep most such text from readers, but escaping must not lean on that."""
    signed = {"values": dict.fromkeys(SAID, text), "note": text}
    with patch.object(actions, "blocking", return_value=[]):
        for kind, address in addresses(team).items():
            content = person.content(address).as_json()
            steps = [action.name for action in FORMS[kind].actions if action.signs]
            # An approval by voice and its later signature fill one block more than an approval.
            if "approve_by_voice" in steps:
                steps.remove("approve")
            for name in steps:
                assert person.do("act", address, action=name, content=content, **signed) is None


def everything_to_get(team, **known):
    """From the URL map: each form's route for each form, in each of its views and formats."""
    urls, found = team.app.url_map.bind("localhost"), {}
    for kind, address in addresses(team).items():
        values = dict(zip(("incident_id", "period_key", "kind"), address.split("/"), strict=True))
        for rule in team.app.url_map.iter_rules():
            if "GET" in rule.methods and ("kind" in rule.arguments or kind == "ics220"):
                for more in _variants(rule, FORMS[kind]):
                    given = {
                        k: v for k, v in (values | known | more).items() if k in rule.arguments
                    }
                    if given.keys() == rule.arguments:
                        found[urls.build(rule.endpoint, given, "GET")] = rule.endpoint
    return found


def _variants(rule, declaration):
    if rule.endpoint == "exporting.export":
        return [{"name": name} for name in exports_of(declaration)]
    return [{"view": view} for view in declaration.views] if "view" in rule.arguments else [{}]
