"""Importing over HTTP: the preview, one step in the history, and undoing it."""

import io
import re

from tests.support.files import WILDFIRE, read_wildfire
from tests.support.tables import column, fixture, methods, rows
from tests.support.team import words

ROWS = "Tail\tModel\tStart\nN205HX\t\t0915\nN407AB\tBell 407\t0700"


class Import:
    """The page, which sends the file and its hidden fields again with each request."""

    def __init__(self, person, data=ROWS, at=None):
        self.person, self.data = person, data
        self.url = f"/incidents/{at or person.team.current.rpartition('/')[0]}/import"
        self.fields = {}
        self.send()

    def send(self, **fields):
        is_file = isinstance(self.data, bytes)
        source = {"file": (io.BytesIO(self.data), "a <b>.csv")} if is_file else {"rows": self.data}
        self.page = self.person.post(
            self.url, data=source | self.fields | fields, headers={"HX-Request": "true"}
        )
        self.fields |= {key: value for key, value in fields.items() if key != "seal"}
        self.fields["about"] = self.value("about")
        return words(self.page)

    def value(self, name):
        found = re.search(rf'name="{name}" value="(\w+)"', self.page.text)
        return found[1] if found else ""

    def confirm(self):
        return self.send(seal=self.value("seal"))

    def undo(self, form=None, person=None):
        fields = {"import": self.value("import")}
        return words((person or self.person).submit("/import/undo", form, **fields))


def row_of(content, tail):
    return next(path for path, text in content.values.items() if text == tail).rpartition(".")[0]


def test_a_preview_changes_nothing_and_an_import_is_one_step_that_is_undone_in_one(team):
    before = team.aobd.content()
    page = Import(team.aobd)
    assert "1 to add, 1 to change." in words(page.page)
    assert team.aobd.content() == before
    assert "Imported pasted rows into the ICS 220" in page.confirm()
    after = team.aobd.content()
    assert (after["helicopters.h2.start"], after[row_of(after, "N407AB") + ".start"]) == (
        "0915",
        "0700",
    )
    assert words(team.aobd.page("/history")).count("imported pasted rows") == 1
    assert "Nothing to import." in words(Import(team.aobd).page)

    assert "undid an import" in page.undo()
    assert (team.aobd.content(), team.aobd.conflicts()) == (before, {})
    Import(team.aobd).confirm()
    assert "Nothing of that import is left to undo" in page.undo()
    assert (team.aobd.content()["helicopters.h2.start"], team.aobd.conflicts()) == ("0915", {})


def test_undoing_leaves_what_others_have_typed_since(team):
    page = Import(team.aobd, ROWS + "\nN408AB\tBell 407\t0700")
    page.confirm()
    row = row_of(team.aobd.content(), "N407AB")
    team.hebm.set("helicopters.h2.start", "1000")
    team.hebm.set(f"{row}.base", "H-1")
    kept = re.search(r"changed since, and stay: (.*?)\.", page.undo())[1]
    assert set(kept.split("; ")) == {"Helicopter N407AB", "Helicopter N205HX: Start"}
    content = team.aobd.content()
    assert (content["helicopters.h2.start"], content[f"{row}.start"]) == ("1000", "0700")
    assert "N408AB" not in content.values.values()
    assert team.aobd.conflicts() == {}


def test_inner_lists_and_grids_are_imported_and_undone_whole(team):
    grid = fixture("assignments.csv").replace(b"Type 1 Crew", b"Ambulance").replace(b"n B", b"n Z")
    for person, name, data in (
        (team.coml, "ics205a", fixture("contacts.csv")),
        (team.osc, "ics215", grid),
    ):
        form = team.form(name)
        before = person.content(form)
        page = Import(person, data)
        assert "Imported a <b>.csv" in page.confirm()
        assert "<b>.csv" not in page.page.text
        after = person.content(form)
        assert name == "ics215" or ("cell", "541-555-0142") in methods(after)["José Muñoz"]
        assert name == "ics205a" or column(after, "resources.*.name")[-1] == "Ambulance"
        page.undo(form)
        assert (person.content(form).as_json(), person.conflicts(form)) == (before.as_json(), {})


