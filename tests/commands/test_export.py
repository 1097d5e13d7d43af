"""`airboss export`."""

import pytest
from click.testing import CliRunner

from tests.support.files import SAMPLES
from webapp.commands import main


def export(kind, out, *options):
    return CliRunner().invoke(main, ["export", f"{SAMPLES / kind}.json", "-o", str(out), *options])


@pytest.mark.parametrize(
    ("kind", "name", "options", "holds"),
    [
        ("ics220", "out.XLSX", [], b"xl/workbook.xml"),
        ("ics220", "out.gpx", [], b"<wpt"),
        ("ics220", "helicopters.csv", [], b"N205HX"),
        ("ics220", "out.csv", ["--list", "missions"], b"Fly from"),
        ("ics205", "out.csv", [], b"RX tone/NAC"),
        ("ics205", "out.csv", ["--list", "chirp"], b"rToneFreq"),
        ("ics205a", "out.vcf", [], b"BEGIN:VCARD"),
    ],
)
def test_the_extension_chooses_the_format(tmp_path, kind, name, options, holds):
    assert export(kind, tmp_path / name, *options).exit_code == 0
    assert holds in (tmp_path / name).read_bytes()


@pytest.mark.parametrize(
    ("kind", "name", "says"),
    [
        (
            "ics220",
            "out.csv",
            "--list one of: extraction, other_tfrs, other_personnel",
        ),
        ("ics220", "out.txt", "can be written as: .xlsx, .docx"),
        ("ics220", "nowhere/out.kml", "No such file"),
        ("absent", "out.kml", "No such file"),
    ],
)
def test_what_cannot_be_written_is_explained_and_leaves_no_file(tmp_path, kind, name, says):
    result = export(kind, tmp_path / name)
    assert (result.exit_code, says in result.stderr, list(tmp_path.iterdir())) == (2, True, [])


def test_the_form_file_is_not_written_over(tmp_path):
    file, text = tmp_path / "form.json", '{"form": "ics208", "our_own_key": "It would be left out"}'
    file.write_text(text)
    result = CliRunner().invoke(main, ["export", str(file), "-o", str(file)])
    assert (result.exit_code, "would overwrite" in result.stderr) == (2, True)
    assert file.read_text() == text
