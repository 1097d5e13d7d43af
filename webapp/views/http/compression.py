"""Compresses text for a thin link."""

import gzip
from functools import lru_cache

from flask import Flask, Response, request

SMALLEST = 600
TYPES = ("text/", "application/json", "image/svg", "font/ttf")


def install(app: Flask) -> None:
    app.after_request(compress)


def compress(response: Response) -> Response:
    # What is shown once, such as a new token, answers a POST, and its length must tell nothing.
    is_fit = request.method == "GET" and (response.mimetype or "").startswith(TYPES)
    if not is_fit or response.direct_passthrough or response.is_streamed:
        return response
    response.vary.add("Accept-Encoding")
    if request.accept_encodings["gzip"] and len(body := response.get_data()) >= SMALLEST:
        is_asset = request.endpoint == "assets.file"
        response.set_data(_smallest(body) if is_asset else gzip.compress(body, 4))
        response.content_encoding = "gzip"
    return response


@lru_cache(maxsize=512)
def _smallest(body: bytes) -> bytes:
    return gzip.compress(body)
