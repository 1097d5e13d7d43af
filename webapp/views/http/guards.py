"""What every request must pass, and what every response says."""

import re
from fnmatch import fnmatchcase

from flask import Flask, Response, abort, current_app, request

from webapp.views.http.assets import app_version

LOOPBACK = re.compile(r"(.+\.)?localhost|127(\.\d+){3}|\[::1\]")
POLICY = (
    "default-src 'self'; img-src 'self' data:; object-src 'none'; base-uri 'none'; "
    "form-action 'self'; frame-ancestors 'none'"
)


def install(app: Flask) -> None:
    app.before_request(refuse_other_hosts)
    app.before_request(refuse_other_sites)
    app.after_request(add_headers)


def refuse_other_hosts() -> None:
    """Another site can point a name of its own at this server, and printed links use the name.

    Flask's `TRUSTED_HOSTS` cannot follow a camp's addresses, and leaves no way to render an error.
    """
    name = _host_name()
    camp = current_app.extensions.get("camp")
    known = [*current_app.config["SETTINGS"].hosts, *([camp.name, *camp.addresses] if camp else [])]
    # A load balancer asks for the health of each process by its address.
    if names_loopback() or request.blueprint == "health":
        return
    if not any(name == str(host) or fnmatchcase(name, str(host)) for host in known):
        abort(400, f"This server is not {name}. Whoever runs it can add that to AIRBOSS_HOSTS.")


def names_loopback() -> bool:
    """Whether the request's address is one that works only on the server itself."""
    return bool(LOOPBACK.fullmatch(_host_name()))


def _host_name() -> str:
    return re.sub(r"\.?(:\d+)?$", "", request.host.lower())


def refuse_other_sites() -> None:
    """By what the browser says, because a token could expire while edits wait for signal."""
    if request.method in ("GET", "HEAD", "OPTIONS"):
        return
    if site := request.headers.get("Sec-Fetch-Site"):
        foreign = site not in ("same-origin", "none")
    else:
        foreign = request.origin is not None and request.origin.partition("://")[2] != request.host
    if foreign:
        abort(403, "This request came from another site.")


def add_headers(response: Response) -> Response:
    # A device trusts only answers that carry this: a captive portal's or a proxy's do not.
    response.headers["X-Airboss"] = app_version()
    response.headers.setdefault("Content-Security-Policy", _policy())
    response.headers.setdefault("Cache-Control", "no-store")
    response.headers["X-Content-Type-Options"] = "nosniff"
    response.headers["Referrer-Policy"] = "same-origin"
    return response


def _policy() -> str:
    """Only the map, as a form's view or as its shell, may show images from the tile server."""
    tiles, arguments = current_app.config["SETTINGS"].tiles, request.view_args or {}
    if tiles and "map" in (arguments.get("view"), arguments.get("page")):
        return POLICY.replace("img-src", f"img-src {tiles.origin}")
    return POLICY
