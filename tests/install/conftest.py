import shutil
import subprocess

import pytest

from webapp.resources import ROOT


@pytest.fixture
def checkout(tmp_path):
    """What a fresh clone would hold if the working tree were committed."""
    if not (ROOT / ".git").exists():
        pytest.skip("This is not a git checkout")
    listing = ["git", "ls-files", "-z", "--cached", "--others", "--exclude-standard"]
    folder = tmp_path / "check out"
    for name in subprocess.check_output(listing, cwd=ROOT, encoding="utf-8").split("\0"):
        if (ROOT / name).is_file():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(ROOT / name, folder / name)
    return folder
