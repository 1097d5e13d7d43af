"""A contact's methods and a worksheet's cells merge as safely as plain rows."""

from pathlib import Path
from random import Random

import pytest

from tests.support.javascript import call_each
from tests.support.team import EDITORS
from webapp.ics.content import Content
from webapp.ics.forms import FORMS
from webapp.ics.plan import kind_of
from webapp.store.backups.verification import verify

OVERLAY = Path(__file__).with_name("overlay_of.js")
CELL = "assignments.a1.counts.r1.have"
METHOD = "contacts.c1.methods.m1.value"


def removal(person, address, row):
    form, content = FORMS[kind_of(address.rpartition("/")[2])], person.content(address)
    seen = {path: text for path, text in content.values.items() if row in form.rows_of(path)}
    return person.edit("remove", address, path=row, content={"values": seen})


def test_no_key_within_a_row_has_a_dot():
    """The merge tells a row within a row by the depth of its path."""
    keys = [f.key for form in FORMS.values() for rows in form.lists.values() for f in rows.fields]
    assert [key for key in keys if "." in key] == []


@pytest.mark.parametrize(
    ("name", "position", "path", "row"),
    [
        ("ics215", "OSC", CELL, "resources.r1"),
        ("ics215", "OSC", CELL, "assignments.a1"),
        ("ics205a", "COML", METHOD, "contacts.c1"),
        ("ics205a", "COML", METHOD, "contacts.c1.methods.m1"),
    ],
)
@pytest.mark.parametrize("order", [1, -1])
def test_a_change_and_the_removal_of_what_holds_it_are_a_conflict(
    team, name, position, path, row, order
):
    form, one, other = team.form(name), team.give("one", position), team.give("other", position)
    edits = [(one, one.typing(path, "9", form)), (other, removal(other, form, row))]
    assert [person.send(edit) for person, edit in edits[::order]] == [[None], [None]]
    assert (one.content(form)[path], one.conflicts(form)) == ("9", {row: []})

    other.send(removal(other, form, row))
    assert (one.content(form)[path], one.conflicts(form)) == ("", {})
    other.do("add", form, path=row)
    assert one.content(form)[path] == "9"


def random_edit(person, address, random):
    form, content = FORMS[kind_of(address.rpartition("/")[2])], person.content(address)
    lists = [key for pattern in form.lists for key in content.expand(pattern)]
    rows = [row for key in lists for row in content.expand(f"{key}.*")]
    removed = person.snapshot(address)["draft"]["removed"]
    paths = [path for pattern in form.typed_fields for path in content.expand(pattern)]
    what = random.choice(["set", "set", "add", "add", "move", "remove", "back"])
    if what == "add" and lists:
        path = f"{random.choice(lists)}.n{random.getrandbits(20)}"
        return person.edit("add", address, path=path, values={})
    if what == "move" and rows:
        return person.edit("move", address, path=random.choice(rows), before="")
    if what == "remove" and rows:
        return removal(person, address, random.choice(rows))
    if what == "back" and (outer := [row for row in removed if row.count(".") == 1]):
        return person.edit("add", address, path=random.choice(outer))
    return person.typing(random.choice(paths), str(random.randrange(9)), address)


@pytest.mark.parametrize(
    ("kind", "shared_app"),
    [*((kind, "sqlite") for kind in FORMS), ("ics215", "postgresql"), ("ics205a", "postgresql")],
    indirect=["shared_app"],
)
def test_random_edits_look_alike_on_the_device_and_a_restore_undoes_them(team, kind):
    form, person, random = FORMS[kind], getattr(team, EDITORS[kind]), Random(1)
    address = team.form(f"{kind}-a" if form.one_for_each else kind)
    if form.for_whole_incident:
        address = f"{team.incident}/all/{kind}"
    start, signed, edits = person.snapshot(address), person.content(address), []
    for _ in range(40 if any("." in axis for axis in form.axes) else 12):
        edits.append(random_edit(person, address, random))
        assert person.send(edits[-1]) == [None]
    [standings] = call_each(OVERLAY, "standings", [[form.as_json(), start, edits]])
    assert Content(**standings[-1][0]["content"]).as_json() == person.content(address).as_json()
    assert person.state(address) == "updated"

    person.post(f"/incidents/{address}/restore?revision=1")
    assert person.content(address).as_json() == signed.as_json()
    assert (person.state(address), person.conflicts(address)) == (start["state"], {})
    assert verify(team.app.config["SETTINGS"].database_url).problems == []
