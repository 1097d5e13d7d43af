import os
import re
import signal
import socket
import subprocess
from pathlib import Path

import pytest
from click.testing import CliRunner

from tests.serving.console import SERVE, fetch, started
from webapp.app import create_app
from webapp.commands.serve import command
from webapp.settings import Settings, sqlite_url

FORM = {"Content-Type": "application/x-www-form-urlencoded"}
posix_only = pytest.mark.skipif(os.name == "nt", reason="Windows has no such signals")


@posix_only
def test_a_first_start_prints_the_link_that_makes_an_administrator_and_ctrl_c_stops_it(tmp_path):
    with started([*SERVE, "--data", tmp_path, "--port", "0"]) as console:
        assert console.origin.startswith("http://127.0.0.1:")
        assert str(tmp_path.resolve()) in console.text
        assert "Demo" not in console.text
        assert b'name="password"' in fetch(console.wait_for(r"http\S+/setup/\S+")).body
        console.process.send_signal(signal.SIGINT)
        assert console.process.wait(20) == 0
        assert console.text.endswith("Airboss has stopped.\n")


@posix_only
def test_the_demo_names_its_accounts_believes_a_proxy_and_stops_when_told(tmp_path, monkeypatch):
    monkeypatch.setenv("AIRBOSS_HOSTS", "ops.example")
    with started([*SERVE, "--data", tmp_path, "--port=0", "--demo", "--behind-proxy"]) as console:
        assert "admin, aobd, osc" in console.text
        assert "/setup/" not in console.text
        proxy = {"X-Forwarded-Proto": "https", "X-Forwarded-Host": "ops.example"}
        response = fetch(
            f"{console.origin}/login",
            method="POST",
            body="username=aobd&password=demo",
            headers={**FORM, **proxy, "Origin": "https://ops.example"},
        )
        cookies = "\n".join(response.headers.get_all("Set-Cookie"))
        assert re.search("airboss_session=.*; Secure", cookies)
        console.process.terminate()
        assert console.process.wait(20) == 0


def test_without_a_camp_the_administrator_is_told_how_to_get_one_or_shown_the_address(tmp_path):
    app = create_app(Settings(tmp_path, sqlite_url(tmp_path), demo=True, hosts=("ops.example",)))

    def page(username, origin):
        client = app.test_client()
        client.post(f"{origin}/login", data={"username": username, "password": "demo"})
        return client.get(f"{origin}/admin/devices")

    assert "--lan" in page("admin", "http://localhost").text
    assert "QR code for https://ops.example/" in page("admin", "https://ops.example").text
    assert page("pilot", "http://localhost").status_code == 403


def test_with_ones_own_certificate_plain_http_is_sent_to_https(tmp_path, certificate, trust):
    chain, marker, key = certificate.read_text().partition("-----BEGIN PRIVATE")
    (tmp_path / "chain.pem").write_text(chain)
    (tmp_path / "key.pem").write_text(marker + key)
    files = ["--certificate", tmp_path / "chain.pem", "--key", tmp_path / "key.pem"]
    with started([*SERVE, "--data", tmp_path / "data", "--port=0", *files]) as console:
        assert console.origin.startswith("https://localhost:")
        assert fetch(f"{console.origin}/health", trust=trust).status == 200
        plain = fetch(f"{console.origin.replace('https', 'http')}/login?next=x")
        assert plain.headers["Location"] == f"{console.origin}/login?next=x"


def test_a_port_in_use_is_named_and_the_data_is_left_alone(tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as other:
        port = other.getsockname()[1]
        arguments = [*SERVE, "--data", tmp_path / "data", f"--port={port}"]
        done = subprocess.run(arguments, capture_output=True, text=True, timeout=60)
    assert done.returncode == 1
    assert done.stderr.startswith(f"Error: Port {port} is in use")
    assert not (tmp_path / "data").exists()


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        (["--key", __file__], "--key needs --certificate"),
        (["--certificate", __file__], "in PEM format"),
        (["--name", "helibase"], "--name needs --lan"),
        (["--lan", "--name", "../helibase"], "letters, digits and hyphens"),
        (["--lan", "--behind-proxy"], "Behind a proxy, leave it out"),
        (["--port", "82200"], "not in the range"),
    ],
)
def test_options_that_cannot_work_are_refused_with_the_cause(tmp_path, options, cause):
    result = CliRunner().invoke(command, ["--data", str(tmp_path), "--host=127.0.0.1", *options])
    assert result.exit_code != 0
    assert cause in result.stderr


def test_the_manual_has_every_option():
    manual = (Path(__file__).parents[2] / "docs/running/camp-server.md").read_text(encoding="utf-8")
    assert [option.opts[0] for option in command.params if f"`{option.opts[0]}" not in manual] == []
