"""The server's log: who signed in, what was refused, what failed and what was slow.

It is made from what is known to be harmless. A path can hold a token, an error's message can quote
a form, and a username that matches no account can be a password, so none of them is written.
"""

import logging
import threading
import time
from traceback import format_tb
from typing import Any

from cachetools import TTLCache
from flask import Flask, Response, current_app, g, request

from webapp.ics.values.spelling import printable

SLOW_SECONDS = 2
QUIET_SECONDS = 60
MOST_REMEMBERED = 1000
HARMLESS_ARGUMENTS = ("incident_id", "period_key", "kind")
LONGEST_LINE = 500
TO_BE_CORRECTED = 422

_logged_lock = threading.Lock()


def install(app: Flask) -> None:
    app.logger.setLevel(logging.INFO)
    app.extensions["logged_at"] = TTLCache(MOST_REMEMBERED, QUIET_SECONDS)
    app.log_exception = _log_failure  # type: ignore[method-assign]
    app.before_request(_start_clock)
    app.after_request(_log_outcome)


def record(event: str, level: int = logging.INFO) -> None:
    current_app.logger.log(level, "%s", _one_line(f"{event} {_asker()}"))


def record_sparingly(event: str, level: int) -> None:
    """For what each poll would say again."""
    logged_lately, key = current_app.extensions["logged_at"], (event, _asker())
    with _logged_lock:
        if key in logged_lately:
            return
        logged_lately[key] = True
    record(event, level)


def _start_clock() -> None:
    g.started = time.monotonic()


def _log_outcome(response: Response) -> Response:
    status = response.status_code
    if status >= 500:
        record_sparingly(f"Failed with {status}: {_route()}", logging.ERROR)
    elif status >= 400 and status != TO_BE_CORRECTED and request.url_rule:
        record_sparingly(f"Refused with {status}: {_route()}", logging.WARNING)
    if (seconds := time.monotonic() - g.started) >= SLOW_SECONDS:
        record(f"Slow, {seconds:.1f} s: {_route()}", logging.WARNING)
    return response


def _log_failure(exc_info: Any) -> None:
    kind, _, traceback = exc_info
    heading = _one_line(f"{kind.__name__} in {_route()} {_asker()}")
    current_app.logger.error("%s\n%s", heading, "".join(format_tb(traceback)).rstrip())


def _route() -> str:
    route = request.url_rule.rule if request.url_rule else "an unknown path"
    for name in HARMLESS_ARGUMENTS:
        route = route.replace(f"<{name}>", str((request.view_args or {}).get(name))[:40])
    return f"{request.method} {route}"


def _asker() -> str:
    # Not from the user's row, as the database may be what failed.
    return f"({g.get('username', 'nobody')} at {request.remote_addr})"


def _one_line(text: str) -> str:
    return printable(text[:LONGEST_LINE])
