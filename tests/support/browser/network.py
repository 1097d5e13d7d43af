"""A real server on loopback, behind a network that a test can make misbehave."""

import io
import threading
from contextlib import contextmanager

from werkzeug import Request, Response
from werkzeug.test import run_wsgi_app

from webapp.serving.server import listening

PORTAL = "<!doctype html><title>Wi-Fi</title><h1>Accept the terms</h1>"


class Network:
    """Set `fault` to one of the methods below, or to None."""

    def __init__(self, app):
        self.app = app
        self.fault = None
        self.requests = []
        self.released = threading.Event()

    def __call__(self, environ, start_response):
        request = Request(environ, shallow=True)
        self.requests.append(f"{request.method} {request.path}")
        response = self.fault(environ) if self.fault else None
        return (response or self.app)(environ, start_response)

    def portal(self, environ):
        return Response(PORTAL, mimetype="text/html")

    def redirecting_portal(self, environ):
        if environ["PATH_INFO"] == "/terms":
            return self.portal(environ)
        return Response(status=302, headers={"Location": "/terms"})

    def bad_gateway(self, environ):
        return Response("<h1>502 Bad Gateway</h1>", 502, mimetype="text/html")

    def hanging(self, environ):
        self.released.wait(60)
        return self.bad_gateway(environ)

    def losing_replies(self, environ):
        """The server takes each upload, and the device never hears so."""
        if environ["PATH_INFO"] != "/sync/edits":
            return None
        body = io.BytesIO(environ["wsgi.input"].read())
        run_wsgi_app(self.app, environ | {"wsgi.input": body}, buffered=True)
        return self.bad_gateway(environ)

    def heal(self):
        self.fault = None
        self.released.set()


@contextmanager
def serving(app):
    network = Network(app)
    with listening("127.0.0.1", 0) as server:
        server.answer(network)
        network.origin = f"http://127.0.0.1:{server.port}"
        try:
            yield network
        finally:
            network.heal()
