import socket
import ssl
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from datetime import UTC, datetime, timedelta
from http.client import HTTPSConnection
from ipaddress import IPv4Address

import pytest
from flask import Flask, request

from tests.serving.console import fetch
from webapp.ics.limits import REQUEST_BYTES
from webapp.serving import server as server_module
from webapp.serving.server import listening
from webapp.serving.tls import CertificateFiles

HALF_AN_UPLOAD = b"POST / HTTP/1.1\r\nHost: x\r\nContent-Length: 9\r\n\r\nhalf"


@pytest.fixture
def app():
    app = Flask(__name__)
    app.config["MAX_CONTENT_LENGTH"] = REQUEST_BYTES
    app.methods_seen = []

    @app.route("/", methods=["GET", "POST"])
    def echo():
        app.methods_seen.append(request.method)
        return f"{request.scheme} {len(request.get_data())}"

    @app.post("/upload")
    def upload():
        request.max_content_length = 10 * REQUEST_BYTES
        return echo()

    return app


@pytest.fixture
def port(app, certificate):
    with listening("127.0.0.1", 0) as server:
        server.answer(app, CertificateFiles(certificate).context)
        yield server.port


def connect(port, trust=None):
    plain = socket.create_connection(("127.0.0.1", port), timeout=20)
    return trust.wrap_socket(plain, server_hostname="localhost") if trust else plain


def test_one_port_tells_https_from_http(port, trust):
    assert fetch(f"https://127.0.0.1:{port}", trust=trust).body == b"https 0"
    assert fetch(f"http://127.0.0.1:{port}", trust=trust).body == b"http 0"


def test_two_hundred_devices_keep_their_connections_between_polls(port, trust):
    devices = [HTTPSConnection("127.0.0.1", port, timeout=20, context=trust) for _ in range(200)]
    sockets = set()
    for device in devices * 2:
        device.request("GET", "/")
        assert device.getresponse().read() == b"https 0"
        sockets.add(device.sock)
    assert len(sockets) == 200
    for device in devices:
        device.close()


@pytest.mark.parametrize(
    ("secure", "last_words"),
    [(False, b""), (False, b"\x16\x03\x01"), (True, b"GET / HT"), (True, HALF_AN_UPLOAD)],
    ids=["at once", "in the handshake", "in the headers", "in the body"],
)
def test_devices_that_fall_silent_keep_nobody_waiting(app, port, trust, secure, last_words):
    with ExitStack() as silent:
        for _ in range(60):
            silent.enter_context(connect(port, trust if secure else None)).sendall(last_words)
        assert fetch(f"https://127.0.0.1:{port}", trust=trust).status == 200
        assert app.methods_seen == ["GET"]


def test_a_silent_device_is_dropped_in_the_end(app, certificate, monkeypatch):
    monkeypatch.setattr(server_module, "SILENCE_SECONDS", 0.2)
    with listening("127.0.0.1", 0) as server:
        server.answer(app, CertificateFiles(certificate).context)
        with connect(server.port) as mute, connect(server.port) as stalled:
            stalled.sendall(b"\x16\x03\x01")
            assert (mute.recv(1), stalled.recv(1)) == (b"", b"")


def test_half_a_request_never_reaches_the_app(app, port):
    with connect(port) as device:
        device.sendall(HALF_AN_UPLOAD)
        device.shutdown(socket.SHUT_WR)
        assert b" 200 " not in device.recv(100)
    assert app.methods_seen == []


def test_a_large_body_arrives_whole_or_gets_its_refusal(port, trust):
    options = {"trust": trust, "method": "POST", "body": bytes(5 * REQUEST_BYTES)}
    assert fetch(f"https://127.0.0.1:{port}/upload", **options).body == b"https 10485760"
    assert fetch(f"https://127.0.0.1:{port}/", **options).status == 413


def test_a_device_that_does_not_trust_the_certificate_leaves_no_noise(app, certificate, caplog):
    with listening("127.0.0.1", 0) as server:
        server.answer(app, CertificateFiles(certificate).context)
        with pytest.raises(ssl.SSLCertVerificationError):
            connect(server.port, ssl.SSLContext(ssl.PROTOCOL_TLS_CLIENT))
    assert caplog.text == ""


def test_a_renewed_certificate_is_served_at_once_and_a_broken_one_never(
    authority, certificate, port, trust
):
    def names():
        with connect(port, trust) as device:
            return [name for _, name in device.getpeercert()["subjectAltName"]]

    assert names() == ["localhost", "127.0.0.1"]
    tomorrow = datetime.now(UTC) + timedelta(days=1)
    authority.keep_current(certificate, ["localhost", IPv4Address("10.0.0.7")], tomorrow)
    assert names() == ["localhost", "10.0.0.7"]
    certificate.write_text("half a fi")
    assert names() == ["localhost", "10.0.0.7"]


def test_stopping_finishes_the_request_under_way_and_hangs_up_on_the_silent(app, monkeypatch):
    monkeypatch.setattr(server_module, "STOP_SECONDS", 1.5)
    began, may_finish = threading.Event(), threading.Event()

    @app.get("/slow")
    def slow():
        began.set()
        may_finish.wait(20)
        return "saved"

    with ThreadPoolExecutor() as pool, listening("127.0.0.1", 0) as server:
        server.answer(app)
        stalled = connect(server.port)
        stalled.sendall(HALF_AN_UPLOAD)
        response = pool.submit(fetch, f"http://127.0.0.1:{server.port}/slow")
        assert began.wait(20)
        threading.Timer(0.3, may_finish.set).start()
    assert response.result().body == b"saved"
    with stalled:
        assert stalled.recv(1) == b""


def test_a_restart_gets_the_same_port_back_at_once(app):
    port = 0
    for _ in range(2):
        with listening("127.0.0.1", port) as server:
            server.answer(app)
            port = server.port
            assert fetch(f"http://127.0.0.1:{port}", headers={"Connection": "close"}).status == 200