def test_a_value_that_changed_after_the_preview_is_shown_before_it_is_replaced(team):
    page = Import(team.aobd)
    team.hebm.set("helicopters.h2.start", "1000")
    said = page.confirm()
    assert "The form has changed since the preview" in said
    assert "Was: 1000 Now: 0915" in said
    assert "N407AB" not in team.aobd.content().values.values()
    team.osc.set("remarks", "This has nothing to do with the file.")
    assert "Imported" in page.confirm()


def test_the_mapping_can_be_changed_and_holds_only_for_that_file(team):
    page = Import(team.aobd)
    assert "N205HX: Departure" in page.send(**{"table0-ics220-aircraft-1-2": "departure"})
    page.data += "\n"
    assert "N205HX: Start" in page.send()


def test_only_what_a_position_may_edit_is_offered(team):
    page = Import(team.hebm, "Use,FM\nDeck,163.1")
    assert re.findall(r'<option value="(ics\w+)"', page.page.text) == ["ics220"]
    assert 'value="ics220-frequencies"' not in page.page.text
    assert "Your position may not edit: Frequency list" in words(page.page)
    assert not page.value("seal")
    other = Import(team.hebm, b'{"form": "ics205"}').page
    assert (other.status_code, "may not edit: ICS 205" in other.text) == (403, True)


def test_an_undo_that_is_partly_refused_does_nothing(team):
    page = Import(team.aobd, b'{"form": "ics220", "remarks": "New", "bases": [{"name": "H-9"}]}')
    page.confirm()
    after = team.aobd.content()
    assert "The import was not undone" in page.undo(person=team.hebm)
    assert team.aobd.content() == after


def test_an_archived_form_takes_no_import(team):
    page = Import(team.aobd)
    team.bring_to("archived")
    assert "Nothing was imported" in page.confirm()


def test_a_dispatch_export_goes_to_the_roster_and_on_to_the_period(team):
    roster = f"{team.incident}/all/ics211"
    page = Import(team.resl, fixture("isuite.csv").replace(b"C-1,", b"C-91,"), at=roster)
    assert "into the ICS 211" in page.confirm()
    assert "C-91" in column(team.resl.content(roster), "resources.*.request_number")
    page.fields = {}
    page.send()
    assert "Muñoz, José / Reyes, Ana (T)" in page.send(form="ics203")


def test_an_unreadable_file_gets_its_cause(team):
    page = Import(team.aobd, b"\x89PNG\0\0\0\1").page
    assert (page.status_code, words(page)) == (422, "The file is not text, or it is damaged.")


def test_a_point_of_unknown_kind_goes_in_only_as_what_the_person_chooses(team):
    page = Import(team.aobd, b'<gpx><wpt lat="44.1" lon="-121.1"><name>Knob</name></wpt></gpx>')
    assert "What are these places?" in words(page.page)
    assert "Nothing to import." in words(page.page)
    page.send(**{re.search(r'name="(kind-\w+)"', page.page.text)[1]: "sling_site"})
    page.confirm()
    content = team.aobd.content()
    assert content[f"{row_of(content, 'Knob')}.kind"] == "sling_site"


def test_a_large_fires_form_file_fills_a_blank_form_and_a_rename_takes_its_references_along(team):
    assert team.add_upcoming_period() is None
    form, fire = team.upcoming, read_wildfire().content
    at = form.rpartition("/")[0]
    Import(team.aobd, WILDFIRE.read_bytes(), at).confirm()
    content = team.aobd.content(form)
    assert [rows(content, key) for key in fire.rows] == [rows(fire, key) for key in fire.rows]
    assert "Nothing to import." in words(Import(team.aobd, WILDFIRE.read_bytes(), at).page)
    Import(team.aobd, "Tail\tCall sign\nN407GC\tH-407", at).confirm()
    assert team.aobd.content(form)["ready_alert.medevac"] == "H-407"


def test_an_import_that_is_undone_cannot_be_undone_again_from_the_history(team):
    page = Import(team.aobd)
    page.confirm()
    assert "Undo this import" in words(team.aobd.page("/history"))
    assert "Undo this import" not in page.undo()
