"""Cheroot, changed so that no device can keep another waiting.

As it comes, Cheroot shakes hands in the one thread that accepts connections, and has a fixed
number of workers: a tablet that walks out of range at the wrong moment stops the whole camp.
bench/servers.py measures the difference.
"""

import errno
import io
import logging
import socket
import ssl
import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from wsgiref.types import WSGIApplication

from cheroot import wsgi
from cheroot.makefile import MakeFile
from cheroot.server import HTTPConnection

from webapp.ics.limits import REQUEST_BYTES
from webapp.settings import CannotStart

SILENCE_SECONDS = 30
STOP_SECONDS = 3
DRAIN_SECONDS = 5
SPARE_THREADS = 4
MOST_THREADS = 500
# Windows' select() watches 512 sockets at most.
MOST_IDLE_CONNECTIONS = 450 if sys.platform == "win32" else 2000
OPEN_FILES = 4096
TLS_HANDSHAKE = b"\x16"
DEVICE_LEFT = (ConnectionError, TimeoutError, ssl.SSLError)


class Connection(HTTPConnection):
    """Speaks TLS or plain HTTP, as its first byte says, so that one port serves both."""

    server: "Server"
    socket: socket.socket
    is_new = True

    def communicate(self) -> bool:
        self.server.busy.add(self)
        try:
            if self.is_new:
                self.is_new = False
                if self._shake_hands() and self.server.can_add_keepalive_connection:
                    # Browsers open connections in advance: wait for the request without a thread.
                    return True
            return bool(HTTPConnection.communicate(self))
        finally:
            self.server.busy.discard(self)

    def _shake_hands(self) -> bool:
        if not self.server.tls or self.socket.recv(1, socket.MSG_PEEK) != TLS_HANDSHAKE:
            return False
        self.socket = secure = self.server.tls().wrap_socket(
            self.socket, server_side=True, do_handshake_on_connect=False
        )
        self.rfile = MakeFile(secure, "rb", self.rbufsize)
        self.wfile = MakeFile(secure, "wb", self.wbufsize)
        self.ssl_env = {"wsgi.url_scheme": "https", "HTTPS": "on"}
        secure.do_handshake()
        return True


class Gateway(wsgi.Gateway_10):
    """Gives the app a request only when all of it has arrived.

    The app holds one of a few database connections while it works, and must not spend that time
    waiting for a weak signal.
    """

    def respond(self) -> None:
        length = int(self.env.get("CONTENT_LENGTH", 0))
        if self.req.chunked_read or not 0 <= length <= REQUEST_BYTES:
            self._respond_to_upload()
            return
        body = self.req.rfile.read(length)
        if len(body) < length:
            raise ConnectionResetError(errno.ECONNRESET, "The request was cut short")
        self.env["wsgi.input"] = io.BytesIO(body)
        super().respond()

    def _respond_to_upload(self) -> None:
        """The app may refuse a large body unread, which leaves the connection unfit for reuse."""
        self.req.close_connection = True
        super().respond()
        # Closing on unread data resets the connection, and the device never sees the refusal.
        deadline = time.monotonic() + DRAIN_SECONDS
        self.req.conn.socket.settimeout(1)
        with suppress(OSError, ValueError):
            while time.monotonic() < deadline and self.req.rfile.read(65536):
                pass


class Server(wsgi.Server):
    ConnectionClass = Connection
    keep_alive_conn_limit = MOST_IDLE_CONNECTIONS
    max_request_header_size = 64 * 1024
    # Also the longest that stopping waits for the accepting thread.
    expiration_interval = 0.1

    def __init__(self, host: str, port: int) -> None:
        super().__init__(
            (host, port),
            wsgi_app=None,
            numthreads=2 * SPARE_THREADS,
            max=MOST_THREADS,
            server_name="Airboss",
            request_queue_size=1024,
            timeout=SILENCE_SECONDS,
            shutdown_timeout=STOP_SECONDS + 1,
        )
        self.gateway = Gateway
        self.tls: Callable[[], ssl.SSLContext] | None = None
        self.busy: set[Connection] = set()

    @property
    def port(self) -> int:
        return int(self.bind_addr[1])

    def answer(self, app: WSGIApplication, tls: Callable[[], ssl.SSLContext] | None = None) -> None:
        """Starts answering in the background. `tls` is asked anew for each connection."""
        self.wsgi_app, self.tls = app, tls
        threading.Thread(target=self.serve, name="accept", daemon=True).start()

    def bind(self, family: int, type: int, proto: int = 0) -> socket.socket:
        host, port = self.bind_addr
        try:
            # Unlike Cheroot's own, this lets a restart take a port that was picked by number 0.
            listener = socket.create_server((host, port), family=family)
        except OSError as error:
            raise CannotStart(_why_not(host, port, error)) from error
        listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        self.socket, self.bind_addr = listener, listener.getsockname()[:2]
        return listener

    def process_conn(self, conn: Connection) -> None:
        if conn.last_used is None and self.can_add_keepalive_connection:
            # Just accepted. It gets a thread when it has something to say.
            self.put_conn(conn)
            return
        if self.requests.idle - self.requests.qsize < SPARE_THREADS:
            # A small computer may run out of threads first; the request then waits its turn.
            with suppress(RuntimeError):
                self.requests.grow(1)
        super().process_conn(conn)

    def error_log(self, msg: str = "", level: int = logging.INFO, traceback: bool = False) -> None:
        if not isinstance(sys.exception(), DEVICE_LEFT):
            logging.getLogger(__name__).log(level, msg, exc_info=traceback)

    def hang_up(self) -> None:
        for connection in list(self.busy):
            with suppress(OSError):
                connection.socket.shutdown(socket.SHUT_RDWR)


@contextmanager
def listening(host: str, port: int) -> Iterator[Server]:
    """Holds the port. On leaving, lets the requests under way finish, but waits for no device."""
    _allow_many_connections()
    # An edit holds the database's lock, and waits for Python's after each query. At the usual
    # 5 ms, one thread that lays out a PDF would make every edit of the camp queue up.
    sys.setswitchinterval(0.0005)
    server = Server(host, port)
    server.prepare()
    try:
        yield server
    finally:
        impatience = threading.Timer(STOP_SECONDS, server.hang_up)
        impatience.start()
        server.stop()
        impatience.cancel()


def _why_not(host: str, port: int, error: OSError) -> str:
    if error.errno == errno.EADDRINUSE:
        return (
            f"Port {port} is in use, perhaps by another Airboss. "
            "Stop that program, or choose another port with --port."
        )
    if error.errno == errno.EACCES:
        return f"This account may not use port {port}. Choose another with --port."
    if error.errno == errno.EADDRNOTAVAIL:
        return f"{host} is not an address of this computer."
    return f"Cannot listen on {host}, port {port}: {error}"


def _allow_many_connections() -> None:
    """macOS starts a program with room for 256 open files, fewer than a camp's connections."""
    if sys.platform != "win32":
        import resource

        now, most = resource.getrlimit(resource.RLIMIT_NOFILE)
        if 0 <= now < OPEN_FILES:
            wanted = OPEN_FILES if most == resource.RLIM_INFINITY else min(OPEN_FILES, most)
            resource.setrlimit(resource.RLIMIT_NOFILE, (wanted, most))
