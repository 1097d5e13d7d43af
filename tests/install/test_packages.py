import json
import os
import re
import subprocess
import sys
import tarfile
import tomllib
import venv

from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from scripts.build_hook import LIBRARY_FILES
from tests.serving.console import fetch, started
from webapp.resources import ROOT

NOTICES = {name: source for name, source in LIBRARY_FILES.items() if name.endswith(".LICENSE")}


def test_pip_installs_from_git_an_app_that_needs_no_checkout(checkout, tmp_path):
    author = ["-c", "user.name=Test", "-c", "user.email=test@example.org"]
    for arguments in (["init"], ["add", "."], [*author, "commit", "--no-gpg-sign", "-m", "Test"]):
        subprocess.run(["git", *arguments], cwd=checkout, check=True, capture_output=True)
    venv.create(tmp_path / "venv", symlinks=os.name != "nt")
    programs = tmp_path / "venv" / ("Scripts" if os.name == "nt" else "bin")
    pip = [sys.executable, "-m", "pip", "--python", tmp_path / "venv", "install", "--no-compile"]
    source = f"git+{checkout.rename(tmp_path / 'source').as_uri()}"
    subprocess.run([*pip, "--constraint", ROOT / "pins.txt", source], check=True)
    (tmp_path / "source").rename(tmp_path / "gone")
    alone = {"cwd": tmp_path, "env": {**os.environ, "PYTHONPATH": ""}}

    [vendor] = (tmp_path / "venv").glob("[Ll]ib/**/site-packages/webapp/static/vendor")
    for name in NOTICES:
        assert re.search("copyright|permission", (vendor / name).read_text("utf-8"), re.IGNORECASE)

    options = ["--demo", "--port=0", "--data=data"]
    with started([programs / "airboss", "serve", *options], **alone) as console:
        page = fetch(f"{console.origin}/login").body.decode()
        assets = console.origin + re.search(r"/assets/\w+", page)[0]
        served = json.loads(fetch(f"{assets}/index.json").body)
        for name in ("static/vendor/htmx.js", "static/vendor/idb.js", "service_worker/main.js"):
            assert name in served["texts"]
            assert fetch(f"{assets}/{name}").status == 200

    sample = ROOT / "webapp" / "samples" / "ics220.json"
    subprocess.run([programs / "airboss", "print", sample, "-o", "220.pdf"], check=True, **alone)
    assert (tmp_path / "220.pdf").read_bytes().startswith(b"%PDF")


def test_the_source_distribution_holds_all_that_a_wheel_is_built_from(checkout):
    files = {
        path.relative_to(checkout).as_posix() for path in checkout.rglob("*") if path.is_file()
    }
    subprocess.run(
        [sys.executable, "-m", "hatchling", "build", "-tsdist"], cwd=checkout, check=True
    )
    with tarfile.open(next((checkout / "dist").iterdir())) as archive:
        assert files - {name.partition("/")[2] for name in archive.getnames()} == set()


def test_every_requirement_is_pinned_to_a_version_that_it_allows():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))
    lines = (ROOT / "pins.txt").read_text(encoding="utf-8").splitlines()
    pins = {pin.name: next(iter(pin.specifier)).version for pin in applicable(lines)}
    for wanted in applicable(
        project["project"]["dependencies"]
        + project["project"]["optional-dependencies"]["dev"]
        + project["build-system"]["requires"]
    ):
        assert pins[canonicalize_name(wanted.name)] in wanted.specifier, wanted


def test_every_bundled_library_and_font_comes_with_its_licence_notice():
    locked = json.loads((ROOT / "package-lock.json").read_text(encoding="utf-8"))["packages"]
    bundled = {name for name, package in locked.items() if name and not package.get("dev")}
    assert "node_modules/magvar" in bundled
    assert {f"node_modules/{source.rpartition('/')[0]}" for source in NOTICES.values()} == bundled


def test_the_pins_name_no_download_address():
    assert "://" not in (ROOT / "pins.txt").read_text(encoding="utf-8")
    assert '"resolved"' not in (ROOT / "package-lock.json").read_text(encoding="utf-8")


def applicable(lines):
    requirements = (Requirement(line) for line in lines if not line.startswith("#"))
    return [each for each in requirements if not each.marker or each.marker.evaluate()]
