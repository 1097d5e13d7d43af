import signal
import subprocess
import sys
import sysconfig
import venv

import pytest

from tests.serving.console import started
from tests.serving.namespace import own_network


def test_once_set_up_it_starts_with_no_network_even_when_an_update_is_due(checkout, tmp_path):
    with own_network() as nowhere:
        # Borrowing the installed packages leaves only Airboss itself to build and install.
        venv.create(checkout / ".venv", symlinks=True)
        packages = next(checkout.glob(".venv/lib/*/site-packages"))
        (packages / "borrowed.pth").write_text(sysconfig.get_path("purelib"))
        run = [sys.executable, checkout / "scripts" / "run.py", "--port=0", "--data=data"]
        with started(run, cwd=tmp_path, seconds=300) as console:
            assert "Installing packages" in console.text
            console.process.send_signal(signal.SIGINT)
            assert console.process.wait(20) == 0
        assert (tmp_path / "data").is_dir()

        with started([*nowhere.enter, *run], cwd=tmp_path) as console:
            assert "Installing packages" not in console.text
            console.process.terminate()
            assert console.process.wait(20) == 0

        pins = (checkout / "pins.txt").read_text()
        (checkout / "pins.txt").write_text(pins.replace("editables==", "editables==99."))
        with started([*nowhere.enter, *run], cwd=tmp_path) as console:
            assert "could not be installed" in console.text
            assert "Starting with the packages that were installed before" in console.text


@pytest.mark.parametrize(
    ("defect", "advice"),
    [
        ("sys.version_info = (3, 10, 4)", "Airboss needs Python 3.11 or newer"),
        ("sys.modules['ensurepip'] = None", "sudo apt install python3."),
    ],
)
def test_a_python_that_cannot_do_it_gets_advice(checkout, defect, advice):
    script = f"import runpy, sys; {defect}; runpy.run_path('run.py', run_name='__main__')"
    done = subprocess.run(
        [sys.executable, "-c", script], cwd=checkout / "scripts", capture_output=True, text=True
    )
    assert done.returncode == 1
    assert advice in done.stderr
    assert "Traceback" not in done.stderr
