"""Airboss's PDFs carry their form files."""

from io import BytesIO

from click.testing import CliRunner
from pypdf import PdfReader

from tests.support.files import SAMPLES, WILDFIRE
from tests.support.reading import read, refusal
from tests.support.shared_app import shared_app, team
from webapp.commands import main
from webapp.exchange import pdf
from webapp.exchange.form_file import read_form_file

__all__ = ["shared_app", "team"]


def printed(tmp_path, *arguments):
    output = tmp_path / "out.pdf"
    result = CliRunner().invoke(main, ["print", "-o", str(output), *map(str, arguments)])
    assert result.exit_code == 0, result.output
    return output.read_bytes()


def test_each_printed_form_comes_back_without_loss(tmp_path):
    files = [SAMPLES / f"{name}.json" for name in ("ics204-b", "ics204-a", "ics215")] + [WILDFIRE]
    data = printed(tmp_path, *files)
    assert set(pdf.kinds_in(data)) == {"ics204", "ics215", "ics220"}
    for file in (files[0], *files[2:]):
        original, _ = read_form_file(file.read_bytes())
        assert read(data, original.form.kind)[0] == original.content
    assert "holds 2 of the ICS 204" in read(data, "ics204")[1]
    assert "but not as an ICS 203" in refusal(data, "ics203")


def test_a_view_and_a_blank_form_carry_nothing(tmp_path):
    data = printed(tmp_path, SAMPLES / "ics203.json", "--blank", "ics203", "--view", "chart")
    assert not PdfReader(BytesIO(data)).attachments
    assert "carries no form file" in refusal(printed(tmp_path, "--blank", "ics220"), "ics220")


def test_the_server_s_pdf_carries_the_copy_that_its_reader_may_see(team):
    team.aobd.set("remarks", "Not approved yet")
    data = team.pilot.client.get("/now/ics220.pdf?copies=2", follow_redirects=True).data
    form_file = team.pilot.client.get("/now/ics220.json", follow_redirects=True).data
    assert dict(PdfReader(BytesIO(data)).attachments) == {"airboss-ics220.json": [form_file]}
    assert b"Not approved yet" not in form_file
