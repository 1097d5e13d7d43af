import shutil
from pathlib import Path

import pytest
from click.testing import CliRunner
from pypdf import PdfReader

from tests.printing.copies import SAMPLE_FILE
from tests.store.iap.planning import pages_in
from webapp.commands import main


@pytest.fixture
def output(tmp_path):
    return tmp_path / "out.pdf"


def airboss_print(*arguments, **environment):
    return CliRunner().invoke(main, ["print", *map(str, arguments)], env=environment)


def sheets_in(path):
    return pages_in(path.read_bytes())


def test_a_form_file_prints_as_a_draft_with_imported_signatures(output):
    assert airboss_print(SAMPLE_FILE, "-o", output).exit_code == 0
    first, _ = sheets_in(output)
    assert all(words in first for words in ("Cedar Gulch", "DRAFT", "(imported)"))
    assert list(output.parent.iterdir()) == [output]


def test_copies_of_several_forms_are_collated_on_the_chosen_paper(output):
    options = ("--blank", "ics220", "--copies", 2, "--paper", "legal")
    assert airboss_print(SAMPLE_FILE, "-o", output, *options).exit_code == 0
    assert ["Cedar" in sheet for sheet in sheets_in(output)] == [True, True, False, False] * 2
    assert PdfReader(output).pages[0].mediabox.width == 14 * 72


def test_the_layout_is_femas_unless_another_is_chosen(output):
    for options, is_wildfire in (((), False), (("--layout", "wildfire"), True)):
        assert airboss_print(SAMPLE_FILE, "-o", output, *options).exit_code == 0
        assert ("wildfire layout" in sheets_in(output)[0]) == is_wildfire
    refused = airboss_print(SAMPLE_FILE, "-o", output, "--layout", "nwcg")
    assert (refused.exit_code, "'fema', 'wildfire'" in refused.output) == (2, True)


def test_with_nothing_to_print_it_says_what_to_name(output):
    result = airboss_print("-o", output)
    assert result.exit_code == 2
    assert "Name a form file" in result.output


def test_an_unreadable_file_is_named_and_nothing_is_written(output, tmp_path):
    (tmp_path / "notes.json").write_text("{")
    result = airboss_print(SAMPLE_FILE, tmp_path / "notes.json", "-o", output)
    assert result.exit_code == 2
    assert "notes.json" in result.output
    assert not output.exists()


def test_a_failing_engine_leaves_the_earlier_pdf(output, tmp_path):
    output.write_bytes(b"earlier")
    nowhere = {"PATH": str(tmp_path), "PROGRAMFILES": str(tmp_path)}
    result = airboss_print(SAMPLE_FILE, "-o", output, "--engine", "pdfkit", **nowhere)
    assert result.exit_code == 1
    assert "wkhtmltopdf, which is not installed" in result.output
    assert output.read_bytes() == b"earlier"


def test_a_disk_that_fills_leaves_no_part_of_a_file(output, monkeypatch):
    write_bytes = Path.write_bytes

    def write_half(path, data):
        write_bytes(path, data[: len(data) // 2])
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(Path, "write_bytes", write_half)
    result = airboss_print("--blank", "ics220", "-o", output)
    assert result.exit_code == 1
    assert "No space left" in result.output
    assert list(output.parent.iterdir()) == []


def test_it_will_not_overwrite_the_form_file(tmp_path):
    form_file = Path(shutil.copy(SAMPLE_FILE, tmp_path))
    assert airboss_print(form_file, "-o", form_file).exit_code == 2
    assert form_file.read_bytes() == SAMPLE_FILE.read_bytes()


@pytest.mark.parametrize(
    ("kind", "view", "title"),
    [("ics203", "chart", "(ICS 207)"), ("ics215", "orders", "RESOURCES TO ORDER")],
)
def test_a_view_prints_in_place_of_its_form(output, kind, view, title):
    assert airboss_print(SAMPLE_FILE.with_stem(kind), "-o", output, "--view", view).exit_code == 0
    (sheet,) = sheets_in(output)
    assert title in sheet


def test_a_view_of_another_form_names_the_form_that_it_needs(output):
    result = airboss_print(SAMPLE_FILE, "-o", output, "--view", "chart")
    assert result.exit_code == 2
    assert "needs an ICS 203, not an ICS 220" in result.output
