"""What every request must pass, and what every response says."""

from flask import Flask, Response, abort, current_app, request
from flask.sessions import SecureCookieSessionInterface

from webapp.views.assets import app_version

POLICY = (
    "default-src 'self'; img-src 'self' data:; object-src 'none'; base-uri 'none'; "
    "form-action 'self'; frame-ancestors 'none'"
)


class Sessions(SecureCookieSessionInterface):
    def get_cookie_secure(self, app: Flask) -> bool:
        return request.is_secure


def install(app: Flask) -> None:
    app.session_interface = Sessions()
    app.before_request(refuse_other_sites)
    app.after_request(add_headers)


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
