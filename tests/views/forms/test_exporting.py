"""A form's files follow the same rules as its PDF."""

from urllib.parse import unquote

from webapp.exchange.exports import exports_of
from webapp.ics.forms import FORMS


def test_only_an_editor_gets_the_draft_and_its_name_says_so(team):
    team.aobd.set("helicopters.h2.base", "Unapproved Ridge")
    draft = team.aobd.page("/export/helicopters.csv")
    assert "Unapproved Ridge" in draft.text
    assert draft.headers["Content-Disposition"].endswith(".helicopters.DRAFT.csv")
    for person, query in ((team.pilot, ""), (team.aobd, "?revision=1")):
        approved = person.page(f"/export/helicopters.csv{query}")
        assert ("N205HX" in approved.text, "Unapproved" in approved.text) == (True, False)
        assert approved.headers["Content-Disposition"].endswith("0.helicopters.csv")
    assert "N205HX" not in team.aobd.page("/export/helicopters.csv?blank").text
    assert team.pilot.page("/export/contacts.vcf").status_code == 404


def test_a_sensitive_list_goes_in_no_format_to_someone_with_no_position(team):
    admin, contacts = team.give("admin"), team.form("ics205a")
    for name in exports_of(FORMS["ics205a"]):
        assert admin.page(f"/export/{name}", contacts).status_code == 404
        given = team.pilot.page(f"/export/{name}", contacts)
        assert ".SENSITIVE." in given.headers["Content-Disposition"]


def test_notes_come_with_the_file_in_a_header_of_bounded_size(team):
    form = team.form("ics205")
    added = {
        "values": {"name": "Talkgroup é\r\n"},
        "approval": team.coml.snapshot(form)["approval"],
    }
    team.coml.send(
        *(team.coml.edit("add", form, path=f"channels.x{n}", **added) for n in range(30))
    )
    header = team.coml.page("/export/chirp.csv", form).headers["X-Airboss-Notes"]
    assert "Talkgroup é" in unquote(header)
    assert (len(header) < 2_100, header.endswith("more notes.")) == (True, True)
