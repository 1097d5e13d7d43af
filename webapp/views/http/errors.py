"""Errors as a page for people, and as JSON for devices."""

import logging

from flask import Flask, jsonify, render_template
from flask.typing import ResponseReturnValue
from htmx_flask import request
from sqlalchemy.exc import DBAPIError, OperationalError
from sqlalchemy.exc import TimeoutError as NoFreeConnection
from werkzeug.exceptions import HTTPException, RequestEntityTooLarge, ServiceUnavailable

from webapp.store.db.database import end_session
from webapp.views.http.request_log import record_sparingly


def install(app: Flask) -> None:
    app.register_error_handler(HTTPException, explain)
    app.register_error_handler(RequestEntityTooLarge, too_large)
    app.register_error_handler(DBAPIError, database_failed)
    app.register_error_handler(NoFreeConnection, too_busy)


def explain(error: HTTPException) -> ResponseReturnValue:
    status = error.code or 500
    if request.htmx:
        return render_template("parts/problem.html", message=error.description), status
    if request.path.startswith(("/sync/", "/api/")) or "X-Airboss-User" in request.headers:
        return jsonify(error=error.description), status
    return render_template("error.html", error=error), status


def too_large(_error: RequestEntityTooLarge) -> ResponseReturnValue:
    megabytes = (request.max_content_length or 0) // 2**20
    return explain(RequestEntityTooLarge(f"This is larger than the limit of {megabytes} MB."))


def too_busy(_error: NoFreeConnection) -> ResponseReturnValue:
    return explain(ServiceUnavailable("The server is too busy. Try again in a minute."))


def database_failed(error: DBAPIError) -> ResponseReturnValue:
    if not (isinstance(error, OperationalError) or error.connection_invalidated):
        # The database is well, and has refused a statement. That is a fault of Airboss.
        raise error
    end_session()
    record_sparingly(f"The database failed: {error.orig}", logging.ERROR)
    full = any(words in str(error.orig) for words in ("disk is full", "No space left"))
    cause = "The server's disk is full." if full else "The server cannot use its database."
    return explain(ServiceUnavailable(f"{cause} Tell whoever runs it."))
