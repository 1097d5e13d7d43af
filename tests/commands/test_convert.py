"""`airboss convert`, as a process of its own."""

import json
import os
import subprocess
import sys


def convert(tmp_path, form):
    file = tmp_path / "form.json"
    file.write_text(json.dumps(form))
    return subprocess.run(
        [sys.executable, "-m", "webapp", "convert", file, "--to", "ics220"],
        capture_output=True,
        # What Python uses for redirected output on an American Windows machine.
        env=os.environ | {"PYTHONIOENCODING": "cp1252"},
    )


def test_the_form_file_is_utf8_and_notes_go_to_standard_error(tmp_path):
    form = {"form": "ICS 220", "remarks": "Nguyễn", "sunrise": "6:09", "Nguyễn": 1}
    done = convert(tmp_path, form)
    written = json.loads(done.stdout.decode("utf-8"))
    assert done.returncode == 0
    assert (written["format"], written["remarks"], written["sunrise"]) == (1, "Nguyễn", "0609")
    assert b"has no field 'nguy" in done.stderr


def test_a_value_that_makes_no_sense_is_kept_with_a_note(tmp_path):
    done = convert(tmp_path, {"form": "ics220", "period": {"from": "14/08/2026 06:00"}})
    assert json.loads(done.stdout)["period"]["from"] == "14/08/2026 06:00"
    assert done.stderr.strip() == b"period.from stays as typed. Put the month before the day."


def test_another_form_exits_with_2_and_prints_no_file(tmp_path):
    done = convert(tmp_path, {"format": 1, "form": "ics999"})
    assert (done.returncode, done.stdout) == (2, b"")
    assert b"holds the form 'ics999'" in done.stderr
