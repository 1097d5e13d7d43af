"""How long a polling device waits on each web server, while other devices go silent.

Run it with the project's Python. Granian is measured too where it is installed.
"""

import asyncio
import importlib.util
import socket
import ssl
import subprocess
import sys
import tempfile
import threading
import time
from datetime import UTC, datetime
from pathlib import Path

from flask import Flask, request

from webapp.serving.authority import open_authority

DEVICES = 200
POLLS = 3
POLL_SECONDS = 2
GIVE_UP_SECONDS = 5
SILENT_DEVICES = 50
STOCK_THREADS = 32
POLL = b"GET / HTTP/1.1\r\nHost: localhost\r\n\r\n"
HALF_AN_UPLOAD = b"POST / HTTP/1.1\r\nHost: localhost\r\nContent-Length: 9\r\n\r\nhalf"
HALF_A_HANDSHAKE = b"\x16\x03\x01"

app = Flask(__name__)


@app.route("/", methods=["GET", "POST"])
def nothing_new() -> tuple[str, int]:
    request.get_data()
    return "", 304


def serve(name: str, port: int, pem: str) -> None:
    if name == "airboss":
        from webapp.serving.server import listening
        from webapp.serving.tls import CertificateFiles

        with listening("127.0.0.1", port) as ours:
            ours.answer(app, CertificateFiles(Path(pem)).context)
            threading.Event().wait()
    from cheroot import wsgi
    from cheroot.ssl.builtin import BuiltinSSLAdapter

    stock = wsgi.Server(("127.0.0.1", port), app, STOCK_THREADS, request_queue_size=1024)
    stock.ssl_adapter = BuiltinSSLAdapter(pem, pem)
    stock.keep_alive_conn_limit = 1000
    stock.start()


def start(name: str, port: int, pem: Path) -> subprocess.Popen[bytes]:
    arguments = [__file__, name, str(port), str(pem)]
    if name == "granian":
        arguments = ["-m", "granian", "servers:app", "--interface=wsgi", f"--port={port}"]
        arguments += [f"--ssl-certificate={pem}", f"--ssl-keyfile={pem}"]
        arguments += [f"--blocking-threads={STOCK_THREADS}", "--workers-kill-timeout=1"]
    quiet = subprocess.DEVNULL
    folder = Path(__file__).parent
    return subprocess.Popen([sys.executable, *arguments], cwd=folder, stdout=quiet, stderr=quiet)


async def device(port: int, trust: ssl.SSLContext, delay: float, polls: int) -> list[float]:
    """The seconds that each answered poll took. The first includes connecting."""
    await asyncio.sleep(delay)
    waits: list[float] = []
    writer = None
    try:
        while len(waits) < polls:
            await asyncio.sleep(POLL_SECONDS if waits else 0)
            began = time.perf_counter()
            async with asyncio.timeout(GIVE_UP_SECONDS):
                if writer is None:
                    reader, writer = await asyncio.open_connection("localhost", port, ssl=trust)
                writer.write(POLL)
                await reader.readuntil(b"\r\n\r\n")
            waits.append(time.perf_counter() - began)
    except (OSError, EOFError):
        pass
    if writer:
        writer.transport.abort()
    return waits


async def measure(port: int, trust: ssl.SSLContext, silence: bytes | None) -> list[float]:
    async with asyncio.timeout(30):
        while not await device(port, trust, delay=0.2, polls=1):
            pass
    silent = []
    for _ in range(SILENT_DEVICES if silence else 0):
        tls = trust if silence == HALF_AN_UPLOAD else None
        _, writer = await asyncio.open_connection("localhost", port, ssl=tls)
        writer.write(silence or b"")
        silent.append(writer)
    devices = [device(port, trust, n * POLL_SECONDS / DEVICES, POLLS) for n in range(DEVICES)]
    waits = sorted(wait for each in await asyncio.gather(*devices) for wait in each)
    for writer in silent:
        writer.transport.abort()
    return waits


def main() -> None:
    names = ["airboss", "cheroot", *(["granian"] if importlib.util.find_spec("granian") else [])]
    troubles = {"none": None, "in a handshake": HALF_A_HANDSHAKE, "in an upload": HALF_AN_UPLOAD}
    with tempfile.TemporaryDirectory() as scratch:
        now, pem = datetime.now(UTC), Path(scratch, "server.pem")
        authority = open_authority(Path(scratch, "authority.pem"), "airboss.local", now)
        authority.keep_current(pem, ["localhost"], now)
        trust = ssl.create_default_context(cadata=authority.pem.decode())
        print(f"{'Silent devices':16}{'Server':9}{'Answered':>9}{'Median':>11}{'99th':>11}")
        for trouble, silence in troubles.items():
            for name in names:
                with socket.create_server(("127.0.0.1", 0)) as probe:
                    port = probe.getsockname()[1]
                with start(name, port, pem) as process:
                    try:
                        waits = asyncio.run(measure(port, trust, silence))
                    finally:
                        process.terminate()
                marks = [waits[int(len(waits) * share)] for share in (0.5, 0.99) if waits]
                times = "".join(f"{1000 * mark:8.1f} ms" for mark in marks)
                print(f"{trouble:16}{name:9}{len(waits) / (DEVICES * POLLS):9.0%}{times}")


if __name__ == "__main__":
    if len(sys.argv) > 1:
        serve(sys.argv[1], int(sys.argv[2]), sys.argv[3])
    else:
        main()
